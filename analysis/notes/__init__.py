"""The rest of a report: what its notes and its auditor say.

`read_page_texts` gives the words of each page, which is the slow part; `find_notes` finds the facts in them.
"""

from analysis.notes.catalogue import OPINIONS, YES_OR_NO, Answer, FactKey, ValueKind
from analysis.notes.finder import find_notes
from analysis.notes.page_text import PageOrigin, PageText, PageWord
from analysis.notes.pages import page_count, read_page_texts
from analysis.notes.records import (
    Check,
    Fact,
    ListedLoan,
    ListedLoanKind,
    Notes,
    Passage,
    ReportPart,
    Topic,
    latest_facts,
)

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
    "ReportPart",
    "Topic",
    "ValueKind",
    "find_notes",
    "latest_facts",
    "page_count",
    "read_page_texts",
]
