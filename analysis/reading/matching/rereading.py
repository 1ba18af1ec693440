"""Lets the statement's own sums choose between readings of a cell.

Only what was printed or recognised is ever tried: no figure is made up to fit.
"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from analysis.reading.matching.amounts import recognised_value
from analysis.reading.matching.drafts import RowOrigin
from analysis.reading.matching.placing import mismatch_score, with_best_lines, with_uncertain_lines_marked
from analysis.reading.matching.signs import with_statutory_signs
from analysis.statements import CellRef, Filing, prove

_MOST_REREADS = 60
_ROUNDS = 3


def reconciled(filing: Filing, printed: Sequence[RowOrigin]) -> Filing:
    filing = with_best_lines(filing, printed)
    filing = _with_best_readings(filing, printed)
    return with_uncertain_lines_marked(with_statutory_signs(filing), printed)


def _with_best_readings(filing: Filing, printed: Sequence[RowOrigin]) -> Filing:
    readings: dict[CellRef, list[Decimal]] = {}
    for _ in range(_ROUNDS):
        suspects = [ref for ref in _suspect_cells(filing) if not filing.cell(ref).exact]
        for ref in suspects:
            if ref not in readings:
                rereads = sum(map(bool, readings.values()))
                readings[ref] = _other_readings(printed[ref.row], ref, reread=rereads < _MOST_REREADS)
        others = {ref: readings[ref] for ref in suspects if readings[ref]}
        if not others:
            break
        repaired = _repaired(filing, others)
        if repaired is filing:
            repaired = _with_joint_rereading(filing, others)
        if repaired is filing:
            break
        filing = repaired
    return filing


def _suspect_cells(filing: Filing) -> list[CellRef]:
    """The likeliest misread cells first, then the other cells of the broken sums."""
    if all(cell.exact for _, cell in filing.cells()):
        return []
    proof = prove(filing)
    unverified = [ref for ref in proof.unverified if ref not in proof.masked]
    return list(dict.fromkeys([*unverified, *(ref for check in proof.checks if check.broken for ref in check.cells)]))


def _other_readings(source: RowOrigin, ref: CellRef, *, reread: bool) -> list[Decimal]:
    cell = source.cells[ref.column]
    texts = [*(source.reread(cell) if reread and source.reread and cell.box else ()), *cell.alternatives]
    return list(dict.fromkeys(value for text in texts if (value := recognised_value(text)) is not None))


def _repaired(filing: Filing, readings: dict[CellRef, list[Decimal]]) -> Filing:
    lowest = mismatch_score(filing)
    for ref, values in readings.items():
        cell = filing.cell(ref)
        for value in (value for value in values if value != cell.value):
            trial = filing.with_cell(ref, replace(cell, value=value))
            outcome = mismatch_score(trial)
            was_unreadable = cell.value is None and cell.unverified_reason is not None
            if outcome < lowest or (was_unreadable and outcome == lowest):
                filing, lowest = trial, outcome
                break
    return filing


def _with_joint_rereading(filing: Filing, readings: dict[CellRef, list[Decimal]]) -> Filing:
    """Two misread cells of one sum repair it only together, so each takes its likeliest other reading."""
    for column in dict.fromkeys(ref.column for ref in readings):
        trial = filing
        for ref, values in readings.items():
            if ref.column == column:
                trial = trial.with_cell(ref, replace(filing.cell(ref), value=values[0]))
        filing = min(filing, trial, key=mismatch_score)
    return filing
