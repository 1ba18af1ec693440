"""What the review screen sends, as edits."""

import re
from dataclasses import dataclass
from decimal import Decimal

import msgspec
from django.core.exceptions import ValidationError

from creditapp.filings.cell_names import cell_name, named_cell
from creditapp.filings.edits import NOT_IN_FILING, Edit, FigureEdit, RowMove
from creditapp.ui.forms import NumberField
from creditapp.ui.refusals import Refused

BRACKETED = re.compile(r"\s*\((.+)\)\s*")


class _Figure(msgspec.Struct):
    seen: Decimal | None
    typed: str


class _Move(msgspec.Struct):
    seen: str | None
    line: str | None


class _Sent(msgspec.Struct):
    version: int
    rows: int
    figures: dict[str, _Figure] = {}
    moves: dict[int, _Move] = {}


@dataclass(frozen=True, slots=True)
class GridEdits:
    version: int  # of the filing that the screen shows
    rows: int  # how many that filing has
    edits: list[Edit]
    errors: dict[str, str]  # by cell, for what is not a number


def grid_edits(sent_json: str) -> GridEdits:
    try:
        sent = msgspec.json.decode(sent_json, type=_Sent)
    except msgspec.DecodeError:
        raise Refused(NOT_IN_FILING) from None
    edits: list[Edit] = [RowMove(row, move.seen, move.line) for row, move in sent.moves.items()]
    errors = {}
    for name, figure in sent.figures.items():
        if (named := named_cell(name)) is None:
            raise Refused(NOT_IN_FILING)
        try:
            edits.append(FigureEdit(*named, figure.seen, _amount(figure.typed)))
        except ValidationError as error:
            errors[name] = error.messages[0]
    return GridEdits(sent.version, sent.rows, edits, errors)


def _amount(typed: str) -> Decimal | None:
    """Statements print a negative amount in brackets, and analysts copy what they see."""
    bracketed = BRACKETED.fullmatch(typed)
    return NumberField().to_python(f"-{bracketed[1]}" if bracketed else typed)


def seen_by_name(edits: list[Edit]) -> dict[str, str | None]:
    """By cell, or by row for a move."""
    return {
        str(edit.row) if isinstance(edit, RowMove) else cell_name(edit.row, edit.column): (
            None if edit.seen is None else str(edit.seen)
        )
        for edit in edits
    }
