"""Loans, in tables and in prose."""

from analysis.notes.finders.loans.listing import find
from analysis.notes.finders.loans.terms import BANK_LOANS

__all__ = ["BANK_LOANS", "find"]
