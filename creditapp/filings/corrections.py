"""Saving an analyst's edits, each with who made it, when, and what stood there before."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.statements import LAYOUTS, Amount, Filing, FilingRow, dated_periods
from analysis.statements.wording import AMOUNTS, amount
from analysis.text import Text, day, joined
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import BLANK, Change
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.cell_names import cell_name
from creditapp.filings.documents import lock
from creditapp.filings.edits import (
    Edit,
    FigureEdit,
    RowMove,
    check_edits,
    edited,
    is_conflicting,
    row_index,
    stored_value,
)
from creditapp.filings.models import Correction, MachineReading, StoredFiling
from creditapp.ui.refusals import Conflict, Refused

# Reading a file again finds the moved rows by these words in the log, so their English stays.
ROW = Text("Row “{label}”", "Řádek „{label}“")
NO_LINE = Text("no line", "žádná položka")
CONFIRMED = Text("{value} (confirmed)", "{value} (potvrzeno)")
NOT_IN_USE = _("This file has been removed from the company; restore it on the Files tab first.")
READ_AGAIN = _("Nothing was saved, because the file has meanwhile been read again. Reload the page.")
EDIT_CONFLICT = _(
    "Nothing was saved, because somebody has meanwhile changed the same figures: %(theirs)s. "
    "Save again to replace theirs with yours."
)


@dataclass(frozen=True, slots=True)
class CorrectionEntry:
    period_end: date | None
    line: Text
    before: Text
    after: Text
    cell: str = ""

    @property
    def for_history(self) -> Change:
        return Change(
            joined([self.line, day(self.period_end)]) if self.cell and self.period_end else self.line,
            self.before,
            self.after,
        )


class EditConflict(Conflict):
    """Carries the edits as they would be had the analyst seen what is stored now."""

    def __init__(self, filing: Filing, edits: Sequence[Edit]) -> None:
        changes = [_change(filing, edit) for edit in edits if is_conflicting(filing, edit)]
        theirs = "; ".join(f"{change.line}: {change.before}" for change in changes)
        super().__init__(EDIT_CONFLICT % {"theirs": theirs})
        self.edits = [
            replace(edit, seen=filing.rows[edit.row].line)
            if isinstance(edit, RowMove)
            else replace(edit, seen=stored_value(filing, edit))
            for edit in edits
        ]


def current(stored: StoredFiling) -> tuple[Company, StoredFiling]:
    """Take the company's lock, and then read the filing afresh."""
    company = Company.objects.filter(documents=stored.document_id).first()
    if company is None:
        raise Refused(NOT_IN_USE)
    lock(company)
    return company, StoredFiling.objects.select_related("document").get(pk=stored.pk)


@transaction.atomic
def save_edits(by: User, stored: StoredFiling, edits: Sequence[Edit], seen_version: int | None = None) -> Company:
    """Two analysts' edits to different figures both stand; an edit to the same figure is refused once."""
    require(by, Ability.PREPARE)
    company, stored = current(stored)
    filing = stored.load()
    if (
        seen_version is not None
        and MachineReading.objects.filter(filing=stored, since_version__gt=seen_version).exists()
    ):
        raise Conflict(READ_AGAIN)
    check_edits(filing, edits)
    if any(is_conflicting(filing, edit) for edit in edits):
        raise EditConflict(filing, edits)
    if edits:
        stored.store(edited(filing, edits))
        record_changes(by, company, stored, list(_changes(filing, edits)))
        figures_changed(company)
    return company


def _changes(filing: Filing, edits: Sequence[Edit]) -> Iterator[CorrectionEntry]:
    with_new_rows = edited(filing, [edit for edit in edits if isinstance(edit, FigureEdit)])
    for edit in edits:
        cell = "" if isinstance(edit, RowMove) else cell_name(row_index(with_new_rows, edit.row), edit.column)
        yield replace(_change(filing, edit), cell=cell)


def record_changes(by: User, company: Company, stored: StoredFiling, changes: Sequence[CorrectionEntry]) -> None:
    document = stored.document
    # Filling in a blank form corrects nothing; the audit trail has those figures all the same.
    corrections = [change for change in changes if document.file or change.before != BLANK]
    Correction.objects.bulk_create(
        Correction(
            company=company,
            filing=stored,
            document_name=document.name,
            by=by,
            cell=change.cell,
            period_end=change.period_end,
            line=change.line,
            before=change.before,
            after=change.after,
        )
        for change in corrections
    )
    summary = Text("Entered or confirmed figures in {name}", "Zadány nebo potvrzeny údaje v dokumentu {name}")
    listed = [{"period": c.period_end, "line": c.line.en, "before": c.before.en, "after": c.after.en} for c in changes]
    record(
        by,
        "filing.corrected",
        summary.format(name=document.name),
        company_id=company.pk,
        details={"document": document.pk, "changes": listed},
        changes=[change.for_history for change in changes],
    )


def _change(filing: Filing, edit: Edit) -> CorrectionEntry:
    if isinstance(edit, RowMove):
        row = filing.rows[edit.row]
        printed = ROW.format(label=row.label or _row_name(filing, row))
        return CorrectionEntry(None, printed, line_name(filing, row.line), line_name(filing, edit.line))
    before = stored_value(filing, edit)
    after = CONFIRMED.format(value=_figure(before)) if before == edit.value else _figure(edit.value)
    end = dated_periods(filing)[edit.column.period].end
    return CorrectionEntry(end, _figure_name(filing, edit), _figure(before), after)


def _figure(value: Decimal | None) -> Text:
    return BLANK if value is None else amount(value)


def line_name(filing: Filing, key: str | None) -> Text:
    if key is None:
        return NO_LINE
    line = LAYOUTS[filing.layout].lines[key]
    return joined([Text.same(line.marker), line.label], " ") if line.marker else line.label


def _row_name(filing: Filing, row: FilingRow) -> Text:
    if filing.is_trial_balance:
        return Text.same(f"{row.marker} {row.label}")
    return line_name(filing, row.line) if row.line else Text.same(row.label)


def _figure_name(filing: Filing, edit: FigureEdit) -> Text:
    name = line_name(filing, edit.row) if isinstance(edit.row, str) else _row_name(filing, filing.rows[edit.row])
    return name if edit.column.amount == Amount.NET else joined([name, AMOUNTS[edit.column.amount]])
