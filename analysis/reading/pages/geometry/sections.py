"""A page's lines cut into the parts that each hold one table: its column header, and the lines above and below."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from analysis.reading.pages.geometry.lines import TextLine, WordGroup
from analysis.reading.pages.geometry.shapes import Word

_TALLEST_HEADER = 7
"""In type sizes."""


@dataclass(frozen=True, slots=True)
class PageSection:
    header: Sequence[TextLine]
    lines: Sequence[TextLine]
    """All that follows the header, up to the next one."""


def sections_of(lines: Sequence[TextLine]) -> Iterator[PageSection]:
    """The first section has no header: it is the page's title block, or a table run over from the page before."""
    if not lines:
        return
    label_edge = _label_edge(lines)
    header: Sequence[TextLine] = ()
    start = 0
    for first, last in _header_spans(lines, label_edge):
        yield PageSection(header, lines[start:first])
        header, start = lines[first : last + 1], last + 1
    yield PageSection(header, lines[start:])


def gutter_of(lines: Sequence[TextLine], carried: float | None) -> float | None:
    """The x between two tables that stand side by side, as assets and liabilities may."""
    gaps = [gap for line in lines if (gap := _after_amounts(line, least=1))]
    if carried is not None and any(left <= carried <= right for left, right in gaps):
        return carried
    # One number between two labels may be the row number of a form in two languages.
    sure = [gap for line in lines if (gap := _after_amounts(line, least=2))]
    if len(sure) < 3:
        return None
    nearest = sorted(right for _, right in sure)
    cuts = [(left + min((right for right in nearest if right > left), default=left)) / 2 for left, _ in sure]
    cut = max(cuts, key=lambda x: sum(left <= x <= right for left, right in sure))
    # After a wrapped label, the rows of the two tables no longer share their lines.
    rows = [line for line in lines if line.figures]
    on_the_right = len(gaps) + sum(row.is_labelled and row.rect.left > cut for row in rows)
    is_clear = sum(left <= cut <= right for left, right in sure) >= 0.7 * len(sure)
    return cut if is_clear and on_the_right >= len(rows) / 4 else None


def halves_of(lines: Sequence[TextLine], gutter: float) -> tuple[list[Word], list[Word]]:
    """The words of the left and of the right table. The title above both goes with the left one."""
    first = _first_row(lines)
    above = first.rect.top - _TALLEST_HEADER * first.rect.height
    halves: tuple[list[Word], list[Word]] = ([], [])
    for line in lines:
        for phrase in line.phrases:
            is_title = line.rect.top < above or phrase.rect.left < gutter < phrase.rect.right
            halves[not is_title and phrase.rect.x > gutter].extend(phrase.words)
    return halves


def _first_row(lines: Sequence[TextLine]) -> TextLine:
    """The left table may begin with rows that are blank, or that have dashes for amounts."""
    at = next(index for index, line in enumerate(lines) if _after_amounts(line, least=1))
    while at and -lines[at - 1].rect.shared_height(lines[at].rect) < 2 * lines[at].rect.height:
        above = lines[at - 1]
        names = [phrase for phrase in above.phrases if phrase.names_column and not phrase.is_figure]
        if len(names) > 1 or above.gives_years or above.numbers_columns:
            break
        at -= 1
    return lines[at]


def _after_amounts(line: TextLine, least: int) -> tuple[float, float] | None:
    """The gap after the amounts of one label, if another label follows."""
    wordings = [index for index, phrase in enumerate(line.phrases) if phrase.is_wording]
    for first, second in pairwise(wordings):
        amounts = [index for index in range(first, second) if _is_amount(line.phrases[index])]
        if len(amounts) >= least:
            return line.phrases[amounts[-1]].rect.right, line.phrases[amounts[-1] + 1].rect.left
    return None


def _is_amount(phrase: WordGroup) -> bool:
    return phrase.is_figure and not phrase.text.endswith(".")


def _label_edge(lines: Sequence[TextLine]) -> float:
    """An x that labels start well to the left of, and column names to the right of."""
    rows = [line for line in lines if line.is_labelled and line.figures]
    if not rows:
        return (min(line.rect.left for line in lines) + max(line.rect.right for line in lines)) / 2
    starts = [next(phrase for phrase in row.phrases if phrase.is_wording).rect.left for row in rows]
    return (median(starts) + median(row.figures[0].rect.left for row in rows)) / 2


def _header_spans(lines: Sequence[TextLine], label_edge: float) -> Iterator[tuple[int, int]]:
    index = floor = 0
    while index < len(lines):
        if not _is_header(lines[index], label_edge):
            index += 1
            continue
        first = last = index
        while first > floor and _adjoins(lines[first - 1], lines[first], label_edge) and index - first < 2:
            first -= 1
        last = _header_end(lines, index, label_edge)
        yield first, last
        index = floor = last + 1


def _header_end(lines: Sequence[TextLine], first: int, label_edge: float) -> int:
    last = first
    for index in range(first + 1, len(lines)):
        line = lines[index]
        if line.rect.top - lines[last].rect.bottom > _TALLEST_HEADER / 2 * line.rect.height:
            break
        if _is_header(line, label_edge) or _adjoins(line, lines[index - 1], label_edge):
            last = index
        elif line.figures and not _is_column_number(line):
            break
    return last


def _is_header(line: TextLine, label_edge: float) -> bool:
    if line.numbers_columns or line.gives_years:
        return True
    names = [phrase for phrase in line.phrases if phrase.rect.left > label_edge and phrase.names_column]
    amounts = [figure for figure in line.figures if not figure.names_column and len(figure.text) > 1]
    return any(not name.is_figure and not name.text[0].isdigit() for name in names) and not amounts


def _adjoins(line: TextLine, neighbour: TextLine, label_edge: float) -> bool:
    """Whether a line without a column's name carries on the wording of the header next to it."""
    if -line.rect.shared_height(neighbour.rect) > 0.8 * min(line.rect.height, neighbour.rect.height):
        return False
    over_columns = [phrase for phrase in line.phrases if phrase.rect.left > label_edge]
    if _is_column_number(line):
        return True
    if line.has_amounts_like_years or any(phrase.is_figure and not phrase.names_column for phrase in over_columns):
        return False
    return any(phrase.is_wording or (phrase.names_column and not line.is_labelled) for phrase in over_columns)


def _is_column_number(line: TextLine) -> bool:
    return all(len(phrase.text) == 1 for phrase in line.phrases) and line.phrases[0].text in "abc"
