"""Overruling a step on the way from a filed figure to the lender's."""

from datetime import date

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from analysis.indicators import OVERRULABLE, Evaluation, Overrule, check_overrule
from analysis.text import Text, day, number
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company, stored_company
from creditapp.inputs.models import StepOverrule
from creditapp.storage.prepared import prepared

_OVERRULED = Text("Overruled a step at {end}: {reason}", "Přepsán krok k {end}: {reason}")
_RESTORED = Text("Restored a computed step at {end}", "Obnoven vypočtený krok k {end}")
_COMPUTED = _("as computed")


def company_overrules(company: Company) -> tuple[Overrule, ...]:
    return tuple(stored.overrule for stored in _overrules(company))


@prepared
def _overrules(company: Company) -> QuerySet[StepOverrule]:
    return StepOverrule.objects.filter(company=company)


@transaction.atomic
def overrule_step(by: User, company: Company, evaluation: Evaluation, overrule: Overrule) -> StepOverrule:
    """It replaces an earlier overrule of the same step. `evaluation` is the company's."""
    require(by, Ability.PREPARE)
    check_overrule(evaluation, overrule)
    stored_company(company.pk, locked=True)
    before = evaluation.result(overrule.step, evaluation.cells("end").index(overrule.end)).value
    company.overrules.filter(end=overrule.end, step=overrule.step).delete()
    stored = company.overrules.create(
        end=overrule.end, step=overrule.step, amount=overrule.amount, reason=overrule.reason.strip(), author=by
    )
    change = Change(OVERRULABLE[overrule.step].name, None if before is None else number(before), overrule.amount)
    summary = _OVERRULED.format(end=day(overrule.end), reason=stored.reason)
    record(by, "lending.overruled", summary, company_id=company.pk, details=overrule.to_json(), changes=[change])
    figures_changed(company)
    return stored


@transaction.atomic
def restore_step(by: User, company: Company, end: date, step: str) -> None:
    require(by, Ability.PREPARE)
    same = company.overrules.filter(end=end, step=step)
    if (stored := same.last()) and same.delete()[0]:
        name = OVERRULABLE[step].name if step in OVERRULABLE else Text.same(step)
        details, changes = stored.overrule.to_json(), [Change(name, stored.amount, _COMPUTED)]
        summary = _RESTORED.format(end=day(end))
        record(by, "lending.restored", summary, company_id=company.pk, details=details, changes=changes)
        figures_changed(company)
