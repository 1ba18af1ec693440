"""What one passage says of one fact, and the choice among several."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import IntEnum
from re import Pattern

from analysis.notes.catalogue import Answer, FactKey
from analysis.notes.prose.flow import Excerpt, joined
from analysis.notes.prose.report import ReportText
from analysis.notes.prose.wording import NOTHING
from analysis.reading.words import letters


class Weight(IntEnum):
    MENTION = 0
    """It touches the subject, and is shown if nothing else does."""
    IMPLIED = 1
    STATED = 2
    DECISIVE = 3


@dataclass(frozen=True, slots=True)
class FactReading:
    key: FactKey
    value: Answer | Decimal | str | None
    source: Excerpt
    weight: Weight = Weight.STATED
    guess: Decimal | None = None
    """What an unsure passage may mean. It is never shown, but lets a weaker reading of the same amount stand."""


def mention(key: FactKey, source: Excerpt) -> FactReading:
    return FactReading(key, None, source, Weight.MENTION)


def chosen(readings: Iterable[FactReading], notes_begin: int) -> FactReading | None:
    """The first of the weightiest. Where they disagree, or all are unsure, it has no value.

    The notes, from the page where they begin, are audited, and count before the annual report's prose.
    """
    listed = list(readings)
    values = {reading.value for reading in listed} - {None}
    listed = [reading for reading in listed if reading.guess not in values]
    if not listed:
        return None
    top = max(reading.weight for reading in listed)
    best = [reading for reading in listed if reading.weight == top]
    stated = [reading for reading in best if reading.value is not None]
    stated = [reading for reading in stated if reading.source.page >= notes_begin] or stated
    unsure = [reading for reading in best if reading.value is None]
    if not stated:
        return best[0]
    if not all(_agree(stated[0], other) for other in stated):
        return replace(next(each for each in stated if each.value not in (0, Answer.NO)), value=None)
    # "None" in one place does not answer for a passage elsewhere that may say otherwise.
    return unsure[0] if unsure and stated[0].value in (0, Answer.NO) else stated[0]


def _agree(one: FactReading, other: FactReading) -> bool:
    if isinstance(one.value, Decimal) and isinstance(other.value, Decimal):
        return abs(one.value - other.value) <= 1 and bool(one.value) == bool(other.value)
    return letters(str(one.value)) == letters(str(other.value))


def answered_with_nothing(report: ReportText, subject: Pattern[str]) -> Iterator[Excerpt]:
    """Headings on the subject that are followed by "None" or the like."""
    for section in report.own_sections:
        first = section.sentences[0] if section.sentences else None
        if section.heading and subject.search(section.title) and first and NOTHING.fullmatch(first.plain):
            yield joined([section.heading, first])
