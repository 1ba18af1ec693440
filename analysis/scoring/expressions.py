"""Kinds of expression that only the models need."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from analysis.indicators import Expression, ReasonKind, previous
from analysis.indicators.engine.choices import MeanOfDefined
from analysis.indicators.engine.column import Mark, ValueColumn, derived
from analysis.indicators.engine.expressions import Printer, finite
from analysis.indicators.engine.functions import Wrapper
from analysis.indicators.engine.reasons import Reason
from analysis.indicators.engine.scope import EvaluationScope
from analysis.text import Text


def recent(value: Expression, periods: int) -> tuple[Expression, ...]:
    """The value in this period and in those before it, latest first."""
    values = [value]
    while len(values) < periods:
        values.append(previous(values[-1]))
    return tuple(values)


class MeanOfApplicable(MeanOfDefined):
    """Leaves out what has no meaning for the company, but not what is merely unknown."""

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        result = super().compute(scope)
        for column in (value.compute(scope) for value in reversed(self.values)):
            result = result.replaced(column.undefined_as(ReasonKind.UNKNOWN), column)
        return result


class RecentMean(MeanOfDefined):
    """The mean of the periods that have a value, provided that the latest has one."""

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        latest = self.values[0].compute(scope)
        return super().compute(scope).replaced(~latest.defined, latest)


@dataclass(frozen=True, eq=False)
class Slope(Expression):
    """The least-squares change per period, over this period and those before it that have a value."""

    value: Expression
    periods: int

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        columns = [value.compute(scope) for value in recent(self.value, self.periods)]
        values = np.array([column.values - columns[0].values for column in columns])
        known = ~np.isnan(values)
        times = -np.arange(self.periods)[:, np.newaxis] * known
        centred = (times - times.sum(axis=0) / known.sum(axis=0)) * known
        slopes = (centred * np.nan_to_num(values)).sum(axis=0) / np.square(centred).sum(axis=0)
        return finite(derived(slopes, columns[0], columns[1]).with_marks_of(columns))

    def printed(self, printer: Printer) -> Text:
        pattern = Text("yearly trend over up to {n} periods of {x}", "roční trend nejvýše za {n} období: {x}")
        return pattern.format(n=self.periods, x=self.value.printed(printer))


class IndexOrOne(Wrapper):
    """A year-on-year index. One that cannot be computed, or is negative, counts as no change and is marked."""

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        index = self.inner.compute(scope)
        return index.replaced(~(index.values >= 0), scope.constant(1).with_mark(Mark.APPROXIMATE))

    def printed(self, printer: Printer) -> Text:
        return Text("{x}, or 1 if it cannot be computed", "{x}, nelze-li spočítat, pak 1").format(
            x=self.inner.printed(printer)
        )


@dataclass(frozen=True, eq=False)
class LookUp(Expression):
    """A number chosen by a column of words, such as the CZ-NACE code; an absent cell is the empty string."""

    column: str
    choose: Callable[[str], float | Reason]
    description: Text

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        codes, words = scope.rows.coded(self.column)
        # The code of an absent cell, −1, is the place of the last choice.
        chosen = [self.choose(str(word)) for word in (words if codes.min(initial=0) >= 0 else [*words, ""])]
        numbers = np.array([np.nan if isinstance(choice, Reason) else choice for choice in chosen], dtype=np.float64)
        result = scope.plain(numbers[codes])
        for reason in {choice for choice in chosen if isinstance(choice, Reason)}:
            rows = np.array([choice == reason for choice in chosen])[codes]
            result = result.replaced(rows, scope.undefined(reason))
        return result

    def printed(self, printer: Printer) -> Text:
        return self.description
