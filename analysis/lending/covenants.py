"""Financial covenants of a granted loan, and their test on later statements."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.cover import cover_of, times_covered
from analysis.lending.position import position_of, why_no_earnings
from analysis.lending.records import LARGEST_AMOUNT, require_between, require_shares
from analysis.lending.request import LoanRequest
from analysis.lending.units import ZERO, LendingUnit
from analysis.lending.year_ahead import YearAhead, estimated_service, service_by_fifths
from analysis.stored import amended
from analysis.text import Choice, Text


class CovenantMetric(Choice):
    DEBT_SERVICE_COVER = "debt_service_cover", "Debt service cover", "Krytí dluhové služby"
    NET_DEBT_TO_EBITDA = "net_debt_to_ebitda", "Net debt / EBITDA", "Čistý dluh / EBITDA"
    EQUITY_RATIO = "equity_ratio", "Equity ratio", "Podíl vlastního kapitálu na aktivech"
    CURRENT_RATIO = "current_ratio", "Current ratio", "Běžná likvidita"
    INTEREST_COVER = "interest_cover", "Interest cover", "Úrokové krytí"
    EQUITY = "equity", "Equity", "Vlastní kapitál"
    # On the lender's figures. A signed covenant keeps its definition, so the two on filed EBITDA remain beside them.
    SUSTAINABLE_COVER = "sustainable_cover", "Cover from sustainable EBITDA", "Krytí udržitelnou EBITDA"
    TOTAL_LEVERAGE = "total_leverage", "Net total debt / sustainable EBITDA", "Čistý celkový dluh / udržitelná EBITDA"
    TANGIBLE_NET_WORTH = "tangible_net_worth", "Tangible net worth", "Hmotný vlastní kapitál"

    @property
    def unit(self) -> LendingUnit:
        if self in (CovenantMetric.EQUITY, CovenantMetric.TANGIBLE_NET_WORTH):
            return LendingUnit.CROWNS
        return LendingUnit.SHARE if self is CovenantMetric.EQUITY_RATIO else LendingUnit.TIMES

    @property
    def is_ceiling(self) -> bool:
        return self in (CovenantMetric.NET_DEBT_TO_EBITDA, CovenantMetric.TOTAL_LEVERAGE)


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
    unscaled = {name: getattr(accounts.amounts, name) for name in ("ebitda", "sustainable_ebitda")}
    earned = replace(accounts.amounts, **{name: one and one * accounts.share_of_year for name, one in unscaled.items()})
    return _MEASURES[covenant.metric](covenant, replace(accounts, amounts=earned), request)[0]


Measured = tuple[bool | None, Text]
Measure = Callable[[Covenant, Accounts, LoanRequest], Measured]


def _against(covenant: Covenant, value: float | None) -> Measured:
    figure, limit = covenant.metric.unit.show_against(value, covenant.limit), float(covenant.limit)
    if value is None:
        return None, figure
    return value <= limit if covenant.metric.is_ceiling else value >= limit, figure


def _cover(service_in: Callable[[Amounts, LoanRequest, date], YearAhead | None], earnings: str) -> Measure:
    """Over the year after the statements. An estimate alone never makes a breach."""

    def measure(covenant: Covenant, accounts: Accounts, request: LoanRequest) -> Measured:
        if reason := why_no_earnings(accounts, request.exchange_rate):
            return None, reason
        amounts = accounts.in_crowns(request.exchange_rate)
        ahead, earned = service_in(amounts, request, accounts.end), getattr(amounts, earnings)
        if ahead is None or earned is None:
            return None, _NOT_ITEMISED
        if not ahead.likely:
            return True, Text("no debt service", "žádná dluhová služba")
        ebitda = earned + ahead.leases_in_costs
        met, figure = _against(covenant, times_covered(ebitda, ahead.likely))
        may_be_met = not met and ahead.least < ahead.likely and ebitda >= ahead.least * covenant.limit
        return (None, _NOT_ITEMISED) if may_be_met else (met, figure)

    return measure


def _sustainable_cover(covenant: Covenant, accounts: Accounts, request: LoanRequest) -> Measured:
    if accounts.end >= request.start:
        return _cover(estimated_service, "sustainable_ebitda")(covenant, accounts, request)
    # Statements from before the drawdown do not show the loan, so they are taken as the appraisal takes them.
    cover = cover_of(position_of(accounts, request))
    return (None, cover.reason) if cover.reason else _against(covenant, cover.value)


def _total_leverage(covenant: Covenant, accounts: Accounts, request: LoanRequest) -> Measured:
    amounts = accounts.in_crowns(request.exchange_rate)
    if accounts.end < request.start:
        return _leverage(covenant, position_of(accounts, request).net_debt, amounts.sustainable_ebitda)
    if amounts.total_debt is None:
        return None, accounts.missing_rate(request.exchange_rate) or _NOT_ITEMISED
    owed = amounts.total_debt - _still_subordinated(amounts, request) - (amounts.available_cash or ZERO)
    return _leverage(covenant, owed, amounts.sustainable_ebitda)


def _tangible_net_worth(covenant: Covenant, accounts: Accounts, request: LoanRequest) -> Measured:
    amounts = accounts.in_crowns(request.exchange_rate)
    if amounts.tangible_net_worth is None:
        return None, accounts.missing_rate(request.exchange_rate) or _NOT_ITEMISED
    return _against(covenant, float(amounts.tangible_net_worth + _still_subordinated(amounts, request)))


def _still_subordinated(amounts: Amounts, request: LoanRequest) -> Decimal:
    """What was subordinated at approval, as far as it is still owed and the lender's figures do not count it yet."""
    agreed = sum((debt.balance for debt in request.existing or () if debt.subordinated), ZERO)
    return max(min(agreed, amounts.other_debt or ZERO) - (amounts.subordinated_debt or ZERO), ZERO)


def _net_debt_to_ebitda(covenant: Covenant, accounts: Accounts, _request: LoanRequest) -> Measured:
    amounts = accounts.amounts
    if amounts.financial_debt is None or amounts.cash is None:
        return None, _NOT_ITEMISED
    return _leverage(covenant, amounts.financial_debt - amounts.cash, amounts.ebitda)


def _leverage(covenant: Covenant, net_debt: Decimal | None, ebitda: Decimal | None) -> Measured:
    if net_debt is None or ebitda is None:
        return None, _NOT_ITEMISED
    if net_debt <= 0:
        return True, Text("more cash than debt", "více peněz než dluhů")
    if ebitda <= 0:
        return False, Text("debt without positive EBITDA", "dluh bez kladné EBITDA")
    return _against(covenant, float(net_debt / ebitda))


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
_MEASURES: dict[CovenantMetric, Measure] = {
    CovenantMetric.DEBT_SERVICE_COVER: _cover(service_by_fifths, "ebitda"),
    CovenantMetric.SUSTAINABLE_COVER: _sustainable_cover,
    CovenantMetric.TOTAL_LEVERAGE: _total_leverage,
    CovenantMetric.TANGIBLE_NET_WORTH: _tangible_net_worth,
    CovenantMetric.NET_DEBT_TO_EBITDA: _net_debt_to_ebitda,
    CovenantMetric.EQUITY_RATIO: lambda covenant, accounts, _request: _against(covenant, accounts.equity_ratio),
    CovenantMetric.CURRENT_RATIO: _current_ratio,
    CovenantMetric.INTEREST_COVER: _interest_cover,
    CovenantMetric.EQUITY: _equity,
}
