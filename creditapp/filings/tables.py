"""A company's statements as tables with a column for each period."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from analysis.statements import CATALOGUE, Line, PeriodFigures, PeriodKind, Restatement, Scope, Statement, Version


@dataclass(frozen=True, slots=True)
class TableFigure:
    value: Decimal | None
    is_unverified: bool
    address: str


@dataclass(frozen=True, slots=True)
class RestatementTable:
    """A restatement, with a row for each line that differs and a column for each version."""

    period: PeriodFigures
    restatement: Restatement
    filing_ids: list[int]

    @property
    def rows(self) -> list[tuple[Line, list[Decimal | None], Decimal | None]]:
        """The last item is by how much the last version differs from the first."""
        rows = []
        for key in self.restatement.lines:
            values = [version.figures[key] for version in self.restatement.versions]
            first, last = (None, None) if self.restatement.versions[0].currency else (values[0], values[-1])
            rows.append((CATALOGUE[key], values, None if first is None or last is None else last - first))
        return rows

    @property
    def versions(self) -> list[tuple[Version, int]]:
        return list(zip(self.restatement.versions, self.filing_ids, strict=True))


def period_token(period: PeriodFigures) -> str:
    """Tells apart the periods that end on one day."""
    return f"{period.scope}-{period.kind}-{period.end}-{period.months}"


def _address(base: str, period: PeriodFigures, key: str) -> str:
    if period.kind is PeriodKind.INTERIM and not period.sources:  # the trailing year, which no file prints
        return ""
    is_closed_year = period.kind is PeriodKind.ANNUAL and period.scope is Scope.OWN
    return f"{base}{period.end}/{key}/" + ("" if is_closed_year else f"?of={period_token(period)}")


def missing_statements(period: PeriodFigures) -> list[Statement]:
    """Few companies have to draw up a cash flow, so it is never missed."""
    known = {
        CATALOGUE[key].statement for key, value in period.figures.items() if value is not None and key in CATALOGUE
    }
    return [statement for statement in Statement if statement not in known and statement != Statement.CASH_FLOW]


def statement_tables(
    periods: Sequence[PeriodFigures], base_address: str, *, all_lines: bool
) -> dict[Statement, list[tuple[Line, list[TableFigure]]]]:
    """Unless all are wanted, a line that is nil or unknown in every period is left out."""
    tables: dict[Statement, list[tuple[Line, list[TableFigure]]]] = {}
    for key, line in CATALOGUE.items():
        if all_lines or any(period.figures.get(key) or key in period.unverified for period in periods):
            entries = [
                TableFigure(period.figures.get(key), key in period.unverified, _address(base_address, period, key))
                for period in periods
            ]
            tables.setdefault(line.statement, []).append((line, entries))
    return tables
