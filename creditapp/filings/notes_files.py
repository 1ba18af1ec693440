"""Files that hold the notes or the auditor's report without the statements, and the job that reads any file's notes."""

from itertools import islice

from analysis.notes import find_notes, page_count, read_page_texts
from analysis.reading import refusals
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.filings.models import Document
from creditapp.jobs.models import Queue
from creditapp.jobs.queueing import enqueue

NOTES_JOB = "read_notes"
# A title page and a table of contents may come before the heading.
PAGES_TO_TELL = 3
WHOSE_NOTES = Text(
    "The file holds only the notes or the auditor's report; upload it with the statements, or on the company's page.",
    "Soubor obsahuje jen přílohu nebo zprávu auditora; nahrajte jej spolu s výkazy, nebo na stránce společnosti.",
)


def holds_notes_alone(data: bytes, refusal: Text) -> bool:
    """`refusal` is why no statements were read from it."""
    if refusal not in (refusals.NOTES_ONLY, refusals.NOT_A_STATEMENT) or not page_count(data):
        return False
    return refusal == refusals.NOTES_ONLY or bool(find_notes(list(islice(read_page_texts(data), PAGES_TO_TELL))).parts)


def read_notes_later(document: Document, by: User | None) -> None:
    enqueue(NOTES_JOB, {"document_id": document.pk}, by=by, queue=Queue.BULK)
