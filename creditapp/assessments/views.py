from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from creditapp.accounts.permissions import UserRequest
from creditapp.companies.models import Company


def overview(request: UserRequest, company_id: int) -> HttpResponse:
    company = get_object_or_404(Company, pk=company_id)
    return render(request, "companies/base.html", {"company": company, "tab": "overview"})
