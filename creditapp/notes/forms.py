from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.notes import FactKey, ValueKind
from analysis.text import Text
from creditapp.filings.forms import end_field
from creditapp.notes.reports import Report
from creditapp.notes.reviewing import LONGEST_NAME, LONGEST_REASON
from creditapp.ui.forms import NumberField


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"), max_length=LONGEST_REASON, required=False, widget=forms.TextInput({"autocomplete": "off"})
    )


class FactForm(ReasonForm):
    """The rules on the value and the page are the action's."""

    page = forms.IntegerField(label=_("Page"), required=False, widget=forms.TextInput({"inputmode": "numeric"}))

    def __init__(
        self, data: QueryDict | None, key: FactKey, unit: Text, reports: Sequence[Report], **options: Any
    ) -> None:
        super().__init__(data, **options)
        self.fields["value"] = _value_field(key, unit)
        files = [(report.document.pk, report.document.name) for report in reports]
        widget = forms.Select if len(files) > 1 else forms.HiddenInput
        self.fields["document"] = forms.ChoiceField(label=_("File"), choices=files, initial=files[0][0], widget=widget)
        self.order_fields(["value", "document", "page", "reason"])


class PeriodForm(forms.Form):
    end = end_field()


def _value_field(key: FactKey, unit: Text) -> forms.Field:
    if key.answers:
        choices = [("", "–"), *((answer.value, str(answer.label)) for answer in key.answers)]
        return forms.ChoiceField(label=_("Value"), choices=choices)
    if key.kind is ValueKind.NAME:
        return forms.CharField(label=_("Company name"), max_length=LONGEST_NAME)
    return NumberField(label=f"{_('Amount')} ({unit})" if key.kind is ValueKind.AMOUNT else _("Value"))
