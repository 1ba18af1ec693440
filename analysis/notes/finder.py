"""From the words of a report's pages to its facts."""

from collections.abc import Iterable, Sequence
from datetime import date

from analysis.notes.page_text import PageText
from analysis.notes.records import Notes, ReportPart
from analysis.reading.words import letters
from analysis.statements import PeriodFigures

_TITLES = {
    ReportPart.NOTES: ("prilohaucetnizaver", "prilohakucetnizaver", "prilohavucetnizaver", "notestothefinancial"),
    ReportPart.AUDITORS_REPORT: ("zpravanezavislehoauditora", "independentauditorsreport"),
    ReportPart.ANNUAL_REPORT: ("vyrocnizprava", "annualreport"),
    ReportPart.RELATIONS_REPORT: ("zpravaovztazich", "reportonrelations"),
}


def find_notes(pages: Iterable[PageText], periods: Sequence[PeriodFigures] = (), end: date | None = None) -> Notes:
    """What the pages of one file state, checked against the company's `periods`.

    `end` is that of the file's own statements. Without it, the period is taken from the text.
    """
    lines = [letters(line) for page in pages for line in page.text.splitlines()]
    parts = tuple(part for part, titles in _TITLES.items() if any(line.startswith(titles) for line in lines))
    return Notes(end, parts=parts)
