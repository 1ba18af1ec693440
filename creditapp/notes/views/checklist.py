"""A period's facts beside the page that states them."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analysis.notes import FactKey
from analysis.text import RefusedField, RefusedInput
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.debts.register import register_of
from creditapp.filings.access import documents_for
from creditapp.filings.pictures import page_count
from creditapp.notes.checklist import Checklist, checklists
from creditapp.notes.forms import FactForm, ReasonForm
from creditapp.notes.loans import take_loans
from creditapp.notes.reports import Report, reports_of
from creditapp.notes.reviewing import CHANGED, confirm_fact, dismiss_fact, reopen_fact, state_fact
from creditapp.notes.views.overview import stage_of
from creditapp.notes.views.rows import Row, place_of, row_groups
from creditapp.ui.navigation import redirect_back
from creditapp.ui.refusals import Conflict, refusal_shown_on


def checklist(request: UserRequest, company_id: int, end: str) -> HttpResponse:
    company = company_for(request.user, company_id)
    listed = _checklist(company, end)
    context = {
        "company": company,
        "checklist": listed,
        "groups": row_groups(listed, list(FactKey)),
        "viewers": [(report, range(1, _pages_to_show(report) + 1)) for report in listed.reports if report.has_text],
        "loan_tables": [_loan_table(report) for report in listed.reports if report.notes.loans],
        "register": register_of(company, listed.end).head,
        "passages": [(each, place_of(report, each)) for report in listed.reports for each in report.notes.passages],
        "stage": stage_of(reports_of(company)) if listed.is_pending else "",
    }
    return render(request, "notes/checklist.html", context)


@require_POST
@needs(Ability.PREPARE)
def review(request: UserRequest, company_id: int, end: str, fact: str) -> HttpResponse:
    """Answers with the fact's rows as they now are. A refusal stands in them, beside what was typed."""
    company = company_for(request.user, company_id)
    if fact not in list(FactKey):
        raise Http404
    key, action, before = FactKey(fact), request.POST.get("do", ""), _checklist(company, end)
    report = next((each for each in before.reports if str(each.document.pk) == request.POST.get("document")), None)
    form = FactForm(request.POST, key, before.unit, before.reports) if action == "state" else ReasonForm(request.POST)
    refusal = None
    try:
        if report is None:
            raise Conflict(CHANGED)
        if form.is_valid():
            _act(request.user, report, key, action, request.POST.get("seen", ""), form.cleaned_data)
    except RefusedInput as refused:
        refusal = refused
    company.refresh_from_db(fields=["revision"])
    after = _checklist(company, end)
    [group] = row_groups(after, [key])
    if refusal or form.errors:
        row = next(
            (each for each in group.rows if report and each.report and each.report.document == report.document),
            group.rows[0],
        )
        _show_refused(row, action, request.POST, refusal)
    return render(request, "notes/reviewed.html", {"company": company, "checklist": after, "group": group})


@require_POST
@needs(Ability.PREPARE)
def loans(request: UserRequest, document_id: int) -> HttpResponse:
    document = get_object_or_404(documents_for(request.user), pk=document_id)
    version = request.POST.get("version", "")
    with refusal_shown_on(request):
        take_loans(request.user, document, version=int(version) if version.isdecimal() and len(version) < 10 else -1)
        messages.success(request, _("The loans of %(name)s are now in the register of debts.") % {"name": document})
        return redirect("company_pages:debts", document.company_id)
    return redirect_back(request)


def _checklist(company: Company, end: str) -> Checklist:
    for each in checklists(reports_of(company)):
        if each.end.isoformat() == end:
            return each
    raise Http404


def _pages_to_show(report: Report) -> int:
    """A scan can be looked at before it is read."""
    return report.page_count or (page_count(report.document) if report.document.has_pages else 0)


def _loan_table(report: Report) -> dict[str, Any]:
    listed = report.notes.loans
    return {
        "report": report,
        "loans": [(loan, place_of(report, loan)) for loan in listed],
        "total": sum(loan.balance or 0 for loan in listed),
    }


def _act(by: User, report: Report, key: FactKey, action: str, seen: str, given: dict[str, Any]) -> None:
    if action == "confirm":
        confirm_fact(by, report.document, key, seen=seen)
    elif action == "state":
        state_fact(by, report.document, key, given["value"], given["page"], given["reason"], seen=seen)
    elif action == "dismiss":
        dismiss_fact(by, report.document, key, given["reason"], seen=seen)
    elif action == "reopen":
        reopen_fact(by, report.document, key, seen=seen)


def _show_refused(row: Row, action: str, sent: QueryDict, refusal: RefusedInput | None) -> None:
    form = {"state": row.stating, "dismiss": row.dismissing}.get(action)
    if form:
        form.data, form.is_bound, row.opened = sent, True, action
    if form and isinstance(refusal, RefusedField):
        form.add_error(refusal.field, str(refusal.message))
    elif refusal:
        row.refusal = str(refusal.message)
