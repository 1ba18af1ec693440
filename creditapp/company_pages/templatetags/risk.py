"""The headline risk, for pages of packages that cannot import it."""

from collections.abc import Iterable
from typing import Any

from django import template

from analysis.lending import HeadlineRisk
from creditapp.assessments.headline import alarms_of, listed_headlines
from creditapp.companies.models import Company

register = template.Library()


@register.filter
def with_headlines(companies: Iterable[Company]) -> list[tuple[Company, HeadlineRisk]]:
    listed = list(companies)
    return list(zip(listed, listed_headlines(listed), strict=True))


@register.inclusion_tag("company_pages/lending/alarms.html")
def alarms(company: Company) -> dict[str, Any]:
    return {"company": company, "alarms": alarms_of(company)}
