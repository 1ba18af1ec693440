from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.lending import Covenant, CovenantMetric, Recommendation, accounts_of
from analysis.lending.covenants import check_covenant
from analysis.summary.red_flags import RedFlag
from analysis.text import Text
from creditapp.applications.decision_terms import DecisionTerms
from creditapp.applications.dossier import Dossier
from creditapp.applications.forms.memo import covenant_field
from creditapp.applications.memo.current import memo_of, metric_of
from creditapp.applications.memo.entries import Part
from creditapp.applications.models import DecisionOutcome
from creditapp.ui.forms import DayField
from creditapp.ui.record_forms import RecordForm
from creditapp.ui.refusals import refusal_shown_on


def long_text(label: Any, rows: int, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=6000, widget=forms.Textarea({"rows": rows}), **options)


class CovenantsForm(RecordForm):
    """Has a field for each of its `metrics`, under the metric's name."""

    metrics: Sequence[CovenantMetric] = ()

    def covenant_fields(self) -> list[forms.BoundField]:
        return [self[metric.value] for metric in self.metrics]

    def covenants_in(self, values: dict[str, Any]) -> tuple[Covenant, ...]:
        covenants = []
        for metric in self.metrics:
            if metric.value in values:
                with refusal_shown_on(self, metric.value):
                    covenants.append(Covenant(metric, values[metric.value]))
        return tuple(covenants)


class DecisionForm(CovenantsForm):
    """Its record is DecisionTerms. The memo's conditions and covenants are offered, never the outcome."""

    outcome = forms.TypedChoiceField(
        label=_("Decision"),
        choices=[(outcome.value, Recommendation(outcome.value).label) for outcome in DecisionOutcome],
        coerce=DecisionOutcome,
        widget=forms.RadioSelect,
    )
    reasons = long_text(_("Reasons"), 4)
    override_reason = long_text(_("Why you go against the recommendation"), 2, required=False)
    accepts_grade = forms.TypedChoiceField(
        label=_("The grade that the analyst proposes"),
        choices=[("yes", _("Accept it")), ("no", _("Keep the statistical grade"))],
        coerce=lambda answer: answer == "yes",
        empty_value=None,
        required=False,
        widget=forms.RadioSelect,
    )
    suggested = forms.TypedMultipleChoiceField(
        label=_("Proposed conditions"), required=False, widget=forms.CheckboxSelectMultiple
    )
    conditions = long_text(_("Your own conditions"), 3, required=False, help_text=_("One on each line."))
    valid_until = DayField(
        label=_("Valid until"), required=False, help_text=_("The approval expires unless a contract is signed by then.")
    )

    def __init__(self, data: QueryDict | None, dossier: Dossier) -> None:
        self.memo = memo = memo_of(dossier)
        self.suggestions = {condition.en: condition for condition in (*memo.conditions, *dossier.appraisal.conditions)}
        initial = {
            "suggested": [condition.en for condition in memo.conditions],
            "valid_until": timezone.localdate() + timedelta(dossier.policy.approval_valid_days),
            **{covenant.metric.value: covenant.limit for covenant in memo.covenants},
        }
        super().__init__(data, initial=initial)
        self.fields["suggested"].choices = list(self.suggestions.items())  # type: ignore[attr-defined]
        latest = accounts_of(dossier.analysis)[-1]
        self.metrics = [metric_of(entry) for entry in sorted(memo.of(Part.COVENANTS), key=lambda one: not one.covenant)]
        for metric in self.metrics:
            now = check_covenant(Covenant(metric, Decimal(0)), latest, dossier.appraisal.request).figure
            self.fields[metric.value] = covenant_field(
                metric, help_text=_("Latest statements: %(figure)s") % {"figure": now}
            )

    def build(self, values: dict[str, Any]) -> DecisionTerms:
        """The page hides what does not belong to the chosen outcome, so that is left out here."""
        outcome = values["outcome"]
        terms = DecisionTerms(
            outcome, values["reasons"], values["override_reason"], accepts_grade=values.get("accepts_grade")
        )
        if outcome == DecisionOutcome.DECLINE:
            return terms
        terms = replace(terms, covenants=self.covenants_in(values), valid_until=values.get("valid_until"))
        if outcome == DecisionOutcome.APPROVE:
            return terms
        own = [Text.same(line.strip()) for line in values["conditions"].splitlines() if line.strip()]
        return replace(terms, conditions=(*(self.suggestions[key] for key in values["suggested"]), *own))


class RemarkForm(forms.Form):
    remark = long_text(_("Reason"), 3)


class SignatureForm(forms.Form):
    signed_on = DayField(label=_("The contract was signed on"), initial=timezone.localdate)

    def __init__(self, data: QueryDict | None, alarms: Sequence[RedFlag]) -> None:
        super().__init__(data)
        if alarms:
            what = " ".join(str(alarm.message) for alarm in alarms)
            self.fields["is_aware"] = forms.BooleanField(
                label=_("I know of this, and record the contract all the same: %(what)s") % {"what": what},
                error_messages={"required": _("Confirm that you know of it, or do not record the contract.")},
            )

    def clean(self) -> None:
        self.cleaned_data.pop("is_aware", None)
