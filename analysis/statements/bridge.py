"""From a filing's own layout and unit to the catalogue's lines, in thousands.

Lines before 2016 follow Czech Accounting Standard 024 as mapped by Vacínová (2018). An old line that today's form
divides stays whole, and extraordinary items join the financial result, so the operating result stays as filed.
"""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from analysis.statements.filing import THOUSANDS, Filing, FilingColumn
from analysis.statements.lines import CATALOGUE, LAYOUTS, Terms, parse_terms, read_data
from analysis.statements.proof import Proof
from analysis.statements.trial_balances import account_figures
from analysis.statements.worksheet import ROUNDING, ZERO, Worksheet, WorksheetFigure

BRIDGE: Mapping[str, Terms] = {record["key"]: parse_terms(record["formula"]) for record in read_data("bridge")}


def bridged(filing: Filing, period: int, proof: Proof) -> dict[str, WorksheetFigure]:
    """The catalogue's lines that are known for one period of a filing."""
    filed = account_figures(filing) if filing.is_trial_balance else _as_filed(filing, FilingColumn(period), proof)
    figures = {key: figure for key in CATALOGUE if (figure := _bridge_line(key, filed))}
    for key, line in CATALOGUE.items():
        if line.parent is None:
            _fill_lines_of_later_forms(key, figures, filing.layout)
    scale = Decimal(filing.unit or THOUSANDS) / THOUSANDS
    return {key: replace(figure, value=figure.value * scale + ZERO) for key, figure in figures.items()}


def _as_filed(filing: Filing, column: FilingColumn, proof: Proof) -> dict[str, WorksheetFigure]:
    """Where the faulty cell of a sum is certain, the lines absent from that sum are still known to be zero."""
    figures = Worksheet(filing, column).figures()
    repaired = filing
    for ref, value in proof.suggestions.items():
        repaired = repaired.with_cell(ref, replace(filing.cell(ref), value=value))
    if repaired is filing:
        return figures
    return {key: figure for key, figure in Worksheet(repaired, column).figures().items() if not figure.value} | figures


def _bridge_line(key: str, filed: Mapping[str, WorksheetFigure]) -> WorksheetFigure | None:
    if key in filed:
        return filed[key]
    terms = BRIDGE.get(key, ())
    if not terms or any(part not in filed for part, _ in terms):
        return _abridged_cash(key, filed)
    return WorksheetFigure(
        sum((sign * filed[part].value for part, sign in terms), ZERO),
        tuple((ref, sign * inner) for part, sign in terms for ref, inner in filed[part].cells),
    )


def _abridged_cash(key: str, filed: Mapping[str, WorksheetFigure]) -> WorksheetFigure | None:
    """The old abridged form has one line for cash and securities, and it stays whole under cash."""
    together = filed.get("old_short_term_financial_assets")
    if together is None or filed.keys() & {"cash_in_hand", "bank_accounts", "old_short_term_securities"}:
        return None
    return {"cash_and_bank": together, "short_term_investments": WorksheetFigure(ZERO)}.get(key)


def _fill_lines_of_later_forms(key: str, figures: dict[str, WorksheetFigure], layout: str) -> None:
    """A line that the filing's form does not have is zero where the others account for their total."""
    terms = CATALOGUE[key].terms
    absent = [part for part, _ in terms if part not in figures]
    if absent and key in figures and not any(part in LAYOUTS[layout].lines for part in absent):
        rest = sum((sign * figures[part].value for part, sign in terms if part in figures), ZERO)
        if abs(figures[key].value - rest) <= (ROUNDING if rest else 0) and _may_fill(key, layout):
            figures.update(dict.fromkeys(absent, WorksheetFigure(ZERO)))
    for part, _ in terms:
        _fill_lines_of_later_forms(part, figures, layout)


def _may_fill(key: str, layout: str) -> bool:
    """Costs by function say nothing about costs by nature."""
    return not (key == "operating_result" and layout.endswith("by_function"))
