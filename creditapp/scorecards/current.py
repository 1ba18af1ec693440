"""The scorecard in use."""

from django.db.models import QuerySet

from analysis.scoring.scorecard import Scorecard, shipped_scorecard
from creditapp.scorecards.models import ScorecardVersion
from creditapp.storage.prepared import prepared

SHIPPED_VERSION = 1


@prepared
def _versions() -> QuerySet[ScorecardVersion]:
    return ScorecardVersion.objects.all()


def current_version() -> tuple[int, Scorecard]:
    version = _versions().first()
    return (
        (version.number, Scorecard.from_json(version.scorecard)) if version else (SHIPPED_VERSION, shipped_scorecard())
    )


def current_scorecard() -> Scorecard:
    return current_version()[1]
