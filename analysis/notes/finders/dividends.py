"""Shares of profit paid or declared in the period. A proposal for next year's meeting is neither."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.finders import events
from analysis.notes.finders.readings import FactReading, Weight, mention
from analysis.notes.prose.claims import ANY_DAY, Vocabulary, says_only
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.report import ReportText
from analysis.notes.prose.tables import TOTAL
from analysis.notes.prose.wording import POLICY, SUPPOSITION, blank, is_denied, pattern

_KEY = FactKey.DIVIDENDS
_SUBJECT = pattern(
    r"dividend~|podil~ (?:na|ze) zisku|profit (?:shares?|distributions?)|shares? (?:in|of) (?:the )?profit"
)
_PAID = pattern(r"(?:ne)?(?:vypla[ct]|rozdel|schval|rozhod|priznan)|paid|pay\b|declared|distribut|approved")
_NOT_OURS_YET = pattern(
    r"navrh|navrz|predloz|bude|budou|planuj|predpoklada|prijat|prijal|obdrz|vynos|inkas|dcersk|zavaz[ek]|pohledav",
    r"tantiem|nevyplacen~ (?:dividend|podil)",
    r"propos|will\b|intend|receiv|income|subsidiar|payable",
)
_PROFIT_OF_YEAR = re.compile(
    r"(?:(?:zisk\w*|dividend\w*|hospodareni|zaverk\w+|profit|dividends?) (?:\w+ ){0,2}?(?:za rok|za obdobi|z roku|roku"
    r"|for(?: the year)?|of) )\d{4}|\d{4} (?:profit|dividend)|zisk\w* (?:minul|predchoz)\w+ (?:obdobi|roku)"
)
_LINK = re.compile(
    r"(?:(?!preved|nerozdel|fond|ztrat|zbyv|zbyt|retain|transfer|z celk|ze zisku(?: ve| *$| +\d)| a | and |;).){0,90}"
)
_LINK_BEFORE = re.compile(
    r" ?(?:(?:byl\w?|je|vyplac\w+|vyplat\w+|jako|na|formou|ve forme|k|urcen\w?|was|paid|out|as|in|of|a"
    r"|spolecnik\w+|akcionar\w+) )*"
)
_PER_SHARE = re.compile(r" ?(?:/ ?|na (?:\w+ )?|per )(?:akci|share|podil\b)")
_DECIDED = pattern(r"rozhod|schval|decided|approved|declared")
_UNDECIDED = pattern(r"rozhodnuto|nerozhodl|dosud|zatim|schvalen|priznan|decided|yet\b")
_WORDS = Vocabulary.of(
    f"""{ANY_DAY} behem prubehu during dividend~ podil~ zisk~ vyplat~ vyplac~ rozdel~ rozdelen~ schval~ rozhodl~
    rozhodnut~ priznan~ valn~ hromad~ radn~ jedin~ spolecnik~ spolecnic~ akcionar~ vlastnik~ matersk~ mezi konan~
    pusobnosti vykonu takto nasledovne tak vysled~ hospodaren~ let cist~ cast casti pred zdaneni~ brutto hrub~ formou
    forme urcen~ pouzit~ doslo profit~ share shares shareholder~ sole general meeting paid pay payment declared
    distribut~ approved decided held retained earnings parent owner~ gross may"""
)
_ROW = pattern(r"(?:vyplac|vyplat)~ (?:dividend|podil~ na zisku)|(?:dividend~|podil~ na zisku) (?:vyplac|paid)")


def find(report: ReportText) -> Iterator[FactReading]:
    stated = [
        reading
        for section, sentence in report.sentences()
        if not events.SUBJECT.search(section.title)
        for reading in _in_sentence(report, sentence)
    ]
    # An amount in unsure words may be a second decision, which would add to the first.
    decided = {each.guess or each.value for each in stated if _DECIDED.search(each.source.plain)} - {None}
    yield from (replace(each, value=None) if len(decided) > 1 else each for each in stated)
    # The cash flow statement, where the notes are silent.
    if paid := report.figure("cf_dividends_paid"):
        for _, table in report.tables():
            for row in table.rows:
                if _ROW.search(row.label) and any(abs(number.value) == abs(paid) for number in row.amounts.values()):
                    yield FactReading(_KEY, abs(paid), row.source, Weight.IMPLIED)


def _in_sentence(report: ReportText, sentence: Excerpt) -> Iterator[FactReading]:
    # The year that the profit was earned in is not that of its payment.
    text = _PROFIT_OF_YEAR.sub(lambda found: re.sub(r"\d|minul\w+|predchoz\w+", blank, found[0]), sentence.plain)
    subject = _SUBJECT.search(text)
    if (
        not subject
        or not _PAID.search(text)
        or _NOT_OURS_YET.search(text)
        or POLICY.search(text)
        or SUPPOSITION.search(text)
    ):
        return
    if report.is_past(text) or report.is_later(text):
        return
    # This year's profit is shared out next year.
    if report.end and str(report.end.year) in sentence.plain and str(report.end.year) not in text:
        yield mention(_KEY, sentence)
        return
    if is_denied(text, subject):
        is_sure = not _UNDECIDED.search(text) and says_only(report, sentence, text, subject.span(), _WORDS)
        yield FactReading(_KEY, Decimal(0), sentence) if is_sure else mention(_KEY, sentence)
        return
    numbers = [number for number in report.numbers(text) if number.unit and not _PER_SHARE.match(text, number.end)]
    after = [
        number
        for number in numbers
        if number.start > subject.start() and _LINK.fullmatch(text, subject.end(), number.start)
    ]
    before = [
        number
        for number in numbers
        if number.end <= subject.start() and _LINK_BEFORE.fullmatch(text, number.end, subject.start())
    ]
    if own := after[:1] or before[-1:]:
        # "150 a share, 1,500 in all"
        text = re.sub(_PER_SHARE.pattern + r"\w*", blank, text) if TOTAL.search(text) else text
        span = (min(subject.start(), own[0].start), max(subject.end(), own[0].end))
        is_plain = says_only(report, sentence, text, span, _WORDS)
        amount = report.thousands(own[0])
        yield FactReading(_KEY, amount, sentence) if is_plain else FactReading(_KEY, None, sentence, guess=amount)
    else:
        yield mention(_KEY, sentence)
