"""The Du Pont and debt pyramids: what each part contributed to the change of a ratio between two periods."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from analysis.indicators import terms as t
from analysis.indicators.attribution import PRODUCT_METHODS, AttributionMethod, ValueChange, usable, weights
from analysis.indicators.engine.evaluation import Evaluation
from analysis.indicators.engine.expressions import Expression
from analysis.indicators.engine.functions import signed_quotient
from analysis.indicators.engine.quantities import Formula, Quantity
from analysis.indicators.engine.reasons import OUT_OF_RANGE, Reason, ReasonKind
from analysis.indicators.engine.units import Unit
from analysis.indicators.lines import line
from analysis.indicators.ratios import RATIOS
from analysis.indicators.sources import VACINOVA
from analysis.text import Text

# A part with more than this many times the effect of its whole does not explain it.
MOST_OVERSHOOT = 2

_OTHER_CURRENCY = Reason(
    ReasonKind.UNKNOWN,
    Text("The two periods are in different currencies.", "Obě období jsou vykázána v různých měnách."),
)
_OTHER_PARTS = Reason(
    ReasonKind.NOT_MEANINGFUL,
    Text("By these definitions its parts do not make it up.", "Podle těchto definic se ze svých částí neskládá."),
)


@dataclass(frozen=True, slots=True)
class Node:
    quantity: Quantity
    link: str = ""  # how the children make it up: "×", "/" or "+"
    children: tuple[Node, ...] = ()

    def quantities(self) -> Iterator[Quantity]:
        yield self.quantity
        for child in self.children:
            yield from child.quantities()


@dataclass(frozen=True, slots=True)
class Pyramid:
    key: str
    name: Text
    root: Node


@dataclass(frozen=True, slots=True)
class Branch:
    """A node between two periods. Its children's effects add up to its own."""

    quantity: Quantity
    move: ValueChange
    effect: float  # on the ratio at the top
    link: str = ""
    method: AttributionMethod | None = None
    children: tuple[Branch, ...] = ()
    unsplit: Reason | None = None  # why a node that has parts is not split into them

    @property
    def index(self) -> float | None:
        return self.move.after / self.move.before if self.move.keeps_sign else None

    @property
    def main_cause(self) -> Branch | None:
        """Follows the strongest part downwards, and stops above one that its siblings mostly cancel out."""
        if not self.children or not self.effect:
            return None
        strongest = self._strongest_part()
        while strongest.children and abs(strongest._strongest_part().effect) <= MOST_OVERSHOOT * abs(strongest.effect):
            strongest = strongest._strongest_part()
        return strongest

    def _strongest_part(self) -> Branch:
        return max(self.children, key=lambda part: part.effect * self.effect)

    def walk(self, depth: int = 0) -> Iterator[tuple[int, Branch]]:
        """Itself and all below it, each with its depth."""
        yield depth, self
        for child in self.children:
            yield from child.walk(depth + 1)


def _product(quantity: Quantity, *factors: Node | Quantity) -> Node:
    return Node(quantity, "×", tuple(factor if isinstance(factor, Node) else Node(factor) for factor in factors))


def _sum(key: str, *parts: Node | str) -> Node:
    """With a last part for whatever the printed total has beyond its lines, so that no effect is lost."""
    nodes = [part if isinstance(part, Node) else Node(line(part)) for part in parts]
    rest: Expression = line(key)
    for node in nodes:
        rest -= node.quantity
    name = Text("Rounding and differences", "Zaokrouhlení a rozdíly")
    return Node(line(key), "+", (*nodes, Node(Formula(f"rest_of_{key}", name, Unit.AMOUNT, rest))))


TAX_BURDEN = Formula(
    "tax_burden",
    Text("Tax burden", "Daňová redukce zisku"),
    Unit.RATIO,
    signed_quotient(t.NET_PROFIT, t.PROFIT_BEFORE_TAX),
    source=VACINOVA,
)
INTEREST_BURDEN = Formula(
    "interest_burden",
    Text("Interest burden", "Úroková redukce zisku"),
    Unit.RATIO,
    signed_quotient(t.PROFIT_BEFORE_TAX, t.EBIT),
    source=VACINOVA,
)

_NET_MARGIN = _product(RATIOS["net_margin"], TAX_BURDEN, INTEREST_BURDEN, RATIOS["ros"])
_NET_ROA = _product(RATIOS["net_roa"], _NET_MARGIN, RATIOS["asset_turnover"])
ROE_PYRAMID = Pyramid(
    "roe",
    Text("Du Pont pyramid of return on equity", "Du Pontův rozklad rentability vlastního kapitálu"),
    _product(RATIOS["roe"], _NET_ROA, RATIOS["financial_leverage"]),
)

_PAYABLES = _sum("payables", "long_term_liabilities", "short_term_liabilities", "accruals_in_payables")
_ASSETS = _sum(
    "total_assets",
    "subscribed_capital_receivable",
    _sum("fixed_assets", "intangible_assets", "tangible_assets", "long_term_investments"),
    _sum("current_assets", "inventories", "receivables", "short_term_investments", "cash_and_bank"),
    "accrued_assets",
)
DEBT_PYRAMID = Pyramid(
    "debt",
    Text("Debt pyramid", "Rozklad celkové zadluženosti"),
    Node(RATIOS["debt_ratio"], "/", (_sum("liabilities", "provisions", _PAYABLES), _ASSETS)),
)

PYRAMIDS = (ROE_PYRAMID, DEBT_PYRAMID)


def decompose(
    evaluation: Evaluation,
    pyramid: Pyramid,
    before: int,
    after: int,
    method: AttributionMethod = AttributionMethod.LOGARITHMIC,
) -> Branch | Reason:
    """The pyramid between two rows, or why its top ratio is undefined. `method` is the one for products."""
    comparison = _Comparison(evaluation, (before, after), method)
    move = comparison.move(pyramid.root)
    return move if isinstance(move, Reason) else comparison.branch(pyramid.root, move, weight=1.0)


class Attribution(NamedTuple):
    """A node with its effect by each method for products."""

    depth: int
    branch: Branch
    effects: Mapping[AttributionMethod, float]


def by_every_method(evaluation: Evaluation, pyramid: Pyramid, before: int, after: int) -> list[Attribution] | Reason:
    """The nodes from the top down, or why the top ratio is undefined."""
    effects: dict[AttributionMethod, dict[Quantity, float]] = {}
    nodes: list[tuple[int, Branch]] = []
    for method in PRODUCT_METHODS:
        top = decompose(evaluation, pyramid, before, after, method)
        if isinstance(top, Reason):
            return top
        nodes = nodes or list(top.walk())
        effects[method] = {branch.quantity: branch.effect for _, branch in top.walk()}
    return [
        Attribution(depth, branch, {method: found[branch.quantity] for method, found in effects.items()})
        for depth, branch in nodes
        if all(branch.quantity in found for found in effects.values())
    ]


@dataclass(frozen=True, slots=True)
class _Comparison:
    evaluation: Evaluation
    rows: tuple[int, int]
    method: AttributionMethod

    def move(self, node: Node) -> ValueChange | Reason:
        if node.quantity.unit is Unit.AMOUNT and not self.evaluation.same_currency(*self.rows):
            return _OTHER_CURRENCY
        before, after = (self.evaluation.result(node.quantity, row) for row in self.rows)
        if before.value is None or after.value is None:
            return after.reason or before.reason or OUT_OF_RANGE
        return ValueChange(before.value, after.value)

    def branch(self, node: Node, move: ValueChange, weight: float) -> Branch:
        """`weight` is the effect at the top of each unit by which this node changes."""
        effect = weight * move.change
        found = [self.move(child) for child in node.children]
        moves = [each for each in found if isinstance(each, ValueChange)]
        unsplit = next((each for each in found if isinstance(each, Reason)), None)
        if unsplit or not moves:
            return Branch(node.quantity, move, effect, unsplit=unsplit)
        method, child_weights = self._weights(node.link, moves)
        children = tuple(
            self.branch(child, child_move, weight * child_weight)
            for child, child_move, child_weight in zip(node.children, moves, child_weights, strict=True)
            if node.link != "+" or any(child_move)
        )
        # A convention may redefine a factor so that the identity no longer holds.
        if not math.isclose(sum(child.effect for child in children), effect, rel_tol=1e-6, abs_tol=1e-9):
            return Branch(node.quantity, move, effect, unsplit=_OTHER_PARTS)
        return Branch(node.quantity, move, effect, node.link, method, children)

    def _weights(self, link: str, moves: list[ValueChange]) -> tuple[AttributionMethod, list[float]]:
        if link == "+":
            return AttributionMethod.PROPORTIONAL, [1.0] * len(moves)
        method = usable(self.method, moves)
        if link == "×":
            return method, weights(method, moves)
        dividend, divisor = moves
        dividend_weight, reciprocal_weight = weights(
            method, [dividend, ValueChange(1 / divisor.before, 1 / divisor.after)]
        )
        return method, [dividend_weight, -reciprocal_weight / (divisor.before * divisor.after)]
