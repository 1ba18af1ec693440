"""One period of a borrower, reduced to what lending needs."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass, field
from datetime import date
from decimal import Decimal

from analysis.lending.units import to_haler
from analysis.notes import Fact, FactKey
from analysis.text import Text, number

CROWN = "CZK"


@dataclass(frozen=True, slots=True)
class Amounts:
    """In whole units of one currency, not thousands. Flows are for twelve months. None is unknown."""

    sales: Decimal | None = None
    variable_costs: Decimal | None = None
    subsidies: Decimal | None = None
    ebitda: Decimal | None = None
    depreciation: Decimal | None = None
    interest_expense: Decimal | None = None
    interest_income: Decimal | None = None
    net_profit: Decimal | None = None
    operating_cash_flow: Decimal | None = None
    total_assets: Decimal | None = None
    fixed_assets: Decimal | None = None
    inventories: Decimal | None = None
    receivables: Decimal | None = None
    cash: Decimal | None = None
    equity: Decimal | None = None
    share_capital: Decimal | None = None
    liabilities: Decimal | None = None
    long_term_liabilities: Decimal | None = None
    short_term_liabilities: Decimal | None = None
    financial_debt: Decimal | None = None
    long_term_debt: Decimal | None = None
    overdue_payables: Decimal | None = None
    # The part of EBITDA that was not earned by trading.
    incidental_income: Decimal | None = None
    # The law speaks of the period's own turnover, so this one flow is not annualised.
    turnover: Decimal | None = None
    earlier_long_term_debt: Decimal | None = None
    trade_receivables: Decimal | None = None
    trade_payables: Decimal | None = None
    sundry_income: Decimal | None = None
    # The lender's figures and their steps. `other_debt` is owed to owners, the group and other non-banks.
    operating_ebitda: Decimal | None = None
    mean_ebitda: Decimal | None = None
    sustainable_ebitda: Decimal | None = None
    capitalised_development: Decimal | None = None
    borrowings: Decimal | None = None
    other_debt: Decimal | None = None
    lease_debt: Decimal | None = None
    subordinated_debt: Decimal | None = None
    total_debt: Decimal | None = None
    excess_till_cash: Decimal | None = None
    available_cash: Decimal | None = None
    tangible_net_worth: Decimal | None = None
    working_capital_need: Decimal | None = None
    # As the notes state them.
    overdue_receivables: Decimal | None = None
    principal_due: Decimal | None = None
    credit_limits: Decimal | None = None

    @property
    def best_ebitda(self) -> Decimal | None:
        known = (self.sustainable_ebitda, self.operating_ebitda, self.mean_ebitda)
        return None if known[0] is None else max(one for one in known if one is not None)


@dataclass(frozen=True, slots=True)
class LaterInterim:
    """An operating loss is unmatched where the same months of the year before are not there to compare it with."""

    end: date
    has_negative_equity: bool = False
    has_unmatched_loss: bool = False


@dataclass(frozen=True, slots=True)
class Accounts:
    """`distress` names the leading models that put the period in their distress zone."""

    end: date
    amounts: Amounts
    months: int = 12
    currency: str = CROWN
    exchange_rate: Decimal | None = None
    employees: int | None = None
    equity_ratio: float | None = None
    current_ratio: float | None = None
    interest_cover: float | None = None
    risk_grade: str | None = None
    quartile_grade: float | None = None
    distress: tuple[Text, ...] = ()
    approximate: bool = False
    unit_assumed: bool = False
    imported: bool = False
    has_errors: bool = False
    unverified: tuple[Text, ...] = ()
    open_questions: tuple[Text, ...] = ()
    has_models: bool = True
    has_near_peers: bool = True
    is_interim: bool = False
    is_group: bool = False
    interim: LaterInterim | None = None
    facts: Mapping[FactKey, Fact] = field(default_factory=dict)

    def money(self, amount: Decimal) -> Text:
        """In the statements' own currency."""
        figure = Text("{currency}\u00a0{n}", "{n}\u00a0{symbol}")
        return figure.format(n=number(amount), currency=self.currency, symbol=self.currency.replace(CROWN, "Kč"))

    @property
    def share_of_year(self) -> Decimal:
        """The part of the yearly earnings that a short period has really shown."""
        return Decimal(min(self.months, 12)) / 12

    def rate(self, exchange_rate: Decimal | None) -> Decimal | None:
        """Crowns for a unit of the currency: the rate given, or else the one entered for the period."""
        return Decimal(1) if self.currency == CROWN else exchange_rate or self.exchange_rate

    def in_crowns(self, exchange_rate: Decimal | None) -> Amounts:
        """Amounts in another currency are unknown until there is a rate to convert them."""
        rate = self.rate(exchange_rate)
        if rate is None:
            return Amounts()
        return Amounts(*(None if one is None else to_haler(one * rate) for one in astuple(self.amounts)))

    def missing_rate(self, exchange_rate: Decimal | None) -> Text | None:
        return None if self.rate(exchange_rate) else rate_needed(self.currency)


def rate_needed(currency: str) -> Text:
    return Text(
        "The statements are in {currency}; enter an exchange rate to compare them with amounts in CZK.",
        "Výkazy jsou v měně {currency}; pro srovnání s částkami v Kč zadejte směnný kurz.",
    ).format(currency=currency)
