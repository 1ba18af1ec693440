"""Which of the statements found to use, and which of them make up one filing under which layout."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from analysis.reading.matching.amounts import rough_value
from analysis.reading.matching.metadata import LocatedStatement
from analysis.statements import LAYOUTS, THOUSANDS, Amount, Finding, Layout, Scope, Severity, Statement
from analysis.text import Text

_FITS_THE_DATE = 0.6
_CLEARLY_BETTER = 1.25
_SEVERAL = Text(
    "{statement}: the file has more than one for the same period, with different figures. "
    "Only one was read; check that it is the right one.",
    "{statement}: soubor obsahuje pro stejné období více verzí s různými čísly. "
    "Načtena byla jen jedna; ověřte, že je správná.",
)


def chosen(found: Sequence[LocatedStatement]) -> tuple[list[LocatedStatement], list[Finding]]:
    """One of each statement for a period and scope. A report may repeat it in summary or in translation."""
    rivals: dict[tuple[Statement, date | None, Scope], list[LocatedStatement]] = defaultdict(list)
    for statement in found:
        rivals[statement.section.statement, statement.end, statement.scope].append(statement)
    winners, findings = [], []
    for (kind, _, _), versions in rivals.items():
        best = max(versions, key=_preference)
        most_formal = max(other.section.statutory_score for other in found if other.section.statement is kind)
        # Beside a proper statement, a workbook may hold earlier years in a plainer table; a report holds notes.
        is_earlier_years = best.section.page is None and best.section.is_substantial and bool(best.every_role)
        if best.section.statutory_score < most_formal and not is_earlier_years:
            continue
        if any(_contradicts(other, best) for other in versions):
            best = replace(best, unverified_reason=_SEVERAL.format(statement=kind.label))
            findings.append(Finding(Severity.WARNING, _SEVERAL.format(statement=kind.label), "several_statements"))
        winners.append(best)
    return winners, findings


def grouped(found: Sequence[LocatedStatement]) -> list[tuple[Layout, list[LocatedStatement]]]:
    """The statements that share their date, scope, unit, currency and layout."""
    alike: dict[object, list[LocatedStatement]] = defaultdict(list)
    for statement in found:
        alike[statement.end, statement.scope, statement.unit, statement.currency].append(statement)
    groups = []
    for statements in alike.values():
        layout = _best_layout(statements)
        strays = [statement for statement in statements if _is_stray(statement, layout)]
        if len(strays) < len(statements):
            groups.append((layout, [statement for statement in statements if statement not in strays]))
        if strays:
            groups.append((_best_layout(strays), strays))
    return groups


def _preference(found: LocatedStatement) -> tuple[bool, int, int]:
    filled = found.section.filled_lines
    is_ample = filled >= 3 and found.section.statutory_score > 0
    return is_ample, found.section.statutory_score, filled


def _contradicts(other: LocatedStatement, best: LocatedStatement) -> bool:
    if other.section.statutory_score < best.section.statutory_score or not other.section.is_statement:
        return False
    if other.currency != best.currency:
        return False
    ours, theirs = _latest_amounts(best), _latest_amounts(other)
    shared, rounding = ours.keys() & theirs.keys(), 2 * max(best.unit or THOUSANDS, other.unit or THOUSANDS)
    return sum(abs(ours[key] - theirs[key]) > rounding for key in shared) > len(shared) / 10


def _latest_amounts(found: LocatedStatement) -> dict[str, Decimal]:
    return {
        match.line.key: (rough_value(entry.cells[index]) or Decimal(0)) * (found.unit or THOUSANDS)
        for piece, roles in zip(found.section.pieces, found.roles, strict=True)
        for index, role in (roles or {}).items()
        for entry in piece.entries
        if (role.amount, role.age) == (Amount.NET, 0) and index in entry.filled
        if (match := found.section.matches.get(entry))
    }


def _best_layout(statements: Sequence[LocatedStatement]) -> Layout:
    """By the rows; the date decides only between forms that print the same rows."""
    end = statements[0].end
    of_the_date = "2018" if end is None or end.year >= 2018 else "2016" if end.year >= 2016 else "pre2016"
    return max(
        LAYOUTS.values(),
        key=lambda layout: (
            sum(statement.section.alignments[layout].score for statement in statements)
            + _FITS_THE_DATE * layout.key.startswith(of_the_date)
        ),
    )


def _is_stray(statement: LocatedStatement, layout: Layout) -> bool:
    scores = {candidate: alignment.score for candidate, alignment in statement.section.alignments.items()}
    return max(scores.values()) > _CLEARLY_BETTER * scores[layout] + 5
