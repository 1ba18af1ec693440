"""The parts of an application, each checked by the form of its page."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _
from rest_framework.serializers import CharField, ChoiceField, DateField, ValidationError

from analysis.lending import ExistingDebt, LoanRequest, PlannedRepayment
from analysis.text import RefusedField
from creditapp.api.errors import within
from creditapp.api.page_forms import checked, fields_of
from creditapp.api.shapes import Fields, Number, Shape, Values, one_of, shape
from creditapp.applications.forms.parts import (
    LONGEST_NOTE,
    MOST_ROWS,
    AssumptionsForm,
    CollateralForm,
    DebtForm,
    ReviewForm,
)
from creditapp.applications.forms.terms import TermsForm
from creditapp.applications.models import Application
from creditapp.applications.topics import ChecklistItem, ChecklistStatus, Rating, Topic
from creditapp.ui.record_forms import RecordForm, values_of


class PlannedRepaymentSerializer(Shape):
    due = DateField()
    principal = Number()


class TopicReviewSerializer(Shape):
    rating = ChoiceField(["", *Rating.values], required=False)
    note = CharField(required=False, allow_blank=True, max_length=LONGEST_NOTE)


def _terms(name: str, *, optional: bool) -> type[Shape]:
    planned = PlannedRepaymentSerializer(many=True, required=False, help_text="Only for the repayment `manual`.")
    return shape(name, {**fields_of(TermsForm, optional=optional), "planned": planned}, "Amounts are in crowns.")


Terms, TermsChange = _terms("Terms", optional=False), _terms("TermsChange", optional=True)
ExistingLoan = shape("ExistingLoan", fields_of(DebtForm))
Collateral = shape("Collateral", fields_of(CollateralForm))
Assumptions = shape("Assumptions", fields_of(AssumptionsForm, optional=True))
Review = shape("Review", {topic: TopicReviewSerializer(required=False) for topic in Topic.values})
Evidences = shape("Evidences", {evidence: one_of(ChecklistStatus, required=False) for evidence in ChecklistItem.values})


def optional_parts(*, required: bool) -> Fields:
    rows: Values = {"many": True, "max_length": MOST_ROWS, "required": required}
    unknown_or_none = "Null where they were not entered; empty where the company has none."
    return {
        "existing_loans": ExistingLoan(allow_null=True, help_text=unknown_or_none, **rows),
        "collateral": Collateral(**rows),
        "assumptions": Assumptions(required=required),
        "review": Review(required=required),
        "checklist": Evidences(required=required),
    }


def parts_of(application: Application) -> Values:
    request = application.request
    dated = {"purpose": application.purpose, "on": request.on, "exchange_rate": request.exchange_rate}
    return {
        "terms": values_of(request.loan) | dated,
        "existing_loans": request.existing,
        "collateral": request.collateral,
        "assumptions": values_of(request.assumptions) | {"subsidies": request.subsidies},
        "review": application.review,
        "checklist": {evidence.value: application.status_of(evidence) for evidence in ChecklistItem},
    }


def purpose_and_request(given: Values, application: Application | None) -> tuple[str, LoanRequest]:
    """The stored ones, if there are any, with the parts that are given."""
    with within("terms"):
        terms = _checked_terms(given.get("terms", {}), application, replaces_loans="existing_loans" in given)
    request = terms.record
    if "existing_loans" in given:
        with within("existing_loans"):
            loans = None if given["existing_loans"] is None else tuple(_records(DebtForm, given["existing_loans"]))
        request = _with_existing(request, loans)
    if "collateral" in given:
        with within("collateral"):
            request = replace(request, collateral=tuple(_records(CollateralForm, given["collateral"])))
    if "assumptions" in given:
        with within("assumptions"):
            request = checked(AssumptionsForm(None, request), given["assumptions"]).record
    return terms.cleaned_data["purpose"], request


def _checked_terms(given: Values, application: Application | None, *, replaces_loans: bool) -> TermsForm:
    form = TermsForm(None, application)
    if form.stored and replaces_loans:
        # The new amount need not cover the refinancing of loans that the same request takes away.
        form.stored = replace(form.stored, existing=None)
    if "planned" in given:
        with within("planned"):
            given = given | {"planned": tuple(PlannedRepayment(**each) for each in given["planned"])}
    checked(form, given)
    if given.get("planned") and not form.record.loan.planned:
        raise ValidationError({"planned": [_("Only a term loan with the repayment “manual” has planned repayments.")]})
    return form


def _with_existing(request: LoanRequest, loans: tuple[ExistingDebt, ...] | None) -> LoanRequest:
    try:
        return replace(request, existing=loans)
    except RefusedField as refusal:
        raise RefusedField("existing_loans", refusal.message) from None


def _records(form: type[RecordForm], rows: Iterable[Values]) -> Iterator[Any]:
    for position, row in enumerate(rows):
        with within(position):
            yield checked(form(None), row).record


def review_and_checklist(given: Values, application: Application) -> Values:
    answers = {
        f"{topic}_{part}": value for topic, found in given.get("review", {}).items() for part, value in found.items()
    }
    review = checked(ReviewForm(None, application.review), answers).review()
    return {"review": review, "checklist": application.checklist | given.get("checklist", {})}
