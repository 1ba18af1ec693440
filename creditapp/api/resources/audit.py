from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from rest_framework.serializers import CharField, DateField, DateTimeField, IntegerField

from creditapp.accounts.permissions import may_audit
from creditapp.api.operations import Call, operation
from creditapp.api.shapes import Fields, Shape, Whole, one_of, texts
from creditapp.audit.kinds import ENTRIES_OF, Kind
from creditapp.audit.models import Event
from creditapp.audit.trail import company_events
from creditapp.companies.access import company_for, records_for


class AuditEntrySerializer(Shape):
    id = IntegerField()
    at = DateTimeField()
    user = CharField(source="user.username", allow_null=True, help_text="Null where the program acted by itself.")
    action = CharField()
    summary = CharField()
    changes = texts(help_text="Each says what changed, from what to what.")
    company = IntegerField(source="company_id", allow_null=True)
    application = IntegerField(source="application_id", allow_null=True)


FILTERS: Fields = {
    "kind": one_of(Kind, required=False),
    "user": CharField(source="user__username", required=False),
    "application": Whole(source="application_id", required=False),
    "since": DateField(source="at__date__gte", required=False),
    "until": DateField(source="at__date__lte", required=False),
}


@operation(filters=FILTERS, gives=AuditEntrySerializer)
def list_audit_entries(call: Call) -> QuerySet[Event]:
    """List the whole audit trail, the newest first

    For auditors and administrators.
    """
    if not may_audit(call.by):
        raise PermissionDenied
    return _narrowed(call, Event.objects.all())


@operation(filters=FILTERS, gives=AuditEntrySerializer)
def list_company_history(call: Call, company_id: int) -> QuerySet[Event]:
    """List a company's history, the newest first"""
    return _narrowed(call, company_events(company_for(call.by, company_id).pk))


def _narrowed(call: Call, events: QuerySet[Event]) -> QuerySet[Event]:
    if kind := call.given.pop("kind", None):
        events = events.filter(ENTRIES_OF[Kind(kind)])
    return records_for(call.by, events, "company_id").filter(**call.given).select_related("user")
