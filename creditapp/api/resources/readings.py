from django.shortcuts import get_object_or_404
from rest_framework.serializers import CharField

from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.jobs import JobSerializer
from creditapp.api.shapes import Shape, Values
from creditapp.audit.changes import Change, in_words
from creditapp.filings import rereading
from creditapp.filings.access import documents_for
from creditapp.filings.models import Document


class ReadingDifferenceSerializer(Shape):
    what = CharField()
    before = CharField()
    after = CharField()


class NewReadingSerializer(Shape):
    job = JobSerializer(allow_null=True, help_text="Null where no new reading waits.")
    seen = CharField(allow_null=True, help_text="Send it back to take the reading. Null until the file is read.")
    changes = ReadingDifferenceSerializer(many=True, help_text="From what is in use to what would be.")
    overruled = ReadingDifferenceSerializer(many=True, help_text="From the new reading to the correction that stays.")
    obstacle = CharField(allow_null=True, help_text="Why it cannot be taken.")


class ReadingTaken(Shape):
    seen = CharField()


@operation(gives=NewReadingSerializer, needs=Ability.PREPARE, status=202)
def read_again(call: Call, document_id: int) -> Values:
    """Read a document again in the background

    Nothing changes until the new reading is taken.
    """
    document = _document(call, document_id)
    rereading.read_again(call.by, document)
    return _described(document)


@operation(gives=NewReadingSerializer)
def get_new_reading(call: Call, document_id: int) -> Values:
    """Read what a document's new reading would change"""
    return _described(_document(call, document_id))


@operation(takes=ReadingTaken, needs=Ability.PREPARE)
def take_new_reading(call: Call, document_id: int) -> None:
    """Take the new reading, with people's corrections carried over"""
    rereading.take_reading(call.by, _document(call, document_id), call.given["seen"])


@operation(needs=Ability.PREPARE)
def drop_new_reading(call: Call, document_id: int) -> None:
    """Keep the old reading"""
    rereading.drop_reading(call.by, _document(call, document_id))


def _document(call: Call, document_id: int) -> Document:
    return get_object_or_404(documents_for(call.by), pk=document_id)


def _described(document: Document) -> Values:
    waiting = rereading.rereading_of(document)
    seen, proposed = (
        (rereading.seen(waiting), rereading.proposals_of(waiting)) if waiting and waiting.is_ready else (None, [])
    )
    return {
        "job": waiting and waiting.job,
        "seen": seen,
        "changes": [_in_words(change) for each in proposed for change in each.changes],
        "overruled": [_in_words(change) for each in proposed for change in each.overruled],
        "obstacle": rereading.obstacle(proposed),
    }


def _in_words(change: Change) -> Values:
    return {name: in_words(getattr(change, name)) for name in ("what", "before", "after")}
