"""What a scorecard was fitted and tested on, which is said wherever its grade appears."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from analysis.scoring.scorecard.discrimination import Auc
from analysis.text import Text, joined, number

_TESTED = Text(
    "Fitted on {fitted} statements and tested on {rows} others, {failed} of them of companies that failed: AUC {auc}. "
    "Sample: {sample}.",
    "Odhadnuto na {fitted} závěrkách a otestováno na {rows} jiných (z toho se selháním: {failed}): AUC {auc}. "
    "Vzorek: {sample}.",
)
_NOT_CZECH = Text("It has not been tested on Czech companies.", "Na českých podnicích testováno nebylo.")
_NO_PROBABILITY = Text(
    "The grade ranks risk; it is not a probability of default.",
    "Stupeň řadí podniky podle rizika; není to pravděpodobnost selhání.",
)


@dataclass(frozen=True, slots=True)
class GradeOutcome:
    grade: str
    rows: int
    failed: int

    @property
    def failure_rate(self) -> float | None:
        return self.failed / self.rows if self.rows else None


@dataclass(frozen=True, slots=True)
class ValidationResult:
    """Every figure but `fitted_rows` comes from companies that the fit never saw."""

    sample: Text
    is_czech: bool
    fitted_rows: int
    auc: Auc
    balance_sheet_auc: Auc | None
    outcomes: tuple[GradeOutcome, ...]

    @property
    def words(self) -> Text:
        tested = _TESTED.format(
            fitted=number(self.fitted_rows),
            rows=number(self.auc.rows),
            failed=number(self.auc.failed),
            auc=self.auc.words,
            sample=self.sample,
        )
        return joined([tested, *([] if self.is_czech else [_NOT_CZECH]), _NO_PROBABILITY], " ")

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "ValidationResult":
        return cls(
            Text.from_json(data["sample"]),
            data["is_czech"],
            data["fitted_rows"],
            Auc(**data["auc"]),
            data["balance_sheet_auc"] and Auc(**data["balance_sheet_auc"]),
            tuple(GradeOutcome(**outcome) for outcome in data["outcomes"]),
        )
