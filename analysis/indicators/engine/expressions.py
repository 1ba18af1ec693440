"""Expressions and their arithmetic. Each node computes itself on whole columns and prints itself."""

from __future__ import annotations

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, IntEnum, auto
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from analysis.indicators.engine.column import Floats, Mark, ValueColumn, any_of, derived
from analysis.indicators.engine.reasons import OUT_OF_RANGE, negative_denominator, zero_denominator
from analysis.text import Text, joined, number

if TYPE_CHECKING:
    from analysis.indicators.engine.quantities import Quantity
    from analysis.indicators.engine.scope import EvaluationScope

# Decimal amounts that cancel leave a float error, which must not pass for a positive denominator or cross a limit.
FLOAT_TOLERANCE = 1e-13


class Nature(Enum):
    """Decides where a flow has to be annualised."""

    PURE = auto()  # a constant, a rate or a ratio
    BALANCE = auto()
    FLOW = auto()  # over the period, however long
    YEARLY = auto()  # a flow already brought to twelve months


class Binding(IntEnum):
    """How tightly a printed expression holds together; a looser one needs brackets inside a tighter one."""

    PHRASE = auto()
    COMPARISON = auto()
    SUM = auto()
    PRODUCT = auto()
    ATOM = auto()


class Printer:
    """Prints formulas with the names of their quantities. An explanation overrides it to print values."""

    def quantity(self, quantity: Quantity) -> Text:
        return quantity.name

    def previous(self, expression: Expression) -> Text:
        return Text("{x} (previous period)", "{x} (minulé období)").format(x=expression.within(self, Binding.ATOM))

    def standard(self, expression: Expression) -> Text:
        return expression.within(self, Binding.ATOM)

    def annualised(self, expression: Expression) -> Text:
        return expression.printed(self)

    def alternatives(self, options: Sequence[Expression]) -> Sequence[Expression]:
        return options


class Expression(ABC):
    @property
    def nature(self) -> Nature:
        return Nature.PURE

    @property
    def subject(self) -> str | None:
        """The key of the one quantity that this stands for, if there is one."""
        return None

    def binding(self, printer: Printer) -> Binding:
        return Binding.ATOM

    @abstractmethod
    def compute(self, scope: EvaluationScope) -> ValueColumn: ...

    @abstractmethod
    def printed(self, printer: Printer) -> Text: ...

    def within(self, printer: Printer, binding: int) -> Text:
        text = self.printed(printer)
        return Text(f"({text.en})", f"({text.cs})") if self.binding(printer) < binding else text

    def __add__(self, other: Operand) -> Expression:
        return Sum("+", *comparable(self, other))

    def __radd__(self, other: float) -> Expression:
        return self if other == 0 else Constant(other) + self  # the built-in sum() starts from 0

    def __sub__(self, other: Operand) -> Expression:
        return Sum("−", *comparable(self, other))

    def __rsub__(self, other: float) -> Expression:
        return Constant(other) - self

    def __mul__(self, other: Operand) -> Expression:
        return Multiplication("×", self, expression_of(other))

    def __rmul__(self, other: float) -> Expression:
        return Constant(other) * self

    def __neg__(self) -> Expression:
        return Constant(-1) * self

    def __truediv__(self, other: Operand) -> Expression:
        return Quotient("/", *comparable(self, other, Nature.BALANCE))

    def __rtruediv__(self, other: float) -> Expression:
        return Constant(other) / self

    def __lt__(self, other: Operand) -> Expression:
        return ComparisonOperation("<", *comparable(self, other, Nature.BALANCE))

    def __le__(self, other: Operand) -> Expression:
        return ComparisonOperation("≤", *comparable(self, other, Nature.BALANCE))

    def __gt__(self, other: Operand) -> Expression:
        return ComparisonOperation(">", *comparable(self, other, Nature.BALANCE))

    def __ge__(self, other: Operand) -> Expression:
        return ComparisonOperation("≥", *comparable(self, other, Nature.BALANCE))

    def __and__(self, other: Expression) -> Expression:
        return Logic("and", self, other)

    def __or__(self, other: Expression) -> Expression:
        return Logic("or", self, other)

    def __bool__(self) -> bool:
        raise TypeError("An expression has a value only in an evaluation: use &, |, where(), minimum() or maximum().")


Operand = Expression | float


def expression_of(operand: Operand) -> Expression:
    return operand if isinstance(operand, Expression) else Constant(operand)


def annualised(flow: Expression) -> Expression:
    """A flow brought to twelve months; anything else is left as it is."""
    return Annualised(flow) if flow.nature is Nature.FLOW else flow


def comparable(left: Expression, other: Operand, *also: Nature) -> tuple[Expression, Expression]:
    """The two sides of an operation, with a flow annualised if it meets a yearly flow or one of `also`."""
    right = expression_of(other)
    if {left.nature, right.nature} & {Nature.YEARLY, *also}:
        return annualised(left), annualised(right)
    return left, right


def shared_nature(parts: Sequence[Expression]) -> Nature:
    natures = {part.nature for part in parts}
    return next((nature for nature in (Nature.BALANCE, Nature.YEARLY, Nature.FLOW) if nature in natures), Nature.PURE)


def finite(column: ValueColumn) -> ValueColumn:
    overflows = np.isinf(column.values)
    return column.without(overflows, lambda: OUT_OF_RANGE) if any_of(overflows) else column


def _without_float_error(total: Floats, part: Floats) -> Floats:
    """Cleans, in place, a sum or difference that was just computed from `part`."""
    limit = np.abs(part)
    limit *= FLOAT_TOLERANCE
    total[np.abs(total) <= limit] = 0.0
    return total


@dataclass(frozen=True, eq=False)
class Constant(Expression):
    value: float

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        return scope.constant(self.value)

    def printed(self, printer: Printer) -> Text:
        digits = f"{Decimal(f'{self.value:.6g}'):f}"
        return number(self.value, len(digits.partition(".")[2]))


@dataclass(frozen=True, eq=False)
class Annualised(Expression):
    flow: Expression

    @property
    def nature(self) -> Nature:
        return Nature.YEARLY

    @property
    def subject(self) -> str | None:
        return self.flow.subject

    def binding(self, printer: Printer) -> Binding:
        return self.flow.binding(printer)

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        flow, months = self.flow.compute(scope), scope.rows.months
        if scope.rows.all_whole_years:
            return flow
        return finite(derived(flow.values * (12 / months), flow)).with_mark(Mark.ANNUALISED, months != 12)

    def printed(self, printer: Printer) -> Text:
        return printer.annualised(self.flow)


@dataclass(frozen=True, eq=False)
class BinaryOperation(Expression, ABC):
    symbol: str
    left: Expression
    right: Expression

    def printed(self, printer: Printer) -> Text:
        binding = self.binding(printer)
        right_binding = binding if self.symbol in "+×" else binding + 1
        sides = self.left.within(printer, binding), self.right.within(printer, right_binding)
        return joined(sides, f" {self.symbol} ")


class Sum(BinaryOperation):
    @cached_property
    def nature(self) -> Nature:
        return shared_nature((self.left, self.right))

    def binding(self, printer: Printer) -> Binding:
        return Binding.SUM

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        left, right = self.left.compute(scope), self.right.compute(scope)
        total = left.values + right.values if self.symbol == "+" else left.values - right.values
        return finite(derived(_without_float_error(total, left.values), left, right, has_gaps=True))


class Multiplication(BinaryOperation):
    @cached_property
    def nature(self) -> Nature:
        return shared_nature((self.left, self.right))

    def binding(self, printer: Printer) -> Binding:
        return Binding.PRODUCT

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        left, right = self.left.compute(scope), self.right.compute(scope)
        return finite(derived(left.values * right.values, left, right, has_gaps=True))


@dataclass(frozen=True, eq=False)
class Quotient(BinaryOperation):
    signed: bool = False

    @cached_property
    def nature(self) -> Nature:
        return self.left.nature if self.right.nature is Nature.PURE else Nature.PURE

    def binding(self, printer: Printer) -> Binding:
        return Binding.PRODUCT

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        left, right = self.left.compute(scope), self.right.compute(scope)
        result = derived(left.values / right.values, left, right, has_gaps=True)
        if any_of(right.values <= 0.0):
            key, name = self.right.subject, self._denominator_name
            result = result.without(right.values == 0, lambda: zero_denominator(key, name))
            if not self.signed:
                result = result.without(right.values < 0, lambda: negative_denominator(key, name))
        return finite(result)

    @cached_property
    def _denominator_name(self) -> Text:
        return self.right.printed(Printer())


class ComparisonOperation(BinaryOperation):
    """1 where it holds and 0 where it does not."""

    TESTS: dict[str, Callable[[Any, Any], Any]] = {
        "<": operator.lt,
        "≤": operator.le,
        ">": operator.gt,
        "≥": operator.ge,
    }

    def binding(self, printer: Printer) -> Binding:
        return Binding.COMPARISON

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        left, right = self.left.compute(scope), self.right.compute(scope)
        holds = self.TESTS[self.symbol](_without_float_error(left.values - right.values, left.values), 0)
        return derived(holds.astype(np.float64), left, right)


class Logic(BinaryOperation):
    """One false side settles "and", and one true side settles "or", even if the other is undefined."""

    def binding(self, printer: Printer) -> Binding:
        return Binding.PHRASE

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        left, right = self.left.compute(scope), self.right.compute(scope)
        settling = float(self.symbol == "or")
        both = derived(scope.constant(1 - settling).values, left, right)
        return both.replaced(right.values == settling, right).replaced(left.values == settling, left)

    def printed(self, printer: Printer) -> Text:
        pattern = Text("{a} or {b}", "{a} nebo {b}") if self.symbol == "or" else Text("{a} and {b}", "{a} a {b}")
        left, right = (side.within(printer, Binding.COMPARISON) for side in (self.left, self.right))
        return pattern.format(a=left, b=right)
