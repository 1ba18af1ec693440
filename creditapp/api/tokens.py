"""Issuing, recognising and revoking tokens."""

import hashlib
import secrets

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, may, require
from creditapp.api.models import Token
from creditapp.audit.trail import record

PREFIX = "creditapp_"
ISSUED = Text("Created the API token {name}", "Vytvořen token API {name}")
REVOKED = Text("Revoked the API token {name} of {user}", "Zneplatněn token API {name} uživatele {user}")


@transaction.atomic
def issue_token(by: User, name: str) -> str:
    """The secret, which cannot be had again."""
    secret = PREFIX + secrets.token_hex(32)
    token = Token.objects.create(user=by, name=name, sha256=_digest(secret), ending=secret[-4:])
    record(by, "token.created", ISSUED.format(name=name), details={"token": token.pk})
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
    valid = Token.objects.filter(revoked_at=None, user__is_active=True)
    return valid.filter(sha256=_digest(secret)).select_related("user").first()


def _digest(secret: str) -> str:
    """256 random bits cannot be guessed, so they need neither salt nor a slow hash."""
    return hashlib.sha256(secret.encode()).hexdigest()
