"""Financial covenants of a granted loan, and their test on later statements."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.commitments import commitments_of
from analysis.lending.cover import times_covered
from analysis.lending.existing import DebtKind, reconcile
from analysis.lending.policy import Policy
from analysis.lending.position import why_no_earnings
from analysis.lending.records import LARGEST_AMOUNT, require_between, require_shares
from analysis.lending.request import LoanRequest
from analysis.lending.service import DebtMonth, months_of_loan, total
from analysis.lending.units import ZERO, LendingUnit, fractional_months
from analysis.stored import amended, unvalidated
from analysis.text import Choice, Text


class CovenantMetric(Choice):
    DEBT_SERVICE_COVER = "debt_service_cover", "Debt service cover", "Krytí dluhové služby"
    NET_DEBT_TO_EBITDA = "net_debt_to_ebitda", "Net debt / EBITDA", "Čistý dluh / EBITDA"
    EQUITY_RATIO = "equity_ratio", "Equity ratio", "Podíl vlastního kapitálu na aktivech"
    CURRENT_RATIO = "current_ratio", "Current ratio", "Běžná likvidita"
    INTEREST_COVER = "interest_cover", "Interest cover", "Úrokové krytí"
    EQUITY = "equity", "Equity", "Vlastní kapitál"

    @property
    def unit(self) -> LendingUnit:
        return {CovenantMetric.EQUITY_RATIO: LendingUnit.SHARE, CovenantMetric.EQUITY: LendingUnit.CROWNS}.get(
            self, LendingUnit.TIMES
        )

    @property
    def is_ceiling(self) -> bool:
        return self is CovenantMetric.NET_DEBT_TO_EBITDA


@dataclass(frozen=True, slots=True)
class Covenant:
    metric: CovenantMetric
    limit: Decimal

    def __post_init__(self) -> None:
        if self.metric.unit is LendingUnit.SHARE:
            require_shares(self, "limit")
        else:
            require_between(
                "limit", self.limit, 0, int(LARGEST_AMOUNT) if self.metric.unit is LendingUnit.CROWNS else 100
            )

    @property
    def wording(self) -> Text:
        floor = Text("{name} of at least {limit}", "{name} nejméně {limit}")
        ceiling = Text("{name} of at most {limit}", "{name} nejvýše {limit}")
        wording = ceiling if self.metric.is_ceiling else floor
        return wording.format(name=self.metric.label, limit=self.metric.unit.show(self.limit))


@dataclass(frozen=True, slots=True)
class CovenantTest:
    """`met` is None where the statements do not tell; `figure` then says why."""

    covenant: Covenant
    period_end: date
    met: bool | None
    figure: Text


def suggested_covenants(policy: Policy) -> tuple[Covenant, ...]:
    rules = {
        CovenantMetric.DEBT_SERVICE_COVER: "cover_target",
        CovenantMetric.NET_DEBT_TO_EBITDA: "leverage",
        CovenantMetric.EQUITY_RATIO: "equity_ratio",
    }
    limits = {metric: policy.limit(key) for metric, key in rules.items()}
    return tuple(
        unvalidated(Covenant, metric=metric, limit=limit) for metric, limit in limits.items() if limit is not None
    )


def check_covenant(covenant: Covenant, accounts: Accounts, request: LoanRequest) -> CovenantTest:
    """`request` is the application as it was granted; a rate entered for the period is newer than its own."""
    request = amended(request, exchange_rate=accounts.exchange_rate or request.exchange_rate)
    met, figure = _MEASURES[covenant.metric](covenant, accounts, request)
    if met and (accounts.has_errors or accounts.unverified or accounts.open_questions):
        met, figure = None, _UNSETTLED.format(figure=figure)
    elif met and accounts.months < 12 and not _met_unscaled(covenant, accounts, request):
        met, figure = None, _SCALED.format(figure=figure)
    return CovenantTest(covenant, accounts.end, met, figure)


def _met_unscaled(covenant: Covenant, accounts: Accounts, request: LoanRequest) -> bool | None:
    ebitda = accounts.amounts.ebitda
    earned = replace(accounts.amounts, ebitda=ebitda and ebitda * accounts.share_of_year)
    return _MEASURES[covenant.metric](covenant, replace(accounts, amounts=earned), request)[0]


Measured = tuple[bool | None, Text]


def _against(covenant: Covenant, value: float | None) -> Measured:
    figure, limit = covenant.metric.unit.show_against(value, covenant.limit), float(covenant.limit)
    if value is None:
        return None, figure
    return value <= limit if covenant.metric.is_ceiling else value >= limit, figure


def _debt_service_cover(covenant: Covenant, accounts: Accounts, request: LoanRequest) -> Measured:
    """Over the year after the statements: this loan by its schedule, all other debt estimated from them."""
    if reason := why_no_earnings(accounts, request.exchange_rate):
        return None, reason
    amounts = accounts.in_crowns(request.exchange_rate)
    ours_before, ours_ahead, owed = _own_loan(request, accounts.end)
    leases = tuple(debt for debt in request.existing or () if debt.kind == DebtKind.LEASE)
    leased = commitments_of(leases, amounts, reconcile(leases, None))
    others = commitments_of(None, _without_own_loan(amounts, request, owed, ours_before), reconcile(None, None))
    if others.unknown or amounts.ebitda is None:
        return None, _NOT_ITEMISED
    elapsed = _months_drawn(request, accounts.end)
    lease_months = [one.months(request.loan.start, elapsed + 12)[elapsed:] for one in leased.kept]
    lease_service = sum((total(months).service() for months in lease_months), ZERO)
    certain = sum((one.yearly_interest + one.yearly_principal for one in others.kept), ours_ahead + lease_service)
    possible = sum((one.yearly_principal for one in others.possible), ZERO)
    if not certain + possible:
        return True, Text("no debt service", "žádná dluhová služba")
    ebitda = amounts.ebitda + min(leased.leases_in_costs, lease_service)
    met, figure = _against(covenant, times_covered(ebitda, certain + possible))
    return (None, _NOT_ITEMISED) if not met and possible and ebitda >= certain * covenant.limit else (met, figure)


def _months_drawn(request: LoanRequest, end: date) -> int:
    return max(int(fractional_months(request.loan.start, end)), 0)


def _own_loan(request: LoanRequest, end: date) -> tuple[Decimal, Decimal, Decimal]:
    """Its interest in the year to `end`, its service in the next, and what is still owed after that."""
    elapsed = _months_drawn(request, end)
    months = months_of_loan(request.loan) + [DebtMonth()] * (elapsed + 13)
    past, ahead = total(months[max(elapsed - 12, 0) : elapsed]), total(months[elapsed : elapsed + 12])
    drawn = request.loan.start <= end
    return past.interest, ahead.service(), months[elapsed + 12].owed if drawn else ZERO


def _without_own_loan(amounts: Amounts, request: LoanRequest, owed: Decimal, interest: Decimal) -> Amounts:
    def less(amount: Decimal | None, part: Decimal) -> Decimal | None:
        return None if amount is None else max(amount - part, ZERO)

    long_term = ZERO if request.loan.is_line else owed
    return replace(
        amounts,
        interest_expense=less(amounts.interest_expense, interest),
        long_term_debt=less(amounts.long_term_debt, long_term),
        long_term_liabilities=less(amounts.long_term_liabilities, long_term),
    )


def _net_debt_to_ebitda(covenant: Covenant, accounts: Accounts, _request: LoanRequest) -> Measured:
    amounts = accounts.amounts
    if amounts.financial_debt is None or amounts.cash is None or amounts.ebitda is None:
        return None, _NOT_ITEMISED
    net_debt = amounts.financial_debt - amounts.cash
    if net_debt <= 0:
        return True, Text("more cash than debt", "více peněz než dluhů")
    if amounts.ebitda <= 0:
        return False, Text("debt without positive EBITDA", "dluh bez kladné EBITDA")
    return _against(covenant, float(net_debt / amounts.ebitda))


def _interest_cover(covenant: Covenant, accounts: Accounts, _request: LoanRequest) -> Measured:
    if accounts.amounts.interest_expense == 0:
        return True, Text("no interest", "žádné úroky")
    return _against(covenant, accounts.interest_cover)


def _current_ratio(covenant: Covenant, accounts: Accounts, _request: LoanRequest) -> Measured:
    if accounts.amounts.short_term_liabilities == 0:
        return True, Text("no short-term liabilities", "žádné krátkodobé závazky")
    return _against(covenant, accounts.current_ratio)


def _equity(covenant: Covenant, accounts: Accounts, request: LoanRequest) -> Measured:
    if reason := accounts.missing_rate(request.exchange_rate):
        return None, reason
    equity = accounts.in_crowns(request.exchange_rate).equity
    return _against(covenant, None if equity is None else float(equity))


_NOT_ITEMISED = Text("the statements lack the detail", "výkazy nejsou dostatečně podrobné")
_UNSETTLED = Text("{figure}, but from unverified figures", "{figure}, avšak z neověřených údajů")
_SCALED = Text(
    "{figure}, but only with a short period scaled to a year",
    "{figure}, avšak jen po přepočtu zkráceného období na rok",
)
_MEASURES = {
    CovenantMetric.DEBT_SERVICE_COVER: _debt_service_cover,
    CovenantMetric.NET_DEBT_TO_EBITDA: _net_debt_to_ebitda,
    CovenantMetric.EQUITY_RATIO: lambda covenant, accounts, _request: _against(covenant, accounts.equity_ratio),
    CovenantMetric.CURRENT_RATIO: _current_ratio,
    CovenantMetric.INTEREST_COVER: _interest_cover,
    CovenantMetric.EQUITY: _equity,
}
