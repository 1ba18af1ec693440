"""Taking the register from the table of loans in a report's notes."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from analysis.lending import DebtKind, ExistingDebt, Loan
from analysis.lending.units import ZERO, to_haler
from analysis.notes import ListedLoan
from analysis.statements import THOUSANDS
from analysis.stored import load
from creditapp.accounts.models import User
from creditapp.companies.models import Company
from creditapp.debts.changes import NewList, save_register
from creditapp.debts.models import Debt
from creditapp.debts.register import register_of
from creditapp.ui.refusals import Refused

NO_LOANS = _("The report lists no loan with its balance.")


@transaction.atomic
def take_report_loans(
    by: User,
    company: Company,
    loans: Sequence[ListedLoan],
    *,
    end: date,
    principal_due: Decimal | None,
    source: str,
    exchange_rate: Decimal = Decimal(1),
    version: int | None = None,
) -> None:
    """The table replaces the loans listed so far, so that none counts twice. Amounts are in thousands, as printed.

    What no such table holds stays: leases, owners' loans, and loans granted here since the balance sheet at `end`.
    """

    def crowns(thousands: Decimal | None) -> Decimal | None:
        return None if thousands is None else to_haler(abs(thousands) * THOUSANDS * exchange_rate)

    taken = [
        ExistingDebt(
            loan.lender[:200],
            DebtKind(loan.kind.value),
            crowns(loan.balance) or ZERO,
            rate=None if loan.rate is None else loan.rate / 100,
            yearly_principal=crowns(loan.due_in_year) or ZERO,
            # The notes print a term loan's original amount in the same column.
            limit=crowns(loan.limit) if loan.kind.value == DebtKind.CREDIT_LINE else None,
            maturity=loan.maturity,
        )
        for loan in loans
        if loan.balance or (loan.limit and loan.kind.value == DebtKind.CREDIT_LINE)
    ]
    if not taken:
        raise Refused(NO_LOANS)
    register = register_of(company, end)
    granted = Debt.objects.filter(company=company, granted__isnull=False).values_list("pk", "granted")
    drawn_since = {pk for pk, loan in granted if load(Loan, loan or {}).start > end}
    kept = [
        (entry.id, entry.debt)
        for entry in register.entries
        if entry.debt.kind in (DebtKind.LEASE, DebtKind.OWNER_LOAN)
        or entry.id in drawn_since
        or (entry.reference and entry.debt.kind != DebtKind.CREDIT_LINE and entry.debt.reported_balance == 0)
    ]
    debts = [*((None, debt) for debt in taken), *kept]
    new = NewList(debts, end, principal_due=crowns(principal_due), in_thousands=True, source=source)
    save_register(by, company, new, version=version)
