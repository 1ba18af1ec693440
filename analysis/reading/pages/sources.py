"""PDFs and picture files, opened within limits, as numbered pages that can be drawn."""

import io
import math
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import pypdfium2 as pdfium
from PIL import Image, ImageOps
from pypdfium2.raw import FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY, FPDF_PAGEOBJ_IMAGE

from analysis.text import RefusedInput, Text, number

MOST_PAGES = 1000
MOST_PIXELS = 150_000_000
"""In one picture: an A4 page scanned at 1,200 dpi."""

_PICTURE_SIGNATURES = (b"\xff\xd8\xff", b"\x89PNG\r\n\x1a\n", b"II*\x00", b"MM\x00*")
_PICTURE_ERRORS = (OSError, SyntaxError, ValueError, EOFError, TypeError, KeyError, IndexError)
# PDFium may be used by only one thread at a time.
_PDFIUM = threading.RLock()

_ENCRYPTED = Text(
    "The PDF is protected by a password; upload a copy saved without one.",
    "PDF je chráněno heslem; nahrajte kopii uloženou bez hesla.",
)
_DAMAGED = Text(
    "The file is damaged or was cut short; download or scan it again.",
    "Soubor je poškozený nebo neúplný; stáhněte jej nebo naskenujte znovu.",
)
_TOO_LONG = Text(
    "The file has more than {most} pages; upload only the pages with the statements.",
    "Soubor má více než {most} stran; nahrajte jen strany s výkazy.",
).format(most=number(MOST_PAGES))
_TOO_FINE = Text(
    "A picture in the file has more than {most} million pixels; scan it at 300 dpi.",
    "Obrázek v souboru má více než {most} milionů bodů; naskenujte jej v rozlišení 300 dpi.",
).format(most=number(MOST_PIXELS // 1_000_000))


class PdfPages:
    def __init__(self, data: bytes) -> None:
        try:
            with _PDFIUM:
                self._document = pdfium.PdfDocument(data)
                self.count = len(self._document)
        except pdfium.PdfiumError as error:
            is_locked = error.err_code in (FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY)
            raise RefusedInput(_ENCRYPTED if is_locked else _DAMAGED) from error

    @contextmanager
    def page(self, number: int) -> Iterator[pdfium.PdfPage]:
        with _PDFIUM:
            try:
                page = self._document[number - 1]
            except pdfium.PdfiumError as error:
                raise RefusedInput(_DAMAGED) from error
            try:
                yield page
            finally:
                page.close()

    def draw(self, number: int, pixels: int, *, colour: bool = False) -> Image.Image:
        """The page in about so many pixels, whatever size it claims to be."""
        with self.page(number) as page:
            for picture in page.get_objects([FPDF_PAGEOBJ_IMAGE]):
                _check_pixels(picture.get_px_size())
            scale = _scale(page.get_size(), pixels)
            bitmap = page.render(scale=scale, grayscale=not colour)
            drawn: Image.Image = bitmap.to_pil().copy()
            bitmap.close()
            return drawn

    def close(self) -> None:
        with _PDFIUM:
            self._document.close()


class PicturePages:
    def __init__(self, data: bytes) -> None:
        self._data = data
        with self._opened() as image:
            # Further frames of a JPEG or PNG are previews or animation, not pages.
            self.count = _frames(image) if image.format == "TIFF" else 1

    @contextmanager
    def _opened(self) -> Iterator[Image.Image]:
        try:
            with warnings.catch_warnings(action="ignore"):
                image = Image.open(io.BytesIO(self._data), formats=("JPEG", "PNG", "TIFF"))
            with image:
                yield image
        except Image.DecompressionBombError as error:
            raise RefusedInput(_TOO_FINE) from error
        except _PICTURE_ERRORS as error:
            raise RefusedInput(_DAMAGED) from error

    def draw(self, number: int, pixels: int, *, colour: bool = False) -> Image.Image:
        mode = "RGB" if colour else "L"
        with self._opened() as image:
            image.seek(number - 1)
            _check_pixels(image.size)
            across, down = (float(dpi) for dpi in image.info.get("dpi", (1, 1)))
            # A fax has half as many lines to the inch as dots.
            stretch = across / down if down > 0 and 0.4 < across / down < 2.5 else 1
            scale = _scale((image.width, image.height * stretch), pixels)
            size = (math.ceil(image.width * scale), math.ceil(image.height * stretch * scale))
            image.draft(mode, size)
            resized = _on_paper(image, mode).resize(size, Image.Resampling.BICUBIC, reducing_gap=2)
            resized.info["exif"] = image.info.get("exif", b"")
            return ImageOps.exif_transpose(resized)

    def close(self) -> None:
        """Nothing stays open between pages."""


Pages = PdfPages | PicturePages


def is_paged(data: bytes) -> bool:
    """Whether the file is a PDF, JPEG, PNG or TIFF, by its content."""
    return data.startswith(_PICTURE_SIGNATURES) or b"%PDF-" in data[:1024]


@contextmanager
def open_pages(data: bytes) -> Iterator[Pages]:
    pages = PicturePages(data) if data.startswith(_PICTURE_SIGNATURES) else PdfPages(data)
    try:
        if pages.count > MOST_PAGES:
            raise RefusedInput(_TOO_LONG)
        yield pages
    finally:
        pages.close()


def _frames(image: Image.Image) -> int:
    """Counts no further than the limit."""
    for count in range(1, MOST_PAGES + 1):
        _check_pixels(image.size)
        try:
            image.seek(count)
        except EOFError:
            return count
    return MOST_PAGES + 1


def _check_pixels(size: tuple[int, int]) -> None:
    if size[0] * size[1] > MOST_PIXELS:
        raise RefusedInput(_TOO_FINE)


def _scale(size: tuple[float, float], pixels: int) -> float:
    width, height = max(size[0], 1), max(size[1], 1)
    return min(math.sqrt(pixels / (width * height)), 2 * math.sqrt(pixels) / max(width, height))


def _on_paper(image: Image.Image, mode: str) -> Image.Image:
    """In eight bits, with white behind whatever is transparent."""
    if image.mode.startswith("I;16"):
        image = image.convert("I").point(lambda value: value / 256)
    if not image.has_transparency_data:
        return image.convert(mode)
    with_alpha = image if image.mode in ("RGBA", "LA") else image.convert("RGBA")
    paper = Image.new(mode, image.size, "white")
    paper.paste(with_alpha.convert(mode), mask=with_alpha.getchannel("A"))
    return paper
