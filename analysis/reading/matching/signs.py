"""Ledger systems print credit balances with a minus: all of equity, payables and revenues."""

from dataclasses import replace

from analysis.statements import Filing, FilingRow, Finding, Severity, Statement
from analysis.text import Text

# Lines that are never negative in a statutory statement.
_CREDITS = {
    Statement.LIABILITIES: {"total_equity_and_liabilities", "share_capital", "liabilities", "payables"},
    Statement.INCOME: {"sales", "product_sales", "goods_sales", "old_output"},
}
_TURNED = Text(
    "{statement}: credit balances are printed with a minus, so all signs were turned.",
    "{statement}: zůstatky na straně Dal jsou uvedeny se znaménkem minus, proto byla všechna znaménka obrácena.",
)


def with_statutory_signs(filing: Filing) -> Filing:
    for statement, credits in _CREDITS.items():
        cells = [cell for row in filing.rows if row.line in credits for cell in row.cells.values()]
        values = [cell.value for cell in cells if cell.value]
        if len(values) > 1 and max(values) < 0:
            rows = tuple(_turned(row) if row.statement is statement else row for row in filing.rows)
            finding = Finding(Severity.WARNING, _TURNED.format(statement=statement.label), "signs_turned")
            filing = replace(filing, rows=rows, findings=(*filing.findings, finding))
    return filing


def _turned(row: FilingRow) -> FilingRow:
    return replace(row, cells={at: replace(cell, value=cell.value and -cell.value) for at, cell in row.cells.items()})
