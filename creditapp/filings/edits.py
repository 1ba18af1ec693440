"""What an analyst does to a filing, applied to it in memory."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from analysis.statements import LAYOUTS, CellRef, Filing, FilingCell, FilingColumn, FilingRow
from creditapp.ui.refusals import Refused

LARGEST_AMOUNT = 10**15
NOT_IN_FILING = _("These changes do not fit this statement; reload the page and make them again.")
BY_ACCOUNT = _("In a trial balance, correct an account's row, and settle its line for the whole company.")
TOO_LARGE = _("An amount may have at most 15 digits.")

# The index of a row that the filing has, or the key of a line that it has no row for.
RowName = int | str


@dataclass(frozen=True, slots=True)
class FigureEdit:
    """A figure typed or confirmed. `seen` is the stored value that the analyst had before them."""

    row: RowName
    column: FilingColumn
    seen: Decimal | None
    value: Decimal | None


@dataclass(frozen=True, slots=True)
class RowMove:
    """A row put on another line, or on none."""

    row: int
    seen: str | None
    line: str | None


Edit = FigureEdit | RowMove


def check_edits(filing: Filing, edits: Sequence[Edit]) -> None:
    lines, rows = LAYOUTS[filing.layout].lines, range(len(filing.rows))
    for edit in edits:
        if filing.is_trial_balance and (isinstance(edit, RowMove) or isinstance(edit.row, str)):
            raise Refused(BY_ACCOUNT)
        if isinstance(edit, RowMove):
            fits = edit.row in rows and (edit.line is None or edit.line in lines)
        else:
            is_known = edit.row in lines if isinstance(edit.row, str) else edit.row in rows
            amounts = [amount for amount in (edit.seen, edit.value) if amount is not None]
            fits = is_known and 0 <= edit.column.period < len(filing.periods) and all(a.is_finite() for a in amounts)
            if fits and edit.value and abs(edit.value) >= LARGEST_AMOUNT:
                raise Refused(TOO_LARGE)
        if not fits:
            raise Refused(NOT_IN_FILING)


def row_index(filing: Filing, name: RowName) -> int:
    """For a line without a row, the index that a new row would get."""
    if isinstance(name, int):
        return name
    return next((index for index, row in enumerate(filing.rows) if row.line == name), len(filing.rows))


def stored_value(filing: Filing, edit: FigureEdit) -> Decimal | None:
    index = row_index(filing, edit.row)
    cell = filing.rows[index].cells.get(edit.column) if index < len(filing.rows) else None
    return cell.value if cell else None


def is_conflicting(filing: Filing, edit: Edit) -> bool:
    """Somebody else has meanwhile made it something that this analyst neither saw nor wants."""
    if isinstance(edit, RowMove):
        return filing.rows[edit.row].line not in (edit.seen, edit.line)
    return stored_value(filing, edit) not in (edit.seen, edit.value)


def edited(filing: Filing, edits: Sequence[Edit]) -> Filing:
    """Figures come first, so that a line's name still means the row that it meant on the screen."""
    for edit in sorted(edits, key=lambda edit: isinstance(edit, RowMove)):
        filing = _moved(filing, edit) if isinstance(edit, RowMove) else _with_figure(filing, edit)
    return filing


def _with_figure(filing: Filing, edit: FigureEdit) -> Filing:
    index = row_index(filing, edit.row)
    if index == len(filing.rows):
        line = LAYOUTS[filing.layout].lines[str(edit.row)]
        filing = filing.with_row(index, FilingRow(line.statement, line.key, {}, line.marker))
    cell = filing.rows[index].cells.get(edit.column, FilingCell(None))
    checked = replace(
        cell, value=edit.value, unverified_reason=None, confirmed=True, typed=cell.typed or edit.value != cell.value
    )
    return filing.with_cell(CellRef(index, edit.column), checked)


def _moved(filing: Filing, move: RowMove) -> Filing:
    row = filing.rows[move.row]
    statement = LAYOUTS[filing.layout].lines[move.line].statement if move.line else row.statement
    return filing.with_row(
        move.row, replace(row, statement=statement, line=move.line, unverified_reason=None, dismissed=move.line is None)
    )
