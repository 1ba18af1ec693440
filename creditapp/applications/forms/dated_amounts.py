"""Repayments or drawings, typed or pasted as a date and an amount on each line."""

import re
from collections.abc import Callable
from dataclasses import astuple
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar

from django import forms
from django.utils.translation import gettext_lazy as _

from analysis.text import RefusedField
from creditapp.ui.forms import NumberField

Record = TypeVar("Record")
LINE = re.compile(
    r"(?:(?P<day>\d{1,2})[./] ?(?P<month>\d{1,2})[./] ?(?P<year>\d{4})|(?P<iso>\d{4}-\d\d-\d\d))[\s;:]+(?P<amount>.+)"
)
HOW = _("A date and an amount on each line, such as 31. 3. 2027; 250 000. You can paste two columns.")


class DatedAmountsField(forms.CharField):
    widget = forms.Textarea({"rows": 4})

    def __init__(self, label: Any) -> None:
        super().__init__(label=label, required=False, max_length=30_000, help_text=HOW)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, tuple):
            return value
        typed = NumberField().prepare_value
        return "\n".join(f"{on.day}. {on.month}. {on.year}; {typed(amount)}" for on, amount in map(astuple, value))


def parse_lines(typed: str, record: Callable[[date, Decimal], Record]) -> tuple[Record, ...]:
    return tuple(_parsed(at, line.strip(), record) for at, line in enumerate(typed.splitlines(), 1) if line.strip())


def _parsed(position: int, line: str, record: Callable[[date, Decimal], Record]) -> Record:
    try:
        if not (found := LINE.fullmatch(line)):
            raise forms.ValidationError(_("Write a date and an amount, such as 31. 3. 2027; 250 000."))
        return record(_date(found), NumberField().clean(found["amount"]))
    except (forms.ValidationError, RefusedField) as error:
        cause = error.messages[0] if isinstance(error, forms.ValidationError) else error.message
        message = _("Line %(number)s: %(cause)s") % {"number": position, "cause": cause}
        raise forms.ValidationError(message) from None


def _date(found: re.Match[str]) -> date:
    try:
        if found["iso"]:
            return date.fromisoformat(found["iso"])
        return date(int(found["year"]), int(found["month"]), int(found["day"]))
    except ValueError:
        raise forms.ValidationError(_("There is no such date.")) from None
