"""A filing laid out for review: its rows on the lines of its statutory form, and the form's other lines between."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from analysis.statements import LAYOUTS, Amount, Filing, FilingCell, FilingColumn, FilingRow, Line, Statement
from analysis.statements.wording import column_name
from analysis.text import Text
from creditapp.filings.cell_names import cell_name
from creditapp.filings.edits import RowName
from creditapp.ui.forms import NumberField

as_typed = NumberField().prepare_value


@dataclass(frozen=True, slots=True)
class GridCell:
    name: str
    heading: Text
    is_net: bool
    shown: str


@dataclass(frozen=True, slots=True)
class GridRow:
    name: str
    line: Line | None
    row: FilingRow | None  # None for a line that the file does not print
    cells: list[GridCell]

    @property
    def label(self) -> str:
        return str(self.line.label) if self.line else self.row.label if self.row else ""


@dataclass(frozen=True, slots=True)
class GridSection:
    statement: Statement
    lines: list[Line]
    headings: list[Text]
    rows: list[GridRow]


def sections(filing: Filing) -> list[GridSection]:
    return [_section(filing, statement) for statement in Statement]


def _section(filing: Filing, statement: Statement) -> GridSection:
    own = {index: row for index, row in enumerate(filing.rows) if row.statement == statement}
    filled = {column for row in own.values() for column, cell in row.cells.items() if cell.value}
    headings = {
        column: column_name(filing, column)
        for period in range(len(filing.periods))
        for amount in Amount
        if (column := FilingColumn(period, amount)) in filled or amount == Amount.NET
    }
    lines = LAYOUTS[filing.layout].of(statement)
    rows = [
        GridRow(str(name), line, row, [_cell(name, row, column, heading) for column, heading in headings.items()])
        for name, line, row in _in_order(lines, own)
    ]
    return GridSection(statement, lines, list(headings.values()), rows)


def _in_order(lines: list[Line], rows: dict[int, FilingRow]) -> Iterator[tuple[RowName, Line | None, FilingRow | None]]:
    """A row that matched no line stays under the row that it was printed under."""
    under: dict[str | None, list[int]] = defaultdict(list)
    last = None
    for index, row in rows.items():
        last = row.line or last
        if row.line or row.has_amounts:
            under[last].append(index)
    yield from ((index, None, rows[index]) for index in under[None])
    for line in lines:
        if not under[line.key]:
            yield line.key, line, None
        yield from ((index, line if rows[index].line else None, rows[index]) for index in under[line.key])


def _cell(name: RowName, row: FilingRow | None, column: FilingColumn, heading: Text) -> GridCell:
    value = row.cells.get(column, FilingCell(None)).value if row else None
    return GridCell(cell_name(name, column), heading, column.amount == Amount.NET, as_typed(value) or "")
