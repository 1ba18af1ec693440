"""Statutory statements: their lines, what a file says, the checks of its sums, and a company's years together."""

from analysis.statements.combining import combine
from analysis.statements.company import CompanyStatements, Origin, PeriodFigures, Query, Restatement, Version
from analysis.statements.dating import dated_periods
from analysis.statements.filing import (
    CROWNS,
    MILLIONS,
    THOUSANDS,
    Amount,
    CellRef,
    CellSource,
    Filing,
    FilingCell,
    FilingColumn,
    FilingRow,
    Finding,
    LeftOut,
    Period,
    PeriodKind,
    PrintedAmount,
    Scope,
    Severity,
)
from analysis.statements.lines import CATALOGUE, LAYOUTS, Layout, Line, Statement
from analysis.statements.proof import Proof, prove
from analysis.statements.storage import filing_from_json, filing_to_json
from analysis.statements.sums import SumCheck, SumOutcome, SumRule, check_sums
from analysis.statements.trailing import TrailingYear, trailing_year

__all__ = [
    "CATALOGUE",
    "CROWNS",
    "LAYOUTS",
    "MILLIONS",
    "THOUSANDS",
    "Amount",
    "CellRef",
    "CellSource",
    "CompanyStatements",
    "Filing",
    "FilingCell",
    "FilingColumn",
    "FilingRow",
    "Finding",
    "Layout",
    "LeftOut",
    "Line",
    "Origin",
    "Period",
    "PeriodFigures",
    "PeriodKind",
    "PrintedAmount",
    "Proof",
    "Query",
    "Restatement",
    "Scope",
    "Severity",
    "Statement",
    "SumCheck",
    "SumOutcome",
    "SumRule",
    "TrailingYear",
    "Version",
    "check_sums",
    "combine",
    "dated_periods",
    "filing_from_json",
    "filing_to_json",
    "prove",
    "trailing_year",
]
