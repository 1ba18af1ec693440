"""Parts of pages that are drawn again and again from the same values."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import lru_cache

from django import template
from django.db.models import Model
from django.template.loader import render_to_string
from django.utils.translation import get_language

register = template.Library()
MOST_REMEMBERED = 1000


@dataclass(frozen=True)
class _Part:
    name: str
    language: str | None
    content: Hashable
    values: dict[str, Hashable] = field(compare=False)


@register.simple_tag
def remembered(name: str, **values: Hashable) -> str:
    """Like `include … only`. It is kept by content, so is never stale; the template must not follow a relation."""
    content = tuple((key, _content_of(value)) for key, value in values.items())
    return _drawn(_Part(name, get_language(), content, values))


def _content_of(value: Hashable) -> Hashable:
    if not isinstance(value, Model):
        return value
    return type(value), repr([getattr(value, each.attname) for each in value._meta.concrete_fields])


@lru_cache(maxsize=MOST_REMEMBERED)
def _drawn(part: _Part) -> str:
    return render_to_string(part.name, part.values)
