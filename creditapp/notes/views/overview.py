"""The company's tab: which periods have notes and an audit, and how far their reading has got."""

from collections.abc import Sequence

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.companies.access import company_for
from creditapp.notes.access import report_for
from creditapp.notes.checklist import checklists
from creditapp.notes.current import memo_passages
from creditapp.notes.forms import PeriodForm
from creditapp.notes.reading import start_reading
from creditapp.notes.reports import ReadingState, Report, reports_of
from creditapp.notes.reviewing import choose_period
from creditapp.ui.forms import posted
from creditapp.ui.navigation import redirect_back
from creditapp.ui.refusals import refusal_shown_on
from creditapp.ui.stale_forms import guarded


def overview(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    reports = reports_of(company)
    periods = checklists(reports)
    context = {
        "company": company,
        "tab": "notes",
        "reports": reports,
        "unplaced": [report for report in reports if report.end is None],
        "checklists": periods,
        "latest": next((each for each in periods if each.entries or each.is_pending), None),
        "passages": memo_passages(company).items(),
        "can_start": any(report.state in (ReadingState.UNREAD, ReadingState.FAILED) for report in reports),
        "stage": stage_of(reports),
    }
    return render(request, "notes/overview.html", context)


def stage_of(reports: Sequence[Report]) -> str:
    """Empty while nothing is being read."""
    return "-".join(str(report.document.pk) for report in reports if report.state is ReadingState.READING)


def progress(request: UserRequest, company_id: int) -> HttpResponse:
    """One poll moves every bar; the page reloads when a file has finished."""
    reports = reports_of(company_for(request.user, company_id))
    if request.GET.get("stage") != stage_of(reports):
        return HttpResponseClientRefresh()
    reading = [report for report in reports if report.state is ReadingState.READING]
    return render(request, "notes/progress.html", {"reports": reading})


@require_POST
def read(request: UserRequest, company_id: int) -> HttpResponse:
    start_reading(request.user, company_for(request.user, company_id))
    return redirect_back(request)


@needs(Ability.PREPARE)
def period(request: UserRequest, document_id: int) -> HttpResponse:
    report = report_for(request.user, document_id)
    form = guarded(PeriodForm(posted(request), initial={"end": report.end or report.notes.end}))
    if form.is_valid():
        with refusal_shown_on(form):
            choose_period(request.user, report.document, form.cleaned_data["end"])
            return redirect("notes:overview", report.company.pk)
    return render(request, "notes/period.html", {"company": report.company, "report": report, "form": form})
