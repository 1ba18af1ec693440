import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.peers.ranking import RankingMethod, rank

# Means 2 and 0.4; both deviations are √(2/3) of a step, so the standardised values are 0 and ±U.
VALUES = {"current_ratio": [1, 2, 3], "debt_ratio": [0.4, 0.6, 0.2]}
U = math.sqrt(1.5)


@pytest.mark.parametrize(
    ("method", "totals", "places"),
    [
        (RankingMethod.RANKS, (1.5, 1.5, 3), (2, 2, 1)),
        (RankingMethod.SHARE, ((0.5 + 1) / 2, (1 + 2 / 3) / 2, (1.5 + 2) / 2), (3, 2, 1)),
        (RankingMethod.POINTS, (25, 25, 100), (2, 2, 1)),
        (RankingMethod.STANDARDISED, (-U / 2, -U / 2, U), (2, 2, 1)),
        (RankingMethod.DISTANCE, (U * math.sqrt(2.5), U * math.sqrt(2.5), 0), (2, 2, 1)),
    ],
)
def test_each_method_gives_the_totals_worked_by_its_formula(method, totals, places):
    order = rank(VALUES).orders[method]
    assert (order.totals, order.places) == (pytest.approx(totals), places)


def test_the_share_is_withheld_where_a_value_is_not_positive():
    assert set(rank({"roa": [-0.1, 0.2]}).orders) == set(RankingMethod) - {RankingMethod.SHARE}


def test_an_indicator_that_is_unknown_or_tells_nothing_is_left_out():
    ranking = rank(VALUES | {"roe": [0.1, math.nan, 0.3], "roa": [0.1] * 3, "interest_cover": [-1, -9, -3]})
    assert (set(ranking.left_out), ranking.orders) == ({"roe", "roa", "interest_cover"}, rank(VALUES).orders)
    assert rank({"roa": [0.1, 0.1]}).mean_places == ()


@given(st.lists(st.tuples(st.integers(1, 50), st.integers(2, 50)), min_size=1, max_size=6))
def test_a_firm_that_is_better_in_everything_is_first_by_every_method(others):
    liquidity, debt = zip((51, 1), *others, strict=True)
    orders = rank({"current_ratio": liquidity, "debt_ratio": debt}).orders
    assert [(order.places[0], order.places.count(1)) for order in orders.values()] == [(1, 1)] * 5
