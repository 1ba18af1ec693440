"""The headline risk of an application, with the grade that its analyst proposes."""

from dataclasses import dataclass

from analysis.lending import HeadlineRisk
from analysis.lending.records import require
from analysis.scoring.scorecard import GRADES


@dataclass(frozen=True)
class GradeProposal:
    grade: str
    reason: str

    def __post_init__(self) -> None:
        require(self.grade in tuple(GRADES), "grade", "Choose a grade from A to E.", "Vyberte stupeň A až E.")
        require(bool(self.reason.strip()), "reason", "Say why the grade should differ.", "Uveďte, proč má být jiný.")


@dataclass(frozen=True)
class AssessedRisk:
    """A decision freezes it. `headline` rests on the statistical grade unless the proposal was `accepted`.

    It is None for a decision that was made without looking for red flags.
    """

    headline: HeadlineRisk | None
    statistical_grade: str | None
    proposal: GradeProposal | None = None
    accepted: bool | None = None
