"""A scanned page read in full, and kept at hand for a second look at a cell."""

import re
from itertools import pairwise

import cv2
import numpy as np

from analysis.reading.pages.geometry.shapes import PrintedPage, Rect, Word, around
from analysis.reading.pages.ocr.cleaning import cleaned, crop, framed, ink_of, type_size, without_rules
from analysis.reading.pages.ocr.decoding import ReadWord, read_figure, read_words
from analysis.reading.pages.ocr.finding import is_dash, text_pieces, wide_gaps
from analysis.reading.pages.ocr.models import score_line
from analysis.reading.pages.ocr.straightening import moved, straightening, warped
from analysis.reading.pages.ruling import Pixels, blobs
from analysis.reading.table import Box, Cell

SCAN_PIXELS = 6_000_000
"""An A4 page at 250 dpi."""

_MOST_PIECES = 1200
_GUESSED_SIGN = 0.6


class Scan:
    def __init__(self, grey: Pixels, number: int) -> None:
        clean = cleaned(grey)
        mapping = straightening(ink_of(clean))
        self._back = np.diag([1 / grey.shape[1], 1 / grey.shape[0], 1]) @ np.linalg.inv(mapping)
        self._ruled = warped(clean, mapping)
        self._size = type_size(ink_of(self._ruled))
        self._bare, rules = without_rules(self._ruled, self._size)
        self._places: dict[Box, Rect] = {}
        pieces = text_pieces(self._bare, rules, self._size)[:_MOST_PIECES]
        self.page = PrintedPage(number, [word for piece in pieces for word in self._read(piece)], rules, self._locate)

    def reread(self, cell: Cell) -> list[str]:
        """What the cell says when it is framed, thinned and stretched in other ways; the most frequent first."""
        piece = self._inked(self._places[cell.box]) if cell.box in self._places else None
        if piece is None:
            return []
        bare, ruled = (framed(image, piece, 0.2) for image in (self._bare, self._ruled))
        darkest = np.clip((bare.astype(np.int16) - int(bare.min())) * 2, 0, 255).astype(np.uint8)
        smooth = np.asarray(cv2.GaussianBlur(bare, (0, 0), self._size / 25), np.uint8)
        looks = ((bare, 1.3), (ruled, 1.0), (darkest, 1.1), (smooth, 1.0), (framed(self._bare, piece, 0.45), 1.3))
        texts = [" ".join(word.text for word in read_figure(score_line(*look))) for look in looks]
        return sorted({text for text in texts if text}, key=lambda text: (-texts.count(text), text))

    def _inked(self, place: Rect) -> Rect | None:
        wider = Rect(max(0, round(place.left)), max(0, round(place.top)), place.right, place.bottom)
        grey = crop(self._bare, wider)
        marks = blobs((grey < 200).view(np.uint8)) if grey.size else []
        tall = [mark for mark in marks if mark.height > 0.35 * self._size]
        if not tall:
            return None
        found = around([*tall, *(mark for mark in marks if is_dash(mark, self._size) and mark.top > 0.2 * self._size)])
        return Rect(wider.left + found.left, wider.top + found.top, wider.left + found.right, wider.top + found.bottom)

    def _locate(self, rect: Rect) -> Box:
        corners = [(x, y) for x in (rect.left, rect.right) for y in (rect.top, rect.bottom)]
        points = moved(np.array(corners), self._back).clip(0, 1).round(5)
        (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        self._places[left, top, right, bottom] = rect
        return left, top, right, bottom

    def _read(self, piece: Rect) -> list[Word]:
        height = max(piece.height, min(1.1 * self._size, 1.55 * piece.height))
        if is_dash(piece, self._size):
            rect = Rect(piece.left, piece.y - 0.6 * self._size, piece.right, piece.y + 0.5 * self._size)
            return [Word("-", rect, _GUESSED_SIGN, ("",))]
        level = Rect(piece.left, piece.y - height / 2, piece.right, piece.y + height / 2)
        is_wording = piece.width > 9 * piece.height
        picture = framed(self._bare, piece, 0.2)
        read = read_words(score_line(picture, 0.7 if is_wording else 1.0))
        offset = piece.x - picture.shape[1] / 2
        gaps = [(left - offset, right - offset) for left, right in wide_gaps(piece, self._bare, self._size)]
        if gaps and not is_wording and len(read) <= len(gaps):
            return self._read_apart(piece)
        words = _placed(read, level, offset, gaps)
        return self._with_sign(words, piece) if _is_worth_keeping(read) else []

    def _read_apart(self, piece: Rect) -> list[Word]:
        """Where the recogniser has run words together across a wide gap."""
        edges = [piece.left, *(x for gap in wide_gaps(piece, self._bare, self._size) for x in gap), piece.right]
        parts = [
            Rect(left, piece.top, right, piece.bottom) for left, right in zip(edges[::2], edges[1::2], strict=True)
        ]
        signed = [
            Rect(r.left, r.y - 1, r.right, r.y + 1) if self._starts_with_dash(r, whole=True) else r for r in parts
        ]
        return [word for part in signed for word in self._read(part)]

    def _starts_with_dash(self, piece: Rect, *, whole: bool = False) -> bool:
        marks = [m for m in blobs(ink_of(crop(self._bare, piece))) if max(m.width, m.height) > self._size / 10]
        if not marks or (whole and len(marks) > 1):
            return False
        first, *rest = sorted(marks, key=lambda mark: mark.left)
        is_clear = all(mark.left >= first.right - 1 for mark in rest)
        return is_dash(first, self._size) and is_clear and 0.4 < first.y / piece.height < 0.78

    def _with_sign(self, words: list[Word], piece: Rect) -> list[Word]:
        """Put back a minus sign that is on the paper but that the recogniser passed over."""
        first = words[0]
        if not re.fullmatch(r"\.?[\d.,]+", first.text) or not self._starts_with_dash(piece):
            return words
        return [Word("-" + first.text.lstrip("."), first.rect, _GUESSED_SIGN, (first.text,)), *words[1:]]


def _is_worth_keeping(read: list[ReadWord]) -> bool:
    """Specks and bits of signatures read as a few unsure marks."""
    text = "".join(word.text for word in read)
    return bool(re.search(r"[\w*+]", text)) and (len(text) > 2 or max(word.confidence for word in read) > 0.45)


def _placed(read: list[ReadWord], level: Rect, offset: float, gaps: list[tuple[float, float]]) -> list[Word]:
    """Share the piece's width among its words, keeping them close enough to stay one phrase."""
    edges = [level.left]
    for before, after in pairwise(read):
        middle = (before.end + after.start) / 2
        gap = next((gap for gap in gaps if before.end < (gap[0] + gap[1]) / 2 < after.start), (middle, middle))
        edges += [offset + gap[0], offset + min(gap[1], gap[0] + 0.6 * level.height)]
    edges.append(level.right)
    return [
        Word(word.text, Rect(left, level.top, right, level.bottom), word.confidence, word.alternatives)
        for word, left, right in zip(read, edges[::2], edges[1::2], strict=False)
    ]
