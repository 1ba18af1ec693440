"""The largest loan that the company can carry on the terms asked for."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from analysis.lending.policy import Policy
from analysis.lending.position import DebtPosition
from analysis.lending.records import LARGEST_AMOUNT
from analysis.lending.service import added, months_of_loan, twelve_month_sums
from analysis.lending.stresses import Stress
from analysis.lending.units import ZERO, LendingUnit, crowns, to_haler
from analysis.text import Text, joined

STEP = Decimal(1000)
# Large enough that rounding to the haléř does not show in the service of one crown.
REFERENCE_AMOUNT = Decimal(10**12)


@dataclass(frozen=True, slots=True)
class Capacity:
    """`amount` keeps cover at `required_cover`; `stressed_amount` also passes every stress. Whole thousands."""

    amount: Decimal | None
    required_cover: Decimal
    stressed_amount: Decimal | None
    message: Text


def capacity_of(position: DebtPosition, stresses: list[Stress], policy: Policy, refinanced: Decimal) -> Capacity:
    required = policy.required_cover
    if position.unknown or position.ebitda is None:
        return Capacity(None, required, None, position.unknown or _UNBOUNDED)
    ebitda = min(position.ebitda, position.ebitda * position.share_of_year)
    amount = _largest(position, ebitda / required, ZERO)
    if amount is None:
        return Capacity(None, required, None, _UNBOUNDED)
    stressed = None
    if not any(stress.unknown for stress in stresses):
        floor = policy.limit("stressed_cover") or Decimal(1)
        limits = [_largest(position, (ebitda - one.loss) / floor, one.rate_rise) for one in stresses]
        stressed = min(limit for limit in (amount, *limits) if limit is not None)
    message = (_AT_MOST if amount else _NOTHING).format(amount=crowns(amount), cover=LendingUnit.TIMES.show(required))
    caveats = _caveats(position, amount, policy.limit("leverage"), refinanced)
    return Capacity(amount, required, stressed, joined([message, *caveats], " "))


def _caveats(position: DebtPosition, amount: Decimal, leverage: Decimal | None, refinanced: Decimal) -> Iterator[Text]:
    if position.share_of_year < 1:
        yield _NOT_SCALED
    if amount and position.loan.is_line:
        yield _INTEREST_ONLY
    if amount and leverage is not None and position.net_debt is not None and position.ebitda is not None:
        room = max(leverage * position.ebitda - (position.net_debt - position.loan.amount), ZERO) // STEP * STEP
        if room < amount:
            yield _LEVERAGE_BINDS.format(amount=crowns(room), limit=LendingUnit.TIMES.show(leverage))
    if 0 < amount < refinanced:
        yield _TOO_LITTLE_TO_REFINANCE


def _largest(position: DebtPosition, affordable: Decimal, rate_rise: Decimal) -> Decimal | None:
    """Service grows in proportion to the amount, so each run of twelve months sets a limit and the least binds."""
    loan = position.loan
    rooms = [affordable - service for service in twelve_month_sums(position.existing, loan, rate_rise)]
    if min(rooms) < 0:
        return ZERO
    costs = twelve_month_sums(months_of_loan(loan.resized(REFERENCE_AMOUNT)), loan, rate_rise)
    limits = [room * REFERENCE_AMOUNT / cost for room, cost in zip(rooms, costs, strict=True) if cost]
    if not limits:
        return None
    # Rounded instalments may cost a few haléřů more or less, so the neighbours are tried on their real schedules.
    amount = min(min(limits) // STEP * STEP + STEP, LARGEST_AMOUNT)
    while amount and _service(position, amount, rate_rise) > affordable:
        amount -= STEP
    return amount


def _service(position: DebtPosition, amount: Decimal, rate_rise: Decimal) -> Decimal:
    months = added([position.existing, months_of_loan(position.loan.resized(amount))])
    return to_haler(max(twelve_month_sums(months, position.loan, rate_rise)))


_AT_MOST = Text(
    "On these terms the company can carry up to {amount} at a cover of {cover}.",
    "Za těchto podmínek společnost unese úvěr až {amount} při krytí {cover}.",
)
_NOTHING = Text(
    "Earnings leave no room for a new loan at a cover of {cover}.",
    "Výsledky při krytí {cover} neponechávají prostor pro nový úvěr.",
)
_INTEREST_ONLY = Text(
    "For a line this counts interest only, not its repayment.",
    "U úvěrového rámce se počítá jen úrok, nikoli jeho splacení.",
)
_LEVERAGE_BINDS = Text(
    "Above {amount}, net debt would exceed {limit} times EBITDA.",
    "Při úvěru nad {amount} by poměr čistého dluhu k EBITDA přesáhl {limit}.",
)
_NOT_SCALED = Text(
    "This counts only what the short period earned, not scaled to a year.",
    "Započteny jsou jen výsledky zkráceného období, bez přepočtu na rok.",
)
_TOO_LITTLE_TO_REFINANCE = Text(
    "That is less than the loans to be refinanced.", "To je méně než úvěry, které mají být refinancovány."
)
_UNBOUNDED = Text(
    "A line without interest costs nothing to serve, so cover sets no limit.",
    "Bezúročný rámec nemá dluhovou službu, krytí proto jeho výši neomezuje.",
)
