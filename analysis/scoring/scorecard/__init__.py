"""The risk grade: a monotone scorecard, how it is fitted, and how it is tested."""

from analysis.scoring.scorecard.card import GRADE_NAMES, GRADE_TONES, GRADES, Scorecard, shipped_scorecard
from analysis.scoring.scorecard.risk_grade import RiskGrade, risk_grades

__all__ = ["GRADES", "GRADE_NAMES", "GRADE_TONES", "RiskGrade", "Scorecard", "risk_grades", "shipped_scorecard"]
