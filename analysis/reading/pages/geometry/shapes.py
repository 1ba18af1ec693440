"""Words and ruled lines on a straight, upright page. The origin is its top left corner; any unit will do."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from analysis.reading.table import Box


@dataclass(frozen=True, slots=True)
class Rect:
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
        return min(self.right, other.right) - max(self.left, other.left)

    def shared_height(self, other: "Rect") -> float:
        return min(self.bottom, other.bottom) - max(self.top, other.top)


def around(rects: Iterable[Rect]) -> Rect:
    lefts, tops, rights, bottoms = zip(*((r.left, r.top, r.right, r.bottom) for r in rects), strict=True)
    return Rect(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    rect: Rect
    """About as tall as the type size."""
    confidence: float | None = None
    alternatives: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Rules:
    horizontal: Sequence[Rect] = ()
    vertical: Sequence[Rect] = ()

    def within(self, left: float, right: float) -> "Rules":
        return Rules(self.horizontal, [rule for rule in self.vertical if left <= rule.x <= right])

    def upright_between(self, left: float, right: float, y: float) -> list[float]:
        return sorted(rule.x for rule in self.vertical if left <= rule.x <= right and rule.top <= y <= rule.bottom)


@dataclass(frozen=True, slots=True)
class PrintedPage:
    number: int
    words: Sequence[Word]
    rules: Rules
    locate: Callable[[Rect], Box]
    """Where a rectangle lies in the picture of the page that people are shown."""
