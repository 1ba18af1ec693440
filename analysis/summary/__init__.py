"""One company's whole analysis, and what it means in words."""

from analysis.summary.company import Basis, CompanyAnalysis, analyse

__all__ = ["Basis", "CompanyAnalysis", "analyse"]
