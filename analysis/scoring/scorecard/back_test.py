"""How the scorecard and every classic model would have done on companies whose outcome is known."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from analysis.scoring.catalogue import MODELS
from analysis.scoring.model import Family
from analysis.scoring.scorecard.card import BALANCE_SHEET, Scorecard
from analysis.scoring.scorecard.discrimination import Auc, Floats, auc, auc_gain, roc_curve
from analysis.scoring.scorecard.evidence import GradeOutcome
from analysis.scoring.scorecard.fitting import TOO_FEW_TO_TEST, LabelledSample, grade_outcomes
from analysis.text import RefusedInput, Text, joined

CURRENT, CANDIDATE = "scorecard", "candidate"
_NAMES = {
    CURRENT: Text("Scorecard in use", "Používaná skórovací karta"),
    CANDIDATE: Text("New scorecard", "Nová skórovací karta"),
    BALANCE_SHEET: Text("Scorecard in use, balance sheet alone", "Používaná skórovací karta, pouze rozvaha"),
}
_GAINS = {
    "good": Text(
        "The new scorecard ranks these companies better than the one in use: the AUC differs by {gain}.",
        "Nová skórovací karta řadí tyto podniky lépe než používaná: AUC se liší o {gain}.",
    ),
    "bad": Text(
        "The new scorecard ranks these companies worse than the one in use: the AUC differs by {gain}.",
        "Nová skórovací karta řadí tyto podniky hůře než používaná: AUC se liší o {gain}.",
    ),
    "neutral": Text(
        "The test cannot tell the new scorecard from the one in use: the AUC differs by {gain}.",
        "Test novou skórovací kartu od používané neodliší: AUC se liší o {gain}.",
    ),
}
_BEST_MODEL = Text("The best classic model is {name}: {auc}.", "Nejlepším klasickým modelem je {name}: {auc}.")
_NO_SCORES = Text(
    "The table has too few of the figures that the scorecard needs; only classic models could be tested.",
    "Tabulka má příliš málo údajů, které skórovací karta potřebuje; otestovat šlo jen klasické modely.",
)


@dataclass(frozen=True, slots=True)
class Performance:
    """A score is tested on the rows that it can be computed for, which `auc.rows` counts."""

    key: str
    name: Text
    auc: Auc
    roc: tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class BackTest:
    """`performances` run from the best to the worst. `outcomes` are keyed CURRENT and CANDIDATE, and `gain` is the
    latter's AUC less the former's."""

    rows: int
    failed: int
    performances: tuple[Performance, ...]
    outcomes: Mapping[str, tuple[GradeOutcome, ...]]
    gain: Auc | None = None

    def of(self, key: str) -> Performance | None:
        return next((performance for performance in self.performances if performance.key == key), None)

    @property
    def best_model(self) -> Performance | None:
        """The best classic model among those that score at least half of the rows."""
        models = (each for each in self.performances if each.key in MODELS and 2 * each.auc.rows >= self.rows)
        return next(models, None)

    @property
    def tone(self) -> str:
        """Of the new scorecard against the one in use."""
        if self.gain is None or self.gain.low <= 0 <= self.gain.high:
            return "neutral"
        return "good" if self.gain.low > 0 else "bad"

    @property
    def summary(self) -> Text:
        if self.gain:
            return _GAINS[self.tone].format(gain=self.gain.shown(3, signed=True))
        card = self.of(CANDIDATE) or self.of(CURRENT)
        if card is None:
            return _NO_SCORES
        own = Text.same("{name}: AUC {auc}.").format(name=card.name, auc=card.auc.words)
        if best := self.best_model:
            return joined([own, _BEST_MODEL.format(name=best.name, auc=best.auc.words)], " ")
        return own


def back_test(sample: LabelledSample, current: Scorecard, candidate: Scorecard | None = None) -> BackTest:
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
        auc_gain(candidate.scores(sample.evaluation), current.scores(sample.evaluation), sample.failed)
        if candidate
        else None,
    )


def _risks(sample: LabelledSample, cards: Mapping[str, Scorecard]) -> Iterator[tuple[str, Text, Floats]]:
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
