from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from analysis.lending import ExistingDebt
from analysis.text import day
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.applications import refinancing
from creditapp.applications.dossier import dossier_of
from creditapp.applications.verdict.parts import loan
from creditapp.applications.verdict.parts.figures import money, share
from creditapp.applications.views.pages import application_for, page, require_version_seen
from creditapp.debts.granted import lender_of
from creditapp.debts.register import Register
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on


class DebtsForm(forms.Form):
    """A button sends `own_list`, where the application has one."""

    register_version = forms.IntegerField(widget=forms.HiddenInput)
    own_list = forms.ChoiceField(choices=[("move", "move"), ("drop", "drop")], required=False)
    refinanced_debts = forms.TypedMultipleChoiceField(
        label=gettext_lazy("The new loan repays"), coerce=int, required=False, widget=forms.CheckboxSelectMultiple
    )


@needs(Ability.PREPARE)
def debts(request: UserRequest, application_id: int) -> HttpResponse:
    application = application_for(request.user, application_id)
    register = refinancing.register_for(application)
    chosen = [entry.id for entry in refinancing.refinanced_entries(application, register)]
    form = DebtsForm(posted(request), initial={"register_version": register.head.version, "refinanced_debts": chosen})
    form.fields["refinanced_debts"].choices = _choices(register)  # type: ignore[attr-defined]
    if form.is_valid():
        given = form.cleaned_data
        with refusal_shown_on(form):
            require_version_seen(request, application)
            if given["own_list"]:
                moving, version = given["own_list"] == "move", given["register_version"]
                refinancing.use_register(request.user, application, moving_own_list=moving, register_version=version)
            else:
                refinancing.choose_refinanced(request.user, application, given["refinanced_debts"])
            messages.success(request, _("The application was saved."))
            return redirect(application)
    dossier = dossier_of(application)
    counted = loan.existing_debts(dossier.appraisal) if dossier else None
    return page(request, application, "debts", form=form, register=register, counted=counted)


def _choices(register: Register) -> list[tuple[int, str]]:
    owed = [entry for entry in register.entries if entry.debt.balance or entry.debt.limit]
    return [(entry.id, _described(entry.debt)) for entry in owed]


def _described(debt: ExistingDebt) -> str:
    terms = [debt.kind.label, money(debt.balance), debt.rate and share(debt.rate), debt.maturity and day(debt.maturity)]
    return f"{lender_of(debt)}: {'; '.join(str(term) for term in terms if term)}"
