"""The picture of a page that a person checks figures against."""

import io

from analysis.reading.pages.sources import open_pages
from analysis.text import RefusedInput, Text

_NO_SUCH_PAGE = Text("The file has no page {page}.", "Soubor nemá stranu {page}.")
_A4 = 2**0.5


def page_picture(data: bytes, page: int, turn: int = 0, width: int = 1400) -> bytes:
    """A JPEG of the page turned anticlockwise by `turn` degrees, as many pixels as an A4 page of that width."""
    with open_pages(data) as pages:
        if not 1 <= page <= pages.count:
            raise RefusedInput(_NO_SUCH_PAGE.format(page=page))
        drawn = pages.draw(page, round(width * width * _A4), colour=True)
    jpeg = io.BytesIO()
    drawn.rotate(turn, expand=True).convert("RGB").save(jpeg, "JPEG", quality=85)
    return jpeg.getvalue()
