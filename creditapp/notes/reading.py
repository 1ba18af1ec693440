"""Reading a document's pages in the background, a few in each job, so that long scans take turns."""

from collections.abc import Generator
from contextlib import closing, suppress
from dataclasses import replace

from django.db import transaction
from django.db.models import Q, QuerySet

from analysis.notes import PageText, page_count, read_page_texts, sheet_pages
from analysis.reading.formats.paged import is_paged
from analysis.stored import dump_text
from analysis.text import RefusedInput, Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.documents import lock
from creditapp.filings.models import Document, storable
from creditapp.filings.notes_files import NOTES_JOB, read_notes_later
from creditapp.jobs.models import Job
from creditapp.jobs.queueing import retry
from creditapp.notes.findings import find
from creditapp.notes.matching import SearchablePage
from creditapp.notes.models import Page, Reading

MOST_PAGES_IN_A_JOB = 16
BACKLOG_AT_ONCE = 3
LOST = Text(
    "The file is missing from the document store; ask an administrator to restore it.",
    "Soubor v úložišti dokumentů chybí; požádejte správce o jeho obnovení.",
)


def latest_job(document: Document) -> Job | None:
    """The one that waits, runs or has failed."""
    states = (Job.State.WAITING, Job.State.RUNNING, Job.State.FAILED)
    jobs = Job.objects.filter(state__in=states, kind=NOTES_JOB, arguments__document_id=document.pk)
    return max(jobs, key=lambda job: (not job.is_finished, job.pk), default=None)


@transaction.atomic
def start_reading(by: User, company: Company) -> None:
    """For documents that were stored unread, and for those whose reading has failed."""
    require(by, Ability.PREPARE)
    lock(company)
    for document in _unfinished().filter(Q(company=company) | Q(attached_for=company)):
        if job := latest_job(document):
            retry(by, job)
        else:
            read_notes_later(document, by)


def read_backlog() -> None:
    """Documents that were stored unread, the newest first. A few at a time, so that today's never queue behind them."""
    jobs = Job.objects.filter(kind=NOTES_JOB)
    if jobs.filter(state__in=(Job.State.WAITING, Job.State.RUNNING)).exists():
        return
    failed = {job.arguments["document_id"] for job in jobs.filter(state=Job.State.FAILED)}
    for document in _unfinished().exclude(pk__in=failed).order_by("-pk")[:BACKLOG_AT_ONCE]:
        read_notes_later(document, None)


def _unfinished() -> QuerySet[Document]:
    kept = Document.objects.filter(state__in=(Document.State.IN_USE, Document.State.ATTACHED))
    return kept.exclude(file="").exclude(reading__is_finished=True)


def run_notes_job(job: Job) -> None:
    document = _unfinished().filter(pk=job.arguments["document_id"]).first()
    if document is None:
        return
    try:
        data = document.read()
    except FileNotFoundError:
        raise RefusedInput(LOST) from None
    reading, _is_new = Reading.objects.get_or_create(document=document, defaults={"page_count": lambda: _count(data)})
    if document.attached_for_id:
        _look_at_attachment(reading, data)
    _read_some(reading, data)
    if document.pages.count() >= reading.page_count:
        _finish(reading, document.company)
    elif not Job.objects.filter(state=Job.State.WAITING, kind=NOTES_JOB, arguments__document_id=document.pk).exists():
        read_notes_later(document, job.created_by)


def _count(data: bytes) -> int:
    try:
        return page_count(data)
    except RefusedInput:
        # Its statements were read, so it is of a kind that only their reader opens.
        return 0


def _look_at_attachment(reading: Reading, data: bytes) -> None:
    """No statements are read from it, so a spreadsheet is searched by its rows."""
    if reading.page_count:
        Document.objects.filter(pk=reading.pk).update(has_pages=is_paged(data))
        return
    with suppress(RefusedInput):
        parts = sheet_pages(data)
        for part in parts:
            store_page(reading.document, part.number, part)
        reading.page_count = len(parts)
        Reading.objects.filter(pk=reading.pk).update(page_count=len(parts))


def _read_some(reading: Reading, data: bytes) -> None:
    done = set(reading.document.pages.values_list("number", flat=True))
    left = [number for number in range(1, reading.page_count + 1) if number not in done]
    if not left:
        return
    with closing(_texts(data, done.union(left[MOST_PAGES_IN_A_JOB:]))) as texts:
        for number in left[:MOST_PAGES_IN_A_JOB]:
            text = next(texts, None)
            store_page(reading.document, number, text)
            if text is None:
                return


def _texts(data: bytes, skip: set[int]) -> Generator[PageText, None, None]:
    """Ends early at a damaged page, which is then stored as unreadable; the next job goes on after it."""
    with suppress(RefusedInput):
        yield from read_page_texts(data, skip)


def store_page(document: Document, number: int, text: PageText | None) -> None:
    page = Page(document=document, number=number)
    if text is not None:
        text = _storable(text)
        page.content, page.search_text = dump_text(text), SearchablePage(text).text
    Page.objects.bulk_create([page], ignore_conflicts=True)


def _storable(text: PageText) -> PageText:
    if (printed := text.text) == storable(printed):
        return text
    lines = tuple(
        tuple(tuple(replace(word, text=storable(word.text)) for word in phrase) for phrase in line)
        for line in text.lines
    )
    return replace(text, lines=lines)


def _finish(reading: Reading, company: Company | None) -> None:
    if reading.page_count and company:
        find(reading, company)
    with transaction.atomic():
        unfinished = Reading.objects.filter(pk=reading.pk, is_finished=False)
        if unfinished.update(is_finished=True, found=reading.found, found_with=reading.found_with):
            # Asked anew, since the document may have moved to another company meanwhile.
            owner = Company.objects.filter(documents=reading.pk).first()
            if owner and reading.notes.facts:
                figures_changed(owner)
