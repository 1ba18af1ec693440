"""Reads a frame: its columns as numbers, the length of each period, and which row precedes which."""

from collections import defaultdict
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.indicators.engine.column import Floats, Mark, Mask

NO_ROW = -1
MARK_COLUMNS = {"unverified": Mark.UNVERIFIED, "approximate": Mark.APPROXIMATE}
_MONTHS_PER_SERIES = 1_000_000
_FEW_ROWS = 200


def _finite(copy: Floats) -> Floats:
    copy[np.isinf(copy)] = np.nan
    return copy


class Rows:
    def __init__(self, frame: pd.DataFrame) -> None:
        self.frame = frame
        self.count = len(frame)
        self._names = set(frame.columns.tolist())

    def numbers(self, name: str) -> Floats | None:
        """A column with NaN for whatever is not a finite number, or None if the frame lacks it."""
        if name not in self._names:
            return None
        if name in self._read_at_once:
            return self._read_at_once[name]
        series = self.frame[name]
        is_plain = series.dtype == np.float64
        return _finite(series.to_numpy(copy=True) if is_plain else series.to_numpy(float, copy=True, na_value=np.nan))

    @cached_property
    def _read_at_once(self) -> dict[str, Floats]:
        """In a small frame, asking pandas for one column after another costs more than all the arithmetic."""
        if self.count > _FEW_ROWS:
            return {}
        floats = self.frame.select_dtypes(np.float64)
        table = _finite(floats.to_numpy(np.float64, copy=True, na_value=np.nan).T)
        return dict(zip(floats.columns.tolist(), table, strict=True))

    @cached_property
    def months(self) -> Floats:
        stated = self.numbers("months")
        return np.full(self.count, 12.0) if stated is None else np.where(stated > 0, stated, 12.0)

    @cached_property
    def all_whole_years(self) -> bool:
        return bool((self.months == 12).all())

    @cached_property
    def currencies(self) -> NDArray[np.object_] | None:
        return self.frame["currency"].to_numpy(dtype=object) if "currency" in self._names else None

    @cached_property
    def marks(self) -> dict[str, list[tuple[Mark, Mask]]]:
        """By key: the rows whose `unverified` or `approximate` cell lists it."""
        marks = defaultdict(list)
        for name in self._names & MARK_COLUMNS.keys():
            rows: dict[str, Mask] = defaultdict(lambda: np.zeros(self.count, dtype=np.bool_))
            for row, keys in enumerate(self.frame[name]):
                for key in keys:
                    rows[key][row] = True
            for key, mask in rows.items():
                marks[key].append((MARK_COLUMNS[name], mask))
        return dict(marks)

    @cached_property
    def end_months(self) -> Floats:
        """Each period's last month, counted from January of the year 0. A year alone ends in December."""
        if "end" in self._names:
            ends = pd.DatetimeIndex(self.frame["end"]).to_numpy().astype("datetime64[M]")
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
            codes, values = pd.factorize(self.frame[name])
            series = series * len(values) + np.where(codes < 0, np.nan, codes)
        return series
