"""Receiving files and reading each in a job of its own."""

from collections.abc import Sequence
from pathlib import PurePosixPath

from django.conf import settings
from django.core.files import File
from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from analysis.reading import limits, refusals
from analysis.reading.files import read_document
from analysis.reading.formats.paged import is_paged, is_picture, with_pictures_bound
from analysis.reading.pages import needs_ocr
from analysis.reading.wrappings import Enclosure, unwrapped
from analysis.reading.wrappings.enclosures import holds_no_statements
from analysis.text import RefusedInput, Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.companies.models import Company
from creditapp.filings.documents import check_is_nobodys, delete_content, described, refuse, store_filings
from creditapp.filings.finishing import finish_if_complete, locked
from creditapp.filings.models import Document, Upload
from creditapp.filings.notes_files import holds_notes_alone
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.storage.prepared import prepared
from creditapp.ui.refusals import Refused

NO_FILES = _("Choose at least one file.")
TWICE = Text("It is the same file as {name}.", "Jde o stejný soubor jako {name}.")


class _NoLongerWanted(Exception):
    """Stops a long scan that the analyst has left out, so that the next one gets the worker."""


def upload_limits() -> dict[str, int | None]:
    return {"megabytes": limits.MOST_FILE_BYTES // limits.MEGABYTE, "files": settings.DATA_UPLOAD_MAX_NUMBER_FILES}


def receive_files(by: User, files: Sequence["File[bytes]"], company: Company | None = None) -> Upload:
    require(by, Ability.PREPARE)
    if not files:
        raise Refused(NO_FILES)
    documents = _kept(_with_pages_together(files), by)
    with transaction.atomic():
        upload = Upload.objects.create(created_by=by, company=company)
        for document in documents:
            _queue(upload, document)
    return upload


def _kept(files: Sequence["File[bytes]"], by: User) -> list[Document]:
    """Files go to the storage before any transaction begins, since that may take a while."""
    documents: list[Document] = []
    for content in files:
        document = described(content, by)
        try:
            limits.check_file_size(document.size)
            _check_is_unseen(by, document, documents)
            document.file.save(document.name, content, save=False)
        except RefusedInput as refusal:
            document.state, document.refusal = Document.State.REFUSED, refusal.message
        documents.append(document)
    return documents


def _with_pages_together(files: Sequence["File[bytes]"]) -> list["File[bytes]"]:
    """Pictures that arrive together are the pages of one document."""
    pictures = [file for file in files if is_picture(next(iter(file.chunks(16)), b""))]
    if len(pictures) < 2 or sum(file.size for file in pictures) > limits.MOST_FILE_BYTES:
        return list(files)
    [(name, data)] = with_pictures_bound([(file.name or "", b"".join(file.chunks())) for file in pictures])
    return [ContentFile(data, name), *(file for file in files if file not in pictures)]


def _check_is_unseen(by: User, document: Document, dropped: Sequence[Document]) -> None:
    if not document.size:
        raise RefusedInput(refusals.EMPTY)
    check_is_nobodys(by, document)
    for other in dropped:
        if other.sha256 == document.sha256:
            raise RefusedInput(TWICE.format(name=other.name))


def _queue(upload: Upload, document: Document, enclosure: Enclosure | None = None) -> None:
    document.upload = upload
    document.save()
    if document.state == Document.State.READING:
        origin = {"enclosed": True, "signed": enclosure.signed, "incidental": enclosure.incidental} if enclosure else {}
        document.job = enqueue("read_document", {"document_id": document.pk, **origin}, by=upload.created_by)
        document.save()


def run_reading_job(job: Job) -> None:
    document = _still_to_read(job)
    if document is None or document.upload is None:
        return
    try:
        data = document.read()
        if not job.arguments.get("enclosed") and (enclosures := unwrapped(data, document.name)):
            _unpack(job, document.upload, enclosures)
        elif job.queue != Queue.OCR and needs_ocr(data):
            _pass_to_ocr(job, document.upload)
        else:
            _read(job, document.upload, document.name, data, has_pages=is_paged(data))
    except RefusedInput as refusal:
        with locked(document.upload) as upload:
            if current := _still_to_read(job):
                refuse(current, refusal.message)
                # A logo or a cover sheet is no failure, unless nothing else came.
                is_trimming = job.arguments.get("incidental") and holds_no_statements(refusal.message)
                if is_trimming and upload.documents.count() > 1:
                    current.delete()
                finish_if_complete(upload)


def _still_to_read(job: Job) -> Document | None:
    """None once the file was discarded, or another run of the job has dealt with it."""
    return _being_read(job.arguments["document_id"], job).first()


@prepared
def _being_read(document_id: int, job: Job) -> QuerySet[Document]:
    return Document.objects.filter(pk=document_id, job=job, state=Document.State.READING)


def _unpack(job: Job, upload: Upload, enclosures: Sequence[Enclosure]) -> None:
    """Each file in a wrapping becomes a document, with its own pages, queue and result."""
    members = _kept([ContentFile(each.data, _own_name(each)) for each in enclosures], upload.created_by)
    with locked(upload) as upload:
        if document := _still_to_read(job):
            delete_content(document)
            document.delete()
            for member, enclosure in zip(members, enclosures, strict=True):
                if enclosure.refusal:
                    refuse(member, enclosure.refusal)
                _queue(upload, member, enclosure)
            finish_if_complete(upload)
        else:
            for member in members:
                delete_content(member)


def _own_name(enclosure: Enclosure) -> str:
    return PurePosixPath(enclosure.name).name.lstrip(".") or "?"


def _pass_to_ocr(job: Job, upload: Upload) -> None:
    with locked(upload):
        if document := _still_to_read(job):
            document.job = enqueue(job.kind, job.arguments, by=job.created_by, queue=Queue.OCR)
            document.save()


def _read(job: Job, upload: Upload, name: str, data: bytes, *, has_pages: bool) -> None:
    def report(done: int, steps: int, doing: Text) -> None:
        if _still_to_read(job) is None:
            raise _NoLongerWanted
        job.report_progress(done, steps, doing)

    try:
        filings = read_document(data, name, report, signed=job.arguments.get("signed", False))
    except _NoLongerWanted:
        return
    except RefusedInput as refusal:
        if not holds_notes_alone(data, refusal.message):
            raise
        filings = []
    with locked(upload) as upload:
        if document := _still_to_read(job):
            document.state, document.has_pages = Document.State.READ, has_pages
            document.save()
            store_filings(document, filings)
            finish_if_complete(upload)


def discard(by: User, document: Document) -> None:
    """Take a file out of an upload that has not been finished."""
    require(by, Ability.PREPARE)
    if document.upload is None:
        return
    with locked(document.upload) as upload:
        unfinished = upload.documents.filter(state__in=Document.UNFINISHED)
        if current := unfinished.filter(pk=document.pk).first():
            refuse(current, Text("Left out by {user}.", "Vynechal(a) {user}.").format(user=by))
            finish_if_complete(upload)
