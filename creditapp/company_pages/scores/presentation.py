"""How scores, their zones and their scales are shown, alike on pages and in the verdict."""

import math
from dataclasses import dataclass
from itertools import zip_longest

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from analysis.indicators import Unit
from analysis.scoring import Model, Score
from analysis.scoring.scale import Distance, ScoreBand, ScoreScale
from analysis.summary import CompanyAnalysis
from analysis.text import Text, number
from creditapp.ui.charts import Chart, Series, Zone
from creditapp.ui.figures import period_label

_MOST_DECIMALS = 5


@dataclass(frozen=True)
class ModelRow:
    """A line of the grid. Its last score is that of the latest period."""

    model: Model
    scores: tuple[Score, ...]
    unconfirmed: Text | None

    @property
    def latest(self) -> Score:
        return self.scores[-1]

    @property
    def is_scored(self) -> bool:
        return any(score.band for score in self.scores)

    @property
    def distances(self) -> list[str]:
        return distances(self.latest)


def model_row(analysis: CompanyAnalysis, model: Model, first_row: int = 0) -> ModelRow:
    return ModelRow(model, analysis.models[model.key][first_row:], analysis.models.unconfirmed(model.key))


def score_chart(analysis: CompanyAnalysis, model: Model) -> Chart:
    """The score of every period, against the model's zones."""
    better = _("higher is better") if model.scale.higher_is_better else _("lower is better")
    unit = model.unit.label if model.unit is Unit.POINTS else _("score")
    return Chart(
        model.name,
        f"{unit}, {better}",
        [period_label(period) for period in analysis.statements.periods],
        [Series(model.name, [score.result.value for score in analysis.models[model.key]])],
        [
            Zone(
                band.label,
                band.zone.tone,
                band.lower if math.isfinite(band.lower) else None,
                above.lower if above else None,
            )
            for band, above in _with_next(model.scale.by_zone)
        ],
        decimals=model.unit.decimals,
    )


def distances(score: Score) -> list[str]:
    """To the worse zone first, as that is the one a creditor watches."""
    return [_distance(each, score.model.unit) for each in (score.to_worse, score.to_better) if each]


def _distance(distance: Distance, unit: Unit) -> str:
    if distance.gap < 1e-9:
        return _("on the edge of “%(zone)s”") % {"zone": distance.label}
    # A score that prints as the limit itself must still show that it is short of it.
    gap = exact(distance.gap) if distance.gap < 0.005 else unit.show(distance.gap)
    return _("%(gap)s to “%(zone)s” at %(limit)s") % {
        "gap": gap,
        "zone": distance.label,
        "limit": exact(distance.limit),
    }


def classes(scale: ScoreScale) -> list[tuple[ScoreBand, str]]:
    """Each class with its range of scores, best first."""
    ranges = [(band, _range(band, above)) for band, above in _with_next(scale)]
    return ranges[::-1] if scale.higher_is_better else ranges


def _with_next(scale: ScoreScale) -> list[tuple[ScoreBand, ScoreBand | None]]:
    return list(zip_longest(scale.bands, scale.bands[1:]))


def _range(band: ScoreBand, above: ScoreBand | None) -> str:
    ends = []
    if math.isfinite(band.lower):
        start = pgettext("range", "from %(n)s") if band.includes_lower else pgettext("range", "above %(n)s")
        ends.append(start % {"n": exact(band.lower)})
    if above:
        end = pgettext("range", "below %(n)s") if above.includes_lower else pgettext("range", "up to %(n)s")
        ends.append(end % {"n": exact(above.lower)})
    return ", ".join(ends)


def exact(value: float) -> Text:
    """A weight or a limit, with the decimals that it has and no more."""
    return number(value, len(f"{value:.{_MOST_DECIMALS}f}".rstrip("0").partition(".")[2]))
