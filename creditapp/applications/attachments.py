"""The files that back the checklist of documents."""

import hashlib
from typing import IO

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.translation import gettext_lazy

from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.applications.models import EDITABLE, Application, Attachment
from creditapp.applications.topics import ChecklistItem, ChecklistStatus
from creditapp.applications.transitions import log, move
from creditapp.filings.models import Document
from creditapp.filings.notes_files import read_notes_later
from creditapp.ui.refusals import Refused

LARGEST_MEGABYTES = 50
TOO_LARGE = gettext_lazy("The file is larger than %(size)s MB; split it or scan it at a lower resolution.")
ALREADY_ATTACHED = gettext_lazy("This file is already attached to that document.")
LOST = gettext_lazy("The file is missing from the document store; ask an administrator to restore it.")


@transaction.atomic
def attach(by: User, application: Application, evidence: ChecklistItem, upload: UploadedFile) -> Attachment:
    """Store the file and tick its document off as received."""
    require(by, Ability.PREPARE)
    if (upload.size or 0) > LARGEST_MEGABYTES * 1024**2:
        raise Refused(TOO_LARGE % {"size": LARGEST_MEGABYTES})
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    if application.attachments.filter(evidence=evidence, sha256=digest.hexdigest()).exists():
        raise Refused(ALREADY_ATTACHED)
    move(application, EDITABLE, checklist=application.checklist | {evidence: ChecklistStatus.RECEIVED})
    application.preparers.add(by)
    attachment = application.attachments.create(
        evidence=evidence, file=upload, name=str(upload.name), sha256=digest.hexdigest(), uploaded_by=by
    )
    attachment.document = Document.objects.create(
        name=attachment.name,
        file=attachment.file.name,
        sha256=attachment.sha256,
        size=upload.size or 0,
        state=Document.State.ATTACHED,
        attached_for=application.company,
        uploaded_by=by,
    )
    attachment.save()
    read_notes_later(attachment.document, by)
    _log(by, attachment, "attached", Text("attached {name}", "přiložen soubor {name}"))
    return attachment


@transaction.atomic
def detach(by: User, attachment: Attachment) -> None:
    """Remove the file. A document left without one is missing again."""
    require(by, Ability.PREPARE)
    application, stored = attachment.application, attachment.file
    is_last = application.attachments.filter(evidence=attachment.evidence).count() == 1
    missing = {attachment.evidence: ChecklistStatus.MISSING} if is_last else {}
    move(application, EDITABLE, checklist=application.checklist | missing)
    application.preparers.add(by)
    _log(by, attachment, "detached", Text("removed {name}", "odebrán soubor {name}"))
    Document.objects.filter(pk=attachment.document_id or 0).delete()
    attachment.delete()
    transaction.on_commit(lambda: stored.delete(save=False))


def open_attachment(by: User, attachment: Attachment) -> IO[bytes]:
    try:
        content: IO[bytes] = attachment.file.open("rb")
    except FileNotFoundError:
        raise Refused(LOST) from None
    _log(by, attachment, "attachment_downloaded", Text("downloaded {name}", "stažen soubor {name}"))
    return content


def _log(by: User, attachment: Attachment, verb: str, summary: Text) -> None:
    details = {"evidence": attachment.evidence, "sha256": attachment.sha256}
    log(by, attachment.application, verb, summary.format(name=attachment.name), details)
