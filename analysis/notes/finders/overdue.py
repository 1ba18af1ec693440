"""What is past due: receivables, payables, and tax and insurance. "Splatné" alone means due, not overdue."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.readings import FactReading, Weight, answered_with_nothing, mention
from analysis.notes.prose.amounts import Number, without_comparatives
from analysis.notes.prose.claims import ANY_DAY, OF_WHICH, Vocabulary, is_understood, says_only
from analysis.notes.prose.flow import Excerpt, joined
from analysis.notes.prose.report import ReportText, Section
from analysis.notes.prose.tables import TOTAL, NoteRow, Table
from analysis.notes.prose.wording import POLICY, SUPPOSITION, has_exception, is_denied, pattern

RECEIVABLES, PAYABLES, STATE = FactKey.OVERDUE_RECEIVABLES, FactKey.OVERDUE_PAYABLES, FactKey.OVERDUE_TO_STATE

_OVERDUE = pattern(
    r"po (?:lhute |dobe |terminu |datu |dni )?splat~|overdue|past (?:their |the )?due|in arrears|v prodleni"
)
_NOT_YET = pattern(
    r"(?:ve|do|pred) (?:lhut~ )?splat~|not (?:yet )?(?:past |over)?due|within (?:due|maturity)|before due"
)
_ALL_IN_TIME = pattern(r"(?:jsou|byly|je|byl) (?:[a-z]+ )?(?:ve lhute|do lhuty|ve|pred) splatnost")
_PAID_LATE = pattern(
    r"ne(?:byl[aoy]?|jsou) (?:[a-z]+ )?u?hrazen~ (?:vcas|ve|v termin|radne)|splatkov~ kalendar|poseckan",
    r"not paid (?:on|in) time",
)
_ARREARS = pattern(r"nedoplat|arrears")
_AUTHORITIES = {
    "social": pattern(r"socialn|[co]ssz|social"),
    "health": pattern(r"zdravotn|health"),
    "tax": pattern(
        r"dan(?:e|i|ov~)?\b|dph|financni~ urad|celni|stat(?:u|em)?\b|statni~ (?:instit|rozpoc|organ)|tax|state\b"
    ),
}
_SUBJECTS = {
    RECEIVABLES: pattern(r"pohledav|receivable|odberatel"),
    PAYABLES: pattern(r"zavaz[ek]|dluh|payable|liabilit|dodavatel"),
}
_TRADE = pattern(r"obchodn|dodavatel|odberatel|trade")
_A_PART = pattern(r"sprizn|skupin|propojen|zamestnanc|uver|bank|pozastav|related|group|employee|loan")
_ALLOWANCE = pattern(r"opravn|odepsa|odpis|allowance|provision|impair|adjustment|written|netto|net\b")
_BUCKET = re.compile(
    r"\d ?(?:dn|den|day|mesic|month|rok|let|year)|\d ?(?:-|az|to) ?\d+\b(?<!\d{4})"
    r"|(?:\bdo|nad|over|[<>]) ?\d{1,3}\b(?!\.)|vice nez|\d (?:a|and|or) (?:vic|vys|more|over)|\d\+|dele nez"
    r"|more than|delsi"
)
_OPEN_ENDED = re.compile(r"^(?!.*\d\D+\d).*(?:\bnad|\bover\b|>|\d ?\+|vic|vys|more|dele|delsi)")
_HEDGE = pattern(r"vetsin|prevazn|vyznamn|podstatn|zasadn|temer|most\b|majority|significant|material")
_OF_SOMETHING_ELSE = re.compile(rf"{_ALLOWANCE.pattern}|{_NOT_YET.pattern}|, (?:kter|which|u nichz|k nimz)|%")
_LEADS_TO_AMOUNT = pattern(
    r"cini|pak\b|na $|to $|ve vysi|v (?:celkove|uhrnne|souhrnne)|dosah|predstavuj|celkem|hodnot|castk|je\b|jsou",
    r"byl|amount|total",
    r"of\b|w(?:as|ere)\b",
)
_FOLLOWS_AMOUNT = re.compile(
    r"\W*(?:kter\w+ |which )?(?:(?:je|jsou|byl[oy]?|predstavuj\w+|tvori|is|are|was|were|represents?) )(?:\w+ ){0,4}"
)
_WITH_VAT = pattern(r"(?:vcetne|vc\.|bez) dph")
_OWED = """
    pohledav~ zavaz~ dluh dluhy dluhu lhut~ splatn~ splatnost~ dobe terminu prodleni kratkodob~ dlouhodob~ obchodn~
    vztah~ styk~ odberatel~ dodavatel~ brutto nominaln~ neuhrazen~ nezaplacen~ dluzi ostatn~ jin~ other faktur~ vcetne
    dph vc nachaz~ receivable~ payable~ liabilit~ trade short long term overdue past due their arrears gross accounts
    outstanding customers suppliers maturity
"""
_WORDS = Vocabulary.of(_OWED)
_ROW_WORDS = Vocabulary.of(f"{_OWED} tuzemsk~ zahranicn~ domestic foreign")
_STATE_WORDS = Vocabulary.of(
    f"""{_OWED} {ANY_DAY} socialn~ zdravotn~ pojist~ pojisten~ pojistovn~ zabezpecen~ dan dane dani danov~ stat statu
    statn~ urad~ financn~ celn~ sprav~ prispev~ politik~ zamestnanosti verejn~ mistne prislusn~ organ~ instituc~
    nedoplat~ ossz cssz okresni cesk~ prijmu pridane rozpoct~ odvod~ zavisle cinnosti pravnickych osob social security
    health insurance tax taxes state authorit~ office vat contributions income"""
)
_HEADING_WORDS = Vocabulary.of(
    f"""{_OWED} vekov~ struktur~ cleneni rozdeleni rozpis prehled analyz~ tabulk~ nasledovn~ nize takto uvadi ukazuje
    doplnujic~ informac~ udaje polozk~ opravn~ zalohy dohadn~ ucty aktiv~ pasiv~ casov~ rozlisen~ doby dnu pocet
    ageing aging analysis structure follows following table below allowances"""
)


def _narrows(report: ReportText, source: Excerpt, context: str) -> bool:
    """Whether a heading or a lead-in keeps to some of the receivables or payables."""
    named = re.search(r"(?:\w+ )?(?:pohledav|zavaz[ek]|receivable|payable|liabilit).*?(?=,| a | and |\(|$)", context)
    return bool(named) and not is_understood(report, source, named[0] if named else "", _HEADING_WORDS)


def find(report: ReportText) -> Iterator[FactReading]:
    readings = []
    for source in answered_with_nothing(report, re.compile(f"{_OVERDUE.pattern}|{_ARREARS.pattern}")):
        if not _BUCKET.search(source.plain):
            readings += [FactReading(key, Decimal(0), source) for key in _keys(source.plain, "")]
    for section in report.own_sections:
        for before, sentence in zip([None, *section.sentences], section.sentences, strict=False):
            readings += _in_sentence(report, sentence, [before.plain if before else "", section.title])
        for table in section.tables:
            readings += _in_table(report, section, table)
    yield from (reading for reading in readings if reading.key is not STATE)
    yield from _all_authorities([reading for reading in readings if reading.key is STATE])


def _authorities(text: str) -> frozenset[str]:
    return frozenset(name for name, words in _AUTHORITIES.items() if words.search(text))


def _all_authorities(readings: list[FactReading]) -> Iterator[FactReading]:
    """Each authority has a note of its own, so arrears add up, and outweigh "none" said of another."""
    owed = [(reading, reading.value) for reading in readings if isinstance(reading.value, Decimal) and reading.value]
    kinds = [kind for reading, _ in owed for kind in _authorities(reading.source.plain)]
    if len(owed) > 1 and len(kinds) == len(set(kinds)) >= len(owed):
        source = joined([reading.source for reading, _ in owed])
        yield FactReading(STATE, sum((amount for _, amount in owed), Decimal(0)), source, Weight.DECISIVE)
    else:
        yield from (replace(reading, weight=Weight.DECISIVE) if reading.value else reading for reading in readings)


def _keys(text: str, *contexts: str) -> list[FactKey]:
    """What the words are about. The contexts, nearest first, tell what they leave unsaid."""
    named = [key for key, words in _SUBJECTS.items() if words.search(text)]
    text = _WITH_VAT.sub("", text)
    if _authorities(text) or _ARREARS.search(text):
        if named == [RECEIVABLES]:
            return []
        return [PAYABLES, STATE] if _TRADE.search(text) else [STATE]
    if _TRADE.search(text) and named:
        return named
    for context in filter(None, contexts):
        around = _keys(context)
        if around == [STATE] and RECEIVABLES not in named:
            return around
        if not named and (around or _A_PART.search(context)):
            return around if len(around) == 1 and not _A_PART.search(context) else []
    return named


def _in_sentence(report: ReportText, sentence: Excerpt, contexts: list[str]) -> Iterator[FactReading]:
    text = without_comparatives(sentence.plain, report.end)
    markers = list(_OVERDUE.finditer(text))
    if POLICY.search(text) or SUPPOSITION.search(text) or (report.is_past(text) and not report.numbers(text)):
        return
    if not markers:
        yield from _without_the_word(report, sentence, text, contexts)
        return
    # "Overdue receivables are 120 and overdue payables 80" is two statements.
    leading = contexts if OF_WHICH.match(text) or not _keys(text) else contexts[-1:]
    cuts = [_cut_before(text, earlier, later) for earlier, later in pairwise(markers)]
    for marker, start, end in zip(markers, [0, *cuts], [*cuts, len(text)], strict=True):
        # In "overdue payables are 410, none of them to the state", the amount is not the state's.
        amount = next((n for n in report.numbers(text) if marker.end() <= n.start < end and n.value), None)
        clause = text[start:end]
        if amount and (cut := text.find(", ", amount.end, end)) > 0 and not _authorities(text[start:cut]):
            if _authorities(text[cut:end]):
                yield FactReading(STATE, None, sentence)
            clause, end = text[start:cut], cut
        for key in _keys(clause, text[:start], *contexts):
            if key is not STATE and (_A_PART.search(clause) or _A_PART.search(contexts[-1])):
                continue
            if (
                _ALLOWANCE.search(text, start, marker.start())
                or _BUCKET.search(text[max(start, marker.start() - 20) : marker.end() + 22])
                or (key is not STATE and _is_on_a_lesser_kind(text, contexts[-1]))
                or (key is not STATE and any(_narrows(report, sentence, each) for each in leading))
            ):
                yield mention(key, sentence)
            else:
                yield _stated(report, key, sentence, text, marker, range(start, end))


def _is_on_a_lesser_kind(*texts: str) -> bool:
    """Long-term or "other" items alone, by the first of the texts that names a kind."""
    for text in texts:
        if pattern(r"kratkodob|short").search(text):
            return False
        if pattern(r"dlouhodob|long.term").search(text):
            return True
        if _TRADE.search(text):
            return False
        if pattern(r"(?:ostatni|jin[ey])~ (?:pohledav|zavaz)|other (?:receiv|payab|liab)").search(text):
            return True
    return False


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
    subject = _SUBJECTS.get(key, _SUBJECTS[PAYABLES]).search(text, clause.start, marker.start())
    first = (subject or marker).start()
    if is_denied(text, marker) and not any(number.value for number in after):
        # Whoever else is said to be owed nothing, the state is among them.
        is_whole = key is STATE or says_only(report, sentence, text, (first, marker.end()), _WORDS)
        is_sure = is_whole and not has_exception(text) and not _HEDGE.search(text)
        return FactReading(key, Decimal(0) if is_sure else None, sentence)
    owed: list[Number] = []
    link = text[marker.end() : after[0].start] if after else ""
    leads_on = bool(after) and not re.search(r",|\ba\b|\band\b", link) and len(link.split()) < 4
    if before and not leads_on and (_is_said_overdue(text, before[-1], marker) or (start in parts and not after)):
        owed = before[-1:]
    elif after and not _OF_SOMETHING_ELSE.search(link) and (_LEADS_TO_AMOUNT.search(link) or len(link.split()) < 4):
        is_one_for_each = key is STATE and not TOTAL.search(link) and len(_authorities(text)) >= len(after)
        owed = after if is_one_for_each else after[:1]
    amounts = [report.thousands(number) for number in owed]
    is_shared = len(_keys(text[clause.start : clause.stop])) > 1 and any(amounts)
    if not amounts or None in amounts or is_shared:
        # "Overdue receivables are as follows" only leads to a table.
        is_telling = numbers or (key is STATE and not text.endswith(":"))
        return FactReading(key, None, sentence) if is_telling else mention(key, sentence)
    total = sum(filter(None, amounts), Decimal(0))
    span = (min(first, owed[0].start), max(marker.end(), owed[-1].end))
    if not says_only(report, sentence, text[: clause.stop], span, _STATE_WORDS if key is STATE else _WORDS):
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
    if arrears := _ARREARS.search(text):
        numbers = report.numbers(text)
        if is_denied(text, arrears) or (numbers and not any(number.value for number in numbers)):
            if _authorities(f"{text} {contexts[-1]}") or is_understood(report, sentence, text, _STATE_WORDS):
                yield FactReading(STATE, None if has_exception(text) else Decimal(0), sentence)
        elif numbers:
            # The decree's own term, which accountants also use for December's tax that is payable in January.
            yield FactReading(STATE, None, sentence, Weight.IMPLIED)
    elif _PAID_LATE.search(text) and STATE in _keys(text, *contexts):
        yield FactReading(STATE, None, sentence)
    elif (in_time := _ALL_IN_TIME.search(text)) and not is_denied(text, in_time) and not has_exception(text):
        is_all = pattern(r"vsechn|vesker").search(text)
        for key in _keys(text, *contexts):
            if not OF_WHICH.search(text) and (key is STATE or (is_all and not _A_PART.search(text))):
                yield FactReading(key, Decimal(0), sentence)


def _in_table(report: ReportText, section: Section, table: Table) -> Iterator[FactReading]:
    contexts = [table.header, table.lead, section.title, section.above]
    if any(_A_PART.search(text) for text in (table.lead, section.title)) and STATE not in _keys("", *contexts):
        return
    if _is_on_a_lesser_kind(*contexts[:3]) and STATE not in _keys("", *contexts):
        return
    if _ALLOWANCE.match(table.lead.lstrip("0123456789.) ")):
        return
    is_announced = any(_OVERDUE.search(text) for text in contexts)
    columns = [index for index in report.current_columns(table) if "%" not in table.headers[index]]
    late = [index for index in columns if _is_late(table.headers[index], is_announced=is_announced)]
    if late:
        readings = _across(report, section, table, late, contexts)
    else:
        gross = [index for index in columns if not _ALLOWANCE.search(table.headers[index])]
        readings = _down(report, section, table, gross, contexts, is_announced=is_announced)
    leading = [section.title, table.lead if table.lead.endswith(":") else ""]
    is_narrowed = any(_narrows(report, table.source, each) for each in leading)
    yield from (replace(each, value=None) if is_narrowed and each.key is not STATE else each for each in readings)


def _is_late(label: str, *, is_announced: bool) -> bool:
    if _ALLOWANCE.search(label) or (_NOT_YET.search(label) and not _OVERDUE.search(label)) or "not " in label:
        return False
    return bool(_OVERDUE.search(label) or (is_announced and _BUCKET.search(label)))


def _total(parts: list[tuple[str, Decimal | None]]) -> Decimal | None:
    """Of ageing buckets, or the line that gives their total. None where the two disagree."""
    buckets = [amount for label, amount in parts if _BUCKET.search(label) and not OF_WHICH.search(label)]
    totals = [amount for label, amount in parts if not _BUCKET.search(label)]
    if None in buckets or None in totals or len(set(totals)) > 1:
        return None
    added = sum(filter(None, buckets), Decimal(0))
    if totals:
        return totals[0] if len(buckets) < 2 or abs(added - (totals[0] or 0)) <= len(buckets) else None
    return added if len(buckets) > 1 and _cover_all_ages([label for label, _ in parts]) else None


def _cover_all_ages(labels: list[str]) -> bool:
    """Buckets that begin at the due date, and of which one at most is open-ended, so that none holds another."""
    ages = [re.sub(r"(?:\d+\. ?\d+\. ?)?20\d\d", "", label) for label in labels]
    open_ended = {tuple(re.findall(r"\d+", age)) for age in ages if _OPEN_ENDED.search(age)}
    starts = [re.search(r"(\d+) ?(?:dn\w+ )?(?:-|az|to|do) ?\d", age) for age in ages if not _OPEN_ENDED.search(age)]
    return len(open_ended) <= 1 and any(not start or int(start[1]) <= 1 for start in starts)


def _across(
    report: ReportText, section: Section, table: Table, late: list[int], contexts: list[str]
) -> Iterator[FactReading]:
    """Ages are columns."""
    found: dict[FactKey, list[tuple[NoteRow, Decimal | None]]] = {}
    year = ""
    for row in table.rows:
        year = next(
            (
                text
                for text in (row.label, row.group)
                if re.search(r"20\d\d|minul|predch|lonsk|prior|previous|bezn|sledov|current", text)
            ),
            year,
        )
        if report.is_past(year) or _ALLOWANCE.search(row.label) or _A_PART.search(row.label):
            continue
        for key in {key for column in late for key in _keys(row.label, table.headers[column], row.group, *contexts)}:
            own = [column for column in late if key in _keys(row.label, table.headers[column], row.group, *contexts)]
            amounts = [
                (table.headers[column], _thousands(report, section, table, row, column))
                for column in own
                if not TOTAL.search(table.headers[column]) or not _is_grand_total(table, row, column, own)
            ]
            total = _total(amounts)
            found.setdefault(key, []).append((row, total if _adds_up(table, row, own) else None))
    for key, rows in found.items():
        whole = [each for each in rows if each[0].is_total] or rows
        if key is STATE:
            yield from (FactReading(key, amount, row.source, Weight.IMPLIED) for row, amount in whole)
        else:
            known = [amount for _, amount in whole if amount is not None]
            is_sure = len(known) == len(whole) and (len(whole) == 1 or not whole[0][0].is_total)
            is_sure &= all(is_understood(report, row.source, row.label, _ROW_WORDS) for row, _ in whole)
            yield FactReading(key, sum(known, Decimal(0)) if is_sure else None, table.source, Weight.IMPLIED)


def _is_grand_total(table: Table, row: NoteRow, column: int, late: list[int]) -> bool:
    """A header that spans too far may make the total of everything look like that of the overdue."""
    others = sum(
        number.value
        for index, number in row.amounts.items()
        if index < column and not TOTAL.search(table.headers[index])
    )
    overdue = sum(
        row.amounts[index].value for index in late if index in row.amounts and not TOTAL.search(table.headers[index])
    )
    return column in row.amounts and others != overdue and row.amounts[column].value == others


def _adds_up(table: Table, row: NoteRow, late: list[int]) -> bool:
    """Where the row ends in a total, a bucket that was misread or missed shows."""
    last = len(table.headers) - 1
    if last in late or last not in row.amounts or not TOTAL.search(table.headers[last]) or len(late) < 2:
        return True
    parts = [number.value for index, number in row.amounts.items() if not TOTAL.search(table.headers[index])]
    overdue = sum(row.amounts[index].value for index in late if index in row.amounts)
    return any(abs(row.amounts[last].value - total) <= len(parts) for total in (sum(parts), overdue))


def _down(
    report: ReportText, section: Section, table: Table, columns: list[int], contexts: list[str], *, is_announced: bool
) -> Iterator[FactReading]:
    """Ages are rows."""
    totals: dict[FactKey, list[tuple[str, Decimal | None]]] = {}
    for column in columns:
        parts: dict[FactKey, list[tuple[str, Decimal | None]]] = {}
        above = ""
        for row in table.rows:
            label = row.label
            is_under_word = is_announced or bool(_OVERDUE.search(f"{row.group} {above}"))
            is_sum = row.is_total and is_announced and len(table.rows) == 1
            is_owed_to_state = (
                _authorities(label)
                and _OVERDUE.search(f"{table.header} {table.lead}")
                and not _SUBJECTS[RECEIVABLES].search(label)
            )
            if (
                _is_late(label, is_announced=is_under_word) or is_sum or (is_owed_to_state and len(columns) == 1)
            ) and not report.is_past(label):
                for key in _keys(label, table.headers[column], above, row.group, *contexts):
                    if key is STATE:
                        yield FactReading(
                            key, _thousands(report, section, table, row, column), row.source, Weight.IMPLIED
                        )
                    elif not _A_PART.search(label):
                        is_plain = _BUCKET.search(label) or is_understood(report, row.source, label, _WORDS)
                        amount = _thousands(report, section, table, row, column) if is_plain else None
                        parts.setdefault(key, []).append((label, amount))
            if _keys(label) and not _BUCKET.search(label):
                above = label
        for key, own in parts.items():
            is_whole = len(parts) > 1 or _has_every_bucket(table, column, [label for label, _ in own])
            totals.setdefault(key, []).append((table.headers[column], _total(own) if is_whole else None))
    for key, by_column in totals.items():
        whole = [each for each in by_column if TOTAL.search(each[0])] or by_column
        yield FactReading(key, whole[0][1] if len(whole) == 1 else None, table.source, Weight.IMPLIED)


def _has_every_bucket(table: Table, column: int, late: list[str]) -> bool:
    """The row after the buckets must be something else than a bucket in unknown words, and a total must add up."""
    rows = [row for row in table.rows if column in row.amounts]
    last = max((index for index, row in enumerate(rows) if row.label in late), default=len(rows))
    if last + 1 >= len(rows) or not all(map(_BUCKET.search, late)):
        return True
    following = rows[last + 1]
    if not following.is_total:
        return bool(_keys(following.label) or _ALLOWANCE.search(following.label) or _NOT_YET.search(following.label))
    sums = (sum(row.amounts[column].value for row in rows[first : last + 1]) for first in range(last + 1))
    return any(abs(total - following.amounts[column].value) <= len(rows) for total in sums)


def _thousands(report: ReportText, section: Section, table: Table, row: NoteRow, column: int) -> Decimal | None:
    """A blank cell of a table holds nothing."""
    number = row.amounts.get(column)
    return report.thousands(number, report.unit_in(section, table, column)) if number else Decimal(0)
