"""The opening sentences: the conclusion with its reasons, why the grade differs, and what the leading models say."""

from collections import Counter
from collections.abc import Iterator, Sequence
from enum import Enum
from typing import Literal

from analysis.scoring import Score, ScoreZone, Trend
from analysis.scoring.scorecard import RiskGrade
from analysis.summary.latest import LatestFigures
from analysis.summary.narrative.limits import has_income_statement
from analysis.summary.narrative.observations import SERIOUS, SEVERE, Observation, Remark, sentence
from analysis.text import Text, joined

Tone = Literal["good", "watch", "bad", "neutral"]


class Conclusion(Enum):
    STRONG = Text("the financial position is strong", "finanční situace je velmi dobrá")
    SOUND = Text("the financial position is sound", "finanční situace je dobrá")
    MIXED = Text("the financial position is mixed", "finanční situace je nejednoznačná")
    WEAK = Text("the financial position is weak", "finanční situace je slabá")
    CRITICAL = Text("the financial position is critical", "finanční situace je kritická")
    OPEN = Text("the figures allow only a partial view", "údaje dovolují jen částečný pohled")

    @property
    def tone(self) -> Tone:
        return _TONES[self]


_TONES: dict[Conclusion, Tone] = {
    Conclusion.STRONG: "good",
    Conclusion.SOUND: "good",
    Conclusion.MIXED: "watch",
    Conclusion.WEAK: "bad",
    Conclusion.CRITICAL: "bad",
    Conclusion.OPEN: "neutral",
}
_WORSE_THAN = {"A": ("watch", "bad"), "B": ("watch", "bad"), "C": ("bad",)}
_BETTER_THAN = {"D": ("good",), "E": ("good", "watch")}
_ON_FILED_PROFIT = Text(
    "{votes}, but on a filed profit that operations did not earn",
    "{votes}, ovšem podle vykázaného zisku, který nevydělal provoz",
)
_MILDER = Text(
    "Grade {grade} is milder because it ranks only the risk of failure, which the ratio “{ratio}” lowers most.",
    "Stupeň {grade} je příznivější, protože měří jen riziko úpadku, které nejvíce snižuje ukazatel „{ratio}“.",
)
_HARSHER = Text(
    "Grade {grade} is harsher because it ranks only the risk of failure, which the ratio “{ratio}” raises most.",
    "Stupeň {grade} je přísnější, protože měří jen riziko úpadku, které nejvíce zvyšuje ukazatel „{ratio}“.",
)
_PLACES = {
    ScoreZone.DISTRESS: Text("in the distress zone", "do pásma ohrožení"),
    ScoreZone.GREY: Text("in the grey zone", "do šedé zóny"),
    ScoreZone.HEALTHY: Text("in the healthy zone", "do pásma prosperity"),
}
_COUNTS = dict(enumerate(map(Text, ("one", "two", "three", "four"), ("jeden", "dva", "tři", "čtyři")), start=1))
_ALL = {
    1: Text("the only leading model{which} puts", "jediný hlavní model{which}"),
    2: Text("both leading models{which} put", "oba hlavní modely{which}"),
    3: Text("all three leading models{which} put", "všechny tři hlavní modely{which}"),
    4: Text("all four leading models{which} put", "všechny čtyři hlavní modely{which}"),
    5: Text("all five leading models{which} put", "všech pět hlavních modelů{which}"),
}


def conclusion_from(facts: LatestFigures, weaknesses: Sequence[Observation]) -> Conclusion:
    """Models and weaknesses must agree for a good conclusion; either can bring a bad one."""
    risks = [score.zone.risk for score in facts.models.leading_scores() if score.zone]
    risk = sum(risks) / len(risks) if risks else None
    worst = max((found.weight for found in weaknesses), default=0)
    severe = sum(found.weight >= SEVERE for found in weaknesses)
    if facts["equity"] < 0:
        return Conclusion.WEAK if facts["net_profit"] > 0 or not has_income_statement(facts) else Conclusion.CRITICAL
    if risk is None:
        return Conclusion.WEAK if severe else Conclusion.MIXED if worst >= SERIOUS else Conclusion.OPEN
    if severe > 1 and risk >= 1.75:
        return Conclusion.CRITICAL
    if risk >= 1.5 or severe > 1 or (severe and risk >= 1):
        return Conclusion.WEAK
    if risk > 0.5 or worst >= SERIOUS:
        return Conclusion.MIXED
    return Conclusion.STRONG if risk == 0 and worst < 45 else Conclusion.SOUND


def opening_remarks(
    facts: LatestFigures, conclusion: Conclusion, strengths: Sequence[Observation], weaknesses: Sequence[Observation]
) -> tuple[Remark, ...]:
    opening = _opening(facts, conclusion, _main_reasons(conclusion, strengths, weaknesses))
    scores = facts.models.leading_scores()
    return (opening, _models(facts, scores)) if scores else (opening, *_no_models(facts))


def beside_grade(
    facts: LatestFigures, conclusion: Conclusion, grade: RiskGrade, *, is_flagged: bool
) -> Iterator[Remark]:
    """Where the two seem to disagree. Red flags already say why a good grade is no low risk."""
    if conclusion.tone in _WORSE_THAN.get(grade.grade or "", ()) and not is_flagged:
        wording, decisive = _MILDER, min(grade.contributions, key=lambda each: each.points)
    elif conclusion.tone in _BETTER_THAN.get(grade.grade or "", ()):
        wording, decisive = _HARSHER, max(grade.contributions, key=lambda each: each.points)
    else:
        return
    yield Remark(wording.format(grade=grade.grade, ratio=decisive.indicator.name), decisive.indicator.key, facts.row)


def _main_reasons(
    conclusion: Conclusion, strengths: Sequence[Observation], weaknesses: Sequence[Observation]
) -> Sequence[Observation]:
    if conclusion.tone == "good":
        return strengths[:2]
    if conclusion.tone == "bad" or not strengths:
        return weaknesses[:2]
    return [strengths[0], weaknesses[0]] if weaknesses else strengths[:2]


def _opening(facts: LatestFigures, conclusion: Conclusion, reasons: Sequence[Observation]) -> Remark:
    lead = conclusion.value
    if facts.knows("total_assets") and not has_income_statement(facts):
        lead = _on_balance_sheet(conclusion)
    if not reasons:
        key = "equity_ratio" if facts.knows("equity_ratio") else "total_assets"
        plain = Text("{lead}: equity finances {share} of assets", "{lead}: vlastní kapitál kryje {share} aktiv")
        text = plain.format(lead=lead, share=facts.shown(key)) if key == "equity_ratio" else lead
        return Remark(sentence(text), key, facts.row)
    clauses = [reason.clause(facts) for reason in reasons]
    if len(clauses) == 2:
        agree = reasons[0].is_strength == reasons[1].is_strength
        link = Text("{a}, and {b}", "{a} a {b}") if agree else Text("{a}, but {b}", "{a}, ale {b}")
        clauses = [link.format(a=clauses[0], b=clauses[1])]
    return Remark(sentence(joined([lead, *clauses], ": ")), reasons[0].key, facts.row)


def _on_balance_sheet(conclusion: Conclusion) -> Text:
    if conclusion is Conclusion.OPEN:
        return Text("only the balance sheet can be judged", "posoudit lze jen rozvahu")
    return Text("on the balance sheet alone, {conclusion}", "ze samotné rozvahy plyne, že {conclusion}").format(
        conclusion=conclusion.value
    )


def _models(facts: LatestFigures, scores: Sequence[Score]) -> Remark:
    counts = Counter(score.zone for score in scores)
    groups = sorted(
        ((counts[zone], place) for zone, place in _PLACES.items() if counts[zone]), key=lambda group: -group[0]
    )
    (count, place), others = groups[0], groups[1:]
    if others:
        votes = Text(
            "of the leading models, {n} {verb} the company {place}", "z hlavních modelů {n} řadí společnost {place}"
        )
        votes = votes.format(n=_COUNTS[count], verb="puts" if count == 1 else "put", place=place)
        *middle, last = (joined([_COUNTS[other], where], " ") for other, where in others)
        votes = Text("{a} and {b}", "{a} a {b}").format(a=joined([votes, *middle]), b=last)
    else:
        scored = Text(" with a score", ", který lze spočítat," if count == 1 else ", které lze spočítat,")
        which = scored if count < len(facts.models.leading) else ""
        votes = Text("{all} the company {place}", "{all} řadí společnost {place}")
        votes = votes.format(all=_ALL[count].format(which=which), place=place)
    if facts.has_unearned_profit and facts["net_profit"] > 0 and counts[ScoreZone.HEALTHY]:
        votes = _ON_FILED_PROFIT.format(votes=votes)
    return Remark(sentence(joined([votes, _headline(facts, scores[0])], "; ")), scores[0].model.key, facts.row)


def _headline(facts: LatestFigures, score: Score) -> Text:
    """The first leading model's score, and which way it has moved."""
    key = score.model.key
    name = Text("the IN05 index", "index IN05") if key == "in05" else score.model.name
    if score.change is None or score.trend is Trend.STEADY:
        return Text("{name} stands at {now}", "{name} má hodnotu {now}").format(name=name, now=facts.shown(key))
    verb = Text("rose", "vzrostl") if score.change > 0 else Text("fell", "klesl")
    return Text("{name} {verb} from {before} to {now}", "{name} {verb} z {before} na {now}").format(
        name=name, verb=verb, before=facts.shown(key, facts[key] - score.change), now=facts.shown(key)
    )


def _no_models(facts: LatestFigures) -> tuple[Remark, ...]:
    if not facts.models.leading:
        return ()
    model = facts.models.leading[0]
    if not has_income_statement(facts):
        text = Text(
            "Without an income statement no leading model can be computed.",
            "Bez výkazu zisku a ztráty nelze spočítat žádný z hlavních modelů.",
        )
    else:
        text = Text(
            "No leading model can be computed from these figures.",
            "Z těchto údajů nelze spočítat žádný z hlavních modelů.",
        )
    return (Remark(text, model.key, facts.row),)
