"""Finding the facts in a document's stored pages. The result is kept until the finder or the statements change."""

import hashlib
import logging
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from analysis import notes
from analysis.statements import CompanyStatements, Scope
from analysis.stored import dump
from creditapp.companies.models import Company
from creditapp.filings.models import Document, StoredFiling
from creditapp.filings.statements import company_statements
from creditapp.notes.models import Reading

logger = logging.getLogger(__name__)


def find(reading: Reading, company: Company) -> None:
    """Sets what was found on the reading, which the caller stores."""
    digest = _digests(company)
    reading.found = dump(_found(reading, company_statements(company)))
    reading.found_with = digest(reading)


def refresh(company: Company, readings: Sequence[Reading]) -> None:
    """Whatever outdates a finding also outdates the analysis, so nothing more has to be announced."""
    finished = [reading for reading in readings if reading.is_finished and reading.page_count]
    if not finished:
        return
    digest = _digests(company)
    stale = [reading for reading in finished if reading.found_with != digest(reading)]
    if not stale:
        return
    statements = company_statements(company)
    for reading in stale:
        try:
            reading.found = dump(_found(reading, statements))
        except Exception:
            # Every page of the company comes through here, and must not fall with one odd report.
            logger.exception("The finder failed on document %s; its earlier findings stay.", reading.pk)
        reading.found_with = digest(reading)
        Reading.objects.filter(pk=reading.pk, chosen_end=reading.chosen_end).update(
            found=reading.found, found_with=reading.found_with
        )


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
