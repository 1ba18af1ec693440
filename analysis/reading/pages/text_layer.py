"""The text that a PDF page holds itself, and whether it can be trusted to be what the page shows."""

import ctypes
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from analysis.reading.limits import OverLimit
from analysis.reading.pages.geometry.shapes import Rect, Word
from analysis.reading.pages.letters import letters_of, turned, words_of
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
_SYMBOLS = "\ufffd!#$&@^`~<>\\"
_BARS = "|¦│┃║"
_RULING = {"|", "¦", *map(chr, range(0x2500, 0x2580))}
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
    by_direction = letters_of(page.get_textpage())
    direction, upright = max(by_direction.items(), key=lambda each: len(each[1]), default=(0, []))
    left, bottom, right, top = page.get_bbox()
    frame = turned(Rect(left, -top, right, -bottom), direction)

    def on_page(left: float, top: float, right: float, bottom: float) -> Rect:
        return Rect(left - frame.left, top - frame.top, right - frame.left, bottom - frame.top)

    words = [
        Word(text, on_page(*rect))
        for text, rect in words_of(letter for letter in upright if letter[0] not in _RULING)
        if rect.shared_width(frame) > 0 and rect.shared_height(frame) > 0 and not _TYPED_LINE.fullmatch(text)
    ]
    bars = [on_page(*letter[1:5]) for letter in upright if letter[0] in _BARS]
    turn = (direction + page.get_rotation()) % 360
    return TextLayer(_without_overprint(words), bars, frame.width, frame.height, turn)


def _is_invisible(text: Handle) -> bool:
    colour, opacity = ctypes.c_uint(), ctypes.c_uint(255)
    raw.FPDFPageObj_GetFillColor(text, colour, colour, colour, opacity)
    return raw.FPDFTextObj_GetTextRenderMode(text) in _INVISIBLE or opacity.value == 0


def _text(page: pdfium.PdfPage) -> str:
    layer = page.get_textpage()
    if layer.count_chars() > MOST_LETTERS:
        raise OverLimit(MOST_LETTERS, Text("letters on a page", "znaků na straně"))
    text: str = layer.get_text_range()
    return text


def _is_legible(text: str) -> bool:
    """A font without a map to Unicode gives control codes, symbols or the wrong letters."""
    marks = Counter("".join(text.split()))
    odd = (mark for mark in marks if unicodedata.category(mark) in ("Cc", "Co", "Cn") or mark in _SYMBOLS)
    if sum(marks[mark] for mark in odd) > 0.08 * marks.total():
        return False
    spelt = letters(text)
    return len(spelt) < 150 or len(_COMMON_PAIRS.findall(spelt)) > 0.04 * len(spelt)


def _without_overprint(words: list[Word]) -> list[Word]:
    """Some programs make bold type by printing it twice, a hair apart."""
    seen: dict[str, list[tuple[float, float]]] = {}
    kept = []
    for word in words:
        twins = seen.setdefault(word.text, [])
        x, y, near = word.rect.x, word.rect.y, word.rect.height / 6
        if not any(abs(twin_x - x) < near and abs(twin_y - y) < near for twin_x, twin_y in twins):
            twins.append((x, y))
            kept.append(word)
    return kept
