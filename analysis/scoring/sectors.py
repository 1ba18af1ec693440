"""The broad sector of a CZ-NACE code, which decides the leading models."""

from enum import StrEnum
from functools import lru_cache


class Sector(StrEnum):
    AGRICULTURE = "agriculture"
    INDUSTRY = "industry"
    FINANCE = "finance"
    OTHER = "other"
    UNKNOWN = "unknown"


NON_FINANCIAL = frozenset(Sector) - {Sector.FINANCE}

# These divisions mean the same in the 2008 and the 2025 edition.
_DIVISIONS = {Sector.AGRICULTURE: range(1, 4), Sector.INDUSTRY: range(5, 34), Sector.FINANCE: range(64, 67)}


def nace_digits(nace: str | None) -> str:
    """'01.24', 'A 01.24' and '012400' all begin with '0124'."""
    return "".join(character for character in nace or "" if character in "0123456789")


@lru_cache(maxsize=2048)
def sector_of(nace: str | None) -> Sector:
    digits = nace_digits(nace)
    division = int(digits[:2] or 0)
    if not division:
        return Sector.UNKNOWN
    return next((sector for sector, divisions in _DIVISIONS.items() if division in divisions), Sector.OTHER)
