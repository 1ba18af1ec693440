"""The pages' forms at work for the API: they lend their fields to the schema, and check what is sent."""

from collections.abc import Collection, Mapping
from typing import Any, TypeVar

from django import forms
from django.utils.translation import gettext as _
from rest_framework import serializers

from creditapp.api.shapes import UNKNOWN_FIELD, Field, Fields, Number, Values, Whole
from creditapp.ui.record_forms import PercentField, WholeNumberField

Form = TypeVar("Form", bound=forms.BaseForm)


def fields_of(form: type[forms.BaseForm], *, without: Collection[str] = (), optional: bool = False) -> Fields:
    """A field that the page fills in beforehand may be left out."""
    declared: dict[str, forms.Field] = form.base_fields  # type: ignore[attr-defined]
    return {
        name: _counterpart(field, required=field.required and field.initial is None and not optional)
        for name, field in declared.items()
        if name not in without
    }


def _counterpart(field: forms.Field, *, required: bool) -> Field:
    nullable: Values = {"required": required, "allow_null": not field.required}
    match field:
        case PercentField():
            return Number(help_text="A fraction: 0.065 is 6.5 %.", **nullable)
        case WholeNumberField():
            return Whole(**nullable)
        case forms.DecimalField():
            return Number(**nullable)
        case forms.IntegerField():
            return Whole(**nullable)
        case forms.DateField():
            return serializers.DateField(**nullable)
        case forms.BooleanField():
            return serializers.BooleanField(required=required)
        case forms.FileField():
            return serializers.FileField(required=required)
        case forms.ChoiceField():
            return serializers.ChoiceField(sorted(key for key in choices_of(field) if key != ""), required=required)
        case forms.CharField():
            longest: Values = {"max_length": field.max_length}
            return serializers.CharField(required=required, allow_blank=not field.required, **longest)
    raise TypeError(f"{type(field).__name__} has no counterpart in the API.")


def choices_of(field: forms.Field) -> dict[Any, Any]:
    return dict(getattr(field, "choices", ()))


def checked(form: Form, given: Mapping[str, Any]) -> Form:
    """Fill the form in as a person would: what is not given stays as the page shows it."""
    if unknown := given.keys() - form.fields.keys():
        raise serializers.ValidationError({name: [UNKNOWN_FIELD] for name in sorted(unknown)})
    typed = {name: field.prepare_value(given.get(name, form[name].initial)) for name, field in form.fields.items()}
    form.data = form.files = typed  # type: ignore[assignment]
    form.is_bound = True
    if form.is_valid():
        return form
    faults = {name: [str(message) for message in messages] for name, messages in form.errors.items()}
    for name in faults:
        # The form speaks of per cent, which would puzzle whoever sent 6.5 for 6.5 %.
        if isinstance(form.fields.get(name), PercentField):
            faults[name].append(_("Send a fraction: 0.065 is 6.5 per cent."))
    raise serializers.ValidationError(faults)
