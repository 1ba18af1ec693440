"""What a model's page says of one score: its terms, and what would have to be supplied to compute it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from analysis.indicators import INPUTS
from analysis.scoring import CompanyModels, Model, Score, ScoreZone
from analysis.scoring.methods import Term
from analysis.scoring.results import TermScore
from analysis.text import Text
from creditapp.company_pages.scores.presentation import exact


@dataclass(frozen=True)
class TermRow:
    scored: TermScore
    weight: Text | None
    change: Text | None  # of its contribution, since the period before

    @property
    def most(self) -> Text:
        return exact(self.scored.term.most or 0)


def term_rows(models: CompanyModels, score: Score) -> list[TermRow]:
    earlier = models.evaluation.previous_row(score.row)
    rows = []
    for scored in models.terms(score.model.key, score.row):
        term, now = scored.term, scored.contribution.value
        weight = (
            term.weight
            if isinstance(term.weight, int | float | None)
            else models.evaluation.result(term.weight, score.row).value
        )
        before = None if earlier is None else models.evaluation.result(term.contribution, earlier).value
        change = None if now is None or before is None else term.contribution.unit.show(now - before, signed=True)
        rows.append(TermRow(scored, None if weight is None else exact(float(weight)), change))
    return rows


def remedy(score: Score) -> tuple[str, str] | None:
    """The route and the name of the page on which what the score lacks can be supplied."""
    missing = (score.result.reason and score.result.reason.missing) or ""
    if any(given.key == missing for given in INPUTS):
        return "company_pages:inputs", _("Enter it")
    if missing == "nace":
        return "companies:edit", _("Name the activity")
    if missing.startswith("industry_"):
        return "company_pages:industry", _("Choose a benchmark built from companies")
    return None


def shares_by_period(models: CompanyModels, model: Model) -> list[tuple[Term, list[float | None]]]:
    """Nothing unless two periods have a score."""
    scores = models[model.key]
    if sum(score.band is not None for score in scores) < 2:
        return []
    periods = [models.terms(model.key, score.row) for score in scores]
    return [(term, [terms[index].share for terms in periods]) for index, term in enumerate(model.terms)]


def zone_counts(models: CompanyModels, among: Iterable[Model]) -> list[tuple[ScoreZone, list[int]]]:
    """How many models are in each zone in each period, and last in all periods together (Homolková 2020)."""
    found = Counter((score.zone, score.row) for model in among for score in models[model.key])
    by_zone = {zone: [found[zone, row] for row in range(len(models.evaluation))] for zone in ScoreZone}
    return [(zone, [*counts, sum(counts)]) for zone, counts in by_zone.items()]
