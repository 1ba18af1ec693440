"""Where a company stands with respect to insolvency."""

from dataclasses import dataclass
from datetime import date

from analysis.text import Choice, Text, day


class Stage(Choice):
    NONE = "none", "No proceedings known", "Žádné řízení není známo"
    PETITION = "petition", "Petition pending or moratorium", "Podán insolvenční návrh nebo vyhlášeno moratorium"
    INSOLVENT = "insolvent", "Declared insolvent", "Zjištěn úpadek"
    REORGANISATION = "reorganisation", "Reorganisation under way", "Probíhá reorganizace"
    REORGANISED = "reorganised", "Reorganisation completed", "Reorganizace skončila splněním plánu"
    BANKRUPTCY = "bankruptcy", "Bankruptcy", "Konkurs"
    LIQUIDATION = "liquidation", "In liquidation", "V likvidaci"
    ENDED = "ended", "Proceedings ended, outcome not established", "Řízení skončilo, výsledek nezjištěn"


OPEN_PROCEEDINGS = (Stage.PETITION, Stage.INSOLVENT, Stage.REORGANISATION, Stage.BANKRUPTCY)


@dataclass(frozen=True, slots=True)
class InsolvencyStatus:
    """`checked_on` is the last day on which the register was seen; without it, no stage means "clean"."""

    stage: Stage = Stage.NONE
    since: date | None = None
    checked_on: date | None = None

    @property
    def wording(self) -> Text:
        if self.since is None:
            return self.stage.label
        return Text("{stage} ({since})", "{stage} ({since})").format(stage=self.stage.label, since=day(self.since))
