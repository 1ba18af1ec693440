"""Reading a document's pages in the background, a few in each job, so that long scans take turns."""

import json
from collections.abc import Generator
from contextlib import closing, suppress
from dataclasses import replace

from django.db import transaction

from analysis.notes import PageText, page_count, read_page_texts
from analysis.stored import dump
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

# Each job loads the OCR models anew, which costs about as much as reading a page.
MOST_PAGES_IN_A_JOB = 16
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
    for document in company.documents.exclude(file="").exclude(reading__is_finished=True):
        if job := latest_job(document):
            retry(by, job)
        else:
            read_notes_later(document, by)


def run_notes_job(job: Job) -> None:
    unfinished = Document.objects.filter(company__isnull=False).exclude(reading__is_finished=True)
    document = unfinished.filter(pk=job.arguments["document_id"]).first()
    if document is None or document.company is None:
        return
    try:
        data = document.read()
    except FileNotFoundError:
        raise RefusedInput(LOST) from None
    reading, _is_new = Reading.objects.get_or_create(document=document, defaults={"page_count": lambda: _count(data)})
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


def _read_some(reading: Reading, data: bytes) -> None:
    done = set(reading.document.pages.values_list("number", flat=True))
    left = [number for number in range(1, reading.page_count + 1) if number not in done]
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
        lines = tuple(
            tuple(tuple(replace(word, text=storable(word.text)) for word in phrase) for phrase in line)
            for line in text.lines
        )
        text = replace(text, lines=lines)
        page.content = json.dumps(dump(text), ensure_ascii=False, separators=(",", ":"))
        page.search_text = SearchablePage(text).text
    Page.objects.bulk_create([page], ignore_conflicts=True)


def _finish(reading: Reading, company: Company) -> None:
    if reading.page_count:
        find(reading, company)
    with transaction.atomic():
        unfinished = Reading.objects.filter(pk=reading.pk, is_finished=False)
        if unfinished.update(is_finished=True, found=reading.found, found_with=reading.found_with):
            # Asked anew, since the document may have moved to another company meanwhile.
            owner = Company.objects.filter(documents=reading.pk).first()
            if owner and reading.notes.facts:
                figures_changed(owner)
