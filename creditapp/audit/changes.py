"""What an entry changed, from what to what."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import translation
from django.utils.text import capfirst

from analysis.text import Text, day, joined, number, percent
from creditapp.ui.record_forms import PercentField

BLANK = Text("blank", "prázdné")
YES, NO = Text("yes", "ano"), Text("no", "ne")


@dataclass(frozen=True, slots=True)
class Change:
    """Each part may be a Text, a lazy translation, a choice, a number, a date, None or a list of those."""

    what: object
    before: object
    after: object

    @property
    def words(self) -> Text:
        what = in_words(self.what)
        return Text.same("{what}: {before} → {after}").format(
            what=Text(str(capfirst(what.en)), str(capfirst(what.cs))),
            before=in_words(self.before),
            after=in_words(self.after),
        )


def differences(
    before: Mapping[str, object], after: Mapping[str, object], labels: Mapping[str, object]
) -> list[Change]:
    """A change for each labelled key whose value differs."""
    changes = (Change(label, before.get(key), after.get(key)) for key, label in labels.items())
    return [change for change in changes if in_words(change.before) != in_words(change.after)]


def form_differences(
    before: Mapping[str, Any], after: Mapping[str, Any], fields: Mapping[str, forms.Field]
) -> list[Change]:
    """As `differences`, with a form's labels and units."""

    def as_typed(values: Mapping[str, Any]) -> dict[str, object]:
        percentages = {key for key, field in fields.items() if isinstance(field, PercentField)}
        return {key: value * 100 if value and key in percentages else value for key, value in values.items()}

    labels = {key: field.label or field.widget.attrs.get("aria-label") for key, field in fields.items()}
    return differences(as_typed(before), as_typed(after), {key: label for key, label in labels.items() if label})


def in_words(value: object) -> Text:
    if isinstance(value, Text):
        return value
    if value is None or value == "":
        return BLANK
    if isinstance(value, bool):
        return YES if value else NO
    if label := getattr(value, "label", None):
        return in_words(label)
    if isinstance(value, Decimal | int | float):
        return number(value, _decimals(value))
    if isinstance(value, date):
        return day(value)
    if isinstance(value, list | tuple):
        return joined(map(in_words, value)) if value else BLANK
    return Text(*_translations(value))


def as_percent(fraction: Decimal | float | None) -> Text | None:
    return None if fraction is None else percent(fraction, _decimals(Decimal(str(fraction)) * 100))


def _decimals(value: Decimal | float) -> int:
    """As many as it has: rounding could hide the change."""
    return max(0, -int(Decimal(str(value)).normalize().as_tuple().exponent))


def _translations(value: object) -> Iterable[str]:
    for language in ("en", "cs"):
        with translation.override(language):
            words = str(value)
        yield words
