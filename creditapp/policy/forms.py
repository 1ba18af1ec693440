from dataclasses import replace
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.lending import (
    DEFAULT_POLICY,
    RULES,
    Allowances,
    CollateralKind,
    LendingUnit,
    Policy,
    Recommendation,
    RuleSetting,
    StressSettings,
)
from analysis.lending.collateral import FULL_HAIRCUT
from analysis.lending.policy import editable_rules, newer_rules
from analysis.lending.records import require_between
from analysis.text import percent
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import LONGEST_VALIDITY_DAYS
from creditapp.policy.wording import ALLOWANCE_LABELS, LIMITS_ON_EXPOSURE, STRESS_LABELS
from creditapp.ui.forms import NumberField
from creditapp.ui.record_forms import PercentField, RecordForm, WholeNumberField, values_of

# A rule that fires holds a loan back, so approval is not among its outcomes.
OUTCOMES = [choice for choice in Recommendation.choices() if choice[0] != Recommendation.APPROVE]


class ApprovalForm(forms.Form):
    based_on = forms.IntegerField(widget=forms.HiddenInput)
    four_eyes = forms.BooleanField(
        label=_("Four-eyes rule"),
        required=False,
        help_text=_(
            "Nobody decides an application that they prepared or supplied inputs to. "
            "If you switch it off, every verdict says so."
        ),
    )
    limits_on_exposure = forms.BooleanField(
        label=LIMITS_ON_EXPOSURE,
        required=False,
        help_text=_("If you switch it off, a limit bounds each request alone, and splitting one gets round it."),
    )
    approval_valid_days = WholeNumberField(
        label=_("An approval is valid for (days)"), min_value=1, max_value=LONGEST_VALIDITY_DAYS
    )
    note = forms.CharField(label=_("Why the policy changes"), required=False, max_length=500)


class RuleForm(RecordForm):
    enabled = forms.BooleanField(label=_("Applies"), required=False)
    outcome = forms.TypedChoiceField(label=_("When it fires"), choices=OUTCOMES, coerce=Recommendation)

    def __init__(self, data: QueryDict | None, setting: RuleSetting, *, is_new: bool) -> None:
        super().__init__(data, initial=values_of(setting), prefix=setting.key)
        self.rule, self.is_new = RULES[setting.key], is_new
        if self.rule.unit:
            self.fields["limit"] = (PercentField if self.rule.unit is LendingUnit.SHARE else NumberField)(
                label=_("Limit")
            )
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = f"{self.rule.name}: {field.label}"

    def build(self, values: dict[str, Any]) -> RuleSetting:
        return RuleSetting(self.rule.key, **values)


class StressForm(RecordForm):
    record_type = StressSettings
    sales_fall = PercentField(label=STRESS_LABELS["sales_fall"])
    margin_fall = PercentField(label=STRESS_LABELS["margin_fall"])
    rate_rise = PercentField(label=STRESS_LABELS["rate_rise"])


class AllowanceForm(RecordForm):
    record_type = Allowances
    small_request = PercentField(
        label=ALLOWANCE_LABELS["small_request"], help_text=_("In per cent; 0 switches it off.")
    )
    cash_multiple = NumberField(label=ALLOWANCE_LABELS["cash_multiple"], help_text=_("0 switches it off."))
    covenant_headroom = PercentField(label=ALLOWANCE_LABELS["covenant_headroom"], help_text=_("In per cent."))


class HaircutForm(RecordForm):
    def __init__(self, data: QueryDict | None, policy: Policy) -> None:
        super().__init__(data, prefix="haircut")
        for kind in CollateralKind:
            self.fields[kind.value] = PercentField(
                label=str(kind.label), initial=policy.haircuts.get(kind, FULL_HAIRCUT)
            )

    def build(self, values: dict[str, Any]) -> dict[CollateralKind, Any]:
        for name, haircut in values.items():
            require_between(name, haircut, 0, 1, lambda bound: percent(bound, 0))
        return {CollateralKind(name): haircut for name, haircut in values.items()}


class PolicyEditor:
    """The forms that make up the page on which the policy is edited."""

    def __init__(self, data: QueryDict | None, version: PolicyVersion, *, with_new_rules: bool = False) -> None:
        initial = {
            "based_on": version.number,
            "four_eyes": version.four_eyes,
            "limits_on_exposure": with_new_rules if version.limits_on_exposure is None else version.limits_on_exposure,
            "approval_valid_days": version.approval_valid_days,
        }
        self.approval = ApprovalForm(data, initial=initial)
        new = {setting.key for setting in newer_rules(version.policy)}
        self.rules = [
            RuleForm(data, replace(one, enabled=with_new_rules) if one.key in new else one, is_new=one.key in new)
            for one in editable_rules(version.policy)
        ]
        allowances = (DEFAULT_POLICY if new and with_new_rules else version.policy).allowances
        self.allowances = AllowanceForm(data, initial=values_of(allowances))
        self.stresses = StressForm(data, initial=values_of(version.policy.stresses))
        self.haircuts = HaircutForm(data, version.policy)

    def is_valid(self) -> bool:
        return all(
            form.is_valid() for form in (self.approval, *self.rules, self.stresses, self.allowances, self.haircuts)
        )

    def policy(self) -> Policy:
        rules = tuple(form.record for form in self.rules)
        return Policy(rules, self.stresses.record, self.haircuts.record, self.allowances.record)
