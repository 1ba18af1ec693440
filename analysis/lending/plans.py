"""What the analyst assumes of the years ahead, and what the client plans for them."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from analysis.lending.loans import FIRST_DATE, LAST_DATE
from analysis.lending.records import LARGEST_AMOUNT, require, require_amounts, require_between, require_shares
from analysis.lending.units import ZERO

MOST_YEARS = 70


@dataclass(frozen=True, slots=True)
class YearAssumptions:
    """Of the projection's year `number`. Whatever is None is as in all other years.

    `margin_change` is against today's margin, and `added_ebitda` is earned in this year alone.
    """

    number: int
    sales_growth: Decimal | None = None
    margin_change: Decimal | None = None
    added_ebitda: Decimal | None = None
    investment: Decimal | None = None
    payout_share: Decimal | None = None

    def __post_init__(self) -> None:
        require_between("number", self.number, 1, MOST_YEARS)
        require_shares(self, "sales_growth", low=-1, high=10)
        require_shares(self, "margin_change", low=-1)
        require_shares(self, "payout_share")
        require_amounts(self, "investment")
        _require_result("added_ebitda", self.added_ebitda)


@dataclass(frozen=True, slots=True)
class Assumptions:
    """Yearly fractions, except the investment in crowns. Whatever is None is taken from the statements."""

    sales_growth: Decimal = ZERO
    margin_change: Decimal = ZERO
    variable_cost_share: Decimal | None = None
    working_capital_share: Decimal | None = None
    yearly_investment: Decimal | None = None
    tax_rate: Decimal = Decimal("0.21")
    payout_share: Decimal = ZERO
    by_year: tuple[YearAssumptions, ...] = ()

    def __post_init__(self) -> None:
        require_shares(self, "sales_growth", "margin_change", low=-1)
        require_shares(self, "working_capital_share", low=-5, high=5)
        require_shares(self, "variable_cost_share", "tax_rate", "payout_share")
        require_amounts(self, "yearly_investment")
        numbers = {year.number for year in self.by_year}
        require(len(numbers) == len(self.by_year), "by_year", "A year is given twice.", "Rok je uveden dvakrát.")

    def of_year(self, number: int) -> YearAssumptions | None:
        return next((year for year in self.by_year if year.number == number), None)


@dataclass(frozen=True, slots=True)
class PlanYear:
    """A calendar year of the client's plan, in crowns."""

    year: int
    sales: Decimal
    ebitda: Decimal
    investment: Decimal | None = None

    def __post_init__(self) -> None:
        holds = FIRST_DATE.year <= self.year <= LAST_DATE.year
        require(holds, "year", "Enter a year from 1990 to 2199.", "Zadejte rok od 1990 do 2199.")
        require_amounts(self, "sales", "investment")
        _require_result("ebitda", self.ebitda)


@dataclass(frozen=True, slots=True)
class ClientPlan:
    """Where it `includes_financed` investment, the part that the term loans pay for costs the company no cash."""

    years: tuple[PlanYear, ...]
    includes_financed: bool = True

    def __post_init__(self) -> None:
        require(
            0 < len(self.years) <= MOST_YEARS,
            "years",
            f"A plan has from 1 to {MOST_YEARS} years.",
            f"Plán má 1 až {MOST_YEARS} let.",
        )
        require(
            all(later.year == earlier.year + 1 for earlier, later in pairwise(self.years)),
            "years",
            "The years must follow one another, each once and the earliest first.",
            "Roky musí jít po sobě od nejstaršího, každý jen jednou.",
        )


def _require_result(field: str, amount: Decimal | None) -> None:
    """A sum of money that may be a loss."""
    holds = amount is None or (Decimal(amount).is_finite() and abs(amount) <= LARGEST_AMOUNT)
    require(holds, field, "The amount is too large.", "Částka je příliš vysoká.")
