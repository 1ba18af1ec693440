import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analysis.indicators import ADJUSTMENT_KINDS, INPUTS, Quantity, adjustment_errors
from analysis.indicators.acceptable import ACCEPTABLE_VALUES
from analysis.indicators.eva import PARAMETERS
from analysis.indicators.inputs import DIVIDEND_PER_SHARE, EXCHANGE_RATE, HECTARES, SHARE_PRICE, SHARES
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.accounts.permissions import Ability, UserRequest, needs, require
from creditapp.assessments.key_figures import KEY_FIGURES, KEY_RATIOS
from creditapp.companies.access import record_for
from creditapp.companies.models import Company
from creditapp.company_pages.ratios.rows import ShownFigures
from creditapp.company_pages.tabs import analysis_tab
from creditapp.inputs.changes import add_adjustment, enter_figures, remove_adjustment
from creditapp.inputs.forms import AdjustmentForm, InputsForm
from creditapp.inputs.models import CompanyAdjustment
from creditapp.inputs.stored import entered_figures
from creditapp.ui.figures import figure_text
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on

JOINT_STOCK = re.compile(r"\b(a\.\s?s\b|akc\.\s?spol|akciová společnost|(?-i:SE)$)", re.IGNORECASE)
FARMING = "01"


@dataclass(frozen=True, slots=True)
class InputCell:
    """Drawn by the template itself: rendering eighty widgets one by one takes longer than the rest of the page."""

    field: forms.BoundField
    typed: str
    shown_before: str
    placeholder: Text | None


@analysis_tab("inputs", "company_pages/ratios/inputs.html")
def inputs(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any] | HttpResponse:
    form = InputsForm(posted(request), analysis.statements.periods, entered_figures(company))
    if form.is_bound:
        require(request.user, Ability.PREPARE)
    if form.is_valid():
        with refusal_shown_on(form):
            enter_figures(request.user, company, form.entries())
            messages.success(request, _("The inputs are saved, and the analysis uses them."))
            return redirect("company_pages:inputs", company.pk)
    return _page(company, analysis, form, AdjustmentForm(None, analysis.statements.periods))


@needs(Ability.PREPARE)
@analysis_tab("inputs", "company_pages/ratios/inputs.html")
def adjust(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any] | HttpResponse:
    periods = analysis.statements.periods
    form = AdjustmentForm(posted(request), periods)
    if form.is_valid():
        with refusal_shown_on(form, "amount"):
            add_adjustment(request.user, company, form.adjustment())
            return _to_adjustments(company.pk)
    return _page(company, analysis, InputsForm(None, periods, entered_figures(company)), form)


@require_POST
def delete_adjustment(request: UserRequest, company_id: int, adjustment_id: int) -> HttpResponse:
    adjustments = CompanyAdjustment.objects.filter(company=company_id)
    remove_adjustment(request.user, record_for(request.user, adjustments, adjustment_id))
    return _to_adjustments(company_id)


def _to_adjustments(company_id: int) -> HttpResponse:
    return redirect(reverse("company_pages:inputs", args=[company_id]) + "#adjustments")


def _page(company: Company, analysis: CompanyAnalysis, form: InputsForm, adjusting: AdjustmentForm) -> dict[str, Any]:
    shown = ShownFigures(analysis)
    needed = [each for each in INPUTS if each is not EXCHANGE_RATE or any(p.currency != "CZK" for p in shown.periods)]
    unlikely = _unlikely_inputs(company, analysis)
    stored = list(company.adjustments.select_related("author"))
    problems = adjustment_errors(analysis.statements, [each.adjustment for each in stored])
    latest = analysis.basis.inputs.get(shown.periods[-1].end, {})
    return {
        "shown": shown,
        "form": form,
        "inputs": [_row(shown, form, each) for each in needed if each not in unlikely],
        "unlikely": [_row(shown, form, each) for each in unlikely],
        "parameters": [_row(shown, form, each) for each in PARAMETERS],
        "acceptable": [_row(shown, form, each) for each in ACCEPTABLE_VALUES],
        "entered": [each for each in needed if each.key in latest],
        "adjusting": adjusting,
        "kinds": ADJUSTMENT_KINDS.values(),
        "adjustments": [
            (each, ADJUSTMENT_KINDS[each.kind], problem) for each, problem in zip(stored, problems, strict=True)
        ],
        "invalid_adjustments": sum(problem is not None for problem in problems),
        "effects": _effects(shown, analysis),
    }


def _unlikely_inputs(company: Company, analysis: CompanyAnalysis) -> list[Quantity]:
    """Land is asked of farms, and shares of joint-stock companies. What was entered stays in view."""
    unlikely: list[Quantity] = [] if company.nace.startswith(FARMING) else [HECTARES]
    if not JOINT_STOCK.search(company.name):
        unlikely += [SHARES, SHARE_PRICE, DIVIDEND_PER_SHARE]
    return [each for each in unlikely if not any(each.key in entered for entered in analysis.basis.inputs.values())]


def _row(shown: ShownFigures, form: InputsForm, quantity: Quantity) -> tuple[Quantity, Text, list[InputCell]]:
    cells = []
    for field, result in zip(form.fields_of(quantity), shown.evaluation.results(quantity), strict=True):
        stored = field.field.prepare_value(field.initial) if isinstance(field.initial, Decimal) else ""
        in_force = None if stored or result.value is None else quantity.unit.show(result.value)
        cells.append(InputCell(field, field.value() or "", form.data.get(field.html_initial_name, stored), in_force))
    return quantity, shown.unit_of(quantity), cells


def _effects(shown: ShownFigures, analysis: CompanyAnalysis) -> list[tuple[str, int, list[Quantity]]]:
    """For each adjusted period, the key figures and ratios that its adjustments changed."""
    ends = {adjustment.end for adjustment in analysis.applied_adjustments}
    filed, adjusted = analysis.as_filed, analysis.evaluation
    quantities = [adjusted.quantities[key] for key in (*KEY_FIGURES, *KEY_RATIOS)]

    def differs(quantity: Quantity, row: int) -> bool:
        return len({figure_text(quantity, each.result(quantity, row)) for each in (filed, adjusted)}) > 1

    return [
        (shown.headers[row], row, [each for each in quantities if differs(each, row)])
        for row in reversed(shown.rows)
        if shown.periods[row].end in ends
    ]
