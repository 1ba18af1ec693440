"""Logins in the audit trail, and the lock after wrong passwords."""

from datetime import datetime

from axes.models import AccessAttempt
from axes.utils import reset
from django.conf import settings
from django.utils import timezone

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.audit.trail import record


def record_login(user: User, *, single_sign_on: bool = False) -> None:
    through_bank = Text("Logged in through the bank's sign-in", "Jednotné přihlášení přes banku")
    record(user, "login.succeeded", through_bank if single_sign_on else Text("Logged in", "Přihlášení"))


def record_logout(user: User) -> None:
    record(user, "login.ended", Text("Logged out", "Odhlášení"))


def record_failure(username: str) -> None:
    """A name that is nobody's is not kept, since it may be a password typed in the wrong field."""
    if user := User.objects.filter(username=username).first():
        record(user, "login.failed", Text("A login under this name failed", "Neúspěšné přihlášení pod tímto jménem"))
        if locked_until(username):
            record(user, "login.locked", Text("Locked out after failed logins", "Zablokování po chybných heslech"))


def locked_until(username: str) -> datetime | None:
    """The lock ends when so many failures have aged that the rest are under the limit."""
    recent = AccessAttempt.objects.filter(
        username=username, attempt_time__gte=timezone.now() - settings.AXES_COOLOFF_TIME
    )
    failures = 0
    for attempt in recent.order_by("-attempt_time"):
        failures += attempt.failures_since_start
        if failures >= settings.AXES_FAILURE_LIMIT:
            until: datetime = attempt.attempt_time + settings.AXES_COOLOFF_TIME
            return until
    return None


def locks() -> dict[str, datetime | None]:
    return {name: locked_until(name) for name in set(AccessAttempt.objects.values_list("username", flat=True)) if name}


def lift_lock(username: str) -> None:
    reset(username=username)
