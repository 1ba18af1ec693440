"""What each column holds: gross, adjustment or net amounts and of which period, or nothing of interest."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise
from statistics import median

from analysis.reading.headings.dates import Dating, column_dating
from analysis.reading.matching.amounts import rough_value
from analysis.reading.matching.sections import StatementPiece
from analysis.reading.numbers import is_blank
from analysis.reading.words import folded
from analysis.statements import Amount, Statement

_GROSS = re.compile("brutt?o|gross")
_ADJUSTMENT = re.compile(r"korek|opravk|adjustment|\badj\b|correct|allowance|provision")
_NET = re.compile(r"nett?o|\bnet\b")
_CURRENT = re.compile(r"bezn|sledovan|aktualni|letos|vykaz\w*\.? obd|current|this year|reporting")
_PRIOR = re.compile(r"minul|\bmin\.|predch|predesl|srovn|lon[is]|prior|previous|last year|comparative|pocatecni")
_REFERENCE = re.compile(
    r"\brad(ek|ku|\b)|\bc\. ?r\b|\brow\b|\bline\b|\bpozn|\bnotes?\b|\bbod\b|odkaz|priloh|\bref\b|oznac"
)
_ACCOUNT = re.compile(r"(cislo )?(ucet|uctu|ucty|su|au|account( no| number)?)\W*")
_DERIVED = re.compile(
    r"%|rozdil|odchylk|index|zmena|podil|prumer|\bplan|rozpocet|vyhled|predikce|prognoz|odhad|budget|forecast|estimate"
    r"|change|variance|difference|average|\b20\d\d ?[efp]\b"
)
_HIGHEST_ROW_NUMBER = 250
_ROUNDING, _NIL = 2, Decimal(0)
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
        words = (_GROSS, _ADJUSTMENT, _NET, _CURRENT, _PRIOR)
        return any(word.search(self.header) for word in words) or column_dating(self.header) is not None


Roles = dict[int, ColumnRole]


def roles_of(pieces: Sequence[StatementPiece]) -> list[Roles | None]:
    """For each piece of one statement, the roles by column index; None where they cannot be told."""
    found: list[Roles | None] = []
    model: tuple[list[_ColumnContent], Roles] | None = None
    for piece in pieces:
        columns = _columns(piece)
        roles = _own_roles(columns, piece)
        headed = sum(column.has_role for column in columns) >= 2
        if model and not (headed and roles and len(roles) >= len(model[1])):
            roles = _carried_over(*model, columns) or roles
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
    statement = piece.statement
    columns = _amount_columns(every_column, statement)
    ends = [dating.end if (dating := column_dating(column.header)) else None for column in columns]
    by_year = None not in ends and len(set(ends)) == len(ends)
    amounts = _amounts(columns) if statement is Statement.ASSETS and not by_year else [Amount.NET] * len(columns)
    periods = _by_period(columns, amounts)
    headers = ["\n".join(column.header for column, _ in period) for period in periods]
    datings = [
        column_dating(period[-1][0].header) or column_dating(header)
        for period, header in zip(periods, headers, strict=True)
    ]
    is_worded = Amount.GROSS in amounts or any(_PRIOR.search(text) or _CURRENT.search(text) for text in headers)
    if piece.segment.table.page is None and not _are_distinct(datings) and not is_worded:
        return None
    if not _are_distinct(datings) or (piece.is_recognised and _are_misread(datings, headers)):
        datings = [None] * len(periods)
    ages = _ages(headers, datings)
    if ages is None:
        return None
    by_position = len(periods) > 1 and not is_worded and not any(datings)
    return {
        column.index: ColumnRole(amount, age, dating, by_position)
        for period, age, dating in zip(periods, ages, datings, strict=True)
        for column, amount in period
    }


def _are_misread(datings: list[Dating | None], headers: list[str]) -> bool:
    """The dates of a period and its comparative lie within two years, and the words say which is the later."""
    if len(datings) != 2 or datings[0] is None or datings[1] is None:
        return False
    days = (datings[0].end - datings[1].end).days
    return abs(days) > _LONGEST_DAYS or (days < 0 and bool(_CURRENT.search(headers[0]) or _PRIOR.search(headers[1])))


def _amount_columns(every_column: list[_ColumnContent], statement: Statement) -> list[_ColumnContent]:
    columns = [column for column in every_column if _holds_amounts(column)]
    if statement is not Statement.ASSETS:
        # Heads left over from the assets above say nothing of these columns.
        stale = [column for column in columns if _GROSS.search(column.header) or _ADJUSTMENT.search(column.header)]
        if any(column.numbers for column in stale):
            columns = [replace(column, header="") for column in columns if column.numbers]
        else:
            columns = [column for column in columns if column not in stale]
    if len(columns) > 1 and _numbers_rows(columns[0]):
        columns = columns[1:]
    usual = 4 if statement is Statement.ASSETS else 2
    while len(columns) > usual and (spare := _spare(columns)):
        columns.remove(spare)
    return columns


def _holds_amounts(column: _ColumnContent) -> bool:
    small = all(abs(number) <= 999 for number in column.numbers)
    is_reference = _REFERENCE.search(column.header) and small and not _NET.search(column.header)
    if is_reference or _DERIVED.search(column.header) or _ACCOUNT.fullmatch(column.header):
        return False
    is_ruled_line = (
        len(column.numbers) > 3 and {abs(number) for number in column.numbers} == {1} and not column.has_role
    )
    return not is_ruled_line and 2 * len(column.numbers) >= len(column.texts) if column.texts else column.has_role


def _spare(columns: list[_ColumnContent]) -> _ColumnContent | None:
    """Among too many columns: an empty one, misread row numbers, or references to the notes."""
    first = columns[0]
    small = sum(0 < abs(number) <= _HIGHEST_ROW_NUMBER for number in first.numbers)
    if not column_dating(first.header) and small > 0.8 * len(first.numbers) and not _GROSS.search(first.header):
        return first
    if sum(column_dating(column.header) is not None for column in columns) >= 2:
        return next((column for column in columns if not column.header and _only_ratios(column)), None)
    # Specks and stamps beside a scanned table.
    specks = [column for column in columns if column.is_recognised and not column.has_role and _only_ratios(column)]
    if specks and sum(column.has_role for column in columns) >= 2:
        return min(specks, key=lambda column: len(column.numbers))
    return next((column for column in columns if not column.texts and not _ADJUSTMENT.search(column.header)), None)


def _only_ratios(column: _ColumnContent) -> bool:
    return all(abs(number) < 100 for number in column.numbers)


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
        if len(columns) in (2, 3) and not _PRIOR.search(columns[1].header) and _nets_out(columns[0], None, columns[1]):
            amounts[0] = Amount.GROSS
    if len(columns) == 4 and amounts[:2] != [Amount.NET] * 2 and amounts[2:] == [Amount.NET] * 2:
        amounts[:2] = Amount.GROSS, Amount.ADJUSTMENT
    return amounts


def _amount_by_header(header: str) -> Amount:
    named = [amount for amount, word in zip(Amount, (_GROSS, _ADJUSTMENT, _NET), strict=True) if word.search(header)]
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


def _ages(headers: list[str], datings: list[Dating | None]) -> list[int] | None:
    ends = [dating.end for dating in datings if dating]
    if len(set(ends)) == len(headers) > 1:
        return [sorted(ends, reverse=True).index(end) for end in ends]
    prior = [bool(_PRIOR.search(header)) and not _CURRENT.search(header) for header in headers]
    if prior in ([True], [True, False]):
        return [1, 0][: len(prior)]
    if 1 <= len(headers) <= 2 or prior == [False, True, True]:
        return list(range(len(headers)))
    return None
