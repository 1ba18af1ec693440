"""Reading a table with a header row, a column at a time, keeping count of the rows that cannot be used."""

import math
import re
from collections import Counter
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property
from itertools import islice
from typing import TypeVar

from analysis.peers.spelling import folded
from analysis.reading.grids import read_grids
from analysis.reading.numbers import DecimalMark, decimal_mark_of, parse_number
from analysis.text import RefusedInput, Text

Cell = str | Decimal
Parsed = TypeVar("Parsed")

CELLS_THAT_SHOW_THE_DECIMAL_MARK = 2_000
MOST_TITLE_ROWS = 30
# How databases, programs and spreadsheets write that a value is not known.
UNKNOWN = ("", "null", "none", "nan", "#n/a")
LARGEST_NUMBER = 1e15
FIRST_YEAR, LAST_YEAR = 1990, 2099
_PLAIN = {mark: re.compile(rf"-?[0-9]{{1,15}}(?:[{mark}][0-9]+)?") for mark in ".,"}
_WHOLE = re.compile(r"-?[0-9]{1,15}")

_NO_COLUMN = Text(
    "The table has no column “{name}”; a row above the figures must name the columns.",
    "Tabulka nemá sloupec „{name}“; nad údaji musí být řádek s názvy sloupců.",
)
_TWICE = Text(
    "The column “{name}” is in the table twice; keep one.", "Sloupec „{name}“ je v tabulce dvakrát; ponechte jeden."
)
_NO_ROWS = Text("The table has a header but no rows; add them.", "Tabulka má záhlaví, ale žádné řádky; doplňte je.")
_RAGGED = Text(
    "The row has {cells} cells but the header has {columns}; check its separators and quotes.",
    "Počet buněk v řádku ({cells}) neodpovídá záhlaví ({columns}); zkontrolujte oddělovače a uvozovky.",
)
_TOO_LARGE = Text("The number is too large; check its unit.", "Číslo je příliš velké; zkontrolujte jednotku.")


@dataclass(frozen=True, slots=True)
class BadRow:
    """`number` is the row's as a spreadsheet shows it, the header being counted."""

    number: int
    cause: Text

    @property
    def as_refusal(self) -> Text:
        """Of the whole table, where every row is bad."""
        return Text(
            "No row can be used, such as row {number}: {cause}",
            "Nelze použít žádný řádek, například řádek {number}: {cause}",
        ).format(number=self.number, cause=self.cause)


class ImportTable:
    """Columns by lower-case name. Each reading of a column notes in `causes` the rows that it could not read."""

    def __init__(self, rows: Sequence[Sequence[Cell]], required: Sequence[str]) -> None:
        filled = [(number, row) for number, row in enumerate(rows, start=1) if row.count("") < len(row)]
        del filled[: _header_position([row for _, row in filled[:MOST_TITLE_ROWS]], required) or 0]
        header = _header(filled[0][1] if filled else (), required)
        if len(filled) < 2:
            raise RefusedInput(_NO_ROWS)
        self.numbers = [number for number, _ in filled[1:]]
        self.causes: dict[int, Text] = {}
        body = (self._squared(number, row, len(header)) for number, row in filled[1:])
        self.columns = {name: cells for name, cells in zip(header, zip(*body, strict=True), strict=True) if name}

    @classmethod
    def read(cls, data: bytes, required: Sequence[str]) -> "ImportTable":
        """From a CSV file, or from the first sheet of a workbook that has the required columns."""
        sheets = [grid.rows for grid in read_grids(data)]
        headed = (rows for rows in sheets if _header_position(rows[:MOST_TITLE_ROWS], required) is not None)
        return cls(next(headed, sheets[0] if sheets else ()), required)

    @property
    def bad_rows(self) -> tuple[BadRow, ...]:
        return tuple(BadRow(number, cause) for number, cause in sorted(self.causes.items()))

    def unknown_columns(self, known: Container[str]) -> tuple[str, ...]:
        return tuple(name for name in self.columns if name not in known)

    def reject(self, number: int, cause: Text, column: str = "") -> None:
        """Only a row's first fault is kept."""
        self.causes.setdefault(number, _in_column(column, cause))

    def texts(self, name: str) -> list[str]:
        """An absent column is empty."""
        return [_text(cell) for cell in self.columns[name]] if name in self.columns else [""] * len(self.numbers)

    def parsed(self, name: str, parse: Callable[[str], Parsed]) -> list[Parsed | None]:
        """None for an empty cell, and for one that `parse` refuses."""
        remembered = cache(parse)
        values: list[Parsed | None] = []
        for number, text in zip(self.numbers, self.texts(name), strict=True):
            try:
                values.append(None if text.casefold() in UNKNOWN else remembered(text))
            except RefusedInput as refusal:
                self.reject(number, refusal.message, name)
                values.append(None)
        return values

    def amounts(self, name: str) -> list[float]:
        """NaN for an empty cell, and for one that is not a number."""
        if name not in self.columns:
            return [math.nan] * len(self.numbers)
        is_plain = (_PLAIN[self._decimal_mark] if self._decimal_mark else _WHOLE).fullmatch
        return [
            float(cell.replace(",", ".")) if type(cell) is str and is_plain(cell) else self._amount(number, name, cell)
            for number, cell in zip(self.numbers, self.columns[name], strict=True)
        ]

    def _amount(self, number: int, name: str, cell: Cell) -> float:
        if isinstance(cell, str) and cell.casefold() in UNKNOWN:
            return math.nan
        try:
            value = cell if isinstance(cell, Decimal) else parse_number(cell, self._decimal_mark)
        except RefusedInput as refusal:
            self.reject(number, refusal.message, name)
            return math.nan
        if value is not None and abs(value) >= LARGEST_NUMBER:
            self.reject(number, _TOO_LARGE, name)
            return math.nan
        return math.nan if value is None else float(value)

    @cached_property
    def _decimal_mark(self) -> DecimalMark | None:
        return decimal_mark_of(islice(self._punctuated(), CELLS_THAT_SHOW_THE_DECIMAL_MARK))

    def _punctuated(self) -> Iterator[str]:
        """A code such as 10.8 or a firm's name says nothing of how amounts are written."""
        columns = [cells for name, cells in self.columns.items() if name not in ("nace", "company", "source", "table")]
        for row in zip(*columns, strict=True):
            yield from (cell for cell in row if isinstance(cell, str) and ("." in cell or "," in cell))

    def _squared(self, number: int, row: Sequence[Cell], width: int) -> Sequence[Cell]:
        if len(row) == width:
            return row
        if len(row) < width or any(cell != "" for cell in row[width:]):
            self.reject(number, _RAGGED.format(cells=len(row), columns=width))
        return [*row, *[""] * width][:width]


def _in_column(column: str, cause: Text) -> Text:
    return Text.same("{column}: {cause}").format(column=column, cause=cause) if column else cause


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell.normalize():f}"


def _names(row: Sequence[Cell]) -> list[str]:
    """“Total Assets”, “total-assets” and “totalAssets” are all total_assets."""
    spaced = (re.sub(r"(?<=[a-z])(?=[A-Z])|[-_]", " ", _text(cell)) for cell in row)
    return ["_".join(folded(name).split()) for name in spaced]


def _header_position(rows: Sequence[Sequence[Cell]], required: Sequence[str]) -> int | None:
    """A title or notes may stand above the header."""
    return next((position for position, row in enumerate(rows) if set(required) <= set(_names(row))), None)


def _header(row: Sequence[Cell], required: Sequence[str]) -> list[str]:
    names = _names(row)
    while names and not names[-1]:
        names.pop()
    for name in required:
        if name not in names:
            raise RefusedInput(_NO_COLUMN.format(name=name))
    for name, times in Counter(names).items():
        if name and times > 1:
            raise RefusedInput(_TWICE.format(name=name[:40]))
    return names


def parse_year(text: str) -> int:
    if not (re.fullmatch(r"[0-9]{4}([.,]0+)?", text) and FIRST_YEAR <= int(text[:4]) <= LAST_YEAR):
        message = Text("“{text}” is not a year; write it as 2025.", "„{text}“ není rok; zapište jej jako 2025.")
        raise RefusedInput(message.format(text=text[:40]))
    return int(text[:4])
