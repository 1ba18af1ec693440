"""A PDF or a picture file to tables, deciding page by page between its own text and OCR."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from statistics import median

import numpy as np

from analysis.reading.formats.paged import is_paged
from analysis.reading.numbers import is_number
from analysis.reading.pages.geometry.lines import lines_of
from analysis.reading.pages.geometry.shapes import PrintedPage, Rect, Rules
from analysis.reading.pages.geometry.tables import PageLayout, layout_of
from analysis.reading.pages.sources import Pages, PdfPages, drawn_in_grey, open_pages
from analysis.reading.pages.text_layer import PageContent, content_of, text_layer
from analysis.reading.pages.vocabulary import statements_in
from analysis.reading.pages.whole_pages import printed_pages
from analysis.reading.phrases import statement_hits
from analysis.reading.table import Box, Progress, RawDocument
from analysis.text import RefusedInput, Text

_READING = Text("Reading page {page}", "Čtení strany {page}")
_SOME_TEXT = 200
_STEPS = 1000
_RULING_PIXELS = 1_000_000


@dataclass(frozen=True, slots=True)
class _ReadPage:
    layout: PageLayout
    turn: int = 0


def needs_ocr(data: bytes) -> bool:
    """Whether reading the file may take OCR, and so seconds or minutes."""
    if not is_paged(data):
        return False
    try:
        return any(content.needs_ocr for content in _contents(data))
    except RefusedInput:
        return False


def read_pages(data: bytes, progress: Progress | None = None) -> RawDocument:
    def report(done: float, doing: Text) -> None:
        if progress:
            progress(round(done * _STEPS), _STEPS, doing)

    with open_pages(data) as pages:
        contents = dict(enumerate(_contents(data), start=1))
        # Text is read in a moment, compared with scans.
        share = 0.02 if any(content.needs_ocr for content in contents.values()) else 1
        read = _read_text(pages, contents, lambda done, doing: report(share * done, doing))
        pictured = [number for number, content in contents.items() if content.needs_ocr]
        read |= _read_scans(pages, pictured, read, lambda done, doing: report(share + (1 - share) * done, doing))
    return RawDocument(
        tuple(table for page in read.values() for table in page.layout.tables),
        "\n".join(page.layout.text for page in read.values()),
        {number: page.turn for number, page in read.items() if page.turn},
        lambda: _page_texts(data),
    )


def _page_texts(data: bytes) -> Iterator[str]:
    for page, _turn in printed_pages(data, is_enough=lambda text: len(text) > _SOME_TEXT):
        yield "\n".join(line.text for line in lines_of(page.words, page.rules))


# A file is read right after it was asked whether it needs OCR.
@lru_cache(maxsize=1)
def _contents(data: bytes) -> tuple[PageContent, ...]:
    with open_pages(data) as pages:
        return tuple(_content(pages, number) for number in range(1, pages.count + 1))


def _content(pages: Pages, number: int) -> PageContent:
    if not isinstance(pages, PdfPages):
        return PageContent("", needs_ocr=True)
    with pages.page(number) as page:
        return content_of(page)


def _read_text(
    pages: Pages, contents: dict[int, PageContent], report: Callable[[float, Text], None]
) -> dict[int, _ReadPage]:
    read: dict[int, _ReadPage] = {}
    before = PageLayout()
    for number, content in contents.items():
        page = _ReadPage(PageLayout(text=content.text))
        if isinstance(pages, PdfPages) and content.text:
            report((number - 1) / pages.count, _READING.format(page=number))
            if statements_in(before.tables) or sum(statement_hits(content.text).values()) >= 2:
                page = _read_text_page(pages, number, before)
            if content.needs_ocr and _is_misread(page.layout):
                page = _ReadPage(PageLayout())
        read[number], before = page, page.layout
    return read


def _read_text_page(pages: PdfPages, number: int, before: PageLayout) -> _ReadPage:
    from analysis.reading.pages.ruled_lines import printed_rules  # OpenCV stays out of the web process.

    with pages.page(number) as page:
        layer = text_layer(page)
        grey = np.ascontiguousarray(np.rot90(drawn_in_grey(page, _RULING_PIXELS), layer.turn // 90))
    size = median([word.rect.height for word in layer.words] or [10])
    drawn = printed_rules(grey, size, grey.shape[1] / layer.width)
    rules = Rules(drawn.horizontal, [*drawn.vertical, *layer.bars])

    def locate(rect: Rect) -> Box:
        return rect.left / layer.width, rect.top / layer.height, rect.right / layer.width, rect.bottom / layer.height

    return _ReadPage(layout_of(PrintedPage(number, layer.words, rules, locate), before), layer.turn)


def _is_misread(layout: PageLayout) -> bool:
    """Some scanners print their own reading over the picture. Letters among the digits give it away."""
    texts = [cell.text for table in layout.tables for row in table.rows for cell in row.cells]
    amounts = [text for text in texts if any(map(str.isdigit, text))]
    return sum(not is_number(text) for text in amounts) > len(amounts) / 50


def _read_scans(
    pages: Pages, pictured: Sequence[int], texts: dict[int, _ReadPage], report: Callable[[float, Text], None]
) -> dict[int, _ReadPage]:
    in_text = {number: statements_in(page.layout.tables) for number, page in texts.items()} if pictured else {}
    numbers = [number for number in pictured if not in_text[number]]
    if not numbers:
        return {}
    from analysis.reading.pages.ocr.selection import scan_statements  # So do the OCR models.

    read: dict[int, _ReadPage] = {}
    for number, page in sorted(scan_statements(pages, numbers, in_text, report).items()):
        layout = layout_of(page.scan.page, read[number - 1].layout if number - 1 in read else None)
        tables = tuple(replace(table, reread=page.scan.reread) for table in layout.tables)
        read[number] = _ReadPage(replace(layout, tables=tables), page.turn)
    return read
