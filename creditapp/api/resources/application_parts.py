"""The parts of an application. The records of `analysis.lending` check the values."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from django.utils import timezone
from rest_framework.serializers import BooleanField, CharField, ChoiceField, DateField, ListField

from analysis.lending import (
    Assumptions,
    ClientPlan,
    Collateral,
    CollateralKind,
    DebtKind,
    ExistingDebt,
    LoanRequest,
    PlanYear,
    YearAssumptions,
)
from analysis.lending.loans import require_date
from analysis.lending.request import MOST_FACILITIES
from analysis.scoring.scorecard import GRADES
from creditapp.accounts.models import User
from creditapp.api.errors import as_invalid, within
from creditapp.api.resources.facility_parts import (
    FACILITY,
    FacilitySerializer,
    facility_fields,
    further_facilities,
    loan_from,
)
from creditapp.api.shapes import OPTIONAL, ExactNumber, Fields, Rate, Shape, Values, Whole, one_of, optional_text, shape
from creditapp.applications.checklist import statuses_of
from creditapp.applications.drafting import propose_grade
from creditapp.applications.models import Application
from creditapp.applications.refinancing import choose_refinanced, refinanced_entries, register_for
from creditapp.applications.risk import GradeProposal
from creditapp.applications.topics import ChecklistItem, ChecklistStatus, Rating, Topic
from creditapp.assessments.headline import alarms_of
from creditapp.debts.changes import MOST_DEBTS

Item = TypeVar("Item")
MOST_ROWS = 100


class TopicReviewSerializer(Shape):
    rating = ChoiceField(["", *Rating.values], required=False)
    note = optional_text(4000)


class YearAssumptionsSerializer(Shape):
    """What is null is as in all other years."""

    number = Whole(help_text="The projection's year, from 1.")
    sales_growth = Rate(**OPTIONAL)
    margin_change = Rate(**OPTIONAL)
    added_ebitda = ExactNumber(**OPTIONAL)
    investment = ExactNumber(**OPTIONAL)
    payout_share = Rate(**OPTIONAL)


class PlanYearSerializer(Shape):
    year = Whole()
    sales = ExactNumber()
    ebitda = ExactNumber()
    investment = ExactNumber(**OPTIONAL)


class PlanSerializer(Shape):
    """The client's plan, in crowns."""

    years = PlanYearSerializer(many=True)
    includes_financed = BooleanField(required=False, help_text="Its investment includes what the term loans pay for.")


def _terms(*, required: bool) -> Fields:
    return facility_fields(required=required) | {
        "purpose": CharField(max_length=2000, required=required),
        "on": DateField(**OPTIONAL),
        "exchange_rate": ExactNumber(**OPTIONAL),
    }


_TERMS = _terms(required=True)
DEBT_TERMS: Fields = {
    "lender": CharField(max_length=200),
    "kind": one_of(DebtKind),
    "balance": ExactNumber(),
    "rate": Rate(**OPTIONAL),
    "yearly_principal": ExactNumber(**OPTIONAL),
    "maturity": DateField(**OPTIONAL),
    "limit": ExactNumber(**OPTIONAL),
    "reported_balance": ExactNumber(**OPTIONAL),
    "overdue": BooleanField(required=False),
    "in_costs": BooleanField(required=False),
    "subordinated": BooleanField(required=False),
}
_EXISTING_LOAN: Fields = {**DEBT_TERMS, "refinanced": BooleanField(required=False)}
_COLLATERAL: Fields = {
    "description": CharField(max_length=300),
    "kind": one_of(CollateralKind),
    "value": ExactNumber(),
    "prior_claims": ExactNumber(**OPTIONAL),
    "haircut": Rate(**OPTIONAL),
}
_ASSUMPTIONS: Fields = {
    "sales_growth": Rate(**OPTIONAL),
    "margin_change": Rate(**OPTIONAL),
    "working_capital_share": Rate(**OPTIONAL),
    "yearly_investment": ExactNumber(**OPTIONAL),
    "tax_rate": Rate(required=False),
    "payout_share": Rate(**OPTIONAL),
    "variable_cost_share": Rate(**OPTIONAL),
    "subsidies": ExactNumber(**OPTIONAL),
    "by_year": YearAssumptionsSerializer(many=True, required=False),
}
_ABOUT_TERMS = "Of the first facility, in crowns. A floating `rate` is the sum of `base_rate` and `margin`."
Terms = shape("Terms", _TERMS, _ABOUT_TERMS)
TermsChange = shape("TermsChange", _terms(required=False), _ABOUT_TERMS)
ExistingLoanSerializer = shape("ExistingLoan", _EXISTING_LOAN)
ProposedGrade = shape("ProposedGrade", {"grade": ChoiceField(list(GRADES)), "reason": CharField(max_length=4000)})
CollateralSerializer = shape("Collateral", _COLLATERAL)
AssumptionsSerializer = shape("Assumptions", _ASSUMPTIONS)
ReviewSerializer = shape("Review", {topic: TopicReviewSerializer(required=False) for topic in Topic.values})
Evidences = shape("Evidences", {evidence: one_of(ChecklistStatus, required=False) for evidence in ChecklistItem.values})


def optional_parts(*, required: bool) -> Fields:
    rows: Values = {"many": True, "max_length": MOST_ROWS, "required": required}
    further: Values = rows | {"max_length": MOST_FACILITIES - 1}
    own_list = "A list of this application's own, in place of the company's register of debts. Null uses that."
    return {
        "further_facilities": FacilitySerializer(help_text="Beside the one in `terms`, under one decision.", **further),
        "plan": PlanSerializer(allow_null=True, required=required),
        "existing_loans": ExistingLoanSerializer(allow_null=True, help_text=own_list, **rows),
        "refinanced_debts": ListField(
            child=Whole(), max_length=MOST_DEBTS, required=required, help_text="Ids from the register of debts."
        ),
        "proposed_grade": ProposedGrade(allow_null=True, required=required),
        "collateral": CollateralSerializer(**rows),
        "assumptions": AssumptionsSerializer(required=required),
        "review": ReviewSerializer(required=required),
        "checklist": Evidences(required=required),
    }


def parts_of(application: Application) -> Values:
    request = application.request
    return {
        "terms": _terms_of(application),
        "further_facilities": request.further_facilities,
        "plan": request.plan,
        "existing_loans": request.existing,
        "refinanced_debts": [entry.id for entry in refinanced_entries(application, register_for(application))],
        "proposed_grade": application.proposed_grade,
        "alarms": [alarm.message for alarm in alarms_of(application.company)],
        "collateral": request.collateral,
        "assumptions": _assumptions_of(request),
        "review": application.review,
        "checklist": {evidence.value: status for evidence, status in statuses_of(application).items()},
    }


def _terms_of(application: Application) -> Values:
    request = application.request
    others = {"purpose": application.purpose, "on": request.on, "exchange_rate": request.exchange_rate}
    return {name: getattr(request.loan, name) for name in FACILITY} | others


def _assumptions_of(request: LoanRequest) -> Values:
    assumed = {name: getattr(request.assumptions, name) for name in _ASSUMPTIONS if name != "subsidies"}
    return assumed | {"subsidies": request.subsidies}


def purpose_and_request(given: Values, application: Application | None) -> tuple[str, LoanRequest]:
    """The stored ones, if there are any, with the parts that are given."""
    stored = application.request if application else None
    if stored and "existing_loans" in given:
        # The new amount need not cover the refinancing of loans that the same request takes away.
        stored = replace(stored, existing=None)
    purpose = given.get("terms", {}).get("purpose", application.purpose if application else "")
    request = _with_facilities(stored, given)
    if given.get("existing_loans") is not None:
        with within("existing_loans"):
            loans = records_of(ExistingDebt, DebtKind, _EXISTING_LOAN, given["existing_loans"])
        with as_invalid("existing_loans"):
            request = replace(request, existing=loans)
    if "collateral" in given:
        with within("collateral"):
            collateral = records_of(Collateral, CollateralKind, _COLLATERAL, given["collateral"])
            request = replace(request, collateral=collateral)
    if "assumptions" in given:
        with within("assumptions"):
            request = _with_assumptions(request, given["assumptions"])
    if "plan" in given:
        with within("plan"):
            request = replace(request, plan=given["plan"] and _plan(given["plan"]))
    return purpose, request


def _with_facilities(stored: LoanRequest | None, given: Values) -> LoanRequest:
    terms = ({"on": stored.on, "exchange_rate": stored.exchange_rate} if stored else {}) | given.get("terms", {})
    on = terms.get("on") or timezone.localdate()
    with within("terms"):
        require_date("on", on)
        loan = loan_from(terms, stored.loan if stored else None, on)
    changes: Values = {"on": on, "exchange_rate": terms.get("exchange_rate")}
    if "further_facilities" in given:
        with within("further_facilities"):
            changes["further_facilities"] = further_facilities(given["further_facilities"], loan, on)
    with within("terms"), as_invalid(among=_TERMS):
        return replace(stored, loan=loan, **changes) if stored else LoanRequest(loan, **changes)


def _with_assumptions(request: LoanRequest, given: Values) -> LoanRequest:
    values = _assumptions_of(request) | given
    if "by_year" in given:
        with within("by_year"):
            values["by_year"] = _years(YearAssumptions, given["by_year"])
    subsidies = values.pop("subsidies")
    with as_invalid(among=_ASSUMPTIONS):
        return replace(request, assumptions=Assumptions(**_without_nulls(values)), subsidies=subsidies)


def _plan(given: Values) -> ClientPlan:
    with within("years"):
        years = _years(PlanYear, given["years"])
    return ClientPlan(years, given.get("includes_financed", True))


def _years(record: Callable[..., Item], rows: Iterable[Values]) -> tuple[Item, ...]:
    records = []
    for position, row in enumerate(rows):
        with within(position):
            records.append(record(**row))
    return tuple(records)


def records_of(
    record: Callable[..., Item], kind: Callable[[str], Any], fields: Fields, rows: Iterable[Values]
) -> tuple[Item, ...]:
    records = []
    for position, row in enumerate(rows):
        with within(position), as_invalid(among=fields):
            records.append(record(**_without_nulls(row) | {"kind": kind(row["kind"])}))
    return tuple(records)


def _without_nulls(values: Values) -> Values:
    """Null asks for the record's default."""
    return {name: value for name, value in values.items() if value is not None}


def review_and_checklist(given: Values, application: Application) -> Values:
    review = {
        topic: {"rating": "", "note": ""} | application.review.get(topic, {}) | given.get("review", {}).get(topic, {})
        for topic in Topic.values
    }
    return {
        "review": {topic: answer for topic, answer in review.items() if any(answer.values())},
        "checklist": application.checklist | given.get("checklist", {}),
    }


def change_choices(by: User, application: Application, given: Values) -> None:
    if "refinanced_debts" in given:
        choose_refinanced(by, application, given["refinanced_debts"])
    if "proposed_grade" in given:
        with within("proposed_grade"):
            proposal = given["proposed_grade"] and GradeProposal(**given["proposed_grade"])
        propose_grade(by, application, proposal)
