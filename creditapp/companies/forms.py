from typing import Any

from django import forms
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from creditapp.companies.details import activity_digits, normalised_ico
from creditapp.companies.models import Company
from creditapp.ui.refusals import refusal_shown_on


class IcoField(forms.CharField):
    def to_python(self, value: Any) -> str:
        return normalised_ico(super().to_python(value) or "")


class ActivityForm(forms.ModelForm):  # type: ignore[type-arg]
    nace = forms.CharField(
        label=_("Main activity (CZ-NACE)"),
        help_text=_("Type a code, or a few words of its Czech name and choose."),
        required=False,
        widget=forms.TextInput(
            {
                "list": "activities",
                "autocomplete": "off",
                "hx-get": reverse_lazy("companies:activities"),
                "hx-trigger": "input changed delay:200ms",
                "hx-target": "#activities",
                "hx-include": "[name=nace_edition]",
            }
        ),
    )

    class Meta:
        model = Company
        fields: tuple[str, ...] = ("nace", "nace_edition")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["nace"] = str(self.instance.activity or "")

    def clean(self) -> dict[str, Any]:
        cleaned = self.cleaned_data
        if cleaned.get("nace") and "nace_edition" in cleaned:
            with refusal_shown_on(self, "nace"):
                cleaned["nace"] = activity_digits(cleaned["nace"], cleaned["nace_edition"])
        return cleaned


class CompanyForm(ActivityForm):
    ico = IcoField(label=_("IČO"), required=False)

    class Meta(ActivityForm.Meta):
        fields = ("name", "ico", "seat", "nace", "nace_edition", "employees")
