"""For the company's overview, whose package cannot import the applications."""

from typing import Any

from django import template

from analysis.summary import CompanyAnalysis
from creditapp.applications.prospects import next_steps, usual_loan_appraised
from creditapp.companies.models import Company

register = template.Library()


@register.simple_tag
def prospects_of(company: Company, analysis: CompanyAnalysis) -> dict[str, Any]:
    appraisal = usual_loan_appraised(company, analysis)
    return {"appraisal": appraisal, "steps": next_steps(company, analysis, appraisal)}
