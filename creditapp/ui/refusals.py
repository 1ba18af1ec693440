from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest

from analysis.text import RefusedField, RefusedInput, Text

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Refused(RefusedInput):
    """A refusal that is shown at once and never stored, so it is worded in the user's language alone."""

    def __init__(self, message: "StrOrPromise") -> None:
        super().__init__(Text.same(str(message)))


class FieldRefused(RefusedField):
    """As `Refused`, about one field of a form or of an API request."""

    def __init__(self, field: str, message: "StrOrPromise") -> None:
        super().__init__(field, Text.same(str(message)))


class Conflict(Refused):
    """Somebody else changed the thing after the user had read it."""


@contextmanager
def refusal_shown_on(target: BaseForm | HttpRequest, field: str | None = None) -> Iterator[None]:
    """Show a refused action on its form, which keeps what was typed, or else as a message on the next page.

    On a form it stands beside the field that the refusal names, or beside `field`, or above them all.
    """
    try:
        yield
    except RefusedInput as refusal:
        if isinstance(target, BaseForm):
            named = refusal.field if isinstance(refusal, RefusedField) and refusal.field in target.fields else field
            target.add_error(named, str(refusal.message))
        else:
            messages.error(target, str(refusal.message))
