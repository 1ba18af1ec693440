"""Tables, facts and prose in one language, ready to show. A page and the PDF draw the same blocks."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from creditapp.applications.verdict.plots import Plot


@dataclass(frozen=True)
class TonedText:
    """`tone` is good, watch, bad, neutral or empty."""

    text: str
    tone: str = ""


@dataclass(frozen=True)
class TableColumn:
    """Columns with a `share` divide the width that the others leave."""

    heading: str
    numeric: bool = False
    share: int = 0


@dataclass(frozen=True)
class TableRow:
    cells: Sequence[TonedText]
    strong: bool = False


@dataclass(frozen=True)
class TableBlock:
    heading: str
    columns: Sequence[TableColumn]
    rows: Sequence[TableRow]
    note: str = ""
    conclusion: str = ""
    kind: str = field(default="table", init=False)

    def rows_with_columns(self) -> list[tuple[TableRow, list[tuple[TonedText, TableColumn]]]]:
        return [(row, list(zip(row.cells, self.columns, strict=True))) for row in self.rows]


@dataclass(frozen=True)
class FactsBlock:
    heading: str
    pairs: Sequence[tuple[str, str]]
    note: str = ""
    kind: str = field(default="facts", init=False)


@dataclass(frozen=True)
class ProseBlock:
    heading: str
    paragraphs: Sequence[str] = ()
    items: Sequence[TonedText] = ()
    note: str = ""
    kind: str = field(default="prose", init=False)


@dataclass(frozen=True)
class PlotsBlock:
    plots: Sequence[Plot]
    kind: str = field(default="plots", init=False)


@dataclass(frozen=True)
class KeyFigure:
    label: str
    value: str
    note: str = ""
    tone: str = ""


Block = TableBlock | FactsBlock | ProseBlock | PlotsBlock


def row(*cells: object, strong: bool = False) -> TableRow:
    return TableRow([cell if isinstance(cell, TonedText) else TonedText(str(cell)) for cell in cells], strong)


def numeric(*headings: object) -> list[TableColumn]:
    return [TableColumn(str(heading), numeric=True) for heading in headings]


def sentences(parts: Iterable[object]) -> str:
    return " ".join(str(part) for part in parts if part)
