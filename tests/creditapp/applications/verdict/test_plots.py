import pytest

from analysis.text import Text
from creditapp.applications.verdict.plots import plot_of
from creditapp.ui.charts import Chart, Series

NAME = Text.same("x")


def plotted(values, style, **options):
    return plot_of(Chart(NAME, NAME, [NAME] * len(values), [Series(NAME, values, style)], **options))


def test_bars_end_at_the_ticks_of_their_values_and_an_unknown_has_none():
    plot = plotted([200, None, -100], "bar")
    at = {tick.label: tick.at for tick in plot.ticks}
    gain, loss = plot.traces[0].bars
    assert (gain.bottom, gain.top) == pytest.approx((at["0"], at["200"]))
    assert (loss.bottom, loss.top) == pytest.approx((at["−100"], at["0"]))


def test_an_unknown_value_breaks_a_line_and_zero_does_not():
    plot = plotted([0.1, 0, None, 0.2], "line", is_percent=True)
    assert [len(run) for run in plot.traces[0].runs] == [2, 1]
    assert plot.ticks[-1].label == "20\u00a0%"
