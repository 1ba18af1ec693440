"""PDFs and picture files, opened within limits, as numbered pages that can be drawn."""

import ctypes
import io
import math
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
import pi_heif
import pypdfium2 as pdfium
from numpy.typing import NDArray
from PIL import Image, ImageOps
from pypdfium2 import raw

from analysis.reading.formats.paged import is_heif, pictures_in
from analysis.reading.limits import OverLimit, check_archived_files, check_file_size, check_unpacked_size
from analysis.text import RefusedInput, Text, number

MOST_PAGES = 1000
MOST_PIXELS = 150_000_000
"""In one picture: an A4 page scanned at 1,200 dpi."""
MOST_OBJECTS = 300_000

Handle = Any
"""PDFium's pointer to a page or to something on it."""

_PICTURE_ERRORS = (OSError, SyntaxError, ValueError, EOFError, TypeError, KeyError, IndexError, RuntimeError)
# PDFium may be used by only one thread at a time.
_PDFIUM = threading.RLock()
# One picture at the limit takes 600 MB until it is shrunk.
_DECODING = threading.Lock()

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
        # Opening every page to look for them takes a while. An attached file's own stream is never packed away.
        self._may_have_pins = b"/EmbeddedFile" in data or b"/FileAttachment" in data
        try:
            with _PDFIUM:
                self._document = pdfium.PdfDocument(data)
                self.count = len(self._document)
                self._has_fields = self._document.get_formtype() != raw.FORMTYPE_NONE
        except pdfium.PdfiumError as error:
            is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
            raise RefusedInput(_ENCRYPTED if is_locked else _DAMAGED) from error

    @contextmanager
    def page(self, number: int) -> Iterator[pdfium.PdfPage]:
        with _PDFIUM:
            try:
                page = self._with_fields_printed(number)
            except pdfium.PdfiumError as error:
                raise RefusedInput(_DAMAGED) from error
            try:
                yield page
            except pdfium.PdfiumError as error:
                raise RefusedInput(_DAMAGED) from error
            finally:
                page.close()

    def _with_fields_printed(self, number: int) -> pdfium.PdfPage:
        """What is typed into a form lies over the page, and is not part of its text."""
        page = self._document[number - 1]
        if self._has_fields and raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY) == raw.FLATTEN_SUCCESS:
            page.close()
            return self._document[number - 1]
        return page

    def draw(self, number: int, pixels: int, *, colour: bool = False) -> Image.Image:
        """The page in about so many pixels, whatever size it claims to be."""
        with self.page(number) as page:
            scale = _scale(page.get_size(), pixels)
            # PDFium scales a scan in colour faster than in grey, and the conversion need not hold its lock.
            bitmap = page.render(scale=scale)
            drawn: Image.Image = bitmap.to_pil()
            bitmap.close()
        return drawn if colour else drawn.convert("L")

    def attachments(self) -> Iterator[tuple[str, bytes]]:
        """Those of the document, then those pinned to its pages."""
        with _PDFIUM:
            count = self._document.count_attachments()
        check_archived_files(count)
        for index in range(count):
            with _PDFIUM:
                file = self._attached(raw.FPDFDoc_GetAttachment(self._document, index))
            yield file
        for index in range(self.count) if self._may_have_pins and self.count <= MOST_PAGES else ():
            with self.page(index + 1) as page:
                pinned = list(self._pinned_to(page))
            yield from pinned

    def _pinned_to(self, page: pdfium.PdfPage) -> Iterator[tuple[str, bytes]]:
        count = size = 0
        for index in range(raw.FPDFPage_GetAnnotCount(page)):
            annotation = raw.FPDFPage_GetAnnot(page, index)
            try:
                if handle := raw.FPDFAnnot_GetFileAttachment(annotation):
                    file = self._attached(handle)
                    check_archived_files(count := count + 1)
                    check_unpacked_size(size := size + len(file[1]))
                    yield file
            finally:
                raw.FPDFPage_CloseAnnot(annotation)

    def _attached(self, handle: Handle) -> tuple[str, bytes]:
        attachment, size = pdfium.PdfAttachment(handle, self._document), ctypes.c_ulong()
        try:
            raw.FPDFAttachment_GetFile(handle, None, 0, size)
            check_file_size(size.value)
            return attachment.get_name() or "?", bytes(attachment.get_data()) if size.value else b""
        except (pdfium.PdfiumError, UnicodeError):
            return "?", b""  # The pages may be sound all the same.

    def close(self) -> None:
        with _PDFIUM:
            self._document.close()


class PicturePages:
    """The pages of one or more picture files."""

    def __init__(self, files: Sequence[bytes]) -> None:
        self._frames: list[tuple[bytes, int]] = []
        for data in files:
            with self._opened(data) as image:
                _check_pixels(image.size)
                # Further frames of a JPEG or PNG are previews or animation, not pages.
                self._frames += [(data, frame) for frame in range(_frames(image) if image.format == "TIFF" else 1)]
        self.count = len(self._frames)

    @contextmanager
    def _opened(self, data: bytes) -> Iterator[Image.Image]:
        try:
            image = _open_picture(data)
            with image:
                yield image
        except Image.DecompressionBombError as error:
            raise RefusedInput(_TOO_FINE) from error
        except _PICTURE_ERRORS as error:
            raise RefusedInput(_DAMAGED) from error

    def draw(self, number: int, pixels: int, *, colour: bool = False) -> Image.Image:
        mode = "RGB" if colour else "L"
        data, frame = self._frames[number - 1]
        with _DECODING, self._opened(data) as image:
            image.seek(frame)
            image.draft(mode, _size_in(image, pixels))
            image.load()  # A TIFF turns itself upright here.
            resized = _on_paper(image, mode).resize(_size_in(image, pixels), Image.Resampling.BICUBIC, reducing_gap=2)
            resized.info["exif"] = image.info.get("exif", b"")
            return ImageOps.exif_transpose(resized)

    def close(self) -> None:
        """Nothing stays open between pages."""


Pages = PdfPages | PicturePages


def _open_picture(data: bytes) -> Image.Image:
    if is_heif(data):
        pi_heif.register_heif_opener(thumbnails=False, depth_images=False, aux_images=False)
    with warnings.catch_warnings(action="ignore"):
        return Image.open(io.BytesIO(data), formats=("HEIF",) if is_heif(data) else ("JPEG", "PNG", "TIFF"))


def picture_size(data: bytes) -> tuple[int, int] | None:
    try:
        with _open_picture(data) as image:
            return image.size
    except (Image.DecompressionBombError, *_PICTURE_ERRORS):
        return None


def attachments_of(pdf: bytes) -> Iterator[tuple[str, bytes]]:
    """The name and content of each file attached to a PDF."""
    pages = PdfPages(pdf)
    try:
        yield from pages.attachments()
    finally:
        pages.close()


@contextmanager
def open_pages(data: bytes) -> Iterator[Pages]:
    pictures = pictures_in(data)
    pages = PicturePages(pictures) if pictures else PdfPages(data)
    try:
        if pages.count > MOST_PAGES:
            raise RefusedInput(_TOO_LONG)
        yield pages
    finally:
        pages.close()


def drawn_in_grey(page: pdfium.PdfPage, pixels: int) -> NDArray[np.uint8]:
    """For a page of text, which takes a third of the time so."""
    bitmap = page.render(scale=_scale(page.get_size(), pixels), grayscale=True)
    try:
        return np.array(bitmap.to_numpy()).reshape(bitmap.height, bitmap.width)
    finally:
        bitmap.close()


def objects_of(page: pdfium.PdfPage) -> Iterator[tuple[int, Handle, float]]:
    """The kind and handle of all that a page is drawn with, within limits, and how its form scales areas."""
    for count, (kind, handle, scale) in enumerate(_walk(page.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject)):
        if count >= MOST_OBJECTS:
            raise OverLimit(MOST_OBJECTS, Text("shapes on a page", "obrazců na straně"))
        if kind == raw.FPDF_PAGEOBJ_IMAGE:
            width, height = ctypes.c_uint(), ctypes.c_uint()
            raw.FPDFImageObj_GetImagePixelSize(handle, width, height)
            _check_pixels((width.value, height.value))
        yield kind, handle, scale


def area_of(handle: Handle) -> float:
    """Of a picture; for a form, the factor by which it scales areas."""
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(handle, matrix)
    return float(abs(matrix.a * matrix.d - matrix.b * matrix.c))


def _walk(
    parent: Handle, count: Callable[[Handle], int], get: Callable[[Handle, int], Handle], scale: float = 1.0
) -> Iterator[tuple[int, Handle, float]]:
    # The library's own walk wraps each object, which takes several times as long.
    for index in range(count(parent)):
        handle = get(parent, index)
        kind = raw.FPDFPageObj_GetType(handle)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            yield from _walk(handle, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject, scale * area_of(handle))
        yield kind, handle, scale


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


def _size_in(image: Image.Image, pixels: int) -> tuple[int, int]:
    across, down = (float(dpi) for dpi in image.info.get("dpi", (1, 1)))
    # A fax has half as many lines to the inch as dots.
    stretch = across / down if down > 0 and 0.4 < across / down < 2.5 else 1
    scale = _scale((image.width, image.height * stretch), pixels)
    return math.ceil(image.width * scale), math.ceil(image.height * stretch * scale)


def _on_paper(image: Image.Image, mode: str) -> Image.Image:
    """In eight bits, with white behind whatever is transparent."""
    if image.mode.startswith("I;16"):
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if not image.has_transparency_data:
        return image.convert(mode)
    with_alpha = image if image.mode in ("RGBA", "LA") else image.convert("RGBA")
    paper = Image.new(mode, image.size, "white")
    paper.paste(with_alpha.convert(mode), mask=with_alpha.getchannel("A"))
    return paper
