"""What an analyst tells us about statements: answers about an upload, and a filing's unit and periods."""

from dataclasses import replace
from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from analysis.statements import LAYOUTS, THOUSANDS, Filing, PeriodKind, Scope
from analysis.statements.periods import LONGEST_PERIOD
from creditapp.companies.forms import IcoField
from creditapp.companies.recognising import Party
from creditapp.filings.details import UNITS, details_of
from creditapp.filings.entry_rules import (
    END_VALIDATORS,
    needs_end,
    sample_figure,
    validate_currency,
    validate_distinct_ends,
)
from creditapp.filings.models import NAME_LENGTH
from creditapp.filings.questions import UploadAnswers, UploadQuestions
from creditapp.ui.forms import DayField


def end_field(**options: Any) -> DayField:
    options.setdefault("label", _("Last day of the period"))
    return DayField(validators=END_VALIDATORS, **options)


def months_field(**options: Any) -> forms.IntegerField:
    return forms.IntegerField(label=_("Length in months"), min_value=1, max_value=LONGEST_PERIOD, **options)


def unit_field(**options: Any) -> forms.TypedChoiceField:
    options.setdefault("label", _("Unit"))
    return forms.TypedChoiceField(choices=list(UNITS.items()), coerce=int, **options)


class CurrencyField(forms.CharField):
    default_validators = [validate_currency]

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").upper()


class PartyForm(forms.Form):
    name = forms.CharField(
        label=_("Company name"), max_length=NAME_LENGTH, required=False, widget=forms.TextInput({"autofocus": True})
    )
    ico = IcoField(label=_("IČO"), required=False, help_text=_("Enough on its own for a company that is here already."))

    @property
    def party(self) -> Party:
        return Party(self.cleaned_data["name"], self.cleaned_data["ico"])

    def ask_no_company(self) -> None:
        del self.fields["name"], self.fields["ico"]


class TypingForm(PartyForm):
    end = end_field(initial=lambda: date(timezone.localdate().year - 1, 12, 31))
    months = months_field(initial=12)
    layout = forms.ChoiceField(label=_("Statutory form"), choices=[(key, each.name) for key, each in LAYOUTS.items()])
    unit = unit_field(initial=THOUSANDS)
    currency = CurrencyField(label=_("Currency"), initial="CZK")

    @property
    def details(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in ("end", "months", "layout", "unit", "currency")}


class AnswersForm(PartyForm):
    """Has a field only for what the files leave open."""

    def __init__(self, data: Any, questions: UploadQuestions) -> None:
        super().__init__(data, initial={"name": questions.party.name, "ico": questions.party.ico})
        self.questions = questions
        if not questions.needs_name:
            self.ask_no_company()
        else:
            self.fields["name"].label, self.fields["name"].help_text = questions.name_question, questions.name_hint
            if questions.party.ico:
                self.fields["ico"].help_text = gettext("As the files give it.")
        for document, named in questions.of_other_companies.items():
            self.fields[f"belongs_{document.pk}"] = _belongs_field(document.name, named, questions.party)
        for stored in questions.without_unit:
            self.fields[f"unit_{stored.pk}"] = unit_field(
                label=gettext("%(file)s states no unit. What are its amounts in?") % {"file": stored},
                help_text=sample_figure(questions.filings[stored], 0),
                widget=forms.RadioSelect,
            )
        for stored, index in questions.without_date:
            filing = questions.filings[stored]
            self.fields[f"end_{stored.pk}_{index}"] = end_field(
                label=gettext("When does the period in %(file)s end?") % {"file": stored},
                help_text=sample_figure(filing, index),
            )
            self.fields[f"months_{stored.pk}_{index}"] = months_field(initial=filing.periods[index].months or 12)

    @property
    def answers(self) -> UploadAnswers:
        given, asked = self.cleaned_data, self.questions
        return UploadAnswers(
            party=self.party if asked.needs_name else None,
            belongs={document.pk: given[f"belongs_{document.pk}"] == "yes" for document in asked.of_other_companies},
            units={stored.pk: given[f"unit_{stored.pk}"] for stored in asked.without_unit},
            periods={
                (stored.pk, index): (given[f"end_{stored.pk}_{index}"], given[f"months_{stored.pk}_{index}"])
                for stored, index in asked.without_date
            },
        )


def _belongs_field(file: str, named: Party, party: Party) -> forms.ChoiceField:
    names = {"file": file, "named": named, "company": party}
    return forms.ChoiceField(
        label=gettext("%(file)s names another company: %(named)s. Whose is it?") % names,
        choices=[
            ("no", gettext("Keep it apart, under %(named)s") % names),
            ("yes", gettext("It belongs to %(company)s") % names),
        ],
        widget=forms.RadioSelect,
    )


class DetailsForm(forms.Form):
    seen = forms.CharField(widget=forms.HiddenInput)
    unit = unit_field()
    currency = CurrencyField(label=_("Currency"))
    scope = forms.ChoiceField(label=_("Whose statements"), choices=Scope.choices(), required=False)

    def __init__(self, data: Any, filing: Filing) -> None:
        initial = {"seen": details_of(filing), "unit": filing.unit or THOUSANDS, "currency": filing.currency}
        super().__init__(data, initial=initial | {"scope": filing.scope})
        self.filing = filing
        for index, period in enumerate(filing.periods):
            follows = gettext("Leave empty to take it from the period that follows.") if period.comparative else ""
            label = gettext("Last day of the prior period") if period.comparative else gettext("Last day of the period")
            self.fields[f"end_{index}"] = end_field(
                label=label, initial=period.end, required=needs_end(filing, period), help_text=follows
            )
            self.fields[f"months_{index}"] = months_field(initial=period.months, required=False)
            if not (period.comparative or filing.is_trial_balance):
                choices = [("", gettext("Tell it from the company's other periods")), *PeriodKind.choices()]
                self.fields[f"kind_{index}"] = forms.ChoiceField(
                    label=gettext("Kind of period"), choices=choices, initial=period.kind, required=False
                )

    def clean(self) -> dict[str, Any]:
        validate_distinct_ends(end for name, end in self.cleaned_data.items() if name.startswith("end_"))
        return self.cleaned_data

    @property
    def details(self) -> dict[str, Any]:
        given = self.cleaned_data
        periods = tuple(
            replace(period, end=given[f"end_{index}"], months=given[f"months_{index}"], kind=self._kind(index))
            for index, period in enumerate(self.filing.periods)
        )
        scope = Scope(given["scope"]) if given["scope"] else None
        return {name: given[name] for name in ("seen", "unit", "currency")} | {"periods": periods, "scope": scope}

    def _kind(self, index: int) -> PeriodKind | None:
        kind = self.cleaned_data.get(f"kind_{index}", self.filing.periods[index].kind)
        return PeriodKind(kind) if kind else None
