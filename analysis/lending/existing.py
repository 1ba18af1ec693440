"""Loans and leases that the company already has, and whether they agree with its balance sheet."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.loans import require_date
from analysis.lending.records import require, require_amounts, require_shares
from analysis.lending.units import ZERO, LendingUnit
from analysis.stored import amended
from analysis.text import Choice, Text

# Statements are rounded to thousands, line by line, and may carry accrued interest.
ROUNDING = Decimal(2000)
TOLERATED_SHARE = Decimal("0.005")


class DebtKind(Choice):
    TERM_LOAN = "term_loan", "Loan or bond", "Úvěr, zápůjčka nebo dluhopis"
    CREDIT_LINE = "credit_line", "Overdraft or revolving line", "Kontokorent nebo revolving"
    LEASE = "lease", "Lease", "Leasing"
    OWNER_LOAN = (
        "owner_loan",
        "Loan from an owner, the group or another non-bank",
        "Zápůjčka společníka, skupiny či jiná",
    )


@dataclass(frozen=True, slots=True)
class ExistingDebt:
    """`reported_balance` was owed on the balance-sheet date, if that differs from today's `balance`.

    Without a `rate`, the average rate in the statements applies. `in_costs` marks a lease whose payments the
    statements already charge as costs, so that they are not counted twice. A line without a `limit` is fully drawn.
    A loan with neither `yearly_principal` nor `maturity` has its instalments estimated, unless an owner gave it.
    """

    lender: str
    kind: DebtKind
    balance: Decimal
    rate: Decimal | None = None
    yearly_principal: Decimal = ZERO
    limit: Decimal | None = None
    maturity: date | None = None
    reported_balance: Decimal | None = None
    refinanced: bool = False
    overdue: bool = False
    in_costs: bool = False
    subordinated: bool = False

    def __post_init__(self) -> None:
        require_amounts(self, "balance", "yearly_principal", "limit", "reported_balance")
        require_shares(self, "rate")
        require_date("maturity", self.maturity)
        require(
            not self.in_costs or self.kind == DebtKind.LEASE,
            "in_costs",
            "Only lease payments can be part of operating costs.",
            "Součástí provozních nákladů mohou být jen leasingové splátky.",
        )
        require(
            not self.subordinated or self.kind == DebtKind.OWNER_LOAN,
            "subordinated",
            "Only a loan from an owner, the group or another non-bank can be subordinated.",
            "Podřízena může být jen zápůjčka společníka, skupiny nebo jiného nebankovního věřitele.",
        )

    @property
    def reported(self) -> Decimal:
        return self.balance if self.reported_balance is None else self.reported_balance

    @property
    def has_terms(self) -> bool:
        return bool(self.yearly_principal or self.maturity)

    def repaying(self, yearly_principal: Decimal) -> "ExistingDebt":
        return amended(self, yearly_principal=yearly_principal)

    def at_its_highest(self) -> "ExistingDebt":
        return amended(self, balance=max(self.balance, self.reported, self.limit or ZERO))


@dataclass(frozen=True, slots=True)
class Debts:
    """All that is known of a company's debts beyond its statements; `LoanRequest` explains the parts."""

    listed: tuple[ExistingDebt, ...] | None = None
    principal_due: Decimal | None = None
    other_facilities: tuple[ExistingDebt, ...] = ()
    own_principal: Decimal = ZERO

    def without_refinancing(self) -> "Debts":
        listed = self.listed and tuple(amended(debt, refinanced=False) for debt in self.listed)
        return Debts(listed, self.principal_due, self.other_facilities, self.own_principal)


@dataclass(frozen=True, slots=True)
class Reconciliation:
    """`difference` is what the balance sheet shows beyond the loans entered."""

    reported: Decimal | None
    entered: Decimal | None
    difference: Decimal | None
    agrees: bool
    message: Text

    @property
    def unexplained(self) -> Decimal:
        return ZERO if self.agrees or self.difference is None else max(self.difference, ZERO)


def reconcile(debts: tuple[ExistingDebt, ...] | None, reported: Decimal | None) -> Reconciliation:
    if debts is None:
        return Reconciliation(reported, None, None, False, _NOT_ENTERED)
    # Czech accounting keeps leases off the lessee's balance sheet, and loans from owners out of financial debt.
    entered = sum((debt.reported for debt in debts if debt.kind in (DebtKind.TERM_LOAN, DebtKind.CREDIT_LINE)), ZERO)
    if reported is None:
        return Reconciliation(None, entered, None, False, _NOT_REPORTED)
    difference = reported - entered
    agrees = abs(difference) <= max(ROUNDING, reported * TOLERATED_SHARE)
    message = _AGREES if agrees else _SHORT if difference > 0 else _OVER
    return Reconciliation(
        reported, entered, difference, agrees, message.format(gap=LendingUnit.CROWNS.show(abs(difference)))
    )


_NOT_ENTERED = Text(
    "Existing loans were not entered. Their service is taken from the statements, with last year's interest.",
    "Stávající úvěry nebyly zadány. Jejich dluhová služba je odvozena z výkazů, s úroky v loňské výši.",
)
_NOT_REPORTED = Text(
    "The loans entered cannot be checked, because the financial debt in the balance sheet is not known in CZK.",
    "Zadané úvěry nelze ověřit, protože finanční dluh v rozvaze není v Kč znám.",
)
_AGREES = Text("The loans entered agree with the balance sheet.", "Zadané úvěry souhlasí s rozvahou.")
_SHORT = Text(
    "The balance sheet shows {gap} more financial debt than was entered. The service of that part is estimated.",
    "Rozvaha vykazuje o {gap} vyšší finanční dluh, než bylo zadáno. Dluhová služba této části je odhadnuta.",
)
_OVER = Text(
    "The loans entered exceed the financial debt in the balance sheet by {gap}. All of them are counted.",
    "Zadané úvěry převyšují finanční dluh v rozvaze o {gap}. Započteny jsou všechny.",
)
