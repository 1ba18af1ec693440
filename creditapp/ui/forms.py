"""Form fields that accept what people type, and the markup that all forms share."""

import re
from decimal import Decimal
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from analysis.text import NO_BREAK_SPACE, number

PLAIN_NUMBER = re.compile(r"[+-]?(\d{1,18}(\.\d{0,18})?|\.\d{1,18})", re.ASCII)
# 1,250 or 1.250: a thousand and a quarter, or one and a quarter.
ONE_GROUP = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>[.,])\d{3}((?P=group)\d{3})*((?!(?P=group))[.,]\d*)?")


class Renderer(TemplatesSetting):
    form_template_name = "ui/form.html"
    field_template_name = "ui/field.html"


class NumberField(forms.DecimalField):
    """Takes `1 250 000,50`, `1,250,000.50` and `6,5` in either language; asks where it would have to guess."""

    widget = forms.TextInput
    # An amount written 10.400 is seldom ten and a bit, whatever the language. A rate often is.
    is_amount = True

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"inputmode": "decimal", "class": "number", "autocomplete": "off"}

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, Decimal | int | float):
            return value
        exact = Decimal(str(value)).normalize()
        digits = number(exact, max(0, -int(exact.as_tuple().exponent))).cs.replace(NO_BREAK_SPACE, " ")
        if self.is_amount and ONE_GROUP.fullmatch(digits.replace("\u2212", "-")):
            digits += "0"
        return digits if _decimal_mark() == "," else digits.replace(",", ".")

    def to_python(self, value: Any) -> Decimal | None:  # type: ignore[override]
        if not isinstance(value, str):
            return super().to_python(value)
        typed = re.sub(r"[\s']", "", value).replace("\u2212", "-").replace("\u2013", "-")
        if not typed:
            return None
        if one_group := ONE_GROUP.fullmatch(typed):
            if self.is_amount and one_group[1] == _decimal_mark() and not re.search(r"\d\s+\d", value):
                message = _(
                    "“%(typed)s” can be read two ways. Separate thousands with a space, or add a 0 to decimals."
                )
                raise forms.ValidationError(message, "ambiguous", {"typed": value})
            if one_group[1] != _decimal_mark():
                message = _("“%(typed)s” can be read two ways. Separate thousands with a space.")
                raise forms.ValidationError(message, "ambiguous", {"typed": value})
        elif (grouped := GROUPED.fullmatch(typed)) and not re.search(r"\d\s+\d", value):
            typed = typed.replace(grouped["group"], "")
        typed = typed.replace(",", ".")
        if not PLAIN_NUMBER.fullmatch(typed):
            raise forms.ValidationError(self.error_messages["invalid"], "invalid")
        return Decimal(re.sub(r"(?<=\.\d{3})0$", "", typed))


class RateField(NumberField):
    is_amount = False


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data: unlike `request.POST or None`, an empty submission is still a submission."""
    return request.POST if request.method == "POST" else None


def _decimal_mark() -> str:
    return "," if (get_language() or "").startswith("cs") else "."
