from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone
from rest_framework.serializers import BooleanField, CharField, DateTimeField, IntegerField

from analysis.peers.tables import FIRST_YEAR, LAST_YEAR
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.jobs import JobSerializer
from creditapp.api.resources.tables import DEFAULT_EDITION, edition_field, table_field
from creditapp.api.shapes import Shape, Values, Whole, one_of, shape, texts
from creditapp.companies.access import company_for
from creditapp.portfolio import importing, undoing
from creditapp.portfolio.models import PortfolioImport, RejectedRow, TableUpload
from creditapp.portfolio.planning import MOST_REMARKS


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


class ImportRemarkSerializer(Shape):
    row = IntegerField()
    company = CharField()
    remark = CharField(source="words")


class PortfolioImportSerializer(Shape):
    """The counts of a preview say what the import would do."""

    id = IntegerField()
    job = JobSerializer()
    table = TableSerializer(source="upload")
    companies_created = IntegerField()
    companies_changed = IntegerField()
    stage = one_of(PortfolioImport.Stage, help_text="What its job does, or has done.")
    rows_imported = IntegerField(source="rows_done")
    rows_replacing = IntegerField(help_text="Imported rows that replace figures of an earlier import.")
    rows_questioned = IntegerField(help_text="Imported rows whose figures contradict each other.")
    rows_overridden = IntegerField(help_text="Rows that are not used, because statements cover their year.")
    remarks = ImportRemarkSerializer(many=True, help_text=f"The first {MOST_REMARKS}.")
    can_be_undone = BooleanField()
    companies_kept = IntegerField(help_text="Added by an undone import, and kept since somebody has worked on them.")


NewImport = shape(
    "NewPortfolioImport",
    {
        "table": table_field(required=True),
        "nace_edition": edition_field(),
        "default_year": Whole(FIRST_YEAR, LAST_YEAR, required=False),
        "preview": BooleanField(required=False, help_text="Import nothing until it is confirmed."),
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
    return importing.start_import(
        call.by, given["table"], given["nace_edition"], given["default_year"], given.get("preview", False)
    )


@operation(gives=PortfolioImportSerializer, needs=Ability.PREPARE, status=202)
def confirm_import(call: Call, import_id: int) -> PortfolioImport:
    """Import a table that was previewed"""
    return importing.confirm_import(call.by, get_object_or_404(PortfolioImport, pk=import_id))


@operation(gives=PortfolioImportSerializer, needs=Ability.PREPARE, status=202)
def undo_import(call: Call, import_id: int) -> PortfolioImport:
    """Undo an import in the background

    Later imports about the same companies must be undone first. Those of release 0.1.0 cannot be undone.
    """
    return undoing.undo_import(call.by, get_object_or_404(PortfolioImport, pk=import_id))


@operation(needs=Ability.PREPARE)
def remove_imported_year(call: Call, company_id: int, year: int) -> None:
    """Remove the figures imported for one year of a company"""
    undoing.remove_imported_year(call.by, company_for(call.by, company_id), year)


@operation(gives=PortfolioImportSerializer)
def get_import(call: Call, import_id: int) -> PortfolioImport:
    """Read an import's progress"""
    return get_object_or_404(PortfolioImport.objects.select_related("upload__created_by", "job"), pk=import_id)


@operation(filters={}, gives=RejectedRowSerializer)
def list_rejected_rows(call: Call, table_id: int) -> QuerySet[RejectedRow]:
    """List the rows of an import's or a benchmark's table that could not be used"""
    return get_object_or_404(TableUpload, pk=table_id).rejected_rows.all()
