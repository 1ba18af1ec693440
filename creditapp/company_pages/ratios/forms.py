from collections.abc import Sequence

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.indicators.attribution import PRODUCT_METHODS, AttributionMethod
from analysis.statements import PeriodFigures
from creditapp.ui.figures import period_choices


class PyramidForm(forms.Form):
    """Which two periods to compare, and how. What the address does not say, or says wrongly, takes its default."""

    before = forms.ChoiceField(label=_("From period"))
    after = forms.ChoiceField(label=_("To period"))
    method = forms.ChoiceField(
        label=_("Method for products"), choices=lambda: [(each.value, str(each.label)) for each in PRODUCT_METHODS]
    )

    def __init__(self, query: QueryDict, periods: Sequence[PeriodFigures]) -> None:
        super().__init__()
        ends = [period.end.isoformat() for period in periods]
        defaults = {"before": ends[-2], "after": ends[-1]}
        for name, default in defaults.items():
            self.fields[name].choices = period_choices(periods)  # type: ignore[attr-defined]
            self.initial[name] = query[name] if query.get(name) in ends else default
        self.rows = ends.index(self.initial["before"]), ends.index(self.initial["after"])
        self.chosen_method = next(
            (each for each in PRODUCT_METHODS if each == query.get("method")), AttributionMethod.LOGARITHMIC
        )
        self.initial["method"] = self.chosen_method.value
