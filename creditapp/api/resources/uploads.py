from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateTimeField,
    DictField,
    FileField,
    IntegerField,
    ListField,
)

from creditapp.accounts.permissions import Ability
from creditapp.api.errors import within
from creditapp.api.operations import Call, operation
from creditapp.api.resources.documents import DocumentSerializer, described_documents
from creditapp.api.resources.upload_questions import answers_to, asked
from creditapp.api.shapes import Fields, Shape, Values, Whole
from creditapp.companies.access import company_for
from creditapp.filings.access import uploads_for
from creditapp.filings.finishing import answer
from creditapp.filings.models import Document, Upload
from creditapp.filings.questions import questions_about
from creditapp.filings.uploads import receive_files
from creditapp.ui.refusals import Refused


class QuestionSerializer(Shape):
    key = CharField()
    kind = ChoiceField(["name", "ico", "belongs", "unit", "end", "months"])
    question = CharField()
    hint = CharField()
    choices = DictField(child=CharField(), help_text="The possible answers with their meaning; empty if any will do.")
    default = CharField(allow_null=True, help_text="Taken if the question is not answered.")


class ListedUploadSerializer(Shape):
    id = IntegerField()
    company = IntegerField(source="company_id", allow_null=True)
    created_by = CharField(source="created_by.username")
    created_at = DateTimeField()


class UploadSerializer(ListedUploadSerializer):
    state = ChoiceField(
        ["reading", "questions", "failed", "refused", "done"],
        help_text="`failed`: retry a document's job or remove the document. `refused`: no file could be used. "
        "`done`: at least one was; the documents say which.",
    )
    documents = DocumentSerializer(many=True)
    questions = QuestionSerializer(many=True)


class AnsweredUploadSerializer(UploadSerializer):
    set_apart = IntegerField(allow_null=True, help_text="The upload in which other companies' files go on.")


class NewUpload(Shape):
    files = ListField(child=FileField(allow_empty_file=True), min_length=1)
    company = Whole(required=False, help_text="Without it, the files say whose they are.")


class AnswersSerializer(Shape):
    answers = DictField(child=CharField(allow_blank=True), help_text="By the key of the question, each as text.")


FILTERS: Fields = {"company": Whole(required=False), "unfinished": BooleanField(required=False)}


@operation(filters=FILTERS, gives=ListedUploadSerializer)
def list_uploads(call: Call) -> QuerySet[Upload]:
    """List uploads, the newest first"""
    uploads, unfinished = uploads_for(call.by).select_related("created_by"), Upload.objects.unfinished().values("pk")
    if "unfinished" in call.given:
        uploads = (uploads.filter if call.given.pop("unfinished") else uploads.exclude)(pk__in=unfinished)
    return uploads.filter(**call.given).order_by("-pk")


@operation(takes=NewUpload, gives=UploadSerializer, needs=Ability.PREPARE, status=202)
def create_upload(call: Call) -> Values:
    """Upload one company's files

    They are read in the background: read the upload until its state is no longer `reading`.
    """
    company = company_for(call.by, call.given["company"]) if "company" in call.given else None
    return _described(call, receive_files(call.by, call.given["files"], company))


@operation(gives=UploadSerializer)
def get_upload(call: Call, upload_id: int) -> Values:
    """Read an upload's progress and questions"""
    return _described(call, get_object_or_404(uploads_for(call.by), pk=upload_id))


@operation(takes=AnswersSerializer, gives=AnsweredUploadSerializer, needs=Ability.PREPARE)
def answer_questions(call: Call, upload_id: int) -> Values:
    """Answer what the files leave open"""
    upload = get_object_or_404(uploads_for(call.by), pk=upload_id)
    questions = questions_about(upload)
    if questions is None:
        raise Refused(_("This upload has no open questions."))
    with within("answers"):
        answers = answers_to(call.by, questions, call.given["answers"])
    apart = answer(call.by, upload, answers)
    return _described(call, upload) | {"set_apart": apart and apart.pk}


def _described(call: Call, upload: Upload) -> Values:
    documents = list(described_documents(call.by).filter(upload=upload))
    # After the documents, so that a worker finishing in between never leaves a done upload without its company.
    upload.refresh_from_db()
    state = _state(documents)
    questions = questions_about(upload) if state == "questions" else None
    return {
        **{name: getattr(upload, name) for name in ("id", "company_id", "created_by", "created_at")},
        "state": "reading" if state == "questions" and questions is None else state,
        "documents": documents,
        "questions": [] if questions is None else list(asked(questions)),
    }


def _state(documents: list[Document]) -> str:
    states = {document.state for document in documents}
    if Document.State.READING in states:
        return "reading" if any(document.is_being_read for document in documents) else "failed"
    if Document.State.READ in states:
        return "questions"
    return "done" if states - {Document.State.REFUSED} else "refused"
