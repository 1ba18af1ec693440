"""Rows of a portfolio table as periods of a company's statements."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import islice

from django.db.models import QuerySet
from django.utils import timezone

from analysis.peers.plausibility import contradictions
from analysis.statements import CATALOGUE, CompanyStatements, Finding, PeriodFigures, Severity
from analysis.text import Text
from creditapp.companies.models import Company
from creditapp.portfolio.models import ImportedYear
from creditapp.storage.prepared import prepared

_IMPORTED = Text(
    "The figures for {years} come from an imported portfolio table, not from statements; their sums were not checked.",
    "Údaje za {years} pocházejí z importované tabulky portfolia, nikoli z výkazů; jejich součty nebyly ověřeny.",
)
_IN_YEAR = Text("The figures imported for {year}: {fault}", "Údaje importované za rok {year}: {fault}")


def usable_years(this_year: int) -> QuerySet[ImportedYear]:
    """Release 0.1.0 took a mistyped year, such as 2052."""
    return ImportedYear.objects.filter(year__lte=this_year)


@prepared
def _years_imported(company: Company, this_year: int) -> QuerySet[ImportedYear]:
    return usable_years(this_year).filter(company=company).order_by("year")


def years_covered(statements: CompanyStatements) -> set[int]:
    return {year for period in statements.periods for year in _years_of(period)}


def year_end(year: int) -> date:
    return date(year, 12, 31)


def with_imported(company: Company, statements: CompanyStatements | None) -> CompanyStatements | None:
    """The statements, with the imported years that no filing covers."""
    filed = statements.periods if statements else ()
    covered = years_covered(statements) if statements else set()
    rows = [row for row in _years_imported(company, timezone.localdate().year) if row.year not in covered]
    if not rows:
        return statements
    statements = statements or CompanyStatements((), company.name, company.ico or None)
    finding = Finding(Severity.INFO, _IMPORTED.format(years=", ".join(str(row.year) for row in rows)), "imported")
    faults = [
        Finding(Severity.WARNING, _IN_YEAR.format(year=str(row.year), fault=fault.message), "imported_contradiction")
        for row in rows
        for fault in islice(contradictions(row.figures), 1)
    ]
    periods = sorted((*filed, *map(_period, rows)), key=lambda period: period.end)
    return replace(statements, periods=tuple(periods), findings=(*statements.findings, finding, *faults))


def _years_of(period: PeriodFigures) -> set[int]:
    """Every calendar year that the period reaches into."""
    first_month = period.end.year * 12 + period.end.month - period.months
    return set(range(first_month // 12, period.end.year + 1))


def _period(row: ImportedYear) -> PeriodFigures:
    given = {key: Decimal(str(value)) for key, value in row.figures.items() if key != "exchange_rate"}
    months = int(given.pop("months", 12))
    figures = {**dict.fromkeys(CATALOGUE), "total_equity_and_liabilities": given.get("total_assets"), **given}
    unverified = frozenset(key for fault in contradictions(row.figures) for key in fault.keys)
    return PeriodFigures(year_end(row.year), figures, months, unverified=unverified)


def is_imported(period: PeriodFigures) -> bool:
    """Every figure of a filing knows its place in the file."""
    return not period.sources
