"""Keeping a company's register of debts."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.lending import ExistingDebt, Loan
from analysis.lending.records import require_amounts
from analysis.lending.units import ZERO, to_haler
from analysis.stored import amended, dump, to_json
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company, stored_company
from creditapp.debts.granted import rows_by_facility
from creditapp.debts.history import changes_between, state_of
from creditapp.debts.models import Debt, DebtList
from creditapp.debts.register import Register, register_of
from creditapp.monitoring.models import WatchedLoan
from creditapp.ui.refusals import Conflict, Refused

MOST_DEBTS = 300
OVERTAKEN = _("Somebody changed the register of debts after you opened it; open it again to see where it stands.")
TOO_MANY = _("The register holds at most %(count)s debts; enter similar ones as one row.")
NOT_IN_REGISTER = _("A debt is named twice, or is not in this company's register.")
_CHANGED = Text("Changed the register of debts", "Změněna evidence dluhů")
_TAKEN = Text("Took the register of debts from {source}", "Evidence dluhů převzata ze zdroje {source}")
_JOINED = Text("Loan {reference} joined the register of debts", "Úvěr {reference} zapsán do evidence dluhů")
_FOLLOWED = Text(
    "The register of debts followed the review of {reference}", "Evidence dluhů upravena podle revize úvěru {reference}"
)


@dataclass(frozen=True)
class NewList:
    """Each debt comes with the id of the entry that it replaces, if any. Entries that are left out are removed.

    `period_end` is the balance-sheet date that the debts' `reported_balance` refers to.
    """

    debts: Sequence[tuple[int | None, ExistingDebt]]
    period_end: date | None
    has_no_others: bool = False
    principal_due: Decimal | None = None
    in_thousands: bool = False
    source: str = ""

    def __post_init__(self) -> None:
        require_amounts(self, "principal_due")


@transaction.atomic
def save_register(by: User, company: Company, new: NewList, *, version: int | None) -> None:
    """`version` is the one that was read; None replaces whatever is there."""
    require(by, Ability.PREPARE)
    before = _locked(company, new.period_end)
    if version not in (None, before.head.version):
        raise Conflict(OVERTAKEN)
    if len(new.debts) > MOST_DEBTS:
        raise Refused(TOO_MANY % {"count": MOST_DEBTS})
    kept, head = _store_debts(company, before, new), copy(before.head)
    head.is_listed = new.has_no_others or any(not row.reference for row in kept)
    head.principal_due, head.period_end, head.in_thousands = new.principal_due, new.period_end, new.in_thousands
    if _note_change(by, before, head, "debts.changed", _TAKEN.format(source=new.source) if new.source else _CHANGED):
        DebtList.objects.filter(pk=head.pk).update(source=new.source[:255])
        figures_changed(company)


@transaction.atomic
def mark_refinanced(company: Company, reference: str, debt_ids: Collection[int]) -> None:
    """Part of revising an application, which checks the permission and writes the audit entry."""
    stored_company(company.pk, locked=True)
    for row in Debt.objects.filter(company=company):
        if (row.pk in debt_ids) != (reference in row.refinanced_in):
            row.refinanced_in = sorted(set(row.refinanced_in) ^ {reference})
            row.save(update_fields=["refinanced_in"])


@transaction.atomic
def add_granted_loans(
    by: User, company: Company, reference: str, loans: Sequence[Loan], period_end: date | None
) -> None:
    """Part of recording a signed contract. What it refinances is repaid, though the balance sheet still shows it.

    The company's other applications have counted the loans since its submission, so their figures do not change.
    """
    before = _locked(company, period_end)
    head = copy(before.head)
    head.period_end = head.period_end or period_end
    repaid = [entry for entry in before.entries if entry.is_refinanced_in(reference)]
    for entry in repaid:
        debt = entry.debt
        reported = debt.balance if debt.reported_balance is None else debt.reported_balance
        settled = amended(debt, balance=ZERO, yearly_principal=ZERO, limit=None, reported_balance=reported)
        Debt.objects.filter(pk=entry.id).update(terms=dump(settled), granted=None, refinanced_in=[])
    if head.principal_due is not None:
        no_longer_due = sum((entry.debt.yearly_principal for entry in repaid), ZERO)
        head.principal_due = max(head.principal_due - no_longer_due, ZERO)
    for loan in loans:
        Debt.objects.create(company=company, position=MOST_DEBTS, granted=dump(loan), reference=reference)
    _note_change(by, before, head, "application.joined_debts", _JOINED.format(reference=reference))


@contextmanager
def following_review(by: User, loan: WatchedLoan, period_end: date | None) -> Iterator[None]:
    """Around the change that a review makes to its loan. Rows that follow their schedule follow it by themselves."""
    before, facilities, today = _locked(loan.company, period_end), loan.facilities, timezone.localdate()
    yield
    head, entries = copy(before.head), {entry.id: entry.debt for entry in before.entries}
    for index, row in rows_by_facility(facilities, Debt.objects.filter(reference=loan.reference)).items():
        left = loan.facilities[index].committed(today)
        if not row.granted and left < facilities[index].committed(today):
            row.terms = dump(_lowered(amended(row.entered, reported_balance=entries[row.pk].reported_balance), left))
            row.save(update_fields=["terms"])
    if _note_change(by, before, head, "monitoring.debts_followed", _FOLLOWED.format(reference=loan.reference)):
        figures_changed(loan.company)


def _lowered(debt: ExistingDebt, most: Decimal) -> ExistingDebt:
    """Arrears stay as they were entered."""
    balance = debt.balance if debt.overdue else min(debt.balance, most)
    principal = to_haler(debt.yearly_principal * balance / debt.balance) if debt.balance else ZERO
    limit = debt.limit and min(debt.limit, max(most, balance))
    return amended(debt, balance=balance, yearly_principal=principal, limit=limit, reported_balance=debt.reported)


def _locked(company: Company, period_end: date | None) -> Register:
    stored_company(company.pk, locked=True)
    return register_of(company, period_end)


def _store_debts(company: Company, before: Register, new: NewList) -> list[Debt]:
    entries, named = {entry.id: entry for entry in before.entries}, [id for id, _debt in new.debts if id is not None]
    if len(set(named)) < len(named) or set(named) - entries.keys():
        raise Refused(NOT_IN_REGISTER)
    rows = Debt.objects.in_bulk(named)
    Debt.objects.filter(pk__in=entries.keys() - set(named)).delete()
    kept = []
    for position, (id, debt) in enumerate(new.debts):
        row = Debt(company=company) if id is None else rows[id]
        row.position = position
        # A loan granted here follows its schedule and its reviews until somebody changes its row.
        if id is None or debt != entries[id].debt:
            row.terms, row.granted = dump(amended(debt, refinanced=False)), None
        elif not row.granted:
            row.terms = dump(amended(row.entered, reported_balance=debt.reported_balance))
        row.save()
        kept.append(row)
    return kept


def _note_change(by: User, before: Register, head: DebtList, action: str, summary: Text) -> bool:
    """False if nothing has changed."""
    head.save()
    after = register_of(head.company, before.period_end)
    changes = list(changes_between(before, after))
    if changes:
        head.version, head.changed_by, head.changed_at = head.version + 1, by, timezone.now()
        head.save()
        details = to_json({"before": state_of(before), "after": state_of(after)})
        record(by, action, summary, company_id=head.company_id, details=details, changes=changes)
    return bool(changes)
