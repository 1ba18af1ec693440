"""A CSV file or a workbook as plain rows of values."""

from collections.abc import Sequence, Set
from dataclasses import dataclass
from decimal import Decimal

from analysis.reading import limits
from analysis.reading.formats.delimited import read_delimited
from analysis.reading.formats.kinds import FileFormat, kind_of
from analysis.reading.formats.spreadsheet_xml import read_spreadsheet_xml
from analysis.reading.formats.workbooks import read_workbook
from analysis.text import RefusedInput, Text


@dataclass(frozen=True, slots=True)
class Grid:
    name: str
    rows: Sequence[Sequence[str | Decimal]]
    """A workbook's numbers are Decimal and all else is trimmed text. Rows may differ in length."""
    hidden: Set[int] = frozenset()
    """The columns that a reader of the sheet does not see."""


def read_grids(data: bytes, most_rows: int = limits.MOST_GRID_ROWS) -> list[Grid]:
    limits.check_file_size(len(data))
    kind = kind_of(data)
    if kind is FileFormat.WORKBOOK:
        return [Grid(name, rows) for name, rows in read_workbook(data, most_rows)]
    if kind is FileFormat.SPREADSHEET_XML:
        return [Grid(name, rows) for name, rows in read_spreadsheet_xml(data, most_rows)]
    if kind is FileFormat.DELIMITED:
        return [Grid("", read_delimited(data, most_rows))]
    message = Text(
        "The file is not a table; save it as CSV, XLSX, XLS or ODS.",
        "Soubor není tabulka; uložte jej jako CSV, XLSX, XLS nebo ODS.",
    )
    raise RefusedInput(message)
