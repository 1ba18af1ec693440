"""Ranking a few companies by the five methods of Czech inter-company comparison."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
import pandas as pd

from analysis.indicators.judgement import is_shortfall
from analysis.peers.grading import better_sign
from analysis.peers.measures import COMPARABLE
from analysis.text import Text

TIE_DECIMALS = 9
_UNDEFINED = Text("is not defined for every company", "nelze spočítat u všech společností")
_EQUAL = Text("is the same for every company", "je u všech společností stejný")


class RankingMethod(StrEnum):
    RANKS = "sum_of_ranks"
    SHARE = "simple_share"
    POINTS = "points"
    STANDARDISED = "standardised_variable"
    DISTANCE = "distance"

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = {
    RankingMethod.RANKS: Text("Sum of ranks", "Součet pořadí"),
    RankingMethod.SHARE: Text("Simple share", "Jednoduchý podíl"),
    RankingMethod.POINTS: Text("Points", "Bodovací metoda"),
    RankingMethod.STANDARDISED: Text("Standardised variable", "Normovaná proměnná"),
    RankingMethod.DISTANCE: Text("Distance from a fictitious firm", "Vzdálenost od fiktivního podniku"),
}


@dataclass(frozen=True, slots=True)
class MethodRanking:
    """Each company's total and place under one method. Equal totals share the better place."""

    totals: tuple[float, ...]
    places: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Ranking:
    """The share method is absent from `orders` where a value is zero or negative, for which it is undefined."""

    orders: Mapping[RankingMethod, MethodRanking]
    left_out: Mapping[str, Text]

    @property
    def mean_places(self) -> tuple[float, ...]:
        return tuple(np.mean([order.places for order in self.orders.values()], axis=0).tolist()) if self.orders else ()


def rank(values: Mapping[str, Sequence[float]]) -> Ranking:
    """`values` holds, by indicator, each company's value or NaN. All indicators weigh the same."""
    table = pd.DataFrame(values, dtype=np.float64)
    for key in values:
        # How far below zero a cover lies says nothing, so all that fall short tie.
        if is_shortfall(COMPARABLE[key], -1):
            table[key] = table[key].clip(lower=0)
    left_out = {str(key): _UNDEFINED for key in table.columns[table.isna().any()]}
    left_out |= {str(key): _EQUAL for key in table.columns[table.nunique() == 1] if key not in left_out}
    table = table.drop(columns=list(left_out))
    if table.empty:
        return Ranking({}, left_out)
    signs = np.array([better_sign(COMPARABLE[key]) for key in table.columns])
    merit = table * signs
    standardised = (merit - merit.mean()) / merit.std(ddof=0)
    shares = {RankingMethod.SHARE: ((table / table.mean()) ** signs).mean(axis=1)} if (table > 0).all(axis=None) else {}
    totals = {
        RankingMethod.RANKS: merit.rank().mean(axis=1),
        **shares,
        RankingMethod.POINTS: (100 * (merit - merit.min()) / (merit.max() - merit.min())).mean(axis=1),
        RankingMethod.STANDARDISED: standardised.mean(axis=1),
        RankingMethod.DISTANCE: ((standardised - standardised.max()) ** 2).mean(axis=1) ** 0.5,
    }
    return Ranking({method: _order(method, total) for method, total in totals.items()}, left_out)


def _order(method: RankingMethod, totals: "pd.Series[float]") -> MethodRanking:
    places = totals.round(TIE_DECIMALS).rank(method="min", ascending=method is RankingMethod.DISTANCE)
    return MethodRanking(tuple(totals.tolist()), tuple(places.astype(int).tolist()))
