"""Which of a filing's unverified figures a person has to settle, given what the other filings say."""

from collections.abc import Sequence

from analysis.statements.company import FilingChecklist, PeriodFigures
from analysis.statements.filing import CellRef, Filing
from analysis.statements.proof import Proof


def checklist(index: int, filing: Filing, proof: Proof, periods: Sequence[PeriodFigures]) -> FilingChecklist:
    """An unverified cell matters if it is behind a figure in use, or leaves one unknown."""
    figures = {period.end: period.figures for period in periods if period.scope is filing.scope}
    in_use = {
        origin.cell
        for period in periods
        for key in period.unverified
        for origin in period.sources[key]
        if origin.filing == index
    }

    def leaves_unknown(ref: CellRef) -> bool:
        end, line = filing.periods[ref.column.period].end, filing.rows[ref.row].line
        is_known = end in figures and line is not None and figures[end].get(line) is not None
        return filing.cell(ref).value is None and not is_known

    return FilingChecklist(
        cells=tuple(ref for ref in proof.unverified if ref in in_use or leaves_unknown(ref)),
        rows=proof.unplaced,
        broken_sums=sum(check.broken and check.matters for check in proof.checks),
    )
