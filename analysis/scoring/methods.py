"""The two ways in which a model turns ratios into a score: a weighted sum and a point scale."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce

from analysis.indicators import Expression, Formula, Unit, scale, where
from analysis.indicators.engine.expressions import Operand
from analysis.text import NO_BREAK_SPACE, Text

_SUM = Text("Score", "Skóre")
MEAN_OF_POINTS = Text("Score, the mean of the points", "Skóre, průměr bodů")
_SIGNS = {">": ">", ">=": "≥", "<": "<", "<=": "≤"}


@dataclass(frozen=True, slots=True)
class Term:
    """A ratio and what it brings to the score: by its weight, or in points, of which `target` earns the `most`."""

    ratio: Formula
    contribution: Formula
    weight: Operand | None = None
    most: float | None = None
    target: Text | None = None


@dataclass(frozen=True, slots=True)
class ScoringMethod:
    key: str
    terms: tuple[Term, ...]
    expression: Expression
    constant: float = 0
    total: Text = _SUM  # what the score is called under its terms


def add(parts: Sequence[Expression]) -> Expression:
    return reduce(operator.add, parts)


def weighted_sum(key: str, *pairs: tuple[Operand, Formula], constant: float = 0) -> ScoringMethod:
    name = Text("{ratio}, weighted", "{ratio} (vážený člen)")
    terms = tuple(
        Term(ratio, Formula(f"{key}_x{position}", name.format(ratio=ratio.name), Unit.SCORE, weight * ratio), weight)
        for position, (weight, ratio) in enumerate(pairs, start=1)
    )
    total = terms[0].contribution.expression
    for weight, ratio in pairs[1:]:
        # Subtracting prints as the literature writes it, where adding a negative weight would not.
        is_negative = not isinstance(weight, Expression) and weight < 0
        total = total - -weight * ratio if is_negative else total + weight * ratio
    if constant:
        total = total + constant if constant > 0 else total - -constant
    return ScoringMethod(key, terms, total, constant)


@dataclass(frozen=True, slots=True)
class ScorePart:
    """One row of a point scale."""

    ratio: Formula
    earned: Expression
    most: float | None = None
    target: Text | None = None

    def unless(self, condition: Expression, earned: Operand) -> "ScorePart":
        """Settle the points for a case in which the ratio has no value."""
        return replace(self, earned=where(condition, earned, self.earned))


def full_marks(test: str, limit: float, ratio: Formula) -> Text:
    return Text.same(_SIGNS[test] + NO_BREAK_SPACE + "{limit}").format(limit=ratio.unit.show(limit))


def points(
    ratio: Formula, steps: Sequence[tuple[str, float, float]], otherwise: float, *, of: Expression | None = None
) -> ScorePart:
    """Points from steps such as `(">=", 0.3, 4)`, best first. `of` is tested in place of the bare ratio."""
    test, limit, most = steps[0]
    return ScorePart(ratio, scale(ratio if of is None else of, steps, otherwise), most, full_marks(test, limit, ratio))


def point_scale(
    key: str, *parts: ScorePart, combine: Callable[[Sequence[Expression]], Expression] = add, total: Text = _SUM
) -> ScoringMethod:
    name = Text("{ratio}, points", "{ratio} (body)")
    terms = tuple(
        Term(
            part.ratio,
            Formula(f"{key}_x{position}", name.format(ratio=part.ratio.name), Unit.POINTS, part.earned),
            most=part.most,
            target=part.target,
        )
        for position, part in enumerate(parts, start=1)
    )
    return ScoringMethod(key, terms, combine([term.contribution for term in terms]), total=total)
