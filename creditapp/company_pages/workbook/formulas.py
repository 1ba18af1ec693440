"""A declared formula as a spreadsheet's, over the cells that the workbook already holds."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial, reduce
from typing import Any

from analysis.indicators import Evaluation, Formula, Quantity
from analysis.indicators.engine.choices import Cases, FirstKnown, Guarded, MeanOfDefined
from analysis.indicators.engine.expressions import Annualised, BinaryOperation, Constant, Expression
from analysis.indicators.engine.functions import Function, Previous, Wrapper

LONGEST_FORMULA = 2000
OPERATORS: dict[str, tuple[str, Callable[[Any, Any], Any]]] = {
    "+": ("+", operator.add),
    "−": ("-", operator.sub),
    "×": ("*", operator.mul),
    "/": ("/", operator.truediv),
    "<": ("<", operator.lt),
    "≤": ("<=", operator.le),
    ">": (">", operator.gt),
    "≥": (">=", operator.ge),
}
FUNCTIONS: dict[str, tuple[str, Callable[..., Any]]] = {
    "min({x})": ("MIN", min),
    "max({x})": ("MAX", max),
    "|{x}|": ("ABS", abs),
}


@dataclass(frozen=True, slots=True)
class Live:
    """A cell's address or a piece of a formula, with what the spreadsheet will make of it."""

    text: str
    value: float


class NoSpreadsheetForm(Exception):
    pass


@dataclass(frozen=True)
class Translator:
    evaluation: Evaluation
    # By the key of a line or figure, and the row of its period.
    cells: Mapping[tuple[str, int], Live]

    def formula(self, quantity: Quantity, row: int) -> str | None:
        """Only one that comes to the program's own result."""
        try:
            live = self._defined(quantity, row)
        except (NoSpreadsheetForm, ZeroDivisionError):
            return None
        is_faithful = _agree(live.value, self.evaluation.result(quantity, row).value)
        return live.text if is_faithful and "!" in live.text and len(live.text) <= LONGEST_FORMULA else None

    def _defined(self, quantity: Quantity, row: int) -> Live:
        return self._live(quantity.expression if isinstance(quantity, Formula) else quantity, row)

    def _live(self, expression: Expression, row: int) -> Live:
        match expression:
            case Quantity():
                return self._quantity(expression, row)
            case Constant():
                return _number(expression.value)
            case BinaryOperation() if expression.symbol in OPERATORS:
                return _operation(expression.symbol, *(self._live(x, row) for x in (expression.left, expression.right)))
            case Annualised():
                flow, months = self._live(expression.flow, row), float(self.evaluation.cells("months")[row])
                return flow if months == 12 else _operation("×", flow, _operation("/", _number(12), _number(months)))
            case Function() if expression.pattern.en in FUNCTIONS:
                name, function = FUNCTIONS[expression.pattern.en]
                parts = [self._live(argument, row) for argument in expression.arguments]
                return Live(f"{name}({','.join(x.text for x in parts)})", function(*(x.value for x in parts)))
            case MeanOfDefined():
                defined = (one for one in expression.values if self.evaluation.result(one, row).value is not None)
                parts = [self._live(one, row) for one in defined]
                return _operation("/", reduce(partial(_operation, "+"), parts, _number(0)), _number(len(parts)))
            case Cases():
                return self._cases(expression, row)
        return self._live(*self._stood_for(expression, row))

    def _stood_for(self, expression: Expression, row: int) -> tuple[Expression, int]:
        match expression:
            case Previous():
                if (before := self.evaluation.previous_row(row)) is not None:
                    return expression.inner, before
            case Guarded():
                return expression.plain, row
            case Wrapper():
                return expression.inner, row
            case FirstKnown():
                for option in expression.options:
                    if self.evaluation.result(option, row).value is not None:
                        return option, row
        raise NoSpreadsheetForm

    def _quantity(self, quantity: Quantity, row: int) -> Live:
        value, cell = self.evaluation.result(quantity, row).value, self.cells.get((quantity.key, row))
        if value is None:
            raise NoSpreadsheetForm
        if cell and _agree(cell.value, value):
            return cell
        if isinstance(quantity, Formula) and quantity.key not in self.evaluation.frame:
            return self._defined(quantity, row)
        # An empty line, which no sheet prints, or an input from outside the statements.
        return _number(value)

    def _cases(self, cases: Cases, row: int) -> Live:
        """A branch that cannot be written gives #N/A if a change of figures leads to it."""

        def branch(expression: Expression) -> Live:
            try:
                return self._live(expression, row)
            except (NoSpreadsheetForm, ZeroDivisionError):
                return Live("NA()", math.nan)

        result = branch(cases.otherwise)
        for condition, value in reversed(cases.branches):
            test, then = self._live(condition, row), branch(value)
            result = Live(f"IF({test.text},{then.text},{result.text})", then.value if test.value else result.value)
        return result


def _operation(symbol: str, left: Live, right: Live) -> Live:
    if symbol in "+−" and right.text == "0":
        return left
    if symbol == "+" and left.text == "0":
        return right
    written, function = OPERATORS[symbol]
    return Live(f"({left.text}{written}{right.text})", float(function(left.value, right.value)))


def _number(value: float) -> Live:
    return Live(f"{value:.15G}" if value >= 0 else f"({value:.15G})", value)


def _agree(value: float, wanted: float | None) -> bool:
    return wanted is not None and math.isclose(value, wanted, rel_tol=1e-9, abs_tol=1e-9)
