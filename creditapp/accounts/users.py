"""Creating and changing users."""

import secrets
import unicodedata
from typing import Any

from django.apps import apps
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from analysis.text import Text
from creditapp.accounts.logins import lift_lock, locked_until
from creditapp.accounts.models import Role, User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change, differences
from creditapp.audit.trail import record
from creditapp.ui.refusals import FieldRefused, Refused

DETAILS = ("username", "first_name", "last_name", "email", "role", "approval_limit", "is_active")
LAST_ADMINISTRATOR = _("This is the last active administrator; appoint another one first.")
TAKEN = {
    "username": _("There is already a user “%(name)s”; capital letters make no difference."),
    "email": _("The user “%(name)s” already has this e-mail address."),
}
ADDED = Text("Added the user {name}", "Přidán uživatel {name}")
CHANGED = Text("Changed the user {name}", "Změněn uživatel {name}")
NEW_PASSWORD = Change(Text("Password", "Heslo"), Text("old", "původní"), Text("new", "nové"))
UNLOCKED = Change(Text("Locked out", "Zablokování"), before=True, after=False)


@transaction.atomic
def save_user(by: User, user: User, new_password: str = "", *, unlock: bool = False) -> None:
    require(by, Ability.ADMINISTER)
    # Administrators take turns, so that the checks below hold.
    stored = {each.pk: each for each in User.objects.select_for_update(no_key=True).order_by("pk")}
    before = stored.pop(user.pk, None)
    _check_unique(user, before, list(stored.values()))
    changes = differences(_details(before), _details(user), {name: _label(name) for name in DETAILS})
    if before and (new_password or unlock) and locked_until(before.username):
        changes.append(UNLOCKED)
    if new_password or unlock:
        lift_lock(user.username)
    if new_password:
        user.set_password(new_password)
        changes += [NEW_PASSWORD] if before else []
    user.save(update_fields=[*DETAILS, *(["password"] if new_password else [])] if before else None)
    if not User.objects.filter(role=Role.ADMINISTRATOR, is_active=True).exists():
        raise Refused(LAST_ADMINISTRATOR)
    if changes:
        details = {
            "role": user.role,
            "approval_limit": user.approval_limit,
            "active": user.is_active,
            "password_set": bool(new_password),
        }
        summary = (CHANGED if before else ADDED).format(name=user.username)
        record(by, "user.saved", summary, details=details, changes=changes)
    # Also on switching on, since earlier releases left both alive.
    if before and before.is_active != user.is_active:
        _end_sessions(user)
        revoke_tokens(by, user)


def _details(user: User | None) -> dict[str, object]:
    return {name: getattr(user, name) for name in DETAILS} | {"role": Role(user.role)} if user else {}


def _label(name: str) -> object:
    return User._meta.get_field(name).verbose_name  # type: ignore[union-attr]


def _check_unique(user: User, before: User | None, others: list[User]) -> None:
    """Users who were alike before this was checked keep what they have."""
    for field, message in TAKEN.items():
        value = getattr(user, field)
        if not value or (before and value == getattr(before, field)):
            continue
        if twin := next((other for other in others if caseless(getattr(other, field)) == caseless(value)), None):
            raise FieldRefused(field, message % {"name": twin.username})


def caseless(words: str) -> str:
    """SQLite would compare only ASCII letters without their case."""
    return unicodedata.normalize("NFKC", words).casefold()


def _end_sessions(user: User) -> None:
    for session in Session.objects.filter(expire_date__gt=timezone.now()):
        if session.get_decoded().get(SESSION_KEY) == str(user.pk):
            session.delete()


def _tokens_of(user: User) -> QuerySet[Any]:
    """By name, since the API lies above this package."""
    tokens: QuerySet[Any] = apps.get_model("api", "Token").objects.filter(user=user, revoked_at=None)
    return tokens


def has_tokens(user: User) -> bool:
    return _tokens_of(user).exists()


@transaction.atomic
def revoke_tokens(by: User | None, user: User) -> None:
    if by not in (None, user):
        require(by, Ability.ADMINISTER)
    if count := _tokens_of(user).update(revoked_at=timezone.now()):
        summary = Text("Revoked all API tokens of {name}", "Zneplatněny všechny tokeny API uživatele {name}")
        changes = [Change(_("API tokens"), count, 0)]
        record(by, "token.revoked", summary.format(name=user.username), changes=changes)


def create_with_random_password(username: str, role: Role) -> str | None:
    """The new user's password, or None if the name is taken."""
    if caseless(username) in map(caseless, User.objects.values_list("username", flat=True)):
        return None
    password = secrets.token_urlsafe(12)
    User.objects.create_user(username, password=password, role=role)
    return password


def user_named(username: str) -> User:
    if user := User.objects.filter(username=username).first():
        return user
    raise Refused(_("There is no user “%(name)s”.") % {"name": username})


@transaction.atomic
def reset_password(username: str) -> str:
    """For whoever runs the installation: lets a person in again, whatever kept them out."""
    user, password = user_named(username), secrets.token_urlsafe(12)
    user.set_password(password)
    user.save()
    lift_lock(username)
    TOTPDevice.objects.filter(user=user).delete()
    summary = Text("Reset the login of {name}", "Obnoveno přihlášení uživatele {name}").format(name=username)
    record(None, "user.reset", summary)
    return password


def forget_ended_sessions() -> None:
    SessionStore.clear_expired()
