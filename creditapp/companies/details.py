"""A company's IČO and activity, from what a person or a program sends."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from analysis.peers import nace


def normalised_ico(given: str) -> str:
    """Spaces and a lost leading zero are corrected. The check digit is not enforced: some live IČOs fail it."""
    digits = re.sub(r"\s", "", given)
    if digits and not re.fullmatch(r"[0-9]{5,8}", digits):
        raise ValidationError(_("An IČO has eight digits."), "invalid")
    return digits and digits.zfill(8)


def activity_digits(given: str, edition: int) -> str:
    """The code may be followed by its name."""
    return given and nace.parse(re.sub(r"(?<=\d)\s+\D.*", "", given), edition).digits
