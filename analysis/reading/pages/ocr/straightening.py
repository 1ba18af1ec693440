"""How a page was skewed by the feeder or foreshortened by a camera, and the map that undoes it."""

from collections.abc import Callable

import cv2
import numpy as np
from numpy.typing import NDArray

from analysis.reading.pages.geometry.shapes import Rect
from analysis.reading.pages.ruled_lines import Pixels
from analysis.reading.table import Box

Floats = NDArray[np.float64]

_STEEPEST = 0.18
"""About ten degrees."""
_POINTS = 20_000
_BINS = 1200


def levelling(ink: Pixels) -> Floats:
    """The perspective map that turns the page so that its lines are level, and no more. It is the cheaper one."""
    x, y = _ink_points(ink, _POINTS // 3)
    slope = _best_slope(x, y)
    return _mapping(ink.shape, (slope, 0), (-slope, 0))


def straightening(ink: Pixels) -> Floats:
    """The perspective map that makes lines level and columns plumb all over the page."""
    x, y = _ink_points(ink, _POINTS)
    slope = _best_slope(x, y)
    return _mapping(ink.shape, _fan(x, y, slope, 1.01), _fan(y, x, -slope, 1.05))


def warped(image: Pixels, mapping: Floats) -> Pixels:
    height, width = image.shape
    corners = moved(np.array([(0, 0), (width, 0), (width, height), (0, height)]), mapping)
    size = np.ceil(corners.max(axis=0)).astype(int).tolist()
    return np.asarray(cv2.warpPerspective(image, mapping, size, borderValue=255), np.uint8)


def locator(mapping: Floats, shape: tuple[int, ...]) -> Callable[[Rect], Box]:
    """Finds where a rectangle of the warped page lies on the page as it was scanned."""
    back = np.diag([1 / shape[1], 1 / shape[0], 1]) @ np.linalg.inv(mapping)

    def locate(rect: Rect) -> Box:
        corners = [(x, y) for x in (rect.left, rect.right) for y in (rect.top, rect.bottom)]
        points = moved(np.array(corners), back).clip(0, 1).round(5)
        (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        return left, top, right, bottom

    return locate


def moved(points: NDArray[np.generic], mapping: Floats) -> Floats:
    return np.asarray(cv2.perspectiveTransform(points.astype(np.float64)[np.newaxis], mapping)[0], np.float64)


def _ink_points(ink: Pixels, most: int) -> tuple[Floats, Floats]:
    """Some of the inked pixels, measured from the middle of the page in lengths of its longer side."""
    height, width = ink.shape
    # The scanner's own dark edge is level however the paper lay.
    top, left = height // 40, width // 40
    places = np.flatnonzero(ink[top : height - top, left : width - left])
    rng = np.random.default_rng(0)
    rows, columns = np.divmod(rng.choice(places, most) if len(places) else places, width - 2 * left)
    # Without the jitter, the grid of pixels itself would look like level lines.
    x, y = columns + left + rng.random(len(rows)), rows + top + rng.random(len(rows))
    return (x - width / 2) / max(ink.shape), (y - height / 2) / max(ink.shape)


def _sharpness(along: Floats, across: Floats, slope: float, spread: float, bins: int = _BINS) -> float:
    """How well the ink piles up in lines whose slope changes by `spread` from one edge of the page to the other."""
    levels = (across - along * slope) / (1 + along * spread)
    counts = np.bincount(((levels + 1) * bins).astype(np.intp).clip(0))
    return float(counts @ counts)


def _best_slope(x: Floats, y: Floats) -> float:
    rough = max(sorted(np.arange(-_STEEPEST, _STEEPEST, 0.006), key=abs), key=lambda s: _sharpness(x, y, s, 0, 300))
    return float(max(rough + _steps(0.006), key=lambda slope: _sharpness(x, y, slope, 0)))


def _fan(along: Floats, across: Floats, slope: float, least_gain: float) -> tuple[float, float]:
    """The slope at the middle of the page and its spread, unless plain `slope` does about as well."""
    best = (slope, 0.0)
    for reach in (0.03, 0.008, 0.002):
        nearby = [(best[0] + a, best[1] + 5 * b) for a in _steps(reach) for b in _steps(reach)]
        thin = 4 if reach > 0.002 else 1
        bins = min(_BINS, round(10 / reach))
        best = max(nearby, key=lambda fan: _sharpness(along[::thin], across[::thin], fan[0], fan[1], bins))
    is_better = _sharpness(along, across, *best) > least_gain * _sharpness(along, across, slope, 0)
    return best if is_better else (slope, 0.0)


def _steps(reach: float) -> Floats:
    return np.array([reach * step / 5 for step in sorted(range(-5, 6), key=abs)])


def _mapping(shape: tuple[int, ...], lines: tuple[float, float], columns: tuple[float, float]) -> Floats:
    height, width = shape
    side = max(shape)
    centred = np.array([[1 / side, 0, -width / 2 / side], [0, 1 / side, -height / 2 / side], [0, 0, 1]])
    undo = np.array([[1, -columns[0], 0], [-lines[0], 1, 0], [lines[1], columns[1], 1]])
    mapping = np.diag([side, side, 1]) @ undo @ centred
    left, top = moved(np.array([(0, 0), (width, 0), (width, height), (0, height)]), mapping).min(axis=0)
    shifted: Floats = np.array([[1, 0, -left], [0, 1, -top], [0, 0, 1]]) @ mapping
    return shifted
