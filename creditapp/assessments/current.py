from analysis.summary import CompanyAnalysis
from creditapp.assessments.recompute import current_assessment
from creditapp.companies.models import Company


def company_analysis(company: Company) -> CompanyAnalysis | None:
    """None where the company has no statements."""
    return current_assessment(company).analysis
