"""The bank's own benchmarks and the shipped ones, alike to whoever looks through them."""

from dataclasses import dataclass

from django.db.models import Max, Min
from django.utils.functional import cached_property

from analysis.indicators import CONVENTIONS
from analysis.peers.benchmark import Benchmark, Industry, PeerGroup
from analysis.peers.matching import country_name
from analysis.peers.shipped import shipped_benchmarks
from analysis.text import Text
from creditapp.benchmarks.models import BankBenchmark


@dataclass(frozen=True)
class LibraryEntry:
    """`stored` is None for a shipped benchmark. The groups of a stored one are read only when asked for."""

    benchmark: Benchmark
    stored: BankBenchmark | None = None

    @property
    def is_in_use(self) -> bool:
        return self.stored is None or self.stored.state == BankBenchmark.State.IN_USE

    @property
    def country(self) -> Text:
        return country_name(self.benchmark.country)

    @property
    def convention(self) -> Text:
        return CONVENTIONS[self.benchmark.convention].name

    @cached_property
    def industries(self) -> list[Industry]:
        """In the order of the classification, a wider industry before those within it."""
        found = self.stored.industries() if self.stored else {group.industry for group in self.benchmark.groups}
        return sorted(found, key=lambda industry: (industry.codes[:1], -len(industry.codes), industry.key))

    @cached_property
    def years(self) -> str:
        if self.stored:
            years = set(self.stored.groups.aggregate(Min("year"), Max("year")).values())
        else:
            years = {group.year for group in self.benchmark.groups}
        known = sorted(year for year in years if year)
        return "–".join(map(str, dict.fromkeys(known[:1] + known[-1:])))

    def groups(self, industry: Industry) -> list[PeerGroup]:
        """The latest year first; within a year all sizes together, then from the smallest."""
        offered = self.stored.groups_of([industry]) if self.stored else self.benchmark.groups
        groups = [group for group in offered if group.industry == industry]
        return sorted(groups, key=lambda group: (-(group.year or 0), group.size.low if group.size else -1))


def library() -> list[LibraryEntry]:
    """The bank's, newest first and in any state, then the shipped ones."""
    stored = BankBenchmark.objects.select_related("job", "created_by", "upload__created_by")
    return [*(LibraryEntry(each.with_groups(), each) for each in stored), *map(LibraryEntry, shipped_benchmarks())]
