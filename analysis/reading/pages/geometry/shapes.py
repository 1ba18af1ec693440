"""Words and ruled lines on a straight, upright page. The origin is its top left corner; any unit will do."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from analysis.reading.table import Box


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    def shared_width(self, other: "Rect") -> float:
        """Negative where there is a gap between the two."""
        left, _, right, _ = self
        return (other.right if other.right < right else right) - (other.left if other.left > left else left)

    def shared_height(self, other: "Rect") -> float:
        return min(self.bottom, other.bottom) - max(self.top, other.top)


def around(rects: Iterable[Rect]) -> Rect:
    listed = list(rects)
    if len(listed) == 1:
        return listed[0]
    lefts, tops, rights, bottoms = zip(*listed, strict=True)
    return Rect(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    rect: Rect
    """About as tall as the type size."""
    confidence: float | None = None
    alternatives: tuple[str, ...] = ()


class Rules:
    def __init__(self, horizontal: Iterable[Rect] = (), vertical: Iterable[Rect] = ()) -> None:
        self.horizontal = list(horizontal)
        self.vertical = sorted(vertical, key=lambda rule: rule.x)
        self._xs = [rule.x for rule in self.vertical]

    def within(self, left: float, right: float) -> "Rules":
        return Rules(self.horizontal, self._between(left, right))

    def upright_between(self, left: float, right: float, y: float) -> list[float]:
        return [rule.x for rule in self._between(left, right) if rule.top <= y <= rule.bottom]

    def _between(self, left: float, right: float) -> list[Rect]:
        return self.vertical[bisect_left(self._xs, left) : bisect_right(self._xs, right)]


@dataclass(frozen=True, slots=True)
class PrintedPage:
    number: int
    words: Sequence[Word]
    rules: Rules
    locate: Callable[[Rect], Box]
    """Where a rectangle lies in the picture of the page that people are shown."""
    blankness: Callable[[Rect], float] | None = None
    """On a scan, how sure it is that a rectangle without words is empty."""
