"""The list of companies: searching, filtering and sorting it, and the spread of its grades."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.db.models import Count, F, Q, QuerySet
from django.db.models.functions import Left
from django.utils.translation import gettext_lazy as _

from analysis.peers.nace import sections
from analysis.scoring.scorecard import GRADE_NAMES, GRADE_TONES, GRADES
from creditapp.accounts.models import User
from creditapp.companies.access import companies_for
from creditapp.companies.models import Company
from creditapp.portfolio.standings import KEY_FIGURES

NO_GRADE = "none"
# Every division of 2025 is one of 2008 too, so these sections hold companies of either edition.
SECTIONS = {section.letter: section for section in sections(2008)}
SORTS = {"name": "sort_key", **{key: f"standing__{key}" for key in ("end", "risk_score", "grades_lost", *KEY_FIGURES)}}
CHANGES = {"worse": Q(standing__grades_lost__gt=0), "better": Q(standing__grades_lost__lt=0)}
_UNGRADED = Q(standing__isnull=True) | Q(standing__risk_grade="")


@dataclass(frozen=True)
class GradeCount:
    grade: str
    count: int
    share: float

    @property
    def tone(self) -> str:
        return GRADE_TONES.get(self.grade, "neutral")

    @property
    def name(self) -> object:
        return GRADE_NAMES.get(self.grade, _("No grade"))


@dataclass(frozen=True)
class Spread:
    total: int
    grades: list[GradeCount]
    worse: int
    better: int

    @property
    def riskiest(self) -> int:
        """Companies graded D or E."""
        return sum(each.count for each in self.grades if each.grade in GRADES[-2:])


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
    sort = forms.ChoiceField(
        required=False,
        choices=[(sign + key, key) for key in SORTS for sign in ("", "-")],
        widget=forms.HiddenInput,
    )

    @property
    def chosen(self) -> dict[str, Any]:
        self.is_valid()
        return {name: value for name, value in self.cleaned_data.items() if value}

    def companies(self, user: User) -> QuerySet[Company]:
        return listed_companies(user, **self.chosen)

    def spread(self, user: User) -> Spread:
        """Of the companies searched for, whatever grade or change the list is narrowed to."""
        tests = {**{grade: Q(standing__risk_grade=grade) for grade in GRADES}, NO_GRADE: _UNGRADED, **CHANGES}
        searched = _searched(user, self.chosen.get("q", ""), self.chosen.get("section", ""))
        counts = searched.aggregate(**{name: Count("pk", filter=test) for name, test in tests.items()})
        total = sum(counts[grade] for grade in (*GRADES, NO_GRADE))
        grades = [GradeCount(grade, counts[grade], counts[grade] / (total or 1)) for grade in (*GRADES, NO_GRADE)]
        return Spread(total, grades, counts["worse"], counts["better"])


def listed_companies(
    user: User, *, q: str = "", section: str = "", grade: str = "", change: str = "", sort: str = "name"
) -> QuerySet[Company]:
    """Those without a value come last in either direction."""
    companies = _searched(user, q, section)
    if grade:
        companies = companies.filter(_UNGRADED if grade == NO_GRADE else Q(standing__risk_grade=grade))
    if change:
        companies = companies.filter(CHANGES[change])
    column = F(SORTS[sort.removeprefix("-")])
    order = column.desc(nulls_last=True) if sort.startswith("-") else column.asc(nulls_last=True)
    return companies.select_related("standing").order_by(order, "sort_key", "pk")


def _searched(user: User, words: str, section: str) -> QuerySet[Company]:
    companies: QuerySet[Company] = companies_for(user).matching(words).filter(is_provisional=False)
    if section:
        companies = companies.alias(division=Left("nace", 2)).filter(division__in=SECTIONS[section].divisions)
    return companies
