"""When a loan's payments fall due, and how long interest has run by a day."""

from datetime import date
from decimal import Decimal

from analysis.lending.units import ONE_DAY, add_months, fractional_months, months_after_period
from analysis.text import Choice


class DayCount(Choice):
    THIRTY_360 = "30/360", "30/360", "30/360"
    ACTUAL_360 = "act/360", "ACT/360", "ACT/360"


def months_later(first: date, months: int) -> date:
    """Payments that begin on a month's last day stay on the last day."""
    return months_after_period(first, months) if (first + ONE_DAY).day == 1 else add_months(first, months)


def calendar_months(earlier: date, later: date) -> int:
    return (later.year - earlier.year) * 12 + later.month - earlier.month


def months_of_thirty_days(start: date, first_payment: date | None, day: date) -> Decimal:
    """From the start to the day. After a first payment they are counted from it, so later periods are whole."""
    if first_payment is None or day <= first_payment:
        return fractional_months(start, day)
    whole = calendar_months(first_payment, day)
    if months_later(first_payment, whole) > day:
        whole -= 1
    days = (day - months_later(first_payment, whole)).days
    return fractional_months(start, first_payment) + whole + Decimal(days) / 30
