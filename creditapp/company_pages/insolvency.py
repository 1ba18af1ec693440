from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.db.models import prefetch_related_objects
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analysis.lending import InsolvencyOutlook, InsolvencyStatus, Stage
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.assessments.current import company_analysis
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.registers import actions
from creditapp.registers.forms import ROUTES, DebtorForm, RecoveryForm, StatusForm
from creditapp.registers.models import RegisterSource
from creditapp.registers.outlook import Assumed, assumed_for, outlook_of
from creditapp.registers.status import check_is_old, entries_of, insolvency_status, lookup_of
from creditapp.ui.navigation import redirect_back
from creditapp.ui.record_forms import values_of
from creditapp.ui.refusals import refusal_shown_on
from creditapp.ui.stale_forms import guarded

GRAVE = (Stage.INSOLVENT, Stage.BANKRUPTCY, Stage.LIQUIDATION)


def insolvency(request: UserRequest, company_id: int) -> HttpResponse:
    return _tab(request, company_for(request.user, company_id))


@require_POST
@needs(Ability.PREPARE)
def enter_status(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    form = _status_form(company, request.POST)
    if form.is_valid():
        with refusal_shown_on(form):
            case_number, note = form.cleaned_data["case_number"], form.cleaned_data["note"]
            actions.enter_status(request.user, company, form.record, case_number=case_number, note=note)
            return _back(company)
    return _tab(request, company, status_form=form)


@require_POST
@needs(Ability.PREPARE)
def save_debtor(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    form = _debtor_form(assumed_for(company), request.POST)
    if not form.is_valid():
        return _tab(request, company, debtor_form=form)
    actions.save_debtor_facts(request.user, company, form.record, form.cleaned_data["law_on"])
    return _back(company, "#reorganisation")


@require_POST
@needs(Ability.PREPARE)
def save_recovery(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    form = guarded(RecoveryForm(request.POST, assumed_for(company).recovery))
    if not form.is_valid():
        return _tab(request, company, recovery_form=form)
    actions.save_recovery_assumptions(request.user, company, form.record)
    return _back(company, "#recovery")


@require_POST
def look_up(request: UserRequest, company_id: int) -> HttpResponse:
    return _acted(request, company_id, actions.request_lookup)


@require_POST
def adopt_details(request: UserRequest, company_id: int) -> HttpResponse:
    return _acted(request, company_id, actions.adopt_details)


def _acted(request: UserRequest, company_id: int, action: Callable[[User, Company], object]) -> HttpResponse:
    company = company_for(request.user, company_id)
    with refusal_shown_on(request):
        action(request.user, company)
    return redirect_back(request) if "Referer" in request.headers else _back(company)


def _back(company: Company, anchor: str = "") -> HttpResponse:
    return redirect(reverse("company_pages:insolvency", args=[company.pk]) + anchor)


def _status_form(company: Company, data: QueryDict | None = None) -> StatusForm:
    status, latest = insolvency_status(company), entries_of(company).first()
    standing = {"stage": status.stage, "since": status.since, "case_number": latest.case_number if latest else ""}
    return guarded(StatusForm(data, initial=standing))


def _debtor_form(assumed: Assumed, data: QueryDict | None = None) -> DebtorForm:
    return guarded(DebtorForm(data, initial={**values_of(assumed.debtor), "law_on": assumed.law_on}))


def _tab(request: UserRequest, company: Company, **refused_form: Any) -> HttpResponse:
    status, assumed = insolvency_status(company), assumed_for(company)
    entries = list(entries_of(company))
    prefetch_related_objects(entries, "created_by")
    outlook = outlook_of(company, company_analysis(company), status)
    context: dict[str, Any] = {
        "company": company,
        "tab": "insolvency",
        "status": status,
        "tone": _tone(status, outlook),
        "check_is_old": check_is_old(status),
        "haircut_routes": ROUTES.values(),
        "entries": entries,
        "isir": lookup_of(company, RegisterSource.ISIR),
        "ares": lookup_of(company, RegisterSource.ARES),
        "job": actions.lookup_under_way(company),
        "lookups_on": settings.REGISTER_LOOKUPS,
        "outlook": outlook,
        "status_form": _status_form(company),
        "debtor_form": _debtor_form(assumed),
        "recovery_form": guarded(RecoveryForm(None, assumed.recovery)),
    }
    context |= refused_form
    context["haircut_rows"] = context["recovery_form"].haircut_rows(outlook.recovery)
    return render(request, "company_pages/insolvency/insolvency.html", context)


def _tone(status: InsolvencyStatus, outlook: InsolvencyOutlook) -> str:
    if status.stage in GRAVE:
        return "bad"
    is_clean = status.stage is Stage.NONE and status.checked_on and not check_is_old(status)
    is_tested = outlook.latest and None not in (outlook.latest.amounts.equity, outlook.latest.amounts.ebitda)
    return "good" if is_clean and is_tested and not outlook.signs else "watch"
