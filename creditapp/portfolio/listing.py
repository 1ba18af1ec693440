"""The list of companies: searching, filtering and sorting it."""

from dataclasses import dataclass

from django.db.models import F, Q, QuerySet

from analysis.peers.nace import sections
from creditapp.accounts.models import User
from creditapp.companies.access import rows_for
from creditapp.companies.models import Company
from creditapp.portfolio.standings import KEY_FIGURES

NO_GRADE = "none"
# Every division of 2025 is one of 2008 too, so these sections hold companies of either edition.
SECTIONS = {section.letter: section for section in sections(2008)}
SORTS = {"name": "sort_key", **{key: f"standing__{key}" for key in ("end", "risk_score", "grades_lost", *KEY_FIGURES)}}
CHANGES = {"worse": Q(standing__grades_lost__gt=0), "better": Q(standing__grades_lost__lt=0)}
_UNGRADED = Q(standing__isnull=True) | Q(standing__risk_grade="")


@dataclass(frozen=True)
class Search:
    """What the list is narrowed to and sorted by. Its querysets hold the companies that a user may not see, too."""

    q: str = ""
    section: str = ""
    grade: str = ""
    change: str = ""
    sort: str = "name"

    def searched(self) -> QuerySet[Company]:
        """By words and section alone."""
        companies: QuerySet[Company] = Company.objects.matching(self.q).filter(is_provisional=False)
        if self.section:
            divisions = SECTIONS[self.section].divisions
            companies = companies.filter(nace__range=(min(divisions), f"{max(divisions)}9999"))
        return companies

    def listed(self) -> QuerySet[Company]:
        """Those without a value come last in either direction."""
        companies = self.searched()
        if self.grade:
            companies = companies.filter(_UNGRADED if self.grade == NO_GRADE else Q(standing__risk_grade=self.grade))
        if self.change:
            companies = companies.filter(CHANGES[self.change])
        column = F(SORTS[self.sort.removeprefix("-")])
        order = column.desc(nulls_last=True) if self.sort.startswith("-") else column.asc(nulls_last=True)
        return companies.select_related("standing").order_by(order, "sort_key", "pk")


def listed_companies(user: User, search: Search) -> QuerySet[Company]:
    return rows_for(user, Search.listed, search).queryset
