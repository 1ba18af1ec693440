"""Repayment schedules, exact to the haléř."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import takewhile

from analysis.lending.loans import Loan, Repayment
from analysis.lending.units import ZERO, to_haler

# The principal wanted on a date, given the interest that falls due with it.
PrincipalRule = Callable[[date, Decimal], Decimal]


@dataclass(frozen=True, slots=True)
class Instalment:
    """`drawn` is what a loan drawn in stages has paid out since the instalment before."""

    number: int
    due: date
    principal: Decimal
    interest: Decimal
    fee: Decimal
    payment: Decimal
    balance: Decimal
    drawn: Decimal = ZERO


@dataclass(frozen=True, slots=True)
class Schedule:
    """`payment` is the first one after any grace period. `total_fees` and `total_paid` include the upfront fee."""

    instalments: tuple[Instalment, ...]
    payment: Decimal
    total_interest: Decimal
    total_fees: Decimal
    total_paid: Decimal


# One appraisal asks for the same loan's schedule several times.
@lru_cache(maxsize=64)
def schedule_of(loan: Loan) -> Schedule:
    instalments = tuple(_instalments(loan))
    interest = sum((one.interest for one in instalments), ZERO)
    fees = to_haler(loan.upfront_fee) + sum(one.fee for one in instalments)
    repaying = (one for one in instalments if one.principal)
    regular = instalments[0] if loan.method is Repayment.BULLET else next(repaying)
    return Schedule(instalments, regular.payment, interest, fees, loan.amount + interest + fees)


def principal_due_by(loan: Loan, on: date) -> Decimal:
    return sum((one.principal for one in takewhile(lambda one: one.due <= on, _instalments(loan))), ZERO)


def _instalments(loan: Loan) -> Iterator[Instalment]:
    regular, maturity = loan.regular_dates(), loan.maturity
    planned = [one.due for one in loan.planned] if loan.method is Repayment.MANUAL else []
    wanted, fee = _principal_rule(loan, regular), to_haler(loan.periodic_fee)
    balance, since = to_haler(ZERO if loan.drawings else loan.amount), loan.start
    undrawn = list(loan.drawings)
    for number, due in enumerate(sorted({*regular, *planned, maturity}), 1):
        drawn = on_drawings = ZERO
        if undrawn:
            drawings, undrawn = [one for one in undrawn if one.on <= due], [one for one in undrawn if one.on > due]
            on_drawings = sum((loan.interest(one.amount, one.on, due) for one in drawings), ZERO)
            drawn = sum((one.amount for one in drawings), ZERO)
        interest = to_haler(loan.interest(balance, since, due) + on_drawings)
        balance += drawn
        # The last payment settles whatever rounding has left.
        principal = balance if due == maturity else to_haler(min(max(wanted(due, interest), ZERO), balance))
        balance, since = balance - principal, due
        payment = principal + interest + fee
        yield Instalment(number, due, principal, interest, fee, payment, balance, drawn)
        if not balance and not undrawn:
            break


def _principal_rule(loan: Loan, regular: list[date]) -> PrincipalRule:
    repaying = regular[loan.grace_months // loan.frequency.months :]
    if loan.method in (Repayment.ANNUITY, Repayment.PROGRESSIVE):
        payments = dict(zip(repaying, map(to_haler, loan.level_payments()), strict=True))
        return lambda due, interest: payments.get(due, interest) - interest
    principals = {}
    if loan.method is Repayment.CONSTANT_PRINCIPAL:
        principals = dict.fromkeys(repaying, to_haler(Decimal(loan.amount) / len(repaying)))
    elif loan.method is Repayment.MANUAL:
        principals = {one.due: one.principal for one in loan.planned}
    return lambda due, _interest: principals.get(due, ZERO)
