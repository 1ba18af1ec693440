"""Putting a report's table of loans into the company's register of debts."""

from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from analysis.indicators.inputs import EXCHANGE_RATE
from analysis.notes import FactKey
from creditapp.accounts.models import User
from creditapp.debts.from_notes import take_report_loans
from creditapp.filings.models import Document
from creditapp.inputs.stored import entered_figures
from creditapp.notes.checklist import checklists
from creditapp.notes.reports import Report, reports_of
from creditapp.notes.reviewing import NO_PERIOD, confirm_fact, locked_report
from creditapp.ui.refusals import Refused


def principal_due(report: Report) -> Decimal | None:
    """Next year's instalments of all its loans, in thousands."""
    entry = report.entries[FactKey.LOANS_DUE_IN_YEAR]
    return entry.fact.amount if entry.fact and entry.stands else None


@transaction.atomic
def take_loans(by: User, document: Document, *, version: int) -> None:
    """`version` is that of the register which the user means to replace. The instalments are confirmed with it."""
    report = locked_report(by, document)
    if report.end is None:
        raise Refused(NO_PERIOD)
    if report.is_of_group:
        raise Refused(_("These are the group's loans, not the company's own."))
    due, instalments = principal_due(report), report.entries[FactKey.LOANS_DUE_IN_YEAR]
    if due is not None and instalments.is_open:
        if instalments.fact and instalments.fact.check and not instalments.fact.check.passed:
            raise Refused(_("Next year's instalments do not fit the statements; confirm or correct them first."))
        confirm_fact(by, document, instalments.key, seen=instalments.fingerprint)
    take_report_loans(
        by,
        report.company,
        report.notes.loans,
        end=report.end,
        principal_due=due,
        source=document.name,
        exchange_rate=_exchange_rate(report),
        version=version,
    )


def _exchange_rate(report: Report) -> Decimal:
    checklist = next(each for each in checklists(reports_of(report.company)) if each.end == report.end)
    if checklist.currency == "CZK":
        return Decimal(1)
    if rate := entered_figures(report.company).get(checklist.end, {}).get(EXCHANGE_RATE.key):
        return rate
    message = _("The report is in %(currency)s; enter the period's exchange rate on the Inputs tab first.")
    raise Refused(message % {"currency": checklist.currency})
