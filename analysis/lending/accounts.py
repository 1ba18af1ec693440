"""One period of a borrower, reduced to what lending needs."""

from dataclasses import astuple, dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.units import to_haler
from analysis.text import Text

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
    lease_liabilities: Decimal | None = None
    # Owed to owners, the group or suppliers, and so no part of financial debt.
    other_long_term_debt: Decimal | None = None
    # The part of EBITDA that was not earned by trading.
    incidental_income: Decimal | None = None
    # The law speaks of the period's own turnover, so this one flow is not annualised.
    turnover: Decimal | None = None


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
