"""A form that was opened before somebody else saved never overwrites their work."""

import json
from typing import Any, TypeVar

from django import forms
from django.http import QueryDict
from django.utils.html import format_html
from django.utils.translation import gettext as _

GUARD = "stored_values"
Form = TypeVar("Form", bound=forms.BaseForm)
Values = dict[str, list[str]]


def guarded(form: Form, *, also: object = None) -> Form:
    """Give the form its initial values to carry, in `form.guard`, and refuse it if they are no longer those stored.

    It comes back with the user's own edits, and the other person's in the remaining fields, ready to be sent again.
    `also` is whatever else the answers depend on; its `str` is compared.
    """
    name = form.add_prefix(GUARD)
    stored = {field.name: _as_sent(field) for field in form} | {"": [str(also)]}
    form.guard = format_html('<input type="hidden" name="{}" value="{}">', name, json.dumps(stored))  # type: ignore[attr-defined]
    if form.is_bound and name in form.data and (seen := _read(form.data[name])) != stored:
        changed = [field for field in form if seen.get(field.name) != stored[field.name]]
        _take_over(form, changed, seen, stored)
        form.add_error(None, _refusal(changed, stored))
    return form


def _as_sent(field: forms.BoundField) -> list[str]:
    """The initial value as a browser would send it back."""
    widget = field.field.widget
    if isinstance(widget, forms.CheckboxInput):
        return ["on"] if field.initial else []
    return _filled(widget.format_value(field.field.prepare_value(field.initial)))


def _filled(value: Any) -> list[str]:
    values = value if isinstance(value, list) else [value]
    return sorted(str(each).replace("\r\n", "\n") for each in values if each not in (None, ""))


def _read(sent: str) -> Values:
    try:
        seen = json.loads(sent)
    except (ValueError, RecursionError):
        return {}
    return seen if isinstance(seen, dict) else {}


def _take_over(form: forms.BaseForm, changed: list[forms.BoundField], seen: Values, stored: Values) -> None:
    assert isinstance(form.data, QueryDict)
    data = form.data.copy()
    for field in changed:
        if _filled(data.getlist(field.html_name)) == seen.get(field.name, []):
            data.setlist(field.html_name, stored[field.name] or [""] * (not _is_multiple(field)))
    form.data = data


def _is_multiple(field: forms.BoundField) -> bool:
    return isinstance(field.field, forms.MultipleChoiceField)


def _refusal(changed: list[forms.BoundField], stored: Values) -> str:
    refusal = _("Nothing was saved, because this changed after you opened the page. Check the form and save it again.")
    theirs = "; ".join(f"{field.label}: {_shown(field, stored[field.name])}" for field in changed)
    return f"{refusal} {_('Now stored: %(values)s.') % {'values': theirs}}" if theirs else refusal


def _shown(field: forms.BoundField, values: list[str]) -> str:
    if isinstance(field.field.widget, forms.CheckboxInput):
        return _("Yes") if values else _("No")
    labels = {str(key): label for key, label in getattr(field.field, "choices", ())}
    return ", ".join(str(labels.get(value, value)) for value in values) or "–"
