"""Where the text is: the detector's lines, with what it overlooked added, cut at rules and wide gaps."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import cv2
import numpy as np

from analysis.reading.pages.geometry.shapes import Rect, Rules, around
from analysis.reading.pages.ocr.cleaning import ink_of
from analysis.reading.pages.ocr.models import text_likelihood
from analysis.reading.pages.ruled_lines import Pixels, blobs, crop, morph

_DETECTED_SIZE = 14
"""The type size in pixels at which the detector still finds every line."""
_MOST_DETECTED_PIXELS = 1_800_000
_WIDEST_SPACE = 0.85


def smeared_phrases(bare: Pixels, rules: Rules, size: float) -> list[Rect]:
    """Rough boxes around the runs of text, without the detector."""
    smeared = morph(ink_of(bare), cv2.MORPH_CLOSE, 0.9 * size, 1)
    for rule in rules.vertical:
        crop(smeared, Rect(rule.x - 1, rule.top, rule.x + 1, rule.bottom))[:] = 0
    # Only the bodies of the letters count, so that tails and accents do not tie one line to the next.
    bodies = blobs(morph(smeared, cv2.MORPH_OPEN, 0.3 * size, 0.25 * size))
    return [
        Rect(body.left, min(body.top, body.y - 0.45 * size), body.right, max(body.bottom, body.y + 0.45 * size))
        for body in bodies
        if 0.3 * size < body.height < 1.7 * size
    ]


def text_pieces(bare: Pixels, rules: Rules, size: float) -> list[Rect]:
    """Tight boxes around the runs of text on a page that has its rules rubbed out."""
    return _tightened(_detected(bare, size), bare, rules, size)


def clean_text_pieces(bare: Pixels, rules: Rules, size: float) -> list[Rect]:
    """The same in a tenth of the time, where nothing but print is on the page."""
    smeared = morph(ink_of(bare), cv2.MORPH_CLOSE, 0.9 * size, 1)
    lines = []
    # Accents and tails are too narrow to outlast the opening, so they do not tie one line to the next.
    for body in blobs(morph(smeared, cv2.MORPH_OPEN, 1.2 * size, 0.3 * size)):
        if body.height < 3 * size:
            reach = max(0.62 * size, 0.65 * body.height)
            lines.append(Rect(body.left - size / 2, body.y - reach, body.right + size / 2, body.y + reach))
    return _tightened(lines, bare, rules, size)


def _tightened(lines: Iterable[Rect], bare: Pixels, rules: Rules, size: float) -> list[Rect]:
    pieces = [piece for line in lines for piece in _cut(line, bare, rules, size)]
    return _with_strays(pieces, bare, rules, size)


def level_lines(blot: Rect, bare: Pixels, size: float) -> Iterator[Rect]:
    """The lines of print that a slanted stamp has welded into one tall piece, found by their dense rows of ink."""
    ink = ink_of(crop(bare, blot))
    density = np.convolve(ink.sum(axis=1), np.ones(max(1, round(size / 2))), "same")
    least = density.max() / 3
    while density.max() > least:
        middle = int(density.argmax())
        top, bottom = max(0, round(middle - 0.55 * size)), min(len(ink), round(middle + 0.5 * size))
        inked = np.flatnonzero(ink[top:bottom].any(axis=0))
        yield Rect(blot.left + int(inked[0]), blot.top + top, blot.left + int(inked[-1]) + 1, blot.top + bottom)
        density[max(0, middle - round(size)) : middle + round(size) + 1] = 0


def is_dash(rect: Rect, size: float) -> bool:
    return rect.height < 0.2 * size and 0.14 * size < rect.width < 0.7 * size and rect.width > 1.3 * rect.height


def _is_sliver(mark: Rect, size: float) -> bool:
    """What is left of an upright rule: thinner and taller than any digit."""
    return mark.height > 0.88 * size and mark.width < 0.13 * mark.height


def _detected(bare: Pixels, size: float) -> Iterator[Rect]:
    scale = min(_DETECTED_SIZE / size, float(np.sqrt(_MOST_DETECTED_PIXELS / bare.size)))
    inked = morph(ink_of(bare), cv2.MORPH_OPEN, 2, 1)
    left, top, width, height = cv2.boundingRect(inked)
    if min(width, height) < size / 2:
        return
    area = Rect(max(0, left - round(size)), max(0, top - round(size)), left + width + size, top + height + size)
    part = crop(bare, area)
    likelihood = text_likelihood(part, scale)
    down, across = part.shape[0] / likelihood.shape[0], part.shape[1] / likelihood.shape[1]
    sure = (likelihood >= 0.5).view(np.uint8)
    for spine in blobs((likelihood > 0.3).view(np.uint8)):
        if spine.height < 2 or not crop(sure, spine).any():
            continue
        # The detector is trained to draw each line shrunk by about this much.
        grown = 1.5 * spine.width * spine.height / (2 * (spine.width + spine.height))
        yield Rect(
            area.left + (spine.left - grown) * across,
            area.top + (spine.top - grown) * down,
            area.left + (spine.right + grown) * across,
            area.top + (spine.bottom + grown) * down,
        )


def _cut(line: Rect, bare: Pixels, rules: Rules, size: float) -> Iterator[Rect]:
    line = Rect(max(0, round(line.left)), max(0, round(line.top)), round(line.right), round(line.bottom))
    marks = sorted(_marks(line, bare, size), key=lambda mark: mark.left)
    runs: list[Rect] = []
    for mark in marks:
        if runs and _adjoin(runs[-1], mark, rules, max(size, 0.7 * line.height)):
            runs[-1] = around([runs[-1], mark])
        else:
            runs.append(mark)
    yield from (run for run in runs if run.height > 0.3 * size)


def _marks(line: Rect, bare: Pixels, size: float) -> list[Rect]:
    """The blots of ink that belong to a line, and not to the lines above and below it."""
    grey = crop(bare, line)
    if not grey.size:
        return []
    # Each line has its own threshold, as print fades unevenly.
    ink = (grey < min(225, 0.45 * int(grey.min()) + 0.55 * 255)).view(np.uint8)
    top, bottom = 0.3 * grey.shape[0], 0.85 * grey.shape[0]
    return [
        Rect(line.left + mark.left, line.top + mark.top, line.left + mark.right, line.top + mark.bottom)
        for mark in blobs(ink)
        if mark.bottom > top and mark.top < bottom and max(mark.width, mark.height) > size / 15
        if not _is_sliver(mark, size)
    ]


def _adjoin(before: Rect, after: Rect, rules: Rules, size: float) -> bool:
    if after.left - before.right > _WIDEST_SPACE * size:
        return False
    return not rules.upright_between(before.right - 1, after.left + 1, before.y)


def _with_strays(pieces: list[Rect], bare: Pixels, rules: Rules, size: float) -> list[Rect]:
    """The detector overlooks lone digits and detached minus signs, and either would change an amount."""
    left_over = ink_of(bare).copy()
    for piece in pieces:
        crop(left_over, Rect(piece.left - 1, piece.top - size / 5, piece.right + 1, piece.bottom + size / 8))[:] = 0
    marks = [mark for mark in blobs(left_over) if not _is_sliver(mark, size)]
    digits = [mark for mark in marks if 0.42 * size < mark.height < size and size / 14 < mark.width < 3 * size]
    dashes = [mark for mark in marks if is_dash(mark, size)]
    if len(digits) > 3 * len(pieces) + 50:
        digits = []  # The grain of a photograph.
    found = _merged([*pieces, *digits], rules, size)
    signs = [dash for dash in dashes if any(_is_sign_of(dash, piece, rules, size) for piece in found)]
    return _merged([*found, *signs], rules, size)


def _is_sign_of(dash: Rect, piece: Rect, rules: Rules, size: float) -> bool:
    is_level = abs(dash.y - piece.y - 0.08 * piece.height) < 0.2 * piece.height
    is_before = -1 <= piece.left - dash.right < 8 * size
    return is_level and is_before and not rules.upright_between(dash.left, piece.left, dash.y)


def _merged(pieces: list[Rect], rules: Rules, size: float) -> list[Rect]:
    """Join pieces that carry on from one another along a line."""
    merged: list[Rect] = []
    within_reach: list[int] = []
    for piece in sorted(pieces, key=lambda piece: piece.left):
        within_reach = [index for index in within_reach if piece.left - merged[index].right <= _WIDEST_SPACE * size]
        for index in within_reach:
            if _share_line(merged[index], piece) and _adjoin(merged[index], piece, rules, size):
                merged[index] = around([merged[index], piece])
                break
        else:
            within_reach.append(len(merged))
            merged.append(piece)
    return merged


def _share_line(one: Rect, other: Rect) -> bool:
    if one.bottom < other.top or other.bottom < one.top:
        return False
    lower, taller = sorted((one.height, other.height))
    return one.shared_height(other) > 0.7 * lower and around([one, other]).height < 1.3 * taller


def wide_gaps(piece: Rect, bare: Pixels, size: float) -> list[tuple[float, float]]:
    """The spaces inside a piece that are too wide to be an ordinary one."""
    inked = np.flatnonzero(ink_of(crop(bare, piece)).any(axis=0)) + piece.left
    return [(float(left) + 1, float(right)) for left, right in pairwise(inked) if right - left > 0.58 * size]
