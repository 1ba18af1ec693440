"""Finding the stored company that a file, a table's row or a person names."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.db import connection

from analysis.peers.spelling import name_key
from creditapp.companies.models import Company, FormerCompany

_REGISTRATION_LOCK = 0x636F6D70


@dataclass(frozen=True, slots=True)
class Party:
    """A company as somebody names it; either part may be empty."""

    name: str = ""
    ico: str = ""

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.name, self.ico and f"IČO {self.ico}")))

    def contradicts(self, other: "Party") -> bool:
        if self.ico and other.ico:
            return self.ico != other.ico
        return bool(self.name and other.name) and name_key(self.name) != name_key(other.name)


def recognise(parties: Sequence[Party]) -> list[list[Company]]:
    """For each, the company with its IČO; failing that, every namesake whose IČO does not contradict it.

    It looks among all companies, so that none is added twice. The caller checks that its user may reach them.
    """
    # Saying that the IČO is not empty lets the database use the index of its unique constraint.
    with_ico = Company.objects.exclude(ico="").filter(ico__in=[party.ico for party in parties]).order_by()
    by_ico = {company.ico: company for company in with_ico}
    keys = {party: name_key(party.name) for party in parties if party.name and party.ico not in by_ico}
    by_name = _by_name(set(keys.values()))
    return [
        [by_ico[party.ico]]
        if party.ico in by_ico
        else [namesake for namesake in by_name[keys.get(party, "")] if not (party.ico and namesake.ico)]
        for party in parties
    ]


def _by_name(keys: set[str]) -> dict[str, list[Company]]:
    """A name that no company has any more leads to the one that its bearer was merged into."""
    found = defaultdict(list)
    for company in Company.objects.filter(is_sample=False, name_key__in=keys).order_by():
        found[company.name_key].append(company)
    for former in FormerCompany.objects.filter(name_key__in=keys - found.keys()).select_related("merged_into"):
        if former.merged_into not in found[former.name_key]:
            found[former.name_key].append(former.merged_into)
    return found


def lock_registration() -> None:
    """Until the transaction ends, nobody else adds, merges or deletes a company. Take it before any company's lock.

    A company that is not there yet has no row to lock. SQLite has one writer at a time anyway.
    """
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_REGISTRATION_LOCK])
