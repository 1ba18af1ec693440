from django.db.models import QuerySet
from django.http import FileResponse
from rest_framework.serializers import CharField, DateTimeField, FileField, IntegerField

from creditapp.accounts.permissions import Ability
from creditapp.api.operations import ANY_FILE, Call, operation
from creditapp.api.resources.applications import application_for
from creditapp.api.shapes import Shape, one_of, shape
from creditapp.applications.attachments import attach, detach, open_attachment
from creditapp.applications.models import Attachment
from creditapp.applications.topics import ChecklistItem
from creditapp.companies.access import record_for


class AttachmentSerializer(Shape):
    id = IntegerField()
    evidence = one_of(ChecklistItem)
    name = CharField()
    sha256 = CharField()
    uploaded_by = CharField(source="uploaded_by.username")
    uploaded_at = DateTimeField()


NewAttachment = shape("NewAttachment", {"evidence": one_of(ChecklistItem), "file": FileField(max_length=255)})


@operation(filters={}, gives=AttachmentSerializer)
def list_attachments(call: Call, application_id: int) -> QuerySet[Attachment]:
    """List an application's attachments"""
    return application_for(call, application_id).attachments.select_related("uploaded_by")


@operation(takes=NewAttachment, gives=AttachmentSerializer, needs=Ability.PREPARE, status=201)
def attach_file(call: Call, application_id: int) -> Attachment:
    """Attach a file

    Its item of the checklist becomes `received`, so the application's version goes up.
    """
    application = application_for(call, application_id)
    return attach(call.by, application, ChecklistItem(call.given["evidence"]), call.given["file"])


@operation(needs=Ability.PREPARE)
def delete_attachment(call: Call, attachment_id: int) -> None:
    """Remove an attachment"""
    detach(call.by, _attachment(call, attachment_id))


@operation(gives=ANY_FILE)
def download_attachment(call: Call, attachment_id: int) -> FileResponse:
    """Download an attachment"""
    attachment = _attachment(call, attachment_id)
    content = open_attachment(call.by, attachment)
    return FileResponse(content, as_attachment=True, filename=attachment.name, content_type=ANY_FILE)


def _attachment(call: Call, attachment_id: int) -> Attachment:
    return record_for(call.by, Attachment.objects.all(), attachment_id, "application__company")
