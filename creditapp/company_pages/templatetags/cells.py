"""Rows of figures. With five hundred cells on a page, a template's own loops would take most of its time."""

from collections.abc import Iterable, Sequence

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from analysis.indicators.judgement import Judgement
from creditapp.company_pages.templatetags.figures import FigureLinks

register = template.Library()
_WARNING = '<span class="toned {0}" role="img" aria-label="{1}" title="{1}"></span>'


@register.simple_tag(takes_context=True)
def figure_cells(context: template.Context, key: str, standings: Sequence[Judgement | None] = ()) -> SafeString:
    """A cell for each period, with a symbol where its standing is a warning."""
    shown = context["shown"]
    links = FigureLinks.of(context, shown.as_filed)
    warnings = {
        row: format_html(_WARNING, each.tone, each.label)
        for row, each in enumerate(standings)
        if each and each.tone in ("watch", "bad")
    }
    return _joined(f'<td class="num">{warnings.get(row, "")}{links.link(key, row)}</td>' for row in shown.rows)


@register.simple_tag(takes_context=True)
def measure_cells(context: template.Context, keys: tuple[str | None, str | None], rows: Sequence[int]) -> SafeString:
    """Two cells for each period; one stays empty where the line has no such measure."""
    links = FigureLinks.of(context, context["shown"].as_filed)
    return _joined(
        f'<td class="num {kind}">{links.link(key, row) if key else ""}</td>'
        for row in rows
        for key, kind in zip(keys, ("pair", "muted"), strict=True)
    )


def _joined(escaped: Iterable[str]) -> SafeString:
    return mark_safe("".join(escaped))
