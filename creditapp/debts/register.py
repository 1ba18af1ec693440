"""A company's debts as they stand on a day."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils import timezone

from analysis.lending import ExistingDebt, Loan
from analysis.stored import amended, load
from creditapp.companies.models import Company
from creditapp.debts.granted import as_debt
from creditapp.debts.models import Debt, DebtList
from creditapp.monitoring.models import WatchedLoan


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

    def beyond_estimate(self) -> tuple[ExistingDebt, ...]:
        """Without a list, the loans granted here that the balance sheet cannot be seen to hold."""
        return tuple(entry.debt for entry in self.entries if not (self.head.is_listed or entry.debt.reported_balance))


def register_of(company: Company, period_end: date | None, on: date | None = None) -> Register:
    head = DebtList.objects.filter(company=company).select_related("changed_by").first() or DebtList(company=company)
    repaid = WatchedLoan.objects.filter(company=company, ended_at__isnull=False).values("reference")
    entries = []
    for row in Debt.objects.filter(company=company).exclude(reference__in=repaid):
        if row.granted:
            debt = as_debt(load(Loan, row.granted), row.reference, on or timezone.localdate(), period_end)
            if not (debt.balance or debt.reported_balance):
                continue
        else:
            debt = load(ExistingDebt, row.terms or {})
            # What was owed on the date of an earlier balance sheet says nothing of this one.
            debt = amended(debt, reported_balance=None) if _is_newer(period_end, head) else debt
        entries.append(RegisterEntry(row.pk, debt, row.reference, tuple(row.refinanced_in)))
    return Register(head, tuple(entries), period_end)


def _is_newer(period_end: date | None, head: DebtList) -> bool:
    return bool(head.period_end and period_end and head.period_end < period_end)
