"""What a chart shows, apart from how it is drawn: pages draw it with Plotly, the PDF with typst."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Literal

from django.utils.functional import Promise, cached_property

from analysis.text import Text, number, percent

Words = Text | str | Promise
Values = Sequence[float | None]

# Green, amber and red mean good, watch and bad everywhere, so series never use them.
SERIES_COLOURS = ("#1d4f91", "#7a4fa3", "#3f95b5", "#5c6673", "#b0679b", "#16304f")
ZONE_COLOURS = {"good": "#e3f3e8", "watch": "#fdf3d7", "bad": "#fbe5e2"}
BAND_COLOUR = "#dde6f1"
# As a share of the plot's height.
ZONE_NAME_HEIGHT = 0.125
# Values that stretch the axis this many times over would flatten the others.
FLATTENING = 4
MARGIN = 0.15


@dataclass(frozen=True)
class Series:
    name: Words
    values: Values
    style: Literal["line", "dashed", "bar"] = "line"
    # Only for a chart without categories, such as a ROC curve.
    x: Sequence[float] | None = None


@dataclass(frozen=True)
class Zone:
    """A labelled stripe across the chart; None leaves an end open."""

    label: Words
    tone: Literal["good", "watch", "bad"]
    low: float | None
    high: float | None


@dataclass(frozen=True)
class Band:
    """A range that changes with the category, such as the middle half of an industry."""

    name: Words
    low: Values
    high: Values


@dataclass(frozen=True)
class Chart:
    title: Words
    unit: Words
    categories: Sequence[Words]
    series: Sequence[Series]
    zones: Sequence[Zone] = ()
    bands: Sequence[Band] = ()
    decimals: int = 0
    # Values are fractions, shown as per cent.
    is_percent: bool = False
    is_spider: bool = False
    x_title: Words | None = None

    @property
    def is_empty(self) -> bool:
        return all(value is None for series in self.series for value in series.values)

    @property
    def needs_legend(self) -> bool:
        """Also for a lone line that the title does not name, lest it be taken for one that could not be computed."""
        return [str(each.name) for each in self.series] != [str(self.title)] or bool(self.bands)

    def zone_name_heights(self) -> list[float]:
        """Where each zone is named, as a share of the plot's height: at its middle, but clear of the other names."""
        bottom, top = self.value_range()
        middles = [
            ((bottom if zone.low is None else zone.low) + (top if zone.high is None else zone.high)) / 2
            for zone in self.zones
        ]
        upwards = sorted(range(len(middles)), key=middles.__getitem__)
        room = min(ZONE_NAME_HEIGHT, 1 / (len(middles) or 1))
        heights, floor = [0.0] * len(middles), room / 2
        for rank, at in enumerate(upwards):
            ceiling = 1 - room * (len(upwards) - rank - 0.5)
            heights[at] = min(max((middles[at] - bottom) / (top - bottom), floor), ceiling)
            floor = heights[at] + room
        return heights

    def value_range(self) -> tuple[float, float]:
        """Holds every zone boundary and every value but the outliers with room to spare, and zero under bars."""
        known = [*self._anchors, *(value for value in self._values if value not in self.outliers)] or [0.0]
        margin = (max(known) - min(known)) * MARGIN or abs(known[0]) * MARGIN or 1.0
        margin *= 2 if self.outliers else 1
        return min(known) - margin, max(known) + margin

    def drawn_at(self, value: float) -> float:
        """An outlier is drawn at the edge, and its value is written beside it."""
        if value not in self.outliers:
            return value
        bottom, top = self.value_range()
        inset = (top - bottom) * 0.03
        return min(max(value, bottom + inset), top - inset)

    def written(self, value: float) -> Text:
        return percent(value, self.decimals) if self.is_percent else number(value, self.decimals)

    @cached_property
    def outliers(self) -> frozenset[float]:
        """The fewest far values without which the rest can be read. A line keeps at least half of its points."""
        if self.is_spider or not self.categories or self.is_empty or any(each.style == "bar" for each in self.series):
            return frozenset()
        middle = median([*self._values, *self._anchors])
        farthest_first = sorted(set(self._values), key=lambda value: -abs(value - middle))
        lines = [[value for value in each.values if value is not None] for each in self.series]
        for count in range(1, len(farthest_first)):
            far = frozenset(farthest_first[:count])
            if any(2 * sum(value in far for value in line) > len(line) for line in lines):
                break
            # A year in which every line plunged is the chart's news.
            if len(lines) > 1 and all(far.intersection(line) for line in lines):
                break
            if 0 < FLATTENING * self._span(farthest_first[count:]) < self._span(farthest_first):
                return far
        return frozenset()

    def _span(self, values: Sequence[float]) -> float:
        """From zero, or else any move would be an outlier beside years that hardly differ."""
        held = [0.0, *values, *self._anchors]
        return max(held) - min(held)

    @cached_property
    def _values(self) -> list[float]:
        return [value for series in self.series for value in series.values if value is not None]

    @cached_property
    def _anchors(self) -> list[float]:
        """What is always in view."""
        columns: list[Values] = [edge for band in self.bands for edge in (band.low, band.high)]
        columns += [(zone.low, zone.high) for zone in self.zones]
        columns += [[0.0] for series in self.series if series.style == "bar"]
        return [value for column in columns for value in column if value is not None]
