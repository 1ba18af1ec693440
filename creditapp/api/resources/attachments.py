from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from rest_framework.serializers import CharField, DateTimeField, IntegerField

from creditapp.accounts.permissions import Ability
from creditapp.api.operations import ANY_FILE, Call, operation
from creditapp.api.page_forms import checked, fields_of
from creditapp.api.shapes import Shape, one_of, shape
from creditapp.applications.attachments import attach, detach, open_attachment
from creditapp.applications.forms.parts import AttachmentForm
from creditapp.applications.models import Application, Attachment
from creditapp.applications.topics import ChecklistItem


class AttachmentSerializer(Shape):
    id = IntegerField()
    evidence = one_of(ChecklistItem)
    name = CharField()
    sha256 = CharField()
    uploaded_by = CharField(source="uploaded_by.username")
    uploaded_at = DateTimeField()


NewAttachment = shape("NewAttachment", fields_of(AttachmentForm))


@operation(filters={}, gives=AttachmentSerializer)
def list_attachments(call: Call, application_id: int) -> QuerySet[Attachment]:
    """List an application's attachments"""
    return get_object_or_404(Application, pk=application_id).attachments.select_related("uploaded_by")


@operation(takes=NewAttachment, gives=AttachmentSerializer, needs=Ability.PREPARE, status=201)
def attach_file(call: Call, application_id: int) -> Attachment:
    """Attach a file

    Its item of the checklist becomes `received`, so the application's version goes up.
    """
    application = get_object_or_404(Application, pk=application_id)
    given = checked(AttachmentForm(None), call.given).cleaned_data
    return attach(call.by, application, given["evidence"], given["file"])


@operation(needs=Ability.PREPARE)
def delete_attachment(call: Call, attachment_id: int) -> None:
    """Remove an attachment"""
    detach(call.by, get_object_or_404(Attachment, pk=attachment_id))


@operation(gives=ANY_FILE)
def download_attachment(call: Call, attachment_id: int) -> FileResponse:
    """Download an attachment"""
    attachment = get_object_or_404(Attachment, pk=attachment_id)
    content = open_attachment(call.by, attachment)
    return FileResponse(content, as_attachment=True, filename=attachment.name, content_type=ANY_FILE)
