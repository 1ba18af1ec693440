"""Cash flow year by year over the request's life, from sustainable EBITDA.

A term loan is spent as it is drawn. Lines stay drawn as they are, and cost interest on their limits.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from math import ceil

from analysis.lending.accounts import Amounts
from analysis.lending.cover import times_covered
from analysis.lending.loans import Loan, Repayment
from analysis.lending.plans import Assumptions, YearAssumptions
from analysis.lending.position import DebtPosition
from analysis.lending.schedules import schedule_of
from analysis.lending.service import months_to_maturity, total
from analysis.lending.units import ONE_DAY, ZERO, add_months, crowns, fractional_months, in_year
from analysis.stored import amended, unvalidated
from analysis.text import Text, day


@dataclass(frozen=True, slots=True)
class ProjectedYear:
    """In whole crowns. `cash_flow` is left for debt service; `interest` includes the new loan's fees."""

    number: int
    end: date
    sales: Decimal
    ebitda: Decimal
    tax: Decimal
    working_capital_change: Decimal
    investment: Decimal
    dividends: Decimal
    cash_flow: Decimal
    interest: Decimal
    principal: Decimal
    cover: float | None
    cash: Decimal
    debt: Decimal
    fees: Decimal = ZERO

    @property
    def cash_cover(self) -> float | None:
        """`cover` is before tax and investment; this is after them."""
        return times_covered(self.cash_flow, self.interest + self.principal)


@dataclass(frozen=True, slots=True)
class Projection:
    assumptions: Assumptions
    years: tuple[ProjectedYear, ...] = ()
    reason: Text | None = None


@dataclass(frozen=True, slots=True)
class MaturityTest:
    """`cash` is what the projection has gathered by the day a bullet falls due."""

    due: date
    principal: Decimal
    cash: Decimal | None
    repayable: bool | None
    message: Text


@dataclass(frozen=True, slots=True)
class Trading:
    """What a year earns and invests, before tax and debt."""

    sales: Decimal
    ebitda: Decimal
    investment: Decimal
    payout_share: Decimal


def project(position: DebtPosition, stated: Assumptions) -> Projection:
    assumptions, amounts = _completed(stated, position), position.amounts
    if position.unknown or position.ebitda is None:
        return Projection(assumptions, reason=position.unknown)
    if amounts.sales is None or amounts.depreciation is None:
        return Projection(assumptions, reason=_NO_BASE)
    grows = assumptions.sales_growth or any(year.sales_growth for year in assumptions.by_year)
    if grows and assumptions.working_capital_share is None:
        return Projection(assumptions, reason=_NO_WORKING_CAPITAL)
    return Projection(assumptions, years_of(position, assumptions, trading_of(position, assumptions)))


def trading_of(position: DebtPosition, assumed: Assumptions) -> list[Trading]:
    """For a position that can be projected, on the assumptions that `project` has completed."""
    level, years = Decimal(1), []
    for number in range(1, position.span.horizon // 12 + 1):
        own = assumed.of_year(number) or unvalidated(YearAssumptions, number=number)
        level *= 1 + _stated(own.sales_growth, assumed.sales_growth)
        sales = _whole((position.amounts.sales or ZERO) * level)
        gain = sales * _stated(own.margin_change, assumed.margin_change)
        ebitda = (position.ebitda or ZERO) * level + gain + _stated(own.added_ebitda, ZERO)
        investment = _stated(own.investment, assumed.yearly_investment or ZERO)
        years.append(Trading(sales, ebitda, investment, _stated(own.payout_share, assumed.payout_share)))
    return years


def _stated(of_year: Decimal | None, usual: Decimal) -> Decimal:
    return usual if of_year is None else of_year


def years_of(
    position: DebtPosition,
    assumed: Assumptions,
    trading: Sequence[Trading],
    *,
    rate_rise: Decimal = ZERO,
    ties_up_capital: bool = True,
) -> tuple[ProjectedYear, ...]:
    amounts, fees, years = position.amounts, _fees(position), []
    cash, earlier_sales = _whole(amounts.available_cash or ZERO), _whole(amounts.sales or ZERO)
    capital_share = (assumed.working_capital_share or ZERO) if ties_up_capital else ZERO
    for number, year in enumerate(trading, 1):
        months = position.all_debt[12 * number - 12 : 12 * number]
        debt, end = total(months), add_months(position.span.start, 12 * number)
        service, charged = debt.service(rate_rise), sum((fee for paid_in, fee in fees if paid_in == number), ZERO)
        interest, principal = _whole(service - debt.principal + charged), _whole(debt.principal)
        sales, ebitda, investment = _whole(year.sales), _whole(year.ebitda), _whole(year.investment)
        profit = max(ebitda - position.commitments.leases_in_costs - (amounts.depreciation or ZERO) - interest, ZERO)
        tax = _whole(profit * assumed.tax_rate)
        dividends = _whole((profit - tax) * year.payout_share)
        tied_up = _whole((sales - earlier_sales) * capital_share)
        cash_flow = ebitda - tax - tied_up - investment - dividends
        cash, earlier_sales = cash + cash_flow - interest - principal, sales
        years.append(
            ProjectedYear(
                number=number,
                end=end,
                sales=sales,
                ebitda=ebitda,
                tax=tax,
                working_capital_change=tied_up,
                investment=investment,
                dividends=dividends,
                cash_flow=cash_flow,
                interest=interest,
                principal=principal,
                fees=_whole(charged),
                cover=times_covered(ebitda, _whole(service)),
                cash=cash,
                debt=_whole(months[-1].owed - months[-1].undrawn - months[-1].principal + _unscheduled(position)),
            )
        )
    return tuple(years)


def _unscheduled(position: DebtPosition) -> Decimal:
    """Debt that stays as it is: what has no known instalments, such as leases from the notes, and new lines drawn."""
    scheduled = position.existing[0].owed - position.existing[0].undrawn
    return max((position.commitments.owed or ZERO) - scheduled, ZERO) + _lines_refinancing(position)


def _lines_refinancing(position: DebtPosition) -> Decimal:
    """New lines are drawn only for the refinanced debt that the term loans do not repay."""
    return max(position.refinanced - (position.requested - position.requested_lines), ZERO)


def maturity_test(position: DebtPosition, projection: Projection) -> MaturityTest | None:
    """Of the first bullet that cash does not gather for, or else of the last. Those of one month count as one."""
    bullets: dict[int, list[Loan]] = {}
    for loan in position.facilities:
        if not loan.is_line and loan.method is Repayment.BULLET:
            bullets.setdefault(months_to_maturity(loan, position.span.start), []).append(loan)
    tests = [_bullet_test(bullets[months], months, position, projection) for months in sorted(bullets)]
    return next((test for test in tests if not test.repayable), tests[-1]) if tests else None


def _bullet_test(loans: Sequence[Loan], months: int, position: DebtPosition, projection: Projection) -> MaturityTest:
    due, principal = max(loan.maturity for loan in loans), sum((loan.amount for loan in loans), ZERO)
    if not projection.years:
        return MaturityTest(due, principal, None, None, projection.reason or _NO_BASE)
    # The projected year may run past maturity: its later months are taken back out.
    year = projection.years[(months - 1) // 12]
    after = position.all_debt[months : 12 * year.number]
    cash = _whole(year.cash + principal - year.cash_flow * len(after) / 12 + total(after).service())
    repayable = cash >= principal
    message = (_REPAYABLE if repayable else _NOT_REPAYABLE).format(
        due=day(due), cash=crowns(cash), principal=crowns(principal)
    )
    return MaturityTest(due, principal, cash, repayable, message)


def projection_warnings(projection: Projection, ruled: Container[str] = ()) -> list[Text]:
    """Without those that one of the `ruled` keys of the policy gives."""
    short = next((year for year in projection.years if year.cover is not None and year.cover < 1), None)
    dry = next((year for year in projection.years if year.cash < 0), None)
    found = (("cover_minimum", _COVER_SHORT, short), ("projected_cash", _CASH_RUNS_OUT, dry))
    return [message.format(when=in_year(year.number)) for key, message, year in found if year and key not in ruled]


def projection_notes(position: DebtPosition, projection: Projection) -> list[Text]:
    """Why the projection may look worse than the cover above it."""
    notes = []
    tight = (year for year in projection.years if (year.cover or 0) >= 1 > (year.cash_cover or 0))
    if year := next(tight, None):
        due = year.interest + year.principal
        wording = _FROM_CASH if year.cash >= 0 else _FROM_NOWHERE
        notes.append(
            _AFTER_INVESTMENT.format(
                when=in_year(year.number), left=crowns(year.cash_flow), due=crowns(due), rest=wording
            )
        )
    if projection.years and (undrawn := position.all_debt[-1].undrawn - _lines_refinancing(position)) > 0:
        notes.append(_UNDRAWN.format(amount=crowns(undrawn)))
    return notes


def _completed(stated: Assumptions, position: DebtPosition) -> Assumptions:
    completed = amended(stated, variable_cost_share=position.variable_cost_share)
    if stated.working_capital_share is None:
        completed = amended(completed, working_capital_share=_working_capital_share(position.amounts))
    if stated.yearly_investment is None and position.amounts.depreciation is not None:
        # Development that was taken off EBITDA is investment that has been paid for already.
        upkeep = position.amounts.depreciation - (position.amounts.capitalised_development or ZERO)
        completed = amended(completed, yearly_investment=_whole(max(upkeep, ZERO)))
    return completed


def _working_capital_share(amounts: Amounts) -> Decimal | None:
    """Inventories and receivables, less the short-term liabilities that bear no interest, over sales."""
    if amounts.inventories is None or amounts.receivables is None or amounts.short_term_liabilities is None:
        return None
    if amounts.financial_debt is None or amounts.long_term_debt is None or not amounts.sales:
        return None
    payables = amounts.short_term_liabilities - (amounts.financial_debt - amounts.long_term_debt)
    share = round((amounts.inventories + amounts.receivables - payables) / amounts.sales, 4)
    return share if abs(share) <= 5 else None


def _fees(position: DebtPosition) -> list[tuple[int, Decimal]]:
    """Each with the number of the year in which it is paid."""
    start, last = position.span.start, position.span.horizon // 12
    fees = [(loan.start + ONE_DAY, loan.upfront_fee) for loan in position.facilities]
    charging = (loan for loan in position.facilities if loan.periodic_fee)
    fees += [(one.due, one.fee) for loan in charging for one in schedule_of(loan).instalments]
    return [(min(max(ceil(fractional_months(start, due) / 12), 1), last), fee) for due, fee in fees]


def _whole(amount: Decimal) -> Decimal:
    return Decimal(round(amount))


_NO_BASE = Text(
    "A projection needs sales and depreciation, and the statements do not show both.",
    "Projekce vyžaduje tržby a odpisy, výkazy však neuvádějí obojí.",
)
_NO_WORKING_CAPITAL = Text(
    "To project a change in sales, enter the working capital that they tie up.",
    "Pro projekci změny tržeb zadejte pracovní kapitál, který tržby vážou.",
)
_REPAYABLE = Text(
    "By {due} the projection gathers {cash}, enough to repay {principal}.",
    "Do {due} společnost podle projekce nashromáždí {cash}, což na splacení {principal} stačí.",
)
_NOT_REPAYABLE = Text(
    "By {due} the projection gathers {cash}, not enough to repay {principal} without refinancing.",
    "Do {due} společnost podle projekce nashromáždí {cash}, což na splacení {principal} bez refinancování nestačí.",
)
_AFTER_INVESTMENT = Text(
    "Cover is before tax and investment. After them, the projection leaves {left} {when} against {due} due; {rest}.",
    "Krytí se počítá před daní a investicemi. Po nich zbývá {when} projekce {left} na splátky {due}; {rest}.",
)
_FROM_CASH = Text("the rest is paid from the cash held", "zbytek se hradí z peněžní zásoby")
_FROM_NOWHERE = Text(
    "the company would have to invest less or borrow the rest", "společnost by musela méně investovat, nebo si půjčit"
)
_UNDRAWN = Text(
    "Undrawn lines of {amount} bear interest in the cover and the projection, but are neither debt nor cash in it.",
    "Nečerpané rámce {amount} se v krytí i v projekci úročí, v projekci však nejsou ani dluhem, ani penězi.",
)
_COVER_SHORT = Text("In the projection, cover is under 1 {when}.", "V projekci je krytí {when} nižší než 1.")
_CASH_RUNS_OUT = Text(
    "In the projection, cash runs out {when} after tax and investment.",
    "V projekci dojdou po daních a investicích peněžní prostředky {when}.",
)
