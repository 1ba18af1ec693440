"""A scorecard: each ratio falls into a bin worth some points, and the total falls into a grade."""

import json
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from decimal import Decimal
from functools import cache
from importlib.resources import files
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.indicators import RATIOS, Evaluation, Formula, Unit
from analysis.indicators.engine.expressions import Quotient
from analysis.scoring.scale import Tone
from analysis.scoring.scorecard.discrimination import Flags, Floats
from analysis.scoring.scorecard.evidence import ValidationResult
from analysis.stored import upgraded, versioned
from analysis.text import Text, number, percent

GRADES = ("A", "B", "C", "D", "E")
GRADE_NAMES = {
    "A": Text("lowest risk", "nejnižší riziko"),
    "B": Text("low risk", "nízké riziko"),
    "C": Text("medium risk", "střední riziko"),
    "D": Text("raised risk", "zvýšené riziko"),
    "E": Text("high risk", "vysoké riziko"),
}
GRADE_TONES: Mapping[str, Tone] = {"A": "good", "B": "good", "C": "watch", "D": "watch", "E": "bad"}

FULL, BALANCE_SHEET = "full", "balance_sheet"
VARIANT_NAMES = {
    FULL: Text("balance sheet and income statement", "rozvaha a výkaz zisku a ztráty"),
    BALANCE_SHEET: Text("balance sheet alone", "pouze rozvaha"),
}
INCOME_STATEMENT_RATIOS = ("net_margin", "debt_cover")
FEWEST_RATIOS = 3
LEAST_WEIGHT = 0.5
_BELOW, _FROM = Text("below {edge}", "pod {edge}"), Text("{edge} or more", "{edge} a více")
_UP_TO, _OVER = Text("up to {edge}", "do {edge}"), Text("over {edge}", "nad {edge}")
_BETWEEN = Text("{low} to {high}", "{low} až {high}")


@dataclass(frozen=True, slots=True)
class Characteristic:
    """One ratio's bins. A value on an edge is in the bin above it; `weight` is its share of the variant's total."""

    indicator: str
    edges: tuple[float, ...]
    points: tuple[float, ...]
    weight: float

    def values(self, evaluation: Evaluation) -> Floats:
        """A loss over a denominator of zero is the lowest of all, so that having no sales does not hide it.

        The other end earns nothing: in tables, debts of exactly zero are often a gap in the source.
        """
        values, expression = evaluation.values(self.indicator), self.quantity.expression
        if not isinstance(expression, Quotient) or not np.isnan(values).any():
            return values
        top, bottom = evaluation.values(expression.left), evaluation.values(expression.right)
        return np.where(np.isnan(values) & (bottom == 0) & (top < 0), -np.inf, values)

    def points_for(self, values: Floats) -> Floats:
        """An unknown ratio earns nothing either way, like that of an average company."""
        return np.where(np.isnan(values), 0.0, np.array(self.points)[np.searchsorted(self.edges, values, "right")])

    @property
    def quantity(self) -> Formula:
        return RATIOS[self.indicator]

    @property
    def bins(self) -> list[tuple[Text, float]]:
        """Each bin's range in words, and its points."""
        # Edges have three significant digits, which the usual rounding of a ratio would hide.
        show = percent if self.quantity.unit is Unit.PERCENT else number
        shift = 2 if self.quantity.unit is Unit.PERCENT else 0
        edges = [show(edge, max(0, -shift - int(Decimal(str(edge)).as_tuple().exponent))) for edge in self.edges]
        return list(zip(_ranges(edges, _BELOW, _FROM), self.points, strict=True))

    def bin_of(self, value: float) -> Text:
        return self.bins[bisect_right(self.edges, value)][0]


def _ranges(edges: Sequence[Text], lowest: Text, highest: Text) -> list[Text]:
    between = [_BETWEEN.format(low=low, high=high) for low, high in pairwise(edges)]
    return [lowest.format(edge=edges[0]), *between, highest.format(edge=edges[-1])] if edges else [Text.same("–")]


@dataclass(frozen=True, slots=True)
class Variant:
    key: str
    base: float
    characteristics: tuple[Characteristic, ...]

    @property
    def name(self) -> Text:
        return VARIANT_NAMES[self.key]

    def can_score(self, evaluation: Evaluation) -> Flags:
        known = np.array([evaluation.column(each.indicator).defined for each in self.characteristics])
        weight = np.array([each.weight for each in self.characteristics]) @ known
        enough: Flags = (known.sum(axis=0) >= FEWEST_RATIOS) & (weight >= LEAST_WEIGHT)
        if self.key == FULL:
            enough &= has_income_statement(evaluation)
        return enough

    def totals(self, evaluation: Evaluation) -> Floats:
        """NaN where too little is known."""
        points = np.sum([each.points_for(each.values(evaluation)) for each in self.characteristics], axis=0)
        return np.where(self.can_score(evaluation), np.round(self.base + points, 1), np.nan)


def has_income_statement(evaluation: Evaluation) -> Flags:
    return np.asarray(
        np.any([evaluation.column(key).defined for key in INCOME_STATEMENT_RATIOS], axis=0), dtype=np.bool_
    )


def total_scores(variants: tuple[Variant, ...], evaluation: Evaluation) -> Floats:
    """Each row is scored by the first variant that can."""
    scores = np.full(len(evaluation), np.nan)
    for variant in variants:
        scores = np.where(np.isnan(scores), variant.totals(evaluation), scores)
        if not np.isnan(scores).any():
            break
    return scores


def grades_of(scores: Floats, cuts: tuple[float, ...]) -> NDArray[np.str_]:
    """Empty where there is no score. A score on a cut takes the better grade."""
    return np.where(np.isnan(scores), "", np.array(GRADES)[np.searchsorted(cuts, scores, "left")])


@dataclass(frozen=True, slots=True)
class Scorecard:
    """More points mean more risk. `cuts` are the highest scores of grades A to D."""

    variants: tuple[Variant, ...]
    cuts: tuple[float, ...]
    evidence: ValidationResult

    def scores(self, evaluation: Evaluation) -> Floats:
        return total_scores(self.variants, evaluation)

    def grades(self, scores: Floats) -> NDArray[np.str_]:
        return grades_of(scores, self.cuts)

    @property
    def grade_ranges(self) -> dict[str, Text]:
        return dict(zip(GRADES, _ranges([number(cut, 1) for cut in self.cuts], _UP_TO, _OVER), strict=True))

    def to_json(self) -> dict[str, Any]:
        return versioned(Scorecard, asdict(self))

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Scorecard":
        data = upgraded(cls, data)
        variants = tuple(
            Variant(variant["key"], variant["base"], tuple(map(_characteristic, variant["characteristics"])))
            for variant in data["variants"]
        )
        return cls(variants, tuple(data["cuts"]), ValidationResult.from_json(data["evidence"]))


def _characteristic(data: Mapping[str, Any]) -> Characteristic:
    return Characteristic(data["indicator"], tuple(data["edges"]), tuple(data["points"]), data["weight"])


@cache
def shipped_scorecard() -> Scorecard:
    return Scorecard.from_json(json.loads((files(__package__) / "shipped.json").read_text(encoding="utf-8")))
