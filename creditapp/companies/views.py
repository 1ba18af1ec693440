from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render

from analysis.peers import nace
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.companies.access import company_for
from creditapp.companies.changes import company_to_add, save_company
from creditapp.companies.forms import ActivityForm, CompanyForm
from creditapp.companies.recognising import lock_registration
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on
from creditapp.ui.stale_forms import guarded

MOST_SUGGESTIONS = 30


@needs(Ability.PREPARE)
def edit_company(
    request: UserRequest, company_id: int | None = None, form_class: type[ActivityForm] = CompanyForm
) -> HttpResponse:
    company = company_for(request.user, company_id) if company_id else None
    stored_name = company.name if company else ""
    named = (request.POST.get(name, "") for name in ("name", "ico"))
    form = form_class(posted(request), instance=company or company_to_add(request.user, *named))
    if company:
        guarded(form)
    with refusal_shown_on(form), transaction.atomic():
        if company is None and isinstance(form, CompanyForm) and form.is_valid():
            lock_registration()
            form.ask_about_namesake(request.user)
        if form.is_valid():
            return redirect(save_company(request.user, form.save(commit=False)))
    return render(request, "companies/edit.html", {"form": form, "company": company, "stored_name": stored_name})


def suggest_activities(request: UserRequest) -> HttpResponse:
    edition = 2025 if request.GET.get("nace_edition") == "2025" else 2008
    found = nace.search(request.GET.get("nace", ""), edition)[:MOST_SUGGESTIONS]
    return render(request, "companies/activities.html", {"activities": found, "typed": request.GET.get("nace", "")})
