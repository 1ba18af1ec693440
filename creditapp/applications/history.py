"""What an edit changed in an application, in the words of its forms."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, replace
from itertools import zip_longest
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analysis.lending import Assumptions, ClientPlan, Loan, LoanRequest
from analysis.text import Text, joined
from creditapp.applications.checklist import statuses_of
from creditapp.applications.forms import parts
from creditapp.applications.forms.assumptions import AssumptionsForm, PlanForm, YearForm
from creditapp.applications.forms.terms import FacilityForm, TermsForm
from creditapp.applications.models import Application
from creditapp.applications.topics import ChecklistItem, Rating, Topic
from creditapp.applications.verdict.parts.plan import year_name
from creditapp.audit.changes import Change, differences, form_differences, in_words
from creditapp.debts.grid import DebtRow
from creditapp.ui.record_forms import values_of


class _OwnDebt(DebtRow):
    """Only names the fields of a loan in an application's own list."""

    refinanced = forms.BooleanField(label=_("The new loan repays it"))


def changes_between(before: Application, after: Application) -> Iterator[Change]:
    old, new = before.request, after.request
    labelled = {**TermsForm.base_fields, **AssumptionsForm.base_fields}
    yield from form_differences(_terms(old, before.purpose), _terms(new, after.purpose), labelled)
    yield from _further_facilities(old, new)
    yield from _single_years(old.assumptions, new.assumptions)
    yield from form_differences(_plan(old.plan), _plan(new.plan), PlanForm.base_fields)
    yield from _rows(_("Existing loans"), old.existing, new.existing, _OwnDebt)
    yield from _rows(_("Collateral"), old.collateral, new.collateral, parts.CollateralForm)
    yield from differences(_review(before), _review(after), {topic: topic.label for topic in Topic})
    yield from differences(_checklist(before), _checklist(after), {item: item.label for item in ChecklistItem})


def _terms(request: LoanRequest, purpose: str) -> dict[str, object]:
    return values_of(request) | _facility(request.loan) | values_of(request.assumptions) | {"purpose": purpose}


def _facility(loan: Loan) -> dict[str, object]:
    def dated(records: Iterable[Any]) -> list[Text]:
        return [joined(map(in_words, astuple(one)), ": ") for one in records]

    return values_of(loan) | {"margin": loan.margin, "planned": dated(loan.planned), "drawings": dated(loan.drawings)}


def _further_facilities(old: LoanRequest, new: LoanRequest) -> Iterator[Change]:
    """Those that went and those that came are paired as edits."""
    gone, came = list(old.further_facilities), []
    for loan in new.further_facilities:
        if loan in gone:
            gone.remove(loan)
        else:
            came.append(loan)
    for before, after in zip_longest(gone, came):
        values = (_facility(loan) if loan else {} for loan in (before, after))
        for change in form_differences(next(values), next(values), FacilityForm.base_fields):
            if change.before or change.after:
                yield replace(change, what=[_("Further facility"), (after or before).product, change.what])


def _single_years(old: Assumptions, new: Assumptions) -> Iterator[Change]:
    for number in sorted({year.number for year in (*old.by_year, *new.by_year)}):
        before, after = (values_of(year) if (year := one.of_year(number)) else {} for one in (old, new))
        for change in form_differences(before, after, YearForm.base_fields):
            yield replace(change, what=[year_name(number), change.what])


def _plan(plan: ClientPlan | None) -> dict[str, object]:
    if plan is None:
        return {}
    years = [
        joined([Text.same(str(one.year)), joined(map(in_words, astuple(one)[1:]), " / ")], ": ") for one in plan.years
    ]
    return {"table": years, "includes_financed": plan.includes_financed}


def _rows(
    title: object, old: Sequence[object] | None, new: Sequence[object] | None, form: type[forms.Form]
) -> Iterator[Change]:
    """A row is named by its first field. Rows that went and rows that came are paired as edits."""
    if {old, new} == {None, ()}:
        yield Change(title, *(None if rows is None else Text("none", "žádné") for rows in (old, new)))
    gone = [values_of(row) for row in old or () if row not in (new or ())]
    came = [values_of(row) for row in new or () if row not in (old or ())]
    for before, after in zip_longest(gone, came, fillvalue=dict[str, object]()):
        name = (after or before)[next(iter(form.base_fields))]
        for change in form_differences(before, after, form.base_fields):
            if change.before or change.after:
                yield replace(change, what=[title, name, change.what])


def _review(application: Application) -> dict[str, object]:
    return {
        topic: [part for part in (answer.get("rating") and Rating(answer["rating"]), answer.get("note")) if part]
        for topic, answer in application.review.items()
    }


def _checklist(application: Application) -> dict[str, object]:
    return dict(statuses_of(application).items())
