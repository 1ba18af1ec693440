from typing import Any

from django.http import Http404
from django.urls import reverse

from analysis.indicators import INPUTS
from analysis.indicators.conventions import AUTHORS
from analysis.scoring import MODELS
from analysis.statements import CATALOGUE
from analysis.summary import CompanyAnalysis
from creditapp.accounts.permissions import UserRequest
from creditapp.assessments.headline import headline_of
from creditapp.assessments.key_figures import KEY_FIGURES, KEY_RATIOS, trend_charts
from creditapp.companies.forms import ActivityForm
from creditapp.companies.models import Company
from creditapp.company_pages.first_screen import is_redefined, quartile_bars, trend_rows
from creditapp.company_pages.tabs import analysis_tab
from creditapp.ui.figures import amount_unit, figure_text
from creditapp.ui.stale_forms import guarded

# More years than this do not fit beside each other on the overview; the other tabs show them all.
MOST_PERIODS = 5


@analysis_tab("overview", "company_pages/overview/overview.html")
def overview(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any]:
    evaluation, periods = analysis.evaluation, analysis.statements.periods
    currencies = sorted({period.currency for period in periods[-MOST_PERIODS:]})
    comparison, rows = analysis.peers[-1], range(len(periods))[-MOST_PERIODS:]
    bars = quartile_bars(comparison) if comparison else []

    def known(keys: tuple[str, ...]) -> list[object]:
        return [evaluation.quantities[key] for key in keys if evaluation.column(key).defined.any()]

    return {
        "latest": periods[-1],
        "periods": [(row, periods[row]) for row in rows],
        "currencies": currencies,
        "amounts_in": amount_unit(" / ".join(currencies)),
        "last_row": rows[-1],
        "grades": [(periods[row], analysis.risk[row]) for row in rows],
        "trends": trend_rows(analysis, rows),
        "has_odd_periods": any(periods[row].months != 12 for row in rows),
        "has_later_interim": any(interim.end > periods[-1].end for interim in analysis.statements.interims),
        "risk": analysis.risk[-1],
        "headline": headline_of(company, analysis),
        "comparison": comparison,
        "bars": bars,
        "redefined": [bar for bar in bars if is_redefined(analysis, rows[-1], bar.place)],
        "key_figures": known(KEY_FIGURES),
        "key_ratios": known(KEY_RATIOS),
        "charts": trend_charts(analysis),
        "activity_form": None if company.activity else guarded(ActivityForm(instance=company)),
    }


@analysis_tab("", "company_pages/explanation.html")
def explain(request: UserRequest, company: Company, analysis: CompanyAnalysis, key: str, end: str) -> dict[str, Any]:
    """A fragment for the dialog, or a page of its own where the link was opened directly."""
    as_filed, periods = "as_filed" in request.GET, analysis.statements.periods
    definitions = AUTHORS.get(request.GET.get("definitions", ""))
    evaluation = analysis.measured(definitions, as_filed=as_filed)
    row = next((row for row, period in enumerate(periods) if period.end.isoformat() == end), None)
    if row is None or key not in evaluation.quantities:
        raise Http404
    explanation = evaluation.explain(key, row)
    filed = analysis.measured(definitions, as_filed=True).result(key, row)
    recommended = getattr(explanation.quantity, "recommended", None)
    return {
        "frame": "company_pages/fragment.html" if "HX-Request" in request.headers else "company_pages/base.html",
        "explanation": explanation,
        "value": figure_text(explanation.quantity, explanation.result),
        "period": periods[row],
        "row": row,
        "as_filed": as_filed,
        "definitions": definitions,
        "is_adjusted": filed.value != explanation.result.value,
        "inputs": [
            (
                each,
                periods[each.row],
                each.quantity.key in evaluation.quantities,
                figure_text(each.quantity, each.result),
            )
            for each in explanation.inputs
        ],
        "recommended": recommended and recommended.show(explanation.quantity.unit),
        "score": analysis.models[key][row] if key in MODELS and not (as_filed or definitions) else None,
        "source_url": reverse("company_pages:source", args=[company.pk, end, key])
        if periods[row].sources.get(key)
        else None,
        "is_line": key in CATALOGUE,
        "is_input": any(each.key == key for each in INPUTS),
    }
