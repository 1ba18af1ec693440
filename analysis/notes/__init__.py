"""The rest of a report: what its notes and its auditor say.

`read_page_texts` gives the words of each page, which is the slow part; `find_notes` finds the facts in them.
"""

from collections.abc import Iterable, Sequence
from datetime import date

from analysis.notes.catalogue import OPINIONS, YES_OR_NO, Answer, FactKey, ValueKind
from analysis.notes.page_text import PageOrigin, PageText, PageWord
from analysis.notes.pages import page_count, read_page_texts, sheet_pages
from analysis.notes.records import (
    Check,
    Fact,
    ListedLoan,
    ListedLoanKind,
    Notes,
    Passage,
    PassageTopic,
    ReportPart,
    latest_facts,
)
from analysis.statements import PeriodFigures

__all__ = [
    "OPINIONS",
    "YES_OR_NO",
    "Answer",
    "Check",
    "Fact",
    "FactKey",
    "ListedLoan",
    "ListedLoanKind",
    "Notes",
    "PageOrigin",
    "PageText",
    "PageWord",
    "Passage",
    "PassageTopic",
    "ReportPart",
    "ValueKind",
    "find_notes",
    "latest_facts",
    "page_count",
    "read_page_texts",
    "sheet_pages",
]


def find_notes(pages: Iterable[PageText], periods: Sequence[PeriodFigures] = (), end: date | None = None) -> Notes:
    """What the pages of one file state, checked against the company's `periods`.

    `end` is that of the file's own statements. Without it, the period is taken from the text.
    """
    from analysis.notes.finder import notes_in  # Its patterns take a moment to compile, which most commands can save.

    return notes_in(pages, periods, end)
