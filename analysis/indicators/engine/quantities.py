"""Expressions with a name: what a frame supplies, what is declared as a formula, and conventions that redefine them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from analysis.indicators.engine.column import ValueColumn
from analysis.indicators.engine.expressions import Expression, Nature, Printer
from analysis.indicators.engine.reasons import Reason, ReasonKind
from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.text import Text

if TYPE_CHECKING:
    from analysis.indicators.engine.scope import EvaluationScope


@dataclass(frozen=True, eq=False, repr=False)
class Quantity(Expression):
    key: str
    name: Text
    unit: Unit

    @property
    def subject(self) -> str:
        return self.key

    @cached_property
    def not_known(self) -> Reason:
        words = Text("Not known: {name}.", "Chybí údaj: {name}.")
        return Reason(ReasonKind.UNKNOWN, words.format(name=self.name), self.key)

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        return scope.column_of(self)

    def printed(self, printer: Printer) -> Text:
        return printer.quantity(self)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.key}>"


@dataclass(frozen=True, eq=False, repr=False)
class InputQuantity(Quantity):
    """A column of the frame: a line of the statements or an input from outside them."""

    measures: Nature = Nature.PURE
    note: Text | None = None

    @property
    def nature(self) -> Nature:
        return self.measures


@dataclass(frozen=True, eq=False, repr=False)
class Formula(Quantity):
    """A declaration. It is itself an expression, so one formula is written in terms of others."""

    expression: Expression
    _: KW_ONLY
    direction: Direction = Direction.NEUTRAL
    recommended: Range | None = None
    source: str = ""
    note: Text | None = None

    @property
    def nature(self) -> Nature:
        return self.expression.nature

    @property
    def text(self) -> Text:
        return self.expression.printed(Printer())


@dataclass(frozen=True, eq=False)
class Convention:
    """An author's own definitions: expressions that replace a few lines, terms or ratios, by key."""

    key: str
    name: Text
    overrides: Mapping[str, Expression] = field(default_factory=dict, repr=False)

    def extended(self, overrides: Mapping[str, Expression]) -> Convention:
        return Convention(self.key, self.name, {**self.overrides, **overrides})


STANDARD = Convention("standard", Text("Standard definitions", "Standardní definice"))
