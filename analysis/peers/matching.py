"""Finding the group of peers nearest to a company in one year, and telling how far it still is."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from babel import Locale

from analysis.peers.benchmark import FIRMS, Benchmark, Industry, Level, PeerGroup, SizeMeasure
from analysis.peers.nace import Activity
from analysis.text import Text, counted, joined

HOME = "CZ"
ENOUGH_PEERS = 20
YEARS_UNTIL_OLD = 3
YEARS = (("year", "years"), ("rok", "roky", "let"))


@dataclass(frozen=True, slots=True)
class Profile:
    """What decides who a company's peers are. Total assets are in thousands of CZK."""

    activity: Activity | None
    year: int
    employees: int | None = None
    total_assets: float | None = None


@dataclass(frozen=True, slots=True)
class Gap:
    """One way in which the peers differ from the company. A serious gap makes the match a fallback."""

    distance: float
    words: Text
    serious: bool = False


@dataclass(frozen=True, slots=True)
class Match:
    """`benchmark` comes without its groups, so that a match is small enough to store with a decision."""

    benchmark: Benchmark
    group: PeerGroup
    gaps: tuple[Gap, ...]

    @property
    def distance(self) -> float:
        return sum(gap.distance for gap in self.gaps)

    @property
    def is_fallback(self) -> bool:
        return any(gap.serious for gap in self.gaps)

    @property
    def description(self) -> Text:
        """Industry, size, country, year and count: what must stand beside every comparison."""
        return joined([self.group.industry.name, country_name(self.benchmark.country), self.group.label])

    @property
    def caveat(self) -> Text:
        if not self.gaps:
            return Text("The peers match in activity, size and year.", "Skupina odpovídá činností, velikostí i rokem.")
        return joined((gap.words for gap in sorted(self.gaps, key=lambda gap: not gap.serious)), " ")

    def to_json(self) -> dict[str, Any]:
        gaps = [{"distance": gap.distance, "words": gap.words.to_json(), "serious": gap.serious} for gap in self.gaps]
        return {"benchmark": self.benchmark.to_json(), "group": self.group.to_json(), "gaps": gaps}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Match":
        gaps = tuple(Gap(gap["distance"], Text.from_json(gap["words"]), gap["serious"]) for gap in data["gaps"])
        return cls(Benchmark.from_json(data["benchmark"]), PeerGroup.from_json(data["group"]), gaps)


def country_name(code: str) -> Text:
    return Text(*(Locale(language).territories.get(code, code) for language in ("en", "cs")))


def best_match(profile: Profile, benchmarks: Iterable[Benchmark], industry: Industry | None = None) -> Match | None:
    """The nearest group that holds the company's activity, or the nearest of the industry that an analyst picked.

    Of two equally near groups, that of the benchmark listed first wins.
    """
    matches = (
        Match(replace(benchmark, groups=()), group, tuple(_gaps(profile, benchmark, group)))
        for benchmark in benchmarks
        for group in benchmark.groups
        if (group.industry == industry if industry else group.industry.covers(profile.activity))
    )
    # Means alone give no grades, so they serve only where the quartiles at hand would be a fallback and they are not.
    return min(matches, key=lambda each: (each.is_fallback, not each.group.has_quartiles, each.distance), default=None)


def _gaps(profile: Profile, benchmark: Benchmark, group: PeerGroup) -> Iterator[Gap]:
    if benchmark.country != HOME:
        words = Text("The peers are foreign ({country}).", "Srovnávané podniky jsou zahraniční ({country}).")
        yield Gap(3, words.format(country=country_name(benchmark.country)), serious=True)
    yield from _year_gaps(profile.year, group.year)
    yield from _industry_gaps(profile.activity, group.industry)
    yield from _size_gaps(profile, group)
    if group.count is not None and group.count < ENOUGH_PEERS:
        words = Text("The group is small ({firms}).", "Skupina je malá ({firms}).")
        yield Gap(4, words.format(firms=counted(group.count, *FIRMS)), serious=True)


def _year_gaps(year: int, peers_year: int | None) -> Iterator[Gap]:
    if peers_year is None:
        yield Gap(4, Text("The year of their figures is not known.", "Rok jejich údajů není znám."), serious=True)
    elif apart := abs(year - peers_year):
        older = Text("Their figures are {years} older than the company's.", "Jejich údaje jsou o {years} starší.")
        newer = Text("Their figures are {years} newer than the company's.", "Jejich údaje jsou o {years} novější.")
        words = (older if peers_year < year else newer).format(years=counted(apart, *YEARS))
        yield Gap(1 + apart / 2, words, serious=apart >= YEARS_UNTIL_OLD)


def _industry_gaps(activity: Activity | None, industry: Industry) -> Iterator[Gap]:
    if industry.level == Level.ECONOMY:
        yield Gap(8, Text("They come from all industries.", "Pocházejí ze všech odvětví."), serious=True)
    elif activity is None:
        yield Gap(0, Text("The company's own activity is not recorded.", "Činnost společnosti není vyplněna."))
    elif not industry.covers(activity):
        yield Gap(0, Text("They work in another industry.", "Působí v jiném odvětví."), serious=True)
    else:
        if activity.edition != industry.edition:
            words = Text("They are classed by CZ-NACE {edition}.", "Jsou zatříděny podle CZ-NACE {edition}.")
            yield Gap(0.25, words.format(edition=industry.edition))
        if steps := max(0, industry.level - Industry(activity.edition, (activity.digits,)).level):
            yield Gap(steps, _WIDER[industry.level].format(code=activity.code))


_WIDER = {
    Level.GROUP: Text("The industry is widened from {code} to its group.", "Odvětví je rozšířeno z {code} na skupinu."),
    Level.DIVISION: Text(
        "The industry is widened from {code} to its division.", "Odvětví je rozšířeno z {code} na oddíl."
    ),
    Level.SECTION: Text(
        "The industry is widened from {code} to several divisions.", "Odvětví je rozšířeno z {code} na více oddílů."
    ),
}


def _size_gaps(profile: Profile, group: PeerGroup) -> Iterator[Gap]:
    if group.size is None:
        yield Gap(0.5, Text("They are not sorted by size.", "Nejsou tříděny podle velikosti."))
        return
    own = profile.employees if group.size.measure == SizeMeasure.EMPLOYEES else profile.total_assets
    if own is None:
        yield Gap(0.75, Text("The company's size is not recorded.", "Velikost společnosti není vyplněna."))
    elif not group.size.holds(own):
        yield Gap(2, Text("The company is outside their size range.", "Společnost je mimo jejich velikostní pásmo."))
