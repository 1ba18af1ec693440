"""What a ratio's value and its last move say, as a creditor reads them."""

from dataclasses import dataclass
from typing import Literal

from analysis.indicators.engine.evaluation import Evaluation
from analysis.indicators.engine.expressions import annualised
from analysis.indicators.engine.functions import previous
from analysis.indicators.engine.quantities import Formula, Quantity
from analysis.indicators.engine.reasons import KIND_NAMES, WORST_KINDS
from analysis.indicators.engine.results import Result
from analysis.indicators.engine.units import Direction, Position
from analysis.text import Text

# A move smaller than this share of the earlier value is not worth calling a trend.
STEADY_WITHIN = 0.05


@dataclass(frozen=True, slots=True)
class Judgement:
    label: Text
    tone: Literal["good", "watch", "bad", "neutral"]


_POSITIONS = {
    Position.BELOW: Text("below the range", "pod pásmem"),
    Position.WITHIN: Text("within the range", "v pásmu"),
    Position.ABOVE: Text("above the range", "nad pásmem"),
}


def _direction(quantity: Quantity) -> Direction:
    return quantity.direction if isinstance(quantity, Formula) else Direction.NEUTRAL


def standing(quantity: Quantity, result: Result) -> Judgement | None:
    """Against the recommended range. Missing it on the safe side, as with ample cash, is no warning."""
    if result.reason and result.reason.kind in WORST_KINDS:
        return Judgement(KIND_NAMES[result.reason.kind], "bad")
    if result.value is None or not isinstance(quantity, Formula) or quantity.recommended is None:
        return None
    position = quantity.recommended.position(result.value, quantity.unit)
    if position is Position.WITHIN:
        return Judgement(_POSITIONS[position], "good")
    safe_side = Direction.HIGHER if position is Position.ABOVE else Direction.LOWER
    return Judgement(_POSITIONS[position], "neutral" if quantity.direction is safe_side else "watch")


def trend(evaluation: Evaluation, quantity: Quantity, row: int = -1) -> Judgement | None:
    """Against the adjoining earlier period."""
    now, before = (evaluation.result(each, row).value for each in (annualised(quantity), previous(quantity)))
    if now is None or before is None:
        return None
    if abs(now - before) <= STEADY_WITHIN * abs(before):
        return Judgement(Text("steady", "beze změny"), "neutral")
    if _direction(quantity) is Direction.NEUTRAL:
        return Judgement(Text("rising", "roste") if now > before else Text("falling", "klesá"), "neutral")
    if (now > before) == (_direction(quantity) is Direction.HIGHER):
        return Judgement(Text("improving", "zlepšení"), "good")
    return Judgement(Text("worsening", "zhoršení"), "watch")
