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
    retained_earnings: Decimal | None = None
    liabilities: Decimal | None = None
    long_term_liabilities: Decimal | None = None
    short_term_liabilities: Decimal | None = None
    financial_debt: Decimal | None = None
    long_term_debt: Decimal | None = None
    overdue_payables: Decimal | None = None
    # The law speaks of the period's own turnover, so this one flow is not annualised.
    turnover: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Accounts:
    """`distress` names the leading models that put the period in their distress zone."""

    end: date
    amounts: Amounts
    months: int = 12
    currency: str = CROWN
    equity_ratio: float | None = None
    current_ratio: float | None = None
    interest_cover: float | None = None
    risk_grade: str | None = None
    quartile_grade: float | None = None
    distress: tuple[Text, ...] = ()
    approximate: bool = False
    has_errors: bool = False
    doubtful: tuple[Text, ...] = ()

    def in_crowns(self, exchange_rate: Decimal | None) -> Amounts:
        """Amounts in another currency are unknown until there is a rate to convert them."""
        if self.currency == CROWN:
            return self.amounts
        if exchange_rate is None:
            return Amounts()
        return Amounts(*(None if one is None else to_haler(one * exchange_rate) for one in astuple(self.amounts)))

    def missing_rate(self, exchange_rate: Decimal | None) -> Text | None:
        if self.currency == CROWN or exchange_rate is not None:
            return None
        return Text(
            "The statements are in {currency}; enter an exchange rate to compare them with amounts in CZK.",
            "Výkazy jsou v měně {currency}; pro srovnání s částkami v Kč zadejte směnný kurz.",
        ).format(currency=self.currency)
