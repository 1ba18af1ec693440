"""A scan made into dark print on white paper, whatever its shading and contrast."""

import cv2
import numpy as np

from analysis.reading.pages.geometry.shapes import Rect, Rules
from analysis.reading.pages.ruled_lines import Pixels, blobs, crop, morph, rule_masks

INK = 150
"""Darker than this is ink, on a cleaned page."""
_LEAST_GRAIN = 13
_FAINTEST_STREAK = 10


def usual_size(grey: Pixels) -> float:
    """The height in pixels of 8-point type, were the picture an A4 page."""
    return float(np.sqrt(grey.size)) / 78


def cleaned(grey: Pixels) -> Pixels:
    size = usual_size(grey)
    grey = _without_negatives(_without_halftone(grey, size), size)
    paper = morph(grey, cv2.MORPH_CLOSE, size * 0.6, size * 0.6)
    flat = np.asarray(cv2.divide(grey, paper, scale=255), np.uint8)
    holes_and_edges = (paper < 0.25 * np.percentile(paper[::16, ::16], 80)).view(np.uint8)
    flat[morph(holes_and_edges, cv2.MORPH_DILATE, size / 2, size / 2).view(bool)] = 255
    for lines in (flat, flat.T):
        _rub_out_streaks(lines, size)
    return _stretched(flat)


def ink_of(clean: Pixels) -> Pixels:
    return (clean < INK).view(np.uint8)


def framed(image: Pixels, piece: Rect, margin: float = 0.2) -> Pixels:
    """The piece with white around it, by `margin` times its height, and none of its neighbours."""
    near = max(1, round(piece.height / 12))
    inner = crop(image, Rect(piece.left - near, piece.top - near, piece.right + near, piece.bottom + near))
    border = max(0, round(margin * piece.height) - near)
    return np.pad(inner, ((border, border), (border + 2 * near, border + 2 * near)), constant_values=255)


def type_size(ink: Pixels) -> float:
    """The size of most of the page's type, from the height of its capitals and digits."""
    size = usual_size(ink)
    outlines, family = cv2.findContours(ink, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    marks = [cv2.boundingRect(outline) for index, outline in enumerate(outlines) if family[0, index, 3] < 0]
    _, _, widths, heights = np.array(marks).reshape(-1, 4).T
    letters = heights[(heights > 0.3 * size) & (heights < 3 * size) & (widths < 3 * heights) & (widths > heights / 4)]
    return float(np.percentile(letters, 70)) / 0.7 if len(letters) > 20 else size


def without_rules(clean: Pixels, size: float, *, broken_too: bool = True) -> tuple[Pixels, Rules]:
    """The page with its ruled lines rubbed out, and where they were.

    Broken rules take as long again to find, and in running text the stems of letters can pass for them.
    """
    horizontal, vertical = rule_masks(clean, size)
    # Small bold type runs together into long strokes too, but then they are not solid from end to end.
    horizontal &= morph((clean < 215).view(np.uint8), cv2.MORPH_OPEN, 4 * size, 1)
    if broken_too:
        vertical |= _broken_rules(clean, horizontal, vertical, size)
    rubbed = morph(horizontal, cv2.MORPH_DILATE, 3, 3) | morph(vertical, cv2.MORPH_DILATE, 3, 3)
    bare = np.maximum(clean, rubbed * np.uint8(255))
    # Repair the letters that a rule ran through.
    repaired = morph(bare, cv2.MORPH_OPEN, 1, size / 4)
    bare = np.where(rubbed.view(bool), np.maximum(repaired, clean), bare)
    return bare, Rules(
        blobs(morph(horizontal, cv2.MORPH_CLOSE, size, 1)), blobs(morph(vertical, cv2.MORPH_CLOSE, 1, size))
    )


def _broken_rules(clean: Pixels, horizontal: Pixels, vertical: Pixels, size: float) -> Pixels:
    """Upright rules that are dotted, or so faint that only bits are left. Each bit would be read as the digit 1."""
    ink = (clean < 200).view(np.uint8)
    ink[morph(horizontal, cv2.MORPH_DILATE, 1, 3) > 0] = 0
    bits = [bit for bit in blobs(ink) if bit.width <= (size / 4 if bit.height > size else size / 6)]
    trail = vertical.copy()
    for bit in bits:
        # The letter I stands above itself in markers, so a stroke of its height proves nothing.
        if not 0.55 * size < bit.height < 0.85 * size:
            crop(trail, bit._replace(left=bit.left - 1, right=bit.right + 1))[:] = 1
    trail = morph(morph(trail, cv2.MORPH_CLOSE, 1, 0.9 * size), cv2.MORPH_OPEN, 1, 5 * size)
    found = np.zeros_like(vertical)
    # A dark row hides a rule, which then comes out again, too short to be known, further on.
    onward = morph(vertical, cv2.MORPH_DILATE, 1, 16 * size)
    for bit in bits:
        if crop(trail, bit).any() or (bit.height > 0.55 * size and crop(onward, bit).any()):
            crop(found, bit)[:] = 1
    return found


def _without_halftone(grey: Pixels, size: float) -> Pixels:
    """A black-and-white scanner draws grey as dots. Blur them back to grey, only where they are."""
    changes = np.asarray(cv2.absdiff(grey[:, 1:], grey[:, :-1]), np.uint8)
    tiles = (max(1, round(grey.shape[1] / size)), max(1, round(grey.shape[0] / size * 12)))
    grain = cv2.resize(changes, tiles, interpolation=cv2.INTER_AREA)
    # Print is as restless as dots are, but each line of it has clear paper above and below.
    dotted = morph((grain > _LEAST_GRAIN).view(np.uint8), cv2.MORPH_OPEN, 3, 13)
    if not dotted.any():
        return grey
    around = morph(morph(dotted, cv2.MORPH_CLOSE, 41, 1), cv2.MORPH_DILATE, 5, 5)
    region = cv2.resize(around, grey.shape[::-1], interpolation=cv2.INTER_NEAREST)
    return np.where(region, cv2.GaussianBlur(grey, (0, 0), size / 20), grey)


def _without_negatives(grey: Pixels, size: float) -> Pixels:
    """Turn white type on a dark band into dark type on white."""
    step = max(1, round(size / 6))
    small = np.ascontiguousarray(grey[::step, ::step])
    paper = float(np.percentile(small[::4, ::4], 80))
    dark = (cv2.medianBlur(small, 3) < 0.6 * paper).view(np.uint8)
    solid = morph(morph(morph(dark, cv2.MORPH_CLOSE, 3, 1), cv2.MORPH_OPEN, 3, 5), cv2.MORPH_CLOSE, 15, 1)
    bands = morph(morph(solid, cv2.MORPH_OPEN, 9, 1), cv2.MORPH_CLOSE, 121, 1)
    bands = morph(bands & morph(dark, cv2.MORPH_CLOSE, 7, 5), cv2.MORPH_OPEN, 3, 3)
    for outline in cv2.findContours(bands, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        left, top, width, height = cv2.boundingRect(outline)
        if width < 40:
            continue
        # The type bites into the outline. A band is convex; a frame or the desk around a page is not.
        band = np.zeros_like(small)
        cv2.fillConvexPoly(band, cv2.convexHull(outline), 1)
        if cv2.mean(dark, band)[0] < 0.75:
            continue
        area = Rect((left - 6) * step, (top - 6) * step, (left + width + 6) * step, (top + height + 6) * step)
        whole = np.asarray(cv2.resize(band, None, fx=step, fy=step, interpolation=cv2.INTER_NEAREST), np.uint8)
        within = np.roll(whole, (-(step // 2),) * 2, (0, 1))[: grey.shape[0], : grey.shape[1]]
        if (positive := _positive(crop(grey, area), crop(within, area), paper, size)) is not None:
            grey = grey.copy()
            crop(grey, area)[:] = positive
    return grey


def _positive(grey: Pixels, band: Pixels, paper: float, size: float) -> Pixels | None:
    """None where the band is no negative: bold or shaded black type looks much the same from afar."""
    inside = morph(band, cv2.MORPH_ERODE, size / 5, size / 5).view(bool)
    tones = grey[inside]
    ground = float(np.median(tones)) if tones.size else paper
    light = np.mean(tones > (ground + paper) / 2)
    # Black type would be illegible on a very dark ground; only rules are darker there.
    black_type = np.mean(tones < ground - 45) if ground > 0.35 * paper else 0
    if ground > 0.6 * paper or not black_type + 0.002 < light < 0.22:
        return None
    # The outline is rough, and must not take in the black type of the next row.
    runs = morph((grey < (ground + paper) / 2).view(np.uint8), cv2.MORPH_OPEN, size, 1)
    runs &= morph(band, cv2.MORPH_DILATE, size / 2, size / 2)
    exact = morph(morph(runs, cv2.MORPH_CLOSE, 1, size), cv2.MORPH_CLOSE, size, 1)
    strokes = morph(grey, cv2.MORPH_TOPHAT, size / 2, size / 2) * morph(exact, cv2.MORPH_ERODE, 3, 3)
    positive = np.clip(paper - (strokes / (paper - ground) - 0.15).clip(0) * 1.2 * paper, 0, 255).astype(np.uint8)
    return np.where(morph(exact, cv2.MORPH_DILATE, 3, 3), positive, grey)


def _rub_out_streaks(flat: Pixels, size: float) -> None:
    """Dirt in the feeder draws a line from edge to edge, which would cut numbers in two as a rule does."""
    # Only averaged along its length does a faint streak stand out from the grain.
    parts = np.array_split(flat[::2], min(60, len(flat[::2])))
    stretches = np.array([part.sum(axis=0, dtype=np.uint16) / len(part) for part in parts], np.float32)
    is_darker = stretches < np.percentile(stretches, 70) - _FAINTEST_STREAK
    marked = (is_darker.mean(axis=0, keepdims=True) > 0.95).view(np.uint8)
    for streak in blobs(morph(marked, cv2.MORPH_DILATE, 3, 1)):
        left, right = int(streak.left), int(streak.right)
        if streak.width > size / 2:
            continue
        # Print shows through a grey streak. Under a black one it can only be guessed from either side.
        tones = np.median(flat[::16, left:right], axis=0)
        shown = (flat[:, left:right] * (255 / tones.clip(1))).clip(0, 255)
        guessed = shown[:, [0, -1]].mean(axis=1)
        flat[:, left:right] = np.where(tones > 90, shown, guessed[:, np.newaxis])


def _stretched(flat: Pixels) -> Pixels:
    """Faint print made as black as any, and the grain of the paper white."""
    sample = flat[::3, ::3].ravel()
    grain = min(250.0, max(200.0, float(np.percentile(sample, 30))))
    marks = sample[sample < grain - 25]
    black = min(float(np.percentile(marks, 15)), grain - 50) if len(marks) > 50 else 0
    table = np.clip((np.arange(256) - black) * 255 / (grain - black), 0, 255).astype(np.uint8)
    return np.asarray(cv2.LUT(flat, table), np.uint8)
