"""What is past due: receivables, payables, and tax and insurance. "Splatné" alone means due, not overdue."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from analysis.notes.finders.overdue.in_sentences import in_sentence
from analysis.notes.finders.overdue.in_tables import in_table
from analysis.notes.finders.overdue.subjects import (
    ARREARS,
    BUCKET,
    OVERDUE,
    STATE,
    authorities_in,
    keys_of,
)
from analysis.notes.finders.readings import FactReading, Weight, answered_with_nothing
from analysis.notes.prose.flow import joined
from analysis.notes.prose.report import ReportText


def find(report: ReportText) -> Iterator[FactReading]:
    readings = []
    for source in answered_with_nothing(report, re.compile(f"{OVERDUE.pattern}|{ARREARS.pattern}")):
        if not BUCKET.search(source.plain):
            readings += [FactReading(key, Decimal(0), source) for key in keys_of(source.plain, "")]
    for section in report.own_sections:
        for before, sentence in zip([None, *section.sentences], section.sentences, strict=False):
            readings += in_sentence(report, sentence, [before.plain if before else "", section.title])
        for table in section.tables:
            readings += in_table(report, section, table)
    yield from (reading for reading in readings if reading.key is not STATE)
    yield from _all_authorities([reading for reading in readings if reading.key is STATE])


def _all_authorities(readings: list[FactReading]) -> Iterator[FactReading]:
    """Each authority has a note of its own, so arrears add up, and outweigh "none" said of another."""
    owed = [(reading, reading.value) for reading in readings if isinstance(reading.value, Decimal) and reading.value]
    kinds = [kind for reading, _ in owed for kind in authorities_in(reading.source.plain)]
    if len(owed) > 1 and len(kinds) == len(set(kinds)) >= len(owed):
        source = joined([reading.source for reading, _ in owed])
        yield FactReading(STATE, sum((amount for _, amount in owed), Decimal(0)), source, Weight.DECISIVE)
    else:
        yield from (replace(reading, weight=Weight.DECISIVE) if reading.value else reading for reading in readings)
