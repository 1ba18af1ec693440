from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.applications.dossier import dossier_of
from creditapp.applications.drafting import open_application, propose_grade, revise
from creditapp.applications.forms import parts
from creditapp.applications.forms.assumptions import AssumptionsForm
from creditapp.applications.forms.terms import TermsForm
from creditapp.applications.models import Application
from creditapp.applications.views.pages import application_for, page, require_version_seen
from creditapp.companies.access import company_for
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on


@needs(Ability.PREPARE)
def new(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    form = TermsForm(posted(request))
    if form.is_valid():
        with refusal_shown_on(form):
            return redirect(open_application(request.user, company, form.cleaned_data["purpose"], form.record))
    return render(request, "applications/new.html", {"company": company, "tab": "loans", "form": form})


@needs(Ability.PREPARE)
def terms(request: UserRequest, application_id: int) -> HttpResponse:
    application = application_for(request.user, application_id)
    form = TermsForm(posted(request), application)
    if form.is_valid():
        with refusal_shown_on(form):
            return _saved(request, application, purpose=form.cleaned_data["purpose"], request=form.record)
    return page(request, application, "terms", form=form)


@needs(Ability.PREPARE)
def collateral(request: UserRequest, application_id: int) -> HttpResponse:
    application = application_for(request.user, application_id)
    stored = application.request
    rows, form = parts.rows_of(parts.CollateralForm, posted(request), stored.collateral), forms.Form(posted(request))
    if rows.is_valid():
        with refusal_shown_on(form):
            return _saved(request, application, request=replace(stored, collateral=parts.records_in(rows)))
    return page(request, application, "collateral", form=form, rows=rows)


@needs(Ability.PREPARE)
def assumptions(request: UserRequest, application_id: int) -> HttpResponse:
    application = application_for(request.user, application_id)
    form = AssumptionsForm(posted(request), application.request)
    if form.is_valid():
        with refusal_shown_on(form):
            saved = _saved(request, application, request=form.record)
            if left_out := form.plan_form.left_out:
                unused = _("These lines of the plan are not used: %(names)s.")
                messages.info(request, unused % {"names": Truncator(", ".join(left_out)).chars(400)})
            return saved
    return page(request, application, "assumptions", form=form)


@needs(Ability.PREPARE)
def review(request: UserRequest, application_id: int) -> HttpResponse:
    application = application_for(request.user, application_id)
    form = parts.ReviewForm(posted(request), application.review)
    if form.is_valid():
        with refusal_shown_on(form):
            return _saved(request, application, review=form.review())
    return page(request, application, "review", form=form)


@needs(Ability.PREPARE)
def grade(request: UserRequest, application_id: int) -> HttpResponse:
    application = application_for(request.user, application_id)
    form = parts.GradeForm(posted(request), application.proposed_grade)
    if form.is_valid():
        with refusal_shown_on(form):
            require_version_seen(request, application)
            propose_grade(request.user, application, form.record)
            messages.success(request, _("The application was saved."))
            return redirect(application)
    dossier = dossier_of(application)
    return page(request, application, "grade", form=form, risk=dossier and dossier.risk())


def _saved(request: UserRequest, application: Application, /, **changed: Any) -> HttpResponse:
    require_version_seen(request, application)
    revise(request.user, application, **changed)
    messages.success(request, _("The application was saved."))
    return redirect(request.path if "add_another" in request.POST else application)
