from datetime import date
from decimal import Decimal

from analysis.notes import find_notes, read_page_texts
from analysis.statements import PeriodFigures
from tests.generator.notes import notes_blocks, notes_docx, notes_pdf

END = date(2024, 12, 31)


def found_in(data, **figures):
    periods = [PeriodFigures(END, {key: Decimal(value) for key, value in figures.items()})] if figures else []
    return find_notes(read_page_texts(data), periods)


def values(notes):
    return {fact.key.value: fact.value for fact in notes.facts if fact.value is not None}


def printed_both_ways(text, language="cs"):
    blocks = notes_blocks(text, language)
    return notes_docx(blocks), notes_pdf(
        blocks, language=language, justified=len(text) % 2 == 0, ruled=len(text) % 3 > 0
    )
