"""What requests and answers are built of. A shape checks types and names; the rules stay with records and actions."""

from collections.abc import Mapping
from copy import deepcopy
from decimal import Context, Decimal
from enum import Enum
from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.fields import get_attribute

Values = dict[str, Any]
Field = serializers.Field[Any, Any, Any, Any]
Fields = dict[str, Field]

MOST_DIGITS = 18
UNKNOWN_FIELD = _("There is no such field.")
REQUIRED = serializers.Field.default_error_messages["required"]
OPTIONAL: Values = {"required": False, "allow_null": True}
_JSON_TYPES: dict[type, tuple[type, Any]] = {
    serializers.BooleanField: (bool, _("Send true or false.")),
    serializers.IntegerField: (int, _("Send a whole number, without quotes.")),
    serializers.CharField: (str, _("Send text, in quotes.")),
    serializers.DateField: (str, _("Send text, in quotes.")),
}


@extend_schema_field(float)
class ExactNumber(Field):
    def to_internal_value(self, data: object) -> Decimal:
        if isinstance(data, bool) or not isinstance(data, int | Decimal):
            raise serializers.ValidationError(_("Send a number, without quotes."))
        exact = Decimal(data)
        if exact.adjusted() >= MOST_DIGITS or int(exact.as_tuple().exponent) < -MOST_DIGITS:
            raise serializers.ValidationError(_("A number may have at most 18 digits on either side of the point."))
        return Decimal(f"{exact.normalize(Context(prec=2 * MOST_DIGITS)):f}")

    def to_representation(self, value: Decimal | float) -> int | float:
        return int(value) if value == int(value) else float(value)


class Rate(ExactNumber):
    def __init__(self, **options: Any) -> None:
        super().__init__(help_text="A fraction: 0.065 is 6.5 %.", **options)


class Whole(serializers.IntegerField):
    """An id, a version or a position. The bound keeps it within what a database can compare."""

    def __init__(self, min_value: int = 0, max_value: int = 2**53, **options: Any) -> None:
        super().__init__(min_value=min_value, max_value=max_value, **options)


def one_of(kind: type[Enum], **options: Any) -> serializers.ChoiceField:
    return serializers.ChoiceField([member.value for member in kind], **options)


def optional_text(max_length: int | None = None) -> serializers.CharField:
    longest: Values = {"max_length": max_length}
    return serializers.CharField(required=False, allow_blank=True, **longest)


def texts(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)


class Shape(serializers.Serializer):  # type: ignore[type-arg]
    """Refuses a field that it does not know: a misspelt one would otherwise be dropped, and a default used."""

    def to_internal_value(self, data: Any) -> Values:
        if isinstance(data, Mapping):
            errors = {name: [error] for name in data if (error := self._error(name, data[name]))}
            if errors:
                raise serializers.ValidationError(errors)
        values: Values = super().to_internal_value(data)
        return values

    def to_representation(self, instance: Any) -> Values:
        """A source that is gone is an error. The framework would answer null, or leave the field out."""
        answer = {}
        for name, field in self.fields.items():
            if isinstance(instance, Mapping) and name not in instance and not (field.required or field.read_only):
                continue
            value = instance
            for attribute in field.source_attrs:
                value = None if value is None else get_attribute(value, [attribute])
            answer[name] = None if value is None else field.to_representation(value)
        return answer

    def _error(self, name: str, value: object) -> Any:
        if name not in self.fields:
            return UNKNOWN_FIELD
        return _type_error(self.fields[name], value) if self.context.get("is_json") else None


def _type_error(field: Field, value: object) -> Any:
    """The framework would take "no" for false and 12 for "12"."""
    if value is None:
        return None
    if isinstance(field, serializers.ListField | serializers.DictField):
        items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
        return next(filter(None, (_type_error(field.child, item) for item in items)), None)
    kind: type = type(field)
    if isinstance(field, serializers.ChoiceField):
        kind = serializers.IntegerField if isinstance(next(iter(field.choices)), int) else serializers.CharField
    errors = (error for base, (due, error) in _JSON_TYPES.items() if issubclass(kind, base) and type(value) is not due)
    return next(errors, None)


def shape(name: str, fields: Mapping[str, Field], about: str = "") -> type[Shape]:
    """For fields that are derived, or whose names a class cannot hold."""
    return type(name, (Shape,), {"__doc__": about, "get_fields": lambda _self: deepcopy(dict(fields))})
