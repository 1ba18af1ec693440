"""Counting in months."""

from calendar import monthrange
from datetime import date, timedelta

LONGEST_PERIOD = 23  # months
DAY = timedelta(days=1)
_MID_MONTH = 15
_DAYS_IN_MONTH = 30.44


def months_before(end: date, months: int) -> date:
    """The last day of the month that many months earlier."""
    year, month = divmod(end.year * 12 + end.month - 1 - months, 12)
    return date(year, month + 1, monthrange(year, month + 1)[1])


def first_day(end: date, months: int) -> date:
    """Of a period that lasts so many months. One that ends early in a month has not had that month yet."""
    return months_before(end, months + (end.day <= _MID_MONTH)) + DAY


def months_since(year_end: date, end: date) -> int:
    return max(calendar_months_apart(year_end, end) - (end.day <= _MID_MONTH), 1)


def calendar_months_apart(earlier: date, later: date) -> int:
    return (later.year - earlier.year) * 12 + later.month - earlier.month


def period_length(start: date, end: date) -> int | None:
    months = max(round(((end - start).days + 1) / _DAYS_IN_MONTH), 1)
    return months if start < end and months <= LONGEST_PERIOD + 1 else None


def is_month_end(day: date) -> bool:
    return (day + DAY).day == 1


def a_year_before(end: date) -> date:
    return months_before(end, 12) if is_month_end(end) else end.replace(year=end.year - 1)
