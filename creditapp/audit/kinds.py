"""The kinds of entry, told by the name of the action."""

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _


class Kind(models.TextChoices):
    INPUT = "input", _("Changes to a company's inputs")
    APPLICATION = "application", _("Applications and decisions")
    MONITORING = "monitoring", _("Watch list")
    REGISTER = "register", _("Register look-ups")
    READING = "reading", _("Views and downloads")
    ACCESS = "access", _("Logins, users and tokens")
    BANK = "bank", _("Settings and imports for the whole bank")


def _starting(*prefixes: str) -> Q:
    return Q(*(("action__startswith", prefix) for prefix in prefixes), _connector=Q.OR)


# Whole words only: to have "reviewed" is to have changed something.
_READING = Q(
    *(("action__endswith", mark + verb) for verb in ("viewed", "downloaded", "exported") for mark in "._"),
    _connector=Q.OR,
)
_FROM_A_REGISTER = Q(action="insolvency.recorded", details__source__in=("isir", "ares"))
_NAMED = {
    Kind.READING: _READING,
    Kind.APPLICATION: _starting("application.") & ~_READING,
    Kind.MONITORING: _starting("alert.", "monitoring.") & ~_READING,
    Kind.REGISTER: _starting("register.") | _FROM_A_REGISTER,
    Kind.ACCESS: _starting("login.", "user.", "token."),
}
_OTHER = ~Q(*_NAMED.values(), _connector=Q.OR)
# An action that is not named above changes an input, so the four-eyes rule covers a new one by default.
ENTRIES_OF = _NAMED | {Kind.INPUT: _OTHER & Q(company_id__isnull=False), Kind.BANK: _OTHER & Q(company_id=None)}
