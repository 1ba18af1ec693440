"""What the policy recommends, on which figures and by which rules."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from analysis.lending import Appraisal, Covenant, LendingUnit, Recommendation, Repayment, RuleResult, RuleState, units
from analysis.text import NO_BREAK_SPACE, Text, joined
from creditapp.applications.risk import AssessedRisk
from creditapp.applications.verdict.blocks import (
    KeyFigure,
    ProseBlock,
    TableBlock,
    TableColumn,
    TonedText,
    row,
    sentences,
)
from creditapp.applications.verdict.parts.figures import UNKNOWN, money
from creditapp.applications.verdict.parts.repayment import how_estimated, judged_cover
from creditapp.applications.verdict.parts.risk import key_figure
from creditapp.policy.wording import TONES

# Among the main reasons, a rule says nothing new beside this one. The table of rules lists both.
IMPLIED_BY = {
    **dict.fromkeys(("cover_target", "stressed_cover", "cover_without_sundry"), "cover_minimum"),
    "leverage": "leverage_maximum",
    "risk_grade_d": "risk_grade_e",
    **dict.fromkeys(("leverage_maximum", "net_worth"), "overextended"),
    "negative_equity": "loss_without_equity",
    "equity_ratio": "negative_equity",
}


def key_figures(appraisal: Appraisal, risk: AssessedRisk) -> list[KeyFigure]:
    cover, required = judged_cover(appraisal), {"cover": LendingUnit.TIMES.show(appraisal.capacity.required_cover)}
    target = "; ".join(filter(None, [_("policy asks %(cover)s") % required, how_estimated(appraisal.cover)]))
    return [
        _instalment(appraisal),
        _figure(_("Debt service cover"), cover.text, target, cover.tone),
        _figure(_("Largest loan"), money(appraisal.capacity.amount), _bound(appraisal, required)),
        key_figure(risk),
    ]


def _bound(appraisal: Appraisal, required: dict[str, Text]) -> str:
    """An appraisal that names no limit was sized by the cover alone."""
    if name := appraisal.capacity.binding_name:
        return _("set by: %(limit)s") % {"limit": name}
    if all(one.is_line for one in appraisal.request.facilities):
        return _("interest only, at a cover of %(cover)s") % required
    return _("at a cover of %(cover)s") % required


def _figure(label: str, value: str, note: str, tone: str = "") -> KeyFigure:
    return KeyFigure(label, value, _("cannot be determined") if value == UNKNOWN else note, tone)


def _instalment(appraisal: Appraisal) -> KeyFigure:
    if appraisal.request.further_facilities:
        service = money(Decimal(round(appraisal.own_peak_service)))
        return KeyFigure(_("New debt service"), service, _("a year, at its highest"))
    loan, schedule = appraisal.request.loan, appraisal.schedule
    note = str(loan.frequency.label).lower()
    if loan.method is Repayment.BULLET and len(schedule.instalments) > 1:
        return KeyFigure(_("Instalment"), money(schedule.payment), _("%(often)s, without principal") % {"often": note})
    if loan.method is Repayment.ANNUITY and len(schedule.instalments) > 1:
        return KeyFigure(_("Instalment"), money(schedule.payment), note)
    return KeyFigure(_("First instalment"), money(schedule.payment), str(loan.method.label).lower())


def findings(appraisal: Appraisal) -> list[TonedText]:
    """Why the policy recommends what it does, the most severe first."""
    breached = {rule.key: rule.outcome.severity for rule in appraisal.fired if rule.state is RuleState.FIRED}
    fired = [rule for rule in appraisal.fired if breached.get(IMPLIED_BY.get(rule.key, ""), -1) < rule.outcome.severity]
    if "cover_target" in breached and (appraisal.cover.value or 0) < 0:
        fired = [rule for rule in fired if rule.key not in ("stressed_cover", "cover_without_sundry")]
    untested = [rule for rule in fired if rule.figure == units.UNKNOWN]
    phrases = [phrase for rule in fired if rule not in untested for phrase in _points(rule, appraisal)]
    if untested:
        position = fired.index(untested[0])
        phrases.insert(position, _untested(untested))
    reservations = [TonedText(str(reservation), "watch") for reservation in appraisal.reservations]
    passed = TonedText(_("No rule of the credit policy fires."), "neutral" if reservations else "good")
    return [*(phrases or [passed]), *reservations, *_not_checked(appraisal)]


def _points(rule: RuleResult, appraisal: Appraisal) -> list[TonedText]:
    """A bullet for each warning sign that no rule of its own has named."""
    said, ruled = [rule.message], {one.key for one in appraisal.fired if one.state is RuleState.FIRED}
    if rule.key == "warning_signs" and appraisal.warning_signs:
        said = [sign.message for sign in appraisal.warning_signs if sign.key not in ruled]
    return [TonedText(str(words), TONES[rule.outcome]) for words in said]


def _not_checked(appraisal: Appraisal) -> list[TonedText]:
    count = sum(rule.state is RuleState.NOT_CHECKED for rule in appraisal.rules)
    if not count or appraisal.recommendation is Recommendation.DECLINE:
        return []
    words = ngettext(
        "%(count)s rule could not be checked and counts neither way; the table of rules names it.",
        "%(count)s rules could not be checked and count neither way; the table of rules names them.",
        count,
    )
    return [TonedText(words % {"count": count}, "neutral")]


def terms(conditions: Sequence[Text], covenants: Sequence[Covenant], *headings: str) -> list[ProseBlock]:
    # A line may break between two covenants, never inside one.
    wordings = " · ".join(str(covenant.wording).replace(" ", NO_BREAK_SPACE) for covenant in covenants)
    listed = ProseBlock(headings[0], items=[TonedText(str(condition)) for condition in conditions])
    return [*([listed] if conditions else []), *([ProseBlock(headings[1], [wordings])] if covenants else [])]


def _untested(rules: list[RuleResult]) -> TonedText:
    """One missing statement leaves many rules untested, and is named once."""
    names = _("These rules could not be tested, which never counts as a pass: %(rules)s.")
    causes = dict.fromkeys(rule.detail for rule in rules)
    words = sentences([*causes, names % {"rules": joined((rule.name for rule in rules), "; ")}])
    return TonedText(words, TONES[rules[0].outcome])


def cautions(appraisal: Appraisal) -> list[TonedText]:
    warnings = dict.fromkeys([*(sign.message for sign in appraisal.warning_signs), *appraisal.reservations])
    return [TonedText(str(warning), "watch") for warning in warnings] + remarks(appraisal, warnings)


def remarks(appraisal: Appraisal, said: Iterable[Text]) -> list[TonedText]:
    """The notes that are neither `said` already nor given with the table of cover."""
    given = {*said, *appraisal.cover.estimates}
    return [TonedText(str(note), "neutral") for note in appraisal.notes if note not in given]


def rule_table(appraisal: Appraisal, *, passed: bool | None = None) -> TableBlock:
    """All the rules, or only those that were or were not `passed`."""
    others = (rule for rule in appraisal.rules if not rule.counts)
    ordered = [*appraisal.fired, *sorted(others, key=lambda rule: rule.state is RuleState.PASSED)]
    ordered = [rule for rule in ordered if passed in (None, rule.state is RuleState.PASSED)]
    columns = [TableColumn(_("Rule"), share=8), TableColumn(_("Figure"), share=4), TableColumn(_("Limit"), share=5)]
    rows = [row(rule.name, rule.figure, rule.limit, _result(rule)) for rule in ordered]
    return TableBlock(
        "" if passed else _("Rules of the credit policy"), [*columns, TableColumn(_("Result"), share=7)], rows
    )


def _result(rule: RuleResult) -> TonedText:
    if rule.counts:
        return TonedText(f"{rule.state.label}: {str(rule.outcome.label).lower()}", TONES[rule.outcome])
    return TonedText(str(rule.state.label), "good" if rule.state is RuleState.PASSED else "neutral")
