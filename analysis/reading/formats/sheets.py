"""Finds the labels in a grid of values, which makes it a table like one on a page."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice

from analysis.reading import limits
from analysis.reading.formats.reshaping import Values, upright
from analysis.reading.grids import Grid
from analysis.reading.headings.columns import ages_named, amounts_named
from analysis.reading.headings.dates import column_dating
from analysis.reading.headings.titles import CHANGES_IN_EQUITY, SIDE, TITLE
from analysis.reading.matching.labels import split_label
from analysis.reading.matching.wordings import KNOWN, label_likeness
from analysis.reading.numbers import is_number
from analysis.reading.table import RawCell, RawDocument, RawRow, RawTable, cell_name
from analysis.reading.words import folded, letters
from analysis.text import Text

_MOST_COLUMNS = 200
_LOOKED_AT_ROWS = 1000
_LOOKED_AT_TEXTS = 300
_LONGEST_TEXT = 1000
_LONGEST_DATE = 12
_BLANK = RawCell("")
_MARKER = re.compile(r"[A-Z]{1,4}\.[A-Z\d.+ ]*|\*+")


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
            rows, equity = _without_changes_in_equity(rows)
            own_labels = _label_columns(rows) if equity else label_columns
            first, *others = _tables(grid.name, rows, own_labels or label_columns)
            tables += [replace(first, hidden=_hidden_cells(grid)), *others]
            if equity:
                tables += _tables(grid.name, equity, _label_columns(equity) or [min(equity[0])])
    return RawDocument(tuple(tables), "\n".join(lines))


def _hidden_cells(grid: Grid) -> tuple[RawCell, ...]:
    inverted = replace(grid, hidden=set(range(_MOST_COLUMNS)) - grid.hidden)
    rows = _filled_rows(inverted, limits.MOST_STATEMENT_ROWS) if grid.hidden else []
    return tuple(cell for values in rows for cell in values.values())


def _without_changes_in_equity(rows: list[Values]) -> tuple[list[Values], list[Values]]:
    """That table has columns of its own, wherever it stands: below the statements, between them or to their right."""
    kept: list[Values] = []
    apart: list[Values] = []
    edge, has_amounts = _MOST_COLUMNS, False
    for values in rows:
        titles = [at for at, cell in values.items() if CHANGES_IN_EQUITY.match(letters(cell.text))]
        opening = letters(values[min(values)].text)
        if titles and not any(is_number(cell.text) for at, cell in values.items() if at > titles[0]):
            edge = titles[0] if _has_table_before(rows, titles[0]) else 0 if has_amounts else edge
        elif not edge and (TITLE.match(opening) or any(SIDE.fullmatch(letters(c.text)) for c in values.values())):
            edge = _MOST_COLUMNS
        has_amounts = has_amounts or _is_line(values)
        kept.append({at: cell for at, cell in values.items() if at < edge})
        apart.append({at: cell for at, cell in values.items() if at >= edge})
    return list(filter(None, kept)), list(filter(None, apart))


def _has_table_before(rows: list[Values], edge: int) -> bool:
    """Whether the statements stand wholly to the left of a column."""
    return sum(_is_line({at: cell for at, cell in values.items() if at < edge - 1}) for values in rows) >= 3


def _is_line(values: Values) -> bool:
    texts = [cell.text for cell in values.values()]
    return any(map(is_number, texts)) and any(label_likeness(text) >= KNOWN for text in texts if _has_words(text))


def _filled_rows(grid: Grid, most: int) -> list[Values]:
    sheet = f"{grid.name}!" if grid.name else ""
    rows = (
        {
            column: RawCell(text, place=sheet + cell_name(number, column))
            for column, value in enumerate(row[:_MOST_COLUMNS])
            if value != "" and column not in grid.hidden and (text := _text(value))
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
        column: sum(label_likeness(split_label(text).text) >= KNOWN - 0.1 for text in set(seen))
        for column, seen in texts.items()
        if len(set(seen)) > min(len(seen) / 4, 8)
    }
    # The titles and heads over a column of amounts may resemble a line or two.
    numbers = Counter(column for values in rows for column, cell in values.items() if is_number(cell.text))
    columns = [column for column, count in known.items() if count >= (4 if numbers[column] > 2 * count else 2)]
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
    amounts, markers = _amounts_before(rows, label_columns), _markers_after(rows, label_columns)
    for values in rows:
        end = _label_end(values, label_columns)
        # A title may stand in a column that has amounts further down.
        is_title = len(values) == 1 and not _heads_amounts(values[min(values)].text, alone=True)
        left = {
            at: cell.text
            for at, cell in sorted(values.items(), key=lambda item: end - 0.5 if item[0] in markers else item[0])
            if (at <= end and at not in amounts)
            or (not is_number(cell.text) and (at in markers or at == end or (at < end and is_title)))
        }
        # A word repeated down a column, such as "assets", groups the rows and is no part of their labels.
        is_labelled = end in left and _has_words(left[end])
        label = [
            text
            for column, text in left.items()
            if not (is_labelled and _has_words(text) and repeats[column, text] > 1)
        ]
        yield RawRow("\t".join(label), tuple(_BLANK if at in left else values.get(at, _BLANK) for at in columns))


def _amounts_before(rows: list[Values], label_columns: list[int]) -> set[int]:
    """The columns that hold amounts though a label may stand to their right, where markers and row numbers belong."""
    headed: set[int] = set()
    evidence = Counter[int]()
    for values in rows:
        for column, cell in values.items():
            if column < label_columns[-1] and is_number(cell.text):
                evidence[column] += column in headed or len(cell.text) > 4
            if column < label_columns[0] and label_columns[0] in values and _heads_amounts(cell.text):
                headed.add(column)
    return {column for column, count in evidence.items() if count >= 3}


def _heads_amounts(text: str, *, alone: bool = False) -> bool:
    """Alone in its row, a date is sooner that of the title."""
    words = folded(text)
    is_dated = not alone and len(text) <= _LONGEST_DATE and column_dating(text) is not None
    return is_dated or (not re.search(r"\d", text) and bool(ages_named(words) or amounts_named(words)))


def _markers_after(rows: list[Values], label_columns: list[int]) -> set[int]:
    votes = Counter[int]()
    for column, cell in (item for values in rows for item in values.items() if item[0] > label_columns[-1]):
        votes[column] += 1 if _MARKER.fullmatch(cell.text) else -(len(cell.text) > 2)
    return {column for column, count in votes.items() if count >= 3}


def _label_end(values: Values, label_columns: list[int]) -> int:
    """The last column of the row's label, which may take several: marker, Czech and English."""
    end, has_label = label_columns[0], False
    for column, cell in values.items():
        if has_label and is_number(cell.text):
            break
        if column in label_columns and _has_words(cell.text):
            end, has_label = column, True
    return end
