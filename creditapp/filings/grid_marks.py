"""What the review screen's script needs: where each figure stands, and what the sums say about it."""

from collections.abc import Iterator
from typing import Any

from django.utils import formats, timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from analysis.statements import LAYOUTS, Amount, CellRef, CellSource, Filing, FilingColumn, SumCheck, SumRule, prove
from analysis.statements.wording import describe
from analysis.statements.worksheet import Worksheet
from creditapp.filings.cell_names import cell_name
from creditapp.filings.edits import RowName, row_index
from creditapp.filings.grid import as_typed
from creditapp.filings.models import StoredFiling
from creditapp.filings.statements import FilingSet

Json = dict[str, Any]


def stored_cells(stored: StoredFiling, filing: Filing) -> Json:
    """What does not change while the analyst types."""
    history = {correction.cell: correction for correction in stored.corrections.select_related("by")}
    cells = {}
    for ref, cell in filing.cells():
        name = cell_name(*ref)
        notes = [_where(cell.source)]
        if last := history.get(name):
            when = formats.date_format(timezone.localtime(last.at), "DATETIME_FORMAT")
            notes.append(f"{last.by}, {when}: {last.before} → {last.after}")
        cells[name] = _place(cell.source) | {
            "seen": None if cell.value is None else str(cell.value),
            "confirmed": cell.confirmed and bool(stored.document.file),
            "note": " · ".join(filter(None, notes)),
        }
    return {"cells": cells, "rows": [_place(row.source) for row in filing.rows], "version": stored.version}


def _place(source: CellSource) -> Json:
    return {"page": source.page, "box": source.box and [round(side, 4) for side in source.box]}


def _where(source: CellSource) -> str:
    page = source.page and _("page %(page)s") % {"page": source.page}
    read = source.text and _("read as “%(text)s”") % {"text": source.text}
    return ", ".join(filter(None, (page or source.place, read)))


def marks(filing_set: FilingSet, index: int, rows_on_screen: int) -> Json:
    """The screen knows a row that was added since it was opened only by the row's line."""
    filing = filing_set.dated(index)
    proof = prove(filing)

    def on_screen(row: int) -> RowName:
        return row if row < rows_on_screen else filing.rows[row].line or row

    def name(ref: CellRef) -> str:
        return cell_name(on_screen(ref.row), ref.column)

    def of_line(key: str, column: FilingColumn) -> str:
        row = row_index(filing, key)
        return cell_name(on_screen(row) if row < len(filing.rows) else key, column)

    to_confirm = set(filing_set.cells_to_confirm(index))
    tested = [check for check in proof.checks if check.rule not in (SumRule.OPTIONAL, SumRule.CASH)]
    broken = sorted((check for check in tested if check.broken), key=lambda check: check.rule == SumRule.PARTS)
    return {
        "unverified": {
            name(ref): {"reason": str(reason), "open": ref in to_confirm, "offer": as_typed(proof.suggestions.get(ref))}
            for ref, reason in proof.unverified.items()
        },
        "broken": {name(check.cells[0]): _broken(filing, check) for check in broken if check.cells},
        "totals": {of_line(key, column): shown for key, column, shown in _totals_left_blank(filing)},
        "unplaced": [str(row) for row in proof.unplaced],
        "to_check": _to_check(len(to_confirm) + len(proof.unplaced)),
        "sums": _sums([check for check in tested if check.matters]),
    }


def _broken(filing: Filing, check: SumCheck) -> Json:
    return {"computed": as_typed(check.computed), "reason": str(describe(filing, check)), "matters": check.matters}


def _totals_left_blank(filing: Filing) -> Iterator[tuple[str, FilingColumn, str]]:
    """Only those that the statutory form prints."""
    for period in range(len(filing.periods)):
        sheet = Worksheet(filing, FilingColumn(period, Amount.NET))
        for key, line in LAYOUTS[filing.layout].lines.items():
            if line.scope and key not in sheet.printed and sheet.has_amounts(parts := sheet.parts(key)):
                yield key, sheet.column, as_typed(sheet.total(parts))


def _to_check(count: int) -> Json:
    if not count:
        return {"tone": "neutral", "text": _("Nothing to confirm")}
    return {"tone": "watch", "text": ngettext("%(count)s to check", "%(count)s to check", count) % {"count": count}}


def _sums(checks: list[SumCheck]) -> Json:
    if off := sum(check.broken for check in checks):
        return {"tone": "bad", "text": ngettext("%(count)s sum is off", "%(count)s sums are off", off) % {"count": off}}
    if not checks:
        return {"tone": "neutral", "text": _("No sums to test yet")}
    holding = ngettext("%(count)s sum holds", "%(count)s sums hold", len(checks))
    return {"tone": "good", "text": holding % {"count": len(checks)}}
