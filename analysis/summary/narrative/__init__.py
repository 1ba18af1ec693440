"""The written assessment of a company, produced by rules."""

from analysis.summary.narrative.assessment import Narrative, write_assessment
from analysis.summary.narrative.observations import Remark

__all__ = ["Narrative", "Remark", "write_assessment"]
