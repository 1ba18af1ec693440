"""The tables of a page."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf
from statistics import median

from analysis.reading.headings.columns import STARTS_NAME
from analysis.reading.pages.geometry.columns import PageColumn, columns_of
from analysis.reading.pages.geometry.lines import TextLine, WordGroup, lines_of
from analysis.reading.pages.geometry.rows import PrintedRow, rows_of
from analysis.reading.pages.geometry.sections import PageSection, gutter_of, halves_of, sections_of
from analysis.reading.pages.geometry.shapes import PrintedPage, Rect, Word, around
from analysis.reading.table import RawCell, RawRow, RawTable
from analysis.reading.words import folded

_WIDEST_GAP = 6
"""Between two rows of one table, in type sizes."""
_STARTS_NAME = re.compile(rf"{STARTS_NAME.pattern}|(?:19|20)\d\d$")
_CLOSING = re.compile(r"sestaven[oa]? dne|okamzik sestaveni|podpisovy zaznam|pravni forma|predmet podnikani")


@dataclass(frozen=True, slots=True)
class PageLayout:
    tables: tuple[RawTable, ...] = ()
    text: str = ""
    """What stands outside the tables and their headings."""
    columns: tuple[Sequence[PageColumn], Sequence[PageColumn]] = ((), ())
    """Those of the last table, which may run on to the next page, and of the one to its right."""
    gutter: float | None = None


def layout_of(page: PrintedPage, before: PageLayout | None = None) -> PageLayout:
    before = before or PageLayout()
    lines = lines_of(page.words, page.rules)
    gutter = gutter_of(lines, before.gutter)
    if gutter is None:
        return _layout(page, lines, _side(before, lines))
    left, right = (
        _layout(replace(page, rules=page.rules.within(*span)), lines_of(words, page.rules), columns)
        for words, span, columns in zip(
            halves_of(lines, gutter), ((0, gutter), (gutter, inf)), before.columns, strict=True
        )
    )
    return PageLayout(
        left.tables + right.tables, f"{left.text}\n{right.text}", (left.columns[0], right.columns[0]), gutter
    )


def _side(before: PageLayout, lines: Sequence[TextLine]) -> Sequence[PageColumn]:
    """The columns that this page may carry on: of two tables side by side, only the longer one runs on."""
    starts = [line.rect.left for line in lines if line.is_labelled]
    return before.columns[before.gutter is not None and bool(starts) and median(starts) > before.gutter]


def _layout(page: PrintedPage, lines: Sequence[TextLine], carried: Sequence[PageColumn]) -> PageLayout:
    tables = []
    above: list[TextLine] = []
    for section in sections_of(lines):
        above += section.header
        for index, run in enumerate(_runs(section)):
            header = section.header if index == 0 else ()
            start, end, columns = _body(run, header, page, carried)
            if not columns:
                above += run
                continue
            above += run[:start]
            rows = tuple(_row(row, columns, page) for row in rows_of(run[start:end], columns, page.rules))
            tables.append(RawTable(_text(above), _headers(header, columns), rows, page.number))
            above, carried = list(run[end:]), columns
    return PageLayout(tuple(tables), _text(above), (carried if tables else (), ()))


def _runs(section: PageSection) -> Iterator[Sequence[TextLine]]:
    """Cut where a wide gap or the signature block sets lines apart from those above."""
    start = 0
    for index, (upper, lower) in enumerate(pairwise(section.lines), 1):
        gap = lower.rect.top - upper.rect.bottom
        if gap > _WIDEST_GAP * min(upper.rect.height, lower.rect.height) or _CLOSING.search(folded(lower.text)):
            yield section.lines[start:index]
            start = index
    yield section.lines[start:]


def _body(
    run: Sequence[TextLine], header: Sequence[TextLine], page: PrintedPage, carried: Sequence[PageColumn]
) -> tuple[int, int, Sequence[PageColumn]]:
    """Where the rows begin and end among the lines, and their columns. No columns means no table."""
    with_figures = [index for index, line in enumerate(run) if line.figures]
    if not with_figures:
        return 0, 0, ()
    columns: Sequence[PageColumn] = columns_of(
        run[with_figures[0] : with_figures[-1] + 1] if len(with_figures) > 2 else run, header, page.rules
    )
    runs_on = not header and not _CLOSING.search(folded(run[0].text)) and _lie_within(columns, carried, run)
    if runs_on:
        columns = _moved_onto(columns, carried)
    rows = [index for index in with_figures if _has_amounts(run[index], columns)]
    if not rows or not (header or runs_on or _is_table([run[index] for index in rows])):
        return 0, 0, ()
    start, end = rows[0], rows[-1] + 1
    while start > 0 and (header or _goes_with(run[start - 1], run[start], columns)):
        start -= 1
    while end < len(run) and _goes_with(run[end], run[end - 1], columns):
        end += 1
    return start, end, columns


def _lie_within(columns: Sequence[PageColumn], carried: Sequence[PageColumn], run: Sequence[TextLine]) -> bool:
    """Whether these are the previous table's columns, some of them blank."""
    if not columns or len(columns) > len(carried):
        return False
    size = median(line.rect.height for line in run)
    return all(any(abs(column.right - other.right) < size for other in carried) for column in columns)


def _moved_onto(columns: Sequence[PageColumn], carried: Sequence[PageColumn]) -> list[PageColumn]:
    """The previous table's columns where this page has them: no two sheets lie alike in a scanner."""
    own = {min(carried, key=lambda other: abs(other.right - column.right)): column for column in columns}
    shift = median(column.right - other.right for other, column in own.items())
    rights = [own[other].right if other in own else other.right + shift for other in carried]
    return [PageColumn(left, right) for left, right in pairwise([carried[0].left + shift, *rights])]


def _has_amounts(line: TextLine, columns: Sequence[PageColumn]) -> bool:
    return any(column.holds(figure.rect) for figure in line.figures for column in columns)


def _is_table(rows: Sequence[TextLine]) -> bool:
    labelled = [row for row in rows if row.is_labelled]
    return len(labelled) >= 4 or sum(len(row.figures) >= 2 for row in labelled) >= 2


def _goes_with(line: TextLine, row: TextLine, columns: Sequence[PageColumn]) -> bool:
    """Whether a line without amounts, next to the first or last row, is a row too or the rest of its label."""
    is_near = -line.rect.shared_height(row.rect) < 1.6 * min(line.rect.height, row.rect.height)
    return is_near and all(p.rect.right < columns[0].right or not p.is_wording for p in line.phrases)


def _row(row: PrintedRow, columns: Sequence[PageColumn], page: PrintedPage) -> RawRow:
    amounts = [word.rect for words in row.cells for word in words]
    level = around(amounts) if amounts else row.rect
    cells = tuple(
        _cell(words, page) if words else _blank(Rect(column.left, level.top, column.right, level.bottom), page)
        for words, column in zip(row.cells, columns, strict=True)
    )
    return RawRow(row.label, cells, page.number, page.locate(row.rect))


def _blank(rect: Rect, page: PrintedPage) -> RawCell:
    return RawCell("", page.number, page.locate(rect), page.blankness(rect) if page.blankness else None)


def _cell(words: Sequence[Word], page: PrintedPage) -> RawCell:
    texts = [word.text for word in words]
    confidences = [word.confidence for word in words if word.confidence is not None]
    alternatives = tuple(
        " ".join([*texts[:index], other, *texts[index + 1 :]])
        for index, word in enumerate(words)
        for other in word.alternatives
    )
    box = page.locate(around(word.rect for word in words))
    return RawCell(" ".join(texts), page.number, box, min(confidences, default=None), alternatives)


def _headers(header: Sequence[TextLine], columns: Sequence[PageColumn]) -> tuple[str, ...]:
    names = [name for line in header for phrase in line.phrases for name in _names(phrase)]
    first, *rest = columns
    # Where no rule bounds the first column, it is only as wide as its numbers; its name may stand further left.
    wide = PageColumn(min(first.left, first.right - (rest[0].right - rest[0].left)), first.right) if rest else first
    return tuple(
        " ".join(
            name.text
            for name in names
            if _is_over(name.rect, wide if name.names_column and column is first else column)
        )
        for column in columns
    )


def _names(phrase: WordGroup) -> list[WordGroup]:
    """Part the names of neighbouring columns that are set so close as to read as one phrase."""
    starts = [index for index, word in enumerate(phrase.words) if _STARTS_NAME.match(folded(word.text))]
    kinds = {phrase.words[index].text.isdigit() for index in starts}
    cuts = starts[1:] if len(kinds) == 1 else []
    if kinds == {True}:
        cuts = [index + 1 for index in starts[:-1]]
    return [WordGroup.of(phrase.words[start:end]) for start, end in pairwise([0, *cuts, len(phrase.words)])]


def _is_over(name: Rect, column: PageColumn) -> bool:
    shared = min(name.right, column.right) - max(name.left, column.left)
    return shared > 0.5 * name.width or shared > 0.45 * (column.right - column.left)


def _text(lines: Sequence[TextLine]) -> str:
    return "\n".join(line.text for line in lines)
