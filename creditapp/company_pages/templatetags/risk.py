"""The headline risk and its warnings, also for pages of packages that cannot import them."""

from collections.abc import Iterable
from typing import Any

from django import template

from analysis.lending import HeadlineRisk
from analysis.lending.existing import Reconciliation
from creditapp.assessments.headline import alarming, alarms_of, listed_headlines
from creditapp.companies.models import Company

register = template.Library()


@register.filter
def with_headlines(companies: Iterable[Company]) -> list[tuple[Company, HeadlineRisk]]:
    listed = list(companies)
    return list(zip(listed, listed_headlines(listed), strict=True))


@register.filter
def listed_headline(company: Company) -> HeadlineRisk:
    return listed_headlines([company])[0]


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
