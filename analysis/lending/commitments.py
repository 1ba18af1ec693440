"""All the debt that a borrower carries besides the new loan: entered, or estimated from the statements."""

from dataclasses import dataclass, replace
from decimal import Decimal

from analysis.lending.accounts import Amounts
from analysis.lending.existing import DebtKind, ExistingDebt, Reconciliation
from analysis.lending.service import Obligation
from analysis.lending.units import ZERO, LendingUnit, crowns
from analysis.text import Text

ESTIMATED_YEARS = 5
HIGHEST_USUAL_RATE = Decimal("0.2")
MATERIAL_SHARE = Decimal("0.05")


@dataclass(frozen=True, slots=True)
class Commitments:
    """Where something is `unknown`, the obligations are only the part that is known.

    `possible` may or may not be debt: long-term liabilities of an abridged form. `owed` is None where it is unknown.
    `warnings` are the notes that speak against the borrower.
    """

    kept: tuple[Obligation, ...] = ()
    possible: tuple[Obligation, ...] = ()
    refinanced: tuple[Obligation, ...] = ()
    owed: Decimal | None = None
    leases_in_costs: Decimal = ZERO
    estimated: bool = False
    unknown: Text | None = None
    notes: tuple[Text, ...] = ()
    warnings: tuple[Text, ...] = ()


def commitments_of(
    debts: tuple[ExistingDebt, ...] | None, amounts: Amounts, reconciliation: Reconciliation
) -> Commitments:
    if debts is None:
        estimate = _estimated(amounts)
        if _pays_for_unseen_loans(amounts, amounts.financial_debt):
            return replace(estimate, owed=None, warnings=(_UNSEEN_LOANS,))
        return estimate
    listed = _with_gap(_entered(debts, _average_rate(amounts)), amounts, reconciliation.unexplained)
    return _with_unexplained_interest(listed, debts, amounts, reconciliation.unexplained)


def _with_gap(entered: Commitments, amounts: Amounts, gap: Decimal) -> Commitments:
    """The financial debt in the balance sheet beyond the loans entered is estimated."""
    if not gap:
        return entered
    long_term = gap if amounts.long_term_debt is None else min(gap, amounts.long_term_debt)
    rest = _estimated(
        Amounts(interest_expense=_interest_on(gap, amounts), financial_debt=gap, long_term_debt=long_term)
    )
    owed = (entered.owed or ZERO) + gap
    return replace(
        entered, kept=entered.kept + rest.kept, owed=owed, estimated=True, unknown=entered.unknown or rest.unknown
    )


def _interest_on(part: Decimal, amounts: Amounts) -> Decimal | None:
    if amounts.interest_expense is None or not amounts.financial_debt:
        return None
    return amounts.interest_expense * part / amounts.financial_debt


def _with_unexplained_interest(
    listed: Commitments, debts: tuple[ExistingDebt, ...], amounts: Amounts, gap: Decimal
) -> Commitments:
    """An abridged balance sheet cannot show that the list is short, nor any that owners lend; the interest can."""
    loans = [(_most_owed(debt), debt.rate) for debt in debts if debt.kind != DebtKind.LEASE]
    held = sum((balance for balance, _ in loans), gap)
    explained = sum(
        (balance * ((_average_rate(amounts) or ZERO) if rate is None else rate) for balance, rate in loans),
        _interest_on(gap, amounts) or ZERO,
    )
    unexplained = (amounts.interest_expense or ZERO) - explained
    if unexplained <= 0:
        return listed
    # Repayments and falling rates may halve the interest; where nothing else checks the list, no more is allowed.
    is_doubled = amounts.financial_debt is None and _is_material(unexplained - explained, amounts)
    if not (is_doubled or _pays_for_unseen_loans(amounts, held)):
        return listed if held else replace(listed, notes=(*listed.notes, _INTEREST_WITHOUT_DEBT))
    unlisted = (amounts.long_term_liabilities or ZERO) - held if amounts.long_term_debt is None else ZERO
    warning = _LIST_TOO_SHORT.format(interest=crowns(unexplained))
    return replace(
        listed,
        possible=(Obligation(unexplained), _repaid_in_five_years(unlisted)),
        owed=None,
        estimated=True,
        warnings=(*listed.warnings, warning),
    )


def _most_owed(debt: ExistingDebt) -> Decimal:
    return max(debt.balance, debt.reported_balance or ZERO, debt.limit or ZERO)


def _pays_for_unseen_loans(amounts: Amounts, seen: Decimal | None) -> bool:
    """Loans from owners or the group bear interest, but the balance sheet lists them among other liabilities."""
    if amounts.interest_expense is None or seen is None:
        return False
    return _is_material(amounts.interest_expense - seen * HIGHEST_USUAL_RATE, amounts)


def _is_material(interest: Decimal, amounts: Amounts) -> bool:
    return amounts.ebitda is not None and interest > abs(amounts.ebitda) * MATERIAL_SHARE


def _estimated(amounts: Amounts) -> Commitments:
    long_term = amounts.long_term_debt or ZERO
    standing = max((amounts.financial_debt or ZERO) - long_term, ZERO)
    known = _repaid_in_five_years(long_term, max(amounts.interest_expense or ZERO, ZERO), standing)
    estimate = Commitments(kept=(known,), owed=amounts.financial_debt, estimated=True)
    if amounts.interest_expense is None or (amounts.long_term_debt is None and amounts.long_term_liabilities is None):
        return replace(estimate, unknown=_CANNOT_ESTIMATE)
    if amounts.long_term_debt is None and amounts.long_term_liabilities:
        return replace(estimate, possible=(_repaid_in_five_years(amounts.long_term_liabilities),), notes=(_ABRIDGED,))
    return estimate


def _repaid_in_five_years(balance: Decimal, interest: Decimal = ZERO, standing: Decimal = ZERO) -> Obligation:
    owed = max(balance, ZERO)
    return Obligation(interest, owed, owed / ESTIMATED_YEARS, standing)


def _entered(debts: tuple[ExistingDebt, ...], average_rate: Decimal | None) -> Commitments:
    kept = [debt for debt in debts if not debt.refinanced]
    without_rate = any(debt.rate is None for debt in kept)
    leases = [_obligation(debt, average_rate) for debt in debts if debt.in_costs]
    notes = []
    if without_rate and average_rate is not None:
        notes.append(_AVERAGE_RATE.format(rate=LendingUnit.SHARE.show(average_rate, 1)))
    return Commitments(
        kept=tuple(_obligation(debt, average_rate) for debt in kept),
        refinanced=tuple(_obligation(debt, average_rate) for debt in debts if debt.refinanced),
        owed=sum((debt.balance for debt in kept), ZERO),
        leases_in_costs=sum((one.yearly_interest + min(one.yearly_principal, one.amortising) for one in leases), ZERO),
        estimated=without_rate,
        unknown=_NO_RATE if without_rate and average_rate is None else None,
        notes=tuple(notes),
        warnings=tuple(_OVERDUE.format(lender=debt.lender) for debt in debts if debt.overdue),
    )


def _obligation(debt: ExistingDebt, average_rate: Decimal | None) -> Obligation:
    rate = (average_rate or ZERO) if debt.rate is None else debt.rate
    if debt.kind == DebtKind.CREDIT_LINE:
        drawn = max(debt.limit or ZERO, debt.balance)
        return Obligation(drawn * rate, standing=drawn)
    return Obligation(debt.balance * rate, debt.balance, debt.yearly_principal, maturity=debt.maturity)


def _average_rate(amounts: Amounts) -> Decimal | None:
    if not amounts.interest_expense or not amounts.financial_debt:
        return None
    rate = amounts.interest_expense / amounts.financial_debt
    return rate if 0 < rate <= 1 else None


_CANNOT_ESTIMATE = Text(
    "The statements do not show the interest and long-term debt needed for an estimate; enter the existing loans.",
    "Výkazy neuvádějí úroky a dlouhodobý dluh potřebné k odhadu; zadejte stávající úvěry.",
)
_ABRIDGED = Text(
    "The balance sheet does not itemise long-term liabilities, so all of them are taken for loans. "
    "The true cover may be higher; enter the existing loans.",
    "Rozvaha nečlení dlouhodobé závazky, proto jsou všechny považovány za úvěry. "
    "Skutečné krytí může být vyšší; zadejte stávající úvěry.",
)
_UNSEEN_LOANS = Text(
    "The interest paid is too high for the financial debt in the balance sheet. There may be loans from owners or "
    "the group, whose principal the cover leaves out; enter the existing loans.",
    "Nákladové úroky jsou na finanční dluh v rozvaze příliš vysoké. Společnost může mít zápůjčky od společníků nebo "
    "ze skupiny, jejichž jistinu krytí nezahrnuje; zadejte stávající úvěry.",
)
_LIST_TOO_SHORT = Text(
    "The loans entered leave {interest} of last year's interest unexplained, and the cover counts it. "
    "Enter the missing loans, also those from owners or since repaid.",
    "Zadané úvěry nevysvětlují loňské úroky ve výši {interest} a krytí je započítává. "
    "Doplňte chybějící úvěry, i ty od společníků nebo mezitím splacené.",
)
_NO_RATE = Text(
    "An existing loan has no interest rate and the statements give no average; enter the rate.",
    "U stávajícího úvěru chybí úroková sazba a z výkazů nelze určit průměrnou; zadejte sazbu.",
)
_AVERAGE_RATE = Text(
    "Existing loans without a rate are charged the average rate in the statements, {rate}.",
    "Stávající úvěry bez zadané sazby jsou úročeny průměrnou sazbou z výkazů, {rate}.",
)
_OVERDUE = Text("The debt to {lender} is overdue.", "Dluh vůči věřiteli {lender} je po splatnosti.")
_INTEREST_WITHOUT_DEBT = Text(
    "No existing debt was entered, yet the company paid interest; ask about loans from owners or the group.",
    "Nebyl zadán žádný stávající dluh, přesto společnost platila úroky; ověřte zápůjčky od společníků nebo ze skupiny.",
)
