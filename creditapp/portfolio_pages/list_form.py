"""What the list of companies is narrowed to, and the spread of its grades."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from django import forms
from django.db.models import Count, F, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from analysis.scoring.scorecard import GRADE_NAMES, GRADE_TONES, GRADES
from creditapp.accounts.models import User
from creditapp.assessments.headline import has_red_flags
from creditapp.companies.models import Company
from creditapp.portfolio.listing import CHANGES, NO_GRADE, SECTIONS, SORTS, listed_companies, searched_companies


@dataclass(frozen=True)
class GradeCount:
    grade: str
    count: int
    share: float
    flagged: int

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
    flagged: int
    # Those known only from imported tables, whose figures were not searched for red flags.
    unchecked: int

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

    def companies(self, user: User) -> QuerySet[Company]:
        chosen = self.chosen
        only_flagged = chosen.pop("flagged", False)
        companies = listed_companies(user, **chosen)
        return companies.filter(has_red_flags()) if only_flagged else companies

    def spread(self, user: User) -> Spread:
        """Of the companies searched for, whatever grade, change or flags the list is narrowed to."""
        tests = {"worse": CHANGES["worse"], "flagged": has_red_flags(), "unchecked": Q(standing__is_analysed=False)}
        searched = searched_companies(user, self.chosen.get("q", ""), self.chosen.get("section", ""))
        counted = searched.order_by().values(grade=F("standing__risk_grade"))
        counts = {grade: Counter[str]() for grade in (*GRADES, NO_GRADE)}
        tallies = {"all": Count("pk"), **{name: Count("pk", filter=test) for name, test in tests.items()}}
        for row in counted.annotate(**tallies):
            counts[row["grade"] or NO_GRADE].update({name: row[name] for name in tallies})
        whole = sum(counts.values(), Counter[str]())
        grades = [
            GradeCount(grade, of["all"], of["all"] / (whole["all"] or 1), of["flagged"]) for grade, of in counts.items()
        ]
        return Spread(whole["all"], grades, whole["worse"], whole["flagged"], whole["unchecked"])
