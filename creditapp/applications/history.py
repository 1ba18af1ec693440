"""What an edit changed in an application, in the words of its forms."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from django import forms
from django.utils.translation import gettext_lazy as _

from analysis.lending import LoanRequest
from analysis.text import Text, joined
from creditapp.applications.checklist import statuses_of
from creditapp.applications.forms import parts
from creditapp.applications.forms.terms import TermsForm
from creditapp.applications.models import Application
from creditapp.applications.topics import ChecklistItem, Rating, Topic
from creditapp.audit.changes import Change, differences, form_differences, in_words
from creditapp.debts.grid import DebtRow
from creditapp.ui.record_forms import values_of


class _OwnDebt(DebtRow):
    """Only names the fields of a loan in an application's own list."""

    refinanced = forms.BooleanField(label=_("The new loan repays it"))


def changes_between(before: Application, after: Application) -> Iterator[Change]:
    old, new = before.request, after.request
    labelled = {**TermsForm.base_fields, **parts.AssumptionsForm.base_fields}
    yield from form_differences(_terms(old, before.purpose), _terms(new, after.purpose), labelled)
    yield from _rows(_("Existing loans"), old.existing, new.existing, _OwnDebt)
    yield from _rows(_("Collateral"), old.collateral, new.collateral, parts.CollateralForm)
    yield from differences(_review(before), _review(after), {topic: topic.label for topic in Topic})
    yield from differences(_checklist(before), _checklist(after), {item: item.label for item in ChecklistItem})


def _terms(request: LoanRequest, purpose: str) -> dict[str, object]:
    planned = [joined(map(in_words, (one.due, one.principal)), ": ") for one in request.loan.planned]
    values = values_of(request) | values_of(request.loan) | values_of(request.assumptions)
    return values | {"purpose": purpose, "planned": planned}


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
