"""A scanned page read in full, and kept at hand for a second look at a cell."""

import re
from itertools import pairwise

from analysis.reading.pages.geometry.shapes import PrintedPage, Rect, Word
from analysis.reading.pages.ocr.cleaning import cleaned, framed, ink_of, type_size, without_rules
from analysis.reading.pages.ocr.close_up import CloseUp
from analysis.reading.pages.ocr.decoding import ReadWord, read_words
from analysis.reading.pages.ocr.finding import is_dash, level_lines, text_pieces, wide_gaps
from analysis.reading.pages.ocr.models import score_line, skim_line
from analysis.reading.pages.ocr.straightening import locator, straightening, warped
from analysis.reading.pages.ruled_lines import Pixels, blobs, crop
from analysis.reading.pages.side_by_side import side_by_side
from analysis.reading.table import Box, RawCell

SCAN_PIXELS = 6_000_000
"""An A4 page at 250 dpi."""

MOST_PIECES = 2000
_TALLEST_LINE = 1.7
_SHORTEST_LABEL = 5
_GUESSED_SIGN = 0.6
_SURE_WORD = 0.5
_SURE_DIGITS = 0.7
_BEYOND_DOUBT = 0.995
"""On dirty scans, the two recognisers were seen to differ in a digit up to 0.99."""


class Scan:
    """The words and rules of a page. Its pictures are kept only packed, as a file may have many pages."""

    def __init__(self, grey: Pixels, number: int) -> None:
        clean = cleaned(grey)
        mapping = straightening(ink_of(clean))
        self._box_of = locator(mapping, grey.shape)
        ruled = warped(clean, mapping)
        size = type_size(ink_of(ruled))
        bare, rules = without_rules(ruled, size)
        words = PieceReader(bare, size).read_all(text_pieces(bare, rules, size)[:MOST_PIECES])
        self._close_up = CloseUp(bare, ruled, rules, size)
        self._places: dict[Box, Rect] = {}
        self.page = PrintedPage(number, words, rules, self._locate, self._close_up.blankness)

    def reread(self, cell: RawCell) -> list[str]:
        if cell.box not in self._places:
            return []
        return self._close_up.readings(self._places[cell.box], is_whole_cell=not cell.text)

    def _locate(self, rect: Rect) -> Box:
        box = self._box_of(rect)
        self._places[box] = rect
        return box


class PieceReader:
    """Skims each piece, and reads it in full if that leaves doubt. A page of `prose` is allowed more than a table."""

    def __init__(self, bare: Pixels, size: float, *, prose: bool = False) -> None:
        self._bare, self._size, self._is_prose = bare, size, prose
        self._read: dict[Rect, list[Word]] = {}

    def read_all(self, pieces: list[Rect]) -> list[Word]:
        unread = [piece for piece in pieces if piece not in self._read]
        # The last page of a file would otherwise leave cores idle.
        self._read.update(zip(unread, side_by_side(self.read, unread), strict=True))
        read = [self._read[piece] for piece in pieces]
        words = [word for own in read for word in own]
        for piece, own in zip(pieces, read, strict=True):
            if not own and piece.height > _TALLEST_LINE * self._size and piece.width > _SHORTEST_LABEL * self._size:
                for line in level_lines(piece, self._bare, self._size):
                    words += self._label_in(line, words)
        return words

    def _label_in(self, line: Rect, known: list[Word]) -> list[Word]:
        """Wording only: the second look at a cell, which the sums check, is the place to try for digits."""
        beside = [word.rect for word in known if word.rect.shared_height(line) > line.height / 2]
        words = [word for word in self.read(line) if all(word.rect.shared_width(rect) <= 0 for rect in beside)]
        sure = [word for word in words if (word.confidence or 0) > _SURE_WORD and not re.search(r"\d", word.text)]
        return sure if 2 * len(sure) > len(words) else []

    def read(self, piece: Rect) -> list[Word]:
        height = max(piece.height, min(1.1 * self._size, 1.55 * piece.height))
        if is_dash(piece, self._size):
            rect = Rect(piece.left, piece.y - 0.6 * self._size, piece.right, piece.y + 0.5 * self._size)
            return [Word("-", rect, _GUESSED_SIGN, ("",))]
        level = Rect(piece.left, piece.y - height / 2, piece.right, piece.y + height / 2)
        is_long = piece.width > 9 * piece.height
        picture, read = self._recognise(piece, is_long=is_long)
        if piece.height > _TALLEST_LINE * self._size and _is_unsure(read):
            return []  # A slanted stamp or a signature, which would tie the rows that it crosses together.
        offset = piece.x - picture.shape[1] / 2
        gaps = [(left - offset, right - offset) for left, right in wide_gaps(piece, self._bare, self._size)]
        if gaps and not is_long and len(read) <= len(gaps):
            return self._read_apart(piece)
        words = _placed(read, level, offset, gaps)
        return self._with_sign(words, piece) if _is_worth_keeping(read) else []

    def _recognise(self, piece: Rect, *, is_long: bool) -> tuple[Pixels, list[ReadWord]]:
        picture = framed(self._bare, piece, 0.1)
        read = read_words(skim_line(picture))
        if self._skim_will_do(read, is_long=is_long):
            return picture, read
        picture = framed(self._bare, piece, 0.2)
        return picture, read_words(score_line(picture))

    def _skim_will_do(self, skimmed: list[ReadWord], *, is_long: bool) -> bool:
        if self._is_prose:
            return not _is_unsure(skimmed) and not _has_unsure_digits(skimmed)
        if is_long:
            return not _is_unsure(skimmed) and not _has_many_digits(skimmed)
        return min((word.confidence for word in skimmed), default=0) >= _BEYOND_DOUBT

    def _read_apart(self, piece: Rect) -> list[Word]:
        """Where the recogniser has run words together across a wide gap."""
        edges = [piece.left, *(x for gap in wide_gaps(piece, self._bare, self._size) for x in gap), piece.right]
        parts = [
            Rect(left, piece.top, right, piece.bottom) for left, right in zip(edges[::2], edges[1::2], strict=True)
        ]
        signed = [
            Rect(r.left, r.y - 1, r.right, r.y + 1) if self._starts_with_dash(r, whole=True) else r for r in parts
        ]
        return [word for part in signed for word in self.read(part)]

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


def _has_many_digits(skimmed: list[ReadWord]) -> bool:
    text = "".join(word.text for word in skimmed)
    return sum(map(str.isdigit, text)) > max(3, len(text) / 5)


def _has_unsure_digits(skimmed: list[ReadWord]) -> bool:
    return any(word.confidence < _SURE_DIGITS and re.search(r"\d", word.text) for word in skimmed)


def _is_unsure(read: list[ReadWord]) -> bool:
    return sum(word.confidence for word in read) < 0.65 * len(read)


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
