"""The amount columns of a table, from where its numbers stand, its ruled lines and its header."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from analysis.reading.pages.geometry.lines import TextLine, WordGroup
from analysis.reading.pages.geometry.shapes import Rect, Rules, around

_DASHES = {"-", "−", "–", "—"}


@dataclass(frozen=True, slots=True)
class PageColumn:
    """A strip of the page. Each begins where the one before it ends."""

    left: float
    right: float

    def holds(self, rect: Rect) -> bool:
        return self.left <= rect.x < self.right


@dataclass(frozen=True, slots=True)
class _Stack:
    """Numbers that stand under one another, and the lines they are on."""

    rect: Rect
    lines: frozenset[int]


def columns_of(lines: Sequence[TextLine], header: Sequence[TextLine], rules: Rules) -> list[PageColumn]:
    figures = _unmerged([line.figures for line in lines])
    stacks = _without_strays(_beyond_labels(_repaired(_stacks(figures), figures), lines), lines)
    while len(stacks) > 1 and _is_in_margin(stacks, figures):
        stacks.pop()
    if not stacks:
        return []
    size = median(figure.rect.height for row in figures for figure in row)
    body = around(stack.rect for stack in stacks)
    walls = _vertical_rules(rules, body, size)
    extents = _with_blank_columns(_joined(stacks, figures, walls, size), header, walls, size)
    return _strips(_with_dash_columns(extents, lines), walls, size)


def _unmerged(rows: list[list[WordGroup]]) -> list[list[WordGroup]]:
    """Cut apart two wide amounts that only a space parts, where other rows show two columns."""
    gaps = [(before.rect, after.rect) for row in rows for before, after in pairwise(row)]
    return [[part for figure in row for part in _cut(figure, gaps)] for row in rows]


def _cut(figure: WordGroup, gaps: list[tuple[Rect, Rect]]) -> list[WordGroup]:
    if len(figure.words) < 2:
        return [figure]
    rect = figure.rect
    near = (gap for gap in gaps if gap[0].right > rect.left and gap[1].left < rect.right)
    spanned = [left for left, right in near if rect.shared_width(left) > 0 and rect.shared_width(right) > 0]
    if not spanned:
        return [figure]
    edge = min(left.right for left in spanned)
    cut = min(range(1, len(figure.words)), key=lambda index: abs(figure.words[index - 1].rect.right - edge))
    if abs(figure.words[cut - 1].rect.right - edge) > figure.rect.height * 0.6:
        return [figure]
    return [WordGroup.of(figure.words[:cut]), *_cut(WordGroup.of(figure.words[cut:]), gaps)]


def _stacks(rows: list[list[WordGroup]]) -> list[_Stack]:
    """Narrow numbers go first, so that a stray wide one cannot weld two columns together."""
    placed = sorted(
        ((figure.rect, index) for index, row in enumerate(rows) for figure in row), key=lambda p: p[0].width
    )
    stacks: list[_Stack] = []
    for rect, index in placed:
        met = [stack for stack in stacks if stack.rect.shared_width(rect) > 0]
        lines = frozenset().union(*(stack.lines for stack in met))
        if len(lines) < sum(len(stack.lines) for stack in met):
            continue
        stacks = [stack for stack in stacks if stack not in met]
        stacks.append(_Stack(around([rect, *(stack.rect for stack in met)]), lines | {index}))
    return sorted(stacks, key=lambda stack: stack.rect.left)


def _repaired(stacks: list[_Stack], figures: list[list[WordGroup]]) -> list[_Stack]:
    """A number that OCR broke in two parts its column. The unbroken numbers that lie across the break outvote it."""
    words = [(word.rect, index) for index, row in enumerate(figures) for figure in row for word in figure.words]
    repaired = stacks[:1]
    for stack in stacks[1:]:
        last = repaired[-1]
        across = [(rect, index) for rect, index in words if rect.left < last.rect.x and rect.right > stack.rect.x]
        if len(across) > max(1, len(last.lines & stack.lines)):
            rect = around([last.rect, stack.rect, *(rect for rect, _ in across)])
            repaired[-1] = _Stack(rect, last.lines | stack.lines | {index for _, index in across})
        else:
            repaired.append(stack)
    return repaired


def _beyond_labels(stacks: list[_Stack], lines: Sequence[TextLine]) -> list[_Stack]:
    """Drop numbers that lie among the markers and labels."""
    labels = [next(p for p in line.phrases if p.is_wording).rect for line in lines if line.is_labelled and line.figures]
    labels = labels or [p.rect for line in lines for p in line.phrases if p.is_wording]
    if not labels:
        return []
    wordings = [phrase.rect for line in lines for phrase in line.phrases if phrase.is_wording]
    start = median(label.right for label in labels)

    def is_clear(stack: _Stack) -> bool:
        crossing = sum(rect.left < start and rect.right > stack.rect.x for rect in wordings)
        return stack.rect.x > start and crossing < len(stack.lines)

    return [stack for stack in stacks if is_clear(stack)]


def _vertical_rules(rules: Rules, body: Rect, size: float) -> list[float]:
    """The x of each upright rule that runs along most of the rows."""
    pieces = sorted((rule for rule in rules.vertical if rule.shared_height(body) > 0), key=lambda rule: rule.x)
    groups: list[list[Rect]] = []
    for piece in pieces:
        if groups and piece.x - groups[-1][-1].x < size / 2:
            groups[-1].append(piece)
        else:
            groups.append([piece])
    return [
        median(piece.x for piece in group)
        for group in groups
        if sum(piece.shared_height(body) for piece in group) > 0.45 * body.height
    ]


def _without_strays(stacks: list[_Stack], lines: Sequence[TextLine]) -> list[_Stack]:
    """A page number, or a number in a stamp, makes no column."""
    fullest = max((len(stack.lines) for stack in stacks), default=0)

    def is_column(stack: _Stack) -> bool:
        if any(stack.lines & other.lines for other in stacks if other is not stack):
            return True
        return len(stack.lines) > 2 or (fullest <= 2 and any(lines[index].is_labelled for index in stack.lines))

    return [stack for stack in stacks if is_column(stack)]


def _is_in_margin(stacks: list[_Stack], figures: list[list[WordGroup]]) -> bool:
    """Ticks and the edge of the paper are read as single digits. A true column of those is known by its head."""
    last = stacks[-1]
    marks = [figure for index in last.lines for figure in figures[index] if figure.rect.shared_width(last.rect) > 0]
    if any(mark.words[0].confidence is None for mark in marks):
        return False
    is_sparse = len(marks) <= max(len(stack.lines) for stack in stacks) / 8
    return (
        all(len(mark.text) <= 1 + is_sparse for mark in marks) and sum(m.text == "0" for m in marks) <= len(marks) / 2
    )


def _joined(stacks: list[_Stack], figures: list[list[WordGroup]], walls: list[float], size: float) -> list[Rect]:
    """One extent for neighbouring stacks that are parts of the same column."""
    fullest = max(len(stack.lines) for stack in stacks)
    is_ruled = sum(wall > stacks[0].rect.x for wall in walls) > 1
    kept = [stacks[0]]
    for stack in stacks[1:]:
        last = kept[-1]
        is_same_cell = is_ruled and walls[-1] > stack.rect.x
        shared = len(last.lines & stack.lines)
        is_near = stack.rect.left - last.rect.right < 1.5 * size
        is_one = shared <= fullest // 10 if is_same_cell else is_near and not shared
        is_one = is_one or ((is_near or is_same_cell) and _are_thousands(last, stack, figures))
        if is_one and not any(last.rect.x < wall < stack.rect.x for wall in walls):
            kept[-1] = _Stack(around([last.rect, stack.rect]), last.lines | stack.lines)
        else:
            kept.append(stack)
    return [stack.rect for stack in kept]


def _are_thousands(left: _Stack, right: _Stack, figures: list[list[WordGroup]]) -> bool:
    """Whether three digits, misread or not, follow every number of the left stack, a wide space apart."""
    following = [
        re.sub(r"[\W_]", "", after.text)
        for index in left.lines
        for before, after in pairwise(figures[index])
        if left.rect.shared_width(before.rect) > 0 and right.rect.shared_width(after.rect) > 0
        if after.rect.left - before.rect.right < 1.1 * after.rect.height
    ]
    return sum(len(digits) == 3 for digits in following) >= 0.85 * len(left.lines)


def _with_blank_columns(extents: list[Rect], header: Sequence[TextLine], walls: list[float], size: float) -> list[Rect]:
    """Add the columns that have no number on this page, so that the others keep their places."""
    found = list(extents)
    for left, right in pairwise(walls):
        cell = Rect(left + size / 2, 0, right - size / 2, 0)
        if left > extents[0].left and cell.width > 2 * size and all(cell.shared_width(rect) <= 0 for rect in found):
            found.append(cell)
    names = max((_column_names(line, extents[0]) for line in header), key=len, default=[])
    taken = {min(names, key=lambda name: _distance(name, rect)) for rect in found} if names else set()
    found += [name for name in names if name not in taken and all(name.shared_width(rect) <= 0 for rect in found)]
    return sorted(found, key=lambda rect: rect.left)


def _with_dash_columns(extents: list[Rect], lines: Sequence[TextLine]) -> list[Rect]:
    """Dashes for nil all the way down are a column, not the minus signs of the next: they stand by its blanks too."""
    dashes = [[phrase for phrase in line.phrases if phrase.text in _DASHES] for line in lines]
    found = list(extents)
    for stack in _stacks(dashes):
        following = next((rect for rect in extents if rect.left > stack.rect.right), None)
        if following is None or following is extents[0] or any(stack.rect.shared_width(rect) > 0 for rect in found):
            continue
        filled = {at for at, line in enumerate(lines) if any(following.shared_width(f.rect) > 0 for f in line.figures)}
        if filled and filled < stack.lines:
            found.append(stack.rect)
    return sorted(found, key=lambda rect: rect.left)


def _column_names(line: TextLine, first: Rect) -> list[Rect]:
    names = [p.rect for p in line.phrases if (p.text.isdigit() if line.numbers_columns else p.names_column)]
    return [name for name in names if name.right > first.left - 10 * name.height]


def _distance(name: Rect, extent: Rect) -> float:
    return min(abs(name.x - extent.x), abs(name.right - extent.right))


def _strips(extents: list[Rect], walls: list[float], size: float) -> list[PageColumn]:
    first = extents[0]
    reach = max(9 * size, 1.2 * (extents[1].right - first.right) if len(extents) > 1 else 0)
    edges = [max((wall for wall in walls if 0 < first.x - wall < reach), default=first.left - size / 2)]
    for before, after in pairwise(extents):
        # Amounts are set flush right, so the room between two columns belongs to the second.
        open_edge = before.right + min((after.left - before.right) / 2, 1.2 * size)
        edges.append(min((wall for wall in walls if before.x < wall < after.x), default=open_edge))
    last = extents[-1]
    edges.append(min((wall for wall in walls if 0 < wall - last.x < 9 * size), default=last.right + 1.2 * size))
    return [PageColumn(left, right) for left, right in pairwise(edges)]
