import re
from typing import Any

from django import forms
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from analysis.peers import nace
from creditapp.companies.models import Company
from creditapp.ui.refusals import refusal_shown_on


class IcoField(forms.CharField):
    """Spaces and a lost leading zero are mended. The check digit is not enforced: some live IČOs fail it."""

    def to_python(self, value: Any) -> str:
        digits = re.sub(r"\s", "", super().to_python(value) or "")
        if digits and not re.fullmatch(r"[0-9]{5,8}", digits):
            raise forms.ValidationError(_("An IČO has eight digits."), "invalid")
        return digits and digits.zfill(8)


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
            # A chosen suggestion is the code followed by its name.
            code = re.sub(r"(?<=\d)\s+\D.*", "", cleaned["nace"])
            with refusal_shown_on(self, "nace"):
                cleaned["nace"] = nace.parse(code, cleaned["nace_edition"]).digits
        return cleaned


class CompanyForm(ActivityForm):
    ico = IcoField(label=_("IČO"), required=False)

    class Meta(ActivityForm.Meta):
        fields = ("name", "ico", "seat", "nace", "nace_edition", "employees")
