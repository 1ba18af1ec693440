"""What each column holds: gross, adjustment or net amounts and of which period, or nothing of interest."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto
from itertools import combinations, pairwise
from statistics import median

from analysis.reading.headings.columns import ACCOUNT, DERIVED, REFERENCE, ages_named, amounts_named
from analysis.reading.headings.dates import Dating, column_dating
from analysis.reading.matching.amounts import rough_value
from analysis.reading.matching.sections import StatementPiece
from analysis.reading.numbers import is_blank
from analysis.reading.words import folded
from analysis.statements import Amount, Filing, FilingCell, FilingColumn, FilingRow, Period, Statement, check_sums

_HIGHEST_ROW_NUMBER = 250
_ROUNDING, _NIL = 2, Decimal(0)
_MOST_COMPARED = 6
_SAME_PLACE = 0.025
_LONGEST_DAYS = 725


@dataclass(frozen=True, slots=True)
class ColumnRole:
    amount: Amount
    age: int
    """0 for the latest period, 1 for the one before it."""
    dating: Dating | None = None
    by_position: bool = False
    """Nothing but the statutory order says which period this is."""


@dataclass(frozen=True, slots=True)
class _ColumnContent:
    index: int
    header: str
    texts: list[str]
    values: list[Decimal | None]
    right_edge: float | None
    is_recognised: bool

    @property
    def numbers(self) -> list[Decimal]:
        return [value for value in self.values if value is not None]

    @property
    def has_role(self) -> bool:
        return bool(amounts_named(self.header) or ages_named(self.header) or column_dating(self.header))

    @property
    def is_small(self) -> bool:
        """As row numbers, references to the notes, ratios and specks are."""
        return sum(abs(number) <= _HIGHEST_ROW_NUMBER for number in self.numbers) > 0.8 * len(self.numbers)

    def names(self, *amounts: Amount) -> bool:
        return not set(amounts).isdisjoint(amounts_named(self.header))


Roles = dict[int, ColumnRole]


class UnusedColumn(Enum):
    NO_AMOUNTS = auto()
    DERIVED = auto()
    UNKNOWN = auto()


def has_amounts(piece: StatementPiece) -> bool:
    """A blank form has row numbers and zeros at most."""
    columns = _columns(piece)
    return any(
        any(column.numbers) and (column.has_role or not (_is_reference(column) or _numbers_rows(column)))
        for column in columns
    )


def unused_column(piece: StatementPiece, index: int, first: StatementPiece) -> UnusedColumn:
    """What a column without a role holds. A further page is taken to have the heads of the statement's first."""
    columns = _columns(piece)
    column = columns[index]
    if not any(piece.segment.headers) and len(first.segment.headers) == len(columns):
        column = replace(column, header=folded(first.segment.headers[index]))
    if DERIVED.search(column.header) or _is_difference(column, columns):
        return UnusedColumn.DERIVED
    if _is_reference(column) or _numbers_rows(column):
        return UnusedColumn.NO_AMOUNTS
    is_whole = all(number == int(number) for number in column.numbers)
    if column.is_small and not column.has_role and not (is_whole and _support(column, piece) > 0):
        return UnusedColumn.NO_AMOUNTS if is_whole or column.is_recognised else UnusedColumn.DERIVED
    return UnusedColumn.UNKNOWN


def _is_difference(column: _ColumnContent, columns: list[_ColumnContent]) -> bool:
    def gaps(first: _ColumnContent, second: _ColumnContent) -> list[Decimal]:
        return [abs((one or _NIL) - (other or _NIL)) for one, other in zip(first.values, second.values, strict=True)]

    own = [abs(value or _NIL) for value in column.values]
    before = [other for other in columns[: column.index] if other.numbers][-_MOST_COMPARED:]
    return not column.has_role and any(gaps(*pair) == own for pair in combinations(before, 2))


def roles_of(pieces: Sequence[StatementPiece]) -> list[Roles | None]:
    """For each piece of one statement, the roles by column index; None where they cannot be told."""
    found: list[Roles | None] = []
    model: tuple[list[_ColumnContent], Roles] | None = None
    is_muddled = False
    for piece in pieces:
        columns = _columns(piece)
        roles = _own_roles(columns, piece)
        headed = sum(column.has_role for column in columns) >= 2
        if model and not (headed and roles and len(roles) >= len(model[1])):
            roles = _carried_over(*model, columns) or roles
        if headed and roles is None and model is None and not piece.is_recognised:
            is_muddled = True
        # Where the heads make no sense, the order of a further page without them proves nothing.
        roles = None if is_muddled and model is None and not headed else roles
        if roles and model is None:
            model = (columns, roles)
        found.append(roles)
    # A statement may begin at the foot of a page, with too few rows to tell its columns by.
    if model and found[0] is None:
        found[0] = _carried_over(*model, _columns(pieces[0]))
    return found


def _columns(piece: StatementPiece) -> list[_ColumnContent]:
    headers = piece.segment.headers
    columns = []
    for index in range(max(len(entry.cells) for entry in piece.entries)):
        cells = [entry.cells[index] if index < len(entry.cells) else None for entry in piece.entries]
        texts = [cell.text for cell in cells if cell and not is_blank(cell.text)]
        values = [rough_value(cell) if cell else None for cell in cells]
        edges = [cell.box[2] for cell in cells if cell and cell.box and not is_blank(cell.text)]
        header = folded(headers[index]) if index < len(headers) else ""
        columns.append(
            _ColumnContent(index, header, texts, values, median(edges) if edges else None, piece.is_recognised)
        )
    return columns


def _carried_over(model: list[_ColumnContent], roles: Roles, columns: list[_ColumnContent]) -> Roles | None:
    """The roles on a further page without column heads: by number, or by place where empty columns went unseen."""
    if len(columns) == len(model):
        lost = any(column.numbers and column.index not in roles and not model[column.index].texts for column in columns)
        return None if lost else roles
    carried = {}
    for column in (column for column in columns if column.texts):
        edge = column.right_edge
        twins = [twin for twin in model if edge and twin.right_edge and abs(twin.right_edge - edge) < _SAME_PLACE]
        if len(twins) != 1:
            return None
        if twins[0].index in roles:
            carried[column.index] = roles[twins[0].index]
    return carried


def _own_roles(every_column: list[_ColumnContent], piece: StatementPiece) -> Roles | None:
    readings = (_roles(columns, piece) for columns in _candidates(_amount_columns(every_column, piece), piece))
    return next((roles for roles in readings if roles is not None), None)


def _candidates(columns: list[_ColumnContent], piece: StatementPiece) -> Iterator[list[_ColumnContent]]:
    """The sets of columns that may be the statement's, the fullest first. The others are shown as left out."""
    yield columns
    headed = [column for column in columns if column.has_role]
    if 2 <= len(headed) < len(columns):
        yield headed
    adding_up = [column for column in columns if _support(column, piece) > 0]
    # Without heads, a column's place tells its period, so none that stands before it may go.
    is_told = all(column.has_role for column in adding_up) or adding_up == columns[: len(adding_up)]
    if 2 <= len(adding_up) < len(columns) and is_told:
        yield adding_up


def _support(column: _ColumnContent, piece: StatementPiece) -> int:
    """The sums of the statement that hold in the column, less those that do not."""
    section = piece.alone
    rows = tuple(
        FilingRow(piece.statement, match.line.key, {FilingColumn(0): FilingCell(value)})
        for entry, value in zip(piece.entries, column.values, strict=True)
        if (match := section.matches.get(entry))
    )
    checks = check_sums(Filing("", section.layout.key, (Period(None),), rows))
    return sum(-1 if check.broken else 1 for check in checks)


def _roles(columns: list[_ColumnContent], piece: StatementPiece) -> Roles | None:
    statement = piece.statement
    ends = [dating.end if (dating := column_dating(column.header)) else None for column in columns]
    by_year = None not in ends and len(set(ends)) == len(ends)
    amounts = _amounts(columns) if statement is Statement.ASSETS and not by_year else [Amount.NET] * len(columns)
    if not piece.is_recognised and any(map(_spans_periods, _by_period(columns, amounts))):
        amounts = [Amount.NET] * len(columns)
    periods = _by_period(columns, amounts)
    headers = ["\n".join(column.header for column, _ in period) for period in periods]
    datings = [
        column_dating(period[-1][0].header) or column_dating(header)
        for period, header in zip(periods, headers, strict=True)
    ]
    is_worded = Amount.GROSS in amounts or any(map(ages_named, headers))
    if piece.segment.table.page is None and not _are_distinct(datings) and not is_worded:
        return None
    if not _are_distinct(datings) or (piece.is_recognised and _are_misread(datings, headers)):
        datings = [None] * len(periods)
    ages = _ages(headers, datings, is_printed=piece.segment.table.page is not None)
    if ages is None:
        return None
    by_position = len(periods) > 1 and not is_worded and not any(datings)
    return {
        column.index: ColumnRole(amount, age, dating, by_position)
        for period, age, dating in zip(periods, ages, datings, strict=True)
        for column, amount in period
    }


def _spans_periods(period: list[tuple[_ColumnContent, Amount]]) -> bool:
    """Columns that are headed by different periods are not one period's gross, adjustment and net."""
    heads = [column.header for column, _ in period if not column.names(*Amount)]
    ages = {ages[0] for head in heads if len(ages := ages_named(head)) == 1}
    return len(ages) > 1 or len({dating.end for head in heads if (dating := column_dating(head))}) > 1


def _are_misread(datings: list[Dating | None], headers: list[str]) -> bool:
    """The dates of a period and its comparative lie within two years, and the words say which is the later."""
    if len(datings) != 2 or datings[0] is None or datings[1] is None:
        return False
    days = (datings[0].end - datings[1].end).days
    return abs(days) > _LONGEST_DAYS or (days < 0 and (0 in ages_named(headers[0]) or 1 in ages_named(headers[1])))


def _amount_columns(every_column: list[_ColumnContent], piece: StatementPiece) -> list[_ColumnContent]:
    statement = piece.statement
    columns = [column for column in every_column if _holds_amounts(column)]
    if statement is not Statement.ASSETS:
        # Heads left over from the assets above say nothing of these columns.
        stale = [column for column in columns if column.names(Amount.GROSS, Amount.ADJUSTMENT)]
        if any(column.numbers for column in stale):
            columns = [replace(column, header="") for column in columns if column.numbers]
        else:
            columns = [column for column in columns if column not in stale]
    if len(columns) > 1 and _numbers_rows(columns[0]):
        columns = columns[1:]
    usual = 4 if statement is Statement.ASSETS else 2
    while len(columns) > usual and (spare := _spare(columns, piece)):
        columns.remove(spare)
    return columns


def _holds_amounts(column: _ColumnContent) -> bool:
    if _is_reference(column) or DERIVED.search(column.header):
        return False
    is_ruled_line = (
        len(column.numbers) > 3 and {abs(number) for number in column.numbers} == {1} and not column.has_role
    )
    return not is_ruled_line and 2 * len(column.numbers) >= len(column.texts) if column.texts else column.has_role


def _is_reference(column: _ColumnContent) -> bool:
    small = all(abs(number) <= 999 for number in column.numbers)
    is_headed_so = REFERENCE.search(column.header) and small and not column.names(Amount.NET)
    return bool(is_headed_so or ACCOUNT.fullmatch(column.header))


def _spare(columns: list[_ColumnContent], piece: StatementPiece) -> _ColumnContent | None:
    """Among too many columns: the small numbers that the sums support least, else an empty column."""
    small = [
        column
        for column in columns
        if column.numbers and column.is_small and not column_dating(column.header) and not column.names(Amount.GROSS)
    ]
    # A head that spans several columns may reach over the row numbers too.
    unvouched = [column for column in small if not column.has_role or _support(column, piece) < 0]
    if unvouched:
        return min(unvouched, key=lambda column: (_support(column, piece), len(column.numbers)))
    return next((column for column in columns if not column.texts and not column.names(Amount.ADJUSTMENT)), None)


def _numbers_rows(column: _ColumnContent) -> bool:
    numbers = column.numbers
    if sum(bool(re.fullmatch(r"0\d\d?", text)) for text in column.texts) > len(column.texts) / 3:
        return True
    rises = [0 < first < second <= _HIGHEST_ROW_NUMBER for first, second in pairwise(numbers)]
    steps_of_one = sum(second - first == 1 for first, second in pairwise(numbers))
    return (
        len(rises) >= 2 and sum(rises) >= 0.8 * len(rises) and (steps_of_one >= len(rises) / 3 or not column.has_role)
    )


def _amounts(columns: list[_ColumnContent]) -> list[Amount]:
    """Arithmetic is trusted before the heads, which span several columns and are read badly in scans."""
    amounts = [_amount_by_header(column.header) for column in columns]
    index = 0
    while index + 2 < len(columns):
        if _nets_out(*columns[index : index + 3]):
            amounts[index : index + 3] = Amount.GROSS, Amount.ADJUSTMENT, Amount.NET
            index += 2
        index += 1
    if set(amounts) == {Amount.NET}:
        if len(columns) == 4:
            return [Amount.GROSS, Amount.ADJUSTMENT, Amount.NET, Amount.NET]
        may_be_gross = len(columns) in (2, 3) and not any(ages_named(columns[1].header))
        if may_be_gross and _nets_out(columns[0], None, columns[1]):
            amounts[0] = Amount.GROSS
    if len(columns) == 4 and amounts[:2] != [Amount.NET] * 2 and amounts[2:] == [Amount.NET] * 2:
        amounts[:2] = Amount.GROSS, Amount.ADJUSTMENT
    return amounts


def _amount_by_header(header: str) -> Amount:
    named = amounts_named(header)
    return named[0] if len(named) == 1 else Amount.NET


def _nets_out(gross: _ColumnContent, adjustment: _ColumnContent | None, net: _ColumnContent) -> bool:
    adjustments = adjustment.values if adjustment else [None] * len(gross.values)
    rows = [row for row in zip(gross.values, adjustments, net.values, strict=True) if row[0] or row[2]]
    holding = sum(abs((whole or _NIL) - abs(less or _NIL) - (rest or _NIL)) <= _ROUNDING for whole, less, rest in rows)
    # Gross less net is zero too, and so is the comparative of a first year.
    return bool(rows) and holding >= 0.75 * len(rows) and any(net.values)


def _by_period(columns: list[_ColumnContent], amounts: list[Amount]) -> list[list[tuple[_ColumnContent, Amount]]]:
    """Each net column, after the gross and adjustment columns that belong to it."""
    periods: list[list[tuple[_ColumnContent, Amount]]] = []
    waiting: list[tuple[_ColumnContent, Amount]] = []
    for column, amount in zip(columns, amounts, strict=True):
        waiting.append((column, amount))
        if amount is Amount.NET:
            periods, waiting = [*periods, waiting], []
    return periods


def _are_distinct(datings: list[Dating | None]) -> bool:
    ends = [dating.end for dating in datings if dating]
    return len(set(ends)) == len(ends)


def _ages(headers: list[str], datings: list[Dating | None], *, is_printed: bool) -> list[int] | None:
    """By the dates, else by the words, else in the statutory order where that leaves no doubt."""
    ends = [dating.end for dating in datings if dating]
    if len(set(ends)) == len(headers) > 1:
        return [sorted(ends, reverse=True).index(end) for end in ends]
    named = [ages[0] if len(ages := ages_named(header)) == 1 else None for header in headers]
    in_order = list(range(len(headers)))
    # On a page, the head of the current period often reaches over its neighbour.
    if named == [None, 0] and is_printed:
        return in_order
    free = [age for age in in_order if age not in named]
    if len(free) == named.count(None) <= 1:
        is_told = len(headers) <= 2 or free in ([], [0]) or datings[named.index(None)] is not None
        return [free[0] if age is None else age for age in named] if is_told else None
    if named == [1]:
        return [1]
    return in_order if 1 <= len(headers) <= 2 or named in ([0, 1, 1], [None, 1, 1]) else None
