"""A company's documents, each with its period, how far it has been read, and its facts."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.functional import cached_property

from analysis.notes import FactKey, Notes
from analysis.text import Choice
from creditapp.companies.models import Company
from creditapp.filings.models import Document
from creditapp.jobs.models import Job
from creditapp.notes.entries import FactEntry
from creditapp.notes.findings import is_of_group, refresh_later
from creditapp.notes.models import FactReview, Reading
from creditapp.notes.reading import latest_job
from creditapp.storage.prepared import prepared


class ReadingState(Choice):
    UNREAD = "unread", "Not read yet", "Zatím nepřečteno"
    READING = "reading", "Being read", "Čte se"
    FAILED = "failed", "Reading failed", "Čtení selhalo"
    READ = "read", "Read", "Přečteno"
    NO_TEXT = "no_text", "Statements only", "Jen výkazy"


@dataclass(frozen=True)
class Report:
    company: Company
    document: Document
    reading: Reading | None

    @cached_property
    def notes(self) -> Notes:
        return self.reading.notes if self.reading else Notes()

    @cached_property
    def has_statements(self) -> bool:
        return self.document.filings.exists()

    @property
    def has_text(self) -> bool:
        """Before it is read, a Word file is told by its name. The register serves some under the name of a PDF."""
        if self.reading:
            return self.reading.page_count > 0
        is_named_so = self.document.name.lower().endswith((".docx", ".pdf")) and bool(self.document.file)
        return self.document.has_pages or is_named_so or not self.has_statements

    @cached_property
    def job(self) -> Job | None:
        return None if self.reading and self.reading.is_finished else latest_job(self.document)

    @property
    def state(self) -> ReadingState:
        if not self.has_text:
            return ReadingState.NO_TEXT
        if self.reading and self.reading.is_finished:
            return ReadingState.READ
        if self.job is None:
            return ReadingState.UNREAD
        return ReadingState.FAILED if self.job.is_finished else ReadingState.READING

    @property
    def is_pending(self) -> bool:
        return self.state not in (ReadingState.READ, ReadingState.NO_TEXT)

    @property
    def is_left_out(self) -> bool:
        """Of the analysis, for now."""
        return self.is_pending or self.end is None

    @property
    def page_count(self) -> int | None:
        return self.reading.page_count if self.reading else None

    @cached_property
    def pages_read(self) -> int:
        return self.document.pages.count()

    @cached_property
    def unreadable_pages(self) -> list[int]:
        return list(self.document.pages.filter(content="").values_list("number", flat=True))

    @property
    def names_other_company(self) -> bool:
        """Statements were checked for this on upload. Choosing the period says that the file is this company's."""
        is_other = bool(self.notes.ico and self.company.ico and self.notes.ico != self.company.ico)
        return is_other and not self.has_statements and not (self.reading and self.reading.chosen_end)

    @cached_property
    def end(self) -> date | None:
        if ends := self.document.period_ends:
            return ends[-1]
        return None if self.names_other_company else (self.reading and self.reading.chosen_end) or self.notes.end

    @cached_property
    def is_of_group(self) -> bool:
        return is_of_group(self.document.filings.all())

    @cached_property
    def entries(self) -> dict[FactKey, FactEntry]:
        """One for every key, found or not."""
        found = {} if self.names_other_company else {fact.key: fact for fact in self.notes.facts}
        reviews = {review.key: review for review in self.document.fact_reviews.all()}
        return {
            key: FactEntry(self.document, self.end, key, found.get(key), reviews.get(key), self.is_of_group)
            for key in FactKey
        }


def reports_of(company: Company) -> list[Report]:
    """The newest period first, after the files that have none."""
    return _reports(company, _documents(company, False))


def searched_reports(company: Company) -> list[Report]:
    """Those, and then the attachments of its applications. A file that is there twice is searched once."""
    reports = reports_of(company)
    seen = {report.document.sha256 for report in reports}
    for document in company.attached_documents.select_related("reading").order_by("-pk"):
        if document.sha256 not in seen:
            seen.add(document.sha256)
            reports.append(attached_report(document, company))
    return reports


def attached_report(document: Document, company: Company) -> Report:
    """It has no period and no facts."""
    return Report(company, document, getattr(document, "reading", None))


def reports_with_facts(company: Company) -> list[Report]:
    """Quicker, since it passes over spreadsheets that nobody has added a fact to."""
    return _reports(company, _documents(company, True))


def report_of(document: Document) -> Report | None:
    """None for a document that no company uses."""
    company = document.company
    if company is None:
        return None
    return next(iter(_reports(company, _documents(company, False).queryset.filter(pk=document.pk))), None)


@prepared
def _documents(company: Company, only_with_facts: bool) -> QuerySet[Document]:
    wanted = Document.objects.filter(company=company)
    if only_with_facts:
        wanted = wanted.filter(
            Q(reading__page_count__gt=0) | Exists(FactReview.objects.filter(document=OuterRef("pk")))
        )
    return wanted.select_related("reading").prefetch_related("filings", "fact_reviews__by")


def _reports(company: Company, documents: Iterable[Document]) -> list[Report]:
    for document in documents:
        document.company = company
    reports = [Report(company, document, getattr(document, "reading", None)) for document in documents]
    refresh_later(company, [report.reading for report in reports if report.reading])
    return sorted(reports, key=lambda report: report.end or date.max, reverse=True)
