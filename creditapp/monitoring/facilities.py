"""A monitored facility as it stands after its repayments and reviews."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import lru_cache

from analysis.lending import Loan
from analysis.lending.schedules import principal_due_by
from analysis.lending.units import ZERO, to_haler


@dataclass(frozen=True)
class Amendment:
    """`share` is what reductions have left of the facility; nothing is left of one that was refinanced."""

    share: Decimal = Decimal(1)
    renewed_until: date | None = None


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


# The portfolio's exposure asks this of every loan each time that it is opened.
_principal_due_by = lru_cache(maxsize=16_384)(principal_due_by)
