"""The ruled lines in the picture of a page."""

import cv2
import numpy as np
from numpy.typing import NDArray

from analysis.reading.pages.geometry.shapes import Rect, Rules

Pixels = NDArray[np.uint8]


def box_kernel(width: float, height: float) -> Pixels:
    return np.ones((max(1, round(height)) | 1, max(1, round(width)) | 1), np.uint8)


def morph(image: Pixels, operation: int, width: float, height: float) -> Pixels:
    return np.asarray(cv2.morphologyEx(image, operation, box_kernel(width, height)), np.uint8)


def crop(image: Pixels, rect: Rect) -> Pixels:
    return image[
        max(0, round(rect.top)) : max(0, round(rect.bottom)), max(0, round(rect.left)) : max(0, round(rect.right))
    ]


def blobs(mask: Pixels) -> list[Rect]:
    contours, _ = cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    return [Rect(x, y, x + width, y + height) for x, y, width, height in map(cv2.boundingRect, contours)]


def rule_masks(grey: Pixels, size: float) -> tuple[Pixels, Pixels]:
    """Where the horizontal and the vertical rules are: thin dark strokes, longer than any letter of type `size`."""
    across = (morph(grey, cv2.MORPH_BLACKHAT, 1, size / 2) > 24).view(np.uint8)
    down = (morph(grey, cv2.MORPH_BLACKHAT, size / 2, 1) > 24).view(np.uint8)
    # Where two rules cross, neither is thin.
    level = morph(morph(across, cv2.MORPH_OPEN, 1.5 * size, 1), cv2.MORPH_CLOSE, size / 2, 1)
    crossings = morph(level, cv2.MORPH_DILATE, size / 2, 3) & morph(down, cv2.MORPH_CLOSE, 1, size / 2)
    ink = (morph(grey, cv2.MORPH_BLACKHAT, size / 2, size / 2) > 60).view(np.uint8)
    vertical = morph(down | (crossings & ink), cv2.MORPH_OPEN, 1, 1.6 * size)
    for stroke in blobs(vertical):
        if stroke.height < 5 * size and _is_within_words(stroke, ink, size):
            crop(vertical, stroke)[:] = 0
    horizontal = morph(across | (level & morph(vertical, cv2.MORPH_DILATE, 3, 1)), cv2.MORPH_OPEN, 4 * size, 1)
    return horizontal, vertical


def _is_within_words(stroke: Rect, ink: Pixels, size: float) -> bool:
    """In low rows, the stems of letters above one another join up. A rule has clear paper on one side at least."""
    sides = (
        stroke._replace(left=stroke.left - 0.4 * size, right=stroke.left - 2),
        stroke._replace(left=stroke.right + 2, right=stroke.right + 0.4 * size),
    )
    return all(side.size and side.any(axis=1).mean() > 0.45 for side in (crop(ink, side) for side in sides))


def printed_rules(grey: Pixels, size: float, scale: float) -> Rules:
    """The rules of a cleanly drawn page, in units of `scale` pixels."""
    horizontal, vertical = (
        [Rect(r.left / scale, r.top / scale, r.right / scale, r.bottom / scale) for r in blobs(mask)]
        for mask in rule_masks(grey, size * scale)
    )
    return Rules(horizontal, vertical)
