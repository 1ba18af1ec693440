"""What the pages of one application share."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from analysis.lending import Appraisal
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, UserRequest, may
from creditapp.applications.dossier import Dossier, dossier_of
from creditapp.applications.fingerprint import recheck
from creditapp.applications.memo.current import memo_of
from creditapp.applications.models import Application
from creditapp.applications.progress import steps_of
from creditapp.applications.risk import AssessedRisk
from creditapp.applications.transitions import OVERTAKEN
from creditapp.applications.verdict.parts import recommendation
from creditapp.applications.verdict.parts import risk as risk_part
from creditapp.companies.access import record_for
from creditapp.policy.wording import TONES
from creditapp.ui.refusals import Conflict


def application_for(user: User, application_id: int) -> Application:
    return recheck(record_for(user, Application.objects.select_related("company", "author"), application_id))


def page(request: UserRequest, application: Application, name: str, **context: Any) -> HttpResponse:
    """A form that comes back with an error keeps the version on which it was begun."""
    shared: dict[str, Any] = {
        "application": application,
        "tab": name,
        "version": request.POST.get("version", application.version),
    }
    if application.is_editable and may(request.user, Ability.PREPARE):
        shared |= _steps(application, name, context.get("dossier") or dossier_of(application))
    return render(request, f"applications/{name}.html", shared | context)


def _steps(application: Application, name: str, dossier: Dossier | None) -> dict[str, Any]:
    has_debts = dossier is not None and dossier.appraisal.request.existing is not None
    steps = steps_of(application, memo_of(dossier) if dossier else None, has_debts=has_debts)
    return {"steps": steps, "current_step": next((step for step in steps if name in step.pages), None)}


def require_version_seen(request: UserRequest, application: Application) -> None:
    if request.POST.get("version") != str(application.version):
        raise Conflict(OVERTAKEN)


def conclusion(appraisal: Appraisal, risk: AssessedRisk) -> dict[str, Any]:
    return {
        "appraisal": appraisal,
        "tone": TONES[appraisal.recommendation],
        "findings": recommendation.findings(appraisal),
        "key_figures": recommendation.key_figures(appraisal, risk),
        "risk": risk,
        "proposal": risk_part.proposal(risk),
    }
