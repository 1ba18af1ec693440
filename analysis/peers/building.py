"""Building groups of peers from companies' figures. Each ratio is computed for each firm first, then summarised."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.indicators import Evaluation, Formula, annualised, evaluate
from analysis.indicators.engine.expressions import Quotient
from analysis.peers import nace
from analysis.peers.benchmark import Distribution, Industry, PeerGroup, Size, SizeMeasure
from analysis.peers.measures import COMPARABLE, ITEMS, SUMMARISED
from analysis.scoring import MODELS, ScoreZone, zones

Floats = NDArray[np.float64]
GroupKey = tuple[Industry, Size | None, int | None]

FEWEST_FIRMS = 10
# The micro, small, medium and large entities of the Accounting Act (563/1991, § 1b), as from 2024.
SIZE_LIMITS = {SizeMeasure.TOTAL_ASSETS: (0, 11_000, 120_000, 600_000), SizeMeasure.EMPLOYEES: (0, 11, 51, 251)}
CENTILES = np.arange(1, 20) / 20
Q1, MEDIAN, Q3 = 4, 9, 14
CENTILE_DECIMALS = 6


class PeerGroupBuilder:
    """`frame` is a portfolio table whose `nace` holds digits of the given edition, or nothing.

    A column `headcount` sizes the firms in place of `employees`, without entering their ratios.
    """

    def __init__(self, frame: pd.DataFrame, edition: int, size_measure: SizeMeasure) -> None:
        evaluation = evaluate(frame)
        self._formulas = [*(COMPARABLE[key] for key in SUMMARISED), *ITEMS.values()]
        self._values = np.column_stack([evaluation.values(formula) for formula in self._formulas])
        self._fractions = np.stack([_fraction(evaluation, formula) for formula in self._formulas], axis=2)
        self._zones = np.stack([_zone_flags(evaluation, key) for key in MODELS], axis=1)
        by_headcount = size_measure is SizeMeasure.EMPLOYEES and "headcount" in frame
        sizes = frame["headcount"].to_numpy(np.float64) if by_headcount else evaluation.values(size_measure.value)
        self._members = _members(frame, sizes, edition, size_measure)

    def __len__(self) -> int:
        return len(self._members)

    def __iter__(self) -> Iterator[PeerGroup]:
        """Every class, group, division and section, of each size and of all sizes, that has enough firms in a year."""
        for key, rows in self._members.items():
            if statistics := self._statistics(rows):
                yield PeerGroup(*key, len(rows), statistics, self._zone_shares(rows))

    def _statistics(self, rows: NDArray[np.intp]) -> dict[str, Distribution]:
        values = np.sort(self._values[rows], axis=0)
        counts = np.count_nonzero(~np.isnan(values), axis=0)
        kept = np.flatnonzero(counts >= FEWEST_FIRMS)
        values, counts = values[:, kept], counts[kept]
        centiles = _centiles(values, counts).T
        numerators, denominators = self._fractions[rows].sum(axis=0)[:, kept].tolist()
        columns = zip(
            (self._formulas[index].key for index in kept),
            counts.tolist(),
            centiles.tolist(),
            np.nanmean(values, axis=0).tolist(),
            np.nanstd(values, axis=0).tolist(),
            (top / bottom if bottom > 0 else None for top, bottom in zip(numerators, denominators, strict=True)),
            centiles.round(CENTILE_DECIMALS).tolist(),
            strict=True,
        )
        return {
            key: Distribution(count, median=exact[MEDIAN], mean=mean)
            if key in ITEMS
            else Distribution(count, exact[Q1], exact[MEDIAN], exact[Q3], mean, deviation, of_sums, tuple(rounded))
            for key, count, exact, mean, deviation, of_sums, rounded in columns
        }

    def _zone_shares(self, rows: NDArray[np.intp]) -> dict[str, dict[str, float]]:
        return {
            model: {zone.value: round(count / scored, 4) for zone, count in zip(ScoreZone, counts, strict=True)}
            for model, counts in zip(MODELS, self._zones[rows].sum(axis=0).tolist(), strict=True)
            if (scored := sum(counts)) >= FEWEST_FIRMS
        }


def _centiles(ordered: Floats, counts: NDArray[np.intp]) -> Floats:
    """Interpolated as a spreadsheet's QUARTILE.INC does, in sorted columns that end with their NaNs."""
    positions = CENTILES[:, np.newaxis] * (counts - 1)
    below = np.take_along_axis(ordered, np.floor(positions).astype(int), axis=0)
    above = np.take_along_axis(ordered, np.ceil(positions).astype(int), axis=0)
    return below + (above - below) * (positions % 1)


def _fraction(evaluation: Evaluation, formula: Formula) -> Floats:
    """Each firm's numerator and denominator, for the ratio of sums; zeros unless it has both."""
    if not isinstance(formula.expression, Quotient):
        return np.zeros((len(evaluation), 2))
    parts = np.column_stack(
        [evaluation.values(annualised(part)) for part in (formula.expression.left, formula.expression.right)]
    )
    return np.where(np.isnan(parts).any(axis=1, keepdims=True), 0.0, parts)


def _zone_flags(evaluation: Evaluation, model: str) -> NDArray[np.bool_]:
    found = zones(evaluation, MODELS[model])
    return np.column_stack([found == zone for zone in ScoreZone])


def _members(
    frame: pd.DataFrame, sizes: Floats, edition: int, measure: SizeMeasure
) -> dict[GroupKey, NDArray[np.intp]]:
    bands = [Size(measure, low or 0, high) for low, high in pairwise((*SIZE_LIMITS[measure], None))]
    band_numbers = np.where(sizes >= 0, np.searchsorted(SIZE_LIMITS[measure], sizes, "right"), 0)
    cells: dict[tuple[str, int, int], list[int]] = defaultdict(list)
    for row, cell in enumerate(zip(frame["nace"], band_numbers.tolist(), frame["year"].fillna(0), strict=True)):
        cells[cell].append(row)
    members: dict[GroupKey, list[int]] = defaultdict(list)
    for (digits, band, year), rows in cells.items():
        for industry in _widening(digits, edition):
            for size in (bands[band - 1], None) if band else (None,):
                members[industry, size, int(year) or None] += rows
    return {key: np.array(rows) for key, rows in members.items() if len(rows) >= FEWEST_FIRMS}


def _widening(digits: str, edition: int) -> list[Industry]:
    """The class, group, division and section that hold an activity, and the whole economy."""
    known = nace.activities(edition)
    codes = [(digits[:length],) for length in (4, 3, 2) if digits[:length] in known]
    section = [known[digits[:2]].section.divisions] if codes else []
    return [Industry(edition, each) for each in dict.fromkeys([*codes, *section, ()])]
