"""A Chart as the JSON that plotly.js draws."""

from html import escape
from itertools import cycle
from math import ceil, floor, log10
from textwrap import wrap
from typing import Any

from analysis.text import number
from creditapp.ui.charts import BAND_COLOUR, SERIES_COLOURS, ZONE_COLOURS, Band, Chart, Series, Words

Json = dict[str, Any]
# Lines differ by marker as well as by colour.
MARKERS = ("circle", "square", "diamond", "triangle-up", "cross", "star")
GRID_COLOUR = "#e2e6eb"
# In pixels, with room for the widest system fonts.
LETTER_WIDTH = 8
# As a share of the values' range.
OUTLIER_ROOM = 0.25


def plotly_figure(chart: Chart) -> Json:
    traces = [trace for band in chart.bands for trace in _band_traces(chart, band)]
    for series, colour, marker in zip(chart.series, cycle(SERIES_COLOURS), cycle(MARKERS)):
        traces.append(_series_trace(chart, series, colour, marker))
    layout = {
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": "#3b4654"},
        "separators": _separators(),
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "showlegend": chart.needs_legend,
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "traceorder": "normal"},
        **(_spider_layout(chart) if chart.is_spider else _axes_layout(chart)),
    }
    return {"data": traces, "layout": layout, "on_phone": _numbered_rays(chart) if chart.is_spider else {}}


def _label(text: Words) -> str:
    """Plotly reads tags in labels, and a company's name must stay text."""
    return escape(str(text), quote=False)


def _separators() -> str:
    sample = str(number(1000, 1))
    return sample[5] + sample[1]


def _series_trace(chart: Chart, series: Series, colour: str, marker: str) -> Json:
    categories = [_label(category) for category in chart.categories]
    values = list(series.values)
    line = {"color": colour, "width": 2, "dash": "dash" if series.style == "dashed" else "solid"}
    trace: Json = {"name": _label(series.name), "marker": {"color": colour}}
    if chart.is_spider:
        rays = ["<br>".join(escape(line, quote=False) for line in wrap(str(name), 20)) for name in chart.categories]
        closed = {"r": values + values[:1], "theta": rays + rays[:1]}
        return {**trace, **closed, "type": "scatterpolar", "mode": "lines", "line": line}
    trace |= {"x": categories if series.x is None else list(series.x), "y": values}
    if series.style == "bar":
        return {**trace, "type": "bar"}
    if chart.outliers:
        trace |= {
            "y": [None if value is None else chart.drawn_at(value) for value in values],
            "customdata": [None if value is None else str(chart.written(value)) for value in values],
            "hovertemplate": "%{customdata}",
        }
    mode = "lines+markers" if series.x is None else "lines"
    return {**trace, "type": "scatter", "mode": mode, "line": line, "marker": {"symbol": marker, "size": 7}}


def _band_traces(chart: Chart, band: Band) -> list[Json]:
    """Floating bars, which also show a single year and leave a gap where a year is missing."""
    spans = [None if low is None or high is None else high - low for low, high in zip(band.low, band.high, strict=True)]
    return [
        {
            "type": "bar",
            "name": _label(band.name),
            "x": [_label(category) for category in chart.categories],
            "base": list(band.low),
            "y": spans,
            "width": 1,
            "marker": {"color": BAND_COLOUR, "line": {"width": 0}},
            "hoverinfo": "skip",
        }
    ]


def _axes_layout(chart: Chart) -> Json:
    bottom, top = chart.value_range()
    stripes = [
        (zone, bottom if zone.low is None else zone.low, top if zone.high is None else zone.high)
        for zone in chart.zones
    ]
    # Zones are named beside the plot, where no line crosses them.
    longest_zone_name = max((len(str(zone.label)) for zone in chart.zones), default=0)
    value_axis = {
        "gridcolor": GRID_COLOUR,
        "zerolinecolor": "#9aa5b1",
        "tickformat": ",~%" if chart.is_percent else ",~f",
        "hoverformat": f",.{chart.decimals}{'%' if chart.is_percent else 'f'}",
        "automargin": True,
        "fixedrange": True,
        "showgrid": not chart.zones,
        **(_axis_with_outliers(chart) if chart.outliers else {"range": [bottom, top]} if chart.zones else {}),
    }
    return {
        "margin": {"l": 8, "r": 8 + LETTER_WIDTH * longest_zone_name, "t": 8, "b": 8},
        "hovermode": "x unified",
        "xaxis": {
            "type": "category" if chart.categories else "linear",
            "title": {"text": _label(chart.x_title) if chart.x_title else ""},
            "automargin": True,
            "fixedrange": True,
            "showgrid": False,
        },
        "yaxis": value_axis,
        "shapes": [
            {"type": "rect", "layer": "below", "xref": "paper", "x0": 0, "x1": 1, "y0": low, "y1": high}
            | {"fillcolor": ZONE_COLOURS[zone.tone], "line": {"width": 2, "color": "#fff"}}
            for zone, low, high in stripes
        ],
        "annotations": [
            {"text": _label(zone.label), "xref": "paper", "x": 1, "xanchor": "left", "yref": "paper", "y": height}
            | {"yanchor": "middle", "showarrow": False, "font": {"size": 11}}
            for zone, height in zip(chart.zones, chart.zone_name_heights(), strict=True)
        ]
        + _outlier_labels(chart),
    }


def _axis_with_outliers(chart: Chart) -> Json:
    """Their values are written beyond the edge at which they are drawn, and the scale stops short of it."""
    bottom, top = chart.value_range()
    room = (top - bottom) * OUTLIER_ROOM
    below, above = any(value < bottom for value in chart.outliers), any(value > top for value in chart.outliers)
    rough = (top - bottom) / 6
    step = next(each for factor in (1, 2, 5, 10) if (each := factor * 10 ** floor(log10(rough))) >= rough)
    ticks = [at * step for at in range(ceil(bottom / step), floor(top / step) + 1)]
    return {"range": [bottom - room * below, top + room * above], "tickvals": ticks}


def _outlier_labels(chart: Chart) -> list[Json]:
    """One for each period and edge, so that two lines that leave the chart together do not overprint."""
    labels: dict[tuple[int, float], Json] = {}
    for series in chart.series:
        for at, value in enumerate(series.values):
            if value is not None and (edge := chart.drawn_at(value)) != value:
                is_above = value > edge
                words = f"{'↑' if is_above else '↓'} {chart.written(value)}"
                place = {"x": at, "y": edge, "yanchor": "bottom" if is_above else "top", "showarrow": False}
                place["yshift"] = 3 if is_above else -3
                label = labels.setdefault((at, edge), place | {"text": "", "font": {"size": 11}})
                label["text"] = f"{label['text']}<br>{words}".removeprefix("<br>")
    return list(labels.values())


def _numbered_rays(chart: Chart) -> Json:
    """On a phone the rays' names would leave no room for the web, so they are listed under it."""
    rays = range(len(chart.categories))
    axis = {"type": "category", "direction": "clockwise", "tickvals": list(rays), "ticktext": [at + 1 for at in rays]}
    return {
        "margin": {"l": 26, "r": 26, "t": 50, "b": 26},
        "polar": _spider_layout(chart)["polar"] | {"angularaxis": axis},
    }


def _spider_layout(chart: Chart) -> Json:
    """Rays are percentiles or per cent of an average."""
    top = 200 if any((value or 0) > 100 for series in chart.series for value in series.values) else 100
    radial_axis = {"gridcolor": GRID_COLOUR, "range": [0, top], "dtick": top / 4}
    # The scale runs between two rays, clear of their names, and its figures stay upright.
    angle = 90 - 360 / len(chart.categories) * (len(chart.categories) // 4 + 0.5)
    radial_axis |= {"angle": angle, "tickangle": angle, "showline": False, "tickfont": {"size": 10}}
    return {
        "margin": {"l": 140, "r": 140, "t": 70, "b": 45},
        "dragmode": False,
        "legend": {"orientation": "h", "x": 0, "xref": "container", "y": 1, "yref": "container", "yanchor": "top"},
        "polar": {"radialaxis": radial_axis, "angularaxis": {"type": "category", "direction": "clockwise"}},
    }
