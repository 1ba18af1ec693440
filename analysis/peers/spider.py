"""The axes of a spider chart. Outward is always better."""

from dataclasses import dataclass

from analysis.indicators import Direction
from analysis.peers.comparison import PeerComparison, PeerPosition
from analysis.peers.grading import is_worst
from analysis.text import Text

FEWEST_RAYS = 3
LONGEST_RAY = 200.0


@dataclass(frozen=True, slots=True)
class Spider:
    """`ring` is where the typical peer lies on every ray."""

    unit: Text
    ring: float
    rays: tuple[tuple[Text, float], ...]


def spider(comparison: PeerComparison) -> Spider | None:
    """Percentiles where there are quartiles; else per cent of the average, cut off at 0 and 200."""
    if comparison.match.group.has_quartiles:
        unit, ring, length = Text("percentile", "percentil"), 50.0, _percentile
    else:
        unit, ring, length = Text("% of the industry's average", "% průměru odvětví"), 100.0, _per_cent_of_average
    lengths = ((place, 0.0 if is_worst(place.result) else length(place)) for place in comparison.counted)
    rays = tuple((place.indicator.name, value) for place, value in lengths if value is not None)
    return Spider(unit, ring, rays) if len(rays) >= FEWEST_RAYS else None


def _percentile(place: PeerPosition) -> float | None:
    return place.percentile.middle if place.percentile else None


def _per_cent_of_average(place: PeerPosition) -> float | None:
    value, average = place.result.value, place.peers.average
    if value is None or average is None or average <= 0:
        return None
    if place.indicator.direction is Direction.LOWER:
        return LONGEST_RAY if value <= 0 else min(100 * average / value, LONGEST_RAY)
    return min(max(100 * value / average, 0.0), LONGEST_RAY)
