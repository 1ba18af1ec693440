"""What the pages of one application share."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.lending import Appraisal
from analysis.text import RefusedInput
from creditapp.accounts.permissions import UserRequest
from creditapp.applications.models import Application
from creditapp.applications.transitions import OVERTAKEN
from creditapp.applications.verdict.parts import recommendation
from creditapp.policy.wording import TONES


def application_or_404(application_id: int) -> Application:
    return get_object_or_404(Application.objects.select_related("company", "author"), pk=application_id)


def page(request: UserRequest, application: Application, name: str, **context: Any) -> HttpResponse:
    """A form that comes back with an error keeps the version on which it was begun."""
    shared = {"application": application, "tab": name, "version": request.POST.get("version", application.version)}
    return render(request, f"applications/{name}.html", shared | context)


def require_version_seen(request: UserRequest, application: Application) -> None:
    if request.POST.get("version") != str(application.version):
        raise RefusedInput(OVERTAKEN)


def conclusion(appraisal: Appraisal, grade: str) -> dict[str, Any]:
    return {
        "appraisal": appraisal,
        "tone": TONES[appraisal.recommendation],
        "findings": recommendation.findings(appraisal),
        "key_figures": recommendation.key_figures(appraisal, grade),
    }
