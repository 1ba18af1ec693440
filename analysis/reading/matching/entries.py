"""Puts the printed lines of a wrapped label back together."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from analysis.reading.matching.labels import split_label, words_of
from analysis.reading.matching.wordings import best_likeness
from analysis.reading.numbers import is_blank
from analysis.reading.table import Box, RawCell, RawRow

_NOTHING = RawCell("")
_LIKE_A_LINE = 0.6


@dataclass(frozen=True, slots=True, eq=False)
class JoinedRow:
    """One row of a statement, however many lines it was printed on."""

    marker: str
    text: str
    cells: tuple[RawCell, ...]
    page: int | None
    box: Box | None

    @property
    def filled(self) -> set[int]:
        return {index for index, cell in enumerate(self.cells) if not is_blank(cell.text)}


def entries_of(rows: Iterable[RawRow]) -> list[JoinedRow]:
    entries: list[JoinedRow] = []
    for row in rows:
        label = split_label(row.label)
        entry = JoinedRow(label.marker, label.text, row.cells, row.page, row.box)
        if entries and _continues(entries[-1], entry):
            entries[-1] = _joined(entries[-1], entry)
        elif entry.marker or entry.text or entry.filled:
            entries.append(entry)
    return entries


def _continues(upper: JoinedRow, lower: JoinedRow) -> bool:
    if upper.filled & lower.filled or min(len(upper.filled), len(lower.filled)) > 1:
        return False
    if "/" in (upper.text[-1:], lower.marker) and _is_whole(f"{upper.text} {lower.text}"):
        return True  # A line with two names, wrapped between them.
    wrapped_marker = lower.marker[:1].isdigit() and upper.marker.count(".") >= 3 and not lower.filled
    if upper.marker and lower.marker and not wrapped_marker:
        return False
    if not words_of(lower.text):
        return not (lower.marker and upper.filled and not wrapped_marker)
    if not words_of(upper.text):
        return True
    joined = best_likeness(f"{upper.text} {lower.text}")
    starts_small = lower.text.lstrip("-–( ")[:1].islower() and upper.text.lstrip("-– ")[:1].isupper()
    if starts_small and lower.marker and not (upper.marker or upper.filled):
        return True  # The marker stands beside the middle or the last line of the label.
    if starts_small and not lower.marker:
        return not lower.filled or joined >= best_likeness(lower.text) or not _is_whole(lower.text)
    alone = max(best_likeness(upper.text), best_likeness(lower.text))
    return not wrapped_marker and joined > max(alone, _LIKE_A_LINE) + 0.02


def _is_whole(text: str) -> bool:
    return best_likeness(text) > 0.95


def _joined(upper: JoinedRow, lower: JoinedRow) -> JoinedRow:
    main, other = (lower, upper) if len(lower.filled) > len(upper.filled) else (upper, lower)
    pairs = zip_longest(main.cells, other.cells, fillvalue=_NOTHING)
    cells = tuple(second if first is _NOTHING or not is_blank(second.text) else first for first, second in pairs)
    box = upper.box or lower.box
    if upper.box and lower.box:
        box = (min(upper.box[0], lower.box[0]), upper.box[1], max(upper.box[2], lower.box[2]), lower.box[3])
    marker = upper.marker + lower.marker.strip("/") if upper.marker else lower.marker
    return JoinedRow(marker, f"{upper.text} {lower.text}".strip(), cells, upper.page, box)
