"""The text that a PDF page holds itself, and whether it can be trusted to be what the page shows."""

import ctypes
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from analysis.reading.limits import OverLimit
from analysis.reading.pages.geometry.shapes import Rect, Word
from analysis.reading.pages.sources import Handle, area_of, objects_of
from analysis.reading.words import letters
from analysis.text import Text

MOST_LETTERS = 100_000

_MOST_OF_THE_PAGE = 0.7
_SMALLEST_PASTED_TABLE = 0.06
"""As a share of the page. Logos and signatures are smaller."""
_DRAWN_LETTERS = 300
"""So many shapes on a page without text are letters turned into curves."""
_COMMON_PAIRS = re.compile("ni|ov|st|ho|na|po|pr|ob|ne|ro|te|th|in|er|an|re")
"""They make up a tenth or more of Czech and English."""
_WORD_GAP = 0.17
_BARS = "|¦│┃║"
_RULING = re.compile("[|¦\\u2500-\\u257f]")
_TYPED_LINE = re.compile(r"[-=_+.]{5,}")
_INVISIBLE = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


@dataclass(frozen=True, slots=True)
class PageContent:
    text: str
    """Empty where the text is garbled, or is some scanner's reading hidden behind a picture."""
    needs_ocr: bool
    """Whether the page shows anything that its text may not tell."""


@dataclass(frozen=True, slots=True)
class TextLayer:
    words: list[Word]
    bars: list[Rect]
    """Upright rules that are typed, as older accounting programs draw their tables."""
    width: float
    height: float
    turn: int


class _Letter(NamedTuple):
    text: str
    rect: Rect
    """On the page turned so that the letter stands upright."""
    direction: int
    follows_space: bool


def content_of(page: pdfium.PdfPage) -> PageContent:
    area = max(page.get_width() * page.get_height(), 1)
    pictured = 0.0
    shapes = shown = hidden = 0
    covering = 0.0
    for kind, handle, scale in objects_of(page):
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            is_invisible = _is_invisible(handle)
            shown, hidden, covering = shown + (not is_invisible), hidden + is_invisible, 0
        elif kind == raw.FPDF_PAGEOBJ_IMAGE:
            share = area_of(handle) * scale / area
            pictured, covering = pictured + share, covering + share
            if covering > _MOST_OF_THE_PAGE:
                shown, hidden = 0, hidden + shown
        else:
            shapes += 1
    text = _text(page) if shown > hidden else ""
    if not _is_legible(text):
        return PageContent("", needs_ocr=True)
    is_drawn = shapes > _DRAWN_LETTERS and len(text) < _DRAWN_LETTERS
    return PageContent(text, needs_ocr=pictured > _SMALLEST_PASTED_TABLE or is_drawn)


def text_layer(page: pdfium.PdfPage) -> TextLayer:
    """The words, with the page turned so that most of them read from left to right."""
    found = list(_letters(page.get_textpage()))
    direction = Counter(letter.direction for letter in found).most_common(1)[0][0] if found else 0
    left, bottom, right, top = page.get_bbox()
    frame = _turned(Rect(left, -top, right, -bottom), direction)
    upright = [letter for letter in found if letter.direction == direction]

    def on_page(rect: Rect) -> Rect:
        return Rect(rect.left - frame.left, rect.top - frame.top, rect.right - frame.left, rect.bottom - frame.top)

    words = [
        Word(text, on_page(rect))
        for text, rect in _words([letter for letter in upright if not _RULING.match(letter.text)])
        if rect.shared_width(frame) > 0 and rect.shared_height(frame) > 0 and not _TYPED_LINE.fullmatch(text)
    ]
    bars = [on_page(letter.rect) for letter in upright if letter.text in _BARS]
    turn = (direction + page.get_rotation()) % 360
    return TextLayer(_without_overprint(words), bars, frame.width, frame.height, turn)


def _is_invisible(text: Handle) -> bool:
    *colour, opacity = (ctypes.c_uint(255) for _ in "rgba")
    raw.FPDFPageObj_GetFillColor(text, *colour, opacity)
    return raw.FPDFTextObj_GetTextRenderMode(text) in _INVISIBLE or opacity.value == 0


def _text(page: pdfium.PdfPage) -> str:
    layer = page.get_textpage()
    if layer.count_chars() > MOST_LETTERS:
        raise OverLimit(MOST_LETTERS, Text("letters on a page", "znaků na straně"))
    text: str = layer.get_text_range()
    return text


def _is_legible(text: str) -> bool:
    """A font without a map to Unicode gives control codes, symbols or the wrong letters."""
    marks = [mark for mark in text if not mark.isspace()]
    odd = sum(unicodedata.category(mark) in ("Cc", "Co", "Cn") or mark in "\ufffd!#$&@^`~<>\\" for mark in marks)
    if odd > 0.08 * len(marks):
        return False
    spelt = letters(text)
    return len(spelt) < 150 or len(_COMMON_PAIRS.findall(spelt)) > 0.04 * len(spelt)


def _letters(text: pdfium.PdfTextPage) -> Iterator[_Letter]:
    box, handle = raw.FS_RECTF(), text.raw
    follows_space = True
    level, upright = (0.0, 0.0), None
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        mark = "-" if code in (0x02, 0xAD, 0xFFFE) else chr(code) if code < 0xD800 else "\ufffd"
        if mark.isspace() or code < 0x02:
            follows_space = True
            continue
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        # Most letters stand in the same type beside the one before, and need not be measured again.
        if upright and level == (box.top, box.bottom):
            yield _Letter(mark, Rect(box.left, upright.top, box.right, upright.bottom), 0, follows_space)
        elif placed := _placed(handle, index, Rect(box.left, -box.top, box.right, -box.bottom)):
            yield _Letter(mark, *placed, follows_space)
            level, upright = (box.top, box.bottom), None if placed[1] else placed[0]
        follows_space = False


def _placed(text: Handle, index: int, box: Rect) -> tuple[Rect, int] | None:
    """A letter's rectangle and direction. Slanted text is a watermark, and has none."""
    matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    raw.FPDFText_GetMatrix(text, index, matrix)
    angle = -math.degrees(math.atan2(matrix.b, matrix.a))
    quarters = round(angle / 90)
    if abs(angle - 90 * quarters) >= 5 or box.height <= 0:
        return None
    direction = quarters % 4 * 90
    rect = _turned(box, direction)
    size = abs(raw.FPDFText_GetFontSize(text, index)) * math.hypot(matrix.c, matrix.d)
    # Fonts declare their heights as they like, so the type size is used wherever it is believable.
    if 0.6 * rect.height < size < 1.8 * rect.height:
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        baseline = _turned(Rect(x.value, -y.value, x.value, -y.value), direction).top
        rect = Rect(rect.left, baseline - 0.88 * size, rect.right, baseline + 0.22 * size)
    return rect, direction


def _turned(rect: Rect, direction: int) -> Rect:
    """Turn anticlockwise about the origin."""
    for _ in range(direction // 90):
        rect = Rect(rect.top, -rect.right, rect.bottom, -rect.left)
    return rect


def _words(found: list[_Letter]) -> Iterator[tuple[str, Rect]]:
    text, word = "", Rect(0, 0, 0, 0)
    for letter in found:
        rect = letter.rect
        gap = (rect.left - word.right) / max(rect.height, 0.1)
        is_level = abs(rect.y - word.y) < rect.height / 3
        # The letters of a ligature, such as "ft", share one box.
        least_gap = -1.1 if text.endswith("f") else -0.6
        if text and is_level and not letter.follows_space and least_gap < gap < _WORD_GAP:
            text += letter.text
            word = Rect(word.left, min(word.top, rect.top), max(word.right, rect.right), max(word.bottom, rect.bottom))
        else:
            if text:
                yield text, word
            text, word = letter.text, rect
    if text:
        yield text, word


def _without_overprint(words: list[Word]) -> list[Word]:
    """Some programs make bold type by printing it twice, a hair apart."""
    seen: dict[str, list[Rect]] = {}
    kept = []
    for word in words:
        twins = seen.setdefault(word.text, [])
        near = word.rect.height / 6
        if not any(abs(twin.x - word.rect.x) < near and abs(twin.y - word.rect.y) < near for twin in twins):
            twins.append(word.rect)
            kept.append(word)
    return kept
