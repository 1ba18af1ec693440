"""What every format is turned into before any meaning is given to it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from analysis.text import Text

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, as fractions of the upright page."""

Progress = Callable[[int, int, Text], None]
"""Told the steps done, the steps in all, and what is being done."""


@dataclass(frozen=True, slots=True)
class RawCell:
    """The text in one amount column of one row. An empty text is a cell seen to be blank."""

    text: str
    page: int | None = None
    box: Box | None = None
    confidence: float | None = None
    """From 0 to 1 where the text was recognised in a picture; None where the file holds the text itself.
    A blank cell has 0 where something is printed in it that could not be read."""
    alternatives: tuple[str, ...] = ()
    place: str = ""
    """In a file without pages, such as "Rozvaha!D12"."""


@dataclass(frozen=True, slots=True)
class RawRow:
    """One printed line: its marker and label as one text, and a cell for each column of its table."""

    label: str
    cells: tuple[RawCell, ...] = ()
    page: int | None = None
    box: Box | None = None


@dataclass(frozen=True, slots=True)
class RawTable:
    """A run of rows that share their columns, such as one side of a balance sheet on one page."""

    heading: str
    """The lines printed above the rows, in reading order. Blocks that stand side by side are set off by tabs."""
    headers: tuple[str, ...]
    """The words above each column, top to bottom; empty where there are none."""
    rows: tuple[RawRow, ...]
    page: int | None = None
    reread: Callable[[RawCell], Sequence[str]] | None = None
    """Takes a second, closer look at a cell that breaks a sum."""
    hidden: tuple[RawCell, ...] = ()
    """What stands in the hidden columns of its sheet."""


@dataclass(frozen=True, slots=True)
class RawDocument:
    tables: tuple[RawTable, ...]
    text: str = ""
    """Whatever else was read, such as a title page. It names the company, or tells why there is no statement."""
    turns: Mapping[int, int] = field(default_factory=dict)
    """The degrees anticlockwise that a page was turned by to stand upright, for the pages that were."""
    page_texts: Callable[[], Iterator[str]] | None = None
    """Reads the pages whole, from the first. Each scanned one takes seconds."""


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet shows it: A1 for row 0 and column 0."""
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{letters}{row + 1}"
