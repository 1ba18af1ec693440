from django.db.models import QuerySet
from django.http import Http404
from rest_framework.serializers import BooleanField, CharField, DateTimeField, IntegerField

from analysis.lending import LoanProduct
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.applications import application_for
from creditapp.api.shapes import OPTIONAL, ExactNumber, Shape, Whole, one_of, optional_text, texts
from creditapp.companies.access import company_for, record_for
from creditapp.exposure.connecting import LONGEST_NOTE, connect, disconnect
from creditapp.exposure.models import Connection, links_around, links_for
from creditapp.exposure.totals import Exposure, exposure_with_guarantors


class ConnectionSerializer(Shape):
    id = IntegerField()
    company = IntegerField(source="company_id")
    other = IntegerField(source="other_id")
    kind = one_of(Connection.Kind)
    amount = ExactNumber(allow_null=True)
    note = CharField()
    created_at = DateTimeField()


class NewConnectionSerializer(Shape):
    other = Whole(help_text="The company that is in one group with this one, or that guarantees its debts.")
    kind = one_of(Connection.Kind)
    amount = ExactNumber(help_text="The most that a guarantor answers for; null is the whole debt.", **OPTIONAL)
    note = optional_text(LONGEST_NOTE)


class ExposurePositionSerializer(Shape):
    company = IntegerField(source="company_id")
    reference = CharField()
    product = one_of(LoanProduct)
    is_signed = BooleanField()
    amount = ExactNumber(help_text="Less `refinanced`.")
    refinanced = ExactNumber(help_text="Counted in the approved, unsigned loan that repays it.")
    is_marked_repaid = BooleanField(help_text="It counts until a second person confirms that.")


class ObligorFigureSerializer(Shape):
    name = CharField()
    shown = CharField()


class ObligorSerializer(Shape):
    company = IntegerField(source="company_id")
    name = CharField()
    guaranteed = ExactNumber(allow_null=True, help_text="Null for the whole debt.")
    exposure = ExactNumber()
    figures = ObligorFigureSerializer(many=True, help_text="For people; the company's analysis has the numbers.")
    red_flags = texts()


class ExposureSerializer(Shape):
    """In crowns."""

    client_before = ExactNumber()
    group_before = ExactNumber(help_text="With the client.")
    requested = ExactNumber()
    released = ExactNumber(help_text="What the request refinances, or a review takes away.")
    client_after = ExactNumber()
    group_after = ExactNumber()
    group_size = IntegerField()
    positions = ExposurePositionSerializer(many=True)
    obligors = ObligorSerializer(many=True, help_text="The borrower and then its guarantors; empty if it has none.")


@operation(gives=ExposureSerializer)
def get_exposure(call: Call, company_id: int) -> Exposure:
    """Read the bank's exposure to a company and its group"""
    return exposure_with_guarantors(company_for(call.by, company_id)).seen_by(call.by)


@operation(gives=ExposureSerializer)
def get_request_exposure(call: Call, application_id: int) -> Exposure:
    """Read the exposure before and after an application

    Today's, or the one that its decision froze. A decision of release 0.1.0 has none.
    """
    application = application_for(call, application_id)
    if (decision := application.decision_made) is None:
        return exposure_with_guarantors(application.company, application.reference, application.amount).seen_by(call.by)
    if decision.exposure is None:
        raise Http404
    return decision.exposure.seen_by(call.by)


@operation(filters={}, gives=ConnectionSerializer)
def list_connections(call: Call, company_id: int) -> QuerySet[Connection]:
    """List the links of a company's group, and the guarantees that it has or gives"""
    return links_around(call.by, company_for(call.by, company_id))


@operation(takes=NewConnectionSerializer, gives=ConnectionSerializer, needs=Ability.PREPARE, status=201)
def create_connection(call: Call, company_id: int) -> Connection:
    """Link another company as a connected client or as a guarantor"""
    company, other = company_for(call.by, company_id), company_for(call.by, call.given.pop("other"))
    return connect(call.by, company, other, Connection.Kind(call.given.pop("kind")), **call.given)


@operation(needs=Ability.PREPARE)
def delete_connection(call: Call, connection_id: int) -> None:
    """Remove a link"""
    disconnect(call.by, record_for(call.by, links_for(call.by), connection_id))
