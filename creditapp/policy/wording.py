"""A version of the policy in words, and how it differs from the one before."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from analysis.lending import CollateralKind, LendingUnit, Recommendation, RuleSetting
from analysis.lending.collateral import FULL_HAIRCUT
from analysis.text import number
from creditapp.policy.models import PolicyVersion

TONES = {
    Recommendation.APPROVE: "good",
    Recommendation.APPROVE_WITH_CONDITIONS: "watch",
    Recommendation.REFER: "watch",
    Recommendation.DECLINE: "bad",
}
LIMITS_ON_EXPOSURE = gettext_lazy("Approval limits bind on the exposure to the client and its group")
STRESS_LABELS = {
    "sales_fall": gettext_lazy("Fall in sales"),
    "margin_fall": gettext_lazy("Fall in the operating margin"),
    "rate_rise": gettext_lazy("Rise in interest rates"),
}
ALLOWANCE_LABELS = {
    "small_request": gettext_lazy("Short cover refers, not declines, under this share of tangible net worth"),
    "cash_multiple": gettext_lazy("Cover is waived by cash beyond all debt of this many times the request"),
    "covenant_headroom": gettext_lazy("Headroom in proposed covenants"),
}


@dataclass(frozen=True)
class Difference:
    name: str
    before: str
    after: str


def limit_of(setting: RuleSetting) -> str:
    unit = setting.rule.unit
    return str(unit.show(setting.limit)) if unit else str(setting.rule.wording or "")


def approval_settings(version: PolicyVersion) -> dict[str, str]:
    return {
        _("Four-eyes rule"): _("In force") if version.four_eyes else _("Switched off"),
        str(LIMITS_ON_EXPOSURE): _("In force") if version.limits_on_exposure else _("Switched off"),
        _("An approval is valid for"): str(LendingUnit.DAYS.show(version.approval_valid_days)),
    }


def stress_settings(version: PolicyVersion) -> dict[str, str]:
    def shown(name: str) -> str:
        size = getattr(version.policy.stresses, name)
        points = _("%(points)s pp") % {"points": number(size * 100, 2)}
        return str(LendingUnit.SHARE.show(size)) if name == "sales_fall" else points

    return {str(label): shown(name) for name, label in STRESS_LABELS.items()}


def allowance_settings(version: PolicyVersion) -> dict[str, str]:
    def shown(name: str) -> str:
        size = getattr(version.policy.allowances, name)
        if not size and name != "covenant_headroom":
            return _("Switched off")
        return str((LendingUnit.TIMES if name == "cash_multiple" else LendingUnit.SHARE).show(size))

    return {str(label): shown(name) for name, label in ALLOWANCE_LABELS.items()}


def haircut_settings(version: PolicyVersion) -> dict[str, str]:
    haircuts = {kind: version.policy.haircuts.get(kind, FULL_HAIRCUT) for kind in CollateralKind}
    return {str(kind.label): str(LendingUnit.SHARE.show(haircut)) for kind, haircut in haircuts.items()}


def differences(before: PolicyVersion, after: PolicyVersion) -> list[Difference]:
    old, new = _all_settings(before), _all_settings(after)
    changed = [name for name in new | old if old.get(name) != new.get(name)]
    return [Difference(name, old.get(name, "–"), new.get(name, "–")) for name in changed]


def _all_settings(version: PolicyVersion) -> dict[str, str]:
    rules = {str(setting.rule.name): _rule_in_words(setting) for setting in version.policy.rules}
    others = stress_settings(version) | allowance_settings(version) | haircut_settings(version)
    return approval_settings(version) | rules | others


def _rule_in_words(setting: RuleSetting) -> str:
    if not setting.enabled:
        return _("Switched off")
    return " · ".join(filter(None, [limit_of(setting), str(setting.outcome.label)]))
