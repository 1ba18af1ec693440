"""A Chart laid out for print: every position is a fraction of the plotting area, from its bottom left corner."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle, groupby

from analysis.text import number, percent
from creditapp.ui.charts import BAND_COLOUR, SERIES_COLOURS, ZONE_COLOURS, Chart, Series, Values

MOST_TICKS = 6
MOST_CATEGORY_LABELS = 8
BARS_WIDTH = 0.68
Scale = Callable[[float], float]


@dataclass(frozen=True)
class Span:
    left: float
    right: float
    bottom: float
    top: float


@dataclass(frozen=True)
class Tick:
    at: float
    label: str
    is_zero: bool = False


@dataclass(frozen=True)
class Stripe:
    label: str
    colour: str
    span: Span
    label_at: float


@dataclass(frozen=True)
class Trace:
    name: str
    colour: str
    style: str
    bars: Sequence[Span] = ()
    # An unknown value breaks a line into runs.
    runs: Sequence[Sequence[tuple[float, float]]] = ()


@dataclass(frozen=True)
class Plot:
    title: str
    unit: str
    ticks: Sequence[Tick]
    categories: Sequence[Tick]
    zones: Sequence[Stripe]
    traces: Sequence[Trace]
    has_legend: bool
    # Where the value of each point that lies off the scale is written.
    outliers: Sequence[tuple[float, float, str]] = ()


def plot_of(chart: Chart) -> Plot:
    """Lay out a chart that has categories along its foot, in the active language."""
    low, high = chart.value_range()

    def scale(value: float) -> float:
        return (chart.drawn_at(value) - low) / (high - low)

    count = len(chart.categories)
    every = math.ceil(count / MOST_CATEGORY_LABELS)
    categories = [Tick((index + 0.5) / count, str(name)) for index, name in enumerate(chart.categories)][::every]
    zones = [
        Stripe(
            str(zone.label),
            ZONE_COLOURS[zone.tone],
            Span(0, 1, 0 if zone.low is None else scale(zone.low), 1 if zone.high is None else scale(zone.high)),
            height,
        )
        for zone, height in zip(chart.zones, chart.zone_name_heights(), strict=True)
    ]
    bands = [Trace(str(band.name), BAND_COLOUR, "bar", _bars(band.low, band.high, scale, 0, 1)) for band in chart.bands]
    traces = [_trace(chart, series, colour, scale) for series, colour in zip(chart.series, cycle(SERIES_COLOURS))]
    ticks = _ticks(chart, scale)
    title, unit = str(chart.title), str(chart.unit)
    return Plot(title, unit, ticks, categories, zones, bands + traces, chart.needs_legend, _outliers(chart, scale))


def _outliers(chart: Chart, scale: Scale) -> list[tuple[float, float, str]]:
    labels: dict[tuple[float, float], list[str]] = defaultdict(list)
    for series in chart.series:
        for at, value in enumerate(series.values):
            if value is not None and chart.drawn_at(value) != value:
                height = 0.88 if scale(value) > 0.5 else 0.12
                labels[(at + 0.5) / len(series.values), height].append(str(chart.written(value)))
    return [(x, y, "; ".join(written)) for (x, y), written in labels.items()]


def _ticks(chart: Chart, scale: Scale) -> list[Tick]:
    low, high = chart.value_range()
    rough = (high - low) / MOST_TICKS
    power = math.floor(math.log10(rough))
    step = next(multiple * 10.0**power for multiple in (1, 2, 5, 10) if multiple * 10.0**power >= rough)
    decimals = -math.floor(math.log10(step) + 1e-9)

    def label(value: float) -> str:
        return str(percent(value, max(decimals - 2, 0)) if chart.is_percent else number(value, max(decimals, 0)))

    steps = range(math.ceil(low / step), math.floor(high / step) + 1)
    return [Tick(scale(index * step), label(index * step), index == 0) for index in steps]


def _trace(chart: Chart, series: Series, colour: str, scale: Scale) -> Trace:
    values = series.values
    if series.style == "bar":
        neighbours = [other for other in chart.series if other.style == "bar"]
        width = BARS_WIDTH / len(neighbours)
        offset = (1 - BARS_WIDTH) / 2 + neighbours.index(series) * width
        return Trace(str(series.name), colour, "bar", _bars([0] * len(values), values, scale, offset, width))
    points = [None if value is None else ((at + 0.5) / len(values), scale(value)) for at, value in enumerate(values)]
    runs = [list(filter(None, run)) for is_known, run in groupby(points, bool) if is_known]
    return Trace(str(series.name), colour, series.style, runs=runs)


def _bars(starts: Values, ends: Values, scale: Scale, offset: float, width: float) -> list[Span]:
    count = len(ends)
    return [
        Span((at + offset) / count, (at + offset + width) / count, scale(min(start, end)), scale(max(start, end)))
        for at, (start, end) in enumerate(zip(starts, ends, strict=True))
        if start is not None and end is not None
    ]
