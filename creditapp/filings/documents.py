"""Keeping a file, and putting it into or out of use for a company."""

import hashlib
import re
from collections.abc import Sequence
from typing import NoReturn

from django.core.files import File
from django.db import transaction

from analysis.statements import Filing
from analysis.text import RefusedInput, Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record, record_view
from creditapp.companies.access import may_reach
from creditapp.companies.changes import OUT_OF_REACH, figures_changed
from creditapp.companies.models import Company, stored_company
from creditapp.filings.models import NAME_LENGTH, Document, MachineReading, StoredFiling
from creditapp.filings.notes_files import read_notes_later
from creditapp.filings.owners import give_back_activity, take_activity
from creditapp.filings.reader_version import reader_version
from creditapp.filings.statements import filing_set_of

ALREADY_THERE = Text(
    "This file is already among those of {company}, as {name}.",
    "Tento soubor už je u společnosti {company} nahrán jako {name}.",
)


def described(content: "File[bytes]", by: User | None) -> Document:
    """A document for the file, with nothing stored yet."""
    checksum = hashlib.sha256()
    for chunk in content.chunks():
        checksum.update(chunk)
    name = re.sub(r"[\x00-\x1f\x7f]", "", content.name or "")[-NAME_LENGTH:]
    return Document(name=name, sha256=checksum.hexdigest(), size=content.size, uploaded_by=by)


def store_filings(document: Document, filings: Sequence[Filing]) -> None:
    for filing in filings:
        stored = StoredFiling(document=document)
        stored.store(filing)
        MachineReading.objects.create(
            filing=stored, content=stored.content, reader=reader_version(), since_version=stored.version
        )


def refuse(document: Document, reason: Text) -> None:
    """Only the file's name and the reason remain."""
    delete_content(document)
    document.state, document.refusal = Document.State.REFUSED, reason
    document.save()


def delete_content(document: Document) -> None:
    if document.pk:
        document.filings.all().delete()
    if document.file:
        storage, name = document.file.storage, str(document.file.name)
        transaction.on_commit(lambda: storage.delete(name))
        document.file = ""


def lock(company: Company) -> None:
    """Serialises the changes to the files of one company."""
    stored_company(company.pk, locked=True)


def check_is_new(document: Document, company: Company) -> None:
    if twin := company.documents.exclude(sha256="").filter(sha256=document.sha256).first():
        _refuse_as_repeat(document, twin)


def check_is_nobodys(by: User, document: Document) -> None:
    """One file is one company's, however it comes into use."""
    in_use = Document.objects.filter(state=Document.State.IN_USE).exclude(sha256="")
    twin = in_use.filter(sha256=document.sha256).first()
    if twin and twin.company:
        if not may_reach(by, twin.company):
            raise RefusedInput(OUT_OF_REACH)
        _refuse_as_repeat(document, twin)


def _refuse_as_repeat(document: Document, twin: Document) -> NoReturn:
    document.repeats = twin
    raise RefusedInput(ALREADY_THERE.format(company=twin.company, name=twin.name))


def put_in_use(by: User | None, document: Document, company: Company) -> None:
    """The caller holds the company's lock and announces the changed figures."""
    check_is_new(document, company)
    document.state, document.company, document.removed_from = Document.State.IN_USE, company, None
    document.save()
    _record(by, "document.added", Text("Added {name}", "Přidán dokument {name}"), document, company)
    _lapse_inherited_choices(document, company)
    if document.file:
        read_notes_later(document, by)


def _lapse_inherited_choices(document: Document, company: Company) -> None:
    """A choice knows its files by their names, and was not made about another file of the same name."""
    choices = company.resolutions.exclude(filing=None)
    if choices.exists() and company.removed_documents.filter(name=document.name).exists():
        filing_set = filing_set_of(company)
        inherited = [
            restatement.key
            for period in filing_set.statements.every_period
            for restatement in period.restatements
            if any(filing_set.stored[version.filing].document == document for version in restatement.versions)
        ]
        choices.filter(key__in=inherited).delete()


@transaction.atomic
def remove_document(by: User, document: Document) -> None:
    require(by, Ability.PREPARE)
    company = document.company
    if company is None:
        return
    lock(company)
    if company.documents.filter(pk=document.pk).update(
        state=Document.State.REMOVED, company=None, removed_from=company
    ):
        _record(by, "document.removed", Text("Removed {name}", "Odebrán dokument {name}"), document, company)
        give_back_activity(by, company, document)
        figures_changed(company)


@transaction.atomic
def restore_document(by: User, document: Document) -> None:
    require(by, Ability.PREPARE)
    if company := document.removed_from:
        lock(company)
        check_is_nobodys(by, document)
        put_in_use(by, document, company)
        take_activity(by, company)
        figures_changed(company)


def record_download(by: User, document: Document) -> None:
    summary = Text("Downloaded {name}", "Stažen dokument {name}")
    _record(by, "document.downloaded", summary, document, document.owner)


def record_viewing(by: User, document: Document) -> None:
    summary = Text("Viewed {name}", "Zobrazen dokument {name}").format(name=document.name)
    company_id = document.owner.pk if document.owner else None
    record_view(by, "document.viewed", summary, company_id=company_id, details={"document": document.pk})


def _record(by: User | None, action: str, summary: Text, document: Document, company: Company | None) -> None:
    details = {"document": document.pk, "sha256": document.sha256}
    company_id = company.pk if company else None
    record(by, action, summary.format(name=document.name), company_id=company_id, details=details)
