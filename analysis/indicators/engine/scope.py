"""Resolves quantities in one frame under one convention, computing each once and only when it is asked for."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from analysis.indicators.engine.column import Floats, Reasons, ValueColumn, any_of
from analysis.indicators.engine.quantities import STANDARD, Convention, Formula, Quantity
from analysis.indicators.engine.reasons import Reason
from analysis.indicators.engine.rows import Rows


class EvaluationScope:
    def __init__(self, rows: Rows, convention: Convention, reasons: Reasons) -> None:
        self.rows = rows
        self.convention = convention
        self.reasons = reasons
        self._columns: dict[Quantity, ValueColumn] = {}
        self._constants: dict[float, ValueColumn] = {}
        self._no_codes = np.zeros(rows.count, dtype=np.int32)
        self._no_marks = np.zeros(rows.count, dtype=np.uint8)

    @cached_property
    def standard(self) -> EvaluationScope:
        return EvaluationScope(self.rows, STANDARD, self.reasons) if self.convention.overrides else self

    def plain(self, values: Floats) -> ValueColumn:
        return ValueColumn(values, self._no_codes, self._no_marks, self.reasons)

    def constant(self, value: float) -> ValueColumn:
        if value not in self._constants:
            # One number seen as a whole column, which takes no memory however many rows there are.
            number = np.float64(value).tobytes()
            self._constants[value] = self.plain(np.ndarray(self.rows.count, np.float64, number, strides=(0,)))
        return self._constants[value]

    def undefined(self, reason: Reason) -> ValueColumn:
        return ValueColumn(self._nothing, self._no_codes + self.reasons.code(reason), self._no_marks, self.reasons)

    def computed(self, quantity: Quantity) -> ValueColumn | None:
        return self._columns.get(quantity)

    def column_of(self, quantity: Quantity) -> ValueColumn:
        if (column := self._columns.get(quantity)) is None:
            column = self._columns[quantity] = self._resolve(quantity)
        return column

    def _resolve(self, quantity: Quantity) -> ValueColumn:
        """A convention wins over the frame, and the frame over the formula, row by row."""
        if quantity.key in self.convention.overrides:
            return self.convention.overrides[quantity.key].compute(self)
        values = self.rows.numbers(quantity.key)
        if values is None:
            column = self._derive(quantity)
        else:
            column, absent = self.plain(values), np.isnan(values)
            if any_of(absent):
                column = column.replaced(absent, self._derive(quantity))
        for mark, rows in self.rows.marks.get(quantity.key, ()):
            column = column.with_mark(mark, rows)
        return column

    def _derive(self, quantity: Quantity) -> ValueColumn:
        if isinstance(quantity, Formula):
            return quantity.expression.compute(self)
        return self.undefined(quantity.not_known)

    @cached_property
    def _nothing(self) -> Floats:
        return np.full(self.rows.count, np.nan)
