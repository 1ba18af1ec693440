"""The dates and lengths of periods where a filing does not state them."""

from calendar import monthrange
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from analysis.statements.filing import THOUSANDS, Filing, FilingColumn, Period

LONGEST_PERIOD = 23  # months


def months_before(end: date, months: int) -> date:
    """The last day of the month that many months earlier."""
    year, month = divmod(end.year * 12 + end.month - 1 - months, 12)
    return date(year, month + 1, monthrange(year, month + 1)[1])


def first_day(end: date, months: int) -> date:
    """Of a period that lasts so many months. One that ends early in a month has not had that month yet."""
    return months_before(end, months + (end.day <= 15)) + timedelta(days=1)


def calendar_months_apart(earlier: date, later: date) -> int:
    return (later.year - earlier.year) * 12 + later.month - earlier.month


def dated_periods(filing: Filing, others: Sequence[Filing] = ()) -> tuple[Period, ...]:
    """Date a comparative from the period that follows it, and measure that period from its comparative."""
    periods = list(filing.periods)
    dated = [(period.end, index) for index, period in enumerate(periods) if period.end and not period.comparative]
    if not dated:
        return filing.periods
    end, current = min(dated)
    months = periods[current].months
    for index, period in enumerate(periods):
        if not period.comparative:
            continue
        before = period.end or _end_in_other_filings(filing, index, end, others) or months_before(end, months or 12)
        if before.day == 1:  # an opening balance
            before -= timedelta(days=1)
        periods[index] = replace(period, end=before)
        if months is None and 0 < calendar_months_apart(before, end) <= LONGEST_PERIOD:
            months = calendar_months_apart(before, end)
        end = before
    periods[current] = replace(periods[current], months=months)
    return tuple(periods)


def _end_in_other_filings(filing: Filing, comparative: int, following: date, others: Sequence[Filing]) -> date | None:
    """An earlier report with the same total tells when the comparative period ended."""
    totals = _totals(filing, comparative)
    ends = [
        period.end
        for other in others
        for index, period in enumerate(other.periods)
        if period.end
        and not period.comparative
        and 0 < calendar_months_apart(period.end, following) <= LONGEST_PERIOD
        and totals & _totals(other, index)
    ]
    return max(ends, default=None)


def _totals(filing: Filing, period: int) -> set[tuple[str, Decimal]]:
    return {
        (row.line, cell.value * (filing.unit or THOUSANDS))
        for row in filing.rows
        if row.line in ("total_assets", "net_profit") and (cell := row.cells.get(FilingColumn(period))) and cell.value
    }
