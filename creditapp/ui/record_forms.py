"""Forms whose fields are named as those of a record that checks itself, such as a Loan."""

from collections.abc import Callable
from dataclasses import fields
from decimal import Decimal
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext as _

from analysis.text import Choice
from creditapp.ui.forms import NumberField, RateField
from creditapp.ui.refusals import refusal_shown_on


class PercentField(RateField):
    """Typed as per cent, held as a fraction."""

    def prepare_value(self, value: Any) -> Any:
        return super().prepare_value(value * 100 if isinstance(value, Decimal | int) else value)

    def to_python(self, value: Any) -> Decimal | None:  # type: ignore[override]
        typed = super().to_python(value.replace("%", "") if isinstance(value, str) else value)
        return None if typed is None else typed / 100


class WholeNumberField(NumberField):
    def clean(self, value: Any) -> int | None:
        typed = super().clean(value)
        if typed is not None and typed % 1:
            raise forms.ValidationError(_("Enter a whole number."), "invalid")
        return None if typed is None else int(typed)


def choice_of(kind: type[Choice], label: Any, *, blank: bool = False, **options: Any) -> forms.TypedChoiceField:
    choices = [("", "–"), *kind.choices()] if blank else kind.choices()
    return forms.TypedChoiceField(label=label, choices=choices, coerce=kind, empty_value=None, **options)


def values_of(record: Any) -> dict[str, Any]:
    """A record as a form's initial data."""
    return {field.name: getattr(record, field.name) for field in fields(record)}


class RecordForm(forms.Form):
    """Builds `record` from the fields that were filled in, and shows its refusal beside the field."""

    record_type: ClassVar[Callable[..., Any]]
    record: Any = None

    def build(self, values: dict[str, Any]) -> Any:
        return type(self).record_type(**values)

    def clean(self) -> None:
        if self.errors:
            return
        # A formset adds DELETE, which is no part of the record.
        given = {name: value for name, value in self.cleaned_data.items() if value is not None and name != "DELETE"}
        with refusal_shown_on(self):
            self.record = self.build(given)
