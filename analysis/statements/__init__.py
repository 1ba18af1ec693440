"""Statutory statements: their lines, what a file says, the proof of its sums, and a company's years together."""

from analysis.statements.company import CompanyStatements, Origin, PeriodFigures, Restatement, Version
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
    "Period",
    "PeriodFigures",
    "Restatement",
    "Row",
    "Severity",
    "Source",
    "Statement",
    "Version",
]
