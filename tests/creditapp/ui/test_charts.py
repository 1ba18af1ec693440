from itertools import pairwise

import pytest

from analysis.text import Text
from creditapp.applications.verdict.plots import plot_of
from creditapp.ui.charts import Chart, Series, Zone
from creditapp.ui.plotly_figure import plotly_figure
from creditapp.ui.templatetags.ui import one_stop, unit_after

YEARS = [Text.same("2023"), Text.same("2024")]


def chart_of(*series, **options):
    return Chart(Text.same("Title"), Text.same("unit"), YEARS, series, **options)


def test_a_name_with_tags_stays_text():
    figure = plotly_figure(chart_of(Series(Text.same("<a href='x'>A & B</a>"), [1, 2])))
    assert figure["data"][0]["name"] == "&lt;a href='x'&gt;A &amp; B&lt;/a&gt;"


def test_an_unknown_year_is_a_gap_and_not_a_zero():
    assert plotly_figure(chart_of(Series(Text.same("Sales"), [None, 2])))["data"][0]["y"] == [None, 2]


def test_every_zone_is_in_view_however_far_the_score_is():
    zones = [Zone(Text.same("bad"), "bad", None, 0.9), Zone(Text.same("good"), "good", 1.6, None)]
    low, high = chart_of(Series(Text.same("IN05"), [7, 8]), zones=zones).value_range()
    assert low < 0.9
    assert high > 8


def test_a_lone_line_is_named_unless_the_title_names_it():
    assert plotly_figure(chart_of(Series(Text.same("Risk-free rate"), [1, 2])))["layout"]["showlegend"]
    assert not plotly_figure(chart_of(Series(Text.same("Title"), [1, 2])))["layout"]["showlegend"]


def test_the_names_of_thin_zones_keep_apart_and_in_order():
    edges = [None, 0.9, 1.2, 1.6, None]
    zones = [Zone(Text.same("zone"), "watch", low, high) for low, high in pairwise(edges)]
    names = plotly_figure(chart_of(Series(Text.same("IN05"), [-99, -130]), zones=zones))["layout"]["annotations"]
    assert all(0 < name["y"] < 1 for name in names)
    assert all(above["y"] - below["y"] > 0.12 for below, above in pairwise(names))


def lines(*columns):
    years = [Text.same(str(year)) for year in range(len(columns[0]))]
    return Chart("Title", "%", years, [Series("line", column) for column in columns], is_percent=True)


def test_an_outlier_is_written_at_the_edge_and_leaves_the_axis_to_the_others():
    chart = lines([-0.05, -0.03, 0.16, 0.01], [-3.5, 0.02, 0.1, 0.06])
    figure = plotly_figure(chart)
    bottom, top = figure["layout"]["yaxis"]["range"]
    assert -0.2 < bottom < figure["data"][1]["y"][0] < -0.05
    assert 0.16 < top < 0.3
    assert figure["layout"]["yaxis"]["tickvals"] == pytest.approx([-0.1, 0, 0.1, 0.2])
    assert [label["text"] for label in figure["layout"]["annotations"]] == ["↓ −350\u00a0%"]
    assert figure["data"][1]["customdata"][0] == "−350\u00a0%"
    assert plot_of(chart).outliers == [(0.125, 0.12, "−350\u00a0%")]


@pytest.mark.parametrize(
    "columns",
    [
        [[5.0, 5.01, 6.0]],
        [[9, 9.5, 10], [1, 1.1, 1], [0.2, 0.1, 0.2]],
        [[0, 0, 3]],
        [[1, -50, 2], [2, -40, 1]],
        [[None, None]],
        [[7]],
    ],
)
def test_an_ordinary_move_a_whole_line_or_a_whole_year_is_no_outlier(columns):
    assert not lines(*columns).outliers


def test_a_unit_and_a_full_stop_are_not_doubled():
    assert unit_after("Inventory days", "days") == ""
    assert "days" in unit_after("Cash conversion cycle", "days")
    assert one_stop("Deleted Vzor s.r.o.. Wait...") == "Deleted Vzor s.r.o. Wait..."
    assert Text.same("It is {name}. {more}").format(name="Vzor s.r.o.", more="a..b").en == "It is Vzor s.r.o. a..b"
