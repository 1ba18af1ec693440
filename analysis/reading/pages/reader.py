"""A PDF or a picture file to tables, deciding page by page between its own text and OCR."""

from collections.abc import Sequence
from statistics import median

import numpy as np

from analysis.reading.pages.geometry.columns import Column
from analysis.reading.pages.geometry.shapes import PrintedPage, Rect
from analysis.reading.pages.geometry.tables import layout_of
from analysis.reading.pages.sources import PdfPages, is_paged, open_pages
from analysis.reading.pages.text_layer import content_of, text_layer
from analysis.reading.phrases import statement_hits
from analysis.reading.table import Box, Document, Progress, Table
from analysis.text import RefusedInput, Text

_READING = Text("Reading page {page}", "Čtení strany {page}")


def needs_ocr(data: bytes) -> bool:
    """Whether reading the file may take OCR, and so seconds or minutes."""
    if not is_paged(data):
        return False
    try:
        with open_pages(data) as pages:
            return not isinstance(pages, PdfPages) or any(_needs_ocr(pages, n) for n in range(1, pages.count + 1))
    except RefusedInput:
        return False


def _needs_ocr(pages: PdfPages, number: int) -> bool:
    with pages.page(number) as page:
        return content_of(page).needs_ocr


def read_pages(data: bytes, progress: Progress | None = None) -> Document:
    tables: list[Table] = []
    texts = []
    turns = {}
    carried: Sequence[Column] = ()
    with open_pages(data) as pages:
        for number in range(1, pages.count + 1):
            if progress:
                progress(number - 1, pages.count, _READING.format(page=number))
            if not isinstance(pages, PdfPages):
                continue
            with pages.page(number) as page:
                content = content_of(page)
            if content.text and (carried or max(statement_hits(content.text).values()) >= 2):
                printed, turn = _printed(pages, number)
                layout = layout_of(printed, carried)
                tables += layout.tables
                carried = layout.columns
                texts.append(layout.text)
                if turn:
                    turns[number] = turn
            else:
                texts.append(content.text)
    return Document(tuple(tables), "\n".join(texts), turns)


def _printed(pages: PdfPages, number: int) -> tuple[PrintedPage, int]:
    from analysis.reading.pages.ruling import printed_rules

    with pages.page(number) as page:
        layer = text_layer(page)
    grey = np.asarray(pages.draw(number, 1_000_000).rotate(layer.turn, expand=True))
    size = median([word.rect.height for word in layer.words] or [10])
    rules = printed_rules(grey, size, grey.shape[1] / layer.width)

    def locate(rect: Rect) -> Box:
        return rect.left / layer.width, rect.top / layer.height, rect.right / layer.width, rect.bottom / layer.height

    return PrintedPage(number, layer.words, rules, locate), layer.turn
