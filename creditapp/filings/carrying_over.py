"""Carrying what people corrected in a filing over to a new reading of its file."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from decimal import Decimal
from itertools import product

from analysis.statements import LAYOUTS, CellRef, CellSource, Filing, FilingCell, FilingColumn, FilingRow, Period

DETAILS = ("unit", "currency", "scope")


@dataclass(frozen=True)
class Corrected:
    """A filing, and what in it is a person's. Figures say so themselves, by `confirmed`."""

    filing: Filing
    details: frozenset[str]  # of DETAILS
    periods: Mapping[int, frozenset[str]]  # the fields of each
    moved_rows: frozenset[int]

    @property
    def cells(self) -> list[CellRef]:
        return [ref for ref, cell in self.filing.cells() if cell.confirmed or cell.typed]

    def __bool__(self) -> bool:
        return bool(self.details or any(self.periods.values()) or self.moved_rows or self.cells)


@dataclass(frozen=True)
class CarriedOver:
    filing: Filing
    periods: Mapping[int, int]  # from the old position to the new
    rows: Mapping[int, int]
    is_complete: bool  # False where a correction has no place in the new reading

    def cell(self, old: CellRef) -> CellRef | None:
        if old.row not in self.rows or old.column.period not in self.periods:
            return None
        return CellRef(self.rows[old.row], FilingColumn(self.periods[old.column.period], old.column.amount))


def carry_over(old: Corrected, new: Filing) -> CarriedOver:
    """A correction follows its printed row, wherever the new reading puts that row."""
    periods = _same_periods(old.filing, new)
    filing = _with_details(old, new, periods)
    is_complete = all(index in periods for index, names in old.periods.items() if names)
    is_complete &= all(ref.column.period in periods for ref in old.cells)
    wanted = sorted({*old.moved_rows, *(ref.row for ref in old.cells)})
    rows = _same_rows(old, new, wanted)
    for index in wanted:
        row = old.filing.rows[index]
        cells = {
            FilingColumn(periods[c.period], c.amount): cell for c, cell in row.cells.items() if c.period in periods
        }
        if index in rows:
            row = _with_corrections(new.rows[rows[index]], replace(row, cells=cells), is_moved=index in old.moved_rows)
            if new.is_trial_balance and old.filing.is_trial_balance:  # Its number was checked with its balance.
                row = replace(row, marker=old.filing.rows[index].marker, unverified_reason=None)
        else:
            rows[index], row = len(filing.rows), replace(row, cells=cells)
        if row.line is None or row.line in LAYOUTS[new.layout].lines:
            filing = filing.with_row(rows[index], row)
        else:
            is_complete = False
    return CarriedOver(filing, periods, rows, is_complete)


def _with_details(old: Corrected, new: Filing, periods: Mapping[int, int]) -> Filing:
    """What the new reading does not know stays too: a person was asked for it."""
    dated = list(new.periods)
    for before, after in periods.items():
        unknown = {name for name in ("end", "months") if dated[after].end is None and not getattr(dated[after], name)}
        kept = {name: getattr(old.filing.periods[before], name) for name in (*old.periods.get(before, ()), *unknown)}
        dated[after] = replace(dated[after], **kept)
    details = {name: getattr(old.filing, name) for name in DETAILS if name in old.details or not getattr(new, name)}
    return replace(new, periods=tuple(dated), **details)


def _with_corrections(read: FilingRow, corrected: FilingRow, *, is_moved: bool) -> FilingRow:
    cells = dict(read.cells)
    for column, own in corrected.cells.items():
        if own.confirmed or own.typed:
            cell = cells.get(column, FilingCell(None, own.source))
            typed = own.typed or own.value != cell.value
            cells[column] = replace(cell, value=own.value, unverified_reason=None, confirmed=True, typed=typed)
    if is_moved:
        place = {name: getattr(corrected, name) for name in ("statement", "line", "dismissed")}
        return replace(read, cells=cells, unverified_reason=None, **place)
    return replace(read, cells=cells)


def changed_fields(before: Period, after: Period) -> frozenset[str]:
    return frozenset(each.name for each in fields(Period) if getattr(before, each.name) != getattr(after, each.name))


def _amounts(filing: Filing, period: int | None = None) -> Counter[Decimal]:
    return Counter(cell.value for ref, cell in filing.cells() if cell.value and period in (None, ref.column.period))


def _best_pairs(scores: Mapping[tuple[int, int], tuple[int, ...]]) -> dict[int, int]:
    """The likeliest pairs first; none where nothing speaks for it."""
    pairs: dict[int, int] = {}
    for (old, new), score in sorted(scores.items(), key=lambda item: item[1], reverse=True):
        if any(score) and old not in pairs and new not in pairs.values():
            pairs[old] = new
    return pairs


def same_filings(old: Sequence[Filing], new: Sequence[Filing]) -> dict[int, int]:
    """Which new filing each old one has become, by the amounts that they share."""
    return _best_pairs(
        {
            (i, j): ((_amounts(before) & _amounts(after)).total(), len(old) == len(new) and i == j)
            for (i, before), (j, after) in product(enumerate(old), enumerate(new))
        }
    )


def _same_periods(old: Filing, new: Filing) -> dict[int, int]:
    """By their amounts before their dates, since the dates may be what was misread."""
    return _best_pairs(
        {
            (i, j): (
                (_amounts(old, i) & _amounts(new, j)).total(),
                before.end is not None and before.end == after.end,
                len(old.periods) == len(new.periods) and i == j,
            )
            for (i, before), (j, after) in product(enumerate(old.periods), enumerate(new.periods))
        }
    )


def _same_rows(old: Corrected, new: Filing, wanted: Sequence[int]) -> dict[int, int]:
    """By the surest sign that singles one row out. Rows without corrections take part, to keep their own."""
    rows: dict[int, int] = {}
    others = sorted(set(range(len(old.filing.rows))) - set(wanted))
    for is_same in _SIGNS:
        for index in (*wanted, *others):
            if rows.keys() >= set(wanted):
                return rows
            row, taken = old.filing.rows[index], set(rows.values())
            if index in rows or (is_same is _on_same_line and index in old.moved_rows):
                continue
            found = [place for place, other in enumerate(new.rows) if place not in taken and is_same(row, other)]
            if len(found) == 1 or (found and is_same is _on_same_line):
                rows[index] = found[0]
    return rows


def _sources(row: FilingRow) -> Iterator[CellSource]:
    return (
        source for source in (row.source, *(cell.source for cell in row.cells.values())) if source.place or source.box
    )


def _overlap(left: CellSource, right: CellSource) -> bool:
    if not (left.box and right.box):
        return bool(left.place) and left.place == right.place
    across, down = (left.box[0] + left.box[2]) / 2, (left.box[1] + left.box[3]) / 2
    return left.page == right.page and right.box[0] <= across <= right.box[2] and right.box[1] <= down <= right.box[3]


def _in_same_place(old: FilingRow, new: FilingRow) -> bool:
    return any(_overlap(left, right) for left, right in product(_sources(old), _sources(new)))


def _with_same_words(old: FilingRow, new: FilingRow) -> bool:
    return bool(old.label) and (old.marker, old.label) == (new.marker, new.label)


def _with_same_amounts(old: FilingRow, new: FilingRow) -> bool:
    read = [cell.value for cell in old.cells.values() if cell.value and not cell.typed]
    return bool(read) and set(read) <= {cell.value for cell in new.cells.values()}


def _with_same_words_and_amounts(old: FilingRow, new: FilingRow) -> bool:
    return _with_same_words(old, new) and _with_same_amounts(old, new)


def _on_same_line(old: FilingRow, new: FilingRow) -> bool:
    return old.line is not None and old.line == new.line


_SIGNS: tuple[Callable[[FilingRow, FilingRow], bool], ...] = (
    _in_same_place,
    _with_same_words_and_amounts,
    lambda old, new: _with_same_words(old, new) and old.statement == new.statement,
    _on_same_line,
    _with_same_amounts,
)
