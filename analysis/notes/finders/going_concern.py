"""Doubt that the company can go on: the auditor's paragraph under ISA 570, or management's own words."""

import re
from collections.abc import Iterator

from analysis.notes.catalogue import Answer, FactKey
from analysis.notes.finders.readings import FactReading, Weight, answered_with_nothing, mention
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.report import ReportText, Section
from analysis.notes.prose.wording import POLICY, SUPPOSITION, has_exception, is_denied, pattern

_KEY = FactKey.GOING_CONCERN_DOUBT
_SUBJECT = pattern(
    r"nepretrzit~ (?:trv|pokrac|fungov|exist)~|going.concern",
    r"pokracova~ (?:i nadale )?(?:ve? )?(?:sve )?(?:[a-z]+ )?cinnosti",
    r"(?:dalsi~|budouci~) (?:trvani|existenc~) (?:spolecnosti|podniku|ucetni)|neomezen~ trvani",
)
_DOUBT = pattern(
    r"nejist|pochyb|zpochybn|ohroz|omezoval|zabranoval|branil|vliv|doubt|uncertain|threat|jeopard|impact|restrict"
)
_EXISTS = pattern(
    r"(?:existuj|existenc|predstavuj|vyvolav|zaklad[a]|vznik|trva\b|panuj|naznacuj|ukazuj|svedci|indikuj)~\b[^.]{0,60}"
    r"(?:nejist|pochyb)|nejistot~\b[^.]{0,120}existuje\b"
    r"|(?:je|jsou|muze byt) (?:[a-z]+ )?(?:ohrozen|zpochybnen|nejist)",
    r"(?:mohou|muze|mohl[aoy]?) (?:[a-z]+ ){0,2}(?:zpochybn|ohrozit)|zpochybnuj|ohrozuj",
    r"(?:indicat|there (?:is|exists)|represent|constitut|rais|gives? rise|existence)~\b[^.]{0,60}(?:uncertaint|doubt)",
    r"uncertaint~ exists?|casts? (?:[a-z]+ )?doubt",
)
_GIVEN_UP = pattern(
    r"ne(?:ni|byla) (?:[a-z]+ )?(?:sestavena|pripravena|zpracovana) (?:za|na zaklade|s pouzitim|na) (?:predpoklad"
    r"|princip)",
    r"predpoklad\b[^.,]{0,60}ne(?:ni|byl) (?:[a-z]+ )?(?:splnen|naplnen|pouzit|vhodn|opravnen)",
    r"ne(?:ni|bude) (?:[a-z]+ )?schopna (?:nepretrzit|pokracovat)",
    r"not (?:been )?prepared (?:on|under|using) (?:a|the) going",
    r"(?:basis|assumption) is (?:no longer|not|in) ?appropriate",
    r"basis other than|(?:is not|no longer) a going",
)
_NOTHING_SUGGESTS = pattern(
    r"(?:ne(?:ma|ni|jsou|exist|evid|ocek|predp|identif|zjist|nast|hroz|domn)|zadn|nic\b)~.*, (?:ze|kter)",
    r"(?:no|not|nothing)\b.* that",
)
_ASSUMED = pattern(
    r"(?:sestav|priprav|zpracov|vychazi|pouzi)~\b[^.]{0,80}(?:predpoklad|princip|zasad)",
    r"(?:je|bude) (?:nadale )?schopna",
    r"(?:predpoklad|zasad)~\b[^.]{0,60}(?:splnen|naplnen|dodrzen)|prepared\b[^.]{0,60}going",
    r"will (?:be able to )?continue",
)
_NO_ADJUSTMENTS = pattern(r"uprav|adjustment")
_NO_SIGN = pattern(r"ne(?:jsou|ni) (?:[a-z]+ ){0,3}znam[ay]\b[^.]{0,80}(?:nemusi|nebude|nebyla|nemohla)")
_STRAINED = pattern(
    r"podpor(?:[auyi]\b|ou\b|ov)|support",
    r"zavis[il]|podminen|zaporn~ (?:[a-z]+ )?vlastni|vlastni~ kapital~\b[^.]{0,30}zaporn|insolven|upad[ek]",
    r"predluz|likvidac",
    r"nelze vyloucit|nejistot|depend|negative equity|net liabilit|cannot be (?:ruled|excluded)|uncertaint",
)
_AUDITORS_DUTY = pattern(
    r"posoudit|posouzeni|povin|odpov[ie]d|(?:nase|me|moje) zavery|budouci udalosti|dojd(?:eme|u)\b",
    r"vyplyvajici z udalosti nebo",
    r"conclude|responsib|assessing|our conclusions|future events|required to",
)
_ANOTHERS = pattern(
    r"(?:dcer|pridruz|sester)~ (?:spolecnost|podnik)|odberatel~ [a-z ]*(?:nepretrz|konku)|pohledav|dluznik",
    r"subsidiar|associate\b|debtor",
)
_FAILING = pattern(
    r"vstoupil~ (?:spolecnost )?do likvidace|prohlasen konku|(?:na|proti) spolecnost~ (?:[a-z]+ ){0,2}insolvencni",
    r"upadek spolecnosti|company (?:has )?(?:entered|went into|filed for) (?:liquidation|insolvency|bankruptcy)",
)
# Between an uncertainty and the going concern, these tell that the one is not about the other.
_TURNS = pattern(r"a?vsak|ale\b|nicmene|i kdyz|prestoze|presto\b|ackoli|presvedcen|but\b|however|although|believe")
_CONCEDED = re.compile(r"(?:prestoze|ackoli\w*|i kdyz|navzdory|i pres|although|despite|while)\b[^,]*,")
_STRAINED_WITHIN = pattern(r"zaporn|ztrat|insolven|upad[ek]|predluz|negative|loss|net liabilit")
_TITLE = pattern(r"nejistot~\b.{0,40}(?:nepretrz|trvani|pokrac)|uncertainty\b.{0,30}going")


def find(report: ReportText) -> Iterator[FactReading]:
    yield from (FactReading(_KEY, Answer.NO, source) for source in answered_with_nothing(report, _SUBJECT))
    for section in report.sections:
        if section.is_auditors:
            yield from _by_auditor(section)
        else:
            yield from filter(None, (_by_management(section, sentence) for sentence in section.sentences))


def _is_given_up(text: str) -> bool:
    """Not where "nothing suggests that" comes first."""
    found = _GIVEN_UP.search(text)
    return found is not None and not _NOTHING_SUGGESTS.search(text, 0, found.start())


def _by_auditor(section: Section) -> Iterator[FactReading]:
    """Every report describes the auditor's duty to look for an uncertainty, in nearly the words that report one."""
    if _AUDITORS_DUTY.search(section.title):
        return
    for sentence in section.sentences:
        text = sentence.plain
        if not _SUBJECT.search(text) or _AUDITORS_DUTY.search(text) or SUPPOSITION.search(text):
            continue
        exists = _EXISTS.search(text)
        if _ANOTHERS.search(text):
            yield FactReading(_KEY, None, sentence)
        elif _is_given_up(text) or (exists and not is_denied(text[: exists.end()], exists)):
            yield FactReading(_KEY, Answer.YES, sentence, Weight.DECISIVE)
        elif "upozornuj" in text or "attention" in text:
            yield FactReading(_KEY, None, sentence)
    if section.heading and _TITLE.search(section.title) and len(section.title.split()) < 12:
        yield FactReading(_KEY, Answer.YES, section.heading, Weight.DECISIVE)


def _by_management(section: Section, sentence: Excerpt) -> FactReading | None:
    text = sentence.plain
    subject = _SUBJECT.search(text)
    if not subject:
        if (failing := _FAILING.search(text)) and not _ANOTHERS.search(text) and not is_denied(text, failing):
            return None if SUPPOSITION.search(text) or POLICY.search(text) else FactReading(_KEY, None, sentence)
        is_on_it = _SUBJECT.search(section.title) and (strain := _STRAINED.search(text)) and not is_denied(text, strain)
        return FactReading(_KEY, None, sentence) if is_on_it else None
    if _ANOTHERS.search(text):
        return FactReading(_KEY, None, sentence, Weight.IMPLIED)
    # In "although prices are uncertain, it is in no doubt", the last word of doubt is the one that counts.
    if (conceded := _CONCEDED.match(text)) and conceded.end() <= subject.start() and not _STRAINED_WITHIN.search(text):
        text = " " * conceded.end() + text[conceded.end() :]
    doubt, exists = next(reversed(list(_DOUBT.finditer(text))), None), _EXISTS.search(text)
    supposed = SUPPOSITION.search(text)
    is_unadjusted = exists and not is_denied(text[: exists.end()], exists) and _NO_ADJUSTMENTS.search(text)
    if (_is_given_up(text) or is_unadjusted) and not supposed:
        return FactReading(_KEY, Answer.YES, sentence, Weight.DECISIVE)
    if (
        doubt
        and "nelze" not in text
        and "cannot" not in text
        and is_denied(text[: max(doubt.end(), subject.end()) + 40], doubt)
    ):
        # "The statements contain no adjustments that this uncertainty may call for" denies no doubt.
        is_unsure = has_exception(text) or _NO_ADJUSTMENTS.search(text)
        return FactReading(_KEY, None if is_unsure else Answer.NO, sentence)
    if exists and _TURNS.search(text, min(exists.end(), subject.end()), max(exists.start(), subject.start())):
        return FactReading(_KEY, None, sentence, Weight.IMPLIED)
    if exists and not (supposed and supposed.start() < exists.start() and "existuje" not in exists[0]):
        return FactReading(_KEY, Answer.YES, sentence, Weight.DECISIVE)
    if _NO_SIGN.search(text):
        return FactReading(_KEY, Answer.NO, sentence)
    if _STRAINED.search(text):
        return FactReading(_KEY, None, sentence)
    if _ASSUMED.search(text) and not supposed and not is_denied(text, subject):
        return FactReading(_KEY, None if _follows_strain(section, sentence) else Answer.NO, sentence, Weight.IMPLIED)
    return mention(_KEY, sentence)


def _follows_strain(section: Section, sentence: Excerpt) -> bool:
    """An assumption that is stated right after negative equity or an owner's help is no plain absence of doubt."""
    at = section.sentences.index(sentence)
    before = (each.plain for each in section.sentences[max(at - 2, 0) : at])
    return any((strain := _STRAINED.search(text)) and not is_denied(text, strain) for text in before)
