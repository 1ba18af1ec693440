"""How one number was computed: its formula in words, the same with values, and its inputs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis.indicators.engine.expressions import Binding, Expression, Printer
from analysis.indicators.engine.quantities import Formula, Quantity
from analysis.indicators.engine.reasons import ReasonKind
from analysis.indicators.engine.results import Result, result_in
from analysis.indicators.engine.rows import NO_ROW
from analysis.indicators.engine.scope import EvaluationScope
from analysis.indicators.engine.units import Unit
from analysis.text import Text, number

# Inputs are shown finer than on a page, or the calculation would not seem to add up.
WORKING_DECIMALS = 4
_FINE_UNITS = (Unit.PERCENT, Unit.RATIO, Unit.SCORE, Unit.YEARS)


@dataclass(frozen=True, slots=True)
class FormulaInput:
    quantity: Quantity
    row: int  # an earlier row where the formula looks at the previous period
    result: Result


@dataclass(frozen=True, slots=True)
class Explanation:
    quantity: Quantity
    result: Result
    formula: Text | None  # None for a figure that was read or entered
    calculation: Text | None
    inputs: tuple[FormulaInput, ...]


def explain(scope: EvaluationScope, quantity: Quantity, row: int) -> Explanation:
    result = result_in(scope.column_of(quantity), row)
    expression = _definition(scope, quantity, row)
    if expression is None:
        return Explanation(quantity, result, None, None, ())
    inputs: dict[tuple[str, int], FormulaInput] = {}
    calculation = expression.printed(_ValuePrinter(scope, row, inputs))
    formula = expression.printed(_RowPrinter(scope, row, inputs))
    return Explanation(quantity, result, formula, calculation, tuple(inputs.values()))


def _definition(scope: EvaluationScope, quantity: Quantity, row: int) -> Expression | None:
    if quantity.key in scope.convention.overrides:
        return scope.convention.overrides[quantity.key]
    given = scope.rows.numbers(quantity.key)
    is_given = given is not None and not np.isnan(given[row])
    return quantity.expression if isinstance(quantity, Formula) and not is_given else None


@dataclass
class _RowPrinter(Printer):
    """Prints names, but of several alternatives only the one that this row used."""

    scope: EvaluationScope
    row: int
    inputs: dict[tuple[str, int], FormulaInput]

    def alternatives(self, options: Sequence[Expression]) -> Sequence[Expression]:
        known = (
            option for option in options if not option.compute(self.scope).undefined_as(ReasonKind.UNKNOWN)[self.row]
        )
        return [next(known, options[0])]


class _ValuePrinter(_RowPrinter):
    """Prints values in place of names, and notes each as an input."""

    def quantity(self, quantity: Quantity) -> Text:
        result = result_in(self.scope.column_of(quantity), self.row)
        self.inputs.setdefault((quantity.key, self.row), FormulaInput(quantity, self.row, result))
        if result.value is None:
            return Text.same("?")
        is_fine = quantity.unit in _FINE_UNITS
        digits = number(result.value, WORKING_DECIMALS) if is_fine else quantity.unit.show(result.value)
        return Text.same("({x})").format(x=digits) if result.value < 0 else digits

    def previous(self, expression: Expression) -> Text:
        row = int(self.scope.rows.previous[self.row])
        if row == NO_ROW:
            return Text.same("?")
        return expression.within(_ValuePrinter(self.scope, row, self.inputs), Binding.ATOM)

    def standard(self, expression: Expression) -> Text:
        return expression.within(_ValuePrinter(self.scope.standard, self.row, self.inputs), Binding.ATOM)

    def annualised(self, expression: Expression) -> Text:
        months = self.scope.rows.months[self.row]
        if months == 12:
            return expression.printed(self)
        return Text.same("({x} × 12 / {months})").format(
            x=expression.within(self, Binding.PRODUCT), months=Unit.COUNT.show(months)
        )
