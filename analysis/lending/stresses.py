"""Cover when things go wrong, and the fall in sales that would use up all of it."""

from dataclasses import dataclass
from decimal import Decimal

from analysis.lending.cover import NO_SERVICE, times_covered
from analysis.lending.policy import StressSettings
from analysis.lending.position import DebtPosition
from analysis.lending.units import ZERO, to_haler
from analysis.text import Text, number, percent


@dataclass(frozen=True, slots=True)
class Stress:
    """`loss` comes off a year's EBITDA; `unknown` says why the stress cannot be run."""

    key: str
    name: Text
    loss: Decimal = ZERO
    rate_rise: Decimal = ZERO
    unknown: Text | None = None


@dataclass(frozen=True, slots=True)
class StressResult:
    key: str
    name: Text
    ebitda: Decimal | None
    service: Decimal | None
    cover: float | None
    reason: Text | None

    @property
    def leaves_earnings(self) -> bool | None:
        """Of two negative covers, the one nearer zero is no better."""
        return None if self.ebitda is None else self.ebitda > 0


@dataclass(frozen=True, slots=True)
class BreakEven:
    sales_fall: float | None
    message: Text


def stresses_for(position: DebtPosition, settings: StressSettings) -> list[Stress]:
    sales, rates = _sales(position, settings.sales_fall), _rates(position, settings.rate_rise)
    stresses = [sales, _margin(position, settings.margin_fall), rates]
    if position.amounts.subsidies:
        stresses.append(Stress("subsidies", Text("Subsidies lost", "Ztráta dotací"), position.amounts.subsidies))
    name = Text("Sales and rates together", "Pokles tržeb a růst sazeb současně")
    return [*stresses, Stress("combined", name, sales.loss, rates.rate_rise, sales.unknown or rates.unknown)]


def run_stress(position: DebtPosition, stress: Stress) -> StressResult:
    reason = position.unknown or stress.unknown
    if reason or position.ebitda is None:
        return StressResult(stress.key, stress.name, None, None, None, reason)
    ebitda, service = to_haler(position.ebitda - stress.loss), position.heaviest_service(stress.rate_rise)
    cover = times_covered(ebitda, service)
    return StressResult(stress.key, stress.name, ebitda, service, cover, None if service else NO_SERVICE)


def break_even(position: DebtPosition) -> BreakEven:
    if position.unknown or position.ebitda is None:
        return BreakEven(None, position.unknown or _NO_COST_SPLIT)
    headroom = position.ebitda - position.heaviest_service()
    if headroom < 0:
        return BreakEven(0.0, _ALREADY_SHORT)
    if position.contribution is None:
        return BreakEven(None, _NO_COST_SPLIT)
    if headroom >= position.contribution:
        return BreakEven(None, _NOT_FROM_SALES)
    fall = headroom / position.contribution
    return BreakEven(float(fall), _FALL.format(fall=percent(fall)))


def _sales(position: DebtPosition, fall: Decimal) -> Stress:
    name = Text("Sales fall by {fall}", "Pokles tržeb o {fall}").format(fall=percent(fall, _decimals(fall)))
    if position.contribution is None:
        return Stress("sales", name, unknown=_NO_COST_SPLIT)
    return Stress("sales", name, position.contribution * fall)


def _margin(position: DebtPosition, fall: Decimal) -> Stress:
    name = Text("Operating margin falls by {points} pp", "Pokles provozní marže o {points} p. b.")
    name = name.format(points=number(fall * 100, _decimals(fall)))
    if position.amounts.sales is None:
        return Stress("margin", name, unknown=Text("Sales are not known.", "Tržby nejsou známy."))
    return Stress("margin", name, max(position.amounts.sales, ZERO) * fall)


def _rates(position: DebtPosition, rise: Decimal) -> Stress:
    name = Text("Rates rise by {points} bp on all debt", "Růst sazeb všech dluhů o {points} b. b.")
    unknown = _NO_DEBT_TOTAL if position.commitments.owed is None else None
    return Stress("rates", name.format(points=number(rise * 10_000)), rate_rise=rise, unknown=unknown)


def _decimals(fraction: Decimal) -> int:
    return 1 if fraction * 100 % 1 else 0


_NO_COST_SPLIT = Text(
    "The statements do not show which costs follow sales; enter the share of variable costs.",
    "Z výkazů nelze určit náklady závislé na tržbách; zadejte podíl variabilních nákladů.",
)
_NO_DEBT_TOTAL = Text(
    "The balance sheet does not show how much debt bears interest; enter the existing loans.",
    "Z rozvahy nelze zjistit výši úročeného dluhu; zadejte stávající úvěry.",
)
_ALREADY_SHORT = Text("Cover is under 1 even at today's sales.", "Krytí je nižší než 1 již při dnešních tržbách.")
_NOT_FROM_SALES = Text(
    "No fall in sales alone takes cover under 1: the debt is served from other income.",
    "Samotný pokles tržeb krytí pod 1 nesníží: dluh je splácen z jiných výnosů.",
)
_FALL = Text("Cover reaches 1 if sales fall by {fall}.", "Krytí klesne na 1 při poklesu tržeb o {fall}.")
