"""Everything that an analyst enters about an application."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from analysis.lending.collateral import Collateral
from analysis.lending.existing import Debts, ExistingDebt
from analysis.lending.insolvency.stages import InsolvencyStatus
from analysis.lending.loans import Loan, require_date
from analysis.lending.plans import Assumptions, ClientPlan
from analysis.lending.records import require, require_amounts
from analysis.lending.units import ZERO, add_months

MOST_FACILITIES = 10
LATEST_DRAWDOWN_MONTHS = 60


@dataclass(frozen=True, slots=True)
class LoanRequest:
    """`loan` is only the first of the `facilities`; whatever is computed of a request takes them all.

    `existing` is None where the loans were not entered, and empty where the company has none.

    `principal_due` is the next twelve months' principal of the existing loans in total, as the notes state it.
    `other_facilities` are in no balance sheet or list yet, and count on top of both.
    `own_principal` is a year's principal of this bank's loans in the balance sheet, which no estimate may fall below.
    """

    loan: Loan
    on: date
    existing: tuple[ExistingDebt, ...] | None = None
    collateral: tuple[Collateral, ...] = ()
    assumptions: Assumptions = field(default_factory=Assumptions)
    insolvency: InsolvencyStatus = field(default_factory=InsolvencyStatus)
    exchange_rate: Decimal | None = None
    subsidies: Decimal | None = None
    principal_due: Decimal | None = None
    other_facilities: tuple[ExistingDebt, ...] = ()
    open_breach: bool = False
    further_facilities: tuple[Loan, ...] = ()
    plan: ClientPlan | None = None
    own_principal: Decimal = ZERO

    def __post_init__(self) -> None:
        require_date("on", self.on)
        require_amounts(self, "subsidies", "principal_due")
        require_exchange_rate(self.exchange_rate)
        require(
            len(self.facilities) <= MOST_FACILITIES,
            "further_facilities",
            f"A request holds at most {MOST_FACILITIES} facilities.",
            f"Žádost obsahuje nejvýše {MOST_FACILITIES} produktů.",
        )
        for facility in self.further_facilities:
            require_drawn_in_order(self.loan, facility)
        require(
            self.refinanced <= self.total,
            "existing",
            "The loans to be refinanced exceed the new loan; raise the amount or refinance fewer.",
            "Refinancované úvěry převyšují nový úvěr; zvyšte částku nebo jich refinancujte méně.",
        )

    @property
    def facilities(self) -> tuple[Loan, ...]:
        """All that is applied for, under one cover."""
        return (self.loan, *self.further_facilities)

    @property
    def total(self) -> Decimal:
        """The amounts and limits of all the facilities."""
        return sum((facility.amount for facility in self.facilities), ZERO)

    @property
    def start(self) -> date:
        """The first drawdown."""
        return min(facility.start for facility in self.facilities)

    @property
    def maturity(self) -> date:
        """Of the facility that ends last."""
        return max(facility.maturity for facility in self.facilities)

    @property
    def debts(self) -> Debts:
        return Debts(self.existing, self.principal_due, self.other_facilities, self.own_principal)

    @property
    def refinanced(self) -> Decimal:
        return sum((debt.balance for debt in self.existing or () if debt.refinanced), ZERO)


def require_drawn_in_order(first: Loan, further: Loan) -> None:
    """Debt is tested from the first facility's drawdown. A line costs the same in every month, so it may be earlier."""
    require(
        further.is_line or further.start >= first.start,
        "start",
        "A term loan cannot be drawn before the first facility; enter the earliest one first.",
        "Termínovaný úvěr nelze čerpat dříve než první produkt; jako první zadejte ten, který se čerpá nejdříve.",
    )
    require(
        further.start <= add_months(first.start, LATEST_DRAWDOWN_MONTHS),
        "start",
        "All facilities must begin within five years of the first.",
        "Všechny produkty musí začít do pěti let od prvního.",
    )


def require_exchange_rate(rate: Decimal | None) -> None:
    require(
        rate is None or (Decimal(rate).is_finite() and 0 < rate <= 1000),
        "exchange_rate",
        "The exchange rate must be above zero and at most 1,000.",
        "Směnný kurz musí být vyšší než nula a nejvýše 1 000.",
    )
