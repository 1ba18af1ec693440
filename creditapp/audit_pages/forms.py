from django import forms
from django.db.models import QuerySet
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from creditapp.accounts.models import User
from creditapp.audit.kinds import ENTRIES_OF, Kind
from creditapp.audit.models import Event
from creditapp.ui.forms import DayField


class FilterForm(forms.Form):
    q = forms.CharField(label=_("Words"), required=False, max_length=200)
    kind = forms.ChoiceField(label=_("Kind"), choices=[("", "–"), *Kind.choices], required=False)
    user = forms.ModelChoiceField(User.objects.order_by("username"), label=_("Who"), required=False, empty_label="–")
    since = DayField(label=_("First day"), required=False)
    until = DayField(label=_("Last day"), required=False)

    def narrowed(self, events: QuerySet[Event]) -> QuerySet[Event]:
        """Nothing where a filter cannot be read, rather than more than was asked for."""
        if not self.is_valid():
            return events.none()
        lookups = {
            "q": f"summary__{'cs' if get_language() == 'cs' else 'en'}__icontains",
            "user": "user",
            "since": "at__date__gte",
            "until": "at__date__lte",
        }
        given = self.cleaned_data
        events = events.filter(**{lookup: given[name] for name, lookup in lookups.items() if given[name]})
        return events.filter(ENTRIES_OF[Kind(given["kind"])]) if given["kind"] else events
