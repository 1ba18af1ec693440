"""Two-step login with an authenticator app (TOTP)."""

from base64 import b32encode
from dataclasses import dataclass

import segno
from django.db import transaction
from django.utils.translation import gettext_lazy as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record
from creditapp.ui.refusals import Refused

WRONG_CODE = _("Enter the code that your authenticator app shows now.")


@dataclass(frozen=True)
class Enrolment:
    qr_code: str
    key: str


def has_second_factor(user: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=user, confirmed=True).exists())


@transaction.atomic
def accepts_code(user: User, code: str) -> bool:
    """A code works once, and each wrong one doubles the wait before the next try."""
    device = TOTPDevice.objects.select_for_update().filter(user=user).first()
    return bool(code and device and device.verify_token(code.replace(" ", "")))


def enrolment_of(user: User) -> Enrolment:
    device, _ = TOTPDevice.objects.get_or_create(user=user, confirmed=False)
    return Enrolment(segno.make(device.config_url).svg_data_uri(scale=4), b32encode(device.bin_key).decode())


def switch_on(user: User, code: str) -> None:
    if not accepts_code(user, code):
        raise Refused(WRONG_CODE)
    TOTPDevice.objects.filter(user=user).update(confirmed=True)
    record(user, "user.second_factor_on", Text("Switched two-step login on", "Zapnuto dvoufázové přihlášení"))


def switch_off(user: User, code: str) -> None:
    if not accepts_code(user, code):
        raise Refused(WRONG_CODE)
    _remove(user, user)


def remove_second_factor(by: User, user: User) -> None:
    """For a lost phone."""
    require(by, Ability.ADMINISTER)
    _remove(by, user)


@transaction.atomic
def _remove(by: User, user: User) -> None:
    TOTPDevice.objects.filter(user=user).delete()
    summary = Text("Switched two-step login off for {name}", "Vypnuto dvoufázové přihlášení uživatele {name}")
    record(by, "user.second_factor_off", summary.format(name=user.username))
