"""Transactions booked into one period by double entry, and the company scored again."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from analysis.indicators import INDICATORS, Quantity, Result, adjusted, line, terms
from analysis.lending.transactions import WhatIf, booked
from analysis.scoring import MODELS, Score
from analysis.scoring.scorecard import RiskGrade
from analysis.summary import CompanyAnalysis
from analysis.text import RefusedInput, Text, number

_AMOUNTS = (
    *(terms.FIXED_ASSETS, terms.CURRENT_ASSETS, terms.INVENTORIES, terms.RECEIVABLES, terms.CASH, terms.TOTAL_ASSETS),
    *(terms.EQUITY, terms.LIABILITIES, terms.LONG_TERM_LIABILITIES, terms.SHORT_TERM_LIABILITIES),
    *(line("total_equity_and_liabilities"), terms.FINANCIAL_DEBT, terms.INTEREST_EXPENSE, terms.NET_PROFIT),
)
_RATIOS = ("equity_ratio", "debt_ratio", "current_ratio", "quick_ratio", "roa", "interest_cover", "net_debt_to_ebitda")


@dataclass(frozen=True, slots=True)
class FigureChange:
    quantity: Quantity
    before: Result
    after: Result


@dataclass(frozen=True, slots=True)
class ScoreChange:
    before: Score
    after: Score
    leading: bool

    @property
    def zones_gained(self) -> int:
        """Negative where the zone worsens; zero where it stays or either score is missing."""
        before, after = self.before.zone, self.after.zone
        return before.risk - after.risk if before and after else 0


@dataclass(frozen=True, slots=True)
class WhatIfResult:
    """`amounts` are in thousands of `currency`. `scores` hold every model that can be computed, leading ones first."""

    period_end: date
    currency: str
    amounts: tuple[FigureChange, ...]
    ratios: tuple[FigureChange, ...]
    scores: tuple[ScoreChange, ...]
    risk_before: RiskGrade
    risk_after: RiskGrade
    notes: tuple[Text, ...]

    @property
    def summary(self) -> Text:
        before, after = self.risk_before.grade, self.risk_after.grade
        grade = _NO_GRADE if not (before and after) else _GRADE_STAYS if before == after else _GRADE_MOVES
        return _SUMMARY.format(
            grade=grade.format(before=before, after=after),
            better=number(sum(score.zones_gained > 0 for score in self.scores)),
            worse=number(sum(score.zones_gained < 0 for score in self.scores)),
            all=number(len(self.scores)),
        )


def what_if(
    analysis: CompanyAnalysis, changes: WhatIf, *, on: date = date.max, exchange_rate: Decimal | None = None
) -> WhatIfResult:
    """In the last period that ended by `on`. Refuses, by field, what the company does not have."""
    statements = adjusted(analysis.statements, analysis.basis.adjustments)
    row = sum(period.end <= on for period in statements.periods) - 1
    if row < 0:
        raise RefusedInput(_NO_PERIOD)
    periods = list(statements.periods)
    entered_rate = analysis.basis.inputs.get(periods[row].end, {}).get("exchange_rate")
    periods[row], notes = booked(periods[row], changes, exchange_rate or entered_rate)
    basis = replace(analysis.basis, statements=replace(statements, periods=tuple(periods)), adjustments=())
    after = CompanyAnalysis(basis)

    def change(quantity: Quantity) -> FigureChange:
        return FigureChange(quantity, analysis.evaluation.result(quantity, row), after.evaluation.result(quantity, row))

    scores = [
        ScoreChange(analysis.models[key][row], after.models[key][row], model in analysis.models.leading)
        for key, model in MODELS.items()
    ]
    scored = [score for score in scores if score.before.band or score.after.band]
    return WhatIfResult(
        period_end=periods[row].end,
        currency=periods[row].currency,
        amounts=tuple(one for one in map(change, _AMOUNTS) if one.before.value is not None),
        ratios=tuple(change(INDICATORS[key]) for key in _RATIOS),
        scores=tuple(sorted(scored, key=lambda score: not score.leading)),
        risk_before=analysis.risk[row],
        risk_after=after.risk[row],
        notes=notes,
    )


_NO_PERIOD = Text(
    "There are no statements for a period that ended by that date.",
    "Nejsou k dispozici výkazy za období, které do tohoto dne skončilo.",
)
_SUMMARY = Text(
    "{grade} Models in a better zone: {better}; in a worse zone: {worse}; scored: {all}.",
    "{grade} Modely v lepším pásmu: {better}; v horším pásmu: {worse}; celkem spočteno: {all}.",
)
_NO_GRADE = Text("Too little is known for a risk grade.", "Pro rizikový stupeň je k dispozici málo údajů.")
_GRADE_STAYS = Text("The risk grade stays {before}.", "Rizikový stupeň zůstává {before}.")
_GRADE_MOVES = Text("The risk grade moves from {before} to {after}.", "Rizikový stupeň se mění z {before} na {after}.")
