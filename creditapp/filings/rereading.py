"""Reading a stored file again. The new reading waits until a person has seen the differences and taken it."""

from collections.abc import Sequence

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.reading.files import read_document
from analysis.reading.pages import needs_ocr
from analysis.statements import CellRef
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.carrying_over import CarriedOver
from creditapp.filings.cell_names import cell_name, named_cell
from creditapp.filings.corrections import NOT_IN_USE
from creditapp.filings.documents import lock
from creditapp.filings.models import Document, MachineReading, Rereading, StoredFiling, as_stored
from creditapp.filings.notes_files import read_notes_later
from creditapp.filings.proposals import Proposal, proposals
from creditapp.filings.reader_version import reader_version
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.ui.refusals import Conflict, Refused

NO_FILE = _("Typed statements have no file to read.")
CHANGED_MEANWHILE = _("Nothing was taken, because the statements changed after you opened the page. Look again.")
WOULD_LOSE = _(
    "This reading cannot be taken: some corrections have no place in it. To use it, remove the file and upload it anew."
)
UNDATED = _("This reading cannot be taken: it has statements without a date. Remove the file and upload it anew.")
TAKEN = Text("Took a new reading of {name}", "Převzato nové načtení dokumentu {name}")


@transaction.atomic
def read_again(by: User, document: Document) -> Rereading:
    require(by, Ability.PREPARE)
    _locked_company(document)
    if not document.file:
        raise Refused(NO_FILE)
    earlier = rereading_of(document)
    if earlier and not earlier.job.is_finished:
        return earlier
    Rereading.objects.filter(document=document).delete()
    job = enqueue("read_again", {"document_id": document.pk}, by=by)
    return Rereading.objects.create(document=document, job=job)


def rereading_of(document: Document) -> Rereading | None:
    return Rereading.objects.filter(document=document).select_related("job").first()


def run_rereading_job(job: Job) -> None:
    waiting = Rereading.objects.filter(document=job.arguments["document_id"], job=job, reader="")
    if (rereading := waiting.select_related("document").first()) is None:
        return
    document = rereading.document
    data = document.read()
    if job.queue != Queue.OCR and needs_ocr(data):
        with transaction.atomic():
            waiting.update(job=enqueue(job.kind, job.arguments, by=job.created_by, queue=Queue.OCR))
        return
    findings = {finding.code for stored in document.filings.all() for finding in stored.load().findings}
    filings = read_document(data, document.name, job.report_progress, signed="signature_not_verified" in findings)
    waiting.update(filings_data=[as_stored(filing) for filing in filings], reader=reader_version())


def proposals_of(rereading: Rereading) -> list[Proposal]:
    return proposals(list(rereading.document.filings.all()), rereading.filings)


def seen(rereading: Rereading) -> str:
    """Names the two readings that a person has compared."""
    versions = rereading.document.filings.values_list("version", flat=True)
    return "-".join(map(str, [rereading.job_id, *versions]))


def obstacle(proposed: Sequence[Proposal]) -> str | None:
    if not all(each.keeps_corrections for each in proposed):
        return str(WOULD_LOSE)
    is_undated = any(each.filing and not any(period.end for period in each.filing.periods) for each in proposed)
    return str(UNDATED) if is_undated else None


@transaction.atomic
def take_reading(by: User, document: Document, compared: str) -> Company:
    require(by, Ability.PREPARE)
    company, rereading = _locked_company(document), rereading_of(document)
    if rereading is None or not rereading.is_ready or seen(rereading) != compared:
        raise Conflict(CHANGED_MEANWHILE)
    proposed = proposals_of(rereading)
    if refusal := obstacle(proposed):
        raise Refused(refusal)
    changes = [change for each in proposed for change in each.changes]
    for each in proposed:
        _take(document, each, rereading.reader)
    details = {"document": document.pk, "reader": rereading.reader}
    rereading.delete()
    summary = TAKEN.format(name=document.name)
    record(by, "document.read_again", summary, company_id=company.pk, details=details, changes=changes)
    figures_changed(company)
    read_notes_later(document, by)
    return company


def _take(document: Document, proposal: Proposal, reader: str) -> None:
    stored = proposal.stored or StoredFiling(document=document)
    if proposal.read is None or proposal.filing is None:
        stored.delete()
        return
    stored.store(proposal.filing)
    reading = {"content": as_stored(proposal.read), "reader": reader, "since_version": stored.version}
    MachineReading.objects.update_or_create(filing=stored, defaults=reading)
    if proposal.carried:
        _renumber_corrections(stored, proposal.carried)


def _renumber_corrections(stored: StoredFiling, carried: CarriedOver) -> None:
    for correction in stored.corrections.exclude(cell=""):
        row, column = named_cell(correction.cell) or (None, None)
        if isinstance(row, int) and column and (ref := carried.cell(CellRef(row, column))):
            correction.cell = cell_name(*ref)
            correction.save(update_fields=["cell"])


def drop_reading(by: User, document: Document) -> None:
    require(by, Ability.PREPARE)
    Rereading.objects.filter(document=document).delete()


def _locked_company(document: Document) -> Company:
    if company := Company.objects.filter(documents=document).first():
        lock(company)
        if company.documents.filter(pk=document.pk).exists():
            return company
    raise Refused(NOT_IN_USE)
