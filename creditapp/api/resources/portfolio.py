from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone
from rest_framework.serializers import CharField, DateTimeField, IntegerField

from analysis.peers.tables import FIRST_YEAR, LAST_YEAR
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.jobs import JobSerializer
from creditapp.api.resources.tables import DEFAULT_EDITION, edition_field, table_field
from creditapp.api.shapes import Shape, Values, Whole, shape, texts
from creditapp.portfolio.importing import start_import
from creditapp.portfolio.models import PortfolioImport, RejectedRow, TableUpload


class TableSerializer(Shape):
    id = IntegerField()
    name = CharField()
    rows = IntegerField()
    rejected_rows = IntegerField(source="rejected_rows.count")
    ignored_columns = texts()
    created_by = CharField(source="created_by.username")
    created_at = DateTimeField()


class RejectedRowSerializer(Shape):
    row = IntegerField(source="number")
    cause = CharField()


class PortfolioImportSerializer(Shape):
    id = IntegerField()
    job = JobSerializer()
    table = TableSerializer(source="upload")
    companies_created = IntegerField()
    companies_changed = IntegerField()


NewImport = shape(
    "NewPortfolioImport",
    {
        "table": table_field(required=True),
        "nace_edition": edition_field(),
        "default_year": Whole(FIRST_YEAR, LAST_YEAR, required=False),
    },
)


@operation(filters={}, gives=PortfolioImportSerializer)
def list_imports(call: Call) -> QuerySet[PortfolioImport]:
    """List the imports, the newest first"""
    return PortfolioImport.objects.select_related("upload__created_by", "job")


@operation(takes=NewImport, gives=PortfolioImportSerializer, needs=Ability.PREPARE, status=202)
def create_import(call: Call) -> PortfolioImport:
    """Import a portfolio table in the background"""
    given: Values = {"nace_edition": DEFAULT_EDITION, "default_year": timezone.localdate().year - 1} | call.given
    return start_import(call.by, given["table"], given["nace_edition"], given["default_year"])


@operation(gives=PortfolioImportSerializer)
def get_import(call: Call, import_id: int) -> PortfolioImport:
    """Read an import's progress"""
    return get_object_or_404(PortfolioImport.objects.select_related("upload__created_by", "job"), pk=import_id)


@operation(filters={}, gives=RejectedRowSerializer)
def list_rejected_rows(call: Call, table_id: int) -> QuerySet[RejectedRow]:
    """List the rows of an import's or a benchmark's table that could not be used"""
    return get_object_or_404(TableUpload, pk=table_id).rejected_rows.all()
