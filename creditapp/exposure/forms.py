from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from creditapp.accounts.models import User
from creditapp.companies.access import companies_for
from creditapp.companies.models import Company
from creditapp.exposure.connecting import LONGEST_NOTE
from creditapp.exposure.models import Connection
from creditapp.ui.forms import NumberField

MOST_OFFERED = 20


class ConnectionForm(forms.Form):
    """A bank has too many companies for a list, so one is named; where several match, the form offers them."""

    other = forms.CharField(label=_("Name or IČO"), max_length=255, help_text=_("Of a company that is here already."))
    kind = forms.TypedChoiceField(label=_("Link"), choices=Connection.Kind.choices, coerce=Connection.Kind)
    amount = NumberField(
        label=_("Guaranteed up to (CZK)"), required=False, help_text=_("For a guarantor; empty is the whole debt.")
    )
    note = forms.CharField(label=_("Note"), max_length=LONGEST_NOTE, required=False)

    def __init__(self, data: QueryDict | None, user: User, company: Company) -> None:
        super().__init__(data)
        self.others = companies_for(user).filter(is_provisional=False).exclude(pk=company.pk)

    def clean(self) -> None:
        if "other" not in self.cleaned_data:
            return
        found = list(self.others.matching(self.cleaned_data["other"])[:MOST_OFFERED])
        if chosen := [each for each in found if len(found) == 1 or str(each.pk) == self.data.get("chosen")]:
            self.cleaned_data["other"] = chosen[0]
        elif found:
            choices = [(each.pk, ", ".join(filter(None, (each.name, each.ico, each.seat)))) for each in found]
            self.fields["chosen"] = forms.ChoiceField(
                label=_("Which of them"), choices=choices, required=False, widget=forms.RadioSelect
            )
            self.add_error("other", _("Several companies match; choose one below."))
        else:
            self.add_error("other", _("No other company matches."))
