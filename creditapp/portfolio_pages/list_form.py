"""What the list of companies is narrowed to."""

from typing import Any

from django import forms
from django.core.paginator import Page
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from analysis.scoring.scorecard import GRADES
from creditapp.accounts.models import User
from creditapp.accounts.permissions import UserRequest
from creditapp.assessments.headline import has_red_flags
from creditapp.companies.access import rows_for
from creditapp.companies.models import Company
from creditapp.portfolio.listing import NO_GRADE, SECTIONS, SORTS, Search
from creditapp.portfolio_pages.spread import Spread
from creditapp.storage.prepared import prepared
from creditapp.ui.pagination import page_of


class ListForm(forms.Form):
    """A field that is not valid does not narrow the list, and shows its error."""

    q = forms.CharField(label=_("Name or IČO"), required=False, max_length=255, widget=forms.SearchInput)
    section = forms.ChoiceField(
        label=_("Industry"),
        required=False,
        choices=lambda: [("", _("All")), *((letter, str(section.name)) for letter, section in SECTIONS.items())],
    )
    grade = forms.ChoiceField(
        label=_("Risk grade"),
        required=False,
        choices=[("", _("All")), *((grade, grade) for grade in GRADES), (NO_GRADE, _("No grade"))],
    )
    change = forms.ChoiceField(
        label=_("Change of grade"),
        required=False,
        choices=[("", _("All")), ("worse", _("Got worse")), ("better", _("Got better"))],
    )
    flagged = forms.ChoiceField(
        label=_("Red flags"), required=False, choices=[("", _("All")), ("yes", _("With red flags"))]
    )
    sort = forms.ChoiceField(
        required=False,
        choices=[(sign + key, key) for key in SORTS for sign in ("", "-")],
        widget=forms.HiddenInput,
    )

    @property
    def chosen(self) -> dict[str, Any]:
        self.is_valid()
        return {name: value for name, value in self.cleaned_data.items() if value}

    @property
    def search(self) -> Search:
        return Search(**{name: value for name, value in self.chosen.items() if name != "flagged"})

    def companies(self, user: User) -> QuerySet[Company]:
        return rows_for(user, _listed, self.search, "flagged" in self.chosen).queryset

    def page(self, request: UserRequest, spread: Spread) -> "Page[Company]":
        """Only the keys are sorted, which takes the database half as long as sorting whole rows."""
        keys = rows_for(request.user, _keys, self.search, "flagged" in self.chosen)
        count = sum(each.count for each in spread.grades if self.search.grade in ("", each.grade))
        page = page_of(request, keys, None if self.chosen.keys() & {"change", "flagged"} else count)
        companies = {company.pk: company for company in _with_standings(list(page))}
        page.object_list = [companies[key] for key in page if key in companies]
        return page


def _listed(search: Search, only_flagged: bool) -> QuerySet[Company]:
    return search.listed().filter(has_red_flags()) if only_flagged else search.listed()


def _keys(search: Search, only_flagged: bool) -> "QuerySet[Company, int]":
    return _listed(search, only_flagged).values_list("pk", flat=True)


@prepared
def _with_standings(keys: list[int]) -> QuerySet[Company]:
    return Company.objects.filter(pk__in=keys).select_related("standing").order_by()
