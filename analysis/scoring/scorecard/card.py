"""A scorecard: each ratio falls into a bin worth some points, and the total falls into a grade."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.indicators import Evaluation
from analysis.scoring.scorecard.discrimination import Flags, Floats
from analysis.scoring.scorecard.evidence import Evidence
from analysis.text import Text

GRADES = ("A", "B", "C", "D", "E")
GRADE_NAMES = {
    "A": Text("lowest risk", "nejnižší riziko"),
    "B": Text("low risk", "nízké riziko"),
    "C": Text("medium risk", "střední riziko"),
    "D": Text("raised risk", "zvýšené riziko"),
    "E": Text("high risk", "vysoké riziko"),
}
GRADE_TONES = {"A": "good", "B": "good", "C": "watch", "D": "watch", "E": "bad"}

FULL, BALANCE_SHEET = "full", "balance_sheet"
VARIANT_NAMES = {
    FULL: Text("balance sheet and income statement", "rozvaha a výkaz zisku a ztráty"),
    BALANCE_SHEET: Text("balance sheet alone", "pouze rozvaha"),
}
INCOME_STATEMENT_RATIOS = ("net_margin", "debt_cover")
FEWEST_RATIOS = 3
LEAST_WEIGHT = 0.5


@dataclass(frozen=True, slots=True)
class Characteristic:
    """One ratio's bins. A value on an edge is in the bin above it; `weight` is its share of the variant's say."""

    indicator: str
    edges: tuple[float, ...]
    points: tuple[float, ...]
    weight: float

    def points_for(self, values: Floats) -> Floats:
        """An undefined ratio earns nothing either way, like that of an average company."""
        return np.where(np.isnan(values), 0.0, np.array(self.points)[np.searchsorted(self.edges, values, "right")])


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
        points = np.sum([each.points_for(evaluation.values(each.indicator)) for each in self.characteristics], axis=0)
        return np.where(self.can_score(evaluation), np.round(self.base + points, 1), np.nan)


def has_income_statement(evaluation: Evaluation) -> Flags:
    return np.array([evaluation.column(key).defined for key in INCOME_STATEMENT_RATIOS]).any(axis=0)  # type: ignore[no-any-return]


def total_scores(variants: tuple[Variant, ...], evaluation: Evaluation) -> Floats:
    """Each row is scored by the first variant that can."""
    scores = np.full(len(evaluation), np.nan)
    for variant in variants:
        scores = np.where(np.isnan(scores), variant.totals(evaluation), scores)
    return scores


def grades_of(scores: Floats, cuts: tuple[float, ...]) -> NDArray[np.str_]:
    """Empty where there is no score. A score on a cut takes the better grade."""
    return np.where(np.isnan(scores), "", np.array(GRADES)[np.searchsorted(cuts, scores, "left")])


@dataclass(frozen=True, slots=True)
class Scorecard:
    """More points mean more risk. `cuts` are the highest scores of grades A to D."""

    variants: tuple[Variant, ...]
    cuts: tuple[float, ...]
    evidence: Evidence

    def scores(self, evaluation: Evaluation) -> Floats:
        return total_scores(self.variants, evaluation)

    def grades(self, scores: Floats) -> NDArray[np.str_]:
        return grades_of(scores, self.cuts)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Scorecard":
        variants = tuple(
            Variant(variant["key"], variant["base"], tuple(map(_characteristic, variant["characteristics"])))
            for variant in data["variants"]
        )
        return cls(variants, tuple(data["cuts"]), Evidence.from_json(data["evidence"]))


def _characteristic(data: Mapping[str, Any]) -> Characteristic:
    return Characteristic(data["indicator"], tuple(data["edges"]), tuple(data["points"]), data["weight"])


@cache
def shipped_scorecard() -> Scorecard:
    return Scorecard.from_json(json.loads((files(__package__) / "shipped.json").read_text(encoding="utf-8")))
