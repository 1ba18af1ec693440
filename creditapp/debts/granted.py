"""A loan of this bank as one of the borrower's debts."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date

from django.utils.translation import gettext as _

from analysis.lending import DebtKind, ExistingDebt, Loan, Repayment
from analysis.lending.schedules import schedule_of
from analysis.lending.units import ZERO, add_months, to_haler
from analysis.stored import amended, unvalidated
from creditapp.debts.models import Debt
from creditapp.monitoring.facilities import Amendment, Facility

REFERENCE = re.compile(r"\d{4}/\d{4,}")


def lender_of(debt: ExistingDebt) -> str:
    """A lender's name is stored in no particular language, so this bank's loans go by their reference alone."""
    if REFERENCE.fullmatch(debt.lender):
        return _("This bank, application %(reference)s") % {"reference": debt.lender}
    return debt.lender


def as_debt(loan: Loan, reference: str, on: date, period_end: date | None) -> ExistingDebt:
    """As it stands `on` a day if it is repaid by its schedule. A line is taken as fully drawn, and as renewed.

    What is still to be drawn of a term loan is owed already, but is in no balance sheet.
    """
    common = {"lender": reference, "rate": loan.rate}
    if loan.is_line:
        # How much of it the balance sheet shows is unknown, and a guess could hide a debt that is not listed.
        line = {"balance": loan.amount, "limit": loan.amount, "reported_balance": ZERO}
        return unvalidated(ExistingDebt, kind=DebtKind.CREDIT_LINE, **common, **line)
    instalments = schedule_of(loan).instalments
    left = [one for one in instalments if one.due > on]
    is_bullet = loan.method is Repayment.BULLET
    # Level payments repay more principal each year, so only a plan that is not level needs its heaviest year.
    starts = [one.due for one in left if one.principal][: 1 if loan.method is Repayment.ANNUITY else None]
    yearly = (sum(one.principal for one in left if start <= one.due < add_months(start, 12)) for start in starts)
    repaid = sum((one.principal for one in instalments if period_end and one.due <= period_end), ZERO)
    return unvalidated(
        ExistingDebt,
        kind=DebtKind.TERM_LOAN,
        balance=sum((one.principal for one in left), ZERO),
        yearly_principal=ZERO if is_bullet else max(yearly, default=ZERO),
        # With a maturity, what an annuity's first year leaves over would fall due at once.
        maturity=None if loan.method is Repayment.ANNUITY else instalments[-1].due,
        reported_balance=loan.drawn_by(period_end) - repaid if period_end else ZERO,
        **common,
    )


def as_reduced(debt: ExistingDebt, amendment: Amendment, period_end: date | None) -> ExistingDebt:
    """Of a debt that follows its schedule. A balance sheet from before a reduction still shows the whole."""
    if amendment.share == 1:
        return debt
    amounts = {name: getattr(debt, name) for name in ("balance", "yearly_principal", "limit")}
    lowered = {name: amount and to_haler(amount * amendment.share) for name, amount in amounts.items()}
    reported = to_haler(debt.reported * amendment.share_on(period_end or date.max))
    return amended(debt, reported_balance=reported, **lowered)


def as_called_in(debt: ExistingDebt, by: date) -> ExistingDebt:
    """After an exit nothing is renewed: all that is owed falls due."""
    return amended(debt, kind=DebtKind.TERM_LOAN, limit=None, maturity=min(debt.maturity or by, by))


def rows_by_facility(facilities: Sequence[Facility], rows: Iterable[Debt]) -> Mapping[int, Debt]:
    """A loan's rows in the register of debts, oldest first, were made in the order of its facilities.

    Where somebody has removed one, only a row that is the last of its kind can be told.
    """
    rows = sorted(rows, key=lambda row: row.pk)
    if len(rows) == len(facilities):
        return dict(enumerate(rows))
    found = {}
    for row in rows:
        alike = [index for index, facility in enumerate(facilities) if facility.loan.is_line == row.is_line]
        if len(alike) == 1:
            found[alike[0]] = row
    return found
