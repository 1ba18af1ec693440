"""Runs the rules on the latest period and puts what they find in order of weight."""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.scoring import MODELS, CompanyModels
from analysis.scoring.scorecard import RiskGrade
from analysis.summary.latest import LatestFigures
from analysis.summary.narrative import capital, debt, earnings, flags, liquidity, operations
from analysis.summary.narrative.conclusion import Conclusion, Tone, beside_grade, conclusion_from, opening_remarks
from analysis.summary.narrative.limits import limits, requests
from analysis.summary.narrative.observations import Observation, Remark
from analysis.summary.red_flags import RedFlag, are_grave, red_flags_of
from analysis.text import Text, joined

RULES = (capital.observe, earnings.observe, debt.observe, liquidity.observe, operations.observe)
MOST_REMARKS = 6

_USUAL_TERMS = Text(
    "A covenant on the equity ratio, now {share}, will keep the cushion in place; other conditions depend on the loan.",
    "Dosavadní rezervu udrží kovenant na podíl vlastního kapitálu, který nyní činí {share}; další podmínky závisí "
    "na úvěru.",
)
_KEEP_WATCH = Text(
    "Ask for interim statements, and agree a floor under the equity ratio, now {share}.",
    "Vyžádejte si průběžné výkazy a sjednejte minimální podíl vlastního kapitálu, který nyní činí {share}.",
)


@dataclass(frozen=True, slots=True)
class Narrative:
    tone: Tone
    conclusion: tuple[Remark, ...]
    strengths: tuple[Remark, ...]
    weaknesses: tuple[Remark, ...]
    recommendations: tuple[Remark, ...]
    limits: tuple[Remark, ...]

    @property
    def summary(self) -> Text:
        return joined((remark.text for remark in self.conclusion), " ")

    @property
    def on_models(self) -> Remark | None:
        """The conclusion's sentence on what the leading models say."""
        return next((remark for remark in self.conclusion if remark.key in MODELS), None)

    def to_json(self) -> dict[str, object]:
        parts = ("conclusion", "strengths", "weaknesses", "recommendations", "limits")
        return {"tone": self.tone, **{part: [remark.to_json() for remark in getattr(self, part)] for part in parts}}


def write_assessment(
    models: CompanyModels, red_flags: Sequence[RedFlag] | None = None, grade: RiskGrade | None = None
) -> Narrative:
    """`models` rests on an evaluation that knows the models' quantities by key.

    Without `red_flags`, it takes those that the figures alone raise.
    """
    facts = LatestFigures(models)
    raised = red_flags_of(models, {}) if red_flags is None else red_flags
    observed = [seen for observe in RULES for seen in observe(facts)]
    found = sorted((*flags.observe(facts, raised, observed), *observed), key=lambda seen: -seen.weight)
    strengths = [seen for seen in found if seen.is_strength][:MOST_REMARKS]
    weaknesses = [seen for seen in found if not seen.is_strength][:MOST_REMARKS]
    conclusion = conclusion_from(facts, weaknesses)
    if are_grave(raised) and conclusion.tone != "bad":
        conclusion = Conclusion.WEAK
    elif raised and conclusion.tone == "good":
        conclusion = Conclusion.MIXED
    opening = opening_remarks(facts, conclusion, strengths, weaknesses)
    on_grade = beside_grade(facts, conclusion, grade, is_flagged=bool(raised)) if grade else ()
    return Narrative(
        conclusion.tone,
        (opening[0], *on_grade, *opening[1:]),
        tuple(seen.remark(facts) for seen in strengths),
        tuple(seen.remark(facts) for seen in weaknesses),
        _recommendations(facts, conclusion, weaknesses),
        tuple(limits(facts, [*(seen.key for seen in strengths + weaknesses), *(remark.key for remark in opening)])),
    )


def _recommendations(
    facts: LatestFigures, conclusion: Conclusion, weaknesses: Sequence[Observation]
) -> tuple[Remark, ...]:
    advice = [*requests(facts), *(remark for seen in weaknesses if (remark := seen.recommendation(facts)))]
    if not advice and facts.knows("equity_ratio"):
        text = _USUAL_TERMS if conclusion.tone == "good" else _KEEP_WATCH
        advice.append(Remark(text.format(share=facts.shown("equity_ratio")), "equity_ratio", facts.row))
    return tuple({remark.text: remark for remark in advice}.values())
