import msgspec

from analysis.summary import Basis, CompanyAnalysis
from creditapp.assessments.recompute import current_assessment
from creditapp.companies.models import Company


def company_analysis(company: Company) -> CompanyAnalysis | None:
    """None where the company has no statements."""
    stored = current_assessment(company).basis
    return CompanyAnalysis(msgspec.json.decode(stored, type=Basis)) if stored else None
