"""Ratios are declared in groups, which is how pages, exports and the reference list them."""

from dataclasses import dataclass, field

from analysis.indicators.engine.evaluation import Evaluation
from analysis.indicators.engine.expressions import Expression
from analysis.indicators.engine.quantities import Formula, InputQuantity, Quantity
from analysis.indicators.engine.reasons import ReasonKind
from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.text import Text


@dataclass(frozen=True, eq=False)
class Group:
    key: str
    name: Text
    needs: tuple[InputQuantity, ...] = ()  # the group applies only to a company that has one of these inputs
    members: list[Quantity] = field(default_factory=list)

    def declare(
        self,
        key: str,
        name: Text,
        unit: Unit,
        direction: Direction,
        expression: Expression,
        *,
        source: str = "",
        recommended: Range | None = None,
        note: Text | None = None,
    ) -> Formula:
        formula = Formula(
            key, name, unit, expression, direction=direction, recommended=recommended, source=source, note=note
        )
        self.members.append(formula)
        return formula

    def known(self, evaluation: Evaluation) -> list[Quantity]:
        """The members that have, in some period, a value or an informative reason such as negative equity."""
        return [each for each in self.members if not evaluation.column(each).undefined_as(ReasonKind.UNKNOWN).all()]
