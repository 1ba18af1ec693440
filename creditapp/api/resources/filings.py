from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateField,
    DateTimeField,
    IntegerField,
    ValidationError,
)

from analysis.statements import LAYOUTS, Amount, CellRef, FilingColumn, FilingRow, Statement, prove
from analysis.statements.company import Checklist
from analysis.statements.proof import Proof
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.page_forms import checked, fields_of
from creditapp.api.resources.statements import FindingSerializer
from creditapp.api.shapes import Number, Shape, Values, Whole, one_of, shape
from creditapp.companies.access import company_for
from creditapp.filings.corrections import save_edits
from creditapp.filings.details import CHANGED_MEANWHILE, correct_details
from creditapp.filings.edits import Edit, FigureEdit, RowMove
from creditapp.filings.forms import DetailsForm, TypingForm
from creditapp.filings.importing import start_typing
from creditapp.filings.models import Correction, StoredFiling
from creditapp.filings.statements import filing_set_with
from creditapp.ui.refusals import Conflict


class FiledPeriodSerializer(Shape):
    end = DateField(allow_null=True)
    months = IntegerField(allow_null=True)
    comparative = BooleanField()


class CellSerializer(Shape):
    period = IntegerField(help_text="A position in the filing's `periods`, from 0.")
    amount = one_of(Amount)
    value = Number(allow_null=True, help_text="As filed, in the filing's unit.")
    page = IntegerField(allow_null=True)
    confirmed = BooleanField()
    doubt = CharField(allow_null=True, help_text="Why a person must confirm or correct it.")
    suggestion = Number(allow_null=True, help_text="The value that would mend the sums.")


class RowSerializer(Shape):
    row = IntegerField()
    statement = one_of(Statement)
    line = CharField(allow_null=True, help_text="A key of the filing's layout.")
    printed = CharField()
    is_to_place = BooleanField(help_text="It matched no line, and a broken sum may be missing it.")
    cells = CellSerializer(many=True)


class FilingSerializer(Shape):
    """What one document says, as filed, with every correction made since."""

    id = IntegerField()
    version = IntegerField()
    company = IntegerField()
    document = IntegerField()
    layout = ChoiceField(list(LAYOUTS))
    unit = IntegerField(allow_null=True, help_text="1, 1000 or 1000000.")
    currency = CharField()
    periods = FiledPeriodSerializer(many=True)
    findings = FindingSerializer(many=True)
    rows = RowSerializer(many=True)


class CorrectionSerializer(Shape):
    period_end = DateField(allow_null=True)
    line = CharField()
    before = CharField()
    after = CharField()
    created_by = CharField(source="by.username")
    created_at = DateTimeField(source="at")


class FigureCorrection(Shape):
    """Names its `row`, or its `line`, which the filing need not have yet. A value equal to `seen` confirms it."""

    row = Whole(required=False)
    line = CharField(required=False)
    period = Whole()
    amount = one_of(Amount, default=Amount.NET.value)
    seen = Number(allow_null=True, help_text="The value that you read.")
    value = Number(allow_null=True, help_text="In the filing's unit.")

    def validate(self, values: Values) -> Values:
        if ("row" in values) == ("line" in values):
            raise ValidationError(_("Give either the row or the line."))
        return values


class RowPlacement(Shape):
    row = Whole()
    seen = CharField(allow_null=True, help_text="The line that you read.")
    line = CharField(allow_null=True, help_text="Null leaves the row out.")


class Corrections(Shape):
    figures = FigureCorrection(many=True, required=False)
    rows = RowPlacement(many=True, required=False)


class PeriodChange(Shape):
    period = Whole()
    end = DateField(required=False, allow_null=True)
    months = Whole(required=False, allow_null=True)


NewFiling = shape(
    "NewFiling",
    {"company": Whole(), **fields_of(TypingForm, without=("name", "ico")), "end": DateField()},
)
FilingChange = shape(
    "FilingChange",
    {
        "version": Whole(),
        **fields_of(DetailsForm, without=("seen",), optional=True),
        "periods": PeriodChange(many=True, required=False),
    },
)


@operation(takes=NewFiling, gives=FilingSerializer, needs=Ability.PREPARE, status=201)
def create_filing(call: Call) -> Values:
    """Start blank statements, to be filled in with corrections"""
    company, form = company_for(call.by, call.given.pop("company")), TypingForm(None)
    form.ask_no_company()
    return _described(start_typing(call.by, company, **checked(form, call.given).details))


@operation(gives=FilingSerializer)
def get_filing(call: Call, filing_id: int) -> Values:
    """Read a filing cell by cell, with its unverified figures"""
    return _described(_stored(filing_id))


@operation(takes=FilingChange, gives=FilingSerializer, needs=Ability.PREPARE)
def change_filing(call: Call, filing_id: int) -> Values:
    """Correct a filing's unit, currency or periods"""
    stored, given = _stored(filing_id), call.given
    if given.pop("version") != stored.version:
        raise Conflict(CHANGED_MEANWHILE)
    for change in given.pop("periods", ()):
        given |= {f"{name}_{change['period']}": change[name] for name in ("end", "months") if name in change}
    correct_details(call.by, stored, **checked(DetailsForm(None, stored.load()), given).details)
    return _described(_stored(filing_id))


@operation(filters={}, gives=CorrectionSerializer)
def list_corrections(call: Call, filing_id: int) -> QuerySet[Correction]:
    """List who changed or confirmed what in a filing"""
    return _stored(filing_id).corrections.select_related("by")


@operation(takes=Corrections, gives=FilingSerializer, needs=Ability.PREPARE)
def correct_filing(call: Call, filing_id: int) -> Values:
    """Correct or confirm figures, and put rows on their lines

    If somebody has changed one of them from what you have `seen`, nothing is saved and the answer is 409.
    """
    figures, rows = call.given.get("figures", ()), call.given.get("rows", ())
    edits: list[Edit] = [*map(_figure_edit, figures), *(RowMove(**row) for row in rows)]
    save_edits(call.by, _stored(filing_id), edits)
    return _described(_stored(filing_id))


def _figure_edit(given: Values) -> FigureEdit:
    column = FilingColumn(given["period"], Amount(given["amount"]))
    return FigureEdit(given["row"] if "row" in given else given["line"], column, given["seen"], given["value"])


def _stored(filing_id: int) -> StoredFiling:
    stored = get_object_or_404(StoredFiling.objects.select_related("document"), pk=filing_id)
    if stored.document.owner is None:
        raise Http404
    return stored


def _described(stored: StoredFiling) -> Values:
    filing_set, index = filing_set_with(stored)
    filing, checklist = filing_set.dated(index), filing_set.statements.checklists[index]
    proof = prove(filing)
    return {
        "id": stored.pk,
        "version": filing_set.stored[index].version,
        "company": filing_set.company.pk,
        "document": stored.document_id,
        **{name: getattr(filing, name) for name in ("layout", "unit", "currency", "periods")},
        "findings": dict.fromkeys((*filing.findings, *proof.findings)).keys(),
        "rows": [_row(position, row, proof, checklist) for position, row in enumerate(filing.rows)],
    }


def _row(position: int, row: FilingRow, proof: Proof, checklist: Checklist) -> Values:
    cells = {CellRef(position, column): cell for column, cell in sorted(row.cells.items())}
    return {
        "row": position,
        "statement": row.statement,
        "line": row.line,
        "printed": f"{row.marker} {row.label}".strip(),
        "is_to_place": position in checklist.rows,
        "cells": [
            {
                **ref.column._asdict(),
                "value": cell.value,
                "page": cell.source.page,
                "confirmed": cell.confirmed,
                "doubt": proof.unverified[ref] if ref in checklist.cells else None,
                "suggestion": proof.suggestions.get(ref),
            }
            for ref, cell in cells.items()
        ],
    }
