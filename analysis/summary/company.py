"""Everything that is concluded about one company, from everything that is known about it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from analysis.indicators import INDICATORS, Adjustment, Evaluation, adjusted, evaluate, frame_of
from analysis.peers.benchmark import Benchmark
from analysis.peers.comparison import Choice, Comparison, compare, match_periods
from analysis.peers.matching import Match
from analysis.peers.nace import Activity
from analysis.peers.shipped import shipped_benchmarks
from analysis.scoring import MODEL_QUANTITIES, CompanyModels, with_industry
from analysis.scoring.argenti import ArgentiScore, score_answers
from analysis.scoring.scorecard import RiskGrade, Scorecard, risk_grade, shipped_scorecard
from analysis.statements import CompanyStatements
from analysis.summary.figures import statements_json
from analysis.summary.narrative import Narrative, write_assessment


@dataclass(frozen=True)
class Basis:
    """All that an analysis rests on. The same basis always gives the same analysis."""

    statements: CompanyStatements
    activity: Activity | None = None
    employees: int | None = None
    inputs: Mapping[date, Mapping[str, Decimal]] = field(default_factory=dict)
    adjustments: tuple[Adjustment, ...] = ()
    scorecard: Scorecard = field(default_factory=shipped_scorecard)
    # The peers of each period, and the indicators that an analyst chose to grade.
    matches: tuple[Match | None, ...] = ()
    graded: tuple[str, ...] = ()
    # The answers to Argenti's questionnaire, by question.
    argenti: Mapping[str, bool] = field(default_factory=dict)

    def with_peers(self, benchmarks: Iterable[Benchmark], choice: Choice | None = None) -> "Basis":
        choice = choice or Choice()
        evaluation = evaluate(frame_of(self.statements, self.inputs))
        matches = match_periods(evaluation, self.activity, self.employees, benchmarks, choice)
        return replace(self, matches=matches, graded=choice.indicators)


class CompanyAnalysis:
    """Each part is computed when first asked for. A row is the position of a period, oldest first."""

    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self.statements = basis.statements
        self.activity = basis.activity
        self._matches = basis.matches or (None,) * len(self.statements.periods)

    @cached_property
    def evaluation(self) -> Evaluation:
        """With the analyst's adjustments."""
        return self._evaluate(self.basis.adjustments)

    @cached_property
    def as_filed(self) -> Evaluation:
        return self._evaluate(()) if self.basis.adjustments else self.evaluation

    @cached_property
    def models(self) -> CompanyModels:
        return CompanyModels(self.evaluation)

    @cached_property
    def argenti(self) -> ArgentiScore | None:
        return score_answers(self.basis.argenti) if self.basis.argenti else None

    @cached_property
    def peers(self) -> tuple[Comparison | None, ...]:
        return compare(self.evaluation, self._matches, self.basis.graded)

    @cached_property
    def risk(self) -> tuple[RiskGrade, ...]:
        return tuple(risk_grade(self.basis.scorecard, self.evaluation, row) for row in range(len(self.evaluation)))

    @cached_property
    def narrative(self) -> Narrative:
        return write_assessment(self.models)

    def to_json(self) -> dict[str, Any]:
        """With words in the active language."""
        described = statements_json(adjusted(self.statements, self.basis.adjustments), self.evaluation)
        for row, period in enumerate(described["periods"]):
            comparison = self.peers[row]
            period["indicators"] = {key: self.evaluation.result(key, row).to_json() for key in INDICATORS}
            period["models"] = self.models.to_json(row)
            period["risk"] = self.risk[row].to_json()
            period["peers"] = comparison and comparison.to_json()
        return {
            **described,
            "assessment": self.narrative.to_json(),
            "argenti": self.argenti and self.argenti.to_json(),
            "adjusted": bool(self.basis.adjustments),
        }

    def _evaluate(self, adjustments: Iterable[Adjustment]) -> Evaluation:
        frame = frame_of(self.statements, self.basis.inputs, adjustments)
        quartiles = [match.group.quartiles if match else {} for match in self._matches]
        return evaluate(with_industry(frame, self.activity and self.activity.digits, quartiles), also=MODEL_QUANTITIES)


def analyse(statements: CompanyStatements, activity: Activity | None = None) -> CompanyAnalysis:
    """With the benchmarks and the scorecard that ship with the program."""
    return CompanyAnalysis(Basis(statements, activity).with_peers(shipped_benchmarks()))
