"""Finds the labels in a grid of values, which makes it a table like one on a page."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice

from xlsxwriter.utility import xl_rowcol_to_cell

from analysis.reading import limits
from analysis.reading.formats.reshaping import Values, upright
from analysis.reading.grids import Grid
from analysis.reading.matching.labels import split_label
from analysis.reading.matching.wordings import KNOWN, best_likeness
from analysis.reading.numbers import is_number
from analysis.reading.table import RawCell, RawDocument, RawRow, RawTable
from analysis.text import Text

_MOST_COLUMNS = 200
_LOOKED_AT_ROWS = 1000
_LOOKED_AT_TEXTS = 300
_LONGEST_TEXT = 1000
_BLANK = RawCell("")


def document_of(grids: Sequence[Grid]) -> RawDocument:
    if len(grids) > limits.MOST_SHEETS:
        raise limits.OverLimit(limits.MOST_SHEETS, Text("sheets", "listů"))
    tables: list[RawTable] = []
    lines = []
    for grid in grids:
        rows = upright(_filled_rows(grid, _LOOKED_AT_ROWS))
        lines += ["\t".join(cell.text for cell in values.values()) for values in rows]
        if label_columns := _label_columns(rows):
            if len(grid.rows) > _LOOKED_AT_ROWS:
                rows = upright(_filled_rows(grid, limits.MOST_STATEMENT_ROWS + 1))
            limits.check_rows(len(rows) + sum(len(table.rows) for table in tables), limits.MOST_STATEMENT_ROWS)
            tables += _tables(grid.name, rows, label_columns)
    return RawDocument(tuple(tables), "\n".join(lines))


def _filled_rows(grid: Grid, most: int) -> list[Values]:
    sheet = f"{grid.name}!" if grid.name else ""
    rows = (
        {
            column: RawCell(text, place=sheet + xl_rowcol_to_cell(number, column))
            for column, value in enumerate(row[:_MOST_COLUMNS])
            if value != "" and (text := _text(value))
        }
        for number, row in enumerate(grid.rows)
    )
    return list(islice(filter(None, rows), most))


def _text(value: str | Decimal) -> str:
    if isinstance(value, str):
        # A leading apostrophe or ="..." is how spreadsheets keep a value as text.
        return (value[2:-1] if value.startswith('="') and value.endswith('"') else value.lstrip("'"))[:_LONGEST_TEXT]
    # A fourth decimal keeps 1.234 from looking like a thousand.
    return f"{value:.4f}" if value.as_tuple().exponent == -3 else f"{value:f}"


def _has_words(text: str) -> bool:
    return sum(map(str.isalpha, split_label(text).text)) >= 3 and not is_number(text)


def _label_columns(rows: list[Values]) -> list[int]:
    texts: dict[int, list[str]] = defaultdict(list)
    for values in rows:
        for column, cell in values.items():
            if len(texts[column]) < _LOOKED_AT_TEXTS and _has_words(cell.text):
                texts[column].append(cell.text)
    known = {
        column: sum(best_likeness(split_label(text).text) >= KNOWN - 0.1 for text in set(seen))
        for column, seen in texts.items()
        if len(set(seen)) > min(len(seen) / 4, 8)
    }
    columns = [column for column, count in known.items() if count >= 2]
    return sorted(columns or sorted(known, key=lambda column: -len(texts[column]))[: any(known.values())])


def _tables(name: str, rows: list[Values], label_columns: list[int]) -> Iterator[RawTable]:
    """One table, or two where assets and liabilities stand side by side."""
    split = _second_block(rows, label_columns)
    for block in (range(_MOST_COLUMNS),) if split is None else (range(split), range(split, _MOST_COLUMNS)):
        own = [kept for values in rows if (kept := {at: cell for at, cell in values.items() if at in block})]
        yield RawTable(name, (), tuple(_rows(own, [column for column in label_columns if column in block])))


def _second_block(rows: list[Values], label_columns: list[int]) -> int | None:
    for labels in label_columns[1:]:
        between = Counter[int]()
        for values in rows:
            numbers = [column for column, cell in values.items() if is_number(cell.text)]
            if _has_words(values.get(labels, _BLANK).text) and numbers and numbers[-1] > labels:
                between.update(column for column in numbers if label_columns[0] < column < labels)
        if amounts := [column for column, count in between.items() if count >= 2]:
            return max(amounts) + 1
    return None


def _rows(rows: list[Values], label_columns: list[int]) -> Iterator[RawRow]:
    texts = [(column, cell.text) for values in rows for column, cell in values.items()]
    columns = sorted({column for column, _ in texts})
    repeats = Counter(item for item in texts if item[0] not in label_columns)
    large = Counter(column for column, text in texts if len(text) > 4 and is_number(text))
    for values in rows:
        end = _label_end(values, label_columns)
        left = {column: cell.text for column, cell in values.items() if column <= end and large[column] < 3}
        # A word repeated down a column, such as "assets", groups the rows and is no part of their labels.
        is_labelled = end in left and _has_words(left[end])
        label = [
            text
            for column, text in left.items()
            if not (is_labelled and _has_words(text) and repeats[column, text] > 1)
        ]
        yield RawRow("\t".join(label), tuple(_BLANK if at in left else values.get(at, _BLANK) for at in columns))


def _label_end(values: Values, label_columns: list[int]) -> int:
    """The last column of the row's label, which may take several: marker, Czech and English."""
    end, has_label = label_columns[0], False
    for column, cell in values.items():
        if has_label and is_number(cell.text):
            break
        if column in label_columns and _has_words(cell.text):
            end, has_label = column, True
    return end
