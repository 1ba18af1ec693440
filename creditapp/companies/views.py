from django.http import HttpResponse
from django.shortcuts import redirect, render

from analysis.peers import nace
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.companies.access import company_for
from creditapp.companies.changes import save_company
from creditapp.companies.forms import ActivityForm, CompanyForm
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on

MOST_SUGGESTIONS = 30


@needs(Ability.PREPARE)
def edit_company(
    request: UserRequest, company_id: int | None = None, form_class: type[ActivityForm] = CompanyForm
) -> HttpResponse:
    company = company_for(request.user, company_id) if company_id else None
    stored_name = company.name if company else ""
    form = form_class(posted(request), instance=company)
    if form.is_valid():
        with refusal_shown_on(form):
            return redirect(save_company(request.user, form.save(commit=False)))
    return render(request, "companies/edit.html", {"form": form, "company": company, "stored_name": stored_name})


def suggest_activities(request: UserRequest) -> HttpResponse:
    edition = 2025 if request.GET.get("nace_edition") == "2025" else 2008
    found = nace.search(request.GET.get("nace", ""), edition)[:MOST_SUGGESTIONS]
    return render(request, "companies/activities.html", {"activities": found, "typed": request.GET.get("nace", "")})
