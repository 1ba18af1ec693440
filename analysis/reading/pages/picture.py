"""The picture of a page that a person checks figures against."""

import io
from collections.abc import Callable
from multiprocessing.connection import Connection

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


def count_pages(data: bytes) -> int:
    with open_pages(data) as pages:
        return pages.count


def answer_through(pipe: "Connection", function: Callable[..., object], *arguments: object) -> None:
    """The whole work of a separate process: sends the function's result, or the words of its refusal."""
    try:
        pipe.send(function(*arguments))
    except RefusedInput as refusal:
        pipe.send(refusal.message)
