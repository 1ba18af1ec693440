"""The optional parts of an application."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.lending import Collateral, CollateralKind
from analysis.scoring.scorecard import GRADES
from creditapp.applications.risk import GradeProposal
from creditapp.applications.topics import ChecklistItem, ChecklistStatus, Rating, Topic
from creditapp.ui.forms import NumberField
from creditapp.ui.record_forms import PercentField, RecordForm, choice_of, values_of

MOST_ROWS = 100
LONGEST_NOTE = 4000


class GradeForm(RecordForm):
    """Its record is None where no grade is proposed."""

    grade = forms.ChoiceField(
        label=_("Proposed grade"),
        choices=[("", _("The statistical grade stands")), *((grade, grade) for grade in GRADES)],
        required=False,
    )
    reason = forms.CharField(
        label=_("Reason"), required=False, max_length=LONGEST_NOTE, widget=forms.Textarea({"rows": 4})
    )

    def __init__(self, data: QueryDict | None, proposal: GradeProposal | None) -> None:
        super().__init__(data, initial=values_of(proposal) if proposal else None)

    def build(self, values: dict[str, Any]) -> GradeProposal | None:
        return GradeProposal(**values) if values["grade"] else None


class CollateralForm(RecordForm):
    record_type = Collateral
    description = forms.CharField(label=_("Description"), max_length=300)
    kind = choice_of(CollateralKind, _("Kind"), blank=True)
    value = NumberField(label=_("Market value (CZK)"))
    prior_claims = NumberField(label=_("Claims that rank ahead (CZK)"), required=False)
    haircut = PercentField(label=_("Haircut (%)"), required=False, help_text=_("The policy's, if left empty."))


def rows_of(form: type[RecordForm], data: QueryDict | None, records: Iterable[object]) -> "forms.BaseFormSet[Any]":
    """A form for each record and an empty one."""
    factory = forms.formset_factory(form, can_delete=True, can_delete_extra=False, max_num=MOST_ROWS, validate_max=True)
    return factory(data, initial=[values_of(record) for record in records])


def records_in(rows: "forms.BaseFormSet[Any]") -> tuple[Any, ...]:
    return tuple(form.record for form in rows if form.record and form not in rows.deleted_forms)


class ReviewForm(forms.Form):
    def __init__(self, data: QueryDict | None, review: Mapping[str, Mapping[str, str]]) -> None:
        super().__init__(data)
        for topic in Topic:
            stored = review.get(topic, {})
            self.fields[f"{topic}_rating"] = forms.ChoiceField(
                label=topic.label,
                choices=[("", _("Not assessed")), *Rating.choices],
                widget=forms.RadioSelect,
                required=False,
                initial=stored.get("rating", ""),
            )
            self.fields[f"{topic}_note"] = forms.CharField(
                label=_("What you found"),
                widget=forms.Textarea({"rows": 3}),
                required=False,
                max_length=LONGEST_NOTE,
                initial=stored.get("note"),
            )

    def topics(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"{topic}_rating"], self[f"{topic}_note"]) for topic in Topic]

    def review(self) -> dict[str, dict[str, str]]:
        answers = {
            topic: {part: self.cleaned_data[f"{topic}_{part}"] for part in ("rating", "note")} for topic in Topic
        }
        return {topic.value: answer for topic, answer in answers.items() if any(answer.values())}


class ChecklistForm(forms.Form):
    def __init__(self, data: QueryDict | None, checklist: Mapping[ChecklistItem, ChecklistStatus]) -> None:
        super().__init__(data, initial={evidence.value: status.value for evidence, status in checklist.items()})
        for evidence in checklist:
            widget = forms.Select({"aria-label": evidence.label})
            self.fields[evidence.value] = forms.ChoiceField(choices=ChecklistStatus.choices, widget=widget)


class AttachmentForm(forms.Form):
    evidence = forms.TypedChoiceField(label=_("Document"), choices=ChecklistItem.choices, coerce=ChecklistItem)
    file = forms.FileField(label=_("File"), max_length=255)
