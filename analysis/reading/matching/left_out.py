"""Accounts for the amounts that are printed in or beside the statements and are in no row of a filing.

It works by subtraction, from the tables as they were found, so it also catches what a later step loses by mistake.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass

from analysis.reading.headings.titles import TITLE
from analysis.reading.matching.amounts import rough_value
from analysis.reading.matching.columns import UnusedColumn, unused_column
from analysis.reading.matching.entries import JoinedRow
from analysis.reading.matching.metadata import LocatedStatement
from analysis.reading.matching.sections import StatementCandidate, StatementPiece
from analysis.reading.matching.segments import Segment
from analysis.reading.refusals import speaks_of_notes
from analysis.reading.table import RawCell, RawRow, RawTable
from analysis.reading.words import letters
from analysis.statements import CellSource, LeftOut, PrintedAmount
from analysis.text import Text

_COLUMN = Text("the column “{head}”", "sloupec „{head}“")
_UNHEADED_COLUMN = Text("a column without a head", "sloupec bez záhlaví")
_ROWS = Text("rows that may belong to a statement", "řádky, které mohou patřit k výkazu")
_OTHER_VERSION = Text("another version or summary of a statement", "jiná verze nebo souhrn výkazu")
_OTHER_TABLES = Text("other tables beside the statements", "jiné tabulky vedle výkazů")
_CHECKSUMS = Text("check totals", "kontrolní čísla")
_HIDDEN = Text("hidden columns", "skryté sloupce")
_LONGEST_HEAD = 60
_MOST_KEPT = 1000


@dataclass(frozen=True, slots=True)
class _Reason:
    what: Text
    matters: bool = False


_Amount = tuple[_Reason, str, RawCell]


def left_out_of(
    segments: Sequence[Segment],
    pieces: Sequence[StatementPiece],
    sections: Sequence[StatementCandidate],
    used: Sequence[LocatedStatement],
    placed: Set[int],
) -> tuple[LeftOut, ...]:
    """`placed` holds the identities of the cells that became figures or unmatched rows."""
    groups: dict[_Reason, list[PrintedAmount]] = defaultdict(list)
    for reason, label, cell in (
        *(amount for found in used for amount in _in_columns(found, placed)),
        *_in_other_pieces(pieces, sections, used),
        *_outside_pieces(segments, used),
    ):
        if id(cell) not in placed and rough_value(cell):
            groups[reason].append(PrintedAmount(label, CellSource(cell.page, cell.box, cell.text, cell.place)))
    return tuple(
        LeftOut(reason.what, reason.matters, len(amounts), tuple(amounts[:_MOST_KEPT]))
        for reason, amounts in groups.items()
    )


def _in_columns(found: LocatedStatement, placed: Set[int]) -> Iterator[_Amount]:
    for piece, roles in zip(found.section.pieces, found.roles, strict=True):
        by_column = defaultdict(list)
        for entry in piece.entries:
            for index, cell in enumerate(entry.cells):
                if id(cell) not in placed and rough_value(cell):
                    by_column[index].append((entry.text, cell))
        for index, amounts in by_column.items():
            has_role, first = index in (roles or {}), found.section.pieces[0]
            kind = UnusedColumn.UNKNOWN if has_role else unused_column(piece, index, first)
            if kind is not UnusedColumn.NO_AMOUNTS:
                reason = _Reason(_column_name(piece.segment, index), kind is UnusedColumn.UNKNOWN)
                yield from ((reason, label, cell) for label, cell in amounts)


def _column_name(segment: Segment, index: int) -> Text:
    head = " ".join(segment.headers[index].split()) if index < len(segment.headers) else ""
    return _COLUMN.format(head=head[:_LONGEST_HEAD]) if head else _UNHEADED_COLUMN


def _in_other_pieces(
    pieces: Sequence[StatementPiece], sections: Sequence[StatementCandidate], used: Sequence[LocatedStatement]
) -> Iterator[_Amount]:
    in_use = {piece for found in used for piece in found.section.pieces}
    in_statements = {piece for section in sections for piece in section.pieces}
    for piece in (piece for piece in pieces if piece not in in_use):
        if any(_may_belong(piece, found.section) for found in used) or _is_lone_part(piece, used):
            yield from _cells(_Reason(_ROWS, matters=True), piece.entries)
        elif piece in in_statements:
            yield from _cells(_Reason(_OTHER_VERSION), piece.entries)
        elif _is_beside(piece.segment.table, used):
            yield from _cells(_Reason(_OTHER_TABLES), piece.entries)


def _may_belong(piece: StatementPiece, section: StatementCandidate) -> bool:
    """It stands next to the statement, and has lines that the statement lacks, or its very columns."""
    alone, pages = piece.alone, [own.segment.table.page or 0 for own in section.pieces]
    is_near = min(pages) - 1 <= (piece.segment.table.page or 0) <= max(pages) + 1
    if not is_near or speaks_of_notes(alone.headings[0]) or alone.is_of_changes_in_equity:
        return False
    shares_columns = any(_shares_columns(piece.segment, own.segment) for own in section.pieces)
    lines = {match.line.key for entry, match in alone.matches.items() if entry.filled}
    if not lines:
        heading = letters(piece.segment.heading)
        return shares_columns and (piece.segment.table.page is None or not heading or bool(TITLE.search(heading)))
    is_of_lines = 2 * len(lines) >= sum(bool(entry.filled) for entry in piece.entries)
    new = lines - {match.line.key for entry, match in section.matches.items() if entry.filled}
    is_wanting = piece.statement is section.statement and 2 * len(new) > len(lines)
    return is_wanting and (shares_columns or (is_of_lines and len(lines) > 1 and alone.statutory_score > 0))


def _is_lone_part(piece: StatementPiece, used: Sequence[LocatedStatement]) -> bool:
    """Titled and marked as a statement of which the file has no other."""
    if any(found.section.statement is piece.statement for found in used):
        return False
    shares_columns = any(_shares_columns(piece.segment, own.segment) for found in used for own in found.section.pieces)
    is_like_one = piece.alone.statutory_score == 2 or (shares_columns and _is_beside(piece.segment.table, used))
    return is_like_one and piece.alone.filled_lines > 0 and not piece.alone.is_of_changes_in_equity


def _shares_columns(one: Segment, other: Segment) -> bool:
    """It has the same heads, or runs on with neither heads nor a title."""
    if one is other or any(one.headers):
        return one is other or one.headers == other.headers
    widths = [max((len(row.cells) for row in each.rows), default=0) for each in (one, other)]
    return not letters(one.heading) and widths[0] == widths[1]


def _is_beside(table: RawTable, used: Sequence[LocatedStatement]) -> bool:
    """In one table with a statement, or on its sheet."""
    tables = (piece.segment.table for found in used for piece in found.section.pieces)
    return any(own is table or (own.page is None and own.heading == table.heading) for own in tables)


def _outside_pieces(segments: Sequence[Segment], used: Sequence[LocatedStatement]) -> Iterator[_Amount]:
    in_use = [piece.segment for found in used for piece in found.section.pieces]
    beside = [segment for segment in segments if _is_beside(segment.table, used)]
    yield from _cells(_Reason(_CHECKSUMS), [row for segment in segments for row in segment.checksums])
    for segment in beside:
        for row in segment.passed_over:
            # One number may be a postcode; a number in each of the columns is a row.
            is_row = sum(bool(rough_value(cell)) for cell in row.cells) > 1 and segment in in_use
            yield from _cells(_Reason(_ROWS, matters=True) if is_row else _Reason(_OTHER_TABLES), [row])
    for table in {id(segment.table): segment.table for segment in beside}.values():
        yield from ((_Reason(_HIDDEN), "", cell) for cell in table.hidden)


def _cells(reason: _Reason, rows: Sequence[JoinedRow | RawRow]) -> Iterator[_Amount]:
    for row in rows:
        label = row.text if isinstance(row, JoinedRow) else " ".join(row.label.split())
        yield from ((reason, label, cell) for cell in row.cells)
