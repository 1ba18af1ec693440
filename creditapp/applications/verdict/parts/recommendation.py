"""What the policy recommends, on which figures and by which rules."""

from django.utils.translation import gettext as _

from analysis.lending import Appraisal, Repayment, RuleResult, RuleState, Unit, units
from analysis.scoring.scorecard.card import GRADE_TONES
from analysis.text import joined
from creditapp.applications.verdict.blocks import Column, KeyFigure, Phrase, Table, row, sentences
from creditapp.applications.verdict.parts.figures import UNKNOWN, money
from creditapp.applications.verdict.parts.repayment import judged_cover
from creditapp.policy.wording import TONES


def key_figures(appraisal: Appraisal, grade: str) -> list[KeyFigure]:
    cover, required = judged_cover(appraisal), {"cover": Unit.TIMES.show(appraisal.capacity.required_cover)}
    target = _("estimate; policy asks %(cover)s") if appraisal.cover.estimated else _("policy asks %(cover)s")
    bound = (
        _("interest only, at a cover of %(cover)s") if appraisal.request.loan.is_line else _("at a cover of %(cover)s")
    )
    return [
        _instalment(appraisal),
        _figure(_("Debt service cover"), cover.text, target % required, cover.tone),
        _figure(_("Largest loan"), money(appraisal.capacity.amount), bound % required),
        _figure(_("Risk grade"), grade or UNKNOWN, _("A is best, E worst"), GRADE_TONES.get(grade, "")),
    ]


def _figure(label: str, value: str, note: str, tone: str = "") -> KeyFigure:
    return KeyFigure(label, value, _("cannot be determined") if value == UNKNOWN else note, tone)


def _instalment(appraisal: Appraisal) -> KeyFigure:
    loan, schedule = appraisal.request.loan, appraisal.schedule
    note = str(loan.frequency.label).lower()
    if loan.method is Repayment.BULLET and len(schedule.instalments) > 1:
        return KeyFigure(_("Instalment"), money(schedule.payment), _("%(often)s, without principal") % {"often": note})
    if loan.method is Repayment.ANNUITY and len(schedule.instalments) > 1:
        return KeyFigure(_("Instalment"), money(schedule.payment), note)
    return KeyFigure(_("First instalment"), money(schedule.payment), str(loan.method.label).lower())


def findings(appraisal: Appraisal) -> list[Phrase]:
    """Why the policy recommends what it does, the gravest first."""
    untested = [rule for rule in appraisal.fired if rule.figure == units.UNKNOWN]
    phrases = [Phrase(str(rule.message), TONES[rule.outcome]) for rule in appraisal.fired if rule not in untested]
    if untested:
        graver = appraisal.fired.index(untested[0])
        phrases.insert(graver, _untested(untested))
    reservations = [Phrase(sentences(appraisal.reservations), "watch")] if appraisal.reservations else []
    passed = Phrase(_("No rule of the credit policy fires."), "neutral" if reservations else "good")
    return [*(phrases or [passed]), *reservations]


def _untested(rules: list[RuleResult]) -> Phrase:
    """One missing statement leaves many rules untested, and is named once."""
    names = _("These rules could not be tested, which never counts as a pass: %(rules)s.")
    causes = dict.fromkeys(rule.detail for rule in rules)
    words = sentences([*causes, names % {"rules": joined((rule.name for rule in rules), "; ")}])
    return Phrase(words, TONES[rules[0].outcome])


def cautions(appraisal: Appraisal) -> list[Phrase]:
    warnings = dict.fromkeys([*(sign.message for sign in appraisal.warning_signs), *appraisal.reservations])
    notes = [Phrase(str(note), "neutral") for note in appraisal.notes if note not in warnings]
    return [Phrase(str(warning), "watch") for warning in warnings] + notes


def rule_table(appraisal: Appraisal) -> Table:
    ordered = [*appraisal.fired, *(rule for rule in appraisal.rules if not rule.counts)]
    columns = [Column(_("Rule"), share=7), Column(_("Figure"), share=4), Column(_("Limit"), share=4)]
    rows = [row(rule.name, rule.figure, rule.limit, _result(rule)) for rule in ordered]
    return Table(_("Rules of the credit policy"), [*columns, Column(_("Result"), share=6)], rows)


def _result(rule: RuleResult) -> Phrase:
    if rule.counts:
        return Phrase(f"{rule.state.label}: {str(rule.outcome.label).lower()}", TONES[rule.outcome])
    return Phrase(str(rule.state.label), "good" if rule.state is RuleState.PASSED else "neutral")
