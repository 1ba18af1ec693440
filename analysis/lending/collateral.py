"""What the pledges are worth to the bank, and how much of the loan that covers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from analysis.lending.records import require_amounts, require_shares
from analysis.lending.units import ZERO, to_haler
from analysis.text import Choice

# A kind of collateral that is newer than the policy has no value until the bank gives it a haircut.
FULL_HAIRCUT = Decimal(1)


class CollateralKind(Choice):
    DEPOSIT = "deposit", "Cash deposit", "Peněžní vklad"
    BANK_GUARANTEE = "bank_guarantee", "Bank or state guarantee", "Bankovní nebo státní záruka"
    REAL_ESTATE = "real_estate", "Real estate", "Nemovitá věc"
    EQUIPMENT = "equipment", "Machinery and vehicles", "Stroje a vozidla"
    RECEIVABLES = "receivables", "Trade receivables", "Pohledávky z obchodních vztahů"
    INVENTORIES = "inventories", "Inventories", "Zásoby"
    SHARES = "shares", "Shares or the business as a whole", "Podíl nebo obchodní závod"
    GUARANTEE = "guarantee", "Guarantee of a company or person", "Ručení právnické nebo fyzické osoby"
    OTHER = "other", "Other", "Jiné"


@dataclass(frozen=True, slots=True)
class Collateral:
    """`prior_claims` rank ahead of the bank. Without a `haircut` the policy's applies."""

    description: str
    kind: CollateralKind
    value: Decimal
    prior_claims: Decimal = ZERO
    haircut: Decimal | None = None

    def __post_init__(self) -> None:
        require_amounts(self, "value", "prior_claims")
        require_shares(self, "haircut")


@dataclass(frozen=True, slots=True)
class PledgeValue:
    collateral: Collateral
    haircut: Decimal
    lending_value: Decimal


@dataclass(frozen=True, slots=True)
class CollateralCover:
    items: tuple[PledgeValue, ...]
    lending_value: Decimal
    cover: float
    unsecured: Decimal


def collateral_cover(
    pledges: Iterable[Collateral], amount: Decimal, haircuts: Mapping[CollateralKind, Decimal]
) -> CollateralCover:
    items = tuple(_valued(pledge, haircuts) for pledge in pledges)
    total = sum((item.lending_value for item in items), ZERO)
    return CollateralCover(items, total, float(total / amount), max(amount - total, ZERO))


def _valued(pledge: Collateral, haircuts: Mapping[CollateralKind, Decimal]) -> PledgeValue:
    haircut = haircuts.get(pledge.kind, FULL_HAIRCUT) if pledge.haircut is None else pledge.haircut
    # Earlier creditors are paid in full out of the forced-sale price, so the haircut comes first.
    return PledgeValue(pledge, haircut, to_haler(max(pledge.value * (1 - haircut) - pledge.prior_claims, ZERO)))
