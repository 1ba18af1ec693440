from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import render

from creditapp.accounts.permissions import UserRequest
from creditapp.applications import queues
from creditapp.applications.models import State
from creditapp.companies.access import companies_for, company_for
from creditapp.companies.models import Company
from creditapp.exposure.positions import loans_owed_by
from creditapp.filings.access import unfinished_uploads
from creditapp.monitoring.models import WatchedLoan
from creditapp.storage.prepared import prepared
from creditapp.ui.pagination import page_of


def home(request: UserRequest) -> HttpResponse:
    to_do = queues.to_do(request.user)
    context = {
        "waiting": sum(queue.count for queue in to_do),
        "to_do": to_do,
        "to_follow": queues.to_follow(request.user),
        "unfinished": unfinished_uploads(request.user),
        "has_companies": companies_for(request.user).exists(),
    }
    return render(request, "applications/home.html", context)


def everything(request: UserRequest) -> HttpResponse:
    words, state = request.GET.get("q", "").replace("\0", ""), request.GET.get("state", "")
    applications = queues.listed(request.user)
    if words:
        applications = applications.filter(company__in=companies_for(request.user).matching(words))
    if state in State.values:
        applications = applications.filter(state=state)
    context = {"page": page_of(request, applications), "words": words, "state": state, "states": State.choices}
    return render(request, "applications/list.html", context)


def of_company(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    page = page_of(request, queues.listed_of(request.user, company))
    loans = {"loans": loans_owed_by([company.pk]), "reviewed_loans": _ended_after_a_review(company)}
    return render(request, "applications/company.html", {"company": company, "tab": "loans", "page": page, **loans})


@prepared
def _ended_after_a_review(company: Company) -> QuerySet[WatchedLoan]:
    return WatchedLoan.objects.ended_after_a_review().filter(company=company)
