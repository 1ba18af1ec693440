"""What the policy recommends, on which figures and by which rules."""

from django.utils.translation import gettext as _

from analysis.lending import Appraisal, Repayment, RuleResult, RuleState, Unit
from creditapp.policy.wording import TONES
from creditapp.reports.blocks import Column, KeyFigure, Phrase, Table, row
from creditapp.reports.parts.figures import UNKNOWN, money
from creditapp.reports.parts.repayment import judged_cover

GRADE_TONES = {"A": "good", "B": "good", "D": "watch", "E": "bad"}


def key_figures(appraisal: Appraisal, grade: str) -> list[KeyFigure]:
    cover, required = judged_cover(appraisal), Unit.TIMES.show(appraisal.capacity.required_cover)
    target = _("estimate; policy asks %(cover)s") if appraisal.cover.estimated else _("policy asks %(cover)s")
    return [
        _instalment(appraisal),
        KeyFigure(_("Debt service cover"), cover.text, target % {"cover": required}, cover.tone),
        KeyFigure(
            _("Largest loan"), money(appraisal.capacity.amount), _("at a cover of %(cover)s") % {"cover": required}
        ),
        KeyFigure(_("Risk grade"), grade or UNKNOWN, _("A is best, E worst"), GRADE_TONES.get(grade, "")),
    ]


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
    fired = [Phrase(str(rule.message), TONES[rule.outcome]) for rule in appraisal.fired]
    return fired or [Phrase(_("No rule of the credit policy fires."), "good")]


def cautions(appraisal: Appraisal) -> list[Phrase]:
    signs = [Phrase(str(sign.message), "watch") for sign in appraisal.warning_signs]
    if appraisal.maturity and appraisal.maturity.repayable is False:
        signs.append(Phrase(str(appraisal.maturity.message), "watch"))
    return signs + [Phrase(str(note), "neutral") for note in appraisal.notes]


def rule_table(appraisal: Appraisal) -> Table:
    ordered = [*appraisal.fired, *(rule for rule in appraisal.rules if not rule.counts)]
    columns = [Column(_("Rule"), share=5), Column(_("Figure"), share=4), Column(_("Limit"), share=3)]
    rows = [row(rule.name, rule.figure, rule.limit, _result(rule)) for rule in ordered]
    return Table(_("Rules of the credit policy"), [*columns, Column(_("Result"), share=5)], rows)


def _result(rule: RuleResult) -> Phrase:
    if rule.counts:
        return Phrase(f"{rule.state.label}: {str(rule.outcome.label).lower()}", TONES[rule.outcome])
    return Phrase(str(rule.state.label), "good" if rule.state is RuleState.PASSED else "neutral")
