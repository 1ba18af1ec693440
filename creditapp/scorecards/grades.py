"""The rows of a scorecard's table of grades."""

from dataclasses import dataclass

from analysis.scoring.scorecard import GRADE_NAMES, GRADE_TONES, Scorecard
from analysis.scoring.scorecard.evidence import GradeOutcome
from analysis.text import Text


@dataclass(frozen=True)
class GradeRow:
    outcome: GradeOutcome
    name: Text
    tone: str
    points: Text


def grade_rows(scorecard: Scorecard, outcomes: tuple[GradeOutcome, ...] = ()) -> list[GradeRow]:
    """By default with the outcomes of the scorecard's own test."""
    return [
        GradeRow(each, GRADE_NAMES[each.grade], GRADE_TONES[each.grade], scorecard.grade_ranges[each.grade])
        for each in outcomes or scorecard.evidence.outcomes
    ]
