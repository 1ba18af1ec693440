"""The uploads, documents and filings that a user may reach: those of the companies that the user may see."""

from django.db.models import QuerySet

from creditapp.accounts.models import User
from creditapp.companies.access import records_for, rows_for
from creditapp.filings.models import Document, StoredFiling, Upload
from creditapp.storage.prepared import Rows


def uploads_for(user: User) -> QuerySet[Upload]:
    return records_for(user, Upload.objects.all())


def documents_for(user: User) -> QuerySet[Document]:
    """Without the attachments of applications, which are listed, downloaded and removed there."""
    return readable_documents_for(user).filter(attached_for=None)


def readable_documents_for(user: User) -> QuerySet[Document]:
    """A document belongs to the company that uses it, that removed it, or that its upload or application is for."""
    documents = Document.objects.all()
    for company in ("company", "removed_from", "attached_for", "upload__company"):
        documents = records_for(user, documents, company)
    return documents


def filings_for(user: User) -> QuerySet[StoredFiling]:
    return StoredFiling.objects.filter(document__in=documents_for(user)).select_related("document")


def unfinished_uploads(user: User) -> Rows[Upload]:
    """The user's own."""
    return rows_for(user, _unfinished_of, user)


def _unfinished_of(user: User) -> QuerySet[Upload]:
    return Upload.objects.unfinished().filter(created_by=user)
