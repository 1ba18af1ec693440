"""What pages and workbook share: the choice of figures and of definitions, and the column headers."""

from collections.abc import Sequence
from typing import Any, Self

from django.http import HttpRequest
from django.utils.functional import cached_property

from analysis.indicators import Convention, Evaluation, Quantity, Unit
from analysis.indicators.conventions import AUTHORS
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.assessments.key_figures import trend_chart
from creditapp.ui.charts import Chart, Words
from creditapp.ui.figures import amount_unit, period_label


class ShownFigures:
    def __init__(
        self, analysis: CompanyAnalysis, *, as_filed: bool = False, definitions: Convention | None = None
    ) -> None:
        self.periods = analysis.statements.periods
        self.rows = range(len(self.periods))
        self.last = self.rows[-1]
        self.adjustments = len(analysis.applied_adjustments)
        self.as_filed = bool(self.adjustments) and as_filed
        self.definitions = definitions
        self.evaluation: Evaluation = analysis.measured(definitions, as_filed=self.as_filed)

    @classmethod
    def asked_for(cls, request: HttpRequest, analysis: CompanyAnalysis) -> Self:
        definitions = AUTHORS.get(request.GET.get("definitions", ""))
        return cls(analysis, as_filed="as_filed" in request.GET, definitions=definitions)

    @property
    def context(self) -> dict[str, Any]:
        """For a page that offers the choice. Its figures follow `definitions`."""
        return {"shown": self, "definitions": self.definitions, "authors": AUTHORS.values()}

    @cached_property
    def headers(self) -> list[str]:
        is_mixed = len({period.currency for period in self.periods}) > 1
        header = "{period} {currency}" if is_mixed else "{period}"
        return [header.format(period=period_label(period), currency=period.currency) for period in self.periods]

    @cached_property
    def amounts_in(self) -> Text:
        return amount_unit(" / ".join(dict.fromkeys(period.currency for period in self.periods)))

    @property
    def latest_amounts_in(self) -> Text:
        return amount_unit(self.periods[-1].currency)

    @property
    def has_odd_periods(self) -> bool:
        return any(period.months != 12 for period in self.periods)

    def unit_of(self, quantity: Quantity) -> Text:
        return self.amounts_in if quantity.unit in (Unit.AMOUNT, Unit.AMOUNT_EACH) else quantity.unit.label

    def chart(self, title: Words, keys: Sequence[str]) -> Chart:
        return trend_chart(self.evaluation, self.periods, title, keys)
