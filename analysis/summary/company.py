"""Everything that is concluded about one company, from everything that is known about it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np

from analysis.indicators import (
    Adjustment,
    Columns,
    Convention,
    Evaluation,
    adjusted,
    adjustment_errors,
    evaluate,
    frame_of,
)
from analysis.indicators.bridges import Bridge, Overrule, bridges_of, overruled
from analysis.indicators.figures import every_period_evaluated, statements_json
from analysis.indicators.lender import OPERATING_EBITDA, TRAILING_EBITDA
from analysis.indicators.structure import cash_flow_sources
from analysis.notes import Fact, FactKey, latest_facts
from analysis.peers.benchmark import Benchmark
from analysis.peers.comparison import PeerComparison, PeerSelection, compare, match_periods
from analysis.peers.matching import PeerMatch
from analysis.peers.nace import Activity
from analysis.peers.shipped import shipped_benchmarks
from analysis.scoring import MODEL_QUANTITIES, CompanyModels, with_industry
from analysis.scoring.argenti import ArgentiScore, score_answers
from analysis.scoring.scorecard import RiskGrade, Scorecard, risk_grades, shipped_scorecard
from analysis.statements import CATALOGUE, CompanyStatements, PeriodFigures
from analysis.statements.trailing import trailing_year
from analysis.stored import Json
from analysis.summary.indicators import indicators_json, pyramids_json, structure_json, value_json
from analysis.summary.narrative import Narrative, write_assessment
from analysis.summary.red_flags import RedFlag, red_flags_of
from analysis.text import Text

ONLY_CLOSED_YEARS = Text(
    "Only the company's own closed years are scored.", "Hodnotí se jen vlastní uzavřená účetní období společnosti."
)


def _doubtful_is_unverified(basis: Json) -> Json:
    for period in basis["statements"]["periods"]:
        if "doubtful" in period:
            period["unverified"] = period.pop("doubtful")
    return basis


@dataclass(frozen=True)
class Basis:
    """All the inputs of an analysis. The same basis always gives the same analysis."""

    statements: CompanyStatements
    activity: Activity | None = None
    employees: int | None = None
    inputs: Mapping[date, Mapping[str, Decimal]] = field(default_factory=dict)
    adjustments: tuple[Adjustment, ...] = ()
    scorecard: Scorecard = field(default_factory=shipped_scorecard)
    # The peers of each period, and the indicators that an analyst chose to grade.
    matches: tuple[PeerMatch | None, ...] = ()
    graded: tuple[str, ...] = ()
    # The answers to Argenti's questionnaire, by question.
    argenti: Mapping[str, bool] = field(default_factory=dict)
    # What the notes and the auditors state, of all periods, without what an analyst has dismissed.
    facts: tuple[Fact, ...] = ()
    # The steps to the lender's figures that an analyst has set by hand.
    overrules: tuple[Overrule, ...] = ()

    UPGRADES = (_doubtful_is_unverified,)

    def with_peers(self, benchmarks: Iterable[Benchmark], choice: PeerSelection | None = None) -> "Basis":
        choice = choice or PeerSelection()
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
        self._by_author: dict[tuple[Convention, bool], Evaluation] = {}

    @cached_property
    def evaluation(self) -> Evaluation:
        """With the analyst's adjustments."""
        return self._evaluate(self.basis.adjustments)

    @cached_property
    def as_filed(self) -> Evaluation:
        return self._evaluate(()) if self.basis.adjustments else self.evaluation

    def measured(self, definitions: Convention | None, *, as_filed: bool = False) -> Evaluation:
        """By an author's definitions, if any are given. It is for showing; no conclusion rests on it."""
        standard = self.as_filed if as_filed else self.evaluation
        if definitions is None:
            return standard
        if (definitions, as_filed) not in self._by_author:
            self._by_author[definitions, as_filed] = evaluate(standard.frame, definitions, also=MODEL_QUANTITIES)
        return self._by_author[definitions, as_filed]

    @cached_property
    def models(self) -> CompanyModels:
        return CompanyModels(self.evaluation)

    @cached_property
    def argenti(self) -> ArgentiScore | None:
        return score_answers(self.basis.argenti) if self.basis.argenti else None

    @cached_property
    def peers(self) -> tuple[PeerComparison | None, ...]:
        return compare(self.evaluation, self._matches, self.basis.graded)

    @cached_property
    def risk(self) -> tuple[RiskGrade, ...]:
        return risk_grades(self.basis.scorecard, self.evaluation)

    @cached_property
    def narrative(self) -> Narrative:
        return write_assessment(self.models, self.red_flags, self.risk[-1])

    @cached_property
    def red_flags(self) -> tuple[RedFlag, ...]:
        """Of the latest period."""
        return self.red_flags_at(-1)

    def red_flags_at(self, row: int) -> tuple[RedFlag, ...]:
        return red_flags_of(self.models, self.stated(row), row)

    def stated(self, row: int = -1) -> Mapping[FactKey, Fact]:
        """What the notes and the auditor say, as it stood for that period. The latest takes later reports too."""
        periods = self.statements.periods
        return latest_facts(self.basis.facts, None if periods[row] is periods[-1] else periods[row].end)

    def bridges(self, row: int = -1) -> tuple[Bridge, ...]:
        return bridges_of(self.evaluation, self.basis.overrules, row)

    @cached_property
    def applied_adjustments(self) -> tuple[Adjustment, ...]:
        """Without those that no longer fit the statements."""
        problems = adjustment_errors(self.statements, self.basis.adjustments)
        return tuple(each for each, problem in zip(self.basis.adjustments, problems, strict=True) if not problem)

    @property
    def last_two(self) -> tuple[int, int] | None:
        count = len(self.statements.periods)
        return (count - 2, count - 1) if count > 1 else None

    def to_json(self, between: tuple[int, int] | None = None) -> dict[str, Any]:
        """With words in the active language. The pyramids lie `between` two rows, by default the last two."""
        statements = adjusted(self.statements, self.basis.adjustments)
        evaluated = every_period_evaluated(statements, self.evaluation)
        described, closed = statements_json(statements, evaluated), self._closed_years_json()
        for period, (_, evaluation, row) in zip(described["periods"], evaluated, strict=True):
            is_closed = evaluation is self.evaluation
            period |= closed[row] if is_closed else _unscored() | {"indicators": indicators_json(evaluation, row)}
        rows = between or self.last_two
        return {
            **described,
            "pyramids": rows and pyramids_json(self.evaluation, *rows),
            "assessment": self.narrative.to_json() if closed else None,
            "red_flags": [flag.to_json() for flag in self.red_flags] if closed else [],
            "argenti": self.argenti and self.argenti.to_json(),
            "adjusted": bool(self.applied_adjustments),
            "adjustments": [each.to_json() for each in self.applied_adjustments],
        }

    def _closed_years_json(self) -> list[dict[str, Any]]:
        if not self.statements.periods:
            return []
        structure, value = structure_json(self.evaluation), value_json(self.evaluation)
        sources = cash_flow_sources(self.evaluation)
        return [
            {
                "indicators": indicators_json(self.evaluation, row),
                **({"indicators_as_filed": indicators_json(self.as_filed, row)} if self.applied_adjustments else {}),
                "structure": structure[row],
                "value": value[row],
                "cash_flow_source": sources[row],
                "bridges": {bridge.figure.key: bridge.to_json() for bridge in self.bridges(row)},
                "models": self.models.to_json(row),
                "risk": self.risk[row].to_json(),
                "peers": comparison and comparison.to_json(),
            }
            for row, comparison in enumerate(self.peers)
        ]

    def _evaluate(self, adjustments: Iterable[Adjustment]) -> Evaluation:
        frame = self._with_interim(frame_of(self.statements, self.basis.inputs, adjustments))
        frame = overruled(frame, self.basis.overrules)
        quartiles = [match.group.quartiles if match else {} for match in self._matches]
        nace = self.activity.digits if self.activity else None
        return evaluate(with_industry(frame, nace, quartiles), also=MODEL_QUANTITIES)

    def _with_interim(self, frame: Columns) -> Columns:
        """The last closed period learns what the twelve months to a later interim earned."""
        trailing = trailing_year(self.statements)
        if trailing is None or trailing.period is None or not self.statements.periods:
            return frame
        if trailing.period.currency != self.statements.periods[-1].currency:
            return frame
        earned = evaluate(frame_of(CompanyStatements((trailing.period,)))).values(OPERATING_EBITDA)
        return frame | {TRAILING_EBITDA.key: np.append(np.full(len(self.statements.periods) - 1, np.nan), earned)}


def _unscored() -> dict[str, Any]:
    """The keys of a closed year's results, for a period that gets none: those of a year without figures."""
    blank = PeriodFigures(date(2000, 12, 31), dict.fromkeys(CATALOGUE))
    described = CompanyAnalysis(Basis(CompanyStatements((blank,))))._closed_years_json()[0]
    for result in (*described["models"].values(), described["risk"]):
        result["reason"] = str(ONLY_CLOSED_YEARS)
    return described


def analyse(
    statements: CompanyStatements,
    activity: Activity | None = None,
    inputs: Mapping[date, Mapping[str, Decimal]] | None = None,
    adjustments: tuple[Adjustment, ...] = (),
    facts: tuple[Fact, ...] = (),
) -> CompanyAnalysis:
    """With the benchmarks and the scorecard that ship with the program."""
    basis = Basis(statements, activity, inputs=inputs or {}, adjustments=adjustments, facts=facts)
    return CompanyAnalysis(basis.with_peers(shipped_benchmarks()))
