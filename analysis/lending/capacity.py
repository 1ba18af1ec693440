"""The largest loan that passes every limit on size, on the terms asked for."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from analysis.lending.checks import Case
from analysis.lending.loans import resized_together
from analysis.lending.policy import RULES, Recommendation
from analysis.lending.records import LARGEST_AMOUNT
from analysis.lending.rules import RuleResult, RuleState
from analysis.lending.service import DebtMonth, added, months_of_loans, twelve_month_sums
from analysis.lending.stresses import Stress
from analysis.lending.units import ZERO, crowns, to_haler
from analysis.text import Text, joined

STEP = Decimal(1000)
# Large enough that rounding to the haléř does not show in the service of one crown.
REFERENCE_AMOUNT = Decimal(10**12)
# Their outcome changes with the size, but they set no limit of their own.
_FOLLOW_THE_SIZE = ("overextended", "projected_cash")
_COVER_RULES = ("cover_minimum", "cover_target")


@dataclass(frozen=True, slots=True)
class SizeLimit:
    """The most that one rule allows; None where that is unknown. One that is not `firm` only adds a condition."""

    key: str
    name: Text
    amount: Decimal | None
    firm: bool


@dataclass(frozen=True, slots=True)
class Capacity:
    """In whole thousands. `amount` passes every firm limit, and `binding` is the key of the rule that sets it.

    `stressed_amount` also passes the stresses and the other limits that only add conditions.
    """

    amount: Decimal | None
    required_cover: Decimal
    stressed_amount: Decimal | None
    message: Text
    binding: str | None = None
    binding_name: Text | None = None
    limits: tuple[SizeLimit, ...] = ()


def capacity_of(case: Case, stresses: Sequence[Stress], rules: Sequence[RuleResult]) -> Capacity:
    """Of all the facilities together, in the proportions applied for."""
    position, required = case.position, case.policy.required_cover
    if any(rule.state is RuleState.REPLACED for rule in rules):
        return Capacity(None, required, None, _BY_THE_PLAN)
    on_size = {*_FOLLOW_THE_SIZE, *_ON_SIZE}
    at_any_size = [rule for rule in rules if rule.counts and rule.key not in on_size]
    if bar := next((rule for rule in at_any_size if rule.outcome is Recommendation.DECLINE), None):
        return Capacity(ZERO, required, ZERO, _BARRED.format(name=bar.name), bar.key, bar.name)
    if position.unknown or position.ebitda is None:
        return Capacity(None, required, None, position.unknown or _UNBOUNDED)
    limits = tuple(_limits(case, position.ebitda, stresses))
    firm = [limit for limit in limits if limit.firm]
    if unknown := next((limit for limit in firm if limit.amount is None), None):
        return Capacity(None, required, None, _UNKNOWN.format(name=unknown.name), limits=limits)
    if not firm:
        return Capacity(None, required, None, _UNBOUNDED, limits=limits)
    binding, strictest = (min(among, key=lambda limit: limit.amount or ZERO) for among in (firm, limits))
    amount = binding.amount or ZERO
    stressed = ZERO if not amount else None if any(one.amount is None for one in limits) else strictest.amount
    sentences = [(_AT_MOST if amount else _NOTHING).format(amount=crowns(amount), name=binding.name)]
    if amount and len(position.facilities) > 1:
        sentences.append(_IN_PROPORTION)
    if stressed is not None and stressed < amount:
        sentences.append(
            (_CONDITIONS_ABOVE if stressed else _CONDITIONS).format(amount=crowns(stressed), name=strictest.name)
        )
    if amount and any(rule.outcome is Recommendation.REFER for rule in at_any_size):
        sentences.append(_REFERRED_ANYWAY)
    if position.share_of_year < 1:
        sentences.append(_NOT_SCALED)
    if 0 < amount < position.refinanced:
        sentences.append(_TOO_LITTLE_TO_REFINANCE)
    return Capacity(amount, required, stressed, joined(sentences, " "), binding.key, binding.name, limits)


def _limits(case: Case, ebitda: Decimal, stresses: Sequence[Stress]) -> Iterator[SizeLimit]:
    """Without those that set no limit on this request."""
    # The target comes first, so that it is named where the minimum allows no more than it does.
    settings = sorted(case.policy.rules, key=lambda setting: setting.key != "cover_target")
    rooms = _Rooms(case, min(ebitda, ebitda * case.position.share_of_year), stresses)
    for setting in settings:
        if not setting.enabled or setting.key not in _ON_SIZE or setting.limit is None:
            continue
        room = _ON_SIZE[setting.key](rooms, setting.limit)
        if room is None or room < LARGEST_AMOUNT:
            firm = setting.key in _COVER_RULES or setting.outcome.severity >= Recommendation.REFER.severity
            amount = None if room is None else max(room, ZERO) // STEP * STEP
            yield SizeLimit(setting.key, RULES[setting.key].name, amount, firm)


class _Rooms:
    """What each rule leaves for the request at a given limit. The largest amount stands for no limit."""

    def __init__(self, case: Case, ebitda: Decimal, stresses: Sequence[Stress]) -> None:
        self.case, self.position, self.ebitda, self.stresses = case, case.position, ebitda, stresses
        self.fixed = case.position.existing
        self.reference = self._months_at(REFERENCE_AMOUNT)

    def cover(self, limit: Decimal, loss: Decimal = ZERO, rate_rise: Decimal = ZERO) -> Decimal:
        earned = self.ebitda - loss
        by_earnings = self._served_by(earned / limit, rate_rise) if limit else LARGEST_AMOUNT if earned >= 0 else ZERO
        return max(by_earnings, self.case.waived_up_to)

    def stressed_cover(self, limit: Decimal) -> Decimal | None:
        if any(stress.unknown for stress in self.stresses):
            return None
        # At one rate, only the greatest loss can bind.
        rises = {stress.rate_rise for stress in self.stresses}
        worst = {rise: max(stress.loss for stress in self.stresses if stress.rate_rise == rise) for rise in rises}
        return min(self.cover(limit, loss, rise) for rise, loss in worst.items())

    def cover_without_sundry(self, limit: Decimal) -> Decimal | None:
        sundry = self.position.amounts.sundry_income
        return None if sundry is None else self.cover(limit, max(sundry, ZERO))

    def leverage(self, limit: Decimal) -> Decimal | None:
        owed, earned = self.position.net_debt, self.position.amounts.sustainable_ebitda
        if owed is None or earned is None:
            return None
        return max(limit * earned * self.position.share_of_year, ZERO) - (owed - self.position.requested)

    def net_worth(self, limit: Decimal) -> Decimal | None:
        worth = self.position.net_worth
        return None if worth is None else worth * limit

    def line_to_sales(self, limit: Decimal) -> Decimal | None:
        return self._of_lines(self.position.amounts.sales, limit)

    def line_need(self, limit: Decimal) -> Decimal | None:
        rooms = (self.line_to_sales(limit), self._of_lines(self.case.line.room, Decimal(1)))
        return max((room for room in rooms if room is not None), default=None)

    def borrowing_base(self, limit: Decimal) -> Decimal | None:
        return self._of_lines(self.case.line.borrowing_base, limit)

    def _of_lines(self, base: Decimal | None, limit: Decimal) -> Decimal | None:
        if not self.position.requested_lines:
            return LARGEST_AMOUNT
        return None if base is None else base * limit * self.position.requested / self.position.requested_lines

    def _months_at(self, total: Decimal) -> list[DebtMonth]:
        return months_of_loans(resized_together(self.position.facilities, total), self.position.span)

    def _served_by(self, affordable: Decimal, rate_rise: Decimal) -> Decimal:
        """Service grows with the amount, so each run of twelve months sets a limit and the least binds."""
        span = self.position.span
        rooms = [affordable - service for service in twelve_month_sums(self.fixed, span, rate_rise)]
        if min(rooms) < 0:
            return ZERO
        costs = twelve_month_sums(self.reference, span, rate_rise)
        limits = [room * REFERENCE_AMOUNT / cost for room, cost in zip(rooms, costs, strict=True) if cost]
        if not limits:
            return LARGEST_AMOUNT
        # Rounded instalments may cost a few haléřů more or less, so the neighbours are tried on their real schedules.
        amount = min(min(limits) // STEP * STEP + STEP, LARGEST_AMOUNT)
        while amount and self._service(amount, rate_rise) > affordable:
            amount -= STEP
        return amount

    def _service(self, amount: Decimal, rate_rise: Decimal) -> Decimal:
        span = self.position.span
        months = added([self.fixed, self._months_at(amount)])
        return to_haler(max(twelve_month_sums(months, span, rate_rise)))


_ON_SIZE: dict[str, Callable[[_Rooms, Decimal], Decimal | None]] = {
    "cover_minimum": _Rooms.cover,
    "cover_target": _Rooms.cover,
    "stressed_cover": _Rooms.stressed_cover,
    "cover_without_sundry": _Rooms.cover_without_sundry,
    "leverage": _Rooms.leverage,
    "leverage_maximum": _Rooms.leverage,
    "net_worth": _Rooms.net_worth,
    "line_to_sales": _Rooms.line_to_sales,
    "line_need": _Rooms.line_need,
    "borrowing_base": _Rooms.borrowing_base,
}

_AT_MOST = Text(
    "On these terms the largest loan is {amount}; the limit that binds is “{name}”.",
    "Za těchto podmínek činí nejvyšší úvěr {amount}; určuje jej limit „{name}“.",
)
_IN_PROPORTION = Text(
    "That is the total of the facilities, in the proportions applied for.",
    "Jde o součet všech produktů v požadovaném poměru.",
)
_NOTHING = Text(
    "The limit “{name}” leaves no room for a new loan.", "Limit „{name}“ neponechává prostor pro nový úvěr."
)
_BARRED = Text("The rule “{name}” declines a loan of any size.", "Pravidlo „{name}“ zamítá úvěr v jakékoli výši.")
_UNKNOWN = Text(
    "The largest loan is not known, because the limit “{name}” cannot be tested.",
    "Nejvyšší úvěr nelze určit, protože nelze ověřit limit „{name}“.",
)
_CONDITIONS_ABOVE = Text(
    "Above {amount}, “{name}” calls for conditions.", "Nad {amount} vyžaduje limit „{name}“ zvláštní podmínky."
)
_CONDITIONS = Text("At any size, “{name}” calls for conditions.", "Limit „{name}“ vyžaduje podmínky při jakékoli výši.")
_REFERRED_ANYWAY = Text(
    "Other rules refer the loan whatever its size.",
    "Podle jiných pravidel se úvěr postupuje k posouzení v jakékoli výši.",
)
_BY_THE_PLAN = Text(
    "In a reorganisation the plan sets how much can be lent, not the past figures.",
    "V reorganizaci určuje možnou výši úvěru reorganizační plán, nikoli minulé výsledky.",
)
_NOT_SCALED = Text(
    "This counts only what the short period earned, not scaled to a year.",
    "Započteny jsou jen výsledky zkráceného období, bez přepočtu na rok.",
)
_TOO_LITTLE_TO_REFINANCE = Text(
    "That is less than the loans to be refinanced.", "To je méně než úvěry, které mají být refinancovány."
)
_UNBOUNDED = Text("No rule of the policy limits the size of this loan.", "Výši tohoto úvěru žádné pravidlo neomezuje.")
