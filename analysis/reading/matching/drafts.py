"""Writes the statements that belong together into one filing, cell by cell, as printed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from analysis.reading import table
from analysis.reading.headings.titles import is_called_interim, is_group_line
from analysis.reading.matching.alignment import LineMatch, StatutoryForm, form_of
from analysis.reading.matching.amounts import decimal_mark_for, read_cell
from analysis.reading.matching.entries import JoinedRow
from analysis.reading.matching.labels import PARTIAL
from analysis.reading.matching.metadata import LocatedStatement
from analysis.reading.matching.wordings import KNOWN
from analysis.reading.numbers import is_blank
from analysis.statements import (
    CellSource,
    Filing,
    FilingCell,
    FilingColumn,
    FilingRow,
    Finding,
    Layout,
    Period,
    PeriodKind,
    Severity,
)


@dataclass(frozen=True, slots=True)
class RowOrigin:
    """What a row of the filing was made from, kept until the sums have been checked."""

    entry: JoinedRow
    form: StatutoryForm
    match: LineMatch | None
    cells: dict[FilingColumn, table.RawCell]
    reread: Callable[[table.RawCell], Sequence[str]] | None


@dataclass(slots=True)
class _Periods:
    periods: list[Period] = field(default_factory=list)
    ages: list[int] = field(default_factory=list)

    def index(self, period: Period, age: int) -> int:
        for index, known in enumerate(self.periods):
            if known.end == period.end and (period.end or self.ages[index] == age):
                self.periods[index] = replace(
                    known, months=known.months or period.months, start=known.start or period.start
                )
                return index
        self.periods.append(period)
        self.ages.append(age)
        return len(self.periods) - 1


def draft(name: str, layout: Layout, statements: Sequence[LocatedStatement]) -> tuple[Filing, list[RowOrigin]]:
    periods = _Periods()
    ages = _ages_with_amounts(statements)
    rows, printed = [], []
    every_source = {
        found: list(
            _printed_rows(found, layout, {age: periods.index(_period(found, age, statements), age) for age in own})
        )
        for found, own in ages.items()
    }
    cells = {found: [cell for row in own for cell in row.cells.values()] for found, own in every_source.items()}
    for found, sources in every_source.items():
        heading = found.section.headings[0]
        mark = decimal_mark_for(cells[found], heading, found.unit)
        mark = mark or decimal_mark_for([cell for own in cells.values() for cell in own], heading, found.unit)
        made = [
            _row(found, source, {at: read_cell(cell, mark) for at, cell in source.cells.items()}) for source in sources
        ]
        # One unverified row is enough to bring the statement before a person.
        for index in [index for index, row in enumerate(made) if row.line and row.has_amounts][:1]:
            made[index] = replace(made[index], unverified_reason=found.unverified_reason)
        totals = {layout.lines[row.line].parent for row in made if row.line and row.has_amounts}
        for row, source in zip(made, sources, strict=True):
            if _is_worth_keeping(row, source, has_parts=row.line in totals):
                rows.append(row)
                printed.append(source)
    datings = [found.dating(age) for found in statements for age in ages[found]]
    assumptions = dict.fromkeys(dating.assumption for dating in datings if dating and dating.assumption)
    findings = tuple(Finding(Severity.WARNING, assumption, "period_end_assumed") for assumption in assumptions)
    first = statements[0]
    filing = Filing(
        name,
        layout.key,
        tuple(periods.periods),
        tuple(rows),
        unit=first.unit,
        currency=first.currency,
        findings=findings,
        scope=first.scope,
    )
    return filing, printed


def _ages_with_amounts(statements: Sequence[LocatedStatement]) -> dict[LocatedStatement, list[int]]:
    """An empty column is no period, and nor are the zeros beside a company's first one."""
    texts = {found: _texts_by_age(found) for found in statements}
    lived = {
        age for by_age in texts.values() for age, column in by_age.items() if set("".join(column)) & set("123456789")
    }
    return {
        found: [
            age
            for age, column in sorted(by_age.items())
            # An undated column is dated from the one after it.
            if column and age in lived and (age < 2 or found.dating(age) or age - 1 in lived)
        ]
        for found, by_age in texts.items()
    }


def _texts_by_age(found: LocatedStatement) -> dict[int, list[str]]:
    texts: dict[int, list[str]] = {}
    for piece, roles in zip(found.section.pieces, found.roles, strict=True):
        for index, role in (roles or {}).items():
            cells = [entry.cells[index] for entry in piece.entries if index < len(entry.cells)]
            texts.setdefault(role.age, []).extend(cell.text for cell in cells if not is_blank(cell.text))
    return texts


def _period(found: LocatedStatement, age: int, statements: Sequence[LocatedStatement]) -> Period:
    # One statement may date its comparative column where the next says only "prior period" or the year.
    datings = [dating for other in (found, *statements) if (dating := other.dating(age))]
    exact = [dating for dating in datings if not dating.year_only and dating.end.year == datings[0].end.year]
    dating = next(iter(exact or datings), None)
    is_chained = dating is None or found.dating(1) is None
    comparative = age > 0 and (is_chained or max(role.age for role in found.every_role) == 1)
    is_interim = age == 0 and any(is_called_interim(other.section.headings[0]) for other in statements)
    kind = PeriodKind.INTERIM if is_interim else None
    if dating is None:
        return Period(None, None, comparative, kind)
    return Period(dating.end, dating.months, comparative, kind, dating.start)


def _printed_rows(found: LocatedStatement, layout: Layout, period_of_age: dict[int, int]) -> Iterator[RowOrigin]:
    section = found.section
    form = form_of(layout, section.statement)
    matches = dict(zip(section.entries, section.alignments[layout].matches, strict=True))
    for piece, roles in zip(section.pieces, found.roles, strict=True):
        columns = {
            FilingColumn(period_of_age[role.age], role.amount): index
            for index, role in (roles or {}).items()
            if role.age in period_of_age
        }
        for entry in piece.entries if columns else ():
            blank = table.RawCell("", entry.page)
            cells = {at: entry.cells[index] if index < len(entry.cells) else blank for at, index in columns.items()}
            match = None if is_group_line(entry.text) else matches[entry]
            yield RowOrigin(entry, form, match, cells, piece.segment.table.reread)


def _row(found: LocatedStatement, source: RowOrigin, cells: dict[FilingColumn, FilingCell]) -> FilingRow:
    entry, line = source.entry, source.match.line.key if source.match else None
    place = next((cell.place for cell in source.cells.values() if cell.place), "")
    return FilingRow(
        found.section.statement,
        line,
        cells,
        entry.marker,
        entry.text,
        CellSource(entry.page, entry.box, entry.text, place),
    )


def _is_worth_keeping(row: FilingRow, source: RowOrigin, *, has_parts: bool) -> bool:
    if row.has_amounts or source.match is None:
        return row.has_amounts
    if source.match.likeness < KNOWN and source.match.marker < PARTIAL:
        return False
    # A blank line above filled parts is a caption, not a zero.
    is_blank_row = all(cell.value is None and cell.unverified_reason is None for cell in row.cells.values())
    return not (is_blank_row and has_parts and not row.marker)
