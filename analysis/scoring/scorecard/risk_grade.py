"""One company's grade in one period, with each ratio's contribution."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from analysis.indicators import Evaluation, Quantity, Result
from analysis.scoring.scorecard.card import GRADE_NAMES, GRADE_TONES, Characteristic, Scorecard, Variant
from analysis.text import Text, joined, number

MAIN_REASONS = 3
NOTABLE_POINTS = 1.0


@dataclass(frozen=True, slots=True)
class Contribution:
    indicator: Quantity
    result: Result
    points: float

    @property
    def words(self) -> Text:
        value = Text.same("–") if self.result.value is None else self.indicator.unit.show(self.result.value)
        return Text("{name} {value} ({points} points)", "{name} {value} ({points} bodu)").format(
            name=self.indicator.name, value=value, points=number(self.points, 1, signed=True)
        )


@dataclass(frozen=True, slots=True)
class RiskGrade:
    """`grade` and `score` are None where too little is known; `contributions` then show what is missing."""

    grade: str | None
    score: float | None
    variant: Variant
    contributions: tuple[Contribution, ...]
    tested_on: Text

    @property
    def tone(self) -> str:
        return GRADE_TONES.get(self.grade or "", "neutral")

    @property
    def unverified(self) -> bool:
        return any(each.result.unverified for each in self.contributions if each.result.value is not None)

    @property
    def weaknesses(self) -> list[Contribution]:
        """The main reasons why the risk is not lower."""
        heaviest = sorted(self.contributions, key=lambda each: -each.points)[:MAIN_REASONS]
        return [each for each in heaviest if self.grade and each.points >= NOTABLE_POINTS]

    @property
    def strengths(self) -> list[Contribution]:
        lightest = sorted(self.contributions, key=lambda each: each.points)[:MAIN_REASONS]
        return [each for each in lightest if self.grade and each.points <= -NOTABLE_POINTS]

    @property
    def summary(self) -> Text:
        known = sum(each.result.value is not None for each in self.contributions)
        counts = {"known": known, "all": len(self.contributions)}
        if self.grade is None:
            return Text(
                "Too little is known for a risk grade: only {known} of the {all} ratios can be computed.",
                "Pro rizikový stupeň je k dispozici málo údajů: lze spočítat jen {known} z {all} ukazatelů.",
            ).format(**counts)
        sentence = Text(
            "Risk grade {grade} ({name} on the filed ratios alone), from {known} of {all} ratios: {variant}.",
            "Rizikový stupeň {grade} ({name} jen podle vykázaných čísel), podle {known} z {all} ukazatelů: {variant}.",
        ).format(grade=self.grade, name=GRADE_NAMES[self.grade], variant=self.variant.name, **counts)
        caveat = Text("It rests on an unverified figure.", "Opírá se o neověřený údaj.")
        return joined([sentence, caveat], " ") if self.unverified else sentence

    def to_json(self) -> dict[str, Any]:
        """With words in the active language."""
        return {
            "grade": self.grade,
            "score": self.score,
            "variant": self.variant.key if self.grade else None,
            "summary": str(self.summary),
            "points": {each.indicator.key: each.points for each in self.contributions} if self.grade else {},
            "weaknesses": [str(each.words) for each in self.weaknesses],
            "strengths": [str(each.words) for each in self.strengths],
            "tested_on": str(self.tested_on),
        }


def risk_grade(scorecard: Scorecard, evaluation: Evaluation, row: int = -1) -> RiskGrade:
    able = (variant for variant in scorecard.variants if variant.can_score(evaluation)[row])
    variant = next(able, scorecard.variants[-1])
    scores = variant.totals(evaluation)
    return RiskGrade(
        str(scorecard.grades(scores)[row]) or None,
        None if np.isnan(scores[row]) else float(scores[row]),
        variant,
        tuple(_contribution(each, evaluation, row) for each in variant.characteristics),
        scorecard.evidence.words,
    )


def _contribution(characteristic: Characteristic, evaluation: Evaluation, row: int) -> Contribution:
    key = characteristic.indicator
    points = characteristic.points_for(characteristic.values(evaluation))[row]
    return Contribution(evaluation.quantities[key], evaluation.result(key, row), float(points))
