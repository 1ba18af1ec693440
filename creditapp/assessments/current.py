from datetime import date

from analysis.summary import CompanyAnalysis
from creditapp.assessments.basis import basis_of
from creditapp.assessments.recompute import current_assessment
from creditapp.companies.models import Company


def company_analysis(company: Company) -> CompanyAnalysis | None:
    """None where the company has no statements."""
    return current_assessment(company).analysis


def analysis_to_appraise(company: Company) -> CompanyAnalysis | None:
    """A request is appraised even on an interim or the group's statements alone; the policy then refers it."""
    if analysis := company_analysis(company):
        return analysis
    basis = basis_of(company, stand_in=True)
    return CompanyAnalysis(basis) if basis else None


def latest_period_end(company: Company, by: date = date.max, analysis: CompanyAnalysis | None = None) -> date | None:
    """Of the statements that ended `by` that day."""
    analysis = analysis or company_analysis(company)
    return max((one.end for one in analysis.statements.periods if one.end <= by), default=None) if analysis else None
