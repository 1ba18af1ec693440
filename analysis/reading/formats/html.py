"""XHTML and HTML as rows: a table's row keeps its cells, and other text is a row for each paragraph."""

import re
from html.parser import HTMLParser

from analysis.reading import limits
from analysis.reading.formats.encodings import decode
from analysis.reading.formats.markup import check_elements, column_span

_BLOCKS = {"p", "div", "br", "li", "caption", "table", "h1", "h2", "h3", "h4", "h5", "h6"}
_EMBEDDED_FILE = re.compile(r";base64,[A-Za-z0-9+/=]+")
_UNSEEN = {"style", "script", "title", "ix:header", "sup"}


def read_html(data: bytes) -> list[list[str]]:
    text = _EMBEDDED_FILE.sub("", decode(data))
    check_elements(text)
    collector = _RowCollector()
    collector.feed(text)
    collector.end_row()
    return collector.rows


class _RowCollector(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._cells: dict[int, list[str]] = {}
        self._column = 0
        self._next_column = 0
        self._covered: dict[int, int] = {}
        """For each column, how many more rows a cell above reaches into."""
        self._in_row = False
        self._unseen: str | None = None
        self._cell_count = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN:
            self._unseen = self._unseen or tag
        elif tag in ("tr", "table"):
            self.end_row()
            self._in_row = tag == "tr"
            self._covered = {column: left - 1 for column, left in self._covered.items() if left > 1 and self._in_row}
        elif tag in ("td", "th"):
            self._start_cell(dict(attrs))
        elif tag in _BLOCKS:
            self._end_block()

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = None
        elif tag in ("tr", "table"):
            self.end_row()
            self._in_row = False
        elif tag in _BLOCKS:
            self._end_block()

    def handle_data(self, data: str) -> None:
        if self._unseen is None:
            self._cells.setdefault(self._column, []).append(data)

    def end_row(self) -> None:
        width = max(self._cells, default=-1) + 1
        self._cell_count += width
        limits.check_cells(self._cell_count)
        row = [" ".join("".join(self._cells.get(column, ())).split()) for column in range(width)]
        if any(row):
            self.rows.append(row)
        self._cells, self._column, self._next_column = {}, 0, 0

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        self._column = self._next_column
        while self._column in self._covered:
            self._column += 1
        self._next_column = self._column + column_span(attributes.get("colspan"))
        limits.check_cells(self._next_column * 1000)
        self._covered |= dict.fromkeys(range(self._column, self._next_column), column_span(attributes.get("rowspan")))

    def _end_block(self) -> None:
        if self._in_row:
            self.handle_data(" ")
        else:
            self.end_row()
