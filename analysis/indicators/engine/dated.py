"""A parameter that the law or the market sets year by year."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from analysis.indicators.engine.column import Mark, ValueColumn
from analysis.indicators.engine.expressions import Expression, Printer
from analysis.indicators.engine.reasons import Reason, ReasonKind
from analysis.indicators.engine.scope import EvaluationScope
from analysis.text import Text

_NO_VALUE = Text("No value is on record for this year: {name}.", "Pro tento rok není k dispozici hodnota: {name}.")


@dataclass(frozen=True, eq=False)
class Dated(Expression):
    """After its last year the last value holds; that and anything after `confirmed_until` is approximate."""

    name: Text
    by_year: Mapping[int, float]
    confirmed_until: int
    by_start_of_period: bool = False

    def compute(self, scope: EvaluationScope) -> ValueColumn:
        rows = scope.rows
        years = (rows.end_months - (np.round(rows.months) - 1 if self.by_start_of_period else 0)) // 12
        known_years, known_values = map(np.array, zip(*sorted(self.by_year.items()), strict=True))
        column = scope.plain(known_values[np.searchsorted(known_years, years, "right") - 1])
        column = column.with_mark(Mark.APPROXIMATE, years > self.confirmed_until)
        return column.without(
            ~(years >= known_years[0]), lambda: Reason(ReasonKind.UNKNOWN, _NO_VALUE.format(name=self.name))
        )

    def printed(self, printer: Printer) -> Text:
        return Text("the year's value from the table of rates", "hodnota pro daný rok z tabulky sazeb")
