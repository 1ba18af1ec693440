"""A second look at one cell of a scanned page."""

import zlib
from collections import defaultdict

import cv2
import numpy as np

from analysis.reading.pages.geometry.shapes import Rect, Rules, around
from analysis.reading.pages.ocr.cleaning import INK, framed
from analysis.reading.pages.ocr.decoding import read_figure
from analysis.reading.pages.ocr.models import score_line
from analysis.reading.pages.ruled_lines import Pixels, blobs, morph

_STRIP = 64
_FAINT = 215
_CREDIBLE = 0.25
_NEARLY_AS_DARK = 55


class _Packed:
    """A picture compressed strip by strip, so that a part of it is quick to get at."""

    def __init__(self, image: Pixels) -> None:
        self._width = image.shape[1]
        self._strips = [zlib.compress(image[top : top + _STRIP].tobytes(), 1) for top in range(0, len(image), _STRIP)]

    def crop(self, rect: Rect) -> Pixels:
        left, top, right, bottom = (max(0, round(edge)) for edge in (rect.left, rect.top, rect.right, rect.bottom))
        first = top // _STRIP
        data = b"".join(map(zlib.decompress, self._strips[first : bottom // _STRIP + 1]))
        rows = np.frombuffer(data, np.uint8).reshape(-1, self._width)
        return rows[top - first * _STRIP : bottom - first * _STRIP, left:right]


class CloseUp:
    def __init__(self, bare: Pixels, ruled: Pixels, rules: Rules, size: float) -> None:
        self._bare, self._ruled, self._rules, self._size = _Packed(bare), _Packed(ruled), rules, size

    def blankness(self, cell: Rect) -> float:
        """How sure it is that a cell where no text was found is empty: not at all, if anything like digits is there."""
        return 0.0 if self._digits(self._bare.crop(self._inside(cell)), INK) else 1.0

    def readings(self, place: Rect, *, is_whole_cell: bool) -> list[str]:
        """What the cell says when it is framed, smoothed and stretched in other ways; the surest first."""
        area = self._inside(place) if is_whole_cell else self._surroundings(place)
        bare = self._bare.crop(area)
        piece, is_signed = self._number_in(bare)
        if piece is None:
            return []
        # A rule that touches the number takes a bit of its first or last digit with it.
        wider = Rect(piece.left - self._size / 5, piece.top, piece.right + self._size / 5, piece.bottom)
        plain = framed(bare, piece)
        looks = [
            (plain, 1.3),
            (framed(self._ruled.crop(area), wider), 1.0),
            (np.asarray(cv2.GaussianBlur(plain, (0, 0), self._size / 25), np.uint8), 1.0),
            (framed(bare, piece, 0.45), 1.3),
        ]
        darkest = self._only_the_darkest(bare)
        if dark_piece := self._number_in(darkest)[0]:
            looks.append((framed(darkest, dark_piece), 1.1))
        sureness: dict[str, float] = defaultdict(float)
        for words in filter(None, (read_figure(score_line(*look)) for look in looks)):
            sureness[" ".join(word.text for word in words)] += min(word.confidence for word in words)
        found = sorted((text for text in sureness if sureness[text] > _CREDIBLE), key=lambda text: -sureness[text])
        return found + [f"-{text.strip('-., ')}" for text in found[:2] if is_signed]

    def _number_in(self, grey: Pixels) -> tuple[Rect | None, bool]:
        """Where the number is, and whether something like a minus sign stands beside it."""
        digits = self._digits(grey, _FAINT)
        if not digits:
            return None, False
        line = around(digits)
        signs = [mark for mark in blobs((grey < _FAINT).view(np.uint8)) if self._may_be_sign(mark, line)]
        return around([line, *signs]), bool(signs)

    def _only_the_darkest(self, grey: Pixels) -> Pixels:
        """Drops a stamp or a signature, which is seldom as black as the print under it."""
        cores = (grey < int(grey.min()) + _NEARLY_AS_DARK).view(np.uint8)
        cores = morph(cores, cv2.MORPH_DILATE, self._size / 10, self._size / 10)
        return np.where(cores, grey, np.uint8(255))

    def _inside(self, cell: Rect) -> Rect:
        return cell._replace(left=cell.left + self._size / 4, right=cell.right - self._size / 5)

    def _surroundings(self, place: Rect) -> Rect:
        """With room for a faint sign or digit that the first look missed, but short of the next cell."""
        left, right = place.left - 1.3 * self._size, place.right + 0.6 * self._size
        walls = self._rules.upright_between(left, right, place.y)
        left = max((wall for wall in walls if wall < place.x), default=left)
        return Rect(left, place.top, min((wall for wall in walls if wall > place.x), default=right), place.bottom)

    def _digits(self, grey: Pixels, darker_than: int) -> list[Rect]:
        marks = blobs((grey < darker_than).view(np.uint8)) if grey.size else []
        return [mark for mark in marks if mark.height > 0.45 * self._size and mark.width > self._size / 8]

    def _may_be_sign(self, mark: Rect, line: Rect) -> bool:
        is_beside = mark.right <= line.left + 1 or mark.left >= line.right - 1
        is_flat = mark.height < 0.25 * self._size and mark.width >= max(mark.height, self._size / 8)
        return is_beside and is_flat and 0.35 < (mark.y - line.top) / line.height < 0.8
