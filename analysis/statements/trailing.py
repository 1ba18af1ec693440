"""The twelve months to an interim: the last year, plus this year to date, less the same months of that year."""

from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal

from analysis.statements.company import CompanyStatements, PeriodFigures
from analysis.statements.lines import CATALOGUE, Statement
from analysis.statements.periods import calendar_months_apart
from analysis.text import Text, day

NO_INCOME = Text("The interim has no income statement.", "Mezitímní výkazy neobsahují výkaz zisku a ztráty.")
NO_YEAR = Text(
    "There is no income statement for the twelve months to {end}.", "Chybí výkaz zisku a ztráty za 12 měsíců do {end}."
)
NO_SAME_MONTHS = Text(
    "There is no income statement for the same months of the year before.",
    "Chybí výkaz zisku a ztráty za stejné měsíce předchozího roku.",
)
_MOST_DAYS_APART = 7
_BALANCES = (Statement.ASSETS, Statement.LIABILITIES)
_NOT_FLOWS = ("cf_opening_cash", "cf_closing_cash")


@dataclass(frozen=True, slots=True)
class TrailingYear:
    interim: PeriodFigures
    last_year: PeriodFigures | None  # ends the day before the interim starts
    same_months: PeriodFigures | None  # of the year before
    period: PeriodFigures | None  # twelve months of income, with the interim's balance sheet
    reason: Text | None = None  # why `period` is None


def trailing_year(statements: CompanyStatements, interim: PeriodFigures | None = None) -> TrailingYear | None:
    """For an interim, by default the latest after the last closed year. None where there is no such interim.

    Nothing is scaled up or spread over the months: in a seasonal business that would look right and be wrong.
    """
    interim = interim or statements.latest_interim
    if interim is None:
        return None
    year_end = interim.start - timedelta(days=1)
    others = [
        period
        for period in (*statements.periods, *statements.comparative_years, *statements.interims)
        if period.currency == interim.currency
    ]
    years = [period for period in others if period.end == year_end]
    last_year = max(years, key=lambda period: period.has(Statement.INCOME), default=None)
    same_months = next((period for period in others if _is_a_year_before(period, interim)), None)
    found = TrailingYear(interim, last_year, same_months, None)
    if not interim.has(Statement.INCOME):
        return replace(found, reason=NO_INCOME)
    if interim.months == 12:
        return replace(found, period=interim)
    if last_year is None or last_year.months != 12 or not last_year.has(Statement.INCOME):
        return replace(found, reason=NO_YEAR.format(end=day(year_end)))
    if same_months is None:
        return replace(found, reason=NO_SAME_MONTHS)
    return replace(found, period=_rolled(interim, last_year, same_months))


def _is_a_year_before(period: PeriodFigures, interim: PeriodFigures) -> bool:
    return (
        calendar_months_apart(period.start, interim.start) == 12
        and abs((interim.end - period.end).days - 365) <= _MOST_DAYS_APART
        and period.has(Statement.INCOME)
    )


def _rolled(interim: PeriodFigures, last_year: PeriodFigures, same_months: PeriodFigures) -> PeriodFigures:
    def flow(key: str) -> Decimal | None:
        now, year, before = (period.figures[key] for period in (interim, last_year, same_months))
        return None if now is None or year is None or before is None or key in _NOT_FLOWS else year + now - before

    flows = {key: flow(key) for key, line in CATALOGUE.items() if line.statement not in _BALANCES}
    return replace(
        interim,
        figures={**interim.figures, **flows},
        months=12,
        stated_start=same_months.end + timedelta(days=1),
        unverified=interim.unverified | ((last_year.unverified | same_months.unverified) & flows.keys()),
        sources={},
        restatements=(),
    )
