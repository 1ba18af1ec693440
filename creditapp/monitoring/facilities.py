"""A monitored facility as it stands after its repayments and reviews."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import lru_cache

from analysis.lending import Loan
from analysis.lending.schedules import principal_due_by
from analysis.lending.units import ZERO, to_haler
from analysis.stored import amended


@dataclass(frozen=True)
class EarlierShare:
    share: Decimal
    lowered_on: date


@dataclass(frozen=True)
class Amendment:
    """`share` is what reductions have left of the facility; nothing is left of one that was refinanced."""

    share: Decimal = Decimal(1)
    renewed_until: date | None = None
    earlier: tuple[EarlierShare, ...] = ()

    def share_on(self, day: date) -> Decimal:
        return next((one.share for one in self.earlier if day < one.lowered_on), self.share)


@dataclass(frozen=True)
class Facility:
    loan: Loan
    amendment: Amendment = field(default_factory=Amendment)

    @property
    def maturity(self) -> date:
        return max(self.loan.maturity, self.amendment.renewed_until or date.min)

    def committed(self, on: date) -> Decimal:
        """A line's whole limit, even past its term; of a loan, the principal that has not fallen due, drawn or not."""
        repaid = ZERO if self.loan.is_line else _principal_due_by(self.loan, on)
        return to_haler((self.loan.amount - repaid) * self.amendment.share)

    def lowered_to(self, amount: Decimal, on: date) -> Amendment:
        share = amount and amount / Facility(self.loan).committed(on)
        earlier = (*self.amendment.earlier, EarlierShare(self.amendment.share, on))
        return amended(self.amendment, share=share, earlier=earlier)


# The portfolio's exposure asks this of every loan each time that it is opened.
_principal_due_by = lru_cache(maxsize=16_384)(principal_due_by)
