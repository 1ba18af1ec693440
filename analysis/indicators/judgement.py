"""What a ratio's value and its last move say, as a creditor reads them."""

from dataclasses import dataclass
from typing import Literal

from analysis.indicators.engine.evaluation import Evaluation
from analysis.indicators.engine.expressions import Quotient, annualised
from analysis.indicators.engine.quantities import Formula, Quantity
from analysis.indicators.engine.reasons import KIND_NAMES, OWED, WORST_KINDS
from analysis.indicators.engine.results import Result
from analysis.indicators.engine.units import Direction, RangePosition
from analysis.text import Text

# A move smaller than this share of the earlier value is not worth calling a trend.
STEADY_WITHIN = 0.05


@dataclass(frozen=True, slots=True)
class Judgement:
    key: str
    label: Text
    tone: Literal["good", "watch", "bad", "neutral"]


_POSITIONS = {
    RangePosition.BELOW: Text("below the range", "pod pásmem"),
    RangePosition.WITHIN: Text("within the range", "v pásmu"),
    RangePosition.ABOVE: Text("above the range", "nad pásmem"),
}
_STEADY = Judgement("steady", Text("steady", "stabilní"), "neutral")
_RISING = Judgement("rising", Text("rising", "roste"), "neutral")
_FALLING = Judgement("falling", Text("falling", "klesá"), "neutral")
_IMPROVING = Judgement("improving", Text("improving", "zlepšení"), "good")
_WORSENING = Judgement("worsening", Text("worsening", "zhoršení"), "watch")


def _direction(quantity: Quantity) -> Direction:
    return quantity.direction if isinstance(quantity, Formula) else Direction.NEUTRAL


def is_shortfall(quantity: Quantity, value: float) -> bool:
    """A loss or deficit over debt or interest. More debt moves it towards zero, so its size must earn no mark."""
    expression = quantity.expression if isinstance(quantity, Formula) else None
    return value < 0 and isinstance(expression, Quotient) and expression.right.subject in OWED


def standing(quantity: Quantity, result: Result) -> Judgement | None:
    """Against the recommended range. Missing it on the safe side, as with ample cash, is no warning."""
    if result.reason and result.reason.kind in WORST_KINDS:
        return Judgement(result.reason.kind.value, KIND_NAMES[result.reason.kind], "bad")
    if result.value is None or not isinstance(quantity, Formula) or quantity.recommended is None:
        return None
    position = quantity.recommended.position(result.value, quantity.unit)
    if position is RangePosition.WITHIN:
        return Judgement(position.value, _POSITIONS[position], "good")
    safe_side = Direction.HIGHER if position is RangePosition.ABOVE else Direction.LOWER
    return Judgement(position.value, _POSITIONS[position], "neutral" if quantity.direction is safe_side else "watch")


def trend(evaluation: Evaluation, quantity: Quantity, row: int = -1) -> Judgement | None:
    """Against the adjoining earlier period."""
    earlier, yearly = evaluation.previous_row(row), annualised(quantity)
    if earlier is None:
        return None
    now, before = (evaluation.result(yearly, each).value for each in (row, earlier))
    if now is None or before is None:
        return None
    if abs(now - before) <= STEADY_WITHIN * abs(before):
        return _STEADY
    if _direction(quantity) is Direction.NEUTRAL or is_shortfall(quantity, max(now, before)):
        return _RISING if now > before else _FALLING
    return _IMPROVING if (now > before) == (_direction(quantity) is Direction.HIGHER) else _WORSENING
