"""A model's scale: the classes that its score falls into, each within one of three zones."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from itertools import groupby
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from analysis.text import Text

# Float arithmetic may miss a limit that the figures hit exactly; rounding this finely puts the score back on it.
BOUNDARY_DECIMALS = 10
UNSCORED = -1

Tone = Literal["good", "watch", "bad"]


class ScoreZone(StrEnum):
    HEALTHY = "healthy"
    GREY = "grey"
    DISTRESS = "distress"

    @property
    def label(self) -> Text:
        return _ZONE_LABELS[self]

    @property
    def tone(self) -> Tone:
        return _ZONE_TONES[self]

    @property
    def risk(self) -> int:
        """0 for healthy, 1 for grey, 2 for distress."""
        return list(ScoreZone).index(self)


_ZONE_TONES: dict[ScoreZone, Tone] = {ScoreZone.HEALTHY: "good", ScoreZone.GREY: "watch", ScoreZone.DISTRESS: "bad"}
_ZONE_LABELS = {
    ScoreZone.HEALTHY: Text("Healthy", "Pásmo prosperity"),
    ScoreZone.GREY: Text("Grey zone", "Šedá zóna"),
    ScoreZone.DISTRESS: Text("Distress", "Pásmo ohrožení"),
}


@dataclass(frozen=True, slots=True)
class ScoreBand:
    """A class of scores. It begins at `lower` and ends where the next one begins."""

    lower: float
    includes_lower: bool
    zone: ScoreZone
    label: Text


def lowest(zone: ScoreZone, label: Text | None = None) -> ScoreBand:
    return ScoreBand(-math.inf, True, zone, label or zone.label)


def at_least(limit: float, zone: ScoreZone, label: Text | None = None) -> ScoreBand:
    return ScoreBand(limit, True, zone, label or zone.label)


def above(limit: float, zone: ScoreZone, label: Text | None = None) -> ScoreBand:
    return ScoreBand(limit, False, zone, label or zone.label)


@dataclass(frozen=True, slots=True)
class Distance:
    """How far a score is from the limit at which another zone begins."""

    zone: ScoreZone
    label: Text
    limit: float
    gap: float


@dataclass(frozen=True)
class ScoreScale:
    """Bands from the lowest score to the highest."""

    bands: tuple[ScoreBand, ...]

    @classmethod
    def of(cls, *bands: ScoreBand) -> "ScoreScale":
        return cls(bands)

    @classmethod
    def grey_between(cls, lower: float, upper: float) -> "ScoreScale":
        """Higher is better, and both limits are grey."""
        return cls.of(lowest(ScoreZone.DISTRESS), at_least(lower, ScoreZone.GREY), above(upper, ScoreZone.HEALTHY))

    @property
    def higher_is_better(self) -> bool:
        return self.bands[-1].zone is ScoreZone.HEALTHY

    @cached_property
    def by_zone(self) -> "ScoreScale":
        """One band for each zone; a zone that has a single class keeps that class's name."""
        runs = [list(run) for _, run in groupby(self.bands, lambda band: band.zone)]
        return ScoreScale(tuple(replace(run[0], label=run[0].zone.label) if run[1:] else run[0] for run in runs))

    def positions(self, scores: NDArray[np.float64]) -> NDArray[np.int64]:
        """The index of each score's band; UNSCORED where there is no score."""
        rounded = np.maximum(np.minimum(scores, 1e15), -1e15).round(BOUNDARY_DECIMALS)
        positions = np.full(len(scores), UNSCORED, dtype=np.int64)
        for band in self.bands:
            positions += rounded >= band.lower if band.includes_lower else rounded > band.lower
        return positions

    def band_of(self, score: float) -> ScoreBand:
        return self.bands[int(self.positions(np.array([score], dtype=np.float64))[0])]

    def distances(self, score: float, here: ScoreBand) -> tuple[Distance | None, Distance | None]:
        """From a score in this band to the nearest better zone and the nearest worse one; None at an end."""
        zones = self.by_zone.bands
        position = [band.zone for band in zones].index(here.zone)
        higher = lower = None
        if position + 1 < len(zones):
            band = zones[position + 1]
            higher = Distance(band.zone, band.label, band.lower, abs(band.lower - score))
        if position > 0:
            band, limit = zones[position - 1], zones[position].lower
            lower = Distance(band.zone, band.label, limit, abs(score - limit))
        return (higher, lower) if self.higher_is_better else (lower, higher)
