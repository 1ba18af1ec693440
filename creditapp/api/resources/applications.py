from collections.abc import Callable
from functools import partial

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from rest_framework.serializers import BooleanField, CharField, DateField, DateTimeField, IntegerField

from creditapp.accounts.permissions import Ability
from creditapp.api.errors import require_version, within
from creditapp.api.operations import Call, operation
from creditapp.api.resources import application_parts as parts
from creditapp.api.shapes import ExactNumber, Fields, Shape, Values, Whole, one_of, shape, texts
from creditapp.applications import queues, workflow
from creditapp.applications.drafting import open_application, revise
from creditapp.applications.fingerprint import recheck
from creditapp.applications.models import Application, DecisionOutcome, State
from creditapp.companies.access import company_for, record_for


class ListedApplicationSerializer(Shape):
    id = IntegerField()
    reference = CharField()
    version = IntegerField(help_text="Goes up with every change; send it back with yours.")
    company = IntegerField(source="company_id")
    state = one_of(State)
    outcome = one_of(DecisionOutcome, source="decision_made.outcome", allow_null=True)
    amount = ExactNumber()
    remark = CharField(help_text="Why it was last returned or withdrawn.")
    figures_changed = BooleanField(help_text="Since submission, so that it must be submitted again.")
    is_sample = BooleanField()
    created_by = CharField(source="author.username")
    created_at = DateTimeField()
    submitted_at = DateTimeField(allow_null=True)
    signed_on = DateField(allow_null=True)


_ALARMS = "Insolvency, liquidation or an open breach of the company today. Read it before you record a contract."
Parts = shape(
    "Parts", {"terms": parts.Terms(), **parts.optional_parts(required=True), "alarms": texts(help_text=_ALARMS)}
)


class ApplicationSerializer(ListedApplicationSerializer):
    def get_fields(self) -> Values:
        return super().get_fields() | Parts().get_fields()

    def to_representation(self, application: Application) -> Values:
        listed = ListedApplicationSerializer(application).data
        return {**listed, **Parts(parts.parts_of(application)).data}


NewApplication = shape(
    "NewApplication", {"company": Whole(), "terms": parts.Terms(), **parts.optional_parts(required=False)}
)
ApplicationChange = shape(
    "ApplicationChange",
    {"version": Whole(), "terms": parts.TermsChange(required=False), **parts.optional_parts(required=False)},
)
Step = shape("Step", {"version": Whole()})
Submission = shape(
    "Submission",
    {
        "version": Whole(),
        "seen": CharField(required=False, help_text="An appraisal's `fingerprint`, to submit only what you read."),
    },
)
StepWithRemark = shape("StepWithRemark", {"version": Whole(), "remark": CharField(max_length=6000)})
Signature = shape("Signature", {"version": Whole(), "signed_on": DateField(required=False)})
FILTERS: Fields = {
    "company": Whole(required=False),
    "state": one_of(State, required=False),
    "outcome": one_of(DecisionOutcome, source="decision__outcome", required=False),
    "created_by": CharField(source="author__username", required=False),
}


@operation(filters=FILTERS, gives=ListedApplicationSerializer)
def list_applications(call: Call) -> QuerySet[Application]:
    """List applications and their outcomes, the newest first"""
    return queues.listed(call.by).filter(**call.given)


@operation(takes=NewApplication, gives=ApplicationSerializer, needs=Ability.PREPARE, status=201)
def create_application(call: Call) -> Application:
    """Draft an application"""
    company = company_for(call.by, call.given["company"])
    purpose, request = parts.purpose_and_request(call.given, None)
    with transaction.atomic():
        with within("terms"):
            application = open_application(call.by, company, purpose, request)
        revise(call.by, application, **parts.review_and_checklist(call.given, application))
        parts.change_choices(call.by, application, call.given)
    return application


@operation(gives=ApplicationSerializer)
def get_application(call: Call, application_id: int) -> Application:
    """Read an application with all its parts"""
    return recheck(application_for(call, application_id))


@operation(takes=ApplicationChange, gives=ApplicationSerializer, needs=Ability.PREPARE)
def change_application(call: Call, application_id: int) -> Application:
    """Change a draft or a returned application

    What is left out stays as it is, within a part too. A list is replaced whole.
    """
    application = _as_seen(call, application_id)
    purpose, request = parts.purpose_and_request(call.given, application)
    others = parts.review_and_checklist(call.given, application)
    with transaction.atomic():
        with within("terms"):
            revise(call.by, application, purpose=purpose, request=request, **others)
        parts.change_choices(call.by, application, call.given)
    return application


@operation(takes=Submission, gives=ApplicationSerializer, needs=Ability.PREPARE)
def submit_application(call: Call, application_id: int) -> Application:
    """Submit an application for a decision"""
    return _take_step(call, application_id, partial(workflow.submit, seen=call.given.pop("seen", None)))


@operation(takes=Step, gives=ApplicationSerializer, needs=Ability.PREPARE)
def recall_application(call: Call, application_id: int) -> Application:
    """Take a submitted application back for changes"""
    return _take_step(call, application_id, workflow.recall)


@operation(takes=StepWithRemark, gives=ApplicationSerializer, needs=Ability.DECIDE)
def return_application(call: Call, application_id: int) -> Application:
    """Return a submitted application to its analyst"""
    return _take_step(call, application_id, workflow.send_back)


@operation(takes=StepWithRemark, gives=ApplicationSerializer, needs=Ability.PREPARE)
def withdraw_application(call: Call, application_id: int) -> Application:
    """Withdraw an application for good"""
    return _take_step(call, application_id, workflow.withdraw)


@operation(takes=Signature, gives=ApplicationSerializer, needs=Ability.PREPARE)
def record_signature(call: Call, application_id: int) -> Application:
    """Record that an approved loan's contract was signed

    Today, unless `signed_on` says otherwise.
    """
    call.given.setdefault("signed_on", timezone.localdate())
    return _take_step(call, application_id, workflow.record_signature)


def _take_step(call: Call, application_id: int, step: Callable[..., None]) -> Application:
    application = _as_seen(call, application_id)
    step(call.by, application, **call.given)
    return application


def _as_seen(call: Call, application_id: int) -> Application:
    application = application_for(call, application_id)
    require_version(call.given.pop("version"), application.version)
    return application


def application_for(call: Call, application_id: int) -> Application:
    return record_for(call.by, Application.objects.all(), application_id)
