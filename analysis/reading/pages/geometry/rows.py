"""Lines laid over columns: a label and a cell for each column, wrapped lines joined where the page shows it."""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from analysis.reading.pages.geometry.columns import PageColumn
from analysis.reading.pages.geometry.lines import TextLine, WordGroup
from analysis.reading.pages.geometry.shapes import Rect, Rules, Word, around

_MARKER = re.compile(r"(?:(?:[A-Z]|[IVXl]+|\d{1,2})(?:[., ]+|$)|[*+ ]+)+")
_MOST_LINES_IN_ROW = 5


@dataclass(frozen=True, slots=True)
class PrintedRow:
    label_lines: tuple[tuple[WordGroup, ...], ...]
    cells: tuple[tuple[Word, ...], ...]
    rect: Rect

    @property
    def filled(self) -> set[int]:
        return {index for index, words in enumerate(self.cells) if words}

    @property
    def label(self) -> str:
        """The marker comes first, though it may be wrapped or stand beside the label's second line."""
        phrases = [phrase for line in self.label_lines for phrase in line]
        start = min((phrase.rect.left for phrase in phrases if not _MARKER.fullmatch(phrase.text)), default=0)
        return " ".join(phrase.text for phrase in sorted(phrases, key=lambda phrase: phrase.rect.x > start))


def rows_of(lines: Sequence[TextLine], columns: Sequence[PageColumn], rules: Rules) -> list[PrintedRow]:
    rows = [row for line in lines if (row := _laid_over(line, columns))]
    return _join_overlapping(_join_ruled(rows, columns, rules))


def _laid_over(line: TextLine, columns: Sequence[PageColumn]) -> PrintedRow | None:
    label: list[WordGroup] = []
    cells: list[list[Word]] = [[] for _ in columns]
    for phrase in line.phrases:
        inside = _amount_words(phrase, columns)
        if len(inside) < len(phrase.words) and phrase.rect.left < columns[0].left:
            label.append(WordGroup.of(phrase.words[: len(phrase.words) - len(inside)]))
        for word in inside:
            for column, cell in zip(columns, cells, strict=True):
                if column.holds(word.rect):
                    cell.append(word)
    rects = [*(phrase.rect for phrase in label), *(word.rect for cell in cells for word in cell)]
    return PrintedRow((tuple(label),), tuple(map(tuple, cells)), around(rects)) if rects else None


def _amount_words(phrase: WordGroup, columns: Sequence[PageColumn]) -> Sequence[Word]:
    """The end of a phrase that lies in the columns. Wording there is a long label's tail, or a stamp."""
    inside = [word for word in phrase.words if word.rect.x >= columns[0].left]
    if len(inside) == len(phrase.words):
        return () if phrase.is_wording else inside
    return inside if inside and WordGroup.of(inside).is_figure else ()


def _join_ruled(rows: list[PrintedRow], columns: Sequence[PageColumn], rules: Rules) -> list[PrintedRow]:
    """Where each row has a rule above and below, all that lies between two rules is one row."""
    if not rows:
        return rows
    span = Rect(min(row.rect.left for row in rows), 0, columns[-1].right, 0)
    levels = _levels([rule for rule in rules.horizontal if rule.shared_width(span) > 0], span, rows[0].rect.height)
    bands = [(index, list(band)) for index, band in groupby(rows, key=lambda row: bisect(levels, row.rect.y))]
    closed = [band for index, band in bands if 0 < index < len(levels) and _is_one_row(band)]
    with_amounts = sum(bool(row.filled) for row in rows)
    if sum(bool(row.filled) for band in closed for row in band) < 0.7 * with_amounts:
        return rows
    return [row for _, band in bands for row in ([_joined(band)] if len(band) > 1 and band in closed else band)]


def _levels(rules: list[Rect], span: Rect, size: float) -> list[float]:
    groups: list[list[Rect]] = []
    for rule in sorted(rules, key=lambda rule: rule.y):
        if groups and rule.y - groups[-1][-1].y < size / 3:
            groups[-1].append(rule)
        else:
            groups.append([rule])
    return [group[0].y for group in groups if sum(rule.shared_width(span) for rule in group) > 0.6 * span.width]


def _is_one_row(band: list[PrintedRow]) -> bool:
    filled = [index for row in band for index in row.filled]
    if len(band) > _MOST_LINES_IN_ROW or len(filled) != len(set(filled)):
        return False
    # A rule lost in scanning leaves two rows in a band; each then begins with a capital.
    openings = sum(bool(re.search(r"(?:^|[.*] )[A-ZÁČÚŘŠŽ][a-zá-ž]{2}", _opening(row))) for row in band)
    openings += any(re.search(r"(?:^|[.*] )[A-ZÁČÚŘŠŽ]{5}", _opening(row)) for row in band)
    return openings <= 1


def _opening(row: PrintedRow) -> str:
    wording = next((p.text for p in row.label_lines[0] if p.is_wording and not _MARKER.fullmatch(p.text)), "")
    return "" if wording.startswith("Součet") else wording


def _join_overlapping(rows: list[PrintedRow]) -> list[PrintedRow]:
    """Amounts set halfway down a wrapped label reach into both of its lines."""
    joined: list[PrintedRow] = []
    for row in rows:
        if joined and _reach_into_each_other(joined[-1], row):
            joined[-1] = _joined([joined[-1], row])
        else:
            joined.append(row)
    return joined


def _reach_into_each_other(upper: PrintedRow, lower: PrintedRow) -> bool:
    size = min(upper.rect.height, lower.rect.height)
    return upper.rect.shared_height(lower.rect) > 0.22 * size and _is_one_row([upper, lower])


def _joined(rows: Sequence[PrintedRow]) -> PrintedRow:
    cells = tuple(sum(parts, ()) for parts in zip(*(row.cells for row in rows), strict=True))
    label_lines = tuple(line for row in rows for line in row.label_lines if line) or ((),)
    return PrintedRow(label_lines, cells, around(row.rect for row in rows))
