"""The debt service of the year after later statements, which already hold the granted facilities."""

from dataclasses import astuple, dataclass, replace
from datetime import date
from decimal import Decimal

from analysis.lending.accounts import Amounts
from analysis.lending.commitments import average_rate_in, obligation_of
from analysis.lending.estimates import estimate_principal
from analysis.lending.existing import DebtKind
from analysis.lending.loans import Loan
from analysis.lending.request import LoanRequest
from analysis.lending.service import months_of_loan, months_of_regular_dates, total
from analysis.lending.units import ZERO, add_months, fractional_months

SIGNED_YEARS = 5


@dataclass(frozen=True, slots=True)
class YearAhead:
    """What was granted by its schedules, leases as entered at approval, and other debt by the estimate."""

    likely: Decimal
    least: Decimal
    leases_in_costs: Decimal


@dataclass(frozen=True, slots=True)
class _Known:
    """Of the term loans, `owed` stands on the statements' day, `due` is repaid of it within a year, and `owed_before`
    was drawn a year earlier already. `lines` are the limits that are open."""

    service: Decimal = ZERO
    leases_in_costs: Decimal = ZERO
    past_interest: Decimal = ZERO
    owed: Decimal = ZERO
    due: Decimal = ZERO
    owed_before: Decimal = ZERO
    lines: Decimal = ZERO


def service_by_fifths(amounts: Amounts, request: LoanRequest, end: date) -> YearAhead | None:
    """The definition of the covenant on filed EBITDA: other long-term debt repays a fifth a year. Contracts name it."""
    is_itemised = amounts.long_term_debt is not None
    long_term = amounts.long_term_debt if is_itemised else amounts.long_term_liabilities
    if amounts.interest_expense is None or long_term is None:
        return None
    known = _known(amounts, request, end)
    certain = known.service + _less(amounts.interest_expense, known.past_interest)
    principal = _less(long_term, known.owed - known.due) / SIGNED_YEARS
    return YearAhead(certain + principal, certain + (principal if is_itemised else 0), known.leases_in_costs)


def estimated_service(amounts: Amounts, request: LoanRequest, end: date) -> YearAhead | None:
    """Other debt is estimated as in an appraisal."""
    if amounts.interest_expense is None or amounts.borrowings is None:
        return None
    known = _known(amounts, request, end)
    stated = amounts.principal_due and _less(amounts.principal_due, known.due)
    estimate = estimate_principal(_without_own_loans(amounts, known), stated)
    certain = known.service + _less(amounts.interest_expense, known.past_interest)
    return YearAhead(certain + estimate.yearly, certain + estimate.at_best, known.leases_in_costs)


def _without_own_loans(amounts: Amounts, known: _Known) -> Amounts:
    borrowed = amounts.borrowings or ZERO
    if amounts.financial_debt is None or amounts.long_term_debt is None:
        return replace(amounts, borrowings=_less(borrowed, known.owed))
    # Some companies show next year's instalments as short-term, and others leave the whole loan long-term.
    short = _less(amounts.financial_debt, amounts.long_term_debt)
    own_short = min(short, known.due + known.lines)
    own_long = min(known.owed - min(short, known.due), amounts.long_term_debt)
    earlier = amounts.earlier_long_term_debt
    return replace(
        amounts,
        borrowings=_less(borrowed, own_short + own_long),
        financial_debt=amounts.financial_debt - own_short - own_long,
        long_term_debt=amounts.long_term_debt - own_long,
        earlier_long_term_debt=earlier and _less(earlier, known.owed_before),
    )


def _known(amounts: Amounts, request: LoanRequest, end: date) -> _Known:
    parts = [_leases(amounts, request, end), *(_facility(loan, request.start, end) for loan in request.facilities)]
    return _Known(*(sum(column, ZERO) for column in zip(*map(astuple, parts), strict=True)))


def _facility(loan: Loan, first_drawdown: date, end: date) -> _Known:
    months = months_of_loan(loan)
    if loan.start > end:
        waiting = _months_between(max(first_drawdown, end), loan.start)
        return _Known(total(months[: max(12 - waiting, 0)]).service())
    paid = (month + 1 for due, month in months_of_regular_dates(loan, loan.start).items() if due <= end)
    elapsed = max(_months_between(loan.start, end), max(paid, default=0))
    past, ahead = total(months[max(elapsed - 12, 0) : elapsed]), total(months[elapsed : elapsed + 12])
    known = _Known(ahead.service(), past_interest=past.interest)
    if loan.is_line:
        return replace(known, lines=loan.amount if elapsed < len(months) else ZERO)
    owed = loan.drawn_by(end) - total(months[:elapsed]).principal
    before = min(owed, loan.drawn_by(add_months(end, -12)))
    return replace(known, owed=owed, due=min(ahead.principal, owed), owed_before=before)


def _leases(amounts: Amounts, request: LoanRequest, end: date) -> _Known:
    service, in_costs, elapsed = ZERO, ZERO, _months_between(request.start, end)
    for debt in request.existing or ():
        if debt.kind != DebtKind.LEASE:
            continue
        lease = obligation_of(debt, average_rate_in(amounts))
        if debt.in_costs:
            in_costs += lease.yearly_interest + min(lease.yearly_principal, lease.amortising)
        if not debt.refinanced:
            service += total(lease.months(request.start, elapsed + 12)[elapsed:]).service()
    return _Known(service, min(in_costs, service))


def _months_between(start: date, end: date) -> int:
    return max(int(fractional_months(start, end)), 0)


def _less(amount: Decimal, part: Decimal) -> Decimal:
    return max(amount - part, ZERO)
