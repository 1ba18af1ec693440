"""The policy applied to a case: every rule with its figure and limit. The worst that fires recommends."""

from dataclasses import dataclass

from analysis.lending.checks import CHECKS, Case, CheckResult
from analysis.lending.conditions import condition_for
from analysis.lending.findings import FINDINGS
from analysis.lending.insolvency.stages import Stage
from analysis.lending.policy import RULES, Policy, Recommendation, RuleSetting
from analysis.lending.units import ZERO, LendingUnit
from analysis.text import Choice, Text, joined

AT_LEAST = Text("at least {limit}", "nejméně {limit}")
AT_MOST = Text("at most {limit}", "nejvýše {limit}")
ON_COVER = ("cover_minimum", "cover_target", "stressed_cover", "cover_without_sundry")
_UNTESTED = Text("The rule “{name}” could not be tested.", "Pravidlo „{name}“ nebylo možné vyhodnotit.")
_MUST_NOT_OCCUR = Text("must not occur", "nesmí nastat")


class RuleState(Choice):
    PASSED = "passed", "Passed", "Splněno"
    FIRED = "fired", "Not met", "Nesplněno"
    UNKNOWN = "unknown", "Unknown", "Nezjištěno"
    NOT_CHECKED = "not_checked", "Not checked", "Neověřeno"
    REPLACED = "replaced", "Replaced by the rule on reorganisation", "Nahrazeno pravidlem o reorganizaci"
    WAIVED = "waived", "Waived for the cash held", "Prominuto vzhledem k peněžní zásobě"


_COUNTING = (RuleState.FIRED, RuleState.UNKNOWN)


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
        return self.state in _COUNTING


def apply_policy(policy: Policy, case: Case) -> tuple[RuleResult, ...]:
    settings = {setting.key: setting for setting in policy.rules if setting.enabled and setting.key in RULES}
    reorganising = case.request.insolvency.stage is Stage.REORGANISATION and "reorganisation" in settings
    results = []
    for key, setting in settings.items():
        checked = CHECKS[key](case, setting.limit or ZERO)
        state = RuleState.REPLACED if reorganising and RULES[key].on_past_figures else _state(checked)
        if key in ON_COVER and state in _COUNTING and case.position.requested <= case.waived_up_to:
            state = RuleState.WAIVED
        results.append(_result(setting, checked, state, case))
    return tuple(results)


def recommendation_of(results: tuple[RuleResult, ...]) -> Recommendation:
    outcomes = [result.outcome for result in results if result.counts]
    return max(outcomes, key=lambda outcome: outcome.severity, default=Recommendation.APPROVE)


def _state(checked: CheckResult) -> RuleState:
    if checked.breached is None:
        return RuleState.UNKNOWN if checked.checked else RuleState.NOT_CHECKED
    return RuleState.FIRED if checked.breached else RuleState.PASSED


def _result(setting: RuleSetting, checked: CheckResult, state: RuleState, case: Case) -> RuleResult:
    rule, outcome, detail = RULES[setting.key], setting.outcome, checked.detail
    if outcome is Recommendation.DECLINE:
        # What is merely unknown goes to a person; it does not decline.
        if state is RuleState.UNKNOWN:
            outcome = Recommendation.REFER
        elif state is RuleState.FIRED and rule.key == "cover_minimum" and case.is_small:
            outcome = Recommendation.REFER
            detail = _SMALL.format(share=LendingUnit.SHARE.show(case.policy.allowances.small_request))
    wording = rule.wording or (_MUST_NOT_OCCUR if rule.unit is None else AT_MOST if rule.is_ceiling else AT_LEAST)
    bound = rule.unit and rule.unit.show(setting.limit)
    limit = wording.format(limit=bound)
    counts = state in _COUNTING
    message = Text.same("{name}: {figure}.").format(name=rule.name, figure=checked.figure)
    if counts:
        finding = checked.finding or (FINDINGS[rule.key] if state is RuleState.FIRED else _UNTESTED)
        message = finding.format(name=rule.name, figure=checked.figure, limit=bound)
        message = joined([message, detail], " ") if detail else message
    condition = condition_for(rule.key, case, breached=state is RuleState.FIRED) if counts else None
    return RuleResult(rule.key, rule.name, outcome, state, checked.figure, limit, message, condition, detail)


_SMALL = Text(
    "The request is under {share} of tangible net worth, so it is referred and not declined.",
    "Žádost nedosahuje {share} hmotného vlastního kapitálu, proto se nezamítá, ale postupuje k posouzení.",
)
