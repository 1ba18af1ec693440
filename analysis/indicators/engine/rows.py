"""Reads a frame: its columns as numbers, the length of each period, and which row precedes which."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from analysis.indicators.engine.column import Floats, Mark, Mask

if TYPE_CHECKING:
    import pandas as pd

Columns = dict[str, NDArray[Any]]
"""A frame of a few rows. Loading and asking pandas would cost more than all their arithmetic."""
Frame: TypeAlias = "Columns | pd.DataFrame"

NO_ROW = -1
MARK_COLUMNS = {"unverified": Mark.UNVERIFIED, "approximate": Mark.APPROXIMATE}
_MONTHS_PER_SERIES = 1_000_000
_FEW_ROWS = 200


def _finite(copy: Floats) -> Floats:
    copy[np.isinf(copy)] = np.nan
    return copy


def rows_of(frame: Frame) -> Rows:
    return Rows(frame) if isinstance(frame, dict) else _TableRows(frame)


class Rows:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._names = set(map(str, frame))
        self.count = len(next(iter(frame.values()), ())) if isinstance(frame, dict) else len(frame)

    def cells(self, name: str) -> list[Any]:
        """None in every row if the frame lacks the column."""
        return list(self._frame[name].tolist()) if name in self._names else [None] * self.count

    def numbers(self, name: str) -> Floats | None:
        """A column with NaN for whatever is not a finite number, or None if the frame lacks it."""
        return _finite(np.array(self._frame[name], dtype=np.float64)) if name in self._names else None

    def coded(self, name: str) -> tuple[NDArray[np.intp], list[Any]]:
        """Each cell's place among the column's distinct values, or −1 where it is empty; and those values."""
        cells = self.cells(name)
        distinct = [cell for cell in dict.fromkeys(cells) if cell is not None]
        return np.array([-1 if cell is None else distinct.index(cell) for cell in cells], dtype=np.intp), distinct

    def _end_days(self) -> NDArray[np.datetime64]:
        return np.array(self._frame["end"], dtype="datetime64[D]")

    @cached_property
    def months(self) -> Floats:
        stated = self.numbers("months")
        return np.full(self.count, 12.0) if stated is None else np.where(stated > 0, stated, 12.0)

    @cached_property
    def all_whole_years(self) -> bool:
        return bool((self.months == 12).all())

    @cached_property
    def currencies(self) -> NDArray[np.object_] | None:
        return np.asarray(self._frame["currency"], dtype=object) if "currency" in self._names else None

    @cached_property
    def marks(self) -> dict[str, list[tuple[Mark, Mask]]]:
        """By key: the rows whose `unverified` or `approximate` cell lists it."""
        marks = defaultdict(list)
        for name in self._names & MARK_COLUMNS.keys():
            rows: dict[str, Mask] = defaultdict(lambda: np.zeros(self.count, dtype=np.bool_))
            for row, keys in enumerate(self.cells(name)):
                for key in keys:
                    rows[key][row] = True
            for key, mask in rows.items():
                marks[key].append((MARK_COLUMNS[name], mask))
        return dict(marks)

    @cached_property
    def end_months(self) -> Floats:
        """Each period's last month, counted from January of the year 0. A year alone ends in December."""
        if "end" in self._names:
            ends = self._end_days().astype("datetime64[M]")
            return np.where(np.isnat(ends), np.nan, ends.astype(np.float64) + 1970 * 12)
        years = self.numbers("year")
        return np.full(self.count, np.nan) if years is None else years * 12 + 11

    @cached_property
    def previous(self) -> NDArray[np.intp]:
        """For each row, the same company's one row that ends where it begins; NO_ROW if there is none, or several."""
        ends = self._series() * _MONTHS_PER_SERIES + self.end_months
        order = np.argsort(ends)
        starts = ends - np.maximum(np.round(self.months), 1)
        first, after = (np.searchsorted(ends[order], starts, side) for side in ("left", "right"))
        found = (after - first == 1) & ~np.isnan(starts)
        return np.where(found, order[np.minimum(first, self.count - 1)], NO_ROW)

    def _series(self) -> Floats:
        """Periods compare only within one company and one currency."""
        series = np.zeros(self.count)
        for name in self._names & {"company", "currency"}:
            codes, values = self.coded(name)
            series = series * len(values) + np.where(codes < 0, np.nan, codes)
        return series


class _TableRows(Rows):
    _frame: pd.DataFrame

    def numbers(self, name: str) -> Floats | None:
        if name not in self._names:
            return None
        if name in self._read_at_once:
            return self._read_at_once[name]
        series = self._frame[name]
        is_plain = series.dtype == np.float64
        return _finite(series.to_numpy(copy=True) if is_plain else series.to_numpy(float, copy=True, na_value=np.nan))

    def coded(self, name: str) -> tuple[NDArray[np.intp], list[Any]]:
        if name not in self._names:
            return np.full(self.count, -1), []
        codes, distinct = self._frame[name].factorize()
        return codes, list(distinct)

    def _end_days(self) -> NDArray[np.datetime64]:
        return self._frame["end"].astype("datetime64[s]").to_numpy()

    @cached_property
    def _read_at_once(self) -> dict[str, Floats]:
        """In a small frame, asking pandas for one column after another costs more than all the arithmetic."""
        if self.count > _FEW_ROWS:
            return {}
        floats = self._frame.select_dtypes(np.float64)
        table = _finite(floats.to_numpy(np.float64, copy=True, na_value=np.nan).T)
        return dict(zip(floats.columns.tolist(), table, strict=True))
