from dataclasses import replace

from django.http import Http404
from rest_framework.serializers import BooleanField, CharField, ChoiceField, ListField, SerializerMethodField

from analysis.lending import Recommendation
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.applications import application_for
from creditapp.api.resources.appraisal_shapes import CovenantSerializer
from creditapp.api.shapes import OPTIONAL, ExactNumber, Shape, one_of, optional_text, shape
from creditapp.applications.memo import writing
from creditapp.applications.memo.current import memo_for, version_of
from creditapp.applications.memo.entries import Memo, MemoPoint, Part
from creditapp.applications.models import DecisionOutcome


class MemoEntrySerializer(Shape):
    key = CharField()
    part = one_of(Part)
    version = SerializerMethodField(help_text="Send it back with your change.")
    text = CharField(source="words", allow_null=True, help_text="As it reads now; null if struck or not written.")
    draft = CharField(allow_null=True, help_text="What the program offers.")
    quoted_from = CharField(source="source", allow_null=True)
    excerpts = ListField(child=CharField(), help_text="What the report says on the subject; not printed.")
    reply = CharField(help_text="A risk's mitigant, or a question's answer.")
    struck = BooleanField()
    outcome = one_of(DecisionOutcome, allow_null=True, help_text="What the analyst recommends.")
    covenant = CovenantSerializer(allow_null=True)
    is_fixed = BooleanField(help_text="It takes only a `reply`.")
    is_outdated = BooleanField(help_text="The figures have changed since a person wrote it.")
    carried_from = CharField(help_text="The application that it was copied from, until it is changed or checked.")

    def get_version(self, entry: MemoPoint) -> str:
        return version_of(entry)


class MemoSerializer(Shape):
    entries = MemoEntrySerializer(many=True)


_WORDS = {"text": optional_text(writing.LONGEST_TEXT), "reply": optional_text(writing.LONGEST_TEXT)}
NewMemoEntry = shape(
    "NewMemoEntry",
    {
        "part": ChoiceField([part.value for part in Part if part.takes_own_entries]),
        **_WORDS,
        "text": CharField(max_length=writing.LONGEST_TEXT),
    },
)
MemoEntryChange = shape(
    "MemoEntryChange",
    {
        "key": CharField(max_length=100),
        "version": CharField(),
        **_WORDS,
        "struck": BooleanField(required=False),
        "outcome": one_of(DecisionOutcome, **OPTIONAL),
        "limit": ExactNumber(help_text="Of a covenant; null drops it.", **OPTIONAL),
        "checked": BooleanField(required=False, help_text="Its words hold for today's figures."),
    },
)


@operation(gives=MemoSerializer)
def get_memo(call: Call, application_id: int) -> Memo:
    """Read the analyst's memo

    On today's figures, or as a decision froze it.
    """
    if memo := memo_for(application_for(call, application_id)):
        return memo
    raise Http404


@operation(takes=NewMemoEntry, gives=MemoEntrySerializer, needs=Ability.PREPARE, status=201)
def add_memo_entry(call: Call, application_id: int) -> MemoPoint:
    """Add a point of your own to the memo"""
    application, blank = application_for(call, application_id), writing.new_entry(Part(call.given.pop("part")))
    return writing.write(call.by, application, blank, writing.Wording(**call.given), seen=version_of(blank))


@operation(takes=MemoEntryChange, gives=MemoEntrySerializer, needs=Ability.PREPARE)
def change_memo_entry(call: Call, application_id: int) -> MemoPoint:
    """Reword, strike or answer one point of the memo

    What is left out stays as it is. Send the `draft` as `text` to go back to it.
    """
    application, given = application_for(call, application_id), call.given
    draft = writing.draft_at(application, given.pop("key"))
    seen, is_checked = given.pop("version"), given.pop("checked", False)
    if given.get("outcome"):
        given["outcome"] = Recommendation(given["outcome"])
    wording = replace(writing.wording_of(writing.entry_at(application, draft)), **given)
    return writing.write(call.by, application, draft, wording, seen=seen, is_checked=is_checked)
