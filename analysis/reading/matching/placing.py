"""Uses the sums to choose between lines for a row, and marks the rows that stay ambiguous as unverified."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from analysis.reading.headings.titles import is_group_line
from analysis.reading.matching.alignment import StatutoryForm
from analysis.reading.matching.drafts import RowOrigin
from analysis.reading.matching.labels import ABSENT, EXACT, PARTIAL, RELATED, joins_lines
from analysis.reading.matching.wordings import KNOWN
from analysis.statements import Amount, Filing, SumCheck, check_sums
from analysis.text import Text

_MOST_TRIALS = 120
_ONE_SUM_MENDED = 2
_WORD_FOR_WORD, _AS_GOOD, _CLOSE_SECOND, _FAINT_LIKENESS = 0.97, 0.035, 0.12, 0.45
_UNSURE_LINE = Text(
    "The label only resembles this line, and no sum confirms it.",
    "Text se tomuto řádku jen podobá a žádný součet jej nepotvrzuje.",
)
_TWO_LINES = Text(
    "The label fits more than one line, and nothing in the statement tells which is meant.",
    "Text odpovídá více řádkům a z výkazu nelze poznat, o který jde.",
)
_OTHER_MARKER = Text(
    "The label only resembles this line, and the row bears another marker.",
    "Text se tomuto řádku jen podobá a řádek má jiné označení.",
)
_JOINED_LINES = Text("The row adds up several lines of the form.", "Řádek slučuje několik položek výkazu.")
_REPEATED = Text("Another row has the same label and other amounts.", "Jiný řádek má stejný text, ale odlišné částky.")


def mismatch_score(filing: Filing) -> int:
    """Broken sums less whole ones, so that a change gains nothing by making a sum untestable."""
    return _score(check_sums(filing))


def _score(checks: Sequence[SumCheck]) -> int:
    return sum(1 if check.broken else -1 for check in checks)


def with_best_lines(filing: Filing, printed: Sequence[RowOrigin]) -> Filing:
    checks = check_sums(filing)
    lowest, suspects = _score(checks), _rows_in_broken_sums(checks)
    trials = _MOST_TRIALS
    for index, row in enumerate(filing.rows):
        may_be_misread = any(not cell.exact for cell in row.cells.values())
        if not row.has_amounts or not (index in suspects if row.line else suspects or may_be_misread):
            continue
        if is_group_line(row.label):
            continue
        lines = list(_other_lines(filing, printed, index))[:trials]
        trials -= len(lines)
        moves = [_moved(filing, index, line, printed[index].form) for line in lines]
        outcomes = [mismatch_score(move) for move in moves]
        if outcomes and min(outcomes) <= lowest - _ONE_SUM_MENDED:
            lowest = min(outcomes)
            filing = moves[outcomes.index(lowest)]
            suspects = _rows_in_broken_sums(check_sums(filing))
            if outcomes.count(lowest) > 1:
                filing = filing.with_row(index, replace(filing.rows[index], unverified_reason=_TWO_LINES))
    return filing


def _rows_in_broken_sums(checks: Sequence[SumCheck]) -> set[int]:
    return {ref.row for check in checks if check.broken for ref in check.cells}


def _moved(filing: Filing, index: int, line: str, form: StatutoryForm) -> Filing:
    """The row's parts go with it, where the new line has parts of the same names."""
    old, taken = filing.rows[index].line, {row.line for row in filing.rows}
    new_parts = {part.label.cs: part.key for part in form.lines if part.parent == line and part.key not in taken}
    moves = {part.key: new_parts.get(part.label.cs, part.key) for part in form.lines if old and part.parent == old}
    rows = [replace(row, line=moves[row.line]) if row.line in moves else row for row in filing.rows]
    rows[index] = replace(rows[index], line=line)
    return replace(filing, rows=tuple(rows))


def _other_lines(filing: Filing, printed: Sequence[RowOrigin], index: int) -> Iterator[str]:
    """The free lines that the row could also be, likeliest first."""
    source, taken = printed[index], {row.line for row in filing.rows}
    labels, markers = source.form.likeness(source.entry), source.form.markers(source.entry)
    if match := source.match:
        least = match.likeness - (_AS_GOOD if match.likeness >= _WORD_FOR_WORD else _CLOSE_SECOND)
        fitting = (labels >= least) & (markers >= min(match.marker, RELATED))
        better = (markers > max(match.marker, PARTIAL)) | (labels > max(match.likeness, _WORD_FOR_WORD))
        places = [at for at in range(len(labels)) if fitting[at] or better[at]]
    else:
        gap = _gap_around(printed, index)
        places = [at for at in gap if labels[at] >= _FAINT_LIKENESS or markers[at] >= PARTIAL or len(gap) == 1]
        places += [at for at in range(len(labels)) if at not in gap and (markers[at] == EXACT or labels[at] >= KNOWN)]
    for at in sorted(places, key=lambda at: -labels[at] - markers[at] / 2):
        if source.form.lines[at].key not in taken:
            yield source.form.lines[at].key


def _gap_around(printed: Sequence[RowOrigin], index: int) -> range:
    """The lines of the form between those of the row's neighbours."""
    form = printed[index].form
    before = [other.match.position for other in printed[:index] if other.match and other.form is form]
    after = [other.match.position for other in printed[index:] if other.match and other.form is form]
    return range(before[-1] + 1 if before else 0, after[0] if after else len(form.lines))


def with_uncertain_lines_marked(filing: Filing, printed: Sequence[RowOrigin]) -> Filing:
    confirmed_by_sums = {
        ref.row
        for check in check_sums(filing)
        if not check.broken and len({cell.row for cell in check.cells}) > 1
        for ref in check.cells
        if ref.column.amount is Amount.NET and filing.cell(ref).value
    }
    for index, (row, source) in enumerate(zip(filing.rows, printed, strict=True)):
        if row.line and row.has_amounts and not row.unverified_reason:
            reason = _reason_despite_sums(filing, source, row.line)
            if reason := reason or (
                None if index in confirmed_by_sums else _reason_without_sums(filing, printed, index)
            ):
                filing = filing.with_row(index, replace(row, unverified_reason=reason))
    return filing


def _reason_despite_sums(filing: Filing, source: RowOrigin, line: str) -> Text | None:
    """A sum holds whichever of its parts a row is taken for, so it cannot choose between them."""
    form, own = source.form, source.form.positions[line]
    if joins_lines(source.entry.marker):
        return _JOINED_LINES
    labels, markers = form.likeness(source.entry), form.markers(source.entry)
    is_exact = all(cell.confidence is None for cell in source.cells.values())
    if is_exact and labels[own] < KNOWN and markers[own] < ABSENT:
        return _OTHER_MARKER
    taken = {row.line for row in filing.rows}
    least = labels[own] - (_AS_GOOD / 2 if labels[own] >= KNOWN else _CLOSE_SECOND / 2)
    for at in (labels >= least).nonzero()[0]:
        rival = form.lines[at].key
        ours, theirs = {line, *form.above(line)}, {rival, *form.above(rival)}
        if rival in taken or markers[at] < markers[own] or line in theirs or rival in ours:
            continue
        telling_totals = ours - theirs - {line} or theirs - ours
        if not telling_totals & taken and not _only_one_in_order(filing, form, own, at):
            return _TWO_LINES
    return None


def _only_one_in_order(filing: Filing, form: StatutoryForm, own: int, rival: int) -> bool:
    """Whether the row stands in the form's order as it is, and would not on the rival line."""
    order = [form.positions[row.line] for row in filing.rows if row.line in form.positions]
    at = order.index(own)
    before, after = order[at - 1] if at else -1, order[at + 1] if at + 1 < len(order) else len(form.lines)
    return before < own < after and not before < rival < after


def _reason_without_sums(filing: Filing, printed: Sequence[RowOrigin], index: int) -> Text | None:
    source, row = printed[index], filing.rows[index]
    own = source.form.positions[row.line or ""]
    labels, markers = source.form.likeness(source.entry), source.form.markers(source.entry)
    if labels[own] < KNOWN and markers[own] < PARTIAL:
        return _UNSURE_LINE
    if labels.max() >= _WORD_FOR_WORD and labels[own] < labels.max() - _CLOSE_SECOND:
        return _UNSURE_LINE
    values = [cell.value for cell in row.cells.values()]
    for other in filing.rows:
        is_twin = other.line is None and (other.statement, other.label) == (row.statement, row.label)
        if is_twin and other.has_amounts and [cell.value for cell in other.cells.values()] != values:
            return _REPEATED
    return None
