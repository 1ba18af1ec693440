from dataclasses import dataclass
from decimal import Decimal

import pandas as pd
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.indicators import Result, evaluate
from analysis.indicators.eva import BANK_PARAMETERS
from analysis.indicators.inputs import RISK_FREE_RATE, SHIPPED_RATES, TAX_RATE, confirmed_until
from analysis.peers.nace import dotted
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.inputs.changes import set_bank_parameters
from creditapp.inputs.forms import ParametersForm, ScopeForm
from creditapp.inputs.models import BankParameter
from creditapp.ui.forms import posted
from creditapp.ui.refusals import refusal_shown_on

Scope = tuple[int, str]


@dataclass(frozen=True, slots=True)
class InForce:
    """A parameter's value for one year and industry."""

    result: Result
    is_own: bool
    is_percent: bool


def parameters(request: UserRequest) -> HttpResponse:
    return _overview(request, ScopeForm(initial={"year": timezone.localdate().year}))


@needs(Ability.ADMINISTER)
def edit_parameters(request: UserRequest) -> HttpResponse:
    scope = ScopeForm(request.GET)
    if not scope.is_valid():
        return _overview(request, scope)
    year, nace = scope.cleaned_data["year"], scope.cleaned_data["nace"]
    stored = _stored()
    form = ParametersForm(posted(request), stored.pop((year, nace), {}))
    if form.is_valid():
        with refusal_shown_on(form):
            set_bank_parameters(request.user, year, nace, form.entries())
            messages.success(request, _("The parameters are saved, and every analysis uses them."))
            return redirect("inputs:parameters")
    context = {"form": form, "year": year, "code": nace and dotted(nace)}
    otherwise = zip(form, _in_force([(year, nace)], stored)[0], strict=True)
    return render(request, "inputs/edit_parameters.html", context | {"otherwise": list(otherwise)})


def _overview(request: UserRequest, scope: ScopeForm) -> HttpResponse:
    stored, this_year = _stored(), timezone.localdate().year
    shipped = [rate.year for rate in SHIPPED_RATES if rate.key == RISK_FREE_RATE.key]
    scopes = sorted(
        {*stored, *((year, "") for year in range(min(shipped), max(*shipped, this_year) + 1))},
        key=lambda each: (-each[0], each[1]),
    )
    rows = [
        (year, nace, nace and dotted(nace), values)
        for (year, nace), values in zip(scopes, _in_force(scopes, stored), strict=True)
    ]
    context = {
        "scope": scope,
        "parameters": BANK_PARAMETERS,
        "rows": rows,
        "unconfirmed_years": sorted(
            year for year, nace, _code, values in rows if not nace and any(each.result.approximate for each in values)
        ),
        "yields_until": confirmed_until(RISK_FREE_RATE.key),
        "last_yield": max(shipped),
        "tax_until": confirmed_until(TAX_RATE.key),
    }
    return render(request, "inputs/parameters.html", context)


def _stored() -> dict[Scope, dict[str, Decimal]]:
    stored: dict[Scope, dict[str, Decimal]] = {}
    for each in BankParameter.objects.all():
        stored.setdefault((each.year, each.nace), {})[each.key] = each.value
    return stored


def _in_force(scopes: list[Scope], stored: dict[Scope, dict[str, Decimal]]) -> list[list[InForce]]:
    """For each scope: its own values, or else those of a wider industry, or else the shipped ones."""
    records = [
        {key: float(value) for end in range(len(nace) + 1) for key, value in stored.get((year, nace[:end]), {}).items()}
        | {"year": year}
        for year, nace in scopes
    ]
    evaluation = evaluate(pd.DataFrame(records))
    return [
        [
            InForce(evaluation.result(each, row), each.key in stored.get(scope, {}), each.unit == "percent")
            for each in BANK_PARAMETERS
        ]
        for row, scope in enumerate(scopes)
    ]
