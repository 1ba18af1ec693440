from dataclasses import replace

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

from analysis.statements import (
    LAYOUTS,
    THOUSANDS,
    Amount,
    CellRef,
    Filing,
    FilingColumn,
    FilingRow,
    Period,
    PeriodKind,
    Scope,
    Statement,
    prove,
)
from analysis.statements.company import FilingChecklist
from analysis.statements.periods import LONGEST_PERIOD
from analysis.statements.proof import Proof
from creditapp.accounts.permissions import Ability
from creditapp.api.errors import as_invalid, require_version, within
from creditapp.api.operations import Call, operation
from creditapp.api.resources.statements import FindingSerializer
from creditapp.api.shapes import REQUIRED, UNKNOWN_FIELD, ExactNumber, Shape, Values, Whole, one_of
from creditapp.companies.access import company_for
from creditapp.filings.access import filings_for
from creditapp.filings.corrections import save_edits
from creditapp.filings.details import UNITS, correct_details, details_of
from creditapp.filings.edits import Edit, FigureEdit, RowMove
from creditapp.filings.entry_rules import END_VALIDATORS, needs_end, validate_currency, validate_distinct_ends
from creditapp.filings.importing import start_typing
from creditapp.filings.models import Correction, StoredFiling
from creditapp.filings.statements import filing_set_with


class FiledPeriodSerializer(Shape):
    end = DateField(allow_null=True)
    months = IntegerField(allow_null=True)
    comparative = BooleanField()
    kind = one_of(PeriodKind, allow_null=True)


class CellSerializer(Shape):
    period = IntegerField(help_text="A position in the filing's `periods`, from 0.")
    amount = one_of(Amount)
    value = ExactNumber(allow_null=True, help_text="As filed, in the filing's unit.")
    page = IntegerField(allow_null=True)
    confirmed = BooleanField()
    doubt = CharField(allow_null=True, help_text="Why a person must confirm or correct it.")
    suggestion = ExactNumber(allow_null=True, help_text="The value that would make the sums agree.")


class RowSerializer(Shape):
    row = IntegerField()
    statement = one_of(Statement)
    line = CharField(allow_null=True, help_text="A key of the filing's layout.")
    printed = CharField()
    account = CharField(allow_null=True, help_text="In a trial balance. The cell is its balance, debits positive.")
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
    scope = one_of(Scope)
    is_trial_balance = BooleanField()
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
    seen = ExactNumber(allow_null=True, help_text="The value that you read.")
    value = ExactNumber(allow_null=True, help_text="In the filing's unit.")

    def validate(self, values: Values) -> Values:
        if ("row" in values) == ("line" in values):
            raise ValidationError(_("Give either the row or the line."))
        return values


class RowPlacement(Shape):
    row = Whole()
    seen = CharField(allow_null=True, help_text="The line that you read.")
    line = CharField(allow_null=True, help_text="Null leaves the row out.")


class Corrections(Shape):
    version = Whole(required=False, help_text="That you read. With it, a file that was read again since answers 409.")
    figures = FigureCorrection(many=True, required=False)
    rows = RowPlacement(many=True, required=False)


class PeriodChange(Shape):
    period = Whole()
    end = DateField(required=False, allow_null=True)
    months = Whole(required=False, allow_null=True)
    kind = one_of(PeriodKind, required=False, allow_null=True, help_text="Null tells it from the other periods.")


class CurrencyCode(CharField):
    def to_internal_value(self, data: str) -> str:
        code = super().to_internal_value(data).upper()
        with as_invalid():
            validate_currency(code)
        return code


class NewFiling(Shape):
    company = Whole()
    end = DateField(validators=list(END_VALIDATORS))
    months = Whole(1, LONGEST_PERIOD, required=False)
    layout = ChoiceField(sorted(LAYOUTS))
    unit = ChoiceField(list(UNITS), required=False)
    currency = CurrencyCode(required=False)


class FilingChange(Shape):
    version = Whole()
    unit = ChoiceField(list(UNITS), required=False)
    currency = CurrencyCode(required=False)
    scope = one_of(Scope, required=False)
    periods = PeriodChange(many=True, required=False)


@operation(takes=NewFiling, gives=FilingSerializer, needs=Ability.PREPARE, status=201)
def create_filing(call: Call) -> Values:
    """Start blank statements, to be filled in with corrections"""
    company = company_for(call.by, call.given.pop("company"))
    details: Values = {"months": 12, "unit": THOUSANDS, "currency": "CZK"} | call.given
    return _described(start_typing(call.by, company, **details))


@operation(gives=FilingSerializer)
def get_filing(call: Call, filing_id: int) -> Values:
    """Read a filing cell by cell, with its unverified figures"""
    return _described(_stored(call, filing_id))


@operation(takes=FilingChange, gives=FilingSerializer, needs=Ability.PREPARE)
def change_filing(call: Call, filing_id: int) -> Values:
    """Correct a filing's unit, currency, scope or periods"""
    stored, given = _stored(call, filing_id), call.given
    require_version(given["version"], stored.version)
    filing = stored.load()
    correct_details(
        call.by,
        stored,
        seen=details_of(filing),
        unit=given.get("unit", filing.unit or THOUSANDS),
        currency=given.get("currency", filing.currency),
        periods=_changed_periods(filing, given.get("periods", [])),
        scope=Scope(given.get("scope", filing.scope)),
    )
    return _described(_stored(call, filing_id))


def _changed_periods(filing: Filing, changes: list[Values]) -> tuple[Period, ...]:
    periods = list(filing.periods)
    for change in changes:
        index = change.pop("period")
        if change.get("kind"):
            change["kind"] = PeriodKind(change["kind"])
        if index < len(periods):
            periods[index] = replace(periods[index], **change)
        elif change:
            raise ValidationError({f"{name}_{index}": [UNKNOWN_FIELD] for name in change})
    for index, period in enumerate(periods):
        with within(f"end_{index}"):
            if period.end is None and needs_end(filing, period):
                raise ValidationError(REQUIRED)
            DateField(allow_null=True, validators=list(END_VALIDATORS)).run_validation(period.end)
        with within(f"months_{index}"):
            Whole(1, LONGEST_PERIOD, allow_null=True).run_validation(period.months)
    with as_invalid():
        validate_distinct_ends(period.end for period in periods)
    return tuple(periods)


@operation(filters={}, gives=CorrectionSerializer)
def list_corrections(call: Call, filing_id: int) -> QuerySet[Correction]:
    """List who changed or confirmed what in a filing"""
    return _stored(call, filing_id).corrections.select_related("by")


@operation(takes=Corrections, gives=FilingSerializer, needs=Ability.PREPARE)
def correct_filing(call: Call, filing_id: int) -> Values:
    """Correct or confirm figures, and put rows on their lines

    If somebody has changed one of them from what you have `seen`, nothing is saved and the answer is 409.
    """
    figures, rows = call.given.get("figures", ()), call.given.get("rows", ())
    edits: list[Edit] = [*map(_figure_edit, figures), *(RowMove(**row) for row in rows)]
    save_edits(call.by, _stored(call, filing_id), edits, call.given.get("version"))
    return _described(_stored(call, filing_id))


def _figure_edit(given: Values) -> FigureEdit:
    column = FilingColumn(given["period"], Amount(given["amount"]))
    return FigureEdit(given["row"] if "row" in given else given["line"], column, given["seen"], given["value"])


def _stored(call: Call, filing_id: int) -> StoredFiling:
    stored = get_object_or_404(filings_for(call.by), pk=filing_id)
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
        **{
            name: getattr(filing, name)
            for name in ("layout", "unit", "currency", "scope", "is_trial_balance", "periods")
        },
        "findings": dict.fromkeys((*filing.findings, *proof.findings)).keys(),
        "rows": [
            _row(position, row, proof, checklist) | {"account": row.marker if filing.is_trial_balance else None}
            for position, row in enumerate(filing.rows)
        ],
    }


def _row(position: int, row: FilingRow, proof: Proof, checklist: FilingChecklist) -> Values:
    cells = {CellRef(position, column): cell for column, cell in sorted(row.cells.items())}
    return {
        "row": position,
        "statement": row.statement,
        "line": row.line,
        "printed": f"{row.marker} {row.label}".strip(),
        "is_to_place": position in checklist.rows,
        "cells": [
            {
                "period": ref.column.period,
                "amount": ref.column.amount,
                "value": cell.value,
                "page": cell.source.page,
                "confirmed": cell.confirmed,
                "doubt": proof.unverified[ref] if ref in checklist.cells else None,
                "suggestion": proof.suggestions.get(ref),
            }
            for ref, cell in cells.items()
        ],
    }
