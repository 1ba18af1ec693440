"""Small made-up filings, written as {line: (current, prior)}."""

from datetime import date
from decimal import Decimal

from analysis.statements import (
    LAYOUTS,
    THOUSANDS,
    CellRef,
    CellSource,
    Filing,
    FilingCell,
    FilingColumn,
    FilingRow,
    Period,
    prove,
)

BALANCE_SHEET = {
    "total_assets": (1000, 900),
    "fixed_assets": (400, 380),
    "tangible_assets": (400, 380),
    "current_assets": (590, 515),
    "inventories": (200, 170),
    "receivables": (260, 240),
    "short_term_receivables": (260, 240),
    "cash_and_bank": (130, 105),
    "accrued_assets": (10, 5),
    "total_equity_and_liabilities": (1000, 900),
    "equity": (450, 370),
    "share_capital": (100, 100),
    "prior_years_result": (270, 210),
    "current_year_result": (80, 60),
    "liabilities": (550, 530),
    "payables": (550, 530),
    "long_term_liabilities": (220, 250),
    "short_term_liabilities": (330, 280),
}
INCOME = {
    "product_sales": (2000, 1800),
    "production_consumption": (1300, 1190),
    "personnel_costs": (520, 470),
    "operating_value_adjustments": (65, 50),
    "operating_result": (115, 90),
    "interest_expense": (15, 14),
    "financial_result": (-15, -14),
    "profit_before_tax": (100, 76),
    "income_tax": (20, 16),
    "profit_after_tax": (80, 60),
    "net_profit": (80, 60),
}
COMPANY = BALANCE_SHEET | INCOME
WITH_BANK_LOAN = COMPANY | {"long_term_bank_loans": (220, 250), "short_term_trade_payables": (330, 280)}


def filing(figures=COMPANY, *, year=2024, layout="2018", exact=True, **details):
    rows = []
    for position, (key, values) in enumerate(figures.items()):
        line = LAYOUTS[layout].lines[key]
        top = 0.1 + position * 0.025
        cells = {
            FilingColumn(period): FilingCell(
                None if value is None else Decimal(value),
                CellSource(1, (0.6 + period * 0.2, top, 0.75 + period * 0.2, top + 0.02), str(value)),
                exact,
            )
            for period, value in enumerate(values if isinstance(values, tuple) else (values,))
        }
        rows.append(FilingRow(line.statement, key, cells, line.marker, line.label.cs))
    periods = (Period(date(year, 12, 31)), Period(None, comparative=True))
    defaults = {"name": f"vzor_{year}.pdf", "periods": periods, "unit": THOUSANDS}
    return Filing(layout=layout, rows=tuple(rows), **defaults | details)


def ref(of, line, period=0):
    return CellRef([row.line for row in of.rows].index(line), FilingColumn(period))


def unverified(of):
    return {of.rows[cell.row].line for cell in prove(of).unverified}


def without(figures, *lines):
    return {key: values for key, values in figures.items() if key not in lines}


def scaled(figures, factor):
    return {key: tuple(value * factor for value in values) for key, values in figures.items()}
