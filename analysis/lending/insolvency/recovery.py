"""A rough estimate of what creditors would recover, in bankruptcy and in reorganisation."""

from dataclasses import dataclass, fields
from decimal import Decimal

from analysis.lending.accounts import Amounts
from analysis.lending.records import require, require_amounts, require_shares
from analysis.lending.units import ZERO, to_haler
from analysis.text import Choice, RefusedInput, Text

NO_BALANCE_SHEET = Text("An estimate of recovery needs a balance sheet.", "Odhad uspokojení věřitelů vyžaduje rozvahu.")


class AssetClass(Choice):
    FIXED_ASSETS = "fixed_assets", "Fixed assets", "Stálá aktiva"
    INVENTORIES = "inventories", "Inventories", "Zásoby"
    RECEIVABLES = "receivables", "Receivables", "Pohledávky"
    CASH = "cash", "Cash", "Peněžní prostředky"
    OTHER = "other", "Other and not itemised", "Ostatní a nečleněná aktiva"


@dataclass(frozen=True, slots=True)
class Haircuts:
    """The share of book value lost in each class, and the share of the proceeds that the proceedings cost."""

    fixed_assets: Decimal
    inventories: Decimal
    receivables: Decimal
    cash: Decimal
    other: Decimal
    costs: Decimal

    def __post_init__(self) -> None:
        require_shares(self, *(one.name for one in fields(self)))


BANKRUPTCY_HAIRCUTS = Haircuts(*map(Decimal, ("0.60", "0.70", "0.50", "0", "0.90", "0.15")))
REORGANISATION_HAIRCUTS = Haircuts(*map(Decimal, ("0.35", "0.30", "0.25", "0", "0.70", "0.10")))


@dataclass(frozen=True, slots=True)
class RecoveryAssumptions:
    """Claims are in the statements' currency. Without `secured_claims`, all financial debt is taken as secured."""

    bankruptcy: Haircuts = BANKRUPTCY_HAIRCUTS
    reorganisation: Haircuts = REORGANISATION_HAIRCUTS
    pledged: tuple[AssetClass, ...] = (AssetClass.FIXED_ASSETS,)
    secured_claims: Decimal | None = None
    priority_claims: Decimal = ZERO

    def __post_init__(self) -> None:
        require_amounts(self, "secured_claims", "priority_claims")


@dataclass(frozen=True, slots=True)
class Payout:
    claims: Decimal
    paid: Decimal

    @property
    def rate(self) -> float | None:
        return float(self.paid / self.claims) if self.claims else None


@dataclass(frozen=True, slots=True)
class RecoveryOutcome:
    proceeds: Decimal
    costs: Decimal
    secured: Payout
    priority: Payout
    unsecured: Payout


@dataclass(frozen=True, slots=True)
class Recovery:
    book_values: dict[AssetClass, Decimal]
    bankruptcy: RecoveryOutcome
    reorganisation: RecoveryOutcome


def estimate_recovery(amounts: Amounts, assumed: RecoveryAssumptions) -> Recovery:
    if amounts.total_assets is None or amounts.liabilities is None:
        raise RefusedInput(NO_BALANCE_SHEET)
    secured = amounts.financial_debt if assumed.secured_claims is None else assumed.secured_claims
    require(
        secured is not None,
        "secured_claims",
        "The balance sheet does not show financial debt; enter the secured claims.",
        "Rozvaha neuvádí finanční dluh; zadejte zajištěné pohledávky.",
    )
    secured = max(secured or ZERO, ZERO)
    unsecured = amounts.liabilities - secured - assumed.priority_claims
    require(
        unsecured >= 0,
        "secured_claims",
        "Secured and priority claims together exceed the liabilities in the balance sheet.",
        "Zajištěné a přednostní pohledávky dohromady převyšují cizí zdroje v rozvaze.",
    )
    book = _book_values(amounts, amounts.total_assets)
    bankruptcy, reorganisation = (
        _distribute(book, haircuts, assumed, secured, unsecured)
        for haircuts in (assumed.bankruptcy, assumed.reorganisation)
    )
    return Recovery(book, bankruptcy, reorganisation)


def _book_values(amounts: Amounts, total_assets: Decimal) -> dict[AssetClass, Decimal]:
    """A class that the form does not itemise stays among the other assets."""
    shown = {kind: getattr(amounts, kind) for kind in AssetClass if kind is not AssetClass.OTHER}
    book: dict[AssetClass, Decimal] = {kind: max(value, ZERO) for kind, value in shown.items() if value is not None}
    return {**book, AssetClass.OTHER: max(total_assets - sum(book.values()), ZERO)}


def _distribute(
    book: dict[AssetClass, Decimal],
    haircuts: Haircuts,
    assumed: RecoveryAssumptions,
    secured: Decimal,
    unsecured: Decimal,
) -> RecoveryOutcome:
    fetched = {kind: value * (1 - getattr(haircuts, kind)) for kind, value in book.items()}
    proceeds = to_haler(sum(fetched.values(), ZERO))
    costs = to_haler(proceeds * haircuts.costs)
    pledged = sum((value for kind, value in fetched.items() if kind in assumed.pledged), ZERO)
    from_pledge = min(secured, to_haler(pledged * (1 - haircuts.costs)), proceeds - costs)
    priority = min(assumed.priority_claims, proceeds - costs - from_pledge)
    # What its collateral does not pay, a secured creditor claims beside the unsecured.
    pool = unsecured + secured - from_pledge
    shared = min(proceeds - costs - from_pledge - priority, pool)
    to_unsecured = to_haler(shared * unsecured / pool) if pool else ZERO
    return RecoveryOutcome(
        proceeds,
        costs,
        Payout(secured, from_pledge + shared - to_unsecured),
        Payout(assumed.priority_claims, priority),
        Payout(unsecured, to_unsecured),
    )
