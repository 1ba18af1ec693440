"""What one file says, as filed: its own layout, unit and signs, with the place of every figure."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from analysis.statements.lines import Statement
from analysis.text import Choice, Text

CROWNS, THOUSANDS, MILLIONS = 1, 1_000, 1_000_000


class Severity(StrEnum):
    INFO = "info"
    WARNING = "warning"
    ERROR = "error"


@dataclass(frozen=True, slots=True)
class Finding:
    severity: Severity
    message: Text
    code: str = ""


@dataclass(frozen=True, slots=True)
class CellSource:
    page: int | None = None  # from 1
    box: tuple[float, float, float, float] | None = None  # left, top, right, bottom, as fractions of the upright page
    text: str = ""  # as printed
    place: str = ""  # in a file without pages, such as "Rozvaha!D12"


@dataclass(frozen=True, slots=True)
class FilingCell:
    value: Decimal | None  # None where the cell is blank, or unreadable (then with an unverified_reason)
    source: CellSource = CellSource()
    exact: bool = True  # False where the digits were recognised from a picture
    unverified_reason: Text | None = None  # about the digits; lifted when a sum confirms them
    confirmed: bool = False  # a person has typed or checked it
    typed: bool = False  # the value is a person's, not the file's


@dataclass(frozen=True, slots=True)
class PrintedAmount:
    label: str  # of its row
    source: CellSource


@dataclass(frozen=True, slots=True)
class LeftOut:
    """Amounts that are printed in or beside the statements, and were not taken into any row."""

    what: Text
    matters: bool  # they may be the statement's own, as a column of plans or of per cents is not
    count: int
    amounts: tuple[PrintedAmount, ...]  # the first of them, where they are very many


class Amount(StrEnum):
    GROSS = "gross"
    ADJUSTMENT = "adjustment"
    NET = "net"


class FilingColumn(NamedTuple):
    period: int  # index into Filing.periods
    amount: Amount = Amount.NET


class CellRef(NamedTuple):
    row: int  # index into Filing.rows
    column: FilingColumn


@dataclass(frozen=True, slots=True)
class FilingRow:
    statement: Statement
    line: str | None  # a key of the filing's layout; None where the row matched no line
    cells: Mapping[FilingColumn, FilingCell]
    marker: str = ""
    label: str = ""
    source: CellSource = CellSource()
    unverified_reason: Text | None = None  # about which line it is; no sum lifts this one
    dismissed: bool = False  # a person has said that this unmatched row belongs to no line

    @property
    def has_amounts(self) -> bool:
        return any(cell.value for cell in self.cells.values())


class PeriodKind(Choice):
    ANNUAL = "annual", "Closed accounting period", "Uzavřené účetní období"
    INTERIM = "interim", "Interim, unaudited", "Mezitímní, neauditováno"


class Scope(Choice):
    OWN = "own", "The company's own", "Individuální"
    CONSOLIDATED = "consolidated", "The group's, consolidated", "Konsolidované za skupinu"


@dataclass(frozen=True, slots=True)
class Period:
    end: date | None  # None where the file does not say
    months: int | None = None  # None where the file does not say
    comparative: bool = False  # the "prior period" column of a later year's statement
    kind: PeriodKind | None = None  # None where neither the file nor a person has said
    start: date | None = None  # where the file states it
    income_end: date | None = None  # where this column's income and cash flow end on another day than its balances


@dataclass(frozen=True, slots=True)
class Filing:
    name: str  # of the file
    layout: str  # a key of LAYOUTS
    periods: tuple[Period, ...]
    rows: tuple[FilingRow, ...]
    company_name: str | None = None
    ico: str | None = None  # eight digits
    unit: int | None = None  # CROWNS, THOUSANDS or MILLIONS; None where the file does not say
    currency: str = "CZK"
    nace: str | None = None
    findings: tuple[Finding, ...] = ()
    page_turns: Mapping[int, int] = field(default_factory=dict)  # page: degrees anticlockwise that set it upright
    scope: Scope = Scope.OWN
    # Then each row is an account: its number as the marker, and its closing balance with debits positive.
    is_trial_balance: bool = False
    left_out: tuple[LeftOut, ...] = ()

    def cells(self) -> Iterator[tuple[CellRef, FilingCell]]:
        for index, row in enumerate(self.rows):
            for column, cell in row.cells.items():
                yield CellRef(index, column), cell

    def cell(self, ref: CellRef) -> FilingCell:
        return self.rows[ref.row].cells[ref.column]

    def with_cell(self, ref: CellRef, cell: FilingCell) -> "Filing":
        row = self.rows[ref.row]
        return self.with_row(ref.row, replace(row, cells={**row.cells, ref.column: cell}))

    def with_row(self, index: int, row: FilingRow) -> "Filing":
        """Replace a row; the index after the last adds one."""
        return replace(self, rows=(*self.rows[:index], row, *self.rows[index + 1 :]))
