from django.db.models import Prefetch, Q, QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from rest_framework.serializers import CharField, DateTimeField, IntegerField, SerializerMethodField

from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import ANY_FILE, Call, operation
from creditapp.api.resources.jobs import JobSerializer
from creditapp.api.shapes import Shape, Whole, one_of
from creditapp.filings import documents
from creditapp.filings.access import documents_for
from creditapp.filings.models import Document, StoredFiling
from creditapp.filings.uploads import discard


class DocumentSerializer(Shape):
    id = IntegerField()
    name = CharField()
    state = one_of(Document.State)
    refusal = CharField(allow_null=True)
    company = IntegerField(source="owner.pk", allow_null=True)
    upload = IntegerField(source="upload_id", allow_null=True)
    job = JobSerializer(allow_null=True)
    filings = SerializerMethodField(help_text="The statements that were read from it.")
    size = IntegerField(help_text="In bytes; 0 for typed statements, which have no file.")
    sha256 = CharField()
    uploaded_by = CharField(source="uploaded_by.username", allow_null=True)
    uploaded_at = DateTimeField()

    def get_filings(self, document: Document) -> list[int]:
        return [stored.pk for stored in document.filings.all()]


def described_documents(user: User) -> QuerySet[Document]:
    filings = Prefetch("filings", StoredFiling.objects.defer("content"))
    return documents_for(user).select_related("job", "company", "removed_from", "uploaded_by").prefetch_related(filings)


@operation(
    filters={"company": Whole(required=False), "state": one_of(Document.State, required=False)},
    gives=DocumentSerializer,
)
def list_documents(call: Call) -> QuerySet[Document]:
    """List documents, the newest first"""
    company = call.given.pop("company", None)
    owned = Q() if company is None else Q(company=company) | Q(removed_from=company)
    return described_documents(call.by).filter(owned, **call.given).order_by("-pk")


@operation(gives=DocumentSerializer)
def get_document(call: Call, document_id: int) -> Document:
    """Read what is known about a document"""
    return _document(call, document_id)


@operation(gives=ANY_FILE)
def download_document(call: Call, document_id: int) -> FileResponse:
    """Download a document as it was received"""
    document = get_object_or_404(documents_for(call.by).exclude(file=""), pk=document_id)
    documents.record_download(call.by, document)
    return FileResponse(document.file.open("rb"), as_attachment=True, filename=document.name, content_type=ANY_FILE)


@operation(gives=DocumentSerializer, needs=Ability.PREPARE)
def remove_document(call: Call, document_id: int) -> Document:
    """Take a document out of use

    One that was in use is kept and can be restored. One in an unfinished upload is left out for good.
    """
    document = _document(call, document_id)
    (discard if document.state in Document.UNFINISHED else documents.remove_document)(call.by, document)
    return _document(call, document_id)


@operation(gives=DocumentSerializer, needs=Ability.PREPARE)
def restore_document(call: Call, document_id: int) -> Document:
    """Put a removed document back in use"""
    documents.restore_document(call.by, _document(call, document_id))
    return _document(call, document_id)


def _document(call: Call, document_id: int) -> Document:
    return get_object_or_404(described_documents(call.by), pk=document_id)
