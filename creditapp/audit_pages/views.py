from django.core.exceptions import PermissionDenied
from django.core.paginator import Page
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import render

from creditapp.accounts.models import Role
from creditapp.accounts.permissions import UserRequest
from creditapp.applications.models import Application
from creditapp.audit.models import Event
from creditapp.audit.trail import company_events
from creditapp.companies.access import company_for, record_for, records_for
from creditapp.ui.pagination import page_of


def _events_page(request: UserRequest, events: QuerySet[Event]) -> "Page[Event]":
    return page_of(request, records_for(request.user, events, "company_id").select_related("user"))


def whole_trail(request: UserRequest) -> HttpResponse:
    if request.user.role not in (Role.AUDITOR, Role.ADMINISTRATOR):
        raise PermissionDenied
    return render(request, "audit_pages/trail.html", {"page": _events_page(request, Event.objects.all())})


def company_trail(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    page = _events_page(request, company_events(company_id))
    return render(request, "audit_pages/company.html", {"company": company, "tab": "history", "page": page})


def application_trail(request: UserRequest, application_id: int) -> HttpResponse:
    record_for(request.user, Application.objects.all(), application_id)
    page = _events_page(request, Event.objects.filter(application_id=application_id))
    return render(request, "audit_pages/trail.html", {"page": page, "application_id": application_id})
