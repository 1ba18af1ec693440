"""The geometry of small pictures that templates draw as inline SVG, so that they need no script.

Coordinates are strings, since a template would write a number with the language's decimal comma.
"""

from collections.abc import Sequence
from dataclasses import dataclass

WIDTH, HEIGHT, PADDING = 100, 32, 4
WIDEST_COLUMN = 14


@dataclass(frozen=True, slots=True)
class Column:
    x: str
    y: str
    width: str
    height: str
    is_negative: bool
    is_latest: bool


@dataclass(frozen=True, slots=True)
class Sparkline:
    """Either columns or a line with its dots. `zero` is the height of the zero line."""

    zero: str
    columns: tuple[Column, ...] = ()
    line: str = ""
    dots: tuple[tuple[str, str, bool], ...] = ()


def sparkline(values: Sequence[float | None], *, as_columns: bool = False) -> Sparkline:
    """The scale always holds zero, so that a slight move looks slight. A missing value leaves a gap."""
    known = {at: value for at, value in enumerate(values) if value is not None}
    low, high = min([0, *known.values()]), max([0, *known.values()])
    step, last = WIDTH / max(len(values), 1), len(values) - 1

    def height(value: float) -> float:
        return HEIGHT - PADDING - (value - low) / (high - low or 1) * (HEIGHT - 2 * PADDING)

    zero, width = height(0), min(step * 0.7, WIDEST_COLUMN)
    points = {at: (step * (at + 0.5), height(value)) for at, value in known.items()}
    if as_columns:
        columns = (
            Column(*_written(x - width / 2, min(y, zero), width, max(abs(y - zero), 1)), known[at] < 0, at == last)
            for at, (x, y) in points.items()
        )
        return Sparkline(f"{zero:.1f}", tuple(columns))
    line = "".join(f"{'L' if at - 1 in points else 'M'}{x:.1f} {y:.1f}" for at, (x, y) in points.items())
    dots = tuple((f"{x:.1f}", f"{y:.1f}", at == last) for at, (x, y) in points.items())
    return Sparkline(f"{zero:.1f}", line=line, dots=dots)


def _written(x: float, y: float, width: float, height: float) -> tuple[str, str, str, str]:
    return f"{x:.1f}", f"{y:.1f}", f"{width:.1f}", f"{height:.1f}"
