"""Principal and interest month by month, for the facilities applied for and for all other debt."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate
from math import ceil

import msgspec

from analysis.lending.loans import Loan
from analysis.lending.payment_dates import calendar_months
from analysis.lending.schedules import Schedule, schedule_of
from analysis.lending.units import ZERO, add_months, fractional_months


@dataclass(frozen=True, slots=True)
class ServiceSpan:
    """The months over which debt is tested."""

    start: date
    months: int

    @property
    def horizon(self) -> int:
        """Its months, in whole years."""
        return 12 * ceil(self.months / 12)


# The search for the largest loan makes thousands, and a Struct is made ten times as fast as a dataclass.
class DebtMonth(msgspec.Struct, frozen=True, gc=False):
    """`owed` bears interest during the month; a line counts at its limit, of which `undrawn` is no debt yet."""

    principal: Decimal = ZERO
    interest: Decimal = ZERO
    owed: Decimal = ZERO
    undrawn: Decimal = ZERO

    def service(self, rate_rise: Decimal = ZERO) -> Decimal:
        return self.principal + self.interest + self.owed * rate_rise / 12


@dataclass(frozen=True, slots=True)
class Obligation:
    """Debt known by yearly sums. The `amortising` part is repaid, the `standing` part is rolled over.

    One that is `renewed` costs in every year what it costs in the first.
    """

    yearly_interest: Decimal
    amortising: Decimal = ZERO
    yearly_principal: Decimal = ZERO
    standing: Decimal = ZERO
    maturity: date | None = None
    undrawn: Decimal = ZERO
    renewed: bool = False

    def months(self, start: date, count: int) -> list[DebtMonth]:
        if self.renewed and count > 12:
            return (self.months(start, 12) * ceil(count / 12))[:count]
        # What has already matured falls due at once.
        last = max(ceil(fractional_months(start, self.maturity)), 1) if self.maturity else None
        initial, left = self.amortising + self.standing, self.amortising
        months = []
        for index in range(count):
            owed = left + self.standing
            if index % 12 == 0:
                # The dates of its instalments are unknown, so the year's opening balance bears interest all year.
                interest = self.yearly_interest * (owed / initial if initial else 1) / 12
            principal = left if index + 1 == last else min(self.yearly_principal / 12, left)
            months.append(DebtMonth(principal, interest if owed or not initial else ZERO, owed, self.undrawn))
            left -= principal
        return months


def span_of(facilities: Sequence[Loan]) -> ServiceSpan:
    """From the drawdown of the first facility until all have matured."""
    start = facilities[0].start
    return ServiceSpan(start, max(months_to_maturity(loan, start) for loan in facilities))


def months_to_maturity(loan: Loan, start: date) -> int:
    regular = months_of_regular_dates(loan, start)
    return max(regular.get(loan.maturity, _month_of(start, loan.maturity)), *regular.values()) + 1


def months_of_regular_dates(loan: Loan, start: date) -> dict[date, int]:
    """Counted on from the first, so that months of unequal length never bring thirteen payments into a year."""
    dates = loan.regular_dates()
    first = _month_of(start, dates[0])
    return {due: first + calendar_months(dates[0], due) for due in dates}


def months_of_instalments(loan: Loan, schedule: Schedule, start: date) -> list[int]:
    regular = months_of_regular_dates(loan, start)
    return [regular[one.due] if one.due in regular else _month_of(start, one.due) for one in schedule.instalments]


def _month_of(start: date, day: date) -> int:
    return max(ceil(fractional_months(start, day)) - 1, 0)


def months_of_loan(loan: Loan, span: ServiceSpan | None = None) -> list[DebtMonth]:
    """Over its own life, or over a longer span, in which a line is taken as renewed."""
    return list(_months_of_loan(loan, span or span_of([loan])))


# One appraisal asks for the same loan's months many times over.
@lru_cache(maxsize=64)
def _months_of_loan(loan: Loan, span: ServiceSpan) -> Sequence[DebtMonth]:
    start, count = span.start, span.horizon
    waiting = max(int(fractional_months(start, loan.start)), 0)
    if loan.is_line:
        line = Obligation(loan.amount * loan.yearly_rate, standing=loan.amount, undrawn=loan.amount)
        return [DebtMonth()] * waiting + line.months(loan.start, count - waiting)
    principal, interest, schedule = [ZERO] * count, [ZERO] * count, schedule_of(loan)
    for index, instalment in zip(months_of_instalments(loan, schedule, start), schedule.instalments, strict=True):
        principal[index] += instalment.principal
        interest[index] += instalment.interest
    drawn = (loan.drawn_by(add_months(start, index + 1)) if index >= waiting else ZERO for index in range(count))
    owed = (paid - repaid for paid, repaid in zip(drawn, accumulate(principal[:-1], initial=ZERO), strict=True))
    return list(map(DebtMonth, principal, interest, owed))


def months_of_loans(loans: Iterable[Loan], span: ServiceSpan) -> list[DebtMonth]:
    each = [months_of_loan(loan, span) for loan in loans]
    return each[0] if len(each) == 1 else added([[DebtMonth()] * span.horizon, *each])


def months_of_obligations(obligations: Iterable[Obligation], span: ServiceSpan) -> list[DebtMonth]:
    return added([[DebtMonth()] * span.horizon, *(one.months(span.start, span.horizon) for one in obligations)])


def added(debts: Iterable[Sequence[DebtMonth]]) -> list[DebtMonth]:
    return [total(months) for months in zip(*debts, strict=True)]


def total(months: Sequence[DebtMonth]) -> DebtMonth:
    principal = interest = owed = undrawn = ZERO
    for month in months:
        principal += month.principal
        interest += month.interest
        owed += month.owed
        undrawn += month.undrawn
    return DebtMonth(principal, interest, owed, undrawn)


def twelve_month_sums(months: Sequence[DebtMonth], span: ServiceSpan, rate_rise: Decimal = ZERO) -> list[Decimal]:
    """The service of every run of twelve months within the span, or of its first year if it is shorter."""
    running = list(accumulate((month.service(rate_rise) for month in months[: max(span.months, 12)]), initial=ZERO))
    return [later - earlier for earlier, later in zip(running, running[12:], strict=False)]
