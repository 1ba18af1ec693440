"""Numbers that link to their calculation. They follow the `definitions` of the page, if it has any."""

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from analysis.summary import CompanyAnalysis
from creditapp.ui.figures import amount_unit, figure_text, period_label

register = template.Library()
register.filter(period_label)
register.filter(amount_unit)


@register.simple_tag(takes_context=True)
def explain_url(context: template.Context, key: str, row: int, as_filed: bool = False) -> str:
    """Reversing a route is slow enough to matter for a table of a thousand numbers, so it is done once a page."""
    if "explain_url" not in context.render_context.dicts[0]:
        route = reverse("company_pages:explain", args=[context["company"].pk, "key", "2000-01-01"])
        context.render_context.dicts[0]["explain_url"] = route.removesuffix("key/2000-01-01/")
    end = context["analysis"].statements.periods[row].end
    definitions = context.get("definitions")
    query = "&".join((["as_filed=1"] if as_filed else []) + ([f"definitions={definitions.key}"] if definitions else []))
    return f"{context.render_context.dicts[0]['explain_url']}{key}/{end}/{query and '?'}{query}"


@register.simple_tag(takes_context=True)
def figure(context: template.Context, key: str, row: int, as_filed: bool = False) -> SafeString:
    analysis: CompanyAnalysis = context["analysis"]
    evaluation = analysis.measured(context.get("definitions"), as_filed=as_filed)
    result = evaluation.result(key, row)
    if result.reason:
        mark, remark = " undefined", str(result.reason.text)
    elif result.unverified:
        mark, remark = " unverified", _("Rests on an unverified figure.")
    else:
        mark, remark = "", ""
    title = format_html(' title="{}"', remark) if remark else ""
    address, value = explain_url(context, key, row, as_filed), figure_text(evaluation.quantities[key], result)
    # A declared key, a date and a number need no escaping, which would triple the time of a large table.
    return SafeString(f'<a class="figure{mark}" href="{address}" data-dialog{title}>{value}</a>')
