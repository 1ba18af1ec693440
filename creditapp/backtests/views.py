from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analysis.scoring.scorecard import Scorecard, shipped_scorecard
from analysis.scoring.scorecard.back_test import CANDIDATE, CURRENT, BackTest
from analysis.stored import load
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.backtests.actions import adopt, return_to, scorecard_of, start_trial
from creditapp.backtests.charts import roc_chart
from creditapp.backtests.forms import TrialForm
from creditapp.backtests.models import Trial
from creditapp.scorecards.current import SHIPPED_VERSION, current_version
from creditapp.scorecards.grades import grade_rows
from creditapp.scorecards.models import ScorecardVersion
from creditapp.ui.forms import posted
from creditapp.ui.pagination import page_of
from creditapp.ui.refusals import refusal_shown_on


def scorecards(request: UserRequest) -> HttpResponse:
    number, scorecard = current_version()
    stored = list(ScorecardVersion.objects.select_related("adopted_by", "job"))
    versions = [(each.number, Scorecard.from_json(each.scorecard), each) for each in stored]
    trials = Trial.objects.select_related("upload__created_by", "job").defer("back_test", "candidate")
    context = {
        "number": number,
        "scorecard": scorecard,
        "grades": grade_rows(scorecard),
        "regrading": stored[0].job if stored else None,
        "versions": [*versions, (SHIPPED_VERSION, shipped_scorecard(), None)],
        "page": page_of(request, trials),
    }
    return render(request, "backtests/scorecards.html", context)


@needs(Ability.PREPARE)
def new_trial(request: UserRequest) -> HttpResponse:
    form = TrialForm(posted(request), request.FILES or None)
    if form.is_valid():
        return redirect("backtests:trial", start_trial(request.user, **form.cleaned_data).pk)
    return render(request, "backtests/new_trial.html", {"form": form})


def trial_report(request: UserRequest, trial_id: int) -> HttpResponse:
    trial = get_object_or_404(Trial.objects.select_related("upload__created_by", "job"), pk=trial_id)
    context = {"trial": trial, "upload": trial.upload, "page": page_of(request, trial.upload.rejected_rows.all())}
    if trial.back_test and trial.tested_version:
        context |= _results(trial, scorecard_of(trial.tested_version), request.GET.get("curve", ""))
    return render(request, "backtests/trial.html", context)


def _results(trial: Trial, tested: Scorecard, curve: str) -> dict[str, Any]:
    test = load(BackTest, trial.back_test)
    candidate = Scorecard.from_json(trial.candidate) if trial.candidate else None
    cards = [each for each in (test.of(CURRENT), test.of(CANDIDATE)) if each]
    chosen = test.of(curve)
    model = chosen if chosen and chosen not in cards else test.best_model
    number, current = current_version()
    return {
        "test": test,
        "drawn": [each.key for each in (*cards, model) if each],
        "roc": roc_chart(cards, model),
        "grades": grade_rows(tested, test.outcomes[CURRENT]),
        "candidate": candidate,
        "candidate_grades": candidate and grade_rows(candidate),
        "is_adopted": candidate == current,
        "is_overtaken": number != trial.tested_version,
    }


@require_POST
def adopt_candidate(request: UserRequest, trial_id: int) -> HttpResponse:
    trial = get_object_or_404(Trial, pk=trial_id)
    return _adopted(request, lambda: adopt(request.user, trial))


@require_POST
def return_to_version(request: UserRequest, number: int) -> HttpResponse:
    if number != SHIPPED_VERSION:
        get_object_or_404(ScorecardVersion, number=number)
    return _adopted(request, lambda: return_to(request.user, number))


def _adopted(request: UserRequest, action: Callable[[], ScorecardVersion]) -> HttpResponse:
    with refusal_shown_on(request):
        number = action().number
        messages.success(
            request, _("Version %(number)s now grades every company. Decisions keep their grades.") % {"number": number}
        )
    return redirect("backtests:scorecards")
