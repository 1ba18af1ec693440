"""What a chart shows, apart from how it is drawn: pages draw it with Plotly, the PDF with typst."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from django.utils.functional import Promise

from analysis.text import Text

Words = Text | str | Promise
Values = Sequence[float | None]

# Green, amber and red mean good, watch and bad everywhere, so series never use them.
SERIES_COLOURS = ("#1d4f91", "#7a4fa3", "#3f95b5", "#5c6673", "#b0679b", "#16304f")
ZONE_COLOURS = {"good": "#e3f3e8", "watch": "#fdf3d7", "bad": "#fbe5e2"}
BAND_COLOUR = "#dde6f1"
# As a share of the plot's height.
ZONE_NAME_HEIGHT = 0.09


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
        heights, floor = [0.0] * len(middles), 0.0
        for rank, at in enumerate(upwards):
            ceiling = 1 - ZONE_NAME_HEIGHT * (len(upwards) - rank - 0.5)
            heights[at] = min(max((middles[at] - bottom) / (top - bottom), floor), ceiling)
            floor = heights[at] + ZONE_NAME_HEIGHT
        return heights

    def value_range(self) -> tuple[float, float]:
        """A range that holds every value and zone boundary with room to spare, and zero under bars."""
        columns: list[Values] = [series.values for series in self.series]
        columns += [edge for band in self.bands for edge in (band.low, band.high)]
        columns += [(zone.low, zone.high) for zone in self.zones]
        columns += [[0.0] for series in self.series if series.style == "bar"]
        known = [value for column in columns for value in column if value is not None] or [0.0]
        margin = (max(known) - min(known)) * 0.15 or abs(known[0]) * 0.15 or 1.0
        return min(known) - margin, max(known) + margin
