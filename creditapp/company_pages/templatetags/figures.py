"""Numbers that link to their calculation. They follow the `definitions` of the page, if it has any."""

from html import escape
from typing import Any

from django import template
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from analysis.summary import CompanyAnalysis
from creditapp.ui.addresses import address
from creditapp.ui.figures import amount_unit, figure_text, period_label

register = template.Library()
register.filter(period_label)
register.filter(amount_unit)


class FigureLinks:
    """What the links of one page share. A table may have a thousand, so it is worked out once."""

    def __init__(self, context: template.Context, as_filed: bool) -> None:
        analysis: CompanyAnalysis = context["analysis"]
        definitions = context.get("definitions")
        asked = (["as_filed=1"] if as_filed else []) + ([f"definitions={definitions.key}"] if definitions else [])
        query = f"?{'&'.join(asked)}" if asked else ""
        self._start = address("company_pages:explain", context["company"].pk, "key", "end").removesuffix("key/end/")
        self._endings = [f"/{period.end}/{query}" for period in analysis.statements.periods]
        self._evaluation, self._language = analysis.measured(definitions, as_filed=as_filed), get_language() or "en"

    @classmethod
    def of(cls, context: template.Context, as_filed: bool) -> "FigureLinks":
        page: Any = context.render_context.dicts[0]
        key = cls, context["company"].pk, context["analysis"], context.get("definitions") or None, bool(as_filed)
        links: FigureLinks = page.get(key) or page.setdefault(key, cls(context, as_filed))
        return links

    def url(self, key: str, row: int) -> str:
        return f"{self._start}{key}{self._endings[row]}"

    def link(self, key: str, row: int) -> str:
        """A declared key, a date and a number need no escaping, which would triple the time of a large table."""
        result = self._evaluation.result(key, row)
        if result.reason:
            mark, remark = " undefined", result.reason.text.in_language(self._language)
        elif result.unverified:
            mark, remark = " unverified", _("Rests on an unverified figure.")
        else:
            mark, remark = "", ""
        title = f' title="{escape(remark)}"' if remark else ""
        value = figure_text(self._evaluation.quantities[key], result).in_language(self._language)
        return f'<a class="figure{mark}" href="{self.url(key, row)}" data-dialog{title}>{value}</a>'


@register.simple_tag(takes_context=True)
def explain_url(context: template.Context, key: str, row: int, as_filed: bool = False) -> str:
    return FigureLinks.of(context, as_filed).url(key, row)


@register.simple_tag(takes_context=True)
def figure(context: template.Context, key: str, row: int, as_filed: bool = False) -> SafeString:
    return SafeString(FigureLinks.of(context, as_filed).link(key, row))
