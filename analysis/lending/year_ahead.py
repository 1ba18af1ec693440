"""The debt service of the year after later statements, which already hold the granted loan."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from analysis.lending.accounts import Amounts
from analysis.lending.commitments import average_rate_in, obligation_of
from analysis.lending.estimates import estimate_principal
from analysis.lending.existing import DebtKind
from analysis.lending.request import LoanRequest
from analysis.lending.service import DebtMonth, months_of_loan, total
from analysis.lending.units import ZERO, fractional_months

SIGNED_YEARS = 5


@dataclass(frozen=True, slots=True)
class YearAhead:
    """The granted loan by its schedule, leases as entered at approval, and other debt estimated from the statements."""

    likely: Decimal
    least: Decimal
    leases_in_costs: Decimal


@dataclass(frozen=True, slots=True)
class _Known:
    """`owed` is the granted loan on the statements' day, and `owed_later` a year on."""

    service: Decimal
    leases_in_costs: Decimal
    past_interest: Decimal
    owed: Decimal
    owed_later: Decimal


def service_by_fifths(amounts: Amounts, request: LoanRequest, end: date) -> YearAhead | None:
    """The definition of the covenant on filed EBITDA: other long-term debt repays a fifth a year. Contracts name it."""
    is_itemised = amounts.long_term_debt is not None
    long_term = amounts.long_term_debt if is_itemised else amounts.long_term_liabilities
    if amounts.interest_expense is None or long_term is None:
        return None
    known = _known(amounts, request, end)
    certain = known.service + _less(amounts.interest_expense, known.past_interest)
    principal = _less(long_term, ZERO if request.loan.is_line else known.owed_later) / SIGNED_YEARS
    return YearAhead(certain + principal, certain + (principal if is_itemised else 0), known.leases_in_costs)


def estimated_service(amounts: Amounts, request: LoanRequest, end: date) -> YearAhead | None:
    """Other debt is estimated as in an appraisal."""
    if amounts.interest_expense is None or amounts.borrowings is None:
        return None
    known = _known(amounts, request, end)
    stated = amounts.principal_due and _less(amounts.principal_due, known.owed - known.owed_later)
    estimate = estimate_principal(_without_own_loan(amounts, request, known, end), stated)
    certain = known.service + _less(amounts.interest_expense, known.past_interest)
    return YearAhead(certain + estimate.yearly, certain + estimate.at_best, known.leases_in_costs)


def _without_own_loan(amounts: Amounts, request: LoanRequest, known: _Known, end: date) -> Amounts:
    borrowed, is_line = amounts.borrowings or ZERO, request.loan.is_line
    if amounts.financial_debt is None or amounts.long_term_debt is None:
        return replace(amounts, borrowings=borrowed if is_line else _less(borrowed, known.owed))
    # Some companies show next year's instalments as short-term, and others leave the whole loan long-term.
    short = _less(amounts.financial_debt, amounts.long_term_debt)
    own_short = min(short, known.owed if is_line else known.owed - known.owed_later)
    own_long = ZERO if is_line else min(known.owed - own_short, amounts.long_term_debt)
    was_owed = not is_line and _months_drawn(request, end) >= 12
    earlier = amounts.earlier_long_term_debt
    return replace(
        amounts,
        borrowings=_less(borrowed, own_short + own_long),
        financial_debt=amounts.financial_debt - own_short - own_long,
        long_term_debt=amounts.long_term_debt - own_long,
        earlier_long_term_debt=_less(earlier, known.owed) if earlier and was_owed else earlier,
    )


def _known(amounts: Amounts, request: LoanRequest, end: date) -> _Known:
    loan, elapsed = request.loan, _months_drawn(request, end)
    months = months_of_loan(loan) + [DebtMonth()] * (elapsed + 13)
    past, ahead = total(months[max(elapsed - 12, 0) : elapsed]), total(months[elapsed : elapsed + 12])
    lease_service = in_costs = ZERO
    for debt in request.existing or ():
        if debt.kind != DebtKind.LEASE:
            continue
        lease = obligation_of(debt, average_rate_in(amounts))
        if debt.in_costs:
            in_costs += lease.yearly_interest + min(lease.yearly_principal, lease.amortising)
        if not debt.refinanced:
            lease_service += total(lease.months(loan.start, elapsed + 12)[elapsed:]).service()
    owed, owed_later = (months[elapsed + later].owed if loan.start <= end else ZERO for later in (0, 12))
    return _Known(ahead.service() + lease_service, min(in_costs, lease_service), past.interest, owed, owed_later)


def _months_drawn(request: LoanRequest, end: date) -> int:
    return max(int(fractional_months(request.loan.start, end)), 0)


def _less(amount: Decimal, part: Decimal) -> Decimal:
    return max(amount - part, ZERO)
