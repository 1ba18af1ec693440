"""Cuts a table where a new title or row of column heads stands among its rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby, pairwise, zip_longest

from analysis.reading.headings.dates import are_near_years, column_dating
from analysis.reading.matching.entries import entries_of
from analysis.reading.matching.labels import split_label, words_of
from analysis.reading.matching.wordings import KNOWN, best_likeness
from analysis.reading.numbers import is_blank, is_number
from analysis.reading.table import RawRow, RawTable
from analysis.reading.words import folded, letters

TITLE = re.compile(
    "rozvaha|vykaz(u)?zisk|vysledovka|prehledopenez|vykazpenez|cashflows?statement|statementofcashflow|balancesheet"
    "|incomestatement|profit(and)?loss(account|statement)|bilanz"
)
_OTHER_TITLE = re.compile("priloha|prehledozmenach|cashflow$|notesto|statementofchanges")
_COLUMN_WORDS = re.compile(
    r"brutto|korekce|netto|bezn|minul|obdobi|sledovan|skutecnost|gross|\bnet\b|adjust|current|prior|previous"
    r"|\brad(ek|ku)?\b|^\(?(v )?(tis|mil)\b|^v tisicich"
)
_PARTICULARS = re.compile(
    r"(ico?|dic|rok|mesic|year|obdobi|period|datum|date|ke dni|k datu|sidlo|psc|tel|telefon|strana|str|page|sestaveno"
    r"|identifikacni|jednotka|unit|nace)\b"
)
_SIDES = re.compile("(oznaceni|oznac)?(aktiva|pasiva|assets|liabilities|equityandliabilities)")
_OVER_LABELS = re.compile(
    r"\b(aktiva|pasiva|assets|liabilities|text|polozk[ay]|nazev|ukazatel|oznac\w*|popis|rok|obdobi|item|label|year|tis|kc|czk|vzz)\b"
)
_PAGES_CUT_OFF = 10
_KNOWN_ENOUGH = KNOWN - 0.05
_YEAR = re.compile(r"(199\d|20[0-4]\d)([.,]0+)?")


@dataclass(frozen=True, slots=True, eq=False)
class Segment:
    table: RawTable
    heading: str
    headers: tuple[str, ...]
    rows: tuple[RawRow, ...]


class _RowKind(Enum):
    LINE = auto()
    HEADER = auto()
    TITLE = auto()
    TEXT = auto()


def segments_of(table: RawTable) -> Iterator[Segment]:
    heading, headers = table.heading, table.headers
    rows: list[RawRow] = []
    top = next((index for index, row in enumerate(table.rows) if _is_known(row)), 0)
    body = table.rows[:-1] if _ends_with_page_number(table) else table.rows
    every_kind = ((row, _kind(row, is_above_lines=index < top)) for index, row in enumerate(body))
    for is_line, run in groupby(every_kind, lambda pair: pair[1] is _RowKind.LINE):
        kinds = list(run)
        has_lines = _has_lines(rows, [row for row, kind in kinds if kind is _RowKind.TEXT])
        if is_line or (has_lines and all(kind is _RowKind.TEXT for _, kind in kinds)):
            rows += [row for row, _ in kinds]
            continue
        if has_lines:
            yield Segment(table, heading, headers, tuple(rows))
            heading, rows = "", []
        # What follows the last title or header may be the start of a wrapped label, so it stays a row too.
        after = max((index + 1 for index, (_, kind) in enumerate(kinds) if kind is not _RowKind.TEXT), default=0)
        heading = "\n".join([heading, *map(_text, rows), *(_text(row) for row, _ in kinds)])
        if header_rows := [row for row, kind in kinds if kind is _RowKind.HEADER]:
            headers = _stacked(header_rows, () if has_lines else table.headers)
        rows = [row for row, _ in kinds[after:] if all(is_blank(cell.text) for cell in row.cells)]
    if rows:
        yield Segment(table, heading, headers, tuple(rows))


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
    return best_likeness(split_label(row.label).text) >= _KNOWN_ENOUGH


def _has_lines(rows: Sequence[RawRow], following: Sequence[RawRow]) -> bool:
    """The first line of a page may be known only by the rest of its wrapped label, in the rows that follow."""
    if not rows or any(map(_is_known, rows)):
        return bool(rows)
    return any(entry.filled and best_likeness(entry.text) >= _KNOWN_ENOUGH for entry in entries_of([*rows, *following]))


def _kind(row: RawRow, *, is_above_lines: bool) -> _RowKind:
    texts = [cell.text.strip() for cell in row.cells if not is_blank(cell.text)]
    numbers = [text for text in texts if is_number(text)]
    is_side = _SIDES.fullmatch("".join(words_of(row.label))) is not None
    if not is_side and _is_known(row) and (numbers or not TITLE.search(letters(row.label))):
        return _RowKind.LINE
    is_wrapped_label = row.label[:1].islower() and not is_above_lines
    if _PARTICULARS.match(folded(row.label)) and len(texts) <= 1 and not is_wrapped_label:
        return _RowKind.TITLE
    if numbers and all(_YEAR.fullmatch(text) or re.fullmatch(r"[01]?\d\.20\d\d", text) for text in numbers):
        return _RowKind.HEADER if is_above_lines or _are_years(row, numbers) else _RowKind.LINE
    if _is_header(row, texts, numbers):
        return _RowKind.HEADER
    if numbers:
        return _RowKind.TEXT if re.match(r"(199|20\d)\d\b", _text(row)) else _RowKind.LINE
    blocks = [letters(block) for block in _text(row).split("\t")]
    return _RowKind.TITLE if any(TITLE.match(block) or _OTHER_TITLE.match(block) for block in blocks) else _RowKind.TEXT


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
    return not in_title and (dated > 0 or any(_COLUMN_WORDS.search(text) for text in short))
