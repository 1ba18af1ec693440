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


def blobs(mask: Pixels) -> list[Rect]:
    contours, _ = cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
    return [Rect(x, y, x + width, y + height) for x, y, width, height in map(cv2.boundingRect, contours)]


def rule_masks(grey: Pixels, size: float) -> tuple[Pixels, Pixels]:
    """Where the horizontal and the vertical rules are: thin dark strokes, longer than any letter of type `size`."""
    across = (morph(grey, cv2.MORPH_BLACKHAT, 1, size / 2) > 24).view(np.uint8)
    down = (morph(grey, cv2.MORPH_BLACKHAT, size / 2, 1) > 24).view(np.uint8)
    # Where two rules cross, neither is thin.
    level = morph(morph(across, cv2.MORPH_OPEN, 1.5 * size, 1), cv2.MORPH_CLOSE, size / 2, 1)
    # Only what runs right up to a level rule from both sides goes through it.
    crossings = morph(level, cv2.MORPH_DILATE, size / 2, 3) & morph(down, cv2.MORPH_CLOSE, 1, size / 2)
    vertical = morph(down | crossings, cv2.MORPH_OPEN, 1, 1.6 * size)
    horizontal = morph(across | (level & morph(vertical, cv2.MORPH_DILATE, 3, 1)), cv2.MORPH_OPEN, 4 * size, 1)
    return horizontal, vertical


def printed_rules(grey: Pixels, size: float, scale: float) -> Rules:
    """The rules of a cleanly drawn page, in units of `scale` pixels."""
    horizontal, vertical = (
        [Rect(r.left / scale, r.top / scale, r.right / scale, r.bottom / scale) for r in blobs(mask)]
        for mask in rule_masks(grey, size * scale)
    )
    return Rules(horizontal, vertical)
