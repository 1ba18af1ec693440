"""Finds the statements among a document's tables, across pages, and leaves out the tables of the notes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import groupby
from statistics import median

import numpy as np
from numpy.typing import NDArray

from analysis.reading import limits
from analysis.reading.headings.dates import title_dating
from analysis.reading.headings.titles import CHANGES_IN_EQUITY, TITLE, is_group_line, scope_of
from analysis.reading.matching.alignment import BREAK_EVEN, LIKENESS_WEIGHT, Alignment, LineMatch, align, form_of
from analysis.reading.matching.amounts import rough_value
from analysis.reading.matching.entries import JoinedRow, entries_of
from analysis.reading.matching.labels import PARTIAL
from analysis.reading.matching.segments import Segment
from analysis.reading.matching.wordings import KNOWN, likeness, wordings_of
from analysis.reading.refusals import speaks_of_notes
from analysis.reading.words import folded, letters
from analysis.statements import LAYOUTS, Layout, Scope, Statement

_STATEMENTS = tuple(Statement)
_CHANGE_WITHIN_TABLE, _CHANGE_BETWEEN_TABLES = 2.5, 1.0
_MOST_PAGES_APART = 2
_LONG_ENOUGH_UNTITLED = 12
_PER_CENT = re.compile("%|procent|vertikalni")
_MAIN_LINES = {
    Statement.ASSETS: {"total_assets", "fixed_assets", "current_assets"},
    Statement.LIABILITIES: {"total_equity_and_liabilities", "equity", "liabilities", "payables"},
    Statement.INCOME: {
        "operating_result",
        "profit_before_tax",
        "profit_after_tax",
        "net_profit",
        "product_sales",
        "sales",
    },
    Statement.CASH_FLOW: {"cf_opening_cash", "cf_operating", "cf_investing", "cf_financing", "cf_closing_cash"},
}


@dataclass(frozen=True, eq=False)
class StatementPiece:
    """The rows of one statement that stand under one heading."""

    segment: Segment
    statement: Statement
    entries: tuple[JoinedRow, ...]

    @cached_property
    def is_recognised(self) -> bool:
        """Read from a picture, so that any word or date may be wrong."""
        return any(cell.confidence is not None for entry in self.entries for cell in entry.cells)

    @cached_property
    def alone(self) -> "StatementCandidate":
        return StatementCandidate((self,))


@dataclass(frozen=True, eq=False)
class StatementCandidate:
    """What may be one statement, from its first piece to its last."""

    pieces: tuple[StatementPiece, ...]

    @property
    def statement(self) -> Statement:
        return self.pieces[0].statement

    @property
    def page(self) -> int | None:
        return self.pieces[0].segment.table.page

    @cached_property
    def entries(self) -> list[JoinedRow]:
        return [entry for piece in self.pieces for entry in piece.entries]

    @cached_property
    def headings(self) -> list[str]:
        return ["\n".join((piece.segment.heading, *piece.segment.headers)) for piece in self.pieces]

    @cached_property
    def alignments(self) -> dict[Layout, Alignment]:
        forms = {layout: form_of(layout, self.statement) for layout in LAYOUTS.values()}
        aligned = {form: align(self.entries, form) for form in set(forms.values())}
        return {layout: aligned[form] for layout, form in forms.items()}

    @cached_property
    def layout(self) -> Layout:
        """The one that fits best."""
        return max(self.alignments, key=lambda layout: self.alignments[layout].score)

    @cached_property
    def matches(self) -> dict[JoinedRow, LineMatch]:
        best = self.alignments[self.layout]
        return {entry: match for entry, match in zip(self.entries, best.matches, strict=True) if match}

    @cached_property
    def stated_scope(self) -> Scope | None:
        """By its title, or by lines that only a group has."""
        has_group_lines = any(entry.filled and is_group_line(entry.text) for entry in self.entries)
        return Scope.CONSOLIDATED if has_group_lines else scope_of(self.headings[0])

    @property
    def filled_lines(self) -> int:
        return sum(bool(entry.filled) for entry in self.matches)

    @cached_property
    def statutory_score(self) -> int:
        """One point for a statement's title and one for its markers."""
        heading = letters(self.headings[0])
        titled = TITLE.search(heading) or re.search("aktiva|pasiva|cashflow", heading)
        marked = sum(match.marker >= PARTIAL for match in self.matches.values()) >= 0.4 * max(len(self.matches), 1)
        return bool(titled and not speaks_of_notes(self.headings[0])) + marked

    @cached_property
    def _main_lines(self) -> set[str]:
        return _MAIN_LINES[self.statement] & {
            match.line.key for match in self.matches.values() if match.likeness >= KNOWN or match.marker >= PARTIAL
        }

    @property
    def is_substantial(self) -> bool:
        """More than a table of the notes would be."""
        return len(self._main_lines) >= 2 and (self.statutory_score > 0 or len(self.matches) >= _LONG_ENOUGH_UNTITLED)

    @cached_property
    def is_statement(self) -> bool:
        filled = [entry for entry in self.entries if entry.filled]
        if 2 * sum(entry in self.matches for entry in filled) < len(filled):
            return False
        if (speaks_of_notes(self.headings[0]) and not self.statutory_score) or self._is_in_per_cent:
            return False
        if self.statutory_score == 2:
            return len(self.matches) >= 2
        if self.statement is Statement.LIABILITIES and self.is_of_changes_in_equity:
            return "liabilities" in self._main_lines
        return self.is_substantial or (self.page is None and len(self.matches) >= 2 and bool(self._main_lines))

    @property
    def is_of_changes_in_equity(self) -> bool:
        return any(CHANGES_IN_EQUITY.search(letters(line)) for line in self.headings[0].splitlines())

    @property
    def _is_in_per_cent(self) -> bool:
        values = filter(None, (rough_value(cell) for entry in self.entries for cell in entry.cells))
        return bool(_PER_CENT.search(folded(self.headings[0]))) and all(abs(value) < 200 for value in values)


def sections_of(pieces: Sequence[StatementPiece]) -> list[StatementCandidate]:
    sections: list[StatementCandidate] = []
    for piece in pieces:
        limits.check_rows(len(piece.entries), limits.MOST_ROWS_OF_ONE_STATEMENT)
        alone = piece.alone
        if not alone.matches:
            continue
        earlier = [index for index, section in enumerate(sections) if section.statement is piece.statement]
        for index in reversed(earlier[-2:]):
            if longer := _continued(sections[index], alone) or _preceded(sections[index], alone):
                sections[index] = longer
                break
        else:
            sections.append(alone)
    # A few lines that share their table with a statement are part of the same summary.
    accepted = {piece.segment for section in sections if section.is_statement for piece in section.pieces}
    return [section for section in sections if section.is_statement or section.pieces[0].segment in accepted]


def _preceded(section: StatementCandidate, beginning: StatementCandidate) -> StatementCandidate | None:
    """Two pages can go through the scanner in the wrong order."""
    is_marked_page = len(section.pieces) == 1 and section.statutory_score > 0 and section.page != beginning.page
    return _continued(beginning, section) if is_marked_page and beginning.statutory_score == 2 else None


def _continued(section: StatementCandidate, sequel: StatementCandidate) -> StatementCandidate | None:
    last, piece = section.pieces[-1].segment, sequel.pieces[0]
    pages_apart = abs((piece.segment.table.page or 0) - (last.table.page or 0))
    if pages_apart > _MOST_PAGES_APART * (2 if sequel.statutory_score else 1):
        return None
    is_other_table = speaks_of_notes(sequel.headings[0]) or sequel.is_of_changes_in_equity
    if is_other_table and not sequel.statutory_score:
        return None
    scopes = {scope_of(each.headings[0]) for each in (section, sequel)}
    if scopes == set(Scope) and sequel.is_substantial:
        return None
    first, second = title_dating(section.headings[0]), title_dating(sequel.headings[0])
    if first and second and abs(first.end.year - second.end.year) == 1 and sequel.is_statement:
        return None
    longer = StatementCandidate((*section.pieces, piece))
    if longer.filled_lines < section.filled_lines + round(0.7 * sequel.filled_lines):
        return None
    before = [match.position for entry, match in longer.matches.items() if entry not in piece.entries]
    after = [match.position for entry, match in longer.matches.items() if entry in piece.entries]
    if len(after) > 1 and after[-1] == 0:
        after.pop()  # The total, which the form puts first, printed last.
    goes_on = bool(before and after) and median(after) > np.percentile(before, 80)
    # A table that merely precedes a statement must not become its beginning.
    starts_afresh = (
        sequel.is_statement and sequel.statutory_score > section.statutory_score and not section.is_statement
    )
    # A statement's first lines may stand at the foot of a page, under the heads that the next page repeats.
    are_lines = len(section.entries) == 1 or all(entry in longer.matches for entry in section.entries if entry.filled)
    is_beginning = are_lines and any(last.headers) and last.headers == piece.segment.headers
    return longer if piece.segment is last or (goes_on and (is_beginning or not starts_afresh)) else None


def pieces_of(segments: Sequence[Segment]) -> Iterator[StatementPiece]:
    rows = [(segment, entry) for segment in segments for entry in entries_of(segment.rows)]
    for (segment, statement), run in groupby(
        zip(rows, _statements(rows), strict=True), lambda row: (row[0][0], row[1])
    ):
        yield StatementPiece(segment, statement, tuple(entry for (_, entry), _ in run))


@cache
def _wordings_in(statement: Statement) -> NDArray[np.int64]:
    return np.array(
        sorted({at for each in LAYOUTS.values() for line in each.of(statement) for at in wordings_of(line)})
    )


def _statements(rows: Sequence[tuple[Segment, JoinedRow]]) -> list[Statement]:
    """The statement of each row: the one that its label is most like, unless its neighbours say otherwise."""
    wordings = [_wordings_in(statement) for statement in _STATEMENTS]
    best, came_from = np.zeros(len(_STATEMENTS)), []
    for index, (segment, entry) in enumerate(rows):
        scores = likeness(entry.text)
        gains = [LIKENESS_WEIGHT * max(float(scores[own].max()) - BREAK_EVEN, 0) for own in wordings]
        cost = _CHANGE_WITHIN_TABLE if index and rows[index - 1][0] is segment else _CHANGE_BETWEEN_TABLES
        changed = best.max() - cost
        came_from.append(np.where(changed >= best - 1e-9, best.argmax(), np.arange(len(best))))
        best = np.maximum(best, changed) + gains
    state, states = int(best.argmax()), []
    for origins in reversed(came_from):
        states.append(_STATEMENTS[state])
        state = int(origins[state])
    return states[::-1]
