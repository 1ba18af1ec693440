from itertools import pairwise

from analysis.text import Text
from creditapp.ui.charts import Chart, Series, Zone
from creditapp.ui.plotly_figure import plotly_figure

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
    names = plotly_figure(chart_of(Series(Text.same("IN05"), [-1, -130]), zones=zones))["layout"]["annotations"]
    assert all(0 < name["y"] < 1 for name in names)
    assert all(above["y"] - below["y"] > 0.08 for below, above in pairwise(names))
