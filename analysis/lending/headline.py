"""The one risk that heads a company: its grade, made worse by whatever the grade cannot see."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from analysis.lending.insolvency.stages import InsolvencyStatus, Stage
from analysis.summary.red_flags import RedFlag, are_grave
from analysis.text import Choice, Text


class RiskLevel(Choice):
    LOW = "low", "Low risk", "Nízké riziko"
    MODERATE = "moderate", "Moderate risk", "Střední riziko"
    UNKNOWN = "unknown", "Risk not graded", "Riziko nehodnoceno"
    ELEVATED = "elevated", "Elevated risk", "Zvýšené riziko"
    HIGH = "high", "High risk", "Vysoké riziko"
    FAILED = "failed", "Insolvent or in liquidation", "V úpadku nebo v likvidaci"

    @property
    def severity(self) -> int:
        return list(RiskLevel).index(self)

    @property
    def tone(self) -> str:
        return ("good", "neutral", "neutral", "watch", "bad", "bad")[self.severity]


@dataclass(frozen=True, slots=True)
class HeadlineRisk:
    level: RiskLevel
    grade: str | None
    flags: tuple[RedFlag, ...]

    def to_json(self) -> dict[str, object]:
        return {"level": self.level.value, "grade": self.grade, "red_flags": [flag.to_json() for flag in self.flags]}


_BY_GRADE = dict(
    zip("ABCDE", (RiskLevel.LOW, RiskLevel.LOW, RiskLevel.MODERATE, RiskLevel.ELEVATED, RiskLevel.HIGH), strict=True)
)
_FAILED = (Stage.INSOLVENT, Stage.REORGANISATION, Stage.BANKRUPTCY, Stage.LIQUIDATION)
_BREACH = Text("A covenant of a granted loan is breached.", "Je porušen kovenant poskytnutého úvěru.")


def headline_risk(
    grade: str | None,
    flags: Iterable[RedFlag],
    insolvency: InsolvencyStatus | None = None,
    *,
    open_breach: bool = False,
) -> HeadlineRisk:
    """`flags` are those of the company's analysis; proceedings and a breach are put before them."""
    status = insolvency or InsolvencyStatus()
    raised = (*_events(status, open_breach=open_breach), *flags)
    levels = [_BY_GRADE.get(grade or "", RiskLevel.UNKNOWN)]
    if raised:
        levels.append(RiskLevel.HIGH if are_grave(raised) else RiskLevel.ELEVATED)
    if status.stage in _FAILED:
        levels.append(RiskLevel.FAILED)
    return HeadlineRisk(max(levels, key=lambda level: level.severity), grade or None, raised)


def _events(status: InsolvencyStatus, *, open_breach: bool) -> Iterator[RedFlag]:
    if status.stage in (*_FAILED, Stage.PETITION):
        yield RedFlag(status.stage.value, Text.same("{stage}.").format(stage=status.wording), severe=True)
    if open_breach:
        yield RedFlag("covenant_breach", _BREACH)
