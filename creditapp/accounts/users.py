"""Creating and changing users."""

import secrets

from axes.utils import reset as lift_lock
from django.contrib.sessions.backends.db import SessionStore
from django.db import transaction
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from analysis.text import Text
from creditapp.accounts.models import Role, User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record
from creditapp.ui.refusals import Refused

LAST_ADMINISTRATOR = _("This is the last active administrator; appoint another one first.")


@transaction.atomic
def save_user(by: User, user: User, new_password: str = "") -> None:
    require(by, Ability.ADMINISTER)
    if new_password:
        user.set_password(new_password)
        lift_lock(username=user.username)
    user.save()
    if not User.objects.filter(role=Role.ADMINISTRATOR, is_active=True).exists():
        raise Refused(LAST_ADMINISTRATOR)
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


@transaction.atomic
def reset_password(username: str) -> str:
    """For whoever runs the installation: lets a person in again, whatever kept them out."""
    user = User.objects.filter(username=username).first()
    if user is None:
        raise Refused(_("There is no user “%(name)s”.") % {"name": username})
    password = secrets.token_urlsafe(12)
    user.set_password(password)
    user.save()
    lift_lock(username=username)
    TOTPDevice.objects.filter(user=user).delete()
    summary = Text("Reset the login of {name}", "Obnoveno přihlášení uživatele {name}").format(name=username)
    record(None, "user.reset", summary)
    return password


def forget_ended_sessions() -> None:
    SessionStore.clear_expired()
