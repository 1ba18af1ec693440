"""The policy in force, and publishing a new one."""

from dataclasses import astuple
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import translation
from django.utils.translation import gettext_lazy

from analysis.lending import DEFAULT_POLICY, Policy
from analysis.lending.policy import newer_rules
from analysis.lending.records import require_between
from analysis.stored import dump
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change
from creditapp.audit.trail import record
from creditapp.policy.models import PolicyVersion
from creditapp.policy.wording import differences
from creditapp.storage.prepared import prepared
from creditapp.ui.refusals import Conflict, Refused

LONGEST_VALIDITY_DAYS = 730
OVERTAKEN = gettext_lazy("Somebody published another version while you were editing; open the policy again to see it.")
UNCHANGED = gettext_lazy("Nothing differs from the version in force.")


def current_version() -> PolicyVersion:
    """A bank that has never edited the starting values gets the program's newer ones as its next version."""
    latest = _versions().first()
    if latest is None:
        return PolicyVersion.objects.get_or_create(number=1, defaults=_starting_values())[0]
    if latest.author_id is None and newer_rules(latest.policy):
        return _follow_the_default(latest)
    return latest


@prepared
def _versions() -> QuerySet[PolicyVersion]:
    return PolicyVersion.objects.all()


def _starting_values() -> dict[str, Any]:
    return {"policy_data": dump(DEFAULT_POLICY), "limits_on_exposure": True}


@transaction.atomic
def _follow_the_default(latest: PolicyVersion) -> PolicyVersion:
    kept = {"four_eyes": latest.four_eyes, "approval_valid_days": latest.approval_valid_days}
    version, is_new = PolicyVersion.objects.get_or_create(number=latest.number + 1, defaults=_starting_values() | kept)
    if is_new:
        summary = Text(
            "The program's new starting values became version {n} of the credit policy",
            "Nové výchozí hodnoty programu se staly verzí {n} úvěrové politiky",
        )
        record(None, "policy.published", summary.format(n=version.number), details={"version": version.number})
    return version


@transaction.atomic
def publish(
    by: User,
    policy: Policy,
    *,
    based_on: int,
    four_eyes: bool,
    approval_valid_days: int,
    limits_on_exposure: bool | None = None,
    note: str = "",
) -> PolicyVersion:
    """Put a new version in force. `based_on` is the number of the version that was edited.

    Without `limits_on_exposure`, that setting stays as it is.
    """
    require(by, Ability.ADMINISTER)
    require_between("approval_valid_days", approval_valid_days, 1, LONGEST_VALIDITY_DAYS)
    current = current_version()
    if current.number != based_on:
        raise Conflict(OVERTAKEN)
    on_exposure = current.limits_on_exposure if limits_on_exposure is None else limits_on_exposure
    in_force = (current.policy, current.four_eyes, current.approval_valid_days, bool(current.limits_on_exposure))
    if (policy, four_eyes, approval_valid_days, bool(on_exposure)) == in_force:
        raise Refused(UNCHANGED)
    try:
        version = PolicyVersion.objects.create(
            number=based_on + 1,
            policy_data=dump(policy),
            four_eyes=four_eyes,
            approval_valid_days=approval_valid_days,
            limits_on_exposure=on_exposure,
            note=note,
            author=by,
        )
    except IntegrityError:
        raise Conflict(OVERTAKEN) from None
    summary = Text("Published version {n} of the credit policy", "Vydána verze {n} úvěrové politiky")
    details = {"version": version.number, "four_eyes": four_eyes, "note": note}
    record(
        by, "policy.published", summary.format(n=version.number), details=details, changes=_changes(current, version)
    )
    return version


def _changes(before: PolicyVersion, after: PolicyVersion) -> list[Change]:
    with translation.override("en"):
        english = differences(before, after)
    with translation.override("cs"):
        pairs = zip(english, differences(before, after), strict=True)
    return [Change(*map(Text, astuple(en), astuple(cs))) for en, cs in pairs]
