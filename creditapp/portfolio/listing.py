"""The list of companies: searching, filtering and sorting it."""

from django.db.models import F, Q, QuerySet
from django.db.models.functions import Left

from analysis.peers.nace import sections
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


def listed_companies(
    user: User, *, q: str = "", section: str = "", grade: str = "", change: str = "", sort: str = "name"
) -> QuerySet[Company]:
    """Those without a value come last in either direction."""
    companies = searched_companies(user, q, section)
    if grade:
        companies = companies.filter(_UNGRADED if grade == NO_GRADE else Q(standing__risk_grade=grade))
    if change:
        companies = companies.filter(CHANGES[change])
    column = F(SORTS[sort.removeprefix("-")])
    order = column.desc(nulls_last=True) if sort.startswith("-") else column.asc(nulls_last=True)
    return companies.select_related("standing").order_by(order, "sort_key", "pk")


def searched_companies(user: User, words: str, section: str) -> QuerySet[Company]:
    companies: QuerySet[Company] = companies_for(user).matching(words).filter(is_provisional=False)
    if section:
        companies = companies.alias(division=Left("nace", 2)).filter(division__in=SECTIONS[section].divisions)
    return companies
