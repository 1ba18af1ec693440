"""Issuing, recognising and revoking tokens."""

import hashlib
import secrets
from datetime import date

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may, require
from creditapp.api.models import Token
from creditapp.audit.changes import Change
from creditapp.audit.trail import record
from creditapp.ui.refusals import FieldRefused

PREFIX = "creditapp_"
ISSUED = Text("Created the API token {name}", "Vytvořen token API {name}")
REVOKED = Text("Revoked the API token {name} of {user}", "Zneplatněn token API {name} uživatele {user}")


@transaction.atomic
def issue_token(by: User, name: str, expires_on: date | None = None) -> str:
    """The secret, which cannot be had again."""
    if expires_on and expires_on < timezone.localdate():
        raise FieldRefused("expires_on", _("Choose today or a later day."))
    secret = PREFIX + secrets.token_hex(32)
    token = Token.objects.create(user=by, name=name, sha256=_digest(secret), ending=secret[-4:], expires_on=expires_on)
    record(
        by,
        "token.created",
        ISSUED.format(name=name),
        details={"token": token.pk},
        changes=[Change(_("Valid until"), None, expires_on)] if expires_on else [],
    )
    return secret


@transaction.atomic
def revoke_token(by: User, token: Token) -> None:
    if token.user != by:
        require(by, Ability.ADMINISTER)
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        record(by, "token.revoked", REVOKED.format(name=token.name, user=token.user), details={"token": token.pk})


def tokens_shown_to(user: User) -> QuerySet[Token]:
    tokens = Token.objects.filter(revoked_at=None).select_related("user")
    return tokens if may(user, Ability.ADMINISTER) else tokens.filter(user=user)


def valid_token(secret: str) -> Token | None:
    valid = Token.objects.filter(revoked_at=None, user__is_active=True).exclude(expires_on__lt=timezone.localdate())
    return valid.filter(sha256=_digest(secret)).select_related("user").first()


def _digest(secret: str) -> str:
    """256 random bits cannot be guessed, so they need neither salt nor a slow hash."""
    return hashlib.sha256(secret.encode()).hexdigest()
