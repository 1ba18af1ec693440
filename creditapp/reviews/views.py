from dataclasses import replace
from io import BytesIO
from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, UserRequest, may, needs
from creditapp.applications.forms.decision import RemarkForm
from creditapp.applications.verdict.parts import exposure
from creditapp.companies.access import company_for, record_for
from creditapp.monitoring.models import WatchedLoan
from creditapp.reviews import changes, workflow
from creditapp.reviews.authority import why_cannot_continue, why_cannot_decide
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.forms import ProposalForm, RegistrationForm, RulingForm
from creditapp.reviews.memo import memo_blocks
from creditapp.reviews.models import Review, decision_for, decisions_on
from creditapp.reviews.registering import correct_facility, register_facility, registration_of, why_not_correctable
from creditapp.reviews.verdict import exposure_table, fingerprint_of, next_step
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on
from creditapp.ui.stale_forms import guarded


@needs(Ability.PREPARE)
def register(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    form = RegistrationForm(posted(request), company)
    if form.is_valid():
        with refusal_shown_on(form):
            register_facility(request.user, company, form.record)
            messages.success(request, _("The facility is registered and monitored."))
            return redirect("applications:company", company.pk)
    return render(request, "reviews/register.html", {"company": company, "tab": "loans", "form": form})


@needs(Ability.PREPARE)
def correct(request: UserRequest, loan_id: int) -> HttpResponse:
    loan = record_for(request.user, WatchedLoan.objects.all(), loan_id)
    if obstacle := why_not_correctable(loan):
        messages.error(request, obstacle)
        return redirect("reviews:review", loan.pk)
    form = guarded(RegistrationForm(posted(request), loan.company, registration_of(loan)))
    if form.is_valid():
        with refusal_shown_on(form):
            correct_facility(request.user, loan, form.record)
            messages.success(request, _("The facility is corrected."))
            return redirect("applications:company", loan.company_id)
    context = {"company": loan.company, "tab": "loans", "form": form, "loan": loan}
    return render(request, "reviews/register.html", context)


@needs(Ability.PREPARE, only_to_post=True)
def review(request: UserRequest, loan_id: int) -> HttpResponse:
    dossier = _dossier_for(request.user, loan_id)
    form = ProposalForm(posted(request), dossier)
    if form.is_valid():
        with refusal_shown_on(form):
            workflow.propose(request.user, dossier.loan, form.record, version=_version_seen(request))
            messages.success(request, _("The review was submitted for a decision."))
            return redirect(request.path)
    return _page(request, dossier, "review", form=form)


@needs(Ability.DECIDE)
def decide(request: UserRequest, loan_id: int) -> HttpResponse:
    """The proposed amounts, date and covenants are offered, never the outcome or its reasons."""
    dossier = _dossier_for(request.user, loan_id)
    start = replace(dossier.review.proposal, reasons="") if dossier.review else None
    form = RulingForm(posted(request), dossier, start)
    form.initial.pop("outcome", None)
    seen, fingerprint = request.POST.get("seen", ""), fingerprint_of(dossier)
    # The page comes back with today's figures, so it must say that they moved even if the form has other faults.
    if form.is_bound and seen != fingerprint:
        form.add_error(None, str(workflow.NOT_AS_SEEN))
    if form.is_valid():
        with refusal_shown_on(form):
            decision = workflow.decide(request.user, dossier.loan, form.record, seen=seen)
            messages.success(request, _("The decision was recorded and its verdict frozen."))
            return redirect(decision)
    return _page(request, dossier, "decide", form=form, fingerprint=fingerprint)


@needs(Ability.DECIDE)
def send_back(request: UserRequest, loan_id: int) -> HttpResponse:
    dossier, form = _dossier_for(request.user, loan_id), RemarkForm(posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            workflow.send_back(request.user, dossier.loan, form.cleaned_data["remark"], version=_version_seen(request))
            return redirect("reviews:review", loan_id)
    return _page(request, dossier, "return", form=form)


def decision(request: UserRequest, review_id: int) -> HttpResponse:
    decided = decision_for(request.user, review_id)
    loan, ruling = decided.review.loan, decided.ruling
    tables = [
        changes.facilities(loan, decided.committed, ruling.amounts_after(decided.committed)),
        *changes.new_covenants(ruling),
        exposure_table(decided.exposure),
    ]
    context = {"loan": loan, "decision": decided, "ruling": ruling, "next_step": next_step(ruling), "tables": tables}
    return render(request, "reviews/decision.html", context | {"memo": memo_blocks(decided.proposal.memo)})


@require_safe
def verdict(request: UserRequest, review_id: int, language: str) -> HttpResponseBase:
    decided = decision_for(request.user, review_id)
    with refusal_shown_on(request):
        name, content = workflow.download_verdict(request.user, decided, language)
        return FileResponse(BytesIO(content), as_attachment=True, filename=name, headers={"Cache-Control": "no-store"})
    return redirect(decided)


def _dossier_for(user: User, loan_id: int) -> ReviewDossier:
    return ReviewDossier(record_for(user, WatchedLoan.objects.all(), loan_id).pk)


def _version_seen(request: UserRequest) -> int:
    sent = request.POST.get("version", "")
    return int(sent) if sent.isascii() and sent.isdecimal() and len(sent) < 10 else -1


def _page(request: UserRequest, dossier: ReviewDossier, name: str, **context: Any) -> HttpResponse:
    user, proposal = request.user, dossier.review.proposal if dossier.review else None
    is_submitted = dossier.is_reviewable and dossier.review and dossier.review.state == Review.State.SUBMITTED
    is_for_user = bool(is_submitted and may(user, Ability.DECIDE))
    barred = why_cannot_decide(user, dossier) if is_for_user else None
    above_limit = why_cannot_continue(user, dossier, proposal) if is_for_user and proposal else None
    seen = (dossier.exposure_after(proposal) if proposal else dossier.exposure).seen_by(user)
    after = proposal.amounts_after(dossier.committed) if proposal and proposal.reduced_to else ()
    facilities = changes.facilities(dossier.loan, dossier.committed, after)
    proposed = [facilities, *changes.new_covenants(proposal, dossier.covenants)] if proposal and is_submitted else []
    context |= {
        "dossier": dossier,
        "loan": dossier.loan,
        "proposal": proposal,
        "next_step": proposal and next_step(proposal),
        "is_submitted": is_submitted,
        "can_decide": is_for_user and not barred,
        "restriction": barred or above_limit,
        "key_figures": changes.key_figures(dossier),
        "findings": changes.findings(dossier),
        "changed": [changes.figures(dossier), *changes.since_last_decision(dossier)],
        "owed": [*([] if proposed else [facilities]), exposure_table(seen)],
        "proposed": proposed,
        "memo": memo_blocks(proposal.memo) if proposal and is_submitted else [],
        "is_correctable": not why_not_correctable(dossier.loan),
        "details": exposure.details(seen),
        "decisions": decisions_on(dossier.loan),
    }
    return render(request, f"reviews/{name}.html", context)
