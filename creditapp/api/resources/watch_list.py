from django.db.models import QuerySet
from rest_framework.serializers import BooleanField, CharField, DateField, DateTimeField, IntegerField

from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.appraisal_shapes import CovenantSerializer
from creditapp.api.shapes import ExactNumber, Fields, Shape, Whole, one_of, shape
from creditapp.companies.access import record_for, records_for
from creditapp.monitoring import actions
from creditapp.monitoring.models import Alert, Response, WatchedLoan, reviews_due


class AlertResponseSerializer(Shape):
    measure = one_of(Response.Measure)
    note = CharField()
    closes = BooleanField()
    created_by = CharField(source="created_by.username")
    created_at = DateTimeField()


class AlertSerializer(Shape):
    id = IntegerField()
    company = IntegerField(source="company_id")
    kind = one_of(Alert.Kind)
    message = CharField()
    is_open = BooleanField()
    raised_at = DateTimeField()
    cause_gone_at = DateTimeField(allow_null=True, help_text="A severe alert stays open even so, until it is closed.")
    responses = AlertResponseSerializer(many=True)


class CovenantTestSerializer(Shape):
    covenant = CovenantSerializer()
    period_end = DateField()
    met = BooleanField(allow_null=True, help_text="Null where the statements do not tell.")
    figure = CharField()


class WatchedLoanSerializer(Shape):
    id = IntegerField()
    company = IntegerField(source="company_id")
    reference = CharField(help_text="That of its application, or a registered facility's contract number.")
    is_signed = BooleanField(help_text="Only a signed loan can be marked repaid.")
    review_on = DateField(allow_null=True, help_text="Null once all of it has been refinanced.")
    is_exiting = BooleanField(help_text="A review decided that it is to be repaid by `review_on`.")
    committed = ExactNumber(help_text="What it adds to the exposure today by its terms, in crowns.")
    marked_repaid_by = CharField(
        source="marked_repaid_by.username", allow_null=True, help_text="Until somebody else confirms the repayment."
    )
    statements_due = DateField(allow_null=True)
    covenant_tests = CovenantTestSerializer(source="latest_tests", many=True)


NewAlertResponse = shape(
    "NewAlertResponse",
    {"measure": one_of(Response.Measure), "note": CharField(max_length=4000), "closes": BooleanField(required=False)},
)
FILTERS: Fields = {
    "company": Whole(required=False),
    "kind": one_of(Alert.Kind, required=False),
    "is_open": BooleanField(default=True),
}


@operation(filters=FILTERS, gives=AlertSerializer)
def list_alerts(call: Call) -> QuerySet[Alert]:
    """List the open alerts, the most severe first, or the past ones"""
    alerts = Alert.objects.open() if call.given.pop("is_open") else Alert.objects.past()
    return records_for(call.by, alerts.most_severe_first().for_listing()).filter(**call.given)


@operation(gives=AlertSerializer)
def get_alert(call: Call, alert_id: int) -> Alert:
    """Read an alert with its responses"""
    return record_for(call.by, Alert.objects.all(), alert_id)


@operation(takes=NewAlertResponse, gives=AlertSerializer, needs=Ability.PREPARE, status=201)
def respond_to_alert(call: Call, alert_id: int) -> Alert:
    """Record a response to an alert

    Only an approver may accept or close a breach or an insolvency entry.
    """
    alert = record_for(call.by, Alert.objects.all(), alert_id)
    measure = Response.Measure(call.given["measure"])
    actions.respond(call.by, alert, measure, call.given["note"], closes=call.given.get("closes", False))
    alert.refresh_from_db()
    return alert


LOAN_FILTERS: Fields = {
    "company": Whole(required=False),
    "review_due": BooleanField(default=False),
    "marked_repaid": BooleanField(default=False, help_text="Instead, those whose repayment awaits confirmation."),
}


@operation(filters=LOAN_FILTERS, gives=WatchedLoanSerializer)
def list_watched_loans(call: Call) -> QuerySet[WatchedLoan]:
    """List the loans under monitoring, with their latest covenant tests"""
    loans = (
        reviews_due(call.by) if call.given.pop("review_due") else records_for(call.by, WatchedLoan.objects.running())
    )
    if call.given.pop("marked_repaid"):
        loans = records_for(call.by, WatchedLoan.objects.filter(marked_repaid_by__isnull=False))
    return loans.filter(**call.given)


@operation(needs=Ability.DECIDE)
def mark_repaid(call: Call, loan_id: int) -> None:
    """End the monitoring of a repaid loan

    While anything is owed by its terms, it stays in the exposure until somebody else confirms the repayment.
    """
    actions.mark_repaid(call.by, record_for(call.by, WatchedLoan.objects.all(), loan_id))


@operation(takes=shape("RepaymentAnswer", {"repaid": BooleanField()}), needs=Ability.PREPARE)
def confirm_repayment(call: Call, loan_id: int) -> None:
    """Confirm a repayment that somebody else marked, or deny it and resume the monitoring"""
    loan = record_for(call.by, WatchedLoan.objects.all(), loan_id)
    actions.confirm_repayment(call.by, loan, is_repaid=call.given["repaid"])
