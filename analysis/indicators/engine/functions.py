"""Functions of values, and values of other periods or definitions."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from analysis.indicators.engine.column import Floats, ValueColumn, derived
from analysis.indicators.engine.expressions import (
    Binding,
    Expression,
    Nature,
    Operand,
    Printer,
    Quotient,
    Sum,
    annualised,
    comparable,
    expression_of,
    shared_nature,
)
from analysis.indicators.engine.reasons import NO_PREVIOUS_PERIOD, OUT_OF_RANGE, Reason, ReasonKind
from analysis.indicators.engine.rows import NO_ROW
from analysis.indicators.engine.scope import EvaluationScope
from analysis.text import Text, joined

_NO_LOGARITHM = Text("No logarithm, because this is not positive: {x}.", "Nelze logaritmovat nekladnou hodnotu: {x}.")


@dataclass(frozen=True, eq=False)
class Function(Expression):
    pattern: Text
    function: Callable[..., Floats]
    arguments: tuple[Expression, ...]
    keeps_nature: bool = True
    failure: Reason = OUT_OF_RANGE

    @property
    def nature(self) -> Nature:
        return shared_nature(self.arguments) if self.keeps_nature else Nature.PURE

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        columns = [argument.compute(scope) for argument in self.arguments]
        result = derived(self.function(*(column.values for column in columns)), *columns)
        return result.without(result.defined & ~np.isfinite(result.values), lambda: self.failure)

    def printed(self, printer: Printer) -> Text:
        listed = (argument.within(printer, Binding.COMPARISON) for argument in self.arguments)
        return self.pattern.format(x=joined(listed, "; "))


def minimum(*operands: Operand) -> Expression:
    arguments = tuple(map(expression_of, operands))
    return Function(Text.same("min({x})"), lambda *values: reduce(np.minimum, values), arguments)


def maximum(*operands: Operand) -> Expression:
    arguments = tuple(map(expression_of, operands))
    return Function(Text.same("max({x})"), lambda *values: reduce(np.maximum, values), arguments)


def clamp(value: Expression, low: Operand, high: Operand) -> Expression:
    return minimum(maximum(value, low), high)


def absolute(value: Expression) -> Expression:
    return Function(Text.same("|{x}|"), np.abs, (value,))


def squared(value: Expression) -> Expression:
    return Function(Text.same("({x})²"), np.square, (value,), keeps_nature=False)


def rounded(value: Expression, decimals: int) -> Expression:
    """Halves go away from zero."""

    def function(values: Floats) -> Floats:
        steps = np.floor(np.round(np.abs(values) * 10.0**decimals, 9) + 0.5)
        return np.asarray(np.sign(values) * steps / 10.0**decimals)

    return Function(Text(f"round({{x}}; {decimals})", f"zaokrouhlit({{x}}; {decimals})"), function, (value,))


def ln(value: Expression) -> Expression:
    return _logarithm("ln({x})", np.log, value)


def log10(value: Expression) -> Expression:
    return _logarithm("log₁₀({x})", np.log10, value)


def _logarithm(pattern: str, function: Callable[[Floats], Floats], value: Expression) -> Expression:
    failure = Reason(ReasonKind.NOT_MEANINGFUL, _NO_LOGARITHM.format(x=value.printed(Printer())))
    return Function(Text.same(pattern), function, (value,), keeps_nature=False, failure=failure)


def logistic(value: Expression) -> Expression:
    return Function(Text.same("1 / (1 + exp(−({x})))"), lambda x: 1 / (1 + np.exp(-x)), (value,), keeps_nature=False)


def normal_cdf(value: Expression) -> Expression:
    erfc = np.vectorize(math.erfc, otypes=[np.float64])
    return Function(Text.same("Φ({x})"), lambda x: erfc(-x / math.sqrt(2)) / 2, (value,), keeps_nature=False)


def signed_quotient(numerator: Expression, denominator: Expression) -> Expression:
    """A division that accepts a negative denominator: for a factor of an identity, never for a ratio to be judged."""
    return Quotient("/", *comparable(numerator, denominator, Nature.BALANCE), signed=True)


@dataclass(frozen=True, eq=False)
class Wrapper(Expression):
    """Stands for the same thing as the expression inside it."""

    inner: Expression

    @property
    def nature(self) -> Nature:
        return self.inner.nature

    @property
    def subject(self) -> str | None:
        return self.inner.subject

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        return self.inner.compute(scope)


class Previous(Wrapper):
    def compute(self, scope: EvaluationScope) -> ValueColumn:
        column, rows = self.inner.compute(scope), scope.rows.previous
        shifted = ValueColumn(column.values[rows], column.codes[rows], column.marks[rows], column.reasons)
        return shifted.replaced(rows == NO_ROW, scope.undefined(NO_PREVIOUS_PERIOD))

    def printed(self, printer: Printer) -> Text:
        return printer.previous(self.inner)


def previous(value: Expression) -> Expression:
    """The value in the company's adjoining earlier period. A flow is annualised, as the two may differ in length."""
    return Previous(annualised(value))


def average(balance: Expression) -> Expression:
    return Average("/", balance + previous(balance), expression_of(2), of=balance.subject)


@dataclass(frozen=True, eq=False)
class Average(Quotient):
    of: str | None = None

    @property
    def subject(self) -> str | None:
        return self.of


class ChangeOnPrevious(Sum):
    @property
    def nature(self) -> Nature:
        return Nature.FLOW if self.left.nature is Nature.BALANCE else self.left.nature


def change(value: Expression) -> Expression:
    """This period less the previous one. The change of a balance is a flow."""
    return ChangeOnPrevious("−", annualised(value), previous(value))


def growth(value: Expression) -> Expression:
    """The change as a fraction of the previous value taken without its sign, so that a fall is always negative."""
    return (value - previous(value)) / absolute(previous(value))


class Standard(Wrapper):
    def compute(self, scope: EvaluationScope) -> ValueColumn:
        return self.inner.compute(scope.standard)

    def printed(self, printer: Printer) -> Text:
        return printer.standard(self.inner)


def standard(value: Expression) -> Expression:
    """The value under the standard definitions, so that a convention can redefine a term from itself."""
    return Standard(value)
