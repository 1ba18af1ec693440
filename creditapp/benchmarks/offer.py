"""Finding the divisions in which the bank has enough clients for a benchmark of its own, and has none."""

from dataclasses import dataclass

from django.db.models import Case, Count, Q, QuerySet, When
from django.db.models.functions import ExtractYear, Left

from analysis.peers.benchmark import Industry, PeerGroup
from analysis.peers.comparison import FIRST_MONTH_OF_OWN_YEAR
from analysis.peers.matching import ENOUGH_PEERS, HOME
from analysis.peers.nace import EDITIONS
from analysis.stored import load_text
from creditapp.benchmarks.models import BankBenchmark, StoredGroup
from creditapp.portfolio.models import Standing
from creditapp.storage.prepared import prepared


@dataclass(frozen=True)
class ReadyDivision:
    industry: Industry
    year: int
    clients: int


def ready_divisions(within: str = "") -> list[ReadyDivision]:
    """Each with its latest such year. A client counts in the year of its latest statements."""
    latest = {
        division: ReadyDivision(Industry(edition, (division,)), year, clients)
        for division, edition, year, clients in sorted(
            _clients(Q(company__nace__startswith=within)), key=lambda row: (row[0], row[2])
        )
    }
    return [each for each in latest.values() if not _has_peers(each)]


@prepared
def _clients(within: Q) -> "QuerySet[Standing, tuple[str, int, int, int]]":
    peer_year = ExtractYear("end") - Case(When(end__month__lt=FIRST_MONTH_OF_OWN_YEAR, then=1), default=0)
    return (
        Standing.objects.filter(within, company__is_sample=False, currency="CZK")
        .exclude(company__nace="")
        .annotate(division=Left("company__nace", 2), year=peer_year)
        .values_list("division", "company__nace_edition", "year")
        .annotate(clients=Count("pk"))
        .filter(clients__gte=ENOUGH_PEERS)
    )


def _has_peers(ready: ReadyDivision) -> bool:
    keys = [Industry(edition, ready.industry.codes).key for edition in EDITIONS]
    groups = (load_text(PeerGroup, group) for group in _home_groups(keys, ready.year))
    return any(group.has_quartiles and (group.count or ENOUGH_PEERS) >= ENOUGH_PEERS for group in groups)


@prepared
def _home_groups(industries: list[str], since: int) -> "QuerySet[StoredGroup, str]":
    return StoredGroup.objects.filter(
        benchmark__state=BankBenchmark.State.IN_USE,
        benchmark__is_sample=False,
        benchmark__country=HOME,
        industry__in=industries,
        year__gte=since,
    ).values_list("group", flat=True)
