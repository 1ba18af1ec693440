from io import BytesIO

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import FileResponse, HttpResponseBase
from django.shortcuts import render

from analysis.text import Text
from creditapp.accounts.permissions import UserRequest, may_audit
from creditapp.applications.models import Application
from creditapp.audit.models import Event
from creditapp.audit.trail import company_events, record
from creditapp.audit_pages.export import workbook_of
from creditapp.audit_pages.forms import FilterForm
from creditapp.companies.access import company_for, record_for, records_for
from creditapp.ui.pagination import page_of
from creditapp.ui.refusals import refusal_shown_on

EXPORTED = Text("Exported the audit trail", "Exportována auditní stopa")


def whole_trail(request: UserRequest) -> HttpResponseBase:
    if not may_audit(request.user):
        raise PermissionDenied
    return _trail(request, Event.objects.all(), "trail", {})


def company_trail(request: UserRequest, company_id: int) -> HttpResponseBase:
    company = company_for(request.user, company_id)
    return _trail(request, company_events(company_id), "company", {"company": company, "tab": "history"}, company_id)


def application_trail(request: UserRequest, application_id: int) -> HttpResponseBase:
    application = record_for(request.user, Application.objects.all(), application_id)
    events = Event.objects.filter(application_id=application_id)
    return _trail(request, events, "trail", {"application_id": application_id}, application.company_id)


def _trail(
    request: UserRequest, events: QuerySet[Event], name: str, context: dict[str, object], company_id: int | None = None
) -> HttpResponseBase:
    form = FilterForm(request.GET)
    events = form.narrowed(records_for(request.user, events, "company_id").select_related("user"))
    if "export" in request.GET and form.is_valid():
        with refusal_shown_on(request):
            content = workbook_of(events)
            details = {"filters": {field.name: field.data for field in form if field.data}}
            record(request.user, "audit.exported", EXPORTED, company_id=company_id, details=details)
            return FileResponse(BytesIO(content), as_attachment=True, filename="audit-trail.xlsx")
    return render(request, f"audit_pages/{name}.html", context | {"page": page_of(request, events), "form": form})
