"""Every limit of every scale, from below, on it and from above. The limits are typed from the models' sources."""

import math
import re

import pytest

from analysis.scoring import MODELS, ScoreZone, Trend, argenti, zones
from tests.analysis.scoring.firms import firm, models_of

# Zones from the lowest score up: D distress, G grey, H healthy. `<= x` puts x in the class after it, `< x` leaves it
# in the class before.
SCALES = {
    "in05": "D <= 0.9 G < 1.6 H",
    "in01": "D <= 0.75 G < 1.77 H",
    "in99": "D <= 0.684 G <= 1.089 G <= 1.42 G < 2.07 H",
    "in95": "D <= 1 G < 2 H",
    "in95_sector": "D <= 1 G < 2 H",
    "altman_private": "D <= 1.23 G < 2.9 H",
    "altman_nonmanufacturing": "D <= 1.1 G < 2.6 H",
    "altman_listed": "D <= 1.81 G < 2.99 H",
    "taffler_modified": "D <= 0.2 G < 0.3 H",
    "taffler_1977": "D <= 0 H",
    "taffler_1983": "D <= 0 H",
    "index_bonity": "D <= -2 D <= -1 D <= 0 G < 1 H < 2 H < 3 H",
    "kralicek": "D < 1 G <= 3 H",
    "grunwald": "D <= 0.5 G <= 1 H <= 2 H",
    "tamari": "D <= 30 G <= 60 H",
    "aspekt": "D <= 1.5 D <= 2.5 D <= 3.25 G <= 4 G <= 4.75 H <= 5.75 H <= 7 H <= 8.5 H",
    "beaver": "H <= 1 G <= 5 G",
    "gurcik": "D < -0.6 G <= 1.8 H",
    "chrastinova": "D < -5 G <= 2.5 H",
    "szif": "D < 6 D < 9 H < 14 H < 22 H",
    "op_zemedelstvi": "D < 12.5 D < 15 H < 17 H < 25 H",
    "banque_de_france": "D <= -0.25 G < 0.125 H",
    "conan_holder": "D <= -0.05 D <= 0.04 G <= 0.1 H < 0.16 H",
    "beerman": "H < 0.31 D",
    "saifullin_kadykov": "D <= 1 H",
    "belikov_davydova": "D <= 0 D <= 0.18 G < 0.32 H < 0.42 H",
    "fulmer": "D <= 0 H",
    "springate": "D <= 0.862 H",
    "ohlson": f"H <= {round(math.log(0.038 / 0.962), 3)} G < 0 D",
    "zmijewski": "H < 0 D",
    "beneish": "H < -1.78 G",
}
LETTERS = {"D": ScoreZone.DISTRESS, "G": ScoreZone.GREY, "H": ScoreZone.HEALTHY}
STEP = 1e-6
BEST_GRUNWALD_POINTS = {f"grunwald_x{position}": 3 for position in range(1, 7)}


def limits_of(written):
    return re.findall(r"(?=(\w) (<=?) (\S+) (\w))", written)


@pytest.mark.parametrize("key", MODELS)
def test_each_limit_divides_two_classes_and_belongs_to_the_right_one(key):
    limits = limits_of(SCALES[key])
    assert len(limits) == len(MODELS[key].scale.bands) - 1
    for lower, sign, limit, upper in limits:
        models = models_of(*({key: float(limit) + step} for step in (-STEP, 0, STEP)), **BEST_GRUNWALD_POINTS)
        below, on, above = models[key]
        assert (below.zone, above.zone) == (LETTERS[lower], LETTERS[upper]), limit
        assert below.band != above.band
        assert on.band == (above if sign == "<=" else below).band, limit
        assert list(zones(models.evaluation, MODELS[key])) == [below.zone, on.zone, above.zone]


def test_a_limit_that_float_arithmetic_just_misses_still_counts_as_hit():
    assert models_of({"taffler_modified": 0.1 + 0.2})["taffler_modified"][0].zone is ScoreZone.GREY


@pytest.mark.parametrize(
    ("points", "zone"), [(17, ScoreZone.HEALTHY), (18, ScoreZone.GREY), (25, ScoreZone.GREY), (26, ScoreZone.DISTRESS)]
)
def test_argentis_limits(points, zone):
    assert argenti.SCALE.band_of(points).zone is zone


@pytest.mark.parametrize(
    ("key", "value", "worse", "better"),
    [
        ("in05", 1.0, (ScoreZone.DISTRESS, 0.9, 0.1), (ScoreZone.HEALTHY, 1.6, 0.6)),
        ("in05", 2.0, (ScoreZone.GREY, 1.6, 0.4), None),
        ("index_bonity", -2.5, None, (ScoreZone.GREY, 0, 2.5)),
        ("index_bonity", 3.5, (ScoreZone.GREY, 1, 2.5), None),
        ("zmijewski", -1.0, (ScoreZone.DISTRESS, 0, 1.0), None),
    ],
)
def test_the_distance_is_to_the_next_zone_and_not_the_next_class(key, value, worse, better):
    score = models_of({key: value})[key][0]
    found = [each and (each.zone, each.limit, round(each.gap, 9)) for each in (score.to_worse, score.to_better)]
    assert found == [worse, better]


@pytest.mark.parametrize(
    ("key", "before", "now", "trend"),
    [
        ("in05", 2.0, 2.5, Trend.BETTER),
        ("in05", 2.0, 1.95, Trend.STEADY),
        ("in05", 1.61, 1.59, Trend.WORSE),
        ("zmijewski", -3.0, -2.0, Trend.WORSE),
    ],
)
def test_the_trend_follows_the_models_direction_and_any_change_of_zone(key, before, now, trend):
    assert [score.trend for score in models_of({key: before}, {key: now})[key]] == [None, trend]


def test_years_with_a_gap_between_them_have_no_trend():
    assert models_of({"in05": 1.0, "year": 2020}, {"in05": 2.0, "year": 2023})["in05"][1].trend is None


@pytest.mark.parametrize(("short_of_a_point", "expected"), [(None, "A"), (1, "B"), (4, "B"), (6, "C"), (3, "D")])
def test_grunwalds_side_conditions_hold_a_high_index_in_a_lower_class(short_of_a_point, expected):
    score = models_of(BEST_GRUNWALD_POINTS | {f"grunwald_x{short_of_a_point}": 0.99})["grunwald"][0]
    assert score.result.value > 2
    assert (score.band.label.en[0], score.held_back) == (expected, expected != "A")


@pytest.mark.parametrize(
    ("nace", "keys"),
    [
        ("0124", "in05 altman_private index_bonity kralicek in95_sector"),
        ("2331", "in05 altman_private index_bonity kralicek"),
        ("4711", "in05 altman_nonmanufacturing index_bonity kralicek"),
        ("", "in05 altman_private altman_nonmanufacturing index_bonity kralicek"),
        ("642", ""),
    ],
)
def test_the_sector_decides_which_models_lead(nace, keys):
    assert [model.key for model in models_of(firm(), nace=nace).leading] == keys.split()
