"""The value of one expression in every row of a frame, with what is known about each value."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from analysis.indicators.engine.reasons import Reason, ReasonKind

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Number = TypeVar("Number", bound=np.generic)

# A reason's code has its kind's strength in the high bits and its place in the `Reasons` list in the low ones.
_KIND_SHIFT = 16
_STRENGTH = {kind: strength for strength, kind in enumerate(ReasonKind, start=1)}


class Mark(IntEnum):
    APPROXIMATE = 1
    ANNUALISED = 2
    UNVERIFIED = 4


class Reasons:
    """Numbers the reasons of one evaluation, so that a column can carry them as integers."""

    def __init__(self) -> None:
        self._codes: dict[Reason, int] = {}
        self._reasons: dict[int, Reason] = {}

    def code(self, reason: Reason) -> int:
        code = self._codes.setdefault(reason, _STRENGTH[reason.kind] << _KIND_SHIFT | len(self._codes))
        self._reasons.setdefault(code, reason)
        return code

    def __getitem__(self, code: int) -> Reason:
        return self._reasons[code]


def any_of(rows: Mask) -> bool:
    """On one company's few rows, numpy's own `any` takes longer than the arithmetic that it would spare."""
    return 1 in rows.tobytes()


@dataclass(slots=True)
class ValueColumn:
    """`values` is NaN exactly where `codes` is not 0. Columns and their arrays are shared, so never write to one."""

    values: Floats
    codes: NDArray[np.int32]
    marks: NDArray[np.uint8]
    reasons: Reasons

    @property
    def defined(self) -> Mask:
        return np.logical_not(self.codes)

    def undefined_as(self, first: ReasonKind, *others: ReasonKind) -> Mask:
        strengths = self.codes >> _KIND_SHIFT
        found: Mask = strengths == _STRENGTH[first]
        for kind in others:
            found |= strengths == _STRENGTH[kind]
        return found

    def marked(self, mark: Mark) -> Mask:
        return (self.marks & mark.value).astype(np.bool_)

    def with_mark(self, mark: Mark, rows: Mask | bool = True) -> "ValueColumn":
        if rows is False:
            return self
        return ValueColumn(self.values, self.codes, self.marks | np.uint8(mark.value) * rows, self.reasons)

    def without(self, rows: Mask, reason: Callable[[], Reason]) -> "ValueColumn":
        """Undefined in these rows, unless a stronger reason is already set."""
        if not any_of(rows):
            return self
        codes = _stronger(self.codes, np.int32(self.reasons.code(reason())) * rows)
        return ValueColumn(np.where(rows, np.nan, self.values), codes, self.marks, self.reasons)

    def replaced(self, rows: Mask, other: "ValueColumn") -> "ValueColumn":
        if not any_of(rows):
            return self
        if 0 not in rows.tobytes():
            return other
        return ValueColumn(
            np.where(rows, other.values, self.values),
            _either(rows, other.codes, self.codes),
            _either(rows, other.marks, self.marks),
            self.reasons,
        )

    def with_marks_of(self, others: Iterable["ValueColumn"]) -> "ValueColumn":
        marks = self.marks
        for other in others:
            marks = _both(marks, other.marks)
        return ValueColumn(self.values, self.codes, marks, self.reasons)


def derived(values: Floats, first: ValueColumn, *others: ValueColumn, has_gaps: bool = False) -> ValueColumn:
    """Values computed from these columns: undefined where any of them is, and carrying all their marks.

    `has_gaps` says that the values are NaN in those rows already, as after plain arithmetic.
    """
    codes, marks = first.codes, first.marks
    for other in others:
        if other.codes is not codes:
            codes = _stronger(codes, other.codes)
        if other.marks is not marks:
            marks = marks | other.marks
    if not has_gaps and np.count_nonzero(codes):
        values = np.where(codes, np.nan, values)
    return ValueColumn(values, codes, marks, first.reasons)


# Columns with no reasons or no marks share one array of zeros, so most of the work ends at a test of identity.
def _both(first: NDArray[np.uint8], second: NDArray[np.uint8]) -> NDArray[np.uint8]:
    return first if first is second else first | second


def _either(rows: Mask, chosen: NDArray[Number], other: NDArray[Number]) -> NDArray[Number]:
    return chosen if chosen is other else np.where(rows, chosen, other)


def _stronger(first: NDArray[np.int32], second: NDArray[np.int32]) -> NDArray[np.int32]:
    if first is second or not np.count_nonzero(second):
        return first
    if not np.count_nonzero(first):
        return second
    return np.where(second >> _KIND_SHIFT > first >> _KIND_SHIFT, second, first)
