from typing import Any

from django import forms
from django.urls import reverse_lazy
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from creditapp.accounts.models import User
from creditapp.companies.access import may_reach
from creditapp.companies.changes import OUT_OF_REACH
from creditapp.companies.details import activity_digits, normalised_ico
from creditapp.companies.models import Company
from creditapp.companies.recognising import Party, recognise
from creditapp.ui.refusals import refusal_shown_on


class IcoField(forms.CharField):
    def to_python(self, value: Any) -> str:
        return normalised_ico(super().to_python(value) or "")


class ActivityForm(forms.ModelForm):  # type: ignore[type-arg]
    nace = forms.CharField(
        label=_("Main activity (CZ-NACE)"),
        help_text=_("Type a code or a few words, and choose. Codes below a division have Czech names only."),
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
        self.initial["nace"] = str(self.instance.activity.label) if self.instance.activity else ""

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

    def ask_about_namesake(self, by: User) -> None:
        """A new company that may be a stored one is added only once the user has said that it is not."""
        party = Party(self.cleaned_data["name"], self.cleaned_data["ico"])
        [namesakes] = recognise([party])
        listed = [company for company in namesakes if not company.is_provisional]
        if not listed:
            return
        if not may_reach(by, listed[0]):
            self.add_error("name", str(OUT_OF_REACH))
        elif not self.data.get("is_another"):
            self.fields["is_another"] = forms.BooleanField(label=_("It is a different company"), required=False)
            link = format_html(
                '<a href="{}">{}</a>', listed[0].get_absolute_url(), Party(listed[0].name, listed[0].ico)
            )
            self.add_error("name", format_html(gettext("A company of this name is here already: {}."), link))
