"""Scores and zones: on whole columns for a portfolio, and period by period for one company."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from analysis.indicators import Evaluation, Result
from analysis.scoring.catalogue import MODELS
from analysis.scoring.methods import Term
from analysis.scoring.model import Model
from analysis.scoring.scale import UNSCORED, Distance, ScoreBand, ScoreZone
from analysis.scoring.sectors import Sector, sector_of
from analysis.text import Text

# A move smaller than this share of the score, or of the nearest limit, is not worth calling a trend.
STEADY_WITHIN = 0.05


def _positions(evaluation: Evaluation, model: Model) -> NDArray[np.int64]:
    positions = model.scale.positions(evaluation.values(model.score))
    if model.best_class is None:
        return positions
    return np.minimum(positions, np.nan_to_num(evaluation.values(model.best_class), nan=UNSCORED).astype(np.int64))


def zones(evaluation: Evaluation, model: Model) -> NDArray[np.object_]:
    """The Zone of every row; None where there is no score."""
    by_position = np.array([*(band.zone for band in model.scale.bands), None], dtype=object)
    return by_position[_positions(evaluation, model)]


class Trend(Enum):
    BETTER = Text("Better", "Zlepšení")
    STEADY = Text("Steady", "Téměř beze změny")
    WORSE = Text("Worse", "Zhoršení")


@dataclass(frozen=True, slots=True)
class TermScore:
    term: Term
    ratio: Result
    contribution: Result
    share: float | None  # its absolute contribution over that of all terms


@dataclass(frozen=True, slots=True)
class Score:
    """One model in one period. `change` and `trend` compare it with the period before."""

    model: Model
    row: int
    result: Result
    band: ScoreBand | None = None
    held_back: bool = False  # a side condition keeps it below the class of its score
    to_better: Distance | None = None
    to_worse: Distance | None = None
    change: float | None = None
    trend: Trend | None = None

    @property
    def zone(self) -> ScoreZone | None:
        return self.band.zone if self.band else None

    def to_json(self) -> dict[str, object]:
        details = self.result.to_json()
        described = {"score": details.pop("value"), "zone": self.zone and self.zone.value}
        return {**described, "class": self.band and str(self.band.label), **details}


class CompanyModels(Mapping[str, tuple[Score, ...]]):
    """One company's scores by model key, a Score for each period. A model is computed when first asked for."""

    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self.nace = next((code for code in evaluation.cells("nace") if isinstance(code, str)), "")
        self._scores: dict[str, tuple[Score, ...]] = {}

    def __getitem__(self, key: str) -> tuple[Score, ...]:
        if key not in self._scores:
            self._scores[key] = _scores(self.evaluation, MODELS[key])
        return self._scores[key]

    def __iter__(self) -> Iterator[str]:
        return iter(MODELS)

    def __len__(self) -> int:
        return len(MODELS)

    @property
    def sector(self) -> Sector:
        return sector_of(self.nace)

    @cached_property
    def leading(self) -> tuple[Model, ...]:
        """The few models that suit the company's sector and have evidence behind them."""
        return tuple(model for model in MODELS.values() if self.sector in model.leads_in)

    def unconfirmed(self, key: str) -> Text | None:
        """What no source confirms in the model, as it applies to this company."""
        model = MODELS[key]
        return None if self.sector in model.confirmed_in else model.unconfirmed

    def leading_scores(self, row: int = -1) -> tuple[Score, ...]:
        """Of the leading models, those that could be computed."""
        return tuple(score for model in self.leading if (score := self[model.key][row]).band)

    def terms(self, key: str, row: int = -1) -> tuple[TermScore, ...]:
        terms, result = MODELS[key].terms, self.evaluation.result
        contributions = [result(term.contribution, row) for term in terms]
        is_scored = self[key][row].band is not None
        whole = sum(abs(contribution.value or 0) for contribution in contributions) if is_scored else 0
        return tuple(
            TermScore(
                term,
                result(term.ratio, row),
                part,
                abs(part.value) / whole if whole and part.value is not None else None,
            )
            for term, part in zip(terms, contributions, strict=True)
        )

    def to_json(self, row: int) -> dict[str, dict[str, object]]:
        leading = self.leading
        return {
            key: self[key][row].to_json() | {"leading": model in leading, "unconfirmed": bool(self.unconfirmed(key))}
            for key, model in MODELS.items()
        }


def _scores(evaluation: Evaluation, model: Model) -> tuple[Score, ...]:
    results, bands = evaluation.results(model.score), model.scale.bands
    if all(result.value is None for result in results):
        return tuple(Score(model, row, result) for row, result in enumerate(results))
    by_score = model.scale.positions(evaluation.values(model.score)).tolist()
    positions = by_score if model.best_class is None else _positions(evaluation, model).tolist()
    scores = []
    for row, result in enumerate(results):
        if result.value is None:
            scores.append(Score(model, row, result))
            continue
        band, held_back = bands[positions[row]], positions[row] != by_score[row]
        better, worse = model.scale.distances(result.value, band)
        earlier, change, trend = evaluation.previous_row(row), None, None
        if earlier is not None and (before := results[earlier].value) is not None:
            same_zone = bands[by_score[row]].zone is bands[by_score[earlier]].zone
            change, trend = result.value - before, _trend(model, result.value, before, same_zone=same_zone)
        scores.append(Score(model, row, result, band, held_back, None if held_back else better, worse, change, trend))
    return tuple(scores)


def _trend(model: Model, now: float, before: float, *, same_zone: bool) -> Trend:
    yardstick = max(abs(before), min(abs(band.lower) for band in model.scale.bands))
    if same_zone and abs(now - before) <= STEADY_WITHIN * yardstick:
        return Trend.STEADY
    return Trend.BETTER if (now > before) == model.scale.higher_is_better else Trend.WORSE
