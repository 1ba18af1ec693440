"""The company as a lender sees it: its figures, its debts, and whether it can repay them."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from analysis.indicators import Overrule
from analysis.summary import CompanyAnalysis
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.assessments.current import company_analysis
from creditapp.assessments.debt_today import debt_today_of
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.company_pages.periods import chosen_row
from creditapp.company_pages.tabs import analysis_tab
from creditapp.debts.changes import save_register
from creditapp.debts.granted import lender_of
from creditapp.debts.grid import KIND_NAMES, DebtGrid
from creditapp.debts.register import register_of
from creditapp.inputs.forms import LONGEST_REASON
from creditapp.inputs.overrules import overrule_step, restore_step
from creditapp.ui.figures import amount_unit
from creditapp.ui.forms import NumberField, posted
from creditapp.ui.refusals import refusal_shown_on
from creditapp.ui.stale_forms import guarded


class OverruleForm(forms.Form):
    amount = NumberField(max_digits=15, decimal_places=3)
    reason = forms.CharField(
        label=gettext_lazy("Reason"), max_length=LONGEST_REASON, widget=forms.Textarea({"rows": 3})
    )


@analysis_tab("lending", "company_pages/lending/lending.html")
def lending(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any]:
    row, periods = chosen_row(request, analysis), analysis.statements.periods
    register = register_of(company, periods[-1].end)
    return {
        "row": row,
        "period": periods[row],
        "bridges": analysis.bridges(row),
        "register": register,
        "debts": [(lender_of(entry.debt), entry.debt) for entry in register.entries],
        "today": debt_today_of(analysis, register),
    }


@needs(Ability.PREPARE)
@analysis_tab("lending", "company_pages/lending/overrule.html")
def overrule(
    request: UserRequest, company: Company, analysis: CompanyAnalysis, end: str, step: str
) -> dict[str, Any] | HttpResponse:
    periods = analysis.statements.periods
    row = next((row for row, period in enumerate(periods) if period.end.isoformat() == end), None)
    steps = [] if row is None else [each for bridge in analysis.bridges(row) for each in bridge.steps]
    found = next((each for each in steps if each.quantity.key == step and each.may_be_overruled), None)
    if row is None or found is None:
        raise Http404
    back = f"{reverse('company_pages:lending', args=[company.pk])}?end={end}#bridges"
    if "restore" in request.POST:
        restore_step(request.user, company, date.fromisoformat(end), step)
        return redirect(back)
    initial = {"amount": found.overrule.amount, "reason": found.overrule.reason} if found.overrule else {}
    form = OverruleForm(posted(request), initial=initial)
    form.fields["amount"].label = f"{_('Amount')} ({amount_unit(periods[row].currency)})"
    if guarded(form).is_valid():
        with refusal_shown_on(form):
            given = Overrule(periods[row].end, step, **form.cleaned_data)
            overrule_step(request.user, company, analysis.evaluation, given)
            return redirect(back)
    return {"form": form, "step": found, "period": periods[row], "back": back}


@needs(Ability.PREPARE, only_to_post=True)
def debts(request: UserRequest, company_id: int) -> HttpResponse:
    """Open to a company without statements too. `?next=` names the page to go back to."""
    company = company_for(request.user, company_id)
    analysis = company_analysis(company)
    register = register_of(company, analysis.statements.periods[-1].end if analysis else None)
    form, back = DebtGrid(posted(request), register), request.GET.get("next", "")
    if not (back.startswith("/") and url_has_allowed_host_and_scheme(back, None)):
        back = ""
    if form.is_valid():
        with refusal_shown_on(form):
            save_register(request.user, company, form.record, version=form.cleaned_data["version"])
            messages.success(request, _("The register is saved, and every undecided application uses it."))
            return redirect(back or request.path)
    context = {
        "company": company,
        "tab": "lending",
        "form": form,
        "register": register,
        "today": debt_today_of(analysis, register) if analysis else None,
        "kinds": KIND_NAMES.values(),
        "back": back or reverse("company_pages:lending", args=[company.pk]),
    }
    return render(request, "company_pages/lending/debts.html", context)
