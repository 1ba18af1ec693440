"""The policy applied to a case: every rule with its figure and limit. The worst that fires recommends."""

from dataclasses import dataclass

from analysis.lending.checks import CHECKS, NOT_CHECKED, Case, CheckResult
from analysis.lending.conditions import CONDITIONS
from analysis.lending.insolvency.stages import Stage
from analysis.lending.policy import RULES, Policy, Recommendation, RuleSetting
from analysis.lending.units import ZERO
from analysis.text import Choice, Text, joined

AT_LEAST = Text("at least {limit}", "nejméně {limit}")
AT_MOST = Text("at most {limit}", "nejvýše {limit}")
_CEILINGS = ("statement_age", "leverage", "quartile_grade", "register_check")
_FIXED_LIMITS = {
    "negative_equity": Text("at least 0", "nejméně 0"),
    "risk_grade_e": Text("better than E", "lepší než E"),
    "risk_grade_d": Text("better than D", "lepší než D"),
}
_RISK_GRADE = Text("Risk grade", "Rizikový stupeň")
_FIGURE_NAMES = {"risk_grade_e": _RISK_GRADE, "risk_grade_d": _RISK_GRADE}
_WITH_LIMIT = Text("{name}: {figure} (policy: {limit}).", "{name}: {figure} (politika: {limit}).")
_MUST_NOT_OCCUR = Text("must not occur", "nesmí nastat")


class RuleState(Choice):
    PASSED = "passed", "Passed", "Splněno"
    FIRED = "fired", "Not met", "Nesplněno"
    UNKNOWN = "unknown", "Unknown", "Nezjištěno"
    NOT_CHECKED = "not_checked", "Not checked", "Neověřeno"
    REPLACED = "replaced", "Replaced by the rule on reorganisation", "Nahrazeno pravidlem o reorganizaci"


@dataclass(frozen=True, slots=True)
class RuleResult:
    key: str
    name: Text
    outcome: Recommendation
    state: RuleState
    figure: Text
    limit: Text
    message: Text
    condition: Text | None
    detail: Text | None = None

    @property
    def counts(self) -> bool:
        """An unknown is never a pass."""
        return self.state in (RuleState.FIRED, RuleState.UNKNOWN)


def apply_policy(policy: Policy, case: Case) -> tuple[RuleResult, ...]:
    settings = {setting.key: setting for setting in policy.rules if setting.enabled and setting.key in RULES}
    reorganising = case.request.insolvency.stage is Stage.REORGANISATION and "reorganisation" in settings
    results = []
    for key, setting in settings.items():
        checked = CHECKS[key](case, setting.limit or ZERO)
        state = RuleState.REPLACED if reorganising and RULES[key].on_past_figures else _state(checked)
        results.append(_result(setting, checked, state))
    return tuple(results)


def recommendation_of(results: tuple[RuleResult, ...]) -> Recommendation:
    outcomes = [result.outcome for result in results if result.counts]
    return max(outcomes, key=lambda outcome: outcome.severity, default=Recommendation.APPROVE)


def _state(checked: CheckResult) -> RuleState:
    if checked.breached is None:
        return RuleState.NOT_CHECKED if checked.figure is NOT_CHECKED else RuleState.UNKNOWN
    return RuleState.FIRED if checked.breached else RuleState.PASSED


def _result(setting: RuleSetting, checked: CheckResult, state: RuleState) -> RuleResult:
    rule, outcome = RULES[setting.key], setting.outcome
    # What is merely unknown goes to a person; it does not decline.
    if state is RuleState.UNKNOWN and outcome is Recommendation.DECLINE:
        outcome = Recommendation.REFER
    limit = _FIXED_LIMITS.get(rule.key, _MUST_NOT_OCCUR)
    if rule.unit:
        limit = (AT_MOST if rule.key in _CEILINGS else AT_LEAST).format(limit=rule.unit.show(setting.limit))
    message = _WITH_LIMIT if rule.unit or rule.key in _FIXED_LIMITS else Text.same("{name}: {figure}.")
    message = message.format(name=_FIGURE_NAMES.get(rule.key, rule.name), figure=checked.figure, limit=limit)
    counts = state in (RuleState.FIRED, RuleState.UNKNOWN)
    if counts and checked.detail:
        message = joined([message, checked.detail], " ")
    condition = CONDITIONS.get((rule.key, state is RuleState.FIRED)) if counts else None
    return RuleResult(rule.key, rule.name, outcome, state, checked.figure, limit, message, condition, checked.detail)
