import math
from typing import Any

from analysis.summary import CompanyAnalysis
from analysis.text import number
from creditapp.accounts.permissions import UserRequest
from creditapp.companies.models import Company
from creditapp.company_pages.periods import chosen_row
from creditapp.company_pages.scores.charts import points_chart
from creditapp.company_pages.tabs import analysis_tab
from creditapp.scorecards.grades import grade_rows


@analysis_tab("models", "company_pages/scores/risk_grade.html")
def risk_grade(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any]:
    row, scorecard = chosen_row(request, analysis), analysis.basis.scorecard
    risk = analysis.risk[row]
    ratios = [
        {
            "contribution": each,
            "bin": None if math.isnan(value := bins.values(analysis.evaluation)[row]) else bins.bin_of(value),
            "points": number(each.points, 1, signed=True),
            "best": number(min(bins.points), 1, signed=True),
            "worst": number(max(bins.points), 1, signed=True),
        }
        for each, bins in zip(risk.contributions, risk.variant.characteristics, strict=True)
    ]
    return {
        "row": row,
        "risk": risk,
        "red_flags": analysis.red_flags_at(row),
        "ratios": ratios,
        "scorecard": scorecard,
        "grades": grade_rows(scorecard),
        "history": points_chart(analysis),
    }
