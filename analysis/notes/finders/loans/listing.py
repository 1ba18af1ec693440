"""Loans as the notes list them, with next year's principal and the limits of lines."""

from dataclasses import dataclass, field
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.loans.in_sentences import due_in_sentences, in_prose, limits_in_sentences
from analysis.notes.finders.loans.in_tables import LoanTable, add_up, due_in_rows
from analysis.notes.finders.loans.terms import (
    total_of,
)
from analysis.notes.finders.readings import FactReading, Weight
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.report import ReportText
from analysis.notes.records import ListedLoan, ListedLoanKind


@dataclass
class LoanNotes:
    loans: list[ListedLoan] = field(default_factory=list)
    readings: list[FactReading] = field(default_factory=list)
    adds_up: bool = True
    """Whether the rows of each table give its printed total."""


def find(report: ReportText) -> LoanNotes:
    found = LoanNotes()
    due: list[tuple[Decimal | None, Excerpt]] = []
    limits: list[tuple[Decimal | None, Excerpt]] = []
    for section in report.own_sections:
        listed = [each for table in section.tables if (each := LoanTable(report, section, table)).is_list]
        loans = [loan for each in listed for loan in each.loans()]
        found.adds_up &= add_up(listed)
        if instalments := [each for each in listed if each.due is not None]:
            is_sound = add_up(instalments, due=True)
            amount = total_of(
                [loan.due_in_year or Decimal(0) for loan in loans if loan.kind is ListedLoanKind.TERM_LOAN]
            )
            due.append((amount if is_sound and instalments[0].unit else None, instalments[-1].closing))
        if lines := [
            loan.limit for loan in loans if loan.limit is not None and loan.kind is ListedLoanKind.CREDIT_LINE
        ]:
            with_limits = [each for each in listed if each.limit is not None]
            is_sure = all(each.tells_lines_apart for each in with_limits)
            limits.append((total_of(lines) if is_sure else None, with_limits[0].table.source))
        found.loans += loans
        found.readings += due_in_rows(report, section)
    if not found.loans:
        found.loans = [loan for section in report.own_sections for loan in in_prose(report, section)]
    for key, parts in ((FactKey.LOANS_DUE_IN_YEAR, due), (FactKey.CREDIT_LIMITS, limits)):
        if parts:
            amount = total_of([amount for amount, _ in parts])
            found.readings.append(
                FactReading(key, amount, parts[0][1], Weight.IMPLIED if amount is None else Weight.DECISIVE)
            )
    found.readings += due_in_sentences(report)
    found.readings += limits_in_sentences(report)
    return found
