"""Comparing a model with the figures that a thesis prints for it."""

from collections import Counter
from dataclasses import dataclass

from tests.support.cases import reproduced

WORKING = "an amount on the way to a ratio"


@dataclass(frozen=True)
class LeftOut:
    reason: str


def tally(case, pattern, compute, slack=lambda figure: 0):
    """Checks each reproduced figure whose name matches, and counts those checked and those left out, by reason."""
    counts, wrong = Counter(), []
    for figure in reproduced(case):
        if not pattern.match(figure.indicator):
            continue
        ours = compute(figure)
        counts[ours.reason if isinstance(ours, LeftOut) else "reproduced"] += 1
        if not isinstance(ours, LeftOut) and not _agrees(figure, ours, slack(figure)):
            wrong.append((figure.indicator, figure.year, figure.printed, ours))
    assert not wrong, wrong
    return dict(counts)


def _agrees(figure, ours, slack):
    return ours if isinstance(ours, bool) else figure.matches(ours, slack)


def term(models, key, position, row):
    """Counted from one, as the theses number them."""
    return models.terms(key, row)[int(position) - 1]
