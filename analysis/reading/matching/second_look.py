"""Lets the statement's own sums choose between readings of a cell and between lines for a row.

Only what was printed or recognised is ever tried: no figure is made up to fit.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from analysis.reading.matching.amounts import recognised_value
from analysis.reading.matching.drafts import Printed
from analysis.reading.matching.labels import EXACT, PARTIAL, RELATED
from analysis.reading.matching.wordings import KNOWN
from analysis.statements import Amount, CellRef, Filing, check_sums, prove
from analysis.text import Text

_MOST_REREADS = 60
_MOST_LINE_TRIALS = 120
_ROUNDS = 3
_ONE_SUM_MENDED = 2
_CLOSE_SECOND = 0.12
_FAINT_LIKENESS = 0.45
_UNSURE_LINE = Text(
    "The label only resembles this line, and no sum confirms it.",
    "Text se tomuto řádku jen podobá a žádný součet jej nepotvrzuje.",
)


def settled(filing: Filing, printed: Sequence[Printed]) -> Filing:
    filing = _with_best_lines(filing, printed)
    filing = _with_best_readings(filing, printed)
    return _with_line_doubts(filing, printed)


def _discord(filing: Filing) -> int:
    """Broken sums less whole ones, so that a change gains nothing by making a sum untestable."""
    return sum(1 if check.broken else -1 for check in check_sums(filing))


def _with_best_lines(filing: Filing, printed: Sequence[Printed]) -> Filing:
    discord, suspects = _discord(filing), _rows_in_broken_sums(filing)
    trials = _MOST_LINE_TRIALS
    for index, row in enumerate(filing.rows):
        if not suspects or not row.has_amounts or (row.line and index not in suspects):
            continue
        lines = list(_other_lines(filing, printed, index))[:trials]
        trials -= len(lines)
        outcomes = [(_discord(_moved(filing, index, line)), line) for line in lines]
        if outcomes and (best := min(outcomes, key=lambda outcome: outcome[0]))[0] <= discord - _ONE_SUM_MENDED:
            filing, discord = _moved(filing, index, best[1]), best[0]
            suspects = _rows_in_broken_sums(filing)
            if sum(count == discord for count, _ in outcomes) > 1:
                filing = filing.with_row(index, replace(filing.rows[index], doubt=_UNSURE_LINE))
    return filing


def _rows_in_broken_sums(filing: Filing) -> set[int]:
    return {ref.row for check in check_sums(filing) if check.broken for ref in check.cells}


def _moved(filing: Filing, index: int, line: str) -> Filing:
    return filing.with_row(index, replace(filing.rows[index], line=line))


def _other_lines(filing: Filing, printed: Sequence[Printed], index: int) -> Iterator[str]:
    """The free lines that the row could also be, likeliest first."""
    source, taken = printed[index], {row.line for row in filing.rows}
    labels, markers = source.form.likeness(source.entry), source.form.markers(source.entry)
    if source.match:
        fitting = (labels >= source.match.likeness - _CLOSE_SECOND) & (markers >= min(source.match.marker, RELATED))
        places = [at for at in range(len(labels)) if fitting[at] or markers[at] > max(source.match.marker, PARTIAL)]
    else:
        gap = _gap_around(printed, index)
        places = [at for at in gap if labels[at] >= _FAINT_LIKENESS or markers[at] >= PARTIAL or len(gap) == 1]
        places += [at for at in range(len(labels)) if at not in gap and (markers[at] == EXACT or labels[at] >= KNOWN)]
    for at in sorted(places, key=lambda at: -labels[at] - markers[at] / 2):
        if source.form.lines[at].key not in taken:
            yield source.form.lines[at].key


def _gap_around(printed: Sequence[Printed], index: int) -> range:
    """The lines of the form between those of the row's neighbours."""
    form = printed[index].form
    before = [other.match.position for other in printed[:index] if other.match and other.form is form]
    after = [other.match.position for other in printed[index:] if other.match and other.form is form]
    return range(before[-1] + 1 if before else 0, after[0] if after else len(form.lines))


def _with_best_readings(filing: Filing, printed: Sequence[Printed]) -> Filing:
    readings: dict[CellRef, list[Decimal]] = {}
    for _ in range(_ROUNDS):
        suspects = [ref for ref in _suspect_cells(filing) if not filing.cell(ref).exact]
        for ref in suspects:
            if ref not in readings:
                readings[ref] = _other_readings(printed[ref.row], ref, reread=len(readings) < _MOST_REREADS)
        mended = _mended(filing, {ref: readings[ref] for ref in suspects})
        if mended is filing:
            break
        filing = mended
    return filing


def _suspect_cells(filing: Filing) -> list[CellRef]:
    """The likeliest culprits first, then the other cells of the broken sums."""
    if all(cell.exact for _, cell in filing.cells()):
        return []
    proof = prove(filing)
    return list(dict.fromkeys([*proof.doubts, *(ref for check in proof.checks if check.broken for ref in check.cells)]))


def _other_readings(source: Printed, ref: CellRef, *, reread: bool) -> list[Decimal]:
    cell = source.cells[ref.column]
    texts = [*cell.alternatives, *(source.reread(cell) if reread and source.reread and cell.box else ())]
    return list(dict.fromkeys(value for text in texts if (value := recognised_value(text)) is not None))


def _mended(filing: Filing, readings: dict[CellRef, list[Decimal]]) -> Filing:
    discord = _discord(filing)
    for ref, values in readings.items():
        cell = filing.cell(ref)
        for value in (value for value in values if value != cell.value):
            trial = filing.with_cell(ref, replace(cell, value=value))
            discord_now = _discord(trial)
            was_unreadable = cell.value is None and cell.doubt is not None
            if discord_now < discord or (was_unreadable and discord_now == discord):
                filing, discord = trial, discord_now
                break
    return filing


def _with_line_doubts(filing: Filing, printed: Sequence[Printed]) -> Filing:
    borne_out = {
        ref.row
        for check in check_sums(filing)
        if not check.broken
        for ref in check.cells
        if check.line != filing.rows[ref.row].line or len({cell.row for cell in check.cells}) > 1
        if ref.column.amount is Amount.NET and filing.cell(ref).value
    }
    for index, (row, source) in enumerate(zip(filing.rows, printed, strict=True)):
        match = source.match
        is_weak = match is not None and match.likeness < KNOWN and match.marker < PARTIAL
        if is_weak and row.has_amounts and index not in borne_out:
            filing = filing.with_row(index, replace(row, doubt=_UNSURE_LINE))
    return filing
