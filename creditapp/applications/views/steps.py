from collections.abc import Callable
from functools import partial

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.applications import deciding, workflow
from creditapp.applications.authority import why_cannot_approve, why_cannot_decide
from creditapp.applications.decision_terms import AGAINST
from creditapp.applications.dossier import NOT_AS_SEEN, dossier_of
from creditapp.applications.fingerprint import fingerprint_of
from creditapp.applications.forms.decision import DecisionForm, RemarkForm, SignatureForm
from creditapp.applications.models import Application, State
from creditapp.applications.transitions import WRONG_STATE
from creditapp.applications.verdict.parts.memo import said
from creditapp.applications.views import pages
from creditapp.assessments.headline import alarms_of
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on


@require_POST
@needs(Ability.PREPARE)
def submit(request: UserRequest, application_id: int) -> HttpResponse:
    step = partial(workflow.submit, seen=request.POST.get("seen"))
    return _take_step(request, application_id, step, _("The application was submitted for a decision."))


@require_POST
@needs(Ability.PREPARE)
def recall(request: UserRequest, application_id: int) -> HttpResponse:
    return _take_step(request, application_id, workflow.recall, _("The application is a draft again."))


def _take_step(
    request: UserRequest, application_id: int, step: Callable[[User, Application], None], done: str
) -> HttpResponse:
    application = pages.application_for(request.user, application_id)
    with refusal_shown_on(request):
        pages.require_version_seen(request, application)
        step(request.user, application)
        messages.success(request, done)
    return redirect(application)


@needs(Ability.DECIDE)
def send_back(request: UserRequest, application_id: int) -> HttpResponse:
    advice = _("Say what is missing or must change. The analyst can then edit the application and submit it again.")
    form = RemarkForm(posted(request))
    return _ask(request, application_id, form, workflow.send_back, title=_("Return to the analyst"), advice=advice)


@needs(Ability.PREPARE)
def withdraw(request: UserRequest, application_id: int) -> HttpResponse:
    advice = _("A withdrawn application stays on record and cannot be opened again.")
    form = RemarkForm(posted(request))
    return _ask(request, application_id, form, workflow.withdraw, title=_("Withdraw the application"), advice=advice)


@needs(Ability.PREPARE)
def sign(request: UserRequest, application_id: int) -> HttpResponse:
    advice = _("Once the contract is signed, the approval no longer expires and the loan stays under monitoring.")
    alarms = alarms_of(pages.application_for(request.user, application_id).company)
    form, title = SignatureForm(posted(request), alarms), _("Record the signed contract")
    return _ask(request, application_id, form, workflow.record_signature, title=title, advice=advice)


def _ask(
    request: UserRequest, application_id: int, form: forms.Form, step: Callable[..., None], **words: str
) -> HttpResponse:
    application = pages.application_for(request.user, application_id)
    if form.is_valid():
        with refusal_shown_on(form):
            pages.require_version_seen(request, application)
            step(request.user, application, **form.cleaned_data)
            return redirect(application)
    return pages.page(request, application, "step", form=form, **words)


@needs(Ability.DECIDE)
def decide(request: UserRequest, application_id: int) -> HttpResponse:
    application = pages.application_for(request.user, application_id)
    dossier = dossier_of(application) if application.state == State.SUBMITTED else None
    if dossier is None:
        messages.error(request, str(WRONG_STATE))
        return redirect(application)
    form = DecisionForm(posted(request), dossier)
    seen, fingerprint = request.POST.get("seen", ""), fingerprint_of(dossier)
    # The page comes back with today's figures, so it must say that they moved even if the form has other faults.
    if form.is_bound and seen != fingerprint:
        form.add_error(None, str(NOT_AS_SEEN))
    if form.is_valid():
        with refusal_shown_on(form):
            deciding.decide(request.user, application, form.record, seen=seen)
            messages.success(request, _("The decision was recorded and its verdict frozen."))
            return redirect(application)
    context = pages.conclusion(dossier.appraisal, dossier.risk()) | {
        "dossier": dossier,
        "memo": form.memo,
        "analysts_reasons": said(form.memo.recommendation),
        "fingerprint": fingerprint,
        "against": AGAINST[dossier.appraisal.recommendation],
        "restriction": why_cannot_decide(request.user, application, dossier.policy)
        or why_cannot_approve(request.user, application),
    }
    return pages.page(request, application, "decide", form=form, **context)
