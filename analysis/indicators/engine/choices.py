"""Expressions that choose: conditions, fallbacks and point scales."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.indicators.engine.column import Mark, ValueColumn, any_of, derived
from analysis.indicators.engine.expressions import (
    Binding,
    ComparisonOperation,
    Expression,
    Nature,
    Operand,
    Printer,
    expression_of,
    shared_nature,
)
from analysis.indicators.engine.functions import Wrapper
from analysis.indicators.engine.reasons import BEST_KINDS, KIND_NAMES, WORST_KINDS, Reason, ReasonKind
from analysis.indicators.engine.scope import EvaluationScope
from analysis.text import Text, joined

_SYMBOLS = {">": ">", ">=": "≥", "<": "<", "<=": "≤"}


@dataclass(frozen=True, eq=False)
class Undefined(Expression):
    reason: Reason

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        return scope.undefined(self.reason)

    def printed(self, printer: Printer) -> Text:
        return Text("undefined", "nedefinováno")


def undefined(kind: ReasonKind, text: Text) -> Expression:
    return Undefined(Reason(kind, text))


@dataclass(frozen=True, eq=False)
class Cases(Expression):
    branches: tuple[tuple[Expression, Expression], ...]
    otherwise: Expression

    @cached_property
    def nature(self) -> Nature:
        return shared_nature([*(value for _, value in self.branches), self.otherwise])

    def binding(self, printer: Printer) -> Binding:
        return Binding.PHRASE

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        result = self.otherwise.compute(scope)
        for condition, value in reversed(self.branches):
            test = condition.compute(scope)
            result = result.replaced(test.values == 1, value.compute(scope))
            result = result.replaced(test.codes != 0, test).with_marks_of([test])
        return result

    def printed(self, printer: Printer) -> Text:
        parts = [
            Text("{value} if {test}", "{value}, je-li {test}").format(
                value=value.within(printer, Binding.COMPARISON), test=condition.printed(printer)
            )
            for condition, value in self.branches
        ]
        return joined([*parts, _otherwise(self.otherwise, printer)], "; ")


def _otherwise(value: Expression, printer: Printer) -> Text:
    return Text("otherwise {x}", "jinak {x}").format(x=value.within(printer, Binding.COMPARISON))


def cases(*branches: tuple[Expression, Operand], otherwise: Operand) -> Expression:
    """The value of the first branch whose condition holds. An undefined condition on the way leaves it undefined."""
    return Cases(tuple((test, expression_of(value)) for test, value in branches), expression_of(otherwise))


def where(condition: Expression, then: Operand, otherwise: Operand) -> Expression:
    return cases((condition, then), otherwise=otherwise)


@dataclass(frozen=True, eq=False)
class FirstKnown(Expression):
    options: tuple[Expression, ...]
    approximate: bool

    @cached_property
    def nature(self) -> Nature:
        return shared_nature(self.options)

    @property
    def subject(self) -> str | None:
        return self.options[0].subject

    def binding(self, printer: Printer) -> Binding:
        first, *others = printer.alternatives(self.options)
        return Binding.PHRASE if others else first.binding(printer)

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        result = self.options[0].compute(scope)
        for option in self.options[1:]:
            unknown = result.undefined_as(ReasonKind.UNKNOWN)
            if not any_of(unknown):
                break
            fallback = option.compute(scope).with_mark(Mark.APPROXIMATE, self.approximate)
            result = result.replaced(unknown & ~fallback.undefined_as(ReasonKind.UNKNOWN), fallback)
        return result

    def printed(self, printer: Printer) -> Text:
        first, *others = printer.alternatives(self.options)
        if not others:
            return first.printed(printer)
        fallback = Text("if not known, {x}", "není-li známo, {x}")
        parts = [fallback.format(x=other.within(printer, Binding.COMPARISON)) for other in others]
        return joined([first.within(printer, Binding.COMPARISON), *parts], "; ")


def first_known(*options: Operand, approximate: bool = True) -> Expression:
    """The first option that is not unknown. A later one marks the result approximate, unless it is just as exact."""
    return FirstKnown(tuple(map(expression_of, options)), approximate)


@dataclass(frozen=True, eq=False)
class IfUndefined(Wrapper):
    replacements: Mapping[ReasonKind, Expression]

    def binding(self, printer: Printer) -> Binding:
        return Binding.PHRASE

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        original = result = self.inner.compute(scope)
        for kind, replacement in self.replacements.items():
            rows = original.undefined_as(kind)
            if any_of(rows):
                result = result.replaced(rows, replacement.compute(scope).with_marks_of([original]))
        return result

    def printed(self, printer: Printer) -> Text:
        parts = [
            joined([KIND_NAMES[kind], value.within(printer, Binding.COMPARISON)], ": ")
            for kind, value in self.replacements.items()
        ]
        return joined([self.inner.printed(printer), *parts], "; ")


def if_undefined(value: Expression, replacements: Mapping[ReasonKind, Operand]) -> Expression:
    """The value, or its substitute where it is undefined for one of these kinds of reason."""
    return IfUndefined(value, {kind: expression_of(operand) for kind, operand in replacements.items()})


@dataclass(frozen=True, eq=False)
class PointScale(Expression):
    value: Expression
    steps: tuple[tuple[str, Expression, Expression], ...]
    otherwise: Expression

    def binding(self, printer: Printer) -> Binding:
        return Binding.PHRASE

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        value = self.value.compute(scope)
        computed = _Computed(value)
        branches = tuple((ComparisonOperation(symbol, computed, limit), points) for symbol, limit, points in self.steps)
        result = Cases(branches, self.otherwise).compute(scope)
        for kinds, points in ((BEST_KINDS, self.steps[0][2]), (WORST_KINDS, self.otherwise)):
            result = result.replaced(value.undefined_as(*kinds), points.compute(scope).with_marks_of([value]))
        return result

    def printed(self, printer: Printer) -> Text:
        parts = [
            Text.same("{symbol} {limit} → {points}").format(
                symbol=symbol, limit=limit.printed(printer), points=points.printed(printer)
            )
            for symbol, limit, points in self.steps
        ]
        steps = joined([*parts, _otherwise(self.otherwise, printer)], "; ")
        return joined([self.value.within(printer, Binding.COMPARISON), steps], ": ")


def scale(value: Expression, steps: Sequence[tuple[str, Operand, Operand]], otherwise: Operand) -> Expression:
    """Points from steps such as `(">=", 0.3, 4)`, best first; `otherwise` is the worst mark.

    Negative equity, or debt with no cash flow, takes the worst mark; no interest, no debt or net cash takes the best.
    """
    parsed = tuple((_SYMBOLS[test], expression_of(limit), expression_of(points)) for test, limit, points in steps)
    return PointScale(value, parsed, expression_of(otherwise))


@dataclass(frozen=True, eq=False)
class _Computed(Expression):
    """Lets every step of a scale test one computation of its value."""

    column: ValueColumn

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        return self.column

    def printed(self, printer: Printer) -> Text:
        return Text.same("x")


@dataclass(frozen=True, eq=False)
class MeanOfDefined(Expression):
    values: tuple[Expression, ...]
    at_least: int

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        columns = [value.compute(scope) for value in self.values]
        counts = sum(column.defined.astype(np.float64) for column in columns)
        means = np.asarray(sum(np.nan_to_num(column.values) / counts for column in columns))
        partial = scope.plain(means).with_marks_of(columns).with_mark(Mark.APPROXIMATE)
        return derived(means, *columns).replaced(
            np.asarray((counts >= self.at_least) & (counts < len(columns))), partial
        )

    def printed(self, printer: Printer) -> Text:
        listed = joined((value.within(printer, Binding.COMPARISON) for value in self.values), "; ")
        return Text("mean({x})", "průměr({x})").format(x=listed)


def mean_of_defined(*values: Expression, at_least: int = 1) -> Expression:
    """The mean of those values that are defined, marked approximate if any is left out."""
    return MeanOfDefined(values, at_least)


@dataclass(frozen=True, eq=False)
class Guarded(Wrapper):
    """Prints as the plain formula; the guards show only as the reasons that they give."""

    plain: Expression

    def binding(self, printer: Printer) -> Binding:
        return self.plain.binding(printer)

    def printed(self, printer: Printer) -> Text:
        return self.plain.printed(printer)


def unless(value: Expression, *guards: tuple[Expression, ReasonKind, Text]) -> Expression:
    """The value, left undefined with the kind and text of the first guard whose condition holds."""
    return Guarded(cases(*((test, undefined(kind, text)) for test, kind, text in guards), otherwise=value), value)
