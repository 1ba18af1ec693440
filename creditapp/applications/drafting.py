"""Writing an application."""

from collections.abc import Mapping
from copy import copy

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy

from analysis.lending import LoanRequest
from analysis.stored import Json, dump
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.applications.forms.terms import require_drawn_after
from creditapp.applications.history import changes_between
from creditapp.applications.memo.carrying import carry_over
from creditapp.applications.models import EDITABLE, Application
from creditapp.applications.risk import GradeProposal
from creditapp.applications.transitions import log, move, require_state
from creditapp.audit.changes import Change
from creditapp.companies.models import Company
from creditapp.debts.changes import mark_refinanced
from creditapp.debts.register import register_of
from creditapp.ui.refusals import FieldRefused

PROPOSED_GRADE = gettext_lazy("Proposed grade")
NO_PURPOSE = gettext_lazy("Say what the loan is for.")
FUTURE_DATE = gettext_lazy("The application date cannot lie in the future.")


@transaction.atomic
def open_application(
    by: User, company: Company, purpose: str, request: LoanRequest, *, is_sample: bool = False
) -> Application:
    require(by, Ability.PREPARE)
    fields = _purpose_fields(purpose) | _request_fields(request)
    application = Application.objects.create(company=company, author=by, is_sample=is_sample, **fields)
    application.preparers.add(by)
    carry_over(application)
    if request.existing:
        _follow_own_list(application)
    log(by, application, "created", Text("drafted", "založen koncept"), fields)
    return application


@transaction.atomic
def revise(
    by: User,
    application: Application,
    *,
    purpose: str | None = None,
    request: LoanRequest | None = None,
    review: Mapping[str, Mapping[str, str]] | None = None,
    checklist: Mapping[str, str] | None = None,
) -> None:
    """Replace the parts that are given, while the application is a draft or was returned."""
    require(by, Ability.PREPARE)
    require_state(application, EDITABLE)
    given: dict[str, object] = {"review": review, "checklist": checklist}
    given |= {} if purpose is None else _purpose_fields(purpose)
    given |= {} if request is None else _request_fields(request)
    # Compared in today's format, since writing an old one anew is no change.
    stored = {name: getattr(application, name) for name in given} | {"request_data": _request_data(application.request)}
    after = {name: value for name, value in given.items() if value not in (None, stored[name])}
    if not after:
        return
    before = {name: stored[name] for name in after}
    unchanged = copy(application)
    move(application, EDITABLE, **after)
    application.preparers.add(by)
    if request and (request.existing, unchanged.request.existing) != (None, None):
        _follow_own_list(application)
    details = {"before": before, "after": after}
    log(by, application, "changed", Text("changed", "upravena"), details, changes_between(unchanged, application))


@transaction.atomic
def propose_grade(by: User, application: Application, proposal: GradeProposal | None) -> None:
    """None takes the proposal back. The approver rules on it with the decision."""
    require(by, Ability.PREPARE)
    require_state(application, EDITABLE)
    before = application.proposed_grade
    if proposal == before:
        return
    move(application, EDITABLE, proposed_grade_data=proposal and dump(proposal))
    application.preparers.add(by)
    old, new = (each and Text.same(f"{each.grade} ({each.reason})") for each in (before, proposal))
    details = {"proposed_grade": application.proposed_grade_data}
    log(by, application, "changed", Text("changed", "upravena"), details, [Change(PROPOSED_GRADE, old, new)])


def _follow_own_list(application: Application) -> None:
    """The exposure learns from the register which of the bank's own loans a request repays."""
    listed = application.request.existing or ()
    named = register_of(application.company, None, application.request.on).own_loans_among(listed)
    repaid = [entry.id for index, entry in named.items() if listed[index].refinanced]
    mark_refinanced(application.company, application.reference, repaid)


def _purpose_fields(purpose: str) -> dict[str, object]:
    if not purpose.strip():
        raise FieldRefused("purpose", NO_PURPOSE)
    return {"purpose": purpose.strip()}


def _request_fields(request: LoanRequest) -> dict[str, object]:
    if request.on > timezone.localdate():
        raise FieldRefused("on", FUTURE_DATE)
    for facility in request.facilities:
        require_drawn_after(request.on, facility)
    return {"request_data": _request_data(request), "amount": request.total}


def _request_data(request: LoanRequest) -> Json:
    data = dump(request)
    # These belong to the company, and are read afresh for every appraisal.
    for name in ("insolvency", "principal_due", "other_facilities", "own_principal", "open_breach"):
        del data[name]
    return data
