"""Searching a company's documents, and one page with the words that were found marked on it."""

from collections.abc import Collection
from itertools import count

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render

from analysis.notes import PageText
from analysis.reading.pages import page_picture
from analysis.reading.table import Box
from analysis.text import RefusedInput
from creditapp.accounts.permissions import UserRequest
from creditapp.companies.access import company_for
from creditapp.filings.access import readable_documents_for
from creditapp.filings.documents import record_viewing
from creditapp.filings.pictures import PAGE_WIDTH, page_count
from creditapp.filings.sandbox import sandboxed
from creditapp.notes.access import searched_report_for
from creditapp.notes.matching import Run, SearchablePage, runs, terms_of
from creditapp.notes.reports import searched_reports
from creditapp.notes.search import LONGEST_QUERY, page_text, search

HITS_PER_PAGE = 20
# As a fraction of the page.
MARK_MARGIN = 0.002


def search_documents(request: UserRequest, company_id: int) -> HttpResponse:
    company, query = company_for(request.user, company_id), _query(request)
    reports = searched_reports(company)
    context = {
        "company": company,
        "tab": "notes",
        "query": query,
        "unsearchable": [each.document for each in reports if each.document.attached_for_id and not each.has_text],
        "page": Paginator(search(reports, query), HITS_PER_PAGE).get_page(request.GET.get("page")),
        "pending": [report.document for report in reports if report.is_pending],
    }
    return render(request, "notes/search.html", context)


def page(request: UserRequest, document_id: int, page: int) -> HttpResponse:
    """For the checklist's viewer it is the text alone."""
    report, query = searched_report_for(request.user, document_id), _query(request)
    document = report.document
    last = report.page_count or (page_count(document) if document.has_pages else 1)
    if not 1 <= page <= last:
        raise Http404
    record_viewing(request.user, document)
    text = page_text(document, page) or PageText(page)
    marked = SearchablePage(text).marked(terms_of(query))
    context: dict[str, object] = {"lines": _lines(text, marked)}
    if "HX-Request" in request.headers:
        return render(request, "notes/page_text.html", context)
    hits = [hit.page for hit in search([report], query)]
    words = text.words
    context |= {
        "company": report.company,
        "report": report,
        "query": query,
        "number": page,
        "last": last,
        "marks": [_rectangle(words[index].box) for index in sorted(marked)],
        "previous_hit": max((hit for hit in hits if hit < page), default=None),
        "next_hit": min((hit for hit in hits if hit > page), default=None),
    }
    return render(request, "notes/page.html", context)


def picture(request: UserRequest, document_id: int, page: int) -> HttpResponse:
    document = get_object_or_404(readable_documents_for(request.user), pk=document_id, has_pages=True)
    text = page_text(document, page)
    try:
        jpeg = sandboxed(page_picture, document, page, text.turn if text else 0, PAGE_WIDTH)
    except RefusedInput:
        raise Http404 from None
    record_viewing(request.user, document)
    return HttpResponse(jpeg, content_type="image/jpeg")


def _query(request: UserRequest) -> str:
    return request.GET.get("q", "").strip()[:LONGEST_QUERY]


def _lines(text: PageText, marked: Collection[int]) -> list[list[list[Run]]]:
    index = count()
    return [[runs([(word.text, next(index) in marked) for word in phrase]) for phrase in line] for line in text.lines]


def _rectangle(box: Box) -> tuple[str, ...]:
    """Written here, since a template would give Czech readers a decimal comma."""
    left, top, right, bottom = box
    edges = (left - MARK_MARGIN, top - MARK_MARGIN, right - left + 2 * MARK_MARGIN, bottom - top + 2 * MARK_MARGIN)
    return tuple(f"{edge:.2%}" for edge in edges)
