"""Finding the group of peers nearest to a company in one year, and telling how far it still is."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from babel import Locale

from analysis.peers.benchmark import FIRMS, Benchmark, Industry, Level, PeerGroup, Size, SizeMeasure
from analysis.peers.nace import Activity
from analysis.text import Text, counted, joined

HOME = "CZ"
ENOUGH_PEERS = 20
YEARS_UNTIL_OLD = 3
# Assumed round figures, in thousands of CZK.
COST_OF_AN_EMPLOYEE, ASSETS_PER_EMPLOYEE = 600, 2500
YEARS = (("year", "years"), ("rok", "roky", "let"))


@dataclass(frozen=True, slots=True)
class Profile:
    """What decides who a company's peers are. Amounts are in thousands of CZK."""

    activity: Activity | None
    year: int
    employees: int | None = None
    total_assets: float | None = None
    personnel_costs: float | None = None

    @property
    def likely_employees(self) -> float | None:
        """Good only for choosing between size classes where no count is recorded."""
        if self.personnel_costs is not None:
            return self.personnel_costs / COST_OF_AN_EMPLOYEE
        return None if self.total_assets is None else self.total_assets / ASSETS_PER_EMPLOYEE


@dataclass(frozen=True, slots=True)
class PeerDifference:
    """One way in which the peers differ from the company. A serious gap makes the match a fallback."""

    distance: float
    words: Text
    serious: bool = False
    in_brief: Text | None = None


def _serious(distance: float, words: Text, in_brief: Text) -> PeerDifference:
    return PeerDifference(distance, words, True, in_brief)


@dataclass(frozen=True, slots=True)
class PeerMatch:
    """`benchmark` comes without its groups, so that a match is small enough to store with a decision."""

    benchmark: Benchmark
    group: PeerGroup
    gaps: tuple[PeerDifference, ...]

    @property
    def distance(self) -> float:
        return sum(gap.distance for gap in self.gaps)

    @property
    def is_fallback(self) -> bool:
        return any(gap.serious for gap in self.gaps)

    @property
    def warning(self) -> Text | None:
        """What stands beside every rank against distant peers."""
        if not self.is_fallback:
            return None
        reasons = [gap.in_brief for gap in self.gaps if gap.in_brief]
        why = Text.same(" ({reasons})").format(reasons=joined(reasons)) if reasons else ""
        return Text(
            "Distant peers{why}: a rough guide only.", "Vzdálená skupina{why}: jen orientační srovnání."
        ).format(why=why)

    @property
    def description(self) -> Text:
        """Industry, size, country, year and count: what must stand beside every comparison."""
        made_up = Text("made-up peers", "smyšlená skupina")
        origin = made_up if self.benchmark.is_made_up else country_name(self.benchmark.country)
        return joined([self.group.industry.name, origin, self.group.label])

    @property
    def caveat(self) -> Text:
        if not self.gaps:
            return Text("The peers match in activity, size and year.", "Skupina odpovídá činností, velikostí i rokem.")
        return joined((gap.words for gap in sorted(self.gaps, key=lambda gap: not gap.serious)), " ")


def country_name(code: str) -> Text:
    return Text(*(Locale(language).territories.get(code, code) for language in ("en", "cs")))


def best_match(profile: Profile, benchmarks: Iterable[Benchmark], industry: Industry | None = None) -> PeerMatch | None:
    """The nearest group that holds the company's activity, or the nearest of the industry that an analyst picked.

    Of two equally near groups, that of the benchmark listed first wins.
    """
    candidates = (
        (benchmark, group, _gaps(profile, benchmark.country, group))
        for benchmark in benchmarks
        for group in benchmark.groups
        if (group.industry == industry if industry else group.industry.covers(profile.activity))
    )
    nearest = min((PeerMatch(*candidate) for candidate in candidates), key=_match_order, default=None)
    return nearest and replace(nearest, benchmark=replace(nearest.benchmark, groups=()))


def _match_order(match: PeerMatch) -> tuple[bool, bool, float]:
    """Means alone give no grades, so they serve only where the quartiles at hand are a fallback and they are not."""
    return match.is_fallback, not match.group.has_quartiles, match.distance


def _gaps(profile: Profile, country: str, group: PeerGroup) -> tuple[PeerDifference, ...]:
    return (
        *_cached_gap(_country_gaps, country),
        *_cached_gap(_year_gaps, profile.year, group.year),
        *_cached_gap(_industry_gaps, profile.activity, group.industry),
        *_cached_gap(_size_gaps, profile, group.size),
        *_cached_gap(_count_gaps, group.count),
    )


@lru_cache(maxsize=4096)
def _cached_gap(find: Callable[..., Iterator[PeerDifference]], *facts: object) -> tuple[PeerDifference, ...]:
    """Hundreds of groups differ from a company in the same few ways."""
    return tuple(find(*facts))


def _country_gaps(country: str) -> Iterator[PeerDifference]:
    if country != HOME:
        words = Text("The peers are foreign ({country}).", "Srovnávané podniky jsou zahraniční ({country}).")
        yield _serious(3, words.format(country=country_name(country)), Text("foreign", "zahraniční"))


def _count_gaps(count: int | None) -> Iterator[PeerDifference]:
    if count is not None and count < ENOUGH_PEERS:
        words = Text("The group is small ({firms}).", "Skupina je malá ({firms}).")
        yield _serious(4, words.format(firms=counted(count, *FIRMS)), Text("few", "malá"))


def _year_gaps(year: int, peers_year: int | None) -> Iterator[PeerDifference]:
    if peers_year is None:
        words = Text("The year of their figures is not known.", "Rok jejich údajů není znám.")
        yield _serious(4, words, Text("year unknown", "rok neznámý"))
    elif apart := abs(year - peers_year):
        older = Text("Their figures are {years} older than the company's.", "Jejich údaje jsou o {years} starší.")
        newer = Text("Their figures are {years} newer than the company's.", "Jejich údaje jsou o {years} novější.")
        words = (older if peers_year < year else newer).format(years=counted(apart, *YEARS))
        in_brief = Text("of {year}", "z roku {year}").format(year=str(peers_year))
        distance = 1 + apart / 2
        yield _serious(distance, words, in_brief) if apart >= YEARS_UNTIL_OLD else PeerDifference(distance, words)


def _industry_gaps(activity: Activity | None, industry: Industry) -> Iterator[PeerDifference]:
    if industry.level == Level.ECONOMY:
        words = Text("They come from all industries.", "Pocházejí ze všech odvětví.")
        yield _serious(8, words, Text("all industries", "všechna odvětví"))
    elif activity is None:
        words = Text("The company's own activity is not recorded.", "Činnost společnosti není vyplněna.")
        yield _serious(0, words, Text("the company's activity unknown", "činnost společnosti neznámá"))
    elif not industry.covers(activity):
        words = Text("They work in another industry.", "Působí v jiném odvětví.")
        yield _serious(0, words, Text("another industry", "jiné odvětví"))
    else:
        if activity.edition != industry.edition:
            words = Text("They are classed by CZ-NACE {edition}.", "Jsou zatříděny podle CZ-NACE {edition}.")
            yield PeerDifference(0.25, words.format(edition=industry.edition))
        if steps := max(0, industry.level - Industry(activity.edition, (activity.digits,)).level):
            yield PeerDifference(steps, _WIDER[industry.level].format(code=activity.code))


_WIDER = {
    Level.GROUP: Text("The industry is widened from {code} to its group.", "Odvětví je rozšířeno z {code} na skupinu."),
    Level.DIVISION: Text(
        "The industry is widened from {code} to its division.", "Odvětví je rozšířeno z {code} na oddíl."
    ),
    Level.SECTION: Text(
        "The industry is widened from {code} to several divisions.", "Odvětví je rozšířeno z {code} na více oddílů."
    ),
}


def _size_gaps(profile: Profile, size: Size | None) -> Iterator[PeerDifference]:
    if size is None:
        yield PeerDifference(0.5, Text("They are not sorted by size.", "Nejsou tříděny podle velikosti."))
        return
    own = profile.employees if size.measure == SizeMeasure.EMPLOYEES else profile.total_assets
    if own is None:
        likely = profile.likely_employees if size.measure == SizeMeasure.EMPLOYEES else None
        words = Text("The company's size is not recorded.", "Velikost společnosti není vyplněna.")
        yield PeerDifference(0.75 if likely is None or size.holds(max(likely, 1)) else 1, words)
    elif not size.holds(own):
        yield PeerDifference(
            2, Text("The company is outside their size range.", "Společnost je mimo jejich velikostní pásmo.")
        )
