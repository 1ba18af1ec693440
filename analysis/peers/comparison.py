"""One company in one period against its peers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import Any

from analysis.indicators import CONVENTIONS, Direction, Evaluation, Formula, Reason, ReasonKind, Result, Unit, evaluate
from analysis.peers import grading
from analysis.peers.benchmark import STATISTICS, Benchmark, Distribution, Industry
from analysis.peers.grading import PeerStanding, Percentile
from analysis.peers.matching import PeerMatch, Profile, best_match
from analysis.peers.measures import COMPARABLE, ITEMS
from analysis.peers.nace import Activity
from analysis.text import Text, joined, number

FEWEST_GRADES = 3
FIRST_MONTH_OF_OWN_YEAR = 6
# Vacínová (2018), less EVA, which sets one firm against a whole industry.
# Net returns stand in where a source has no others.
PLUS_MINUS = (
    *(("spread",), ("roe",), ("cost_of_equity",), ("roa", "net_roa")),
    *(("current_ratio",), ("quick_ratio",), ("cash_ratio",), ("asset_turnover",), ("ros", "net_margin")),
)
_IN_CROWNS = (Unit.AMOUNT, Unit.AMOUNT_EACH)
_OTHER_CURRENCY = Result(
    None,
    Reason(
        ReasonKind.UNKNOWN,
        Text("The peers' amounts are in another currency.", "Částky srovnávaných podniků jsou v jiné měně."),
    ),
)


@dataclass(frozen=True, slots=True)
class PeerSelection:
    """What an analyst picked in place of the defaults: a benchmark with one of its industries, and what counts."""

    benchmark: str = ""
    industry: Industry | None = None
    indicators: tuple[str, ...] = ()


@dataclass(frozen=True)
class PeerPosition:
    """The company's value of one indicator, measured as its peers' was, beside their distribution."""

    indicator: Formula
    result: Result
    peers: Distribution
    counts: bool = False

    @cached_property
    def grade(self) -> int | None:
        return grading.quartile_grade(self.indicator, self.result, self.peers)

    @cached_property
    def percentile(self) -> Percentile | None:
        return grading.percentile(self.indicator, self.result, self.peers)

    @cached_property
    def sign(self) -> int | None:
        return grading.plus_or_minus(self.indicator, self.result, self.peers)

    @property
    def tone(self) -> str:
        return {1: "good", 2: "neutral", 3: "watch", 4: "bad"}.get(self.grade or 0, "neutral")


@dataclass(frozen=True)
class PeerComparison:
    """One row of an evaluation under the benchmark's convention. `chosen` are the indicators that an analyst picked."""

    match: PeerMatch
    evaluation: Evaluation
    row: int
    chosen: Sequence[str] = ()

    @cached_property
    def places(self) -> tuple[PeerPosition, ...]:
        """Every indicator that the peers have."""
        # A choice made for another benchmark may name nothing that this one has.
        counted = [key for key in self.chosen if key in self.match.group.statistics] or self.match.benchmark.graded
        return self._places(COMPARABLE, counted)

    @cached_property
    def items(self) -> tuple[PeerPosition, ...]:
        """Structure and growth."""
        return self._places(ITEMS, ())

    def _places(self, among: Mapping[str, Formula], counted: Sequence[str]) -> tuple[PeerPosition, ...]:
        statistics, in_crowns = self.match.group.statistics, _is_in_crowns(self.evaluation, self.row)
        return tuple(
            PeerPosition(
                each,
                self.evaluation.result(each, self.row) if in_crowns or each.unit not in _IN_CROWNS else _OTHER_CURRENCY,
                statistics[key],
                key in counted and each.direction != Direction.NEUTRAL,
            )
            for key, each in among.items()
            if key in statistics
        )

    def place(self, key: str) -> PeerPosition | None:
        return next((place for place in self.places if place.indicator.key == key), None)

    @cached_property
    def counted(self) -> tuple[PeerPosition, ...]:
        return tuple(place for place in self.places if place.counts)

    @cached_property
    def graded(self) -> tuple[PeerPosition, ...]:
        return tuple(place for place in self.counted if place.grade)

    @property
    def mean_grade(self) -> float | None:
        """None where so few indicators remain that a mean would mislead."""
        grades = [place.grade for place in self.graded if place.grade]
        return fmean(grades) if grades and len(grades) >= min(FEWEST_GRADES, len(self.counted)) else None

    @property
    def standing(self) -> PeerStanding | None:
        return None if self.mean_grade is None else PeerStanding.of(self.mean_grade)

    @cached_property
    def plus_minus(self) -> tuple[PeerPosition, ...]:
        places = {place.indicator.key: place for place in self.places}
        available = ([places[key] for key in alternatives if key in places] for alternatives in PLUS_MINUS)
        return tuple(found[0] for found in available if found and found[0].sign is not None)

    @property
    def pluses(self) -> int:
        return sum(place.sign == 1 for place in self.plus_minus)

    @property
    def summary(self) -> Text:
        """The rank, with the warning where the peers are distant."""
        return joined([self.rank, self.match.warning], " ") if self.match.warning else self.rank

    @property
    def rank(self) -> Text:
        counts = {"graded": len(self.graded), "all": len(self.counted)}
        if self.mean_grade is not None:
            return Text(
                "{standing} among its peers: mean grade {mean} (1 is best, 4 worst), "
                "from {graded} of {all} indicators.",
                "{standing} společnost ve svém odvětví: průměrná známka {mean} (1 nejlepší, 4 nejhorší), "
                "podle {graded} z {all} ukazatelů.",
            ).format(standing=PeerStanding.of(self.mean_grade).label, mean=number(self.mean_grade, 2), **counts)
        if self.plus_minus and not self.match.group.has_quartiles:
            return Text(
                "Better than the industry's average in {pluses} of {all} indicators. The source has no quartiles, "
                "so there are no grades.",
                "Lepší než průměr odvětví v {pluses} z {all} ukazatelů. Zdroj nemá kvartily, proto chybí známky.",
            ).format(pluses=self.pluses, all=len(self.plus_minus))
        return Text(
            "Too little is known for a mean grade: {graded} of {all} indicators can be graded.",
            "Pro průměrnou známku je málo údajů: oznámkovat lze {graded} z {all} ukazatelů.",
        ).format(**counts)

    def to_json(self) -> dict[str, Any]:
        """With words in the active language."""
        match = self.match
        return {
            "benchmark": str(match.benchmark.name),
            "source": str(match.benchmark.source),
            "country": match.benchmark.country,
            "year": match.group.year,
            "count": match.group.count,
            "peers": str(match.description),
            "caveat": str(match.caveat),
            "is_fallback": match.is_fallback,
            "convention": match.benchmark.convention,
            "mean_grade": self.mean_grade,
            "standing": self.standing,
            "summary": str(self.summary),
            "indicators": {place.indicator.key: _place_json(place) for place in self.places},
        }


def _place_json(place: PeerPosition) -> dict[str, Any]:
    peers = {name: value for name in ("count", *STATISTICS) if (value := getattr(place.peers, name)) is not None}
    between = place.percentile and [place.percentile.low, place.percentile.high]
    own = {"grade": place.grade, "counts": place.counts, "percentile": between, "sign": place.sign}
    return {**place.result.to_json(), **own, "peers": peers}


def match_periods(
    evaluation: Evaluation,
    activity: Activity | None,
    employees: int | None,
    benchmarks: Iterable[Benchmark],
    choice: PeerSelection = PeerSelection(),
) -> tuple[PeerMatch | None, ...]:
    """The peers for each period of one company; None where no benchmark holds its activity."""
    offered = list(benchmarks)
    chosen = [benchmark for benchmark in offered if benchmark.key == choice.benchmark]
    profiles = (_profile(evaluation, row, activity, employees) for row in range(len(evaluation)))
    return tuple(best_match(each, chosen or offered, choice.industry if chosen else None) for each in profiles)


def compare(
    evaluation: Evaluation, matches: Sequence[PeerMatch | None], indicators: Sequence[str] = ()
) -> tuple[PeerComparison | None, ...]:
    """Each period against its match. `indicators` count towards the mean grade; by default, the benchmark's own."""
    conventions = {match.benchmark.convention for match in matches if match}
    measured = {
        key: evaluation if key == evaluation.convention.key else evaluate(evaluation.frame, CONVENTIONS[key])
        for key in conventions
    }
    return tuple(
        PeerComparison(match, measured[match.benchmark.convention], row, indicators) if match else None
        for row, match in enumerate(matches)
    )


def _is_in_crowns(evaluation: Evaluation, row: int) -> bool:
    return bool(evaluation.cells("currency")[row] == "CZK")


def _profile(evaluation: Evaluation, row: int, activity: Activity | None, employees: int | None) -> Profile:
    end = evaluation.cells("end")[row]
    heads = evaluation.result("employees", row).value
    in_crowns = _is_in_crowns(evaluation, row)
    return Profile(
        activity,
        peer_year(end.year, end.month),
        employees if heads is None else round(heads),
        evaluation.result("total_assets", row).value if in_crowns else None,
        evaluation.result("personnel_costs", row).value if in_crowns else None,
    )


def peer_year(year: int, month: int) -> int:
    """A financial year goes with the calendar year in which most of it lay."""
    return year if month >= FIRST_MONTH_OF_OWN_YEAR else year - 1
