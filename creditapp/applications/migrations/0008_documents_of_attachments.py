from django.apps.registry import Apps
from django.db import migrations


def add_documents(apps: Apps, _schema_editor: object) -> None:
    """The scheduler then finds them unread."""
    documents = apps.get_model("filings", "Document").objects
    for attachment in apps.get_model("applications", "Attachment").objects.select_related("application"):
        attachment.document = documents.create(
            name=attachment.name,
            file=attachment.file.name,
            sha256=attachment.sha256,
            state="attached",
            attached_for_id=attachment.application.company_id,
            uploaded_by_id=attachment.uploaded_by_id,
            uploaded_at=attachment.uploaded_at,
        )
        attachment.save()


class Migration(migrations.Migration):
    dependencies = [("applications", "0007_searched_attachments")]

    operations = [migrations.RunPython(add_documents)]
