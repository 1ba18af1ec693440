"""One company's grade in one period, with each ratio's contribution."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from analysis.indicators import Evaluation, Quantity, Result
from analysis.scoring.scorecard.card import GRADE_NAMES, GRADE_TONES, Scorecard, Variant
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


def risk_grades(scorecard: Scorecard, evaluation: Evaluation) -> tuple[RiskGrade, ...]:
    """For each row, by the first variant that can score it."""
    grades: dict[int, RiskGrade] = {}
    for variant in scorecard.variants:
        if len(grades) < len(evaluation):
            is_last = variant is scorecard.variants[-1]
            by_row = enumerate(_by_variant(scorecard, variant, evaluation))
            grades = {row: grade for row, grade in by_row if grade.score is not None or is_last} | grades
    return tuple(grades[row] for row in range(len(evaluation)))


def _by_variant(scorecard: Scorecard, variant: Variant, evaluation: Evaluation) -> Iterator[RiskGrade]:
    scores, tested_on = variant.totals(evaluation), scorecard.evidence.words
    points = [(each.indicator, each.points_for(each.values(evaluation)).tolist()) for each in variant.characteristics]
    for row, (score, grade) in enumerate(zip(scores.tolist(), scorecard.grades(scores).tolist(), strict=True)):
        parts = (Contribution(evaluation.quantities[key], evaluation.result(key, row), of[row]) for key, of in points)
        yield RiskGrade(grade or None, score if grade else None, variant, tuple(parts), tested_on)
