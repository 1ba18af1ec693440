from datetime import date

from analysis.summary import CompanyAnalysis
from creditapp.assessments.recompute import current_assessment
from creditapp.companies.models import Company


def company_analysis(company: Company) -> CompanyAnalysis | None:
    """None where the company has no statements."""
    return current_assessment(company).analysis


def latest_period_end(company: Company, by: date = date.max) -> date | None:
    """Of the statements that ended `by` that day."""
    analysis = company_analysis(company)
    return max((one.end for one in analysis.statements.periods if one.end <= by), default=None) if analysis else None
