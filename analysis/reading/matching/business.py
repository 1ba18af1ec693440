"""Other charts of accounts share many labels with a business's, so a match alone proves nothing."""

from collections.abc import Iterable, Sequence

from analysis.reading import refusals
from analysis.reading.matching.sections import StatementCandidate
from analysis.reading.matching.wordings import KNOWN
from analysis.reading.table import RawDocument, RawTable
from analysis.text import RefusedInput, Text

_MANY_LINES = 15


def of_a_business(document: RawDocument, sections: Sequence[StatementCandidate]) -> Sequence[StatementCandidate]:
    """The sections kept under a business's rules. Refuses the document by name if there are none."""
    if not sections:
        raise RefusedInput(refusals.why_no_statement(f"{_words_in(document.tables)}\n{document.text}"))
    statutory = [section for section in sections if _looks_statutory(section)]
    pages = {piece.segment.table.page for section in sections for piece in section.pieces}
    words = _words_in(table for table in document.tables if table.page in pages)
    # The rest of a report may speak of banks or IFRS; it counts only where the statements lack the statutory look.
    titles = "" if statutory else "\n".join(section.headings[0] for section in sections)
    refusal = refusals.other_accounting(words if statutory else f"{words}\n{document.text}", titles)
    # A report may hold the group's IFRS statements beside the company's own.
    if refusal and (refusal != refusals.IFRS or all(map(_other_accounting, statutory))):
        raise RefusedInput(refusal)
    return [section for section in sections if not _other_accounting(section)] or sections


def _looks_statutory(section: StatementCandidate) -> bool:
    filled = [entry for entry in section.entries if entry.filled]
    known = sum(entry in section.matches and section.matches[entry].likeness >= KNOWN for entry in filled)
    return section.statutory_score == 2 or known >= max(_MANY_LINES, 0.9 * len(filled))


def _other_accounting(section: StatementCandidate) -> Text | None:
    words = "\n".join([*section.headings, *(entry.text for entry in section.entries)])
    return refusals.other_accounting(words, "" if section.statutory_score == 2 else section.headings[0])


def _words_in(tables: Iterable[RawTable]) -> str:
    return "\n".join(
        line for table in tables for line in (table.heading, *table.headers, *(row.label for row in table.rows))
    )
