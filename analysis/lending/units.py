"""Crowns, months, and how a figure is written."""

from calendar import monthrange
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

from analysis.text import Choice, Text, counted, number, percent

ZERO = Decimal(0)
HALER = Decimal("0.01")
ONE_DAY = timedelta(days=1)
UNKNOWN = Text("unknown", "nezjištěno")


def to_haler(amount: Decimal) -> Decimal:
    return Decimal(amount).quantize(HALER, ROUND_HALF_UP)


def crowns(amount: Decimal | float) -> Text:
    return Text("CZK\u00a0{n}", "{n}\u00a0Kč").format(n=number(amount))


def in_year(number: int) -> Text:
    """Czech says "ve" before the ordinals that begin with two consonants, from "druhém" on."""
    preposition = "ve" if number in (2, 3, 4, 12, 13, 14) or 20 <= number < 50 else "v"
    return Text(f"in year {number}", f"{preposition} {number}. roce")


# The search for the largest loan asks for the same due dates many times over.
@lru_cache(maxsize=8192)
def add_months(start: date, months: int) -> date:
    """The same day of a later month, or the last day of a shorter one."""
    years, month = divmod(start.month - 1 + months, 12)
    year = start.year + years
    return date(year, month + 1, min(start.day, monthrange(year, month + 1)[1]))


def months_after_period(end: date, months: int) -> date:
    """Counted from the next day, so that six months after 30 June is 31 December, not the 30th."""
    return add_months(end + ONE_DAY, months) - ONE_DAY


@lru_cache(maxsize=8192)
def fractional_months(start: date, end: date) -> Decimal:
    """Whole months, and the days left over as thirtieths."""
    whole = (end.year - start.year) * 12 + end.month - start.month
    if add_months(start, whole) > end:
        whole -= 1
    return whole + Decimal((end - add_months(start, whole)).days) / 30


class LendingUnit(Choice):
    TIMES = "times", "times", "krát"
    SHARE = "share", "%", "%"
    GRADE = "grade", "grade", "známka"
    DAYS = "days", "days", "dny"
    MONTHS = "months", "months", "měsíce"
    YEARS = "years", "years", "roky"
    CROWNS = "crowns", "CZK", "Kč"
    COUNT = "count", "count", "počet"

    def show(self, value: Decimal | float | None, extra_decimals: int = 0) -> Text:
        if value is None:
            return UNKNOWN
        if self is LendingUnit.CROWNS:
            return crowns(value)
        if self is LendingUnit.COUNT:
            return number(value)
        if self is LendingUnit.SHARE:
            return percent(value, 1 + extra_decimals)
        if self not in _NOUNS:
            return number(value, 2 + extra_decimals)
        en, cs, cs_fraction = _NOUNS[self]
        if value == int(value):
            return counted(int(value), en, cs)
        return Text(f"{{n}} {en[1]}", f"{{n}} {cs_fraction}").format(n=number(value, 1 + extra_decimals))

    def show_against(self, value: Decimal | float | None, limit: Decimal) -> Text:
        """With more decimals where rounding would make the figure look equal to a limit that it misses."""
        for extra in range(4):
            if value is None or self._digits(value, extra) != self._digits(limit, extra):
                return self.show(value, extra)
        return self.show(value)

    def _digits(self, value: Decimal | float, extra_decimals: int) -> Text:
        return number(value, 1 + extra_decimals) if self in _NOUNS else self.show(value, extra_decimals)


_NOUNS = {
    LendingUnit.DAYS: (("day", "days"), ("den", "dny", "dní"), "dne"),
    LendingUnit.MONTHS: (("month", "months"), ("měsíc", "měsíce", "měsíců"), "měsíce"),
    LendingUnit.YEARS: (("year", "years"), ("rok", "roky", "let"), "roku"),
}
