"""Cuts a table where a new title or row of column heads stands among its rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from enum import Enum, auto
from itertools import groupby, pairwise, zip_longest

from analysis.reading.headings.columns import IN_HEAD
from analysis.reading.headings.dates import are_near_years, column_dating
from analysis.reading.headings.titles import OTHER_TITLE, SIDE, TITLE
from analysis.reading.matching.entries import entries_of
from analysis.reading.matching.labels import split_label, words_of
from analysis.reading.matching.wordings import KNOWN, best_likeness, label_likeness
from analysis.reading.numbers import is_blank, is_number
from analysis.reading.table import RawRow, RawTable
from analysis.reading.words import folded, letters

_PARTICULARS = re.compile(
    r"(ico?|dic|rok|mesic|year|obdobi|period|datum|date|ke dni|k datu|sidlo|psc|tel|telefon|strana|str|page|sestaveno"
    r"|identifikacni|jednotka|unit|nace)\b"
)
_OVER_LABELS = re.compile(
    r"\b(aktiva|pasiva|assets|liabilities|text|polozk[ay]|nazev|ukazatel|oznac\w*|popis|rok|obdobi|item|label|year|tis|kc|czk|vzz)\b"
)
_CHECKSUM = re.compile("(kontrolni(cislo|soucet|suma)|kontrola|check(sum|total|number)?$|controltotal)")
_DATE_SERIAL = re.compile(r"(3[6-9]|4\d|5[0-4])\d{3}(?=([.,]0+)?$)")
_SERIALS_BEGIN = date(1899, 12, 30)
_PAGES_CUT_OFF = 10
_WORD_FOR_WORD = 0.95
_KNOWN_ENOUGH = KNOWN - 0.05
_YEAR = re.compile(r"(199\d|20[0-4]\d)([.,]0+)?")


@dataclass(frozen=True, slots=True, eq=False)
class Segment:
    table: RawTable
    heading: str
    headers: tuple[str, ...]
    rows: tuple[RawRow, ...]
    passed_over: tuple[RawRow, ...] = ()
    """Rows with numbers under column heads, that stood before any known line and became part of the heading."""
    checksums: tuple[RawRow, ...] = ()
    inherits_headers: bool = False
    """Its heads stand above an earlier statement, and may not be meant for this one."""


class _RowKind(Enum):
    LINE = auto()
    HEADER = auto()
    TITLE = auto()
    TEXT = auto()
    CHECKSUM = auto()


def segments_of(table: RawTable) -> Iterator[Segment]:
    segment = Segment(table, table.heading, table.headers, ())
    rows: list[RawRow] = []
    top = next((index for index, row in enumerate(table.rows) if _is_known(row)), 0)
    body = map(_with_dates, table.rows[:-1] if _ends_with_page_number(table) else table.rows)
    every_kind = ((row, _kind(row, is_above_lines=index < top)) for index, row in enumerate(body))
    for is_line, run in groupby(every_kind, lambda pair: pair[1] in (_RowKind.LINE, _RowKind.CHECKSUM)):
        kinds = list(run)
        has_lines = _has_lines(rows, [row for row, kind in kinds if kind is _RowKind.TEXT])
        if is_line or (has_lines and all(kind is _RowKind.TEXT for _, kind in kinds)):
            rows += [row for row, kind in kinds if kind is not _RowKind.CHECKSUM]
            checksums = (row for row, kind in kinds if kind is _RowKind.CHECKSUM)
            segment = replace(segment, checksums=(*segment.checksums, *checksums))
            continue
        if has_lines:
            yield replace(segment, rows=tuple(rows))
            segment, rows = Segment(table, "", segment.headers, (), inherits_headers=True), []
        heading = "\n".join([segment.heading, *map(_text, rows), *(_text(row) for row, _ in kinds)])
        passed_over = (*segment.passed_over, *rows) if any(segment.headers) else ()
        segment = replace(segment, heading=heading, passed_over=passed_over)
        if header_rows := [row for row, kind in kinds if kind is _RowKind.HEADER]:
            headers = _stacked(header_rows, () if has_lines else table.headers)
            segment = replace(segment, headers=headers, inherits_headers=False)
        # What follows the last title or header may be the start of a wrapped label, so it stays a row too.
        after = max((index + 1 for index, (_, kind) in enumerate(kinds) if kind is not _RowKind.TEXT), default=0)
        rows = [row for row, _ in kinds[after:] if all(is_blank(cell.text) for cell in row.cells)]
    if rows or segment.passed_over or segment.checksums:
        yield replace(segment, rows=tuple(rows))


def _with_dates(row: RawRow) -> RawRow:
    """A spreadsheet that has lost its formats shows 31 December 2025 as 46022."""
    numbers = [re.sub(r"[\s.,](?=\d{3}(?!\d))", "", cell.text) for cell in row.cells if is_number(cell.text)]
    serials = [_DATE_SERIAL.match(text) for text in numbers]
    days = [_SERIALS_BEGIN + timedelta(days=int(serial[0])) for serial in serials if serial]
    if not days or len(days) < len(numbers) or not are_near_years(day.year for day in days):
        return row
    if not _heads_with_dates(row, days):
        return row
    written = iter(f"{day.day}.{day.month}.{day.year}" for day in days)
    return replace(row, cells=tuple(replace(c, text=next(written)) if is_number(c.text) else c for c in row.cells))


def _heads_with_dates(row: RawRow, days: Sequence[date]) -> bool:
    """An amount is seldom the end of a month, and two of them next to never."""
    words, label = words_of(row.label), folded(row.label)
    is_side = SIDE.fullmatch("".join(words)) is not None
    closing = {day for day in days if 1 in (day.day, (day + timedelta(days=1)).day)}
    if not closing or (_is_word_for_word(row) and not is_side):
        return False
    if closing == set(days) and len(closing) > 1:
        return True
    if not words or (is_side and len(words) == 1):  # It may be a total.
        return closing == set(days) and days[0].month % 3 == 0
    return bool(_OVER_LABELS.search(label) or _PARTICULARS.match(label) or TITLE.search(letters(label)))


def _ends_with_page_number(table: RawTable) -> bool:
    """A lone small number at the foot. The pages of an extract count from further on than the file's."""
    last = _text(table.rows[-1]).strip(" -–") if table.rows and not table.rows[-1].label else ""
    return bool(table.page and re.fullmatch("[1-9][0-9]{0,2}", last) and int(last) <= table.page + _PAGES_CUT_OFF)


def _text(row: RawRow) -> str:
    return "\t".join(filter(None, (row.label, *(cell.text for cell in row.cells))))


def _stacked(rows: Sequence[RawRow], above: tuple[str, ...]) -> tuple[str, ...]:
    columns = zip_longest(above, *([cell.text for cell in row.cells] for row in rows), fillvalue="")
    return tuple("\n".join(filter(None, texts)) for texts in columns)


def _is_known(row: RawRow) -> bool:
    return label_likeness(split_label(row.label).text) >= _KNOWN_ENOUGH


def _is_word_for_word(row: RawRow) -> bool:
    return label_likeness(split_label(row.label).text) >= _WORD_FOR_WORD


def _has_lines(rows: Sequence[RawRow], following: Sequence[RawRow]) -> bool:
    """The first line of a page may be known only by the rest of its wrapped label, in the rows that follow."""
    if not rows or any(map(_is_known, rows)):
        return bool(rows)
    return any(entry.filled and best_likeness(entry.text) >= _KNOWN_ENOUGH for entry in entries_of([*rows, *following]))


def _kind(row: RawRow, *, is_above_lines: bool) -> _RowKind:
    texts = [cell.text.strip() for cell in row.cells if not is_blank(cell.text)]
    numbers = [text for text in texts if is_number(text)]
    is_side = SIDE.fullmatch("".join(words_of(row.label))) is not None
    if not is_side and _is_known(row) and (numbers or not TITLE.search(letters(row.label))):
        # "Stav k" over two dates resembles the line "Stavby".
        is_dated = len(texts) > 1 and not _is_word_for_word(row) and all(map(column_dating, texts))
        return _RowKind.HEADER if is_dated and (not numbers or _are_years(row, numbers)) else _RowKind.LINE
    if numbers and _CHECKSUM.match(letters(split_label(row.label).text)):
        return _RowKind.CHECKSUM
    is_wrapped_label = row.label[:1].islower() and not is_above_lines
    if _PARTICULARS.match(folded(row.label)) and len(texts) <= 1 and not is_wrapped_label:
        return _RowKind.TITLE
    if numbers and all(_YEAR.fullmatch(text) or re.fullmatch(r"[01]?\d\.20\d\d", text) for text in numbers):
        return _RowKind.HEADER if is_above_lines or _are_years(row, numbers) else _RowKind.LINE
    if _is_header(row, texts, numbers):
        return _RowKind.HEADER
    if numbers:
        is_year_box = re.match(r"(199|20\d)\d\b", _text(row)) and not (row.label and words_of(row.label))
        return _RowKind.TEXT if is_year_box else _RowKind.LINE
    blocks = [letters(block) for block in _text(row).split("\t")]
    return _RowKind.TITLE if any(TITLE.match(block) or OTHER_TITLE.match(block) for block in blocks) else _RowKind.TEXT


def _are_years(row: RawRow, numbers: list[str]) -> bool:
    """Amounts can look like years too."""
    years = sorted({int(year[1]) for text in numbers if (year := _YEAR.search(text))})
    if len(years) > 1 and all(second - first == 1 for first, second in pairwise(years)):
        return True
    label = folded(row.label)
    if not are_near_years(years):
        return False
    return not words_of(label) or bool(_OVER_LABELS.search(label) or TITLE.search(letters(label)))


def _is_header(row: RawRow, texts: list[str], numbers: list[str]) -> bool:
    if len(numbers) > 1 and not words_of(row.label) and all(re.fullmatch(r"\d", text) for text in numbers):
        return all(int(second) == int(first) + 1 for first, second in pairwise(numbers))
    if numbers or TITLE.search(letters("".join(texts))):
        return False
    short = [folded(text) for text in texts if len(text) < 60 and not re.search("jednotk|firma|vyhlas", folded(text))]
    dated = sum(column_dating(text) is not None for text in short)
    in_title = TITLE.match(letters(row.label)) and dated < 2
    return not in_title and (dated > 0 or any(IN_HEAD.search(text) for text in short))
