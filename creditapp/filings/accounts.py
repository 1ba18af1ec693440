"""Settling which line an account of a trial balance belongs on, and correcting an account that was misread."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.statements import Filing, FilingCell, FilingRow, Statement
from analysis.statements.accounts import LINES, is_in_statements, lines_for
from analysis.statements.trial_balances import BALANCE, balance_of, placed
from analysis.statements.wording import amount
from analysis.text import Text, joined
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import BLANK, Change
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.filings.cell_names import cell_name
from creditapp.filings.corrections import CONFIRMED, CorrectionEntry, current, record_changes
from creditapp.filings.documents import lock
from creditapp.filings.edits import NOT_IN_FILING
from creditapp.filings.models import StoredFiling
from creditapp.filings.statements import filing_set_of, placement_key
from creditapp.ui.refusals import Conflict, Refused

NO_SUCH_ACCOUNT = _("No trial balance of this company has account %(number)s.")
WRONG_LINE = _("Account %(number)s cannot go on that line; costs and revenues stay apart from the balance sheet.")
CHANGED_MEANWHILE = _("Somebody changed this trial balance while you were editing it; reload the page to see how.")
ACCOUNT = Text("Account {number}", "Účet {number}")
PLACED = Text("Settled the lines of accounts", "Určeny položky výkazů pro účty")
USUAL_LINE = Text("by the chart of accounts", "podle účtového rozvrhu")


def line_label(key: str) -> Text:
    """With its term, since the long-term and short-term lines have the same names."""
    line = LINES[key]
    groups = [group for group in _ancestors(key) if group.startswith(("long_term_", "short_term_"))]
    name = joined([Text.same(line.marker), line.label], " ")
    return Text.same("{name} ({group})").format(name=name, group=LINES[groups[-1]].label) if groups else name


def _ancestors(key: str) -> list[str]:
    parent = LINES[key].parent
    return [parent, *_ancestors(parent)] if parent else []


@transaction.atomic
def place_accounts(by: User, company: Company, lines: Mapping[str, str | None]) -> None:
    """For all of the company's trial balances, later ones too. None leaves an account to the chart again."""
    require(by, Ability.PREPARE)
    lock(company)
    filing_set = filing_set_of(company)
    numbers = {row.marker for filing in filing_set.filings if filing.is_trial_balance for row in filing.rows}
    changes = []
    for number, line in lines.items():
        if number not in numbers or not is_in_statements(number):
            raise Refused(NO_SUCH_ACCOUNT % {"number": number})
        if line is not None and line not in {each.key for each in lines_for(number)}:
            raise Refused(WRONG_LINE % {"number": number})
        if (before := filing_set.placements.get(number)) != line:
            company.resolutions.filter(key__startswith=placement_key(number, "")).delete()
            if line:
                company.resolutions.create(key=placement_key(number, line))
            names = [line_label(key) if key else USUAL_LINE for key in (before, line)]
            changes.append(Change(ACCOUNT.format(number=number), *names))
    if changes:
        record(by, "accounts.placed", PLACED, company_id=company.pk, details={"lines": dict(lines)}, changes=changes)
        figures_changed(company)


@transaction.atomic
def correct_account(
    by: User, stored: StoredFiling, row: int | None, *, version: int, number: str, name: str, balance: Decimal
) -> None:
    """The balance has debits positive. Without a row, adds an account that the reader missed."""
    require(by, Ability.PREPARE)
    company, stored = current(stored)
    filing = stored.load()
    if stored.version != version:
        raise Conflict(CHANGED_MEANWHILE)
    if not filing.is_trial_balance or not (row is None or 0 <= row < len(filing.rows)):
        raise Refused(NOT_IN_FILING)
    index = len(filing.rows) if row is None else row
    old = FilingRow(Statement.ASSETS, None, {BALANCE: FilingCell(None)}) if row is None else filing.rows[row]
    cell = old.cells[BALANCE]
    cell = replace(
        cell, value=balance, unverified_reason=None, confirmed=True, typed=cell.typed or balance != cell.value
    )
    new = replace(old, marker=number, label=name, cells={BALANCE: cell}, unverified_reason=None)
    stored.store(placed(filing.with_row(index, new)))
    record_changes(by, company, stored, [_correction(filing, index, old, new)])
    figures_changed(company)


def _correction(filing: Filing, index: int, old: FilingRow, new: FilingRow) -> CorrectionEntry:
    def described(row: FilingRow) -> Text:
        balance = amount(balance_of(row))
        return balance if old.marker in ("", new.marker) else joined([Text.same(row.marker), balance], ": ")

    before, after = described(old) if old.marker else BLANK, described(new)
    after = CONFIRMED.format(value=after) if before == after else after
    account = ACCOUNT.format(number=new.marker)
    return CorrectionEntry(filing.periods[0].end, account, before, after, cell_name(index, BALANCE))
