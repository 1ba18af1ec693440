"""The one evaluator: the same code for one company and for a hundred thousand."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from analysis.indicators.engine.column import Floats, Reasons, ValueColumn
from analysis.indicators.engine.explanation import Explanation, explain
from analysis.indicators.engine.expressions import Expression
from analysis.indicators.engine.quantities import Convention, Quantity
from analysis.indicators.engine.results import Result, result_in
from analysis.indicators.engine.rows import NO_ROW, Frame, rows_of
from analysis.indicators.engine.scope import EvaluationScope


class Evaluation:
    """Computes what it is asked for, named by key or given as an expression. Rows are counted by position."""

    def __init__(self, frame: Frame, convention: Convention, quantities: Mapping[str, Quantity]) -> None:
        self.frame = frame
        self.convention = convention
        self.quantities = quantities
        self._scope = EvaluationScope(rows_of(frame), convention, Reasons())
        self._by_row: dict[str | Expression, tuple[ValueColumn, dict[int, Result]]] = {}

    def __len__(self) -> int:
        return self._scope.rows.count

    def cells(self, name: str) -> list[Any]:
        """What the frame says about each row, such as its `end` or `currency`; None where it has no such column."""
        return self._scope.rows.cells(name)

    def column(self, what: str | Expression) -> ValueColumn:
        expression = self.quantities[what] if isinstance(what, str) else what
        if isinstance(expression, Quantity) and (known := self._scope.computed(expression)) is not None:
            return known
        # Every division by zero and overflow is turned into a reason, so numpy need not warn of them.
        with np.errstate(all="ignore"):
            return expression.compute(self._scope)

    def values(self, what: str | Expression) -> Floats:
        """One number for each row, NaN where undefined."""
        return self.column(what).values.copy()

    def result(self, what: str | Expression, row: int = -1) -> Result:
        """Whoever asks for one row soon asks for the next, or for the same again, so the column is kept."""
        if (known := self._by_row.get(what)) is None:
            known = self._by_row[what] = self.column(what), {}
        column, results = known
        if (result := results.get(row)) is None:
            result = results[row] = result_in(column, row)
        return result

    def results(self, what: str | Expression) -> list[Result]:
        return [self.result(what, row) for row in range(len(self))]

    def previous_row(self, row: int) -> int | None:
        """The row of the same company's adjoining earlier period."""
        found: int = self._scope.rows.previous.item(row)
        return None if found == NO_ROW else found

    def same_currency(self, first: int, second: int) -> bool:
        """Whether the amounts of two rows can be compared."""
        currencies = self._scope.rows.currencies
        return currencies is None or bool(currencies[first] == currencies[second])

    def explain(self, what: str | Quantity, row: int = -1) -> Explanation:
        quantity = self.quantities[what] if isinstance(what, str) else what
        with np.errstate(all="ignore"):
            return explain(self._scope, quantity, range(len(self))[row])
