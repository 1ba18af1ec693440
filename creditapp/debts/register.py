"""A company's debts as they stand on a day."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet
from django.utils import timezone

from analysis.lending import ExistingDebt, Loan
from analysis.lending.units import ZERO, add_months
from analysis.stored import amended, load
from creditapp.companies.models import Company
from creditapp.debts.granted import as_called_in, as_debt, as_reduced, rows_by_facility
from creditapp.debts.models import Debt, DebtList
from creditapp.monitoring.facilities import Amendment
from creditapp.monitoring.models import WatchedLoan
from creditapp.storage.prepared import prepared


@dataclass(frozen=True)
class RegisterEntry:
    """`reference` names the application under which this bank granted it."""

    id: int
    debt: ExistingDebt
    reference: str
    refinanced_in: tuple[str, ...]

    def is_refinanced_in(self, reference: str) -> bool:
        """A subordinated debt is repaid after the bank, so never with its money."""
        return reference in self.refinanced_in and not self.debt.subordinated

    def is_own_loan(self, debt: ExistingDebt) -> bool:
        is_same_row = (debt.lender, debt.balance) == (self.debt.lender, self.debt.balance)
        return bool(self.reference) and debt.kind is self.debt.kind and (is_same_row or debt.lender == self.reference)

    def for_application(self, reference: str) -> ExistingDebt:
        return amended(self.debt, refinanced=self.is_refinanced_in(reference))


@dataclass(frozen=True)
class Register:
    """`period_end` is that of the balance sheet that the debts are held against."""

    head: DebtList
    entries: tuple[RegisterEntry, ...]
    period_end: date | None

    @property
    def is_outdated(self) -> bool:
        """Statements have come that are newer than the list."""
        return self.head.is_listed and _is_newer(self.period_end, self.head)

    @property
    def principal_due(self) -> Decimal | None:
        return self.head.principal_due

    def listed(self, reference: str = "") -> tuple[ExistingDebt, ...] | None:
        """None where the debts are not listed, and empty where the company has none."""
        return tuple(entry.for_application(reference) for entry in self.entries) if self.head.is_listed else None

    def own_principal(self, on: date) -> Decimal:
        """Without a list, what falls due within a year on the loans granted here that the balance sheet holds."""
        held = (entry.debt for entry in self.entries if entry.debt.reported_balance and not self.head.is_listed)
        year_on = add_months(on, 12)
        due = (one.balance if one.maturity and one.maturity <= year_on else one.yearly_principal for one in held)
        return sum(due, ZERO)

    def own_loans_among(self, debts: Sequence[ExistingDebt]) -> dict[int, RegisterEntry]:
        """By their place in another list, the debts that are this bank's loans here.

        Such a debt has the loan's reference for its lender, or the lender and the balance of the loan's row.
        """
        found: dict[int, RegisterEntry] = {}
        for index, debt in enumerate(debts):
            alike = [entry for entry in self.entries if entry not in found.values() and entry.is_own_loan(debt)]
            if alike:
                found[index] = min(alike, key=lambda entry: abs(entry.debt.balance - debt.balance))
        return found

    def beyond_estimate(self) -> tuple[ExistingDebt, ...]:
        """Without a list, the loans granted here that the balance sheet cannot be seen to hold."""
        return tuple(entry.debt for entry in self.entries if not (self.head.is_listed or entry.debt.reported_balance))


def register_of(company: Company, period_end: date | None, on: date | None = None) -> Register:
    head = _heads(company).first() or DebtList()
    head.company, rows = company, list(_debts(company))
    if any(row.reference for row in rows):
        repaid = set(WatchedLoan.objects.settled().filter(company=company).values_list("reference", flat=True))
        rows = [row for row in rows if row.reference not in repaid]
    amendments, exits = _as_reviewed(company, rows)
    entries = []
    for row in rows:
        if row.granted:
            debt = as_debt(load(Loan, row.granted), row.reference, on or timezone.localdate(), period_end)
            debt = as_reduced(debt, amendments.get(row.pk, Amendment()), period_end)
            if not (debt.balance or debt.reported_balance):
                continue
        else:
            # What was owed on the date of an earlier balance sheet says nothing of this one.
            debt = amended(row.entered, reported_balance=None) if _is_newer(period_end, head) else row.entered
        debt = as_called_in(debt, exits[row.reference]) if row.reference in exits else debt
        entries.append(RegisterEntry(row.pk, debt, row.reference, tuple(row.refinanced_in)))
    return Register(head, tuple(entries), period_end)


@prepared
def _heads(company: Company) -> QuerySet[DebtList]:
    return DebtList.objects.filter(company=company)


@prepared
def _debts(company: Company) -> QuerySet[Debt]:
    return Debt.objects.filter(company=company)


def _as_reviewed(company: Company, rows: Sequence[Debt]) -> tuple[dict[int, Amendment], dict[str, date]]:
    """The amendment of each row's facility, and by reference the day by which an exit is to be repaid."""
    references = {row.reference for row in rows if row.reference}
    loans = list(company.watched_loans.filter(reference__in=references).exclude(amendments=[])) if references else []
    amendments: dict[int, Amendment] = {}
    for loan in loans:
        own = rows_by_facility(loan.facilities, (row for row in rows if row.reference == loan.reference))
        amendments |= {row.pk: loan.facilities[index].amendment for index, row in own.items()}
    return amendments, {loan.reference: loan.review_on for loan in loans if loan.is_exiting and loan.review_on}


def _is_newer(period_end: date | None, head: DebtList) -> bool:
    return bool(head.period_end and period_end and head.period_end < period_end)
