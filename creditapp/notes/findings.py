"""Finding the facts in a document's stored pages. The result is kept until the finder or the statements change."""

import hashlib
import logging
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path

from django.db import transaction

from analysis import notes
from analysis.statements import Scope
from analysis.stored import dump
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.models import StoredFiling
from creditapp.filings.statements import FilingSet, filing_set_of, filings_in_use, resolutions_of
from creditapp.jobs.models import Job
from creditapp.jobs.queueing import enqueue
from creditapp.notes.models import Reading

FINDING_JOB = "find_facts"

logger = logging.getLogger(__name__)


def find(reading: Reading, company: Company) -> None:
    """Sets what was found on the reading, which the caller stores."""
    choices, filing_set = _choices(company), filing_set_of(company)
    digest = _digests_of(filing_set.stored, choices)
    reading.found = dump(_found(reading, filing_set))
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


def is_of_group(filings: Iterable[StoredFiling]) -> bool:
    """Those of one document."""
    return {stored.load_heading().scope for stored in filings} == {Scope.CONSOLIDATED}


def _found(reading: Reading, filing_set: FilingSet) -> notes.Notes:
    own = [stored for stored in filing_set.stored if stored.document_id == reading.pk]
    scope = Scope.CONSOLIDATED if is_of_group(own) else Scope.OWN
    periods = [period for period in filing_set.statements.every_period if period.scope is scope]
    pages = [page.load() for page in reading.document.pages.defer("search_text")]
    ends = (end for stored in own for end in stored.period_ends)
    return notes.find_notes(pages, periods, max(ends, default=reading.chosen_end))


def _digests(company: Company) -> Callable[[Reading], str]:
    return _digests_of(filings_in_use(company), _choices(company))


def _choices(company: Company) -> list[tuple[str, int]]:
    return [(key, filing) for key, filing in resolutions_of(company) if filing is not None]


def _digests_of(in_use: Iterable[StoredFiling], choices: list[tuple[str, int]]) -> Callable[[Reading], str]:
    """Finding takes about a second, so a report heeds only the filings of its own period, where it has any."""
    filings = [(stored.pk, stored.version, stored.document_id, stored.period_ends) for stored in in_use]

    def digest(reading: Reading) -> str:
        end = reading.notes.end
        own = [(pk, version) for pk, version, document, ends in filings if document == reading.pk or end in ends]
        return hashlib.sha256(repr((_finder_digest(), own or filings, choices)).encode()).hexdigest()

    return digest


@cache
def _finder_digest() -> str:
    sources = sorted(Path(notes.__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources))).hexdigest()
