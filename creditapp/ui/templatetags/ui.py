"""Filters and tags that every template has without loading them."""

import json
import math
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import template
from django.template.defaultfilters import stringfilter
from django.utils.html import format_html
from django.utils.safestring import SafeString

from analysis import text as words
from analysis.text import Text
from creditapp.ui.charts import Chart
from creditapp.ui.finders import plotly_stylesheet_ids
from creditapp.ui.plotly_figure import plotly_figure

register = template.Library()
Number = float | Decimal | str | None
UNKNOWN = "–"


def _known(value: Number) -> float | Decimal | None:
    """A template turns a missing variable into an empty string."""
    if value is None or value == "" or not math.isfinite(float(value)):
        return None
    return value if type(value) is float else Decimal(str(value))


@register.filter
def number(value: Number, decimals: int = 0) -> str:
    known = _known(value)
    return UNKNOWN if known is None else str(words.number(known, int(decimals)))


@register.filter
def percent(value: Number, decimals: int = 1) -> str:
    known = _known(value)
    return UNKNOWN if known is None else str(words.percent(known, int(decimals)))


@register.filter
def text(stored: Mapping[str, str] | None) -> str:
    """A Text that was stored inside a JSON document."""
    return str(Text.from_json(stored)) if stored else ""


@register.simple_tag
def badge(tone: str, label: object) -> SafeString:
    """`tone` is good, watch, bad or neutral. The stylesheet gives each its own symbol as well as its colour."""
    return format_html('<span class="badge {}">{}</span>', tone, label)


@register.simple_tag
def unit_after(name: object, unit: object) -> str:
    """Nothing where the name says it already, as "Inventory days" does."""
    if not unit or str(unit) in str(name).lower().split():
        return ""
    return format_html('<span class="unit">{}</span>', unit)


@register.filter(is_safe=True)
@stringfilter
def one_stop(sentence: str) -> str:
    """For a sentence that may end in a name such as "Vzor s.r.o."."""
    return re.sub(r"(?<=\w)\.\.(?=\s|$)", ".", sentence)


@register.inclusion_tag("ui/chart.html")
def chart(shown: Chart) -> dict[str, Any]:
    show = percent if shown.is_percent else number
    rows = [(series.name, [show(value, shown.decimals) for value in series.values]) for series in shown.series]
    return {"chart": shown, "figure": json.dumps(plotly_figure(shown), default=float), "rows": rows}


@register.simple_tag
def plotly_stylesheets() -> str:
    return " ".join(plotly_stylesheet_ids())
