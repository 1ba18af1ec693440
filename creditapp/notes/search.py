"""Searching all of a company's documents."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Q
from django.utils.functional import cached_property

from analysis.notes import PageOrigin, PageText, PageWord
from analysis.statements import LAYOUTS
from creditapp.filings.models import Document
from creditapp.notes.matching import Run, SearchablePage, terms_of
from creditapp.notes.models import Page
from creditapp.notes.reports import Report

LONGEST_QUERY = 200
_NOWHERE = (0.0, 0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Hit:
    """A page that holds every term. Its words are loaded only if it is shown."""

    report: Report
    page: int
    terms: Sequence[str]

    @cached_property
    def excerpt(self) -> list[Run]:
        text = page_text(self.report.document, self.page)
        return SearchablePage(text).excerpt(self.terms) if text else []

    @property
    def excerpt_text(self) -> str:
        return " ".join(run.text for run in self.excerpt)

    @property
    def matches(self) -> list[str]:
        return [run.text for run in self.excerpt if run.is_marked]


def search(reports: Sequence[Report], query: str) -> list[Hit]:
    """In the order of the reports, and of the pages in each."""
    terms = terms_of(query)
    if not terms:
        return []
    holds_all = Q(*(("search_text__contains", term) for term in terms))
    pages = Page.objects.filter(holds_all, document__in=[report.document for report in reports])
    found = list(pages.values_list("document", "number"))
    hits = []
    for report in reports:
        hits += [Hit(report, number, terms) for document, number in found if document == report.document.pk]
        if not report.has_text and report.has_statements:
            text = SearchablePage(_statements_as_page(report.document)).text
            hits += [Hit(report, 1, terms)] if all(term in text for term in terms) else []
    return hits


def page_text(document: Document, number: int) -> PageText | None:
    """None for a page that has not been read. A file without running text has one page: its statements."""
    if page := document.pages.defer("search_text").filter(number=number).first():
        return page.load()
    if number == 1 and not document.has_pages and not document.pages.exists():
        return _statements_as_page(document)
    return None


def _statements_as_page(document: Document) -> PageText:
    rows: list[list[str]] = []
    for filing in (stored.load() for stored in document.filings.all()):
        rows.append([filing.company_name or "", filing.ico or ""])
        for row in filing.rows:
            label = row.label or (LAYOUTS[filing.layout].lines[row.line].label.cs if row.line else "")
            amounts = [cell.source.text or f"{cell.value:f}" for cell in row.cells.values() if cell.value is not None]
            rows.append([f"{row.marker} {label}", *amounts])
    lines = (
        tuple(tuple(PageWord(word, _NOWHERE) for word in cell.split()) for cell in row if cell.strip()) for row in rows
    )
    return PageText(1, tuple(filter(None, lines)), PageOrigin.DOCX)
