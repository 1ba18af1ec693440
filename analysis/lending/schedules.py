"""Repayment schedules, exact to the haléř. Interest runs on months of 30 days in a year of 360."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.loans import Loan, Repayment
from analysis.lending.units import ZERO, add_months, fractional_months, to_haler

# The principal wanted on a date, given the interest that falls due with it.
PrincipalRule = Callable[[date, Decimal], Decimal]


@dataclass(frozen=True, slots=True)
class Instalment:
    number: int
    due: date
    principal: Decimal
    interest: Decimal
    fee: Decimal
    payment: Decimal
    balance: Decimal


@dataclass(frozen=True, slots=True)
class Schedule:
    """`payment` is the first one after any grace period. `total_fees` and `total_paid` include the upfront fee."""

    instalments: tuple[Instalment, ...]
    payment: Decimal
    total_interest: Decimal
    total_fees: Decimal
    total_paid: Decimal


def schedule_of(loan: Loan) -> Schedule:
    instalments = _instalments(loan)
    interest = sum((one.interest for one in instalments), ZERO)
    fees = to_haler(loan.upfront_fee) + sum(one.fee for one in instalments)
    repaying = (one for one in instalments if one.principal)
    regular = instalments[0] if loan.method is Repayment.BULLET else next(repaying)
    return Schedule(instalments, regular.payment, interest, fees, loan.amount + interest + fees)


def _instalments(loan: Loan) -> tuple[Instalment, ...]:
    regular = [add_months(loan.start, month) for month in range(0, loan.months + 1, loan.frequency.months)][1:]
    planned = [one.due for one in loan.planned] if loan.method is Repayment.MANUAL else []
    wanted = _principal_rule(loan, regular)
    balance, fee, elapsed = to_haler(loan.amount), to_haler(loan.periodic_fee), ZERO
    instalments: list[Instalment] = []
    for number, due in enumerate(sorted({*regular, *planned}), 1):
        months = fractional_months(loan.start, due)
        interest = to_haler(balance * loan.rate * (months - elapsed) / 12)
        # The last payment settles whatever rounding has left.
        principal = balance if due == loan.maturity else to_haler(min(max(wanted(due, interest), ZERO), balance))
        balance, elapsed = balance - principal, months
        instalments.append(Instalment(number, due, principal, interest, fee, principal + interest + fee, balance))
        if not balance:
            break
    return tuple(instalments)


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
