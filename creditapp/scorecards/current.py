"""The scorecard in use."""

from analysis.scoring.scorecard import Scorecard, shipped_scorecard
from creditapp.scorecards.models import ScorecardVersion

SHIPPED_VERSION = 1


def current_version() -> tuple[int, Scorecard]:
    version = ScorecardVersion.objects.first()
    return (
        (version.number, Scorecard.from_json(version.scorecard)) if version else (SHIPPED_VERSION, shipped_scorecard())
    )


def current_scorecard() -> Scorecard:
    return current_version()[1]
