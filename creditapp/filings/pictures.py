"""Pictures of a document's pages, to check figures against."""

import io
from contextlib import suppress

from PIL import Image, ImageDraw

from analysis.reading.pages import page_picture
from analysis.reading.pages.picture import count_pages
from analysis.statements import CellSource, Filing
from analysis.text import RefusedInput
from creditapp.filings.models import Document
from creditapp.filings.sandbox import sandboxed

PAGE_WIDTH = 1700
# As fractions of the page.
CONTEXT_HEIGHT = 0.045
MARGIN = 0.004
MARK_COLOUR = "#1d4f91"


def upright_page(document: Document, filing: Filing, page: int) -> bytes:
    return sandboxed(page_picture, document, page, filing.page_turns.get(page, 0), PAGE_WIDTH)


def page_count(document: Document) -> int:
    """None of a file that cannot be opened: its figures can still be reviewed."""
    with suppress(RefusedInput):
        return sandboxed(count_pages, document)
    return 0


def marked_excerpt(document: Document, filing: Filing, source: CellSource) -> bytes | None:
    """A strip of the page with the figure framed, and the rows around it. None for a figure with no such place."""
    if source.page is None or source.box is None:
        return None
    picture = Image.open(io.BytesIO(upright_page(document, filing, source.page)))
    (left, top, right, bottom), (width, height) = source.box, picture.size
    frame = ((left - MARGIN) * width, (top - MARGIN) * height, (right + MARGIN) * width, (bottom + MARGIN) * height)
    ImageDraw.Draw(picture).rectangle(frame, outline=MARK_COLOUR, width=4)
    strip = (0, max(top - CONTEXT_HEIGHT, 0) * height, width, min(bottom + CONTEXT_HEIGHT, 1) * height)
    jpeg = io.BytesIO()
    picture.crop(strip).save(jpeg, "JPEG", quality=85)
    return jpeg.getvalue()
