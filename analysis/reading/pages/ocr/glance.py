"""A look at a page that costs a small part of reading it: which way up it is, and whether it shows a statement."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import compress

import cv2
import numpy as np

from analysis.reading.pages.geometry.shapes import Rect, Rules
from analysis.reading.pages.ocr.cleaning import cleaned, framed, ink_of, type_size, without_rules
from analysis.reading.pages.ocr.decoding import read_words
from analysis.reading.pages.ocr.finding import smeared_phrases, text_pieces
from analysis.reading.pages.ocr.models import skim_line, upside_down_share
from analysis.reading.pages.ocr.straightening import levelling, warped
from analysis.reading.pages.ruled_lines import Pixels, blobs, morph
from analysis.reading.pages.vocabulary import statements_among, statements_of
from analysis.statements import Statement

GLANCE_PIXELS = 1_900_000
"""An A4 page at 140 dpi."""

LITTLE_PROSE = 4

_SAMPLES = 6
_MOST_PHRASES = 2000


@dataclass(frozen=True, slots=True)
class Glance:
    turn: int = 0
    rows: int = 0
    """Lines with a label and, apart from it, something as short as a number."""
    prose: int = 0
    """Lines of running text."""
    labels: tuple[str, ...] = ()
    """The beginnings of a few of the rows' labels."""

    @property
    def statutory(self) -> int:
        return sum(bool(statements_of(label)) for label in self.labels)

    @property
    def statements(self) -> set[Statement]:
        return statements_among(self.labels, least=2)

    @property
    def hints(self) -> set[Statement]:
        return statements_among(self.labels, least=1)

    @property
    def is_prose(self) -> bool:
        return self.prose > LITTLE_PROSE + self.rows / 2

    @property
    def shows_statement(self) -> bool:
        return self.statutory >= max(2, len(self.labels) / 2) and self.prose <= 2 + self.rows / 5


def glance_at(grey: Pixels, *, closely: bool = False) -> Glance:
    """Looking `closely` finds the text with the detector, which is slower but sees through a dirty scan."""
    clean = cleaned(grey)
    turn = 90 if is_sideways(clean) else 0
    clean = np.ascontiguousarray(np.rot90(clean, turn // 90))
    clean = warped(clean, levelling(ink_of(clean)))
    size = type_size(ink_of(clean))
    bare, rules = without_rules(clean, size, broken_too=closely)
    find: Callable[[Pixels, Rules, float], list[Rect]] = text_pieces if closely else smeared_phrases
    phrases = find(bare, rules, size)[:_MOST_PHRASES]
    longest = sorted((phrase for phrase in phrases if phrase.width > 3 * size), key=lambda phrase: -phrase.width)
    if not longest:
        return Glance()
    flipped = _upside_down([framed(bare, phrase) for phrase in longest[:: 1 + len(longest) // 12]])
    ways = [
        way for way in ((False, True) if flipped < 0.5 else (True, False)) if (flipped if way else 1 - flipped) > 0.2
    ]
    glances = [replace(_sample(bare, phrases, size, closely=closely, flip=way), turn=turn + 180 * way) for way in ways]
    return max(glances, key=lambda glance: glance.statutory)


def _upside_down(lines: list[Pixels]) -> float:
    """A third of the lines is enough where they leave no doubt."""
    few = lines[::3]
    if len(few) >= 3 and not 0.05 < (share := upside_down_share(few)) < 0.95:
        return share
    return upside_down_share(lines)


def is_sideways(clean: Pixels) -> bool:
    """Letters run together into words along a line, and not across it."""
    ink = ink_of(clean)[::2, ::2].copy()
    size = float(np.sqrt(ink.size)) / 78
    strokes = morph(ink, cv2.MORPH_OPEN, 2 * size, 1) | morph(ink, cv2.MORPH_OPEN, 1, 2 * size)
    ink[morph(strokes, cv2.MORPH_DILATE, 3, 3) > 0] = 0
    words = blobs(morph(ink, cv2.MORPH_CLOSE, 3, 3))
    lying = sum(w.width for w in words if w.width > 2 * w.height and 0.35 * size < w.height < 2 * size)
    standing = sum(w.height for w in words if w.height > 2 * w.width and 0.35 * size < w.width < 2 * size)
    return standing > lying


def _sample(bare: Pixels, phrases: list[Rect], size: float, *, closely: bool, flip: bool) -> Glance:
    height, width = bare.shape
    if flip:
        bare = bare[::-1, ::-1]
        phrases = [Rect(width - p.right, height - p.bottom, width - p.left, height - p.top) for p in phrases]
    labels = _row_labels(phrases, size, width)
    unread = Glance(0, len(labels), sum(phrase.width > 0.62 * width for phrase in phrases))
    if unread.is_prose and not closely:
        return unread
    count = 2 * _SAMPLES if closely else _SAMPLES
    texts: list[str] = []
    places = sorted({round(step * (len(labels) - 1) / (count + 1)) for step in range(count + 2)}) if labels else []
    chosen = [labels[place] for place in (places[1:-1] if len(places) > count + 1 else places)]
    # Half of the sample is enough to pass over a table that has nothing statutory in it.
    for half in (chosen[::2], chosen[1::2]):
        texts += [_label_opening(bare, label, phrases, size) for label in half]
        if len(texts) >= count / 2 and not any(map(statements_of, texts)):
            break
    return replace(unread, labels=tuple(texts))


def _row_labels(phrases: list[Rect], size: float, width: int) -> list[Rect]:
    short = [p for p in phrases if p.width < 9 * size and p.right > 0.4 * width]
    edges = np.array([(p.right, p.x, p.left) for p in short]).reshape(-1, 3)
    aligned = (abs(edges - edges[:, np.newaxis]) < size / 2).any(axis=2).sum(axis=1) > 1
    amounts = list(compress(short, aligned))
    wordings = [p for p in phrases if p.width > 3 * size and p.left < 0.45 * width]
    labels = set()
    levels = np.array([p.y for p in wordings])
    for amount in amounts or short:
        beside = [p for p in compress(wordings, abs(levels - amount.y) < 0.9 * size) if p.right < amount.left]
        if beside:
            widest = max(p.width for p in beside)
            labels.add(min((p for p in beside if p.width > widest / 3), key=lambda p: (p.left // size, p.top)))
    return sorted(labels, key=lambda label: label.top)


def _label_opening(bare: Pixels, label: Rect, phrases: list[Rect], size: float) -> str:
    """A line that begins in lower case is the end of a wrapped label, whose beginning stands above it."""
    text = _opening(bare, label, size)
    above = [p for p in phrases if abs(p.left - label.left) < size and 0 < label.y - p.y < 1.6 * size]
    if text[:2].islower() and not statements_of(text) and above and above[0].width > label.width:
        return _opening(bare, above[0], size)
    return text


def _opening(bare: Pixels, label: Rect, size: float) -> str:
    beginning = Rect(label.left, label.top, min(label.right, label.left + 16 * size), label.bottom)
    return " ".join(word.text for word in read_words(skim_line(framed(bare, beginning, 0.1))))
