from typing import Any

from django import template

from analysis.statements import CompanyStatements
from creditapp.assessments.other_periods import group_beside_company, interim_beside_last_year, why_no_analysis
from creditapp.companies.models import Company
from creditapp.filings.statements import company_statements
from creditapp.filings.unconfirmed import unconfirmed

register = template.Library()


@register.inclusion_tag("company_pages/statements/beside.html")
def interim_and_group(company: Company, statements: CompanyStatements) -> dict[str, Any]:
    return {
        "company": company,
        "interim": interim_beside_last_year(statements),
        "group": group_beside_company(statements),
    }


@register.simple_tag
def without_closed_year(company: Company) -> dict[str, Any] | None:
    """What there is to say of a company that has statements, but none that an analysis can rest on."""
    statements = company_statements(company)
    if statements.periods or not statements.every_period:
        return None
    return {"statements": statements, "why": why_no_analysis(statements), "open": unconfirmed(company, statements)}
