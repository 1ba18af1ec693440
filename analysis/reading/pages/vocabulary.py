"""Which statements some labels sound like. Enough to choose pages by; matching rows to lines is done elsewhere."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache

from rapidfuzz import fuzz, process

from analysis.reading.table import RawTable
from analysis.reading.words import letters
from analysis.statements import LAYOUTS, Statement

_OPENING = 22
"""So many letters of a label are compared."""
_MARKER = re.compile(r"^(?:[^\w]|\d|[A-Za-z]\b|[IVXl]+\b|[A-D][IVXLl\d]+\b)+")


@cache
def _openings() -> dict[str, set[Statement]]:
    openings = defaultdict(set)
    for layout in LAYOUTS.values():
        for line in layout.lines.values():
            for label in (line.label.cs, line.label.en, *line.aliases):
                openings[letters(label)[:_OPENING]].add(line.statement)
    return dict(openings)


@lru_cache(maxsize=4096)
def statements_of(label: str) -> set[Statement]:
    """The statements that have a line beginning like this label."""
    words = re.split(r"\(|Sou[čc]et", _MARKER.sub("", label))[0]
    opening = letters(words)[:_OPENING]
    if len(opening) < 5:
        return set()
    match = process.extractOne(opening, _openings().keys(), scorer=fuzz.ratio, score_cutoff=78)
    return _openings()[match[0]] if match else set()


def statements_among(labels: Iterable[str], least: int) -> set[Statement]:
    """The statements that at least so many of the labels belong to."""
    votes = Counter(statement for label in labels for statement in statements_of(label))
    return {statement for statement, count in votes.items() if count >= least}


def statements_in(tables: Iterable[RawTable]) -> set[Statement]:
    """The statements that the tables show a part of."""
    found = set()
    for table in tables:
        labels = [row.label for row in table.rows if any(cell.text for cell in row.cells)]
        if 2 * sum(bool(statements_of(label)) for label in labels) >= len(labels):
            found |= statements_among(labels, least=max(3, len(labels) // 4))
    return found
