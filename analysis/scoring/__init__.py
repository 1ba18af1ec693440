"""Bankruptcy and creditworthiness models, declared as formulas for the one evaluator."""

from analysis.scoring.catalogue import MODEL_QUANTITIES, MODELS
from analysis.scoring.industry import with_industry
from analysis.scoring.model import Family, Model
from analysis.scoring.models.tamari import QUARTILE_RATIOS
from analysis.scoring.results import CompanyModels, Score, Trend, zones
from analysis.scoring.scale import ScoreZone
from analysis.scoring.sectors import Sector

__all__ = [
    "MODELS",
    "MODEL_QUANTITIES",
    "QUARTILE_RATIOS",
    "CompanyModels",
    "Family",
    "Model",
    "Score",
    "ScoreZone",
    "Sector",
    "Trend",
    "with_industry",
    "zones",
]
