"""The letters of a PDF page, and the words that they make. A page has thousands, so they are plain tuples."""

import ctypes
import math
import struct
from collections.abc import Iterable, Iterator

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from analysis.reading.pages.geometry.shapes import Rect
from analysis.reading.pages.sources import Handle

Letter = tuple[str, float, float, float, float, bool]
"""Its text; its left, top, right and bottom on the page turned to set it upright; whether it follows a space."""

_WORD_GAP = 0.17
_HYPHENS = {0x02, 0xAD, 0xFFFE}
_EDGES = struct.Struct("4f")


def letters_of(text: pdfium.PdfTextPage) -> dict[int, list[Letter]]:
    """By the direction in which they run, in degrees."""
    found: dict[int, list[Letter]] = {}
    box, handle, follows_space = raw.FS_RECTF(), text.raw, True
    box_address, level_top, level_bottom, upright = ctypes.pointer(box), 0.0, 0.0, None
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        mark = "-" if code in _HYPHENS else chr(code) if code < 0xD800 else "\ufffd"
        if mark.isspace() or code < 0x02:
            follows_space = True
            continue
        raw.FPDFText_GetLooseCharBox(handle, index, box_address)
        left, top, right, bottom = _EDGES.unpack_from(box)
        # Most letters stand in the same type beside the one before, and need not be measured again.
        if upright and top == level_top and bottom == level_bottom:
            found[0].append((mark, left, upright.top, right, upright.bottom, follows_space))
        elif placed := _placed(handle, index, Rect(left, -top, right, -bottom)):
            rect, direction = placed
            found.setdefault(direction, []).append((mark, *rect, follows_space))
            level_top, level_bottom, upright = top, bottom, None if direction else rect
        follows_space = False
    return found


def _placed(text: Handle, index: int, box: Rect) -> tuple[Rect, int] | None:
    """A letter's rectangle and direction. Slanted text is a watermark, and has none."""
    matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    raw.FPDFText_GetMatrix(text, index, matrix)
    angle = -math.degrees(math.atan2(matrix.b, matrix.a))
    quarters = round(angle / 90)
    if abs(angle - 90 * quarters) >= 5 or box.height <= 0:
        return None
    direction = quarters % 4 * 90
    rect = turned(box, direction)
    size = abs(raw.FPDFText_GetFontSize(text, index)) * math.hypot(matrix.c, matrix.d)
    # Fonts declare their heights as they like, so the type size is used wherever it is believable.
    if 0.6 * rect.height < size < 1.8 * rect.height:
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        baseline = turned(Rect(x.value, -y.value, x.value, -y.value), direction).top
        rect = Rect(rect.left, baseline - 0.88 * size, rect.right, baseline + 0.22 * size)
    return rect, direction


def turned(rect: Rect, direction: int) -> Rect:
    """Turn anticlockwise about the origin."""
    for _ in range(direction // 90):
        rect = Rect(rect.top, -rect.right, rect.bottom, -rect.left)
    return rect


def words_of(letters: Iterable[Letter]) -> Iterator[tuple[str, Rect]]:
    text, start, highest, end, lowest = "", 0.0, 0.0, 0.0, 0.0
    for mark, left, top, right, bottom, follows_space in letters:
        if text and not follows_space:
            height = bottom - top
            gap = (left - end) / (height if height > 0.1 else 0.1)
            # The letters of a ligature, such as "ft", share one box.
            is_beside = (-1.1 if text[-1] == "f" else -0.6) < gap < _WORD_GAP
            if is_beside and abs((top + bottom) / 2 - (highest + lowest) / 2) < height / 3:
                text += mark
                highest = top if top < highest else highest
                end = right if right > end else end
                lowest = bottom if bottom > lowest else lowest
                continue
        if text:
            yield text, Rect(start, highest, end, lowest)
        text, start, highest, end, lowest = mark, left, top, right, bottom
    if text:
        yield text, Rect(start, highest, end, lowest)
