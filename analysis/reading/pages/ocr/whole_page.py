"""Every word of a scanned page of any kind."""

import numpy as np

from analysis.reading.pages.geometry.shapes import PrintedPage
from analysis.reading.pages.ocr.glance import GLANCE_PIXELS, glance_at
from analysis.reading.pages.ocr.scan import SCAN_PIXELS, Scan
from analysis.reading.pages.sources import Pages


def read_whole_page(pages: Pages, number: int) -> tuple[PrintedPage, int]:
    """With the degrees anticlockwise that it was turned by to stand upright."""
    turn = glance_at(np.asarray(pages.draw(number, GLANCE_PIXELS))).turn
    return Scan(np.asarray(pages.draw(number, SCAN_PIXELS).rotate(turn, expand=True)), number).page, turn
