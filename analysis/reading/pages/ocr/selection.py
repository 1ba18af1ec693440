"""Which of a report's scanned pages to read in full."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import groupby
from typing import TypeVar

import numpy as np

from analysis.reading.limits import OverLimit
from analysis.reading.pages.geometry.tables import layout_of
from analysis.reading.pages.ocr.glance import GLANCE_PIXELS, LITTLE_PROSE, Glance, glance_at
from analysis.reading.pages.ocr.scan import SCAN_PIXELS, Scan
from analysis.reading.pages.side_by_side import side_by_side
from analysis.reading.pages.sources import Pages
from analysis.reading.pages.vocabulary import statements_in
from analysis.statements import Statement
from analysis.text import Text

MOST_STATEMENT_PAGES = 80

_MOST_GUESSES = 5
_FEW_CLOSE_LOOKS, _MOST_CLOSE_LOOKS = 8, 40
_ESSENTIAL = {Statement.ASSETS, Statement.LIABILITIES, Statement.INCOME}
_SEARCHING = Text("Looking for statements on page {page}", "Hledání výkazů na straně {page}")
_READING = Text("Reading scanned page {page}", "Čtení naskenované strany {page}")

Result = TypeVar("Result")
Report = Callable[[float, Text], None]
"""Told the share of the work that is done."""


@dataclass(frozen=True, slots=True)
class ScannedPage:
    scan: Scan
    turn: int
    statements: set[Statement]


def scan_statements(
    pages: Pages, numbers: Sequence[int], in_text: dict[int, set[Statement]], report: Report
) -> dict[int, ScannedPage]:
    """Read the pages among `numbers` that show statements. `in_text` is what the other pages were seen to hold."""
    search = _Search(pages, in_text, report)
    search.glance(numbers)
    search.read_likely()
    search.glance(search.pages_to_recheck(), closely=True)
    search.read_likely()
    if not search.found:
        # What these pages say may name the kind of report, and so why it cannot be used.
        search.read([numbers[0], *sorted(numbers, key=lambda number: -search.glances[number].rows)[:2]])
    return search.scanned


class _Search:
    def __init__(self, pages: Pages, in_text: dict[int, set[Statement]], report: Report) -> None:
        self._pages, self._in_text, self._report = pages, in_text, report
        self._done = 0.0
        self.glances: dict[int, Glance] = {}
        self.scanned: dict[int, ScannedPage] = {}

    @property
    def found(self) -> dict[int, set[Statement]]:
        read = self._in_text | {number: page.statements for number, page in self.scanned.items()}
        return {number: statements for number, statements in read.items() if statements}

    @property
    def missing(self) -> set[Statement]:
        return set(Statement).difference(*self.found.values())

    def glance(self, numbers: Sequence[int], *, closely: bool = False) -> None:
        def look(number: int) -> Glance:
            return glance_at(np.asarray(self._pages.draw(number, GLANCE_PIXELS)), closely=closely)

        self.glances.update(self._each(numbers, look, _SEARCHING, len(numbers) / (len(numbers) + 100)))

    def pages_to_recheck(self) -> list[int]:
        """A glance can miss a dirty page. Look beside the statements, and further if one is missing."""
        found = self.found
        unread = [number for number in self.glances if number not in self.scanned]
        beside = [n for n in unread if {n - 1, n + 1} & found.keys() and self.glances[n].prose <= LITTLE_PROSE]
        if not self.missing & _ESSENTIAL:
            return beside
        tabular = sorted(unread, key=lambda number: self.glances[number].prose / 2 - self.glances[number].rows)
        return sorted({*beside, *tabular[: _FEW_CLOSE_LOOKS if found else _MOST_CLOSE_LOOKS]})

    def read_likely(self) -> None:
        """Statements stand together. A lone table with statutory labels is usually one of the notes."""
        runs = _runs(number for number, glance in self.glances.items() if glance.shows_statement)
        whole = [run for run in runs if len(self._priority(run)) >= 2]
        self.read([number for run in whole for number in run])
        self._read_neighbours()
        for run in runs:
            if self._priority(run) & self.missing:
                self.read(run)
        if self.missing & _ESSENTIAL:
            hopeful = [n for n in self.glances if n not in self.scanned and self._hints(n) & self.missing & _ESSENTIAL]
            self.read(sorted(hopeful, key=lambda number: -self.glances[number].statutory)[:_MOST_GUESSES])
        self._read_neighbours()

    def read(self, numbers: Iterable[int]) -> None:
        unread = sorted(set(numbers) - set(self.scanned))
        if len(self.scanned) + len(unread) > MOST_STATEMENT_PAGES:
            raise OverLimit(MOST_STATEMENT_PAGES, Text("scanned pages of statements", "naskenovaných stran výkazů"))
        self.scanned.update(self._each(unread, self._scan, _READING, len(unread) / (len(unread) + 1)))

    def _priority(self, run: list[int]) -> set[Statement]:
        return set().union(*(self.glances[number].statements for number in run))

    def _hints(self, number: int) -> set[Statement]:
        glance = self.glances[number]
        return glance.hints if glance.statutory >= 2 or len(glance.labels) <= 3 or not self.found else set()

    def _read_neighbours(self) -> None:
        while neighbours := [n for n in self.glances if n not in self.scanned and self._may_continue(n)]:
            self.read(neighbours)

    def _may_continue(self, number: int) -> bool:
        """Whether a page next to a statement may hold its beginning or its last few rows."""
        glance, found = self.glances[number], self.found
        beside = (number - 1 in found) + (number + 1 in found)
        if not beside or glance.is_prose:
            return False
        return glance.statutory >= 1 or (glance.rows >= 3 and (beside == 2 or bool(self.missing & _ESSENTIAL)))

    def _scan(self, number: int) -> ScannedPage:
        turn = self.glances[number].turn
        scan = Scan(np.asarray(self._pages.draw(number, SCAN_PIXELS).rotate(turn, expand=True)), number)
        return ScannedPage(scan, turn, statements_in(layout_of(scan.page).tables))

    def _each(
        self, numbers: Sequence[int], work: Callable[[int], Result], doing: Text, share_of_rest: float
    ) -> Iterator[tuple[int, Result]]:
        """Work on several pages at once, and report from the caller's thread."""
        step = (1 - self._done) * share_of_rest / max(1, len(numbers))
        with closing(side_by_side(work, numbers)) as results:
            for number in numbers:
                self._report(self._done, doing.format(page=number))
                yield number, next(results)
                self._done += step


def _runs(numbers: Iterable[int]) -> list[list[int]]:
    groups = groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0])
    return [[number for _, number in group] for _, group in groups]
