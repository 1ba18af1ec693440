"""The leading models, for the company overview and the models tab."""

from typing import Any

from django import template

from analysis.scoring import Score
from analysis.summary import CompanyAnalysis
from creditapp.company_pages.scores.calculation import remedy
from creditapp.company_pages.scores.presentation import model_row, score_chart

register = template.Library()


@register.inclusion_tag("company_pages/scores/leading.html", takes_context=True)
def leading_models(context: template.Context) -> dict[str, Any]:
    """For the page's `periods`: the latest ones, each with its row."""
    analysis: CompanyAnalysis = context["analysis"]
    rows = [model_row(analysis, model, context["periods"][0][0]) for model in analysis.models.leading]
    return {
        **{name: context[name] for name in ("analysis", "company", "periods", "tab", "may")},
        "rows": rows,
        "charts": [score_chart(analysis, row.model) for row in rows if row.is_scored],
    }


@register.inclusion_tag("company_pages/scores/remedy.html", takes_context=True)
def remedy_link(context: template.Context, score: Score) -> dict[str, Any]:
    route, label = remedy(score) or ("", "")
    return {"route": route, "label": label, "company": context["company"], "may": context["may"]}
