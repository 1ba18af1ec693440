from collections import Counter
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from analysis.indicators.acceptable import LOAN_RATE
from analysis.scoring import MODELS, Family, ScoreZone, Sector, argenti
from analysis.summary import CompanyAnalysis
from creditapp.accounts.permissions import Ability, UserRequest, may
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.company_pages.scores.calculation import shares_by_period, term_rows, zone_counts
from creditapp.company_pages.scores.presentation import ModelRow, classes, distances, exact, model_row, score_chart
from creditapp.company_pages.tabs import analysis_tab
from creditapp.inputs.argenti.answers import save_answers
from creditapp.inputs.argenti.forms import QuestionnaireForm
from creditapp.inputs.argenti.models import Questionnaire
from creditapp.ui.forms import posted
from creditapp.ui.stale_forms import guarded


@analysis_tab("models", "company_pages/scores/models.html")
def all_models(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any]:
    others = [model_row(analysis, model) for model in MODELS.values() if model not in analysis.models.leading]
    families = [(family.value, [row for row in others if row.model.family is family]) for family in Family]
    # One model judges the accounts rather than the company, and those for farms say nothing of others.
    apart = (Family.ACCOUNTS,) if analysis.models.sector is Sector.AGRICULTURE else (Family.ACCOUNTS, Family.FARM)
    counted = {
        _("Leading models"): analysis.models.leading,
        _("Other models"): tuple(row.model for row in others if row.model.family not in apart),
    }
    return {
        "periods": list(enumerate(analysis.statements.periods)),
        "zone_counts": [(heading, zone_counts(analysis.models, among)) for heading, among in counted.items() if among],
        "families": [(name, rows, _tally(rows)) for name, rows in families],
    }


def _tally(rows: list[ModelRow]) -> list[tuple[ScoreZone | None, int]]:
    counts = Counter(row.latest.zone for row in rows)
    return [(zone, counts[zone]) for zone in (*ScoreZone, None) if counts[zone]]


@analysis_tab("models", "company_pages/scores/model.html")
def one_model(request: UserRequest, company: Company, analysis: CompanyAnalysis, key: str) -> dict[str, Any]:
    periods, models = analysis.statements.periods, analysis.models
    ends = [period.end.isoformat() for period in periods]
    end = request.GET.get("period", ends[-1])
    if key not in MODELS or end not in ends:
        raise Http404
    model, score = MODELS[key], models[key][ends.index(end)]
    return {
        "model": model,
        "score": score,
        "period": periods[score.row],
        "periods": list(enumerate(periods)),
        "earlier_row": analysis.evaluation.previous_row(score.row),
        "distances": distances(score),
        "terms": term_rows(models, score),
        "shares": shares_by_period(models, model),
        "has_acceptable_values": LOAN_RATE in model.subscores,
        "is_weighted": model.terms[0].weight is not None,
        "constant": model.method.constant and exact(model.method.constant),
        "score_chart": score_chart(analysis, model),
        "classes": classes(model.scale),
        "is_leading": model in models.leading,
        "is_for_farms_only": model.family is Family.FARM and models.sector is not Sector.AGRICULTURE,
        "unconfirmed": models.unconfirmed(key),
        "sector_note": model.sector_note and model.sector_note(models.nace),
    }


def questionnaire(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    stored = Questionnaire.objects.filter(company=company).select_related("answered_by").first()
    answers = stored.answers if stored else {}
    form = guarded(QuestionnaireForm(posted(request), answers, read_only=not may(request.user, Ability.PREPARE)))
    if form.is_valid():
        save_answers(request.user, company, form.answers())
        messages.success(request, _("The answers are saved."))
        return redirect("company_pages:argenti", company.pk)
    context = {
        "company": company,
        "tab": "models",
        "form": form,
        "stored": stored,
        "score": argenti.score_answers(answers) if answers else None,
        "classes": classes(argenti.SCALE),
        "caveat": argenti.CAVEAT,
        "source": argenti.SOURCE,
    }
    return render(request, "company_pages/scores/argenti.html", context)
