"""Where one value lies among its peers. The quartile grades are those of Svobodová (2013)."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from analysis.indicators import WORST_KINDS, Direction, Formula, Result
from analysis.indicators.judgement import is_shortfall
from analysis.peers.benchmark import Distribution
from analysis.text import Text, number

WORST_GRADE = 4


class PeerStanding(StrEnum):
    ABOVE = "above_average"
    AVERAGE = "average"
    BELOW = "below_average"

    @classmethod
    def of(cls, mean_grade: float) -> "PeerStanding":
        return cls.ABOVE if mean_grade < 2 else cls.AVERAGE if mean_grade <= 3 else cls.BELOW

    @property
    def label(self) -> Text:
        return _STANDINGS[self][0]

    @property
    def tone(self) -> str:
        return _STANDINGS[self][1]


_STANDINGS = {
    PeerStanding.ABOVE: (Text("Above average", "Nadprůměrná"), "good"),
    PeerStanding.AVERAGE: (Text("Average", "Průměrná"), "neutral"),
    PeerStanding.BELOW: (Text("Below average", "Podprůměrná"), "bad"),
}


@dataclass(frozen=True, slots=True)
class Percentile:
    """The per cent of peers that are worse. Beyond the outermost known point, only a range is known."""

    low: float
    high: float

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    @property
    def words(self) -> Text:
        if self.low == self.high:
            return number(self.low)
        sign, limit = ("<", self.high) if self.low == 0 else (">", self.low)
        return Text.same(f"{sign}\u00a0{limit:.0f}")


def is_worst(result: Result) -> bool:
    """Undefined for a reason that is itself bad news, such as negative equity."""
    return result.reason is not None and result.reason.kind in WORST_KINDS


def quartile_grade(indicator: Formula, result: Result, peers: Distribution) -> int | None:
    """1 for the best quarter to 4 for the worst. A value on a quartile takes the better grade."""
    if peers.quartiles is None or indicator.direction is Direction.NEUTRAL:
        return None
    if result.value is None:
        return WORST_GRADE if is_worst(result) else None
    if is_shortfall(indicator, result.value):
        return WORST_GRADE
    sign = better_sign(indicator)
    return 1 + sum(sign * result.value < sign * edge for edge in peers.quartiles)


def percentile(indicator: Formula, result: Result, peers: Distribution) -> Percentile | None:
    """Interpolated between the known points of the distribution."""
    points = np.array(peers.centiles or peers.quartiles or ())
    if result.value is None or not len(points) or indicator.direction is Direction.NEUTRAL:
        return None
    value, points = better_sign(indicator) * result.value, np.sort(better_sign(indicator) * points)
    levels = np.arange(1, len(points) + 1) * 100 / (len(points) + 1)
    if is_shortfall(indicator, result.value):
        # Somewhere among those who also fall short.
        return Percentile(0, float(np.interp(0, points, levels, right=100)))
    if value < points[0]:
        return Percentile(0, float(levels[0]))
    if value > points[-1]:
        return Percentile(float(levels[-1]), 100)
    tied = levels[points == value]
    level = float(tied.mean() if len(tied) else np.interp(value, points, levels))
    return Percentile(level, level)


def plus_or_minus(indicator: Formula, result: Result, peers: Distribution) -> int | None:
    """1 if better than the industry's average, −1 if worse, 0 if equal."""
    if peers.average is None or indicator.direction is Direction.NEUTRAL:
        return None
    if result.value is None:
        return -1 if is_worst(result) else None
    if is_shortfall(indicator, result.value):
        return -1
    return int(np.sign(result.value - peers.average)) * better_sign(indicator)


def better_sign(indicator: Formula) -> int:
    """Turns values so that higher is better."""
    return 1 if indicator.direction is Direction.HIGHER else -1
