"""Creating and changing users."""

import secrets

from axes.utils import reset as lift_lock
from django.db import transaction

from analysis.text import RefusedInput, Text
from creditapp.accounts.models import Role, User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record

LAST_ADMINISTRATOR = Text(
    "This is the last active administrator; appoint another one first.",
    "Toto je poslední aktivní správce; nejprve určete jiného.",
)


@transaction.atomic
def save_user(by: User, user: User, new_password: str = "") -> None:
    require(by, Ability.ADMINISTER)
    if new_password:
        user.set_password(new_password)
        lift_lock(username=user.username)
    user.save()
    if not User.objects.filter(role=Role.ADMINISTRATOR, is_active=True).exists():
        raise RefusedInput(LAST_ADMINISTRATOR)
    record(
        by,
        "user.saved",
        Text("Saved the user {name}", "Uložen uživatel {name}").format(name=user.username),
        details={
            "role": user.role,
            "approval_limit": user.approval_limit,
            "active": user.is_active,
            "password_set": bool(new_password),
        },
    )


def create_with_random_password(username: str, role: Role) -> str | None:
    """The new user's password, or None if the name is taken."""
    if User.objects.filter(username=username).exists():
        return None
    password = secrets.token_urlsafe(12)
    User.objects.create_user(username, password=password, role=role)
    return password
