"""The portfolio at a glance: where the exposure lies, and how grades have moved."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Count
from django.utils.translation import gettext as _

from analysis.lending.units import ZERO
from analysis.scoring.scorecard import GRADES
from creditapp.accounts.models import User
from creditapp.assessments.headline import has_red_flags
from creditapp.companies.access import companies_for, records_for
from creditapp.exposure.positions import exposure_by_company
from creditapp.monitoring.models import watched_companies
from creditapp.portfolio.listing import NO_GRADE, SECTIONS
from creditapp.portfolio.models import Standing

MOST_INDUSTRIES = 5
_SECTION_OF = {division: letter for letter, section in SECTIONS.items() for division in section.divisions}


@dataclass(frozen=True, slots=True)
class Slice:
    """In crowns. `key` narrows the list to it, and `flagged` is the part owed by companies with red flags."""

    key: str
    name: object
    amount: Decimal
    flagged: Decimal


@dataclass(frozen=True, slots=True)
class ExposureShare:
    total: Decimal
    flagged: Decimal
    borrowers: int
    by_grade: list[Slice]
    by_industry: list[Slice]


@dataclass(frozen=True, slots=True)
class Move:
    count: int
    grades_lost: int


def exposure_of(user: User) -> ExposureShare:
    """Reads only the companies that have a loan, however many others there are."""
    borrowers = companies_for(user).filter(pk__in=watched_companies())
    amounts, with_flags = (
        exposure_by_company(borrowers),
        set(borrowers.filter(has_red_flags()).values_list("pk", flat=True)),
    )
    grades: dict[str, list[int]] = defaultdict(list)
    sections: dict[str, list[int]] = defaultdict(list)
    for company, nace, grade in borrowers.values_list("pk", "nace", "standing__risk_grade"):
        if company in amounts:
            grades[grade or NO_GRADE].append(company)
            sections[_SECTION_OF.get(nace[:2], "")].append(company)

    def slice_of(key: str, name: object, companies: list[int]) -> Slice:
        flagged = sum((amounts[each] for each in companies if each in with_flags), ZERO)
        return Slice(key, name, sum((amounts[each] for each in companies), ZERO), flagged)

    by_grade = [slice_of(grade, grade, grades[grade]) for grade in GRADES]
    if NO_GRADE in grades:
        by_grade.append(slice_of(NO_GRADE, _("No grade"), grades[NO_GRADE]))
    known = (slice_of(letter, SECTIONS[letter].name, within) for letter, within in sections.items() if letter)
    by_industry = sorted(known, key=lambda each: -each.amount)[:MOST_INDUSTRIES]
    shown = {each.key for each in by_industry}
    if rest := [company for letter, within in sections.items() if letter not in shown for company in within]:
        by_industry.append(slice_of("", _("Other or not known"), rest))
    whole = slice_of("", "", list(amounts))
    return ExposureShare(whole.amount, whole.flagged, len(amounts), by_grade, by_industry)


def grade_moves(user: User) -> Mapping[str, list[Move]]:
    """For each grade of the period before, how many companies now have each grade. Empty where none has both."""
    graded_twice = records_for(user, Standing.objects.filter(grades_lost__isnull=False))
    counted = graded_twice.values_list("previous_grade", "risk_grade").annotate(Count("pk"))
    counts = {(before, now): count for before, now, count in counted}
    if not counts:
        return {}
    return {
        before: [Move(counts.get((before, now), 0), column - row) for column, now in enumerate(GRADES)]
        for row, before in enumerate(GRADES)
    }
