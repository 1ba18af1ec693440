"""Splits the change of a product among its factors.

Each method gives a weight for each factor, such that the weights times the factors' changes add up to the product's
change. A weight, unlike a share of the change, also exists where the product did not move or changed its sign.
"""

import math
from collections.abc import Sequence
from enum import StrEnum
from itertools import permutations
from statistics import fmean
from typing import NamedTuple

from analysis.text import Text


class AttributionMethod(StrEnum):
    LOGARITHMIC = "logarithmic"
    FUNCTIONAL = "functional"
    SUCCESSIVE = "successive"
    RESIDUAL = "residual"
    PROPORTIONAL = "proportional"  # the one method for sums

    @property
    def label(self) -> Text:
        return {
            "logarithmic": Text("Logarithmic", "Logaritmická metoda"),
            "functional": Text("Functional", "Funkcionální metoda"),
            "successive": Text("Successive changes", "Metoda postupných změn"),
            "residual": Text("With a shared residual", "Metoda rozkladu se zbytkem"),
            "proportional": Text("Proportional share", "Poměrné rozdělení"),
        }[self]

    @property
    def note(self) -> Text:
        return _NOTES[self]


_NOTES = {
    AttributionMethod.LOGARITHMIC: Text(
        "Divides the change by the logarithms of the factors' indices. Where a factor is zero or changes sign, "
        "the functional method stands in.",
        "Dělí změnu podle logaritmů indexů činitelů. Je-li činitel nulový nebo mění-li znaménko, "
        "použije se metoda funkcionální.",
    ),
    AttributionMethod.FUNCTIONAL: Text(
        "The mean of successive changes over every order of the factors. It also holds across a change of sign.",
        "Průměr postupných změn přes všechna pořadí činitelů. Platí i při změně znaménka.",
    ),
    AttributionMethod.SUCCESSIVE: Text(
        "Changes one factor after another, from the top down; the result depends on that order.",
        "Mění činitele jeden po druhém shora dolů; výsledek na tomto pořadí závisí.",
    ),
    AttributionMethod.RESIDUAL: Text(
        "Changes each factor alone and shares the remainder equally. It misleads where the changes are large.",
        "Mění každý činitel zvlášť a zbytek dělí rovným dílem. Při velkých změnách zkresluje.",
    ),
    AttributionMethod.PROPORTIONAL: Text(
        "Divides the effect of a sum in proportion to the changes of its parts. Every sum is divided this way.",
        "Dělí vliv součtu v poměru změn jeho částí. Takto se dělí každý součet.",
    ),
}


PRODUCT_METHODS = (
    AttributionMethod.LOGARITHMIC,
    AttributionMethod.FUNCTIONAL,
    AttributionMethod.SUCCESSIVE,
    AttributionMethod.RESIDUAL,
)


class ValueChange(NamedTuple):
    before: float
    after: float

    @property
    def change(self) -> float:
        """Zero also where the two differ only by floating-point error."""
        return 0.0 if math.isclose(self.before, self.after, rel_tol=1e-13) else self.after - self.before

    @property
    def keeps_sign(self) -> bool:
        return min(self) > 0 or max(self) < 0


def usable(method: AttributionMethod, factors: Sequence[ValueChange]) -> AttributionMethod:
    """Logarithms need every index to be positive; the functional method is used where one is not."""
    lacks_logarithm = method is AttributionMethod.LOGARITHMIC and not all(factor.keeps_sign for factor in factors)
    return AttributionMethod.FUNCTIONAL if lacks_logarithm else method


def weights(method: AttributionMethod, factors: Sequence[ValueChange]) -> list[float]:
    places = range(len(factors))
    if method is AttributionMethod.LOGARITHMIC:
        return [_logarithmic_mean(_product(factors)) / _logarithmic_mean(factor) for factor in factors]
    if method is AttributionMethod.SUCCESSIVE:
        return [_others(factors, place, moved=places[:place]) for place in places]
    if method is AttributionMethod.RESIDUAL:
        return _with_residual(factors)
    orders = list(permutations(places))
    return [fmean(_others(factors, place, moved=order[: order.index(place)]) for order in orders) for place in places]


def _product(factors: Sequence[ValueChange]) -> ValueChange:
    return ValueChange(math.prod(factor.before for factor in factors), math.prod(factor.after for factor in factors))


def _others(factors: Sequence[ValueChange], place: int, moved: Sequence[int]) -> float:
    """The product of the other factors, when only those in `moved` have their new value."""
    return math.prod(f.after if index in moved else f.before for index, f in enumerate(factors) if index != place)


def _logarithmic_mean(move: ValueChange) -> float:
    if not move.change:
        return move.before
    growth = move.change / move.before
    return move.change / (math.log1p(growth) if abs(growth) < 0.5 else math.log(move.after / move.before))


def _with_residual(factors: Sequence[ValueChange]) -> list[float]:
    """Each factor moves alone; what their moving together adds is shared equally among those that moved."""
    alone = [(factor.change, _others(factors, place, moved=())) for place, factor in enumerate(factors)]
    residual = _product(factors).change - sum(change * weight for change, weight in alone)
    movers = sum(change != 0 for change, _ in alone)
    return [weight + (residual / movers / change if change else 0) for change, weight in alone]
