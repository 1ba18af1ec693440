"""The headline risk and its warnings, also for pages of packages that cannot import them."""

from collections.abc import Iterable, Sequence
from typing import Any

from django import template

from analysis.lending import HeadlineRisk
from analysis.lending.existing import Reconciliation
from creditapp.assessments.headline import alarming, alarms_of, listed_headlines
from creditapp.companies.models import Company
from creditapp.portfolio.side_by_side import CompanyYear

register = template.Library()


@register.filter
def with_headlines(companies: Iterable[Company]) -> list[tuple[Company, HeadlineRisk]]:
    listed = list(companies)
    return list(zip(listed, listed_headlines(listed), strict=True))


@register.filter
def columns_with_headlines(columns: Sequence[CompanyYear]) -> list[tuple[CompanyYear, HeadlineRisk]]:
    return list(zip(columns, listed_headlines([column.company for column in columns]), strict=True))


register.filter(alarming)


@register.inclusion_tag("company_pages/lending/alarms.html")
def alarms(company: Company) -> dict[str, Any]:
    return {"company": company, "alarms": alarms_of(company)}


@register.filter
def is_off_by_thousand(check: Reconciliation) -> bool:
    """The usual sign of a list in the wrong unit."""
    if not (check.entered and check.reported):
        return False
    return max(check.entered, check.reported) / min(check.entered, check.reported) > 200
