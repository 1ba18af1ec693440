"""How the companies searched for spread over the grades."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import Count, QuerySet
from django.utils.translation import gettext_lazy as _

from analysis.scoring.scorecard import GRADE_NAMES, GRADE_TONES, GRADES
from creditapp.accounts.models import User
from creditapp.assessments.headline import has_red_flags
from creditapp.companies.access import rows_for
from creditapp.companies.models import Company
from creditapp.portfolio.listing import NO_GRADE, Search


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


def spread_of(user: User, search: Search) -> Spread:
    """Whatever grade, change or flags the list is narrowed to."""
    searched = Search(search.q, search.section)
    counts, flagged, worse, unchecked = Counter[str](), Counter[str](), 0, 0
    for grade, grades_lost, is_analysed, count in rows_for(user, _tallies, searched):
        counts[grade or NO_GRADE] += count
        worse += count if (grades_lost or 0) > 0 else 0
        unchecked += count if is_analysed is False else 0
    for grade, count in rows_for(user, _flagged, searched):
        flagged[grade or NO_GRADE] += count
    total = counts.total()
    grades = [
        GradeCount(each, counts[each], counts[each] / (total or 1), flagged[each]) for each in (*GRADES, NO_GRADE)
    ]
    return Spread(total, grades, worse, flagged.total(), unchecked)


def _tallies(search: Search) -> "QuerySet[Company, tuple[str | None, int | None, bool | None, int]]":
    columns = ("standing__risk_grade", "standing__grades_lost", "standing__is_analysed")
    return search.searched().order_by().values_list(*columns).annotate(Count("pk"))


def _flagged(search: Search) -> "QuerySet[Company, tuple[str | None, int]]":
    flagged = search.searched().filter(has_red_flags())
    return flagged.order_by().values_list("standing__risk_grade").annotate(Count("pk"))
