"""Tables, facts and prose in one language, ready to show. A page and the PDF draw the same blocks."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from creditapp.applications.verdict.plots import Plot


@dataclass(frozen=True)
class Phrase:
    """`tone` is good, watch, bad, neutral or empty."""

    text: str
    tone: str = ""


@dataclass(frozen=True)
class Column:
    """Columns with a `share` divide the width that the others leave."""

    heading: str
    numeric: bool = False
    share: int = 0


@dataclass(frozen=True)
class Row:
    cells: Sequence[Phrase]
    strong: bool = False


@dataclass(frozen=True)
class Table:
    heading: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    note: str = ""
    conclusion: str = ""
    kind: str = field(default="table", init=False)

    def rows_with_columns(self) -> list[tuple[Row, list[tuple[Phrase, Column]]]]:
        return [(row, list(zip(row.cells, self.columns, strict=True))) for row in self.rows]


@dataclass(frozen=True)
class Facts:
    heading: str
    pairs: Sequence[tuple[str, str]]
    note: str = ""
    kind: str = field(default="facts", init=False)


@dataclass(frozen=True)
class Prose:
    heading: str
    paragraphs: Sequence[str] = ()
    items: Sequence[Phrase] = ()
    note: str = ""
    kind: str = field(default="prose", init=False)


@dataclass(frozen=True)
class Plots:
    plots: Sequence[Plot]
    kind: str = field(default="plots", init=False)


@dataclass(frozen=True)
class KeyFigure:
    label: str
    value: str
    note: str = ""
    tone: str = ""


Block = Table | Facts | Prose | Plots


def row(*cells: object, strong: bool = False) -> Row:
    return Row([cell if isinstance(cell, Phrase) else Phrase(str(cell)) for cell in cells], strong)


def numeric(*headings: object) -> list[Column]:
    return [Column(str(heading), numeric=True) for heading in headings]


def sentences(parts: Iterable[object]) -> str:
    return " ".join(str(part) for part in parts if part)
