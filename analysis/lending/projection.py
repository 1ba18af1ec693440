"""Cash flow year by year over the loan's life. The loan is taken as drawn and spent on the first day."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.accounts import Amounts
from analysis.lending.cover import times_covered
from analysis.lending.loans import Repayment
from analysis.lending.position import DebtPosition
from analysis.lending.request import Assumptions
from analysis.lending.schedules import Schedule
from analysis.lending.service import total
from analysis.lending.units import ZERO, add_months, crowns
from analysis.stored import amended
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
class _Base:
    sales: Decimal
    ebitda: Decimal
    depreciation: Decimal
    cash: Decimal


def project(position: DebtPosition, schedule: Schedule, stated: Assumptions) -> Projection:
    assumptions, amounts = _completed(stated, position), position.amounts
    if position.unknown or position.ebitda is None:
        return Projection(assumptions, reason=position.unknown)
    if amounts.sales is None or amounts.depreciation is None or amounts.cash is None:
        return Projection(assumptions, reason=_NO_BASE)
    if assumptions.sales_growth and assumptions.working_capital_share is None:
        return Projection(assumptions, reason=_NO_WORKING_CAPITAL)
    base = _Base(amounts.sales, position.ebitda, amounts.depreciation, amounts.cash)
    years: list[ProjectedYear] = []
    for number in range(1, len(position.all_debt) // 12 + 1):
        opening_cash = years[-1].cash if years else _whole(base.cash)
        years.append(_year(number, opening_cash, base, position, schedule, assumptions))
    return Projection(assumptions, tuple(years))


def _year(
    number: int, opening_cash: Decimal, base: _Base, position: DebtPosition, schedule: Schedule, assumed: Assumptions
) -> ProjectedYear:
    months = position.all_debt[12 * number - 12 : 12 * number]
    debt, end = total(months), add_months(position.loan.start, 12 * number)
    interest, principal = _whole(debt.interest + _fees(position, schedule, number)), _whole(debt.principal)
    level = (1 + assumed.sales_growth) ** number
    earlier_level = (1 + assumed.sales_growth) ** (number - 1) if number > 1 else 1
    sales = _whole(base.sales * level)
    ebitda = _whole(base.ebitda * level + sales * assumed.margin_change)
    profit = max(ebitda - position.commitments.leases_in_costs - base.depreciation - interest, ZERO)
    tax = _whole(profit * assumed.tax_rate)
    dividends = _whole((profit - tax) * assumed.payout_share)
    tied_up = _whole(base.sales * (level - earlier_level) * (assumed.working_capital_share or ZERO))
    investment = _whole(assumed.yearly_investment or ZERO)
    cash_flow = ebitda - tax - tied_up - investment - dividends
    return ProjectedYear(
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
        cover=times_covered(ebitda, _whole(debt.service())),
        cash=opening_cash + cash_flow - interest - principal,
        debt=_whole(months[-1].owed - months[-1].principal),
    )


def maturity_test(position: DebtPosition, projection: Projection) -> MaturityTest | None:
    loan = position.loan
    if loan.is_line or loan.method is not Repayment.BULLET:
        return None
    if not projection.years:
        return MaturityTest(loan.maturity, loan.amount, None, None, projection.reason or _NO_BASE)
    # The last projected year may run past maturity: its later months are taken back out.
    last, after = projection.years[-1], position.all_debt[loan.months :]
    cash = _whole(last.cash + loan.amount - last.cash_flow * len(after) / 12 + total(after).service())
    repayable = cash >= loan.amount
    message = (_REPAYABLE if repayable else _NOT_REPAYABLE).format(
        due=day(loan.maturity), cash=crowns(cash), principal=crowns(loan.amount)
    )
    return MaturityTest(loan.maturity, loan.amount, cash, repayable, message)


def projection_warnings(projection: Projection) -> list[Text]:
    short = next((year for year in projection.years if year.cover is not None and year.cover < 1), None)
    dry = next((year for year in projection.years if year.cash < 0), None)
    found = ((_COVER_SHORT, short), (_CASH_RUNS_OUT, dry))
    return [message.format(number=year.number) for message, year in found if year]


def _completed(stated: Assumptions, position: DebtPosition) -> Assumptions:
    completed = amended(stated, variable_cost_share=position.variable_cost_share)
    if stated.working_capital_share is None:
        completed = amended(completed, working_capital_share=_working_capital_share(position.amounts))
    if stated.yearly_investment is None and position.amounts.depreciation is not None:
        completed = amended(completed, yearly_investment=_whole(max(position.amounts.depreciation, ZERO)))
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


def _fees(position: DebtPosition, schedule: Schedule, number: int) -> Decimal:
    loan = position.loan
    after, until = add_months(loan.start, 12 * number - 12), add_months(loan.start, 12 * number)
    upfront = loan.upfront_fee if number == 1 else ZERO
    return upfront + sum(one.fee for one in schedule.instalments if after < one.due <= until)


def _whole(amount: Decimal) -> Decimal:
    return Decimal(round(amount))


_NO_BASE = Text(
    "A projection needs sales, depreciation and cash, and the statements do not show them all.",
    "Projekce vyžaduje tržby, odpisy a peněžní prostředky, výkazy však neuvádějí všechny.",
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
_COVER_SHORT = Text(
    "In the projection, cover is under 1 in year {number}.", "V projekci je krytí v {number}. roce nižší než 1."
)
_CASH_RUNS_OUT = Text(
    "In the projection, cash runs out in year {number} after tax and investment.",
    "V projekci dojdou po daních a investicích peněžní prostředky v {number}. roce.",
)
