"""Events between the balance sheet date and the day that the statements were drawn up."""

import re
from collections.abc import Iterator

from analysis.notes.catalogue import Answer, FactKey
from analysis.notes.finders.readings import FactReading, Weight, mention
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.report import ReportText, Section
from analysis.notes.prose.wording import NOTHING, POLICY, SUPPOSITION, blank, has_exception, is_denied, pattern

_KEY = FactKey.SUBSEQUENT_EVENTS
_AFTER_THE_DATE = (
    r"(?:po|od) (?:konci |datu |dni |skonceni )?(?:rozvahov|ucetni~ (?:zaverk|obdobi))|mezi (?:koncem )?rozvahov"
    r"|(?:after|since|subsequent to) the (?:balance|reporting|year.end|end of the)|subsequent to year"
)
SUBJECT = pattern(_AFTER_THE_DATE, r"nasledn~ udalost|subsequent events?|post.balance")
_EVENT = pattern(r"udalost|skutecnost|zmen[aeya]|nic\b|events?|matters?|circumstances")
_HAPPENED = pattern(
    r"(?:doslo|byl[aoy]?|nastal[aoy]?|stal[aoy]?|rozhodl~|poskytl~|vznikl~|zanikl~|probehl~|vypukl~"
    r"|[a-z]{3,}[iae]l[ao]?)\b(?<!podil)(?<!ial)(?<!pital)(?<!atel)(?<!itel)",
    r"(?:was|were|has|have|sold|took|[a-z]{3,}ed)\b",
)
_NONE_HAPPENED = pattern(
    r"ne(?:nastal|dosl|stal|udal|vyskyt|probehl|eviduj|exist|zaznamen|zjist|vznik|identif)|zadn|znam|vedom|no\b",
    r"not aware",
)
_WHICH_HAPPENED = re.compile(r"\b(?:ktere|k nimz|jez|that|which) (?:se )?\w+")
_DRAWN_UP = pattern(
    r"sestav|zaverka byla schvalena|schvalena? k|podpis|schvalil:|[vz]y?pracoval|^ve?\b [a-z ]+,? dne",
    r"(?:authori[sz]ed|approved) for issue",
)
# What happens after every year's end.
_ROUTINE = pattern(
    r"zaverka (?:[a-z]+ )?(?:byla|bude)|inventar|inventur|zauctov|zohledn|posoudil|posuzoval|vyhodnotil|zvazil",
    r"proveril",
    r"(?:na)?planoval|ocekaval|planned|statements (?:were|have been)|evaluated|assessed|considered|reviewed",
)


def find(report: ReportText) -> Iterator[FactReading]:
    for section in report.own_sections:
        if SUBJECT.search(section.title):
            yield from _under_heading(report, section)
        else:
            for sentence in section.sentences:
                if (SUBJECT.search(sentence.plain) and _EVENT.search(sentence.plain)) or _opens_with_it(sentence):
                    yield from _read(report, sentence, is_announced=False)


def _opens_with_it(sentence: Excerpt) -> bool:
    return bool(SUBJECT.match(sentence.plain))


def _under_heading(report: ReportText, section: Section) -> Iterator[FactReading]:
    readings = [each for sentence in section.sentences for each in _read(report, sentence, is_announced=True)]
    # "No other events" after a paragraph that tells of one.
    first, rest = next(iter(section.sentences), None), section.sentences[1:]
    if first and any(
        each.source in rest and each.value is None and has_exception(each.source.plain) for each in readings
    ):
        yield FactReading(_KEY, Answer.YES, first, Weight.DECISIVE)
    yield from readings
    yield from (mention(_KEY, sentence) for sentence in section.sentences[:1] if not POLICY.search(sentence.plain))


def _read(report: ReportText, sentence: Excerpt, *, is_announced: bool) -> Iterator[FactReading]:
    text = sentence.plain
    event = _EVENT.search(text)
    if is_announced and NOTHING.fullmatch(text):
        yield FactReading(_KEY, Answer.NO, sentence)
    elif POLICY.search(text) or SUPPOSITION.search(text):
        return
    elif event and is_denied(text, event) and not pattern(r"t[ay]to (?:udalost|skutecnost)|this event").search(text):
        is_sure = not has_exception(text) and (_NONE_HAPPENED.search(text) or SUBJECT.search(text))
        yield FactReading(_KEY, Answer.NO if is_sure else None, sentence)
    elif (happened := _HAPPENED.search(_WHICH_HAPPENED.sub(blank, text))) and not is_denied(text, happened):
        is_signature = _ROUTINE.search(text) or (_DRAWN_UP.search(text) and not SUBJECT.search(text))
        is_news = is_announced or _opens_with_it(sentence) or pattern(r"doslo|nastal|udalost|event").search(text)
        if is_news and (report.is_later(text) or SUBJECT.search(text)) and not is_signature and len(text.split()) > 6:
            yield FactReading(_KEY, Answer.YES, sentence, Weight.DECISIVE)
        elif is_announced and not is_signature and len(text.split()) > 9:
            yield FactReading(_KEY, None, sentence, Weight.IMPLIED)
