from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.companies.access import companies_for, company_for
from creditapp.companies.models import Company
from creditapp.merging.actions import DECIDED, delete_company, has_decision, merge_companies, rehearse_merge
from creditapp.ui.refusals import Conflict, refusal_shown_on

MOST_FOUND = 20
CHANGED = gettext_lazy("Nothing was done, because something changed after you opened the page. Check it again.")


@needs(Ability.ADMINISTER)
def merge(request: UserRequest, company_id: int) -> HttpResponse:
    """Find the company that stays; then, with `into`, see what the merge would do."""
    company = company_for(request.user, company_id)
    if "into" in request.GET:
        return _confirm_merge(request, company, company_for(request.user, _number(request.GET["into"])))
    others, words = companies_for(request.user).exclude(pk=company.pk), request.GET.get("q", "").replace("\0", "")
    found = others.matching(words) if words else others.matching(max(company.name.split(), key=len, default=""))
    return render(request, "merging/merge.html", {"company": company, "words": words, "found": found[:MOST_FOUND]})


def _confirm_merge(request: UserRequest, company: Company, survivor: Company) -> HttpResponse:
    context = {"company": company, "survivor": survivor, "both": (company, survivor), "seen": _seen(company, survivor)}
    with refusal_shown_on(request):
        if request.method == "POST":
            _check_seen(request, company, survivor)
            merge_companies(request.user, company, survivor)
            messages.success(request, _("%(name)s is now part of this company.") % {"name": company})
            return redirect(survivor)
    with refusal_shown_on(request):
        context["merge"] = rehearse_merge(request.user, company, survivor)
    return render(request, "merging/confirm_merge.html", context)


@needs(Ability.ADMINISTER)
def delete(request: UserRequest, company_id: int) -> HttpResponse:
    company = company_for(request.user, company_id)
    if request.method == "POST":
        with refusal_shown_on(request):
            _check_seen(request, company)
            delete_company(request.user, company)
            messages.success(request, _("Deleted %(name)s.") % {"name": company})
            return redirect("portfolio:list")
    context = {"company": company, "both": (company,), "seen": _seen(company)}
    return render(request, "merging/delete.html", context | {"refusal": has_decision(company) and DECIDED})


def _seen(*companies: Company) -> str:
    return " ".join(f"{each.revision}/{each.ico}/{each.applications.count()}" for each in companies)


def _check_seen(request: UserRequest, *companies: Company) -> None:
    if request.POST.get("seen") != _seen(*companies):
        raise Conflict(CHANGED)


def _number(text: str) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) < 19):
        raise Http404
    return int(text)
