"""One column of a filing as figures by line: those printed, and those that follow from them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from analysis.statements.filing import CellRef, Filing, FilingColumn, FilingRow
from analysis.statements.lines import LAYOUTS, Line, Statement

ROUNDING = 2  # in the printed unit
ZERO = Decimal(0)
TWINS = (("total_assets", "total_equity_and_liabilities"), ("current_year_result", "net_profit"))
ALWAYS_COSTS = {"production_consumption", "old_production_consumption", "personnel_costs", "cost_of_sales",
                "administrative_expenses", "interest_expense"}  # fmt: skip

SignedCells = tuple[tuple[CellRef, int], ...]


@dataclass(frozen=True, slots=True)
class WorksheetFigure:
    value: Decimal
    cells: SignedCells = ()  # what it was added up from; nothing for a zero that was inferred


def prints_costs_negative(filing: Filing) -> bool:
    """Some statements, English ones above all, put a minus before every cost and add the column up."""
    costs = [cell.value for row in filing.rows if row.line in ALWAYS_COSTS for cell in row.cells.values() if cell.value]
    return len(costs) > 1 and all(value < 0 for value in costs)


def _is_cost(lines: Mapping[str, Line], key: str) -> bool:
    line = lines[key]
    return line.parent is not None and (line.sign < 0) != _is_cost(lines, line.parent)


def _values(row: FilingRow) -> dict[FilingColumn, Decimal]:
    return {column: cell.value for column, cell in row.cells.items() if cell.value}


class Worksheet:
    def __init__(self, filing: Filing, column: FilingColumn) -> None:
        self.filing = filing
        self.column = column
        self.lines = LAYOUTS[filing.layout].lines
        self.cells = self._cells_by_line()
        self._parts: dict[str, SignedCells] = {}
        self.printed = {
            key: self.total(cells)
            for key, cells in self.cells.items()
            if any(filing.cell(ref).value is not None for ref, _ in cells)
        }
        self._forget_unfilled_statements()

    def _cells_by_line(self) -> dict[str, SignedCells]:
        """Rows on one line add up, except that a row which only repeats another counts once."""
        negative_costs = prints_costs_negative(self.filing)
        rows: dict[str, list[FilingRow]] = defaultdict(list)
        cells: dict[str, SignedCells] = {}
        for index, row in enumerate(self.filing.rows):
            if row.line is None or self.column not in row.cells:
                continue
            if rows[row.line] and row.has_amounts and any(_values(row) == _values(other) for other in rows[row.line]):
                continue
            rows[row.line].append(row)
            sign = -1 if negative_costs and _is_cost(self.lines, row.line) else 1
            cells[row.line] = (*cells.get(row.line, ()), (CellRef(index, self.column), sign))
        return cells

    def _forget_unfilled_statements(self) -> None:
        """A column of zeros is a form left empty, unless the balance sheet shows a year without profit or loss."""
        filled = {self.lines[key].statement for key, value in self.printed.items() if value}
        if self.printed.get("share_capital") and not self.printed.get("current_year_result"):
            filled.add(Statement.INCOME)
        self.printed = {key: value for key, value in self.printed.items() if self.lines[key].statement in filled}

    def total(self, cells: SignedCells) -> Decimal:
        total, rows = ZERO, self.filing.rows
        for (row, column), sign in cells:
            total += sign * (rows[row].cells[column].value or ZERO)
        return total

    def has_amounts(self, cells: SignedCells) -> bool:
        return any(self.filing.cell(ref).value for ref, _ in cells)

    def behind(self, key: str) -> SignedCells:
        """The line's own cells; where it has no figure, also those of its parts."""
        own = self.cells.get(key, ())
        return own if key in self.printed else own + self.parts(key)

    def parts(self, key: str) -> SignedCells:
        if key not in self._parts:
            terms = self.lines[key].terms
            self._parts[key] = tuple([(ref, sign * inner) for part, sign in terms for ref, inner in self.behind(part)])
        return self._parts[key]

    def figures(self) -> dict[str, WorksheetFigure]:
        """Every line whose figure is known. An absent line is zero only where the others account for their total."""
        known = {key: WorksheetFigure(value, self.cells[key]) for key, value in self.printed.items()}
        for key in self.printed:
            if self.printed[key] and not self.has_amounts(self.parts(key)):
                for empty in self._unfilled_detail(key):
                    known.pop(empty, None)
        for key in [*known, *self._confirmed_by_counterpart()]:
            self._accept(key, known)
        for key in self.lines:
            self._add_up(key, known)
        return known

    def _unfilled_detail(self, key: str) -> Iterator[str]:
        """An abridged statement on the full form has zeros where it gives no breakdown."""
        for part, _ in self.lines[key].terms:
            if not any(self.filing.cell(ref).confirmed for ref, _ in self.cells.get(part, ())):
                yield part
            yield from self._unfilled_detail(part)

    def _confirmed_by_counterpart(self) -> Iterator[str]:
        for twins in TWINS:
            left, right = (self.behind(key) for key in twins)
            agree = abs(self.total(left) - self.total(right)) <= ROUNDING
            if agree and self.has_amounts(left) and self.has_amounts(right):
                yield from twins

    def _accept(self, key: str, known: dict[str, WorksheetFigure]) -> None:
        """Take a line as known and, where its parts account for it, those parts too."""
        cells, parts = self.behind(key), self.parts(key)
        figure = known.setdefault(key, WorksheetFigure(self.total(cells), cells))
        if self.has_amounts(parts):
            accounted = abs(figure.value - self.total(parts)) <= ROUNDING
        else:
            accounted = figure.value == 0 and key != "equity"  # nil equity is capital less losses
        if accounted:
            for part, _ in self.lines[key].terms:
                if part not in known:
                    self._accept(part, known)

    def _add_up(self, key: str, known: dict[str, WorksheetFigure]) -> bool:
        """Derive a total that is not printed from a complete set of parts."""
        terms = self.lines[key].terms
        if key not in known and terms and all(self._add_up(part, known) for part, _ in terms):
            known[key] = WorksheetFigure(self.total(self.behind(key)), self.behind(key))
        return key in known
