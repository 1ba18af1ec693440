"""A scan made into dark print on white paper, whatever its shading and contrast."""

import cv2
import numpy as np

from analysis.reading.pages.geometry.shapes import Rect, Rules
from analysis.reading.pages.ruling import Pixels, blobs, morph, rule_masks

INK = 150
"""Darker than this is ink, on a cleaned page."""


def usual_size(grey: Pixels) -> float:
    """The height in pixels of 8-point type, were the picture an A4 page."""
    return float(np.sqrt(grey.size)) / 78


def cleaned(grey: Pixels) -> Pixels:
    size = usual_size(grey)
    grey = _without_negatives(_without_halftone(grey, size), size)
    paper = morph(grey, cv2.MORPH_CLOSE, size * 0.6, size * 0.6)
    flat = np.asarray(cv2.divide(grey, paper, scale=255), np.uint8)
    return _stretched(flat)


def ink_of(clean: Pixels) -> Pixels:
    return (clean < INK).view(np.uint8)


def crop(image: Pixels, rect: Rect) -> Pixels:
    return image[
        max(0, round(rect.top)) : max(0, round(rect.bottom)), max(0, round(rect.left)) : max(0, round(rect.right))
    ]


def framed(image: Pixels, piece: Rect, margin: float = 0.2) -> Pixels:
    """The piece with white around it, by `margin` times its height, and none of its neighbours."""
    near = max(1, round(piece.height / 12))
    inner = crop(image, Rect(piece.left - near, piece.top - near, piece.right + near, piece.bottom + near))
    border = max(0, round(margin * piece.height) - near)
    return np.pad(inner, ((border, border), (border + 2 * near, border + 2 * near)), constant_values=255)


def type_size(ink: Pixels) -> float:
    """The size of most of the page's type, from the height of its capitals and digits."""
    size = usual_size(ink)
    _, _, stats, _ = cv2.connectedComponentsWithStats(ink)
    widths, heights = stats[1:, cv2.CC_STAT_WIDTH], stats[1:, cv2.CC_STAT_HEIGHT]
    letters = heights[(heights > 0.3 * size) & (heights < 3 * size) & (widths < 3 * heights) & (widths > heights / 4)]
    return float(np.percentile(letters, 70)) / 0.7 if len(letters) > 20 else size


def without_rules(clean: Pixels, size: float) -> tuple[Pixels, Rules]:
    """The page with its ruled lines rubbed out, and where they were."""
    horizontal, vertical = rule_masks(clean, size)
    # Small bold type runs together into long strokes too, but then they are not solid from end to end.
    horizontal &= morph((clean < 215).view(np.uint8), cv2.MORPH_OPEN, 4 * size, 1)
    rubbed = morph(horizontal, cv2.MORPH_DILATE, 3, 3) | morph(vertical, cv2.MORPH_DILATE, 3, 3)
    bare = np.maximum(clean, rubbed * np.uint8(255))
    # Mend the letters that a rule ran through.
    mended = morph(bare, cv2.MORPH_OPEN, 1, size / 4)
    bare = np.where(rubbed.view(bool), np.maximum(mended, clean), bare)
    return bare, Rules(
        blobs(morph(horizontal, cv2.MORPH_CLOSE, size, 1)), blobs(morph(vertical, cv2.MORPH_CLOSE, 1, size))
    )


def _without_halftone(grey: Pixels, size: float) -> Pixels:
    """A black-and-white scanner draws grey as dots. Blur them back to grey, only where they are."""
    specks = (morph(grey, cv2.MORPH_BLACKHAT, size / 6, size / 6) > 60).view(np.uint8)
    _, _, stats, middles = cv2.connectedComponentsWithStats(specks)
    is_dot = stats[:, [cv2.CC_STAT_WIDTH, cv2.CC_STAT_HEIGHT]].max(axis=1) <= size / 6
    tile = max(1, round(size / 2))
    counts = np.zeros((grey.shape[0] // tile + 1, grey.shape[1] // tile + 1), np.float32)
    np.add.at(counts, tuple((middles[1:][is_dot[1:]] // tile).astype(int).T[::-1]), 1)
    dotted = (cv2.blur(counts, (9, 1)) > 1.5).view(np.uint8)
    if not dotted.any():
        return grey
    region = cv2.resize(morph(dotted, cv2.MORPH_DILATE, 9, 3), None, fx=tile, fy=tile, interpolation=cv2.INTER_NEAREST)
    return np.where(region[: grey.shape[0], : grey.shape[1]], cv2.GaussianBlur(grey, (0, 0), size / 20), grey)


def _without_negatives(grey: Pixels, size: float) -> Pixels:
    """Turn white type on a dark band into dark type on a light one."""
    step = max(1, round(size / 6))
    small = np.ascontiguousarray(grey[::step, ::step])
    dark = (cv2.medianBlur(small, 5) < 0.55 * np.percentile(small[::4, ::4], 80)).view(np.uint8)
    bands = morph(morph(dark, cv2.MORPH_CLOSE, 7, 3), cv2.MORPH_OPEN, 40, 7)
    for band in blobs(bands):
        rect = Rect(band.left * step, band.top * step, band.right * step, band.bottom * step)
        darkest, usual, lightest = np.percentile(crop(small, band)[1:-1, 1:-1], (2, 50, 98))
        if crop(bands, band).mean() > 0.85 and lightest - usual > 2 * (usual - darkest) + 40:
            grey = grey.copy()
            crop(grey, rect)[:] = np.clip((255 - crop(grey, rect)) * (255 / (255 - usual)), 0, 255)
    return grey


def _stretched(flat: Pixels) -> Pixels:
    """Faint print made as black as any, and the grain of the paper white."""
    sample = flat[::3, ::3].ravel()
    grain = min(250.0, max(200.0, float(np.percentile(sample, 30))))
    marks = sample[sample < grain - 25]
    black = min(float(np.percentile(marks, 15)), grain - 50) if len(marks) > 50 else 0
    table = np.clip((np.arange(256) - black) * 255 / (grain - black), 0, 255).astype(np.uint8)
    return np.asarray(cv2.LUT(flat, table), np.uint8)
