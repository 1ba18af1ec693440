"""Finding the facts in a document's stored pages. The result is kept until the finder or the statements change."""

import hashlib
import logging
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from django.db import transaction

from analysis import notes
from analysis.statements import CompanyStatements, Scope
from analysis.stored import dump
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.models import Document, StoredFiling
from creditapp.filings.statements import company_statements
from creditapp.jobs.models import Job
from creditapp.jobs.queueing import enqueue
from creditapp.notes.models import Reading

FINDING_JOB = "find_facts"

logger = logging.getLogger(__name__)


def find(reading: Reading, company: Company) -> None:
    """Sets what was found on the reading, which the caller stores."""
    digest = _digests(company)
    reading.found = dump(_found(reading, company_statements(company)))
    reading.found_with = digest(reading)


def refresh_later(company: Company, readings: Sequence[Reading]) -> None:
    """Finding takes seconds, so outdated findings stand until a job has replaced them."""
    if _outdated(company, readings):
        arguments = {"company_id": company.pk}
        if not Job.objects.filter(kind=FINDING_JOB, state=Job.State.WAITING, arguments__company_id=company.pk).exists():
            enqueue(FINDING_JOB, arguments)


def run_finding_job(job: Job) -> None:
    company = Company.objects.filter(pk=job.arguments["company_id"]).first()
    if company is None:
        return
    for reading in _outdated(company, list(Reading.objects.filter(document__company=company))):
        earlier = reading.notes
        try:
            find(reading, company)
        except Exception:
            # Left outdated, it would be queued again by every page of the company.
            logger.exception("The finder failed on document %s; its earlier findings stay.", reading.pk)
            reading.found_with = _digests(company)(reading)
        with transaction.atomic():
            unchanged = Reading.objects.filter(pk=reading.pk, chosen_end=reading.chosen_end)
            if unchanged.update(found=reading.found, found_with=reading.found_with) and reading.notes != earlier:
                figures_changed(company)


def _outdated(company: Company, readings: Sequence[Reading]) -> list[Reading]:
    finished = [reading for reading in readings if reading.is_finished and reading.page_count]
    if not finished:
        return []
    digest = _digests(company)
    return [reading for reading in finished if reading.found_with != digest(reading)]


def is_of_group(document: Document) -> bool:
    return {stored.load().scope for stored in document.filings.all()} == {Scope.CONSOLIDATED}


def _found(reading: Reading, statements: CompanyStatements) -> notes.Notes:
    document = reading.document
    scope = Scope.CONSOLIDATED if is_of_group(document) else Scope.OWN
    periods = [period for period in statements.every_period if period.scope is scope]
    pages = [page.load() for page in document.pages.defer("search_text")]
    return notes.find_notes(pages, periods, max(document.period_ends, default=reading.chosen_end))


def _digests(company: Company) -> Callable[[Reading], str]:
    """Finding takes about a second, so a report heeds only the filings of its own period, where it has any."""
    filings = [
        (stored.pk, stored.version, stored.document_id, stored.period_ends)
        for stored in StoredFiling.objects.filter(document__company=company)
    ]
    choices = list(company.resolutions.exclude(filing=None).order_by("key").values_list("key", "filing"))

    def digest(reading: Reading) -> str:
        end = reading.notes.end
        own = [(pk, version) for pk, version, document, ends in filings if document == reading.pk or end in ends]
        return hashlib.sha256(repr((_finder_digest(), own or filings, choices)).encode()).hexdigest()

    return digest


@cache
def _finder_digest() -> str:
    sources = sorted(Path(notes.__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources))).hexdigest()
