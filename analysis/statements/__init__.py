"""Statutory statements: their lines, what a file says, the proof of its sums, and a company's years together."""

from analysis.statements.combining import combine
from analysis.statements.company import CompanyStatements, Origin, PeriodFigures, Query, Restatement, Version
from analysis.statements.filing import (
    CROWNS,
    MILLIONS,
    THOUSANDS,
    Amount,
    Cell,
    CellRef,
    Column,
    Filing,
    Finding,
    Period,
    Row,
    Severity,
    Source,
)
from analysis.statements.lines import CATALOGUE, LAYOUTS, Layout, Line, Statement
from analysis.statements.periods import dated_periods
from analysis.statements.proof import Proof, prove
from analysis.statements.storage import filing_from_json, filing_to_json
from analysis.statements.sums import Outcome, Rule, SumCheck, check_sums

__all__ = [
    "CATALOGUE",
    "CROWNS",
    "LAYOUTS",
    "MILLIONS",
    "THOUSANDS",
    "Amount",
    "Cell",
    "CellRef",
    "Column",
    "CompanyStatements",
    "Filing",
    "Finding",
    "Layout",
    "Line",
    "Origin",
    "Outcome",
    "Period",
    "PeriodFigures",
    "Proof",
    "Query",
    "Restatement",
    "Row",
    "Rule",
    "Severity",
    "Source",
    "Statement",
    "SumCheck",
    "Version",
    "check_sums",
    "combine",
    "dated_periods",
    "filing_from_json",
    "filing_to_json",
    "prove",
]
