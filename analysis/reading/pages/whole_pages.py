"""Every word of every page, for a table of figures that is no statement."""

from collections.abc import Callable, Iterator

import numpy as np

from analysis.reading.pages.geometry.shapes import PrintedPage, Rect, Rules
from analysis.reading.pages.sources import Pages, PdfPages, open_pages
from analysis.reading.pages.text_layer import TextLayer, content_of, text_layer
from analysis.reading.table import Box, Progress
from analysis.text import Text

_READING = Text("Reading page {page}", "Čtení strany {page}")


def printed_pages(
    data: bytes, is_enough: Callable[[str], bool], progress: Progress | None = None
) -> Iterator[tuple[PrintedPage, int]]:
    """Each with the degrees it was turned by. A page with pictures is recognised unless its own text `is_enough`."""
    with open_pages(data) as pages:
        for number in range(1, pages.count + 1):
            if progress:
                progress(number - 1, pages.count, _READING.format(page=number))
            layer = None
            if isinstance(pages, PdfPages):
                with pages.page(number) as page:
                    content = content_of(page)
                    layer = text_layer(page) if not content.needs_ocr or is_enough(content.text) else None
            yield (typed_page(layer, number), layer.turn) if layer else _scanned_page(pages, number)


def _scanned_page(pages: Pages, number: int) -> tuple[PrintedPage, int]:
    """With the care that a statement is given, since every digit counts."""
    from analysis.reading.pages.ocr.glance import GLANCE_PIXELS, glance_at  # OCR stays out of the web process.
    from analysis.reading.pages.ocr.scan import SCAN_PIXELS, Scan

    turn = glance_at(np.asarray(pages.draw(number, GLANCE_PIXELS))).turn
    return Scan(np.asarray(pages.draw(number, SCAN_PIXELS).rotate(turn, expand=True)), number).page, turn


def typed_page(layer: TextLayer, number: int) -> PrintedPage:
    def locate(rect: Rect) -> Box:
        return rect.left / layer.width, rect.top / layer.height, rect.right / layer.width, rect.bottom / layer.height

    return PrintedPage(number, layer.words, Rules((), layer.bars), locate)
