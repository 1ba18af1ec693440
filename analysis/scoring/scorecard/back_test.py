"""How the scorecard and every classic model would have done on companies whose fate is known."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from analysis.scoring.catalogue import MODELS
from analysis.scoring.model import Family
from analysis.scoring.scorecard.card import BALANCE_SHEET, Scorecard
from analysis.scoring.scorecard.discrimination import Auc, Floats, auc, roc_curve
from analysis.scoring.scorecard.evidence import GradeOutcome
from analysis.scoring.scorecard.fitting import TOO_FEW_TO_TEST, Sample, grade_outcomes
from analysis.text import RefusedInput, Text

CURRENT, CANDIDATE = "scorecard", "candidate"
_NAMES = {
    CURRENT: Text("Scorecard in use", "Používaná skórovací karta"),
    CANDIDATE: Text("New scorecard", "Nová skórovací karta"),
    BALANCE_SHEET: Text("Scorecard in use, balance sheet alone", "Používaná skórovací karta, pouze rozvaha"),
}


@dataclass(frozen=True, slots=True)
class Performance:
    """A score is tested on the rows that it can be computed for, which `auc.rows` counts."""

    key: str
    name: Text
    auc: Auc
    roc: tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class BackTest:
    """`performances` run from the best to the worst; `outcomes` are keyed CURRENT and CANDIDATE."""

    rows: int
    failed: int
    performances: tuple[Performance, ...]
    outcomes: Mapping[str, tuple[GradeOutcome, ...]]

    def of(self, key: str) -> Performance | None:
        return next((performance for performance in self.performances if performance.key == key), None)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "BackTest":
        performances = tuple(
            Performance(each["key"], Text.from_json(each["name"]), Auc(**each["auc"]), tuple(map(tuple, each["roc"])))
            for each in data["performances"]
        )
        outcomes = {key: tuple(GradeOutcome(**each) for each in listed) for key, listed in data["outcomes"].items()}
        return cls(data["rows"], data["failed"], performances, outcomes)


def back_test(sample: Sample, current: Scorecard, candidate: Scorecard | None = None) -> BackTest:
    cards = {CURRENT: current, **({CANDIDATE: candidate} if candidate else {})}
    performances = [
        Performance(key, name, area, roc_curve(risk, sample.failed))
        for key, name, risk in _risks(sample, cards)
        if (area := auc(risk, sample.failed))
    ]
    if not performances:
        raise RefusedInput(TOO_FEW_TO_TEST)
    return BackTest(
        len(sample.failed),
        int(sample.failed.sum()),
        tuple(sorted(performances, key=lambda performance: -performance.auc.value)),
        {key: grade_outcomes(card.scores(sample.evaluation), card.cuts, sample.failed) for key, card in cards.items()},
    )


def _risks(sample: Sample, cards: Mapping[str, Scorecard]) -> Iterator[tuple[str, Text, Floats]]:
    """Each score turned so that higher is riskier."""
    evaluation = sample.evaluation
    for key, card in cards.items():
        yield key, _NAMES[key], card.scores(evaluation)
    for variant in cards[CURRENT].variants:
        if variant.key == BALANCE_SHEET:
            yield variant.key, _NAMES[variant.key], variant.totals(evaluation)
    for model in MODELS.values():
        # A test for manipulated accounts makes no claim about failure.
        if model.family is not Family.ACCOUNTS:
            yield model.key, model.name, evaluation.values(model.score) * (-1 if model.scale.higher_is_better else 1)
