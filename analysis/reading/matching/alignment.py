"""Aligns printed rows with the lines of a form, by label, marker and order at once.

Neither labels nor markers suffice: the same label stands under long- and short-term parents, and markers come partial
or renumbered. So this looks for the likeliest path through the form, on which going backwards is costly but allowed.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from analysis.reading.matching.entries import JoinedRow
from analysis.reading.matching.labels import marker_agreement
from analysis.reading.matching.wordings import Scores, likeness, wordings_of
from analysis.statements import Layout, Line, Statement

BREAK_EVEN = 0.72
"""The likeness at which a label alone is as good as no match."""
LIKENESS_WEIGHT = 10
_MARKER_WEIGHT = 1.6
_SKIPPED_LINE, _MOST_FOR_SKIPPING, _SKIPPED_PARENT = 0.01, 0.3, 0.5
_BACKWARDS, _BACKWARDS_PER_LEVEL, _MOST_FOR_BACKWARDS = 0.7, 0.25, 2.0
# Where nothing tells which of two lines with one label is meant, it is the commoner one.
_INTO_RARER_TWINS = 0.33
_LONG_TERM = {"long_term_receivables", "long_term_liabilities", "old_long_term_payables"}
_RARER_ACCRUALS = {"accruals_in_receivables", "accruals_in_payables"}
_EMPTY_ROW_HANDICAP = 100
_IMPOSSIBLE = -1000.0


@dataclass(frozen=True, slots=True)
class LineMatch:
    line: Line
    position: int
    likeness: float
    marker: float


@dataclass(frozen=True, slots=True)
class Alignment:
    matches: tuple[LineMatch | None, ...]
    score: float


class StatutoryForm:
    """One statement of one layout."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        wordings = [wordings_of(line) for line in lines]
        self._wordings = np.concatenate(wordings)
        self._starts = np.cumsum([0, *map(len, wordings[:-1])])
        self.step_costs = _step_costs(lines)
        self.positions = {line.key: position for position, line in enumerate(lines)}

    def likeness(self, entry: JoinedRow) -> Scores:
        return np.maximum.reduceat(likeness(entry.text)[self._wordings], self._starts)

    def markers(self, entry: JoinedRow) -> Scores:
        return _marker_agreements(entry.marker, self)

    def above(self, key: str) -> list[str]:
        """The totals that the line is part of, nearest first."""
        parent = self.lines[self.positions[key]].parent
        return [parent, *self.above(parent)] if parent in self.positions else []


@lru_cache(maxsize=8192)
def _marker_agreements(marker: str, form: StatutoryForm) -> Scores:
    return np.array([marker_agreement(marker, line.marker) for line in form.lines], dtype=np.float32)


@cache
def form_of(layout: Layout, statement: Statement) -> StatutoryForm:
    return _form(tuple(layout.of(statement)))


@cache
def _form(lines: tuple[Line, ...]) -> StatutoryForm:
    return StatutoryForm(lines)


def align(entries: Sequence[JoinedRow], form: StatutoryForm) -> Alignment:
    labels = np.array([form.likeness(entry) for entry in entries])
    markers = np.array([form.markers(entry) for entry in entries])
    gains = LIKENESS_WEIGHT * (labels - BREAK_EVEN) + _MARKER_WEIGHT * markers
    # The path cannot know that a line is taken, so the weaker of two claims is struck out and the search repeated.
    while True:
        path, score = _likeliest_path(gains, form.step_costs)
        losers = _weaker_claims(entries, path, gains)
        if not losers:
            break
        for row, position in losers:
            gains[row, position] = _IMPOSSIBLE
    matches = (
        None if at is None else LineMatch(form.lines[at], at, float(labels[row, at]), float(markers[row, at]))
        for row, at in enumerate(path)
    )
    return Alignment(tuple(matches), score)


def _likeliest_path(gains: Scores, step_costs: Scores) -> tuple[list[int | None], float]:
    """Viterbi's search. A state is the line matched last; the extra one is the start."""
    count = gains.shape[1]
    best = np.append(np.full(count, _IMPOSSIBLE), 0.0)
    came_from, lines, costs_into = [], np.arange(count), step_costs.T.astype(np.float64, order="C")
    for gain in gains:
        steps = best - costs_into
        nearest = steps.argmax(axis=1)
        matched = steps[lines, nearest] + gain
        came_from.append(np.where(matched > best[:count], nearest, -1))
        best[:count] = np.maximum(matched, best[:count])
    state = int(best.argmax())
    path: list[int | None] = []
    for origins in reversed(came_from):
        is_match = state < count and origins[state] >= 0
        path.append(state if is_match else None)
        state = int(origins[state]) if is_match else state
    return path[::-1], float(best.max())


def _weaker_claims(entries: Sequence[JoinedRow], path: list[int | None], gains: Scores) -> list[tuple[int, int]]:
    claims = [(row, position) for row, position in enumerate(path) if position is not None]
    claims.sort(key=lambda claim: -gains[claim] + (0 if entries[claim[0]].filled else _EMPTY_ROW_HANDICAP))
    strongest = {position: row for row, position in reversed(claims)}
    return [(row, position) for row, position in claims if strongest[position] != row]


def _step_costs(lines: Sequence[Line]) -> Scores:
    """From each line, and in the last row from the start, to each line."""
    position = {line.key: index for index, line in enumerate(lines)}
    above = np.eye(len(lines) + 1, len(lines))
    for index, line in enumerate(lines):
        while line.parent in position:
            above[index, position[line.parent]] = 1
            line = lines[position[line.parent]]
    origin, target = np.append(np.arange(len(lines)), -1)[:, None], np.arange(len(lines))[None, :]
    depth = above.sum(axis=1)
    levels = depth[:, None] + depth[None, :-1] - 2 * above @ above[:-1].T
    skipped_parents = (target > origin) @ np.tril(above[:-1], -1).T
    forwards = np.minimum(_SKIPPED_LINE * (target - origin - 1), _MOST_FOR_SKIPPING) + _SKIPPED_PARENT * skipped_parents
    backwards = np.minimum(_BACKWARDS + _BACKWARDS_PER_LEVEL * np.maximum(levels, 2), _MOST_FOR_BACKWARDS)
    costs = np.where(target > origin, np.minimum(forwards, _MOST_FOR_BACKWARDS), backwards)
    for key in (_LONG_TERM | _RARER_ACCRUALS) & position.keys():
        within = above[:, position[key]]
        costs += _INTO_RARER_TWINS * np.outer(1 - within, within[:-1])
    return np.asarray(costs, dtype=np.float32)
