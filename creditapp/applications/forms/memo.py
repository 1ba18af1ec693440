from dataclasses import asdict
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.lending import CovenantMetric, LendingUnit, Recommendation
from creditapp.applications.memo.current import metric_of, version_of
from creditapp.applications.memo.entries import MemoPoint, Part
from creditapp.applications.memo.writing import LONGEST_TEXT, Wording, wording_of
from creditapp.applications.models import DecisionOutcome
from creditapp.ui.forms import NumberField
from creditapp.ui.record_forms import PercentField

NEW_LABELS = {
    Part.STRENGTHS: _("Another strength"),
    Part.RISKS: _("Another risk"),
    Part.LIMITS: _("Another limit"),
    Part.CONDITIONS: _("Another condition"),
    Part.QUESTIONS: _("Another question"),
}


def covenant_field(metric: CovenantMetric, **options: Any) -> forms.Field:
    kind = PercentField if metric.unit is LendingUnit.SHARE else NumberField
    bound = _("%(name)s, at most (%(unit)s)") if metric.is_ceiling else _("%(name)s, at least (%(unit)s)")
    return kind(label=bound % {"name": metric.label, "unit": metric.unit.label}, required=False, **options)


def _text(label: object) -> forms.CharField:
    widget = forms.Textarea({"rows": 2})
    return forms.CharField(label=str(label), max_length=LONGEST_TEXT, required=False, widget=widget)


class EntryForm(forms.Form):
    """One point of the memo, with the fields that its part has."""

    # What a colleague saved meanwhile.
    theirs = ""

    def __init__(self, data: QueryDict | None, entry: MemoPoint) -> None:
        super().__init__(data, initial=asdict(wording_of(entry)), auto_id=f"{entry.key.replace('.', '-')}-%s")
        self.entry, self.version, part = entry, version_of(entry), entry.part
        self.is_new = part.takes_own_entries and not (entry.draft or entry.own_text)
        if part is Part.COVENANTS:
            self.fields["limit"] = covenant_field(metric_of(entry))
        elif part is Part.RECOMMENDATION:
            self.fields["outcome"] = forms.TypedChoiceField(
                label=_("You recommend"),
                choices=[(outcome.value, Recommendation(outcome.value).label) for outcome in DecisionOutcome],
                coerce=Recommendation,
                empty_value=None,
                required=False,
                widget=forms.RadioSelect,
            )
            self.fields["text"] = _text(_("Reasons"))
        elif not entry.is_fixed:
            self.fields["text"] = _text(NEW_LABELS[part] if self.is_new else part.label)
            if entry.draft or entry.own_text:
                self.fields["struck"] = forms.BooleanField(label=_("Strike out"), required=False)
        if part.takes_replies:
            self.fields["reply"] = _text(_("Answer") if part is Part.QUESTIONS else _("Mitigant"))

    @property
    def wording(self) -> Wording:
        return Wording(**{"text": str(self.entry.draft) if self.entry.is_fixed else "", **self.cleaned_data})
