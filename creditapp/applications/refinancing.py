"""An application's part in the company's register of debts."""

from collections.abc import Collection
from dataclasses import replace

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.stored import amended
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.applications.drafting import revise
from creditapp.applications.models import EDITABLE, Application
from creditapp.applications.transitions import log, move, require_state
from creditapp.assessments.current import latest_period_end
from creditapp.audit.changes import Change
from creditapp.debts.changes import NOT_IN_REGISTER, NewList, mark_refinanced, save_register
from creditapp.debts.register import Register, RegisterEntry, register_of
from creditapp.ui.refusals import FieldRefused, Refused

FIELD = "refinanced_debts"
NOT_LISTED = _("Only debts in the company's register can be chosen, and only once it lists them all.")
TOO_MUCH = _("The debts to be refinanced exceed the new loan; raise the amount or refinance fewer.")
SUBORDINATED = _("A subordinated debt cannot be repaid with the bank's loan.")
NO_OWN_LIST = _("The application has no list of loans of its own.")


def register_for(application: Application, analysis: CompanyAnalysis | None = None) -> Register:
    company, on = application.company, application.request.on
    return register_of(company, latest_period_end(company, on, analysis), on)


def refinanced_entries(application: Application, register: Register) -> list[RegisterEntry]:
    if application.request.existing is not None or not register.head.is_listed:
        return []
    return [entry for entry in register.entries if entry.is_refinanced_in(application.reference)]


@transaction.atomic
def choose_refinanced(by: User, application: Application, debt_ids: Collection[int]) -> None:
    """Say which debts of the register the new loan repays."""
    require(by, Ability.PREPARE)
    require_state(application, EDITABLE)
    register = register_for(application)
    before = refinanced_entries(application, register)
    after = [entry for entry in register.entries if entry.id in debt_ids]
    if len(after) < len(set(debt_ids)):
        raise FieldRefused(FIELD, NOT_IN_REGISTER)
    if after == before:
        return
    if application.request.existing is not None or not register.head.is_listed:
        raise FieldRefused(FIELD, NOT_LISTED)
    if any(entry.debt.subordinated for entry in after):
        raise FieldRefused(FIELD, SUBORDINATED)
    if sum(entry.debt.balance for entry in after) > application.amount:
        raise FieldRefused(FIELD, TOO_MUCH)
    move(application, EDITABLE)
    mark_refinanced(application.company, application.reference, debt_ids)
    application.preparers.add(by)
    lenders = ([Text.same(entry.debt.lender) for entry in entries] for entries in (before, after))
    changes = [Change(_("Debts to be refinanced"), *lenders)]
    log(by, application, "changed", Text("changed", "upravena"), {FIELD: sorted(debt_ids)}, changes=changes)


@transaction.atomic
def use_register(by: User, application: Application, *, moving_own_list: bool, register_version: int) -> None:
    """End the application's own list: it either replaces the debts in the register, or gives way to them."""
    request = application.request
    if request.existing is None:
        raise Refused(NO_OWN_LIST)
    revise(by, application, request=replace(request, existing=None))
    if not moving_own_list:
        return
    company, period_end = application.company, latest_period_end(application.company)
    named = register_for(application).own_loans_among(request.existing)
    others = [debt for index, debt in enumerate(request.existing) if index not in named]
    granted = [(entry.id, entry.debt) for entry in register_of(company, period_end).entries if entry.reference]
    own = [(None, amended(debt, refinanced=False)) for debt in others]
    new = NewList([*own, *granted], period_end, has_no_others=not own, source=application.reference)
    save_register(by, company, new, version=register_version)
    moved = [
        *zip(register_of(company, period_end).entries, others, strict=False),
        *((entry, request.existing[index]) for index, entry in named.items()),
    ]
    mark_refinanced(company, application.reference, [entry.id for entry, debt in moved if debt.refinanced])
