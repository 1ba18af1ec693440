"""Argenti's A-score: a questionnaire on how a company is run. Higher is worse."""

from collections.abc import Mapping
from dataclasses import dataclass

from analysis.scoring.scale import ScoreBand, ScoreScale, ScoreZone, above, at_least, lowest
from analysis.text import Text

NAME = Text("Argenti A-score", "Argentiho A-skóre")
SOURCE = Text("Argenti (1976), as given by Homolková (2020)", "Argenti (1976), podle Homolkové (2020)")
CAVEAT = Text(
    "It rests on the analyst's judgement, and each item counts in full or not at all. Use it beside a financial model.",
    "Vychází z úsudku analytika a každá položka se počítá celá, nebo vůbec. Používejte je spolu s finančním modelem.",
)
SCALE = ScoreScale.of(
    lowest(ScoreZone.HEALTHY, Text("Not at risk", "Podnik není ohrožen")),
    at_least(18, ScoreZone.GREY, Text("Warning signs", "Varovné signály")),
    above(25, ScoreZone.DISTRESS, Text("May fail within five years", "Hrozí úpadek do pěti let")),
)


@dataclass(frozen=True, slots=True)
class Question:
    key: str
    points: int
    statement: Text


@dataclass(frozen=True, slots=True)
class QuestionSection:
    name: Text
    questions: tuple[Question, ...]
    danger_above: int | None = None
    danger: Text | None = None

    @property
    def maximum(self) -> int:
        return sum(question.points for question in self.questions)


def _ask(key: str, points: int, en: str, cs: str) -> Question:
    return Question(key, points, Text(en, cs))


_DEFECTS = (
    _ask("autocrat", 8, "The chief executive is an autocrat", "Ředitel řídí podnik autokraticky"),
    _ask(
        "combined_roles",
        4,
        "The chief executive also chairs the board",
        "Ředitel je zároveň předsedou správního orgánu",
    ),
    _ask("passive_board", 2, "The board is passive", "Správní orgán je pasivní"),
    _ask("unbalanced_board", 2, "The board's skills are unbalanced", "Odbornost členů vedení je nevyvážená"),
    _ask("weak_finance_director", 2, "The finance director is weak", "Finanční ředitel je slabý"),
    _ask("thin_management", 1, "Lower management is thin", "Chybějí schopní manažeři na nižších úrovních"),
    _ask("no_budget_control", 3, "There is no budget control", "Chybí rozpočtová kontrola"),
    _ask("no_cash_flow_plan", 3, "There is no current cash-flow plan", "Chybí aktuální plán peněžních toků"),
    _ask("no_costing", 3, "There is no costing system", "Chybí systém kalkulace nákladů"),
    _ask("poor_response_to_change", 15, "The company responds poorly to change", "Podnik špatně reaguje na změny"),
)
_MISTAKES = (
    _ask(
        "overtrading", 15, "Sales grow faster than their funding", "Tržby rostou rychleji než zdroje jejich financování"
    ),
    _ask("excessive_debt", 15, "Bank debt is excessive", "Zadlužení u bank je nepřiměřené"),
    _ask("oversized_project", 15, "A project is too big for the company", "Podnik se pustil do projektu nad své síly"),
)
_SYMPTOMS = (
    _ask("financial_signals", 4, "Financial indicators are getting worse", "Finanční ukazatele se zhoršují"),
    _ask(
        "creative_accounting", 4, "There are signs of creative accounting", "Objevují se známky kreativního účetnictví"
    ),
    _ask("other_signals", 3, "Quality, morale or market share is falling", "Klesá kvalita, morálka nebo podíl na trhu"),
    _ask("terminal_signs", 1, "There are resignations, lawsuits or rumours", "Objevují se rezignace, žaloby nebo fámy"),
)
SECTIONS = (
    QuestionSection(
        Text("Defects", "Nedostatky"),
        _DEFECTS,
        10,
        Text("The company is poorly managed.", "Podnik je špatně řízen."),
    ),
    QuestionSection(
        Text("Mistakes", "Chyby"),
        _MISTAKES,
        15,
        Text("Management is taking dangerous risks.", "Vedení podstupuje nebezpečná rizika."),
    ),
    QuestionSection(Text("Symptoms", "Příznaky"), _SYMPTOMS),
)
QUESTIONS = tuple(question for section in SECTIONS for question in section.questions)


@dataclass(frozen=True, slots=True)
class SectionScore:
    section: QuestionSection
    points: int

    @property
    def warning(self) -> Text | None:
        limit = self.section.danger_above
        return self.section.danger if limit is not None and self.points > limit else None


@dataclass(frozen=True, slots=True)
class ArgentiScore:
    """Open questions leave a range, from `points` to `at_most`; the class is known once both ends share it."""

    sections: tuple[SectionScore, ...]
    unanswered: tuple[Question, ...]

    @property
    def points(self) -> int:
        return sum(section.points for section in self.sections)

    @property
    def at_most(self) -> int:
        return self.points + sum(question.points for question in self.unanswered)

    @property
    def band(self) -> ScoreBand | None:
        band = SCALE.band_of(self.points)
        return band if band == SCALE.band_of(self.at_most) else None

    def to_json(self) -> dict[str, object]:
        band = self.band
        return {
            "score": None if self.unanswered else self.points,
            "at_least": self.points,
            "at_most": self.at_most,
            "zone": band and band.zone.value,
            "class": band and str(band.label),
            "warnings": [str(section.warning) for section in self.sections if section.warning],
            "unanswered": [question.key for question in self.unanswered],
        }


def score_answers(answers: Mapping[str, bool]) -> ArgentiScore:
    """`answers` says of each question's key whether its statement is true; an absent key is not known."""
    sections = tuple(
        SectionScore(section, sum(question.points for question in section.questions if answers.get(question.key)))
        for section in SECTIONS
    )
    return ArgentiScore(sections, tuple(question for question in QUESTIONS if question.key not in answers))
