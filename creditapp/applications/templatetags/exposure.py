from typing import Any

from django import template

from creditapp.accounts.models import User
from creditapp.applications.verdict.parts import exposure as blocks
from creditapp.companies.models import Company
from creditapp.exposure.totals import Exposure, exposure_of, exposure_with_guarantors

register = template.Library()


@register.inclusion_tag("exposure/tables.html")
def request_exposure(user: User, exposure: Exposure) -> dict[str, Any]:
    seen = exposure.seen_by(user)
    return {"summary": blocks.summary(seen), "details": blocks.details(seen), "company_id": seen.company_id}


@register.inclusion_tag("exposure/tables.html")
def company_exposure(user: User, company: Company, *, in_full: bool = False) -> dict[str, Any]:
    if not in_full:
        return {"summary": blocks.before_and_after(exposure_of(company.pk), {}), "company_id": company.pk}
    seen = exposure_with_guarantors(company).seen_by(user)
    return {"summary": blocks.before_and_after(seen, {}), "details": blocks.details(seen)}
