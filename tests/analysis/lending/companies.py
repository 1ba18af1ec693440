"""Made-up companies that go through the real statements and analysis."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from analysis.statements import combine
from analysis.statements.periods import months_before
from analysis.summary import Basis, CompanyAnalysis
from tests.support.made_up import COMPANY, filing

ITEMISED = COMPANY | {
    "long_term_bank_loans": (220, 250),
    "short_term_bank_loans": (30, 30),
    "short_term_trade_payables": (300, 250),
    "short_term_trade_receivables": (200, 190),
    "short_term_other_receivables": (60, 50),
    "fixed_asset_adjustments": (65, 50),
    "permanent_fixed_asset_adjustments": (65, 50),
}
MICRO = {
    "total_assets": (1000, 900),
    "fixed_assets": (400, 380),
    "current_assets": (600, 520),
    "total_equity_and_liabilities": (1000, 900),
    "equity": (900, 820),
    "liabilities": (100, 80),
    "payables": (100, 80),
}
NEGATIVE_EQUITY = ITEMISED | {
    "equity": (-50, -130),
    "prior_years_result": (-230, -290),
    "liabilities": (1050, 1030),
    "payables": (1050, 1030),
    "short_term_liabilities": (830, 780),
    "short_term_trade_payables": (800, 750),
}


def statements_of(figures=ITEMISED, **details):
    return combine([filing(figures, **details)])


def analysis_of(figures=ITEMISED, *, inputs=None, adjustments=(), **details):
    """`inputs` are entered for 2024."""
    entered = {date(2024, 12, 31): {key: Decimal(value) for key, value in (inputs or {}).items()}}
    return CompanyAnalysis(Basis(statements_of(figures, **details), inputs=entered, adjustments=adjustments))


def lasting(months, figures=ITEMISED):
    """A closed period of that length, after an ordinary year."""
    statements = statements_of(figures)
    earlier, latest = statements.periods
    periods = (replace(earlier, end=months_before(latest.end, months)), replace(latest, months=months))
    return CompanyAnalysis(Basis(replace(statements, periods=periods)))


def single_year(figures=ITEMISED):
    return analysis_of({key: values[0] for key, values in figures.items()})


def with_unverified(line):
    statements = statements_of()
    *earlier, latest = statements.periods
    return CompanyAnalysis(
        Basis(replace(statements, periods=(*earlier, replace(latest, unverified=frozenset({line})))))
    )
