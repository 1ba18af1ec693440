"""Overdue amounts that a sentence states or denies."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.overdue.subjects import (
    A_PART,
    ALLOWANCE,
    ARREARS,
    BUCKET,
    NOT_YET,
    OVERDUE,
    OWED,
    PAYABLES,
    STATE,
    SUBJECTS,
    WORDS,
    authorities_in,
    is_on_a_lesser_kind,
    keys_of,
    narrows,
)
from analysis.notes.finders.readings import FactReading, Weight, mention
from analysis.notes.prose.amounts import Number, without_comparatives
from analysis.notes.prose.claims import ANY_DAY, OF_WHICH, Vocabulary, is_understood, says_only
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.report import ReportText
from analysis.notes.prose.tables import TOTAL
from analysis.notes.prose.wording import POLICY, SUPPOSITION, has_exception, is_denied, pattern

_ALL_IN_TIME = pattern(r"(?:jsou|byly|je|byl) (?:[a-z]+ )?(?:ve lhute|do lhuty|ve|pred) splatnost")
_PAID_LATE = pattern(
    r"ne(?:byl[aoy]?|jsou) (?:[a-z]+ )?u?hrazen~ (?:vcas|ve|v termin|radne)|splatkov~ kalendar|poseckan",
    r"not paid (?:on|in) time",
)
_HEDGE = pattern(r"vetsin|prevazn|vyznamn|podstatn|zasadn|temer|most\b|majority|significant|material")
_OF_SOMETHING_ELSE = re.compile(rf"{ALLOWANCE.pattern}|{NOT_YET.pattern}|, (?:kter|which|u nichz|k nimz)|%")
_LEADS_TO_AMOUNT = pattern(
    r"cini|pak\b|na $|to $|ve vysi|v (?:celkove|uhrnne|souhrnne)|dosah|predstavuj|celkem|hodnot|castk|je\b|jsou",
    r"byl|amount|total",
    r"of\b|w(?:as|ere)\b",
)
_FOLLOWS_AMOUNT = re.compile(
    r"\W*(?:kter\w+ |which )?(?:(?:je|jsou|byl[oy]?|predstavuj\w+|tvori|is|are|was|were|represents?) )(?:\w+ ){0,4}"
)
_STATE_WORDS = Vocabulary.of(
    f"""{OWED} {ANY_DAY} socialn~ zdravotn~ pojist~ pojisten~ pojistovn~ zabezpecen~ dan dane dani danov~ stat statu
    statn~ urad~ financn~ celn~ sprav~ prispev~ politik~ zamestnanosti verejn~ mistne prislusn~ organ~ instituc~
    nedoplat~ ossz cssz okresni cesk~ prijmu pridane rozpoct~ odvod~ zavisle cinnosti pravnickych osob social security
    health insurance tax taxes state authorit~ office vat contributions income"""
)


def in_sentence(report: ReportText, sentence: Excerpt, contexts: list[str]) -> Iterator[FactReading]:
    text = without_comparatives(sentence.plain, report.end)
    markers = list(OVERDUE.finditer(text))
    if POLICY.search(text) or SUPPOSITION.search(text) or (report.is_past(text) and not report.numbers(text)):
        return
    if not markers:
        yield from _without_the_word(report, sentence, text, contexts)
        return
    # "Overdue receivables are 120 and overdue payables 80" is two statements.
    leading = contexts if OF_WHICH.match(text) or not keys_of(text) else contexts[-1:]
    cuts = [_cut_before(text, earlier, later) for earlier, later in pairwise(markers)]
    for marker, start, end in zip(markers, [0, *cuts], [*cuts, len(text)], strict=True):
        # In "overdue payables are 410, none of them to the state", the amount is not the state's.
        amount = next((n for n in report.numbers(text) if marker.end() <= n.start < end and n.value), None)
        clause = text[start:end]
        if amount and (cut := text.find(", ", amount.end, end)) > 0 and not authorities_in(text[start:cut]):
            if authorities_in(text[cut:end]):
                yield FactReading(STATE, None, sentence)
            clause, end = text[start:cut], cut
        for key in keys_of(clause, text[:start], *contexts):
            if key is not STATE and (A_PART.search(clause) or A_PART.search(contexts[-1])):
                continue
            if (
                ALLOWANCE.search(text, start, marker.start())
                or BUCKET.search(text[max(start, marker.start() - 20) : marker.end() + 22])
                or (key is not STATE and is_on_a_lesser_kind(text, contexts[-1]))
                or (key is not STATE and any(narrows(report, sentence, each) for each in leading))
            ):
                yield mention(key, sentence)
            else:
                yield _stated(report, key, sentence, text, marker, range(start, end))


def _cut_before(text: str, earlier: re.Match[str], later: re.Match[str]) -> int:
    joints = list(re.compile(r"[,;] | a | and ").finditer(text, earlier.end(), later.start()))
    return joints[-1].start() if joints else later.start()


def _stated(
    report: ReportText, key: FactKey, sentence: Excerpt, text: str, marker: re.Match[str], clause: range
) -> FactReading:
    parts = [found.start() for found in OF_WHICH.finditer(text, clause.start, clause.stop)]
    start = max((place for place in parts if place < marker.start()), default=clause.start)
    end = min((place for place in parts if place > marker.start()), default=clause.stop)
    numbers = [number for number in report.numbers(text) if start <= number.start < end]
    numbers = [number for number in numbers if number.unit] or numbers
    before = [number for number in numbers if number.end <= marker.start()]
    after = [number for number in numbers if number.start >= marker.end()]
    subject = SUBJECTS.get(key, SUBJECTS[PAYABLES]).search(text, clause.start, marker.start())
    first = (subject or marker).start()
    if is_denied(text, marker) and not any(number.value for number in after):
        # Whoever else is said to be owed nothing, the state is among them.
        is_whole = key is STATE or says_only(report, sentence, text, (first, marker.end()), WORDS)
        is_sure = is_whole and not has_exception(text) and not _HEDGE.search(text)
        return FactReading(key, Decimal(0) if is_sure else None, sentence)
    owed: list[Number] = []
    link = text[marker.end() : after[0].start] if after else ""
    leads_on = bool(after) and not re.search(r",|\ba\b|\band\b", link) and len(link.split()) < 4
    if before and not leads_on and (_is_said_overdue(text, before[-1], marker) or (start in parts and not after)):
        owed = before[-1:]
    elif after and not _OF_SOMETHING_ELSE.search(link) and (_LEADS_TO_AMOUNT.search(link) or len(link.split()) < 4):
        is_one_for_each = key is STATE and not TOTAL.search(link) and len(authorities_in(text)) >= len(after)
        owed = after if is_one_for_each else after[:1]
    amounts = [report.thousands(number) for number in owed]
    is_shared = len(keys_of(text[clause.start : clause.stop])) > 1 and any(amounts)
    if not amounts or None in amounts or is_shared:
        # "Overdue receivables are as follows" only leads to a table.
        is_telling = numbers or (key is STATE and not text.endswith(":"))
        return FactReading(key, None, sentence) if is_telling else mention(key, sentence)
    total = sum(filter(None, amounts), Decimal(0))
    span = (min(first, owed[0].start), max(marker.end(), owed[-1].end))
    if not says_only(report, sentence, text[: clause.stop], span, _STATE_WORDS if key is STATE else WORDS):
        return FactReading(key, None, sentence, guess=total)
    return FactReading(key, total, sentence)


def _is_said_overdue(text: str, number: Number, marker: re.Match[str]) -> bool:
    """ "120 are overdue", in either of the Czech orders of words."""
    between = text[number.end : marker.start()]
    is_adjacent = re.fullmatch(r" ?(?:pohledavek |zavazku )?", between) and not re.match(
        r"\W*(?:\w+ ){0,2}\d", text[marker.end() :]
    )
    return bool(is_adjacent or _FOLLOWS_AMOUNT.fullmatch(between))


def _without_the_word(report: ReportText, sentence: Excerpt, text: str, contexts: list[str]) -> Iterator[FactReading]:
    if arrears := ARREARS.search(text):
        numbers = report.numbers(text)
        if is_denied(text, arrears) or (numbers and not any(number.value for number in numbers)):
            if authorities_in(f"{text} {contexts[-1]}") or is_understood(report, sentence, text, _STATE_WORDS):
                yield FactReading(STATE, None if has_exception(text) else Decimal(0), sentence)
        elif numbers:
            # The decree's own term, which accountants also use for December's tax that is payable in January.
            yield FactReading(STATE, None, sentence, Weight.IMPLIED)
    elif _PAID_LATE.search(text) and STATE in keys_of(text, *contexts):
        yield FactReading(STATE, None, sentence)
    elif (in_time := _ALL_IN_TIME.search(text)) and not is_denied(text, in_time) and not has_exception(text):
        is_all = pattern(r"vsechn|vesker").search(text)
        for key in keys_of(text, *contexts):
            if not OF_WHICH.search(text) and (key is STATE or (is_all and not A_PART.search(text))):
                yield FactReading(key, Decimal(0), sentence)
