import re
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.indicators import ADJUSTMENT_KINDS, Adjustment, Quantity, Unit
from analysis.indicators.acceptable import ACCEPTABLE_VALUES
from analysis.indicators.entries import ENTERABLE, check_entry
from analysis.indicators.eva import BANK_PARAMETERS
from analysis.indicators.inputs import EXCHANGE_RATE
from analysis.statements import PeriodFigures
from analysis.text import RefusedInput
from creditapp.inputs.changes import check_scope
from creditapp.inputs.stored import ByPeriod
from creditapp.ui.figures import amount_unit, period_choices, period_label
from creditapp.ui.forms import NumberField, RateField
from creditapp.ui.record_forms import PercentField
from creditapp.ui.refusals import refusal_shown_on

LONGEST_REASON = 2000
SAVED_MEANWHILE = _("Somebody has meanwhile saved %(value)s here. Save again to replace it.")


def _entry_field(quantity: Quantity, label: str, initial: Decimal | None) -> NumberField:
    """It remembers what it showed, so that saving a stale page does not undo a colleague's entry in another field."""
    is_rate = quantity in (EXCHANGE_RATE, *BANK_PARAMETERS, *ACCEPTABLE_VALUES)
    kind = PercentField if quantity.unit is Unit.PERCENT else RateField if is_rate else NumberField
    validators = [partial(_within_limits, quantity.key)]
    return kind(label=label, initial=initial, required=False, show_hidden_initial=True, validators=validators)


def _within_limits(key: str, value: Decimal) -> None:
    try:
        check_entry(key, value)
    except RefusedInput as refusal:
        raise forms.ValidationError(str(refusal.message), "limits") from None


class EntriesForm(forms.Form):
    """Two people's entries in different fields both stand; an entry in the same field is refused once."""

    def clean(self) -> None:
        for name in set(self.changed_data) - self.errors.keys():
            field = self[name]
            stored = str(field.field.prepare_value(field.initial) or "")
            seen = self.data.get(field.html_initial_name, stored)
            if field.field.has_changed(field.initial, seen) and self.cleaned_data[name] != field.initial:
                self.add_error(name, SAVED_MEANWHILE % {"value": stored or "–"})
                self.data = {**{key: self.data[key] for key in self.data}, field.html_initial_name: stored}


class InputsForm(EntriesForm):
    """A field for each input and period, named `<key>-<end>`."""

    def __init__(self, data: QueryDict | None, periods: Sequence[PeriodFigures], stored: ByPeriod) -> None:
        super().__init__(data)
        self.periods = periods
        for key, quantity in ENTERABLE.items():
            for period in periods:
                label = f"{quantity.name}, {period_label(period)}"
                self.fields[f"{key}-{period.end}"] = _entry_field(quantity, label, stored.get(period.end, {}).get(key))

    def fields_of(self, quantity: Quantity) -> list[forms.BoundField]:
        return [self[f"{quantity.key}-{period.end}"] for period in self.periods]

    def entries(self) -> dict[date, dict[str, Decimal | None]]:
        changed: dict[date, dict[str, Decimal | None]] = {}
        for name in self.changed_data:
            key, _dash, end = name.partition("-")
            changed.setdefault(date.fromisoformat(end), {})[key] = self.cleaned_data[name]
        return changed


class AdjustmentForm(forms.Form):
    end = forms.TypedChoiceField(label=_("Period"), coerce=date.fromisoformat)
    kind = forms.ChoiceField(
        label=_("Kind of adjustment"), choices=lambda: [(key, str(kind.name)) for key, kind in ADJUSTMENT_KINDS.items()]
    )
    amount = NumberField(label=_("Amount"), max_digits=15, decimal_places=3)
    reason = forms.CharField(label=_("Reason"), max_length=LONGEST_REASON, widget=forms.Textarea({"rows": 2}))

    def __init__(self, data: QueryDict | Mapping[str, Any] | None, periods: Sequence[PeriodFigures]) -> None:
        super().__init__(data, initial={"end": periods[-1].end.isoformat()})
        self.fields["end"].choices = period_choices(periods)  # type: ignore[attr-defined]
        currencies = " / ".join(dict.fromkeys(period.currency for period in periods))
        self.fields["amount"].label = f"{self.fields['amount'].label} ({amount_unit(currencies)})"

    def adjustment(self) -> Adjustment:
        return Adjustment(**self.cleaned_data)


class ScopeForm(forms.Form):
    """The year and the industry that a set of the bank's parameters is for."""

    year = forms.IntegerField(label=_("Year"), widget=forms.TextInput({"inputmode": "numeric", "size": 6}))
    nace = forms.RegexField(
        re.compile(r"^\d\d(\.?\d){0,4}$", re.ASCII),
        label=_("CZ-NACE code; empty for all companies"),
        required=False,
        strip=True,
        error_messages={"invalid": _("Enter a code such as 10 or 10.8.")},
    )

    def clean_nace(self) -> str:
        digits = str(self.cleaned_data["nace"]).replace(".", "")
        return digits[:2] + digits[2:].rstrip("0")

    def clean(self) -> None:
        if not self.errors:
            with refusal_shown_on(self):
                check_scope(self.cleaned_data["year"], self.cleaned_data["nace"])


class ParametersForm(EntriesForm):
    def __init__(self, data: QueryDict | None, stored: Mapping[str, Decimal]) -> None:
        super().__init__(data)
        for parameter in BANK_PARAMETERS:
            label = f"{parameter.name} (%)" if parameter.unit is Unit.PERCENT else str(parameter.name)
            self.fields[parameter.key] = _entry_field(parameter, label, stored.get(parameter.key))

    def entries(self) -> dict[str, Decimal | None]:
        return {key: self.cleaned_data[key] for key in self.changed_data}
