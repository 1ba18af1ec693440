"""What the bank has granted or approved, facility by facility."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from django.db.models import QuerySet
from django.utils import timezone

from analysis.lending import LoanProduct
from analysis.lending.units import ZERO
from creditapp.companies.models import Company
from creditapp.debts.granted import rows_by_facility
from creditapp.debts.models import Debt
from creditapp.monitoring.models import WatchedLoan
from creditapp.storage.prepared import prepared


@dataclass(frozen=True)
class Position:
    """One facility, in crowns. `refinanced` is the part of it that an approved, unsigned loan will repay."""

    company_id: int
    company: str
    reference: str
    product: LoanProduct
    is_signed: bool
    committed: Decimal
    refinanced: Decimal = ZERO
    # The references of the applications that would repay it.
    refinanced_in: tuple[str, ...] = ()
    # Among the facilities of its `reference`.
    index: int = 0
    # By one person; it counts until a second confirms it.
    is_marked_repaid: bool = False

    @property
    def amount(self) -> Decimal:
        return self.committed - self.refinanced


def total_of(positions: Iterable[Position]) -> Decimal:
    return sum((position.amount for position in positions), ZERO)


def positions_of(companies: QuerySet[Company] | Collection[int]) -> list[Position]:
    """Monitoring starts with an approval and ends with repayment, expiry or withdrawal, so it lists them all."""
    loans = list(_owed(companies) if isinstance(companies, QuerySet) else loans_owed_by(list(companies)))
    if not loans:
        return []
    rows = defaultdict(list)
    for row in Debt.objects.filter(company__in=companies).exclude(reference="").order_by("pk"):
        rows[row.reference].append(row)
    positions = [each for loan in loans for each in _positions(loan, rows[loan.reference]) if each.committed]
    refinancing = {reference for position in positions for reference in position.refinanced_in}
    for loan in loans:
        if not loan.is_signed and loan.reference in refinancing:
            positions = after_refinancing(positions, loan.reference, loan.baseline.request.total)
    return positions


def _owed(companies: QuerySet[Company] | list[int]) -> QuerySet[WatchedLoan]:
    return WatchedLoan.objects.owed().filter(company__in=companies).select_related("company")


loans_owed_by = prepared(_owed)


def exposure_by_company(companies: QuerySet[Company]) -> dict[int, Decimal]:
    """Of those to which the bank has any."""
    totals: dict[int, Decimal] = defaultdict(Decimal)
    for position in positions_of(companies):
        totals[position.company_id] += position.amount
    return dict(totals)


def after_refinancing(positions: Sequence[Position], reference: str, amount: Decimal) -> list[Position]:
    """A new loan of `amount` takes the place of no more than that, and of nothing that another has taken."""
    after = []
    for position in positions:
        repaid = min(position.amount, amount) if reference in position.refinanced_in else ZERO
        amount -= repaid
        after.append(replace(position, refinanced=position.refinanced + repaid) if repaid else position)
    return after


def _positions(loan: WatchedLoan, rows: list[Debt]) -> Iterator[Position]:
    today, row_of = timezone.localdate(), rows_by_facility(loan.facilities, rows)
    for index, facility in enumerate(loan.facilities):
        committed, row = facility.committed(today) if loan.is_signed else facility.loan.amount, row_of.get(index)
        # The register can raise the exposure by arrears, but never lower it: nobody approves a change to it.
        if row and not row.granted and row.entered.overdue:
            committed = max(committed, row.entered.balance)
        yield Position(
            loan.company_id,
            loan.company.name,
            loan.reference,
            LoanProduct(facility.loan.product),
            loan.is_signed,
            committed,
            refinanced_in=tuple(row.refinanced_in) if row else (),
            index=index,
            is_marked_repaid=loan.marked_repaid_by_id is not None,
        )
