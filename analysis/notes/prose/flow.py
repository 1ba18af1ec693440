"""A report's lines in the order in which they are read: without running heads, and one column after the other."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from statistics import median

from rapidfuzz import fuzz, process

from analysis.notes.page_text import PageOrigin, PageText, PageWord, Phrase
from analysis.notes.prose.wording import plain
from analysis.reading.pages.geometry.shapes import Rect, around
from analysis.reading.table import Box
from analysis.reading.words import letters

_MARGIN = 0.16
"""Running heads and feet lie within this share of the page's height."""
_LEAST_TWIN_LINES = 5


@dataclass(frozen=True)
class Excerpt:
    """Some words of the report that can be quoted and shown."""

    text: str
    page: int
    rect: Rect
    origin: PageOrigin

    @cached_property
    def plain(self) -> str:
        return plain(self.text, scanned=self.origin is PageOrigin.SCAN)

    @property
    def box(self) -> Box | None:
        return None if self.origin is PageOrigin.DOCX else (*self.rect,)


@dataclass(frozen=True)
class FlowLine:
    phrases: tuple[Phrase, ...]
    page: int
    origin: PageOrigin
    margin: float = 1.0
    """Where the full lines of its column end."""
    spacing: float = 1.0
    """From one line of a paragraph to the next."""

    def set_in(self, margin: float, spacing: float) -> "FlowLine":
        """Unlike `replace`, it keeps what has been worked out from the words."""
        line = copy(self)
        vars(line).update(margin=margin, spacing=spacing)
        return line

    @cached_property
    def cells(self) -> list[Excerpt]:
        return [Excerpt(text_of(phrase), self.page, rect_of(phrase), self.origin) for phrase in self.phrases]

    @cached_property
    def whole(self) -> Excerpt:
        return joined(self.cells)

    @cached_property
    def height(self) -> float:
        return median(Rect(*word.box).height for phrase in self.phrases for word in phrase)


def text_of(words: Iterable[PageWord]) -> str:
    return " ".join(word.text for word in words)


def rect_of(words: Iterable[PageWord]) -> Rect:
    return around(Rect(*word.box) for word in words)


def joined(parts: Sequence[Excerpt], separator: str = " ") -> Excerpt:
    """It is shown on the page where it begins."""
    first = parts[0]
    rect = around(part.rect for part in parts if part.page == first.page)
    return Excerpt(separator.join(part.text for part in parts), first.page, rect, first.origin)


def flow_of(pages: Sequence[PageText]) -> list[FlowLine]:
    by_page = [[FlowLine(line, page.number, page.origin) for line in page.lines if line] for page in pages]
    seen = Counter(key for lines in by_page for key in {_key(line) for line in lines if _is_marginal(line)})
    running = {key for key, count in seen.items() if count >= min(3, max(2, len(pages)))}
    bodies = ([line for line in lines if not _is_running(line, running)] for lines in by_page)
    return [line for body in bodies for line in _by_column(body)]


def _key(line: FlowLine) -> str:
    return letters(line.whole.text)


def _is_marginal(line: FlowLine) -> bool:
    return line.origin is not PageOrigin.DOCX and not _MARGIN < line.whole.rect.y < 1 - _MARGIN / 2


def _is_running(line: FlowLine, running: set[str]) -> bool:
    """Or a page number, or what a logo was read as."""
    if not _is_marginal(line):
        return False
    words = [word for phrase in line.phrases for word in phrase]
    if len(line.phrases) > 1 and any(re.fullmatch(r"\d{3}|0", word.text) for word in words):
        return False
    is_legible = any(len(letters(word.text)) > 1 and (word.confidence or 1) > 0.5 for word in words)
    is_logo = line.origin is PageOrigin.SCAN and len(_key(line)) < 7 and line.whole.rect.y < _MARGIN / 2
    is_repeated = len(line.phrases) < 3 and process.extractOne(_key(line), running, scorer=fuzz.ratio, score_cutoff=90)
    return not is_legible or is_logo or bool(is_repeated)


def _by_column(lines: list[FlowLine]) -> Iterator[FlowLine]:
    gutter = _gutter(lines)
    margin, spacing = _margin(lines), _spacing(lines)
    left: list[FlowLine] = []
    right: list[FlowLine] = []
    for line in [*lines, None]:
        if line and gutter and _keeps_to_columns(line, gutter):
            for column, is_left in ((left, True), (right, False)):
                if own := tuple(phrase for phrase in line.phrases if (rect_of(phrase).x < gutter) == is_left):
                    column.append(replace(line, phrases=own))
            continue
        for column in (left, right):
            own_margin = _margin(column)
            yield from (each.set_in(own_margin, spacing) for each in column)
            column.clear()
        if line:
            yield line.set_in(margin, spacing)


def _margin(lines: list[FlowLine]) -> float:
    ends = sorted(line.whole.rect.right for line in lines if len(line.phrases[-1]) > 3)
    return ends[-1 - len(ends) // 8] if ends else 1.0


def _spacing(lines: list[FlowLine]) -> float:
    """Measured where a sentence plainly runs on."""
    steps = [
        below.whole.rect.y - above.whole.rect.y
        for above, below in pairwise(lines)
        if len(above.phrases) == len(below.phrases) == 1 and len(above.phrases[0]) > 6 and below.whole.text[0].islower()
    ]
    return median(steps) if len(steps) > 1 else 1.0


def _gutter(lines: list[FlowLine]) -> float | None:
    """The middle of a page that is set in two columns of running text."""
    twins = [
        (line.cells[0].rect.right + line.cells[1].rect.left) / 2
        for line in lines
        if len(line.phrases) == 2 and line.origin is not PageOrigin.DOCX
        if all(len(phrase) > 3 for phrase in line.phrases) and all(cell.rect.width > 0.28 for cell in line.cells)
        if line.cells[1].rect.left - line.cells[0].rect.right < 0.12
    ]
    return median(twins) if len(twins) >= _LEAST_TWIN_LINES else None


def _keeps_to_columns(line: FlowLine, gutter: float) -> bool:
    figures = sum(not letters(cell.text) for cell in line.cells[1:])
    return figures < 2 and not any(
        cell.rect.left < gutter - 0.01 and cell.rect.right > gutter + 0.01 for cell in line.cells
    )
