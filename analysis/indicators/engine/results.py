"""One value of one quantity, or the reason why there is none."""

from dataclasses import dataclass

from analysis.indicators.engine.column import Mark, ValueColumn
from analysis.indicators.engine.reasons import Reason


@dataclass(frozen=True, slots=True)
class Result:
    value: float | None
    reason: Reason | None = None
    approximate: bool = False
    annualised: bool = False
    unverified: bool = False

    def to_json(self) -> dict[str, object]:
        """The value, with the reason in the active language and the marks only where they apply."""
        marks = {"approximate": self.approximate, "annualised": self.annualised, "doubtful": self.unverified}
        why = {"reason": str(self.reason.text), "reason_kind": self.reason.kind.value} if self.reason else {}
        return {"value": self.value, **why, **{name: True for name, is_set in marks.items() if is_set}}


def result_in(column: ValueColumn, row: int) -> Result:
    code, marks = column.codes.item(row), column.marks.item(row)
    unverified = bool(marks & Mark.UNVERIFIED)
    if code:
        return Result(None, column.reasons[code], unverified=unverified)
    value = float(column.values.item(row)) + 0.0  # adding zero turns −0.0 into 0.0
    return Result(value, None, bool(marks & Mark.APPROXIMATE), bool(marks & Mark.ANNUALISED), unverified)
