"""Every word of a scanned page of any kind, in a third of the time that a page of a statement is given."""

import re
from dataclasses import replace
from statistics import fmean

import numpy as np

from analysis.reading.pages.geometry.shapes import PrintedPage, Rect, Word
from analysis.reading.pages.ocr.cleaning import cleaned, framed, ink_of, type_size, without_rules
from analysis.reading.pages.ocr.decoding import read_words
from analysis.reading.pages.ocr.finding import clean_text_pieces, text_pieces
from analysis.reading.pages.ocr.glance import is_sideways
from analysis.reading.pages.ocr.models import skim_line, upside_down_share
from analysis.reading.pages.ocr.scan import MOST_PIECES, PieceReader
from analysis.reading.pages.ocr.straightening import levelling, locator, warped
from analysis.reading.pages.ruled_lines import Pixels, crop
from analysis.reading.pages.sources import Pages

_PIXELS = 3_000_000
"""An A4 page at 175 dpi."""
_SAMPLES = 6
_MOST_INK_LEFT = 0.08
"""Of the ink that the quick way of finding text may leave unread before the detector is asked."""
_SURE_WORD = 0.5
_CZECH_U = "ü(?!ll|ss|h|ck|tz|n|r[gkt]|d)"


def read_whole_page(pages: Pages, number: int) -> tuple[PrintedPage, int]:
    """With the degrees anticlockwise that it was turned by to stand upright."""
    clean = cleaned(np.asarray(pages.draw(number, _PIXELS)))
    turn = 90 if is_sideways(clean) else 0
    page = _LevelPage(clean, turn)
    if page.is_upside_down():
        turn += 180
        page = _LevelPage(clean, turn)
    return PrintedPage(number, [_in_czech(word) for word in page.words()], page.rules, page.locate), turn


class _LevelPage:
    def __init__(self, clean: Pixels, turn: int) -> None:
        clean = np.ascontiguousarray(np.rot90(clean, turn // 90))
        mapping = levelling(ink_of(clean))
        self.locate = locator(mapping, clean.shape)
        ruled = warped(clean, mapping)
        self._size = type_size(ink_of(ruled))
        self._bare, self.rules = without_rules(ruled, self._size, broken_too=False)
        self._pieces = clean_text_pieces(self._bare, self.rules, self._size)[:MOST_PIECES]

    def is_upside_down(self) -> bool:
        long = [piece for piece in self._pieces if piece.width > 3 * self._size]
        lines = [framed(self._bare, piece) for piece in long[:: 1 + len(long) // _SAMPLES]]
        if not lines or upside_down_share(lines) < 0.3:
            return False
        # Capitals and digits fool the classifier, but not the recogniser.
        openings = [line[:, : 10 * line.shape[0]] for line in lines]
        return _legibility([line[::-1, ::-1] for line in openings]) > _legibility(openings)

    def words(self) -> list[Word]:
        reader = PieceReader(self._bare, self._size, prose=True)
        words = reader.read_all(self._pieces)
        left_over = self._bare.copy()
        for word in words:
            if (word.confidence or 0) > _SURE_WORD:
                crop(left_over, _grown(word.rect, self._size / 5))[:] = 255
        if np.count_nonzero(ink_of(left_over)) <= _MOST_INK_LEFT * np.count_nonzero(ink_of(self._bare)):
            return words
        known = set(self._pieces)
        pieces = text_pieces(self._bare, self.rules, self._size)[:MOST_PIECES]
        return reader.read_all([next((old for old in known if _is_same(old, new, self._size)), new) for new in pieces])


def _in_czech(word: Word) -> Word:
    """The recogniser often takes the ring of ů, and the accent of Ú, for an umlaut."""
    return replace(word, text=re.sub(_CZECH_U, "ů", re.sub("^Ü", "Ú", word.text)))


def _legibility(lines: list[Pixels]) -> float:
    return fmean(sum(len(word.text) * word.confidence for word in read_words(skim_line(line))) for line in lines)


def _grown(rect: Rect, by: float) -> Rect:
    return Rect(rect.left - by, rect.top - by, rect.right + by, rect.bottom + by)


def _is_same(one: Rect, other: Rect, size: float) -> bool:
    return all(abs(a - b) < size / 4 for a, b in zip(one, other, strict=True))
