"""All the debt that a borrower carries besides what it applies for: listed, or estimated from the statements."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from analysis.lending.accounts import Amounts
from analysis.lending.estimates import USUAL_YEARS, PrincipalEstimate, estimate_principal
from analysis.lending.existing import DebtKind, Debts, ExistingDebt, Reconciliation
from analysis.lending.service import Obligation
from analysis.lending.units import ZERO, LendingUnit, crowns, fractional_months
from analysis.text import Choice, Text

HIGHEST_USUAL_RATE = Decimal("0.2")
MATERIAL_SHARE = Decimal("0.05")
MUCH_INTEREST_INCOME = Decimal("0.25")


class ServicePart(Choice):
    INTEREST = "interest", "interest estimated", "úroky odhadem"
    PRINCIPAL = "principal", "principal estimated", "jistina odhadem"


@dataclass(frozen=True, slots=True)
class Commitments:
    """`kept` is the likely service and `at_best` the least. Where something is `unknown`, both are only the known part.

    `owed` is total debt without what is refinanced, and `owed_to_others` the part of it that no bank has lent.
    `subordinated` is what the list subordinates beyond the statements. `warnings` speak against the borrower.
    """

    kept: tuple[Obligation, ...] = ()
    at_best: tuple[Obligation, ...] = ()
    refinanced: tuple[Obligation, ...] = ()
    owed: Decimal | None = None
    owed_to_others: Decimal = ZERO
    subordinated: Decimal = ZERO
    lines: Decimal = ZERO
    leases_in_costs: Decimal = ZERO
    estimated: frozenset[ServicePart] = frozenset()
    incomplete: bool = False
    unknown: Text | None = None
    notes: tuple[Text, ...] = ()
    warnings: tuple[Text, ...] = ()


def commitments_of(debts: Debts, amounts: Amounts, reconciliation: Reconciliation, start: date) -> Commitments:
    stated = amounts.principal_due if debts.principal_due is None else debts.principal_due
    estimate = estimate_principal(amounts, stated)
    if debts.listed is None:
        own = _estimated(amounts, estimate.at_least(debts.own_principal))
    else:
        gap = reconciliation.unexplained
        scheduled, guessed = _scheduled(debts.listed, estimate, stated, gap, start)
        own = _listed(scheduled, guessed, amounts, estimate)
        own = _with_gap(own, debts.listed, amounts, estimate, gap)
        own = _with_unexplained_interest(own, debts.listed, amounts, gap)
        own = _with_other_debt(own, debts.listed, amounts)
    others = [_at_usual_pace(debt) for debt in debts.other_facilities]
    return _joined(own, _listed(others, (), amounts, estimate)) if others else own


def obligation_of(debt: ExistingDebt, average_rate: Decimal | None) -> Obligation:
    # What an owner charges without a stated rate shows as interest that the other loans leave unexplained.
    unstated = ZERO if debt.kind == DebtKind.OWNER_LOAN else average_rate or ZERO
    rate = unstated if debt.rate is None else debt.rate
    if debt.kind == DebtKind.CREDIT_LINE:
        limit = max(debt.limit or ZERO, debt.balance)
        return Obligation(limit * rate, standing=limit, undrawn=limit - debt.balance)
    if debt.subordinated:
        return Obligation(debt.balance * rate)
    return Obligation(debt.balance * rate, debt.balance, debt.yearly_principal, maturity=debt.maturity)


def average_rate_in(amounts: Amounts) -> Decimal | None:
    if not amounts.interest_expense or not amounts.financial_debt:
        return None
    rate = amounts.interest_expense / amounts.financial_debt
    return rate if 0 < rate <= 1 else None


def _estimated(amounts: Amounts, estimate: PrincipalEstimate) -> Commitments:
    """Loans from owners count in leverage; of their service, only the interest is known."""
    interest = max(amounts.interest_expense or ZERO, ZERO)
    to_others = max((amounts.other_debt or ZERO) - (amounts.subordinated_debt or ZERO), ZERO)
    others = Obligation(
        interest * to_others / (to_others + max(amounts.borrowings or ZERO, ZERO) or 1), standing=to_others
    )
    likely = Obligation(interest - others.yearly_interest, estimate.amortising, estimate.yearly, estimate.standing)
    is_known = amounts.interest_expense is not None and amounts.borrowings is not None
    notes = [estimate.basis] if is_known and estimate.yearly else []
    if is_known and amounts.financial_debt is None and amounts.borrowings:
        notes.append(_ABRIDGED)
    if (amounts.interest_income or ZERO) > interest * MUCH_INTEREST_INCOME > 0:
        notes.append(_GROSS_INTEREST.format(paid=crowns(interest), received=crowns(amounts.interest_income or ZERO)))
    return Commitments(
        kept=(likely, others),
        at_best=(replace(likely, yearly_principal=estimate.at_best), others),
        owed=amounts.total_debt,
        owed_to_others=to_others,
        lines=max(estimate.standing, amounts.credit_limits or ZERO),
        estimated=frozenset([ServicePart.INTEREST]) if estimate.is_stated else _WHOLLY,
        incomplete=True,
        unknown=None if is_known else _CANNOT_ESTIMATE,
        notes=tuple(notes),
        warnings=(_UNSEEN_LOANS,) if _pays_for_unseen_loans(amounts, amounts.total_debt) else (),
    )


def _scheduled(
    debts: Sequence[ExistingDebt], estimate: PrincipalEstimate, stated: Decimal | None, gap: Decimal, start: date
) -> tuple[list[ExistingDebt], list[ExistingDebt]]:
    """The debts whose instalments are known, or follow from the stated total; and those for which they are not."""
    loans = [debt for debt in debts if debt.kind == DebtKind.TERM_LOAN and debt.balance]
    open_ended = [debt for debt in loans if not debt.yearly_principal and (stated is not None or not debt.maturity)]
    known = [_at_usual_pace(debt) for debt in debts if not any(debt is one for one in open_ended)]
    if stated is None:
        return known, open_ended

    def evenly(debt: ExistingDebt) -> Decimal:
        years = fractional_months(start, debt.maturity) / 12 if debt.maturity else Decimal(USUAL_YEARS)
        return debt.balance / max(years, Decimal(1))

    ending = [debt for debt in open_ended if evenly(debt) == debt.balance]
    running = [debt for debt in open_ended if evenly(debt) != debt.balance]
    taken = _sum(min(debt.yearly_principal, debt.balance) for debt in loans) + _sum(debt.balance for debt in ending)
    left = max(stated - taken - estimate.on(_term_part(gap, debts, estimate))[0], ZERO)
    weight = _sum(map(evenly, running))
    return [*known, *ending, *(debt.repaying(left * evenly(debt) / weight) for debt in running)], []


def _at_usual_pace(debt: ExistingDebt) -> ExistingDebt:
    is_repaid = debt.kind in (DebtKind.TERM_LOAN, DebtKind.LEASE)
    return debt.repaying(debt.balance / USUAL_YEARS) if is_repaid and not debt.has_terms else debt


def _listed(
    known: Sequence[ExistingDebt], guessed: Sequence[ExistingDebt], amounts: Amounts, estimate: PrincipalEstimate
) -> Commitments:
    average = average_rate_in(amounts)
    likely, least = ([*known, *(one.repaying(estimate.on(one.balance)[case]) for one in guessed)] for case in (0, 1))
    kept = [debt for debt in likely if not debt.refinanced]
    without_rate = [debt for debt in kept if debt.rate is None and debt.kind != DebtKind.OWNER_LOAN]
    leases = [obligation_of(debt, average) for debt in likely if debt.in_costs]
    estimates = {}
    if without_rate and average:
        charged = crowns(_sum(max(debt.balance, debt.limit or ZERO) for debt in without_rate))
        estimates[ServicePart.INTEREST] = _AVERAGE_RATE.format(amount=charged, rate=LendingUnit.SHARE.show(average, 1))
    if unscheduled := _sum(debt.balance for debt in guessed if not debt.refinanced):
        yearly = crowns(estimate.on(unscheduled)[0])
        estimates[ServicePart.PRINCIPAL] = _NO_INSTALMENTS.format(amount=crowns(unscheduled), yearly=yearly)

    def served(debts: Iterable[ExistingDebt]) -> tuple[Obligation, ...]:
        # The payments that are added back to every year's EBITDA must also be paid in every year.
        return tuple(replace(obligation_of(one, average), renewed=one.in_costs) for one in debts if not one.refinanced)

    return Commitments(
        kept=served(likely),
        at_best=served(least),
        refinanced=tuple(obligation_of(debt, average) for debt in likely if debt.refinanced),
        owed=_sum(debt.balance for debt in kept if not debt.subordinated),
        lines=_sum(obligation.standing for obligation in served(likely)),
        leases_in_costs=_sum(one.yearly_interest + min(one.yearly_principal, one.amortising) for one in leases),
        estimated=frozenset(estimates),
        unknown=_NO_RATE if without_rate and average is None else None,
        notes=tuple(estimates.values()),
        warnings=tuple(_OVERDUE.format(lender=debt.lender) for debt in likely if debt.overdue),
    )


def _term_part(gap: Decimal, debts: Sequence[ExistingDebt], estimate: PrincipalEstimate) -> Decimal:
    """What is missing from the list is lines as far as the balance sheet shows more of them."""
    lines = _sum(debt.reported for debt in debts if debt.kind == DebtKind.CREDIT_LINE)
    return max(gap - max(estimate.standing - lines, ZERO), ZERO)


def _with_gap(
    listed: Commitments, debts: Sequence[ExistingDebt], amounts: Amounts, estimate: PrincipalEstimate, gap: Decimal
) -> Commitments:
    """The financial debt in the balance sheet beyond the loans listed is estimated."""
    if not gap:
        return listed
    term, interest = _term_part(gap, debts, estimate), _interest_on(gap, amounts)
    likely, least = (Obligation(interest or ZERO, term, yearly, gap - term) for yearly in estimate.on(term))
    unknown = _CANNOT_ESTIMATE if interest is None else None
    parts, wording = (_WHOLLY, _GAP) if term else (frozenset([ServicePart.INTEREST]), _GAP_IN_LINES)
    rest = Commitments((likely,), (least,), owed=gap, lines=gap - term, estimated=parts, incomplete=True)
    return _joined(listed, replace(rest, unknown=unknown, notes=(wording.format(amount=crowns(gap)),)))


def _interest_on(part: Decimal, amounts: Amounts) -> Decimal | None:
    if amounts.interest_expense is None or not amounts.borrowings:
        return None
    return max(amounts.interest_expense, ZERO) * part / amounts.borrowings


def _with_unexplained_interest(
    listed: Commitments, debts: Sequence[ExistingDebt], amounts: Amounts, gap: Decimal
) -> Commitments:
    """An abridged balance sheet cannot show that the list is short, nor any what owners charge; the interest can."""
    average = average_rate_in(amounts)
    loans = [debt.at_its_highest() for debt in debts if debt.kind != DebtKind.LEASE]
    held = _sum(debt.balance for debt in loans) + gap
    explained = _sum(obligation_of(debt, average).yearly_interest for debt in loans) + (_interest_on(gap, amounts) or 0)
    unexplained = max((amounts.interest_expense or ZERO) - explained, ZERO)
    is_abridged = amounts.financial_debt is None
    unlisted = max((amounts.borrowings or ZERO) - held, ZERO) if is_abridged else ZERO
    # Repayments and falling rates may halve the interest; where nothing else checks the list, no more is allowed.
    is_doubled = is_abridged and _is_material(unexplained - explained, amounts)
    if unexplained and (is_doubled or _pays_for_unseen_loans(amounts, held + (amounts.other_debt or ZERO))):
        likely = (Obligation(unexplained), Obligation(ZERO, unlisted, unlisted / USUAL_YEARS))
        parts = _WHOLLY if unlisted else frozenset([ServicePart.INTEREST])
        warning = _LIST_TOO_SHORT.format(interest=crowns(unexplained))
        return _joined(
            listed, Commitments(likely, owed=unlisted, estimated=parts, incomplete=True, warnings=(warning,))
        )
    if is_abridged and (hidden := min(unlisted, (amounts.long_term_liabilities or ZERO) - held)) > 0:
        return _joined(listed, Commitments(owed=hidden, notes=(_UNLISTED.format(amount=crowns(hidden)),)))
    if unexplained and amounts.other_debt:
        to_owners = min(unexplained, amounts.other_debt * HIGHEST_USUAL_RATE)
        return _joined(listed, Commitments((Obligation(to_owners),), owed=ZERO))
    return replace(listed, notes=(*listed.notes, _INTEREST_WITHOUT_DEBT)) if unexplained and not held else listed


def _with_other_debt(listed: Commitments, debts: Sequence[ExistingDebt], amounts: Amounts) -> Commitments:
    """What the statements show as owed to owners and lessors counts whether it is listed or not."""

    def unlisted(kind: DebtKind, reported: Decimal | None) -> Decimal:
        return max((reported or ZERO) - _sum(debt.reported for debt in debts if debt.kind == kind), ZERO)

    to_others = [debt for debt in debts if debt.kind == DebtKind.OWNER_LOAN and not debt.refinanced]
    in_list = _sum(debt.balance for debt in to_others if debt.subordinated)
    in_statements = amounts.subordinated_debt or ZERO
    further = unlisted(DebtKind.OWNER_LOAN, amounts.other_debt) - max(in_statements - in_list, ZERO)
    standing = Obligation(ZERO, standing=max(further, ZERO))
    return replace(
        listed,
        kept=(*listed.kept, standing),
        at_best=(*listed.at_best, standing),
        owed=max((listed.owed or ZERO) + further + unlisted(DebtKind.LEASE, amounts.lease_debt), ZERO),
        owed_to_others=max(_sum(debt.balance for debt in to_others) - in_list + further, ZERO),
        subordinated=max(in_list - in_statements, ZERO),
    )


def _joined(first: Commitments, second: Commitments) -> Commitments:
    return replace(
        first,
        kept=first.kept + second.kept,
        at_best=first.at_best + second.at_best,
        owed=None if first.owed is None or second.owed is None else first.owed + second.owed,
        lines=first.lines + second.lines,
        estimated=first.estimated | second.estimated,
        incomplete=first.incomplete or second.incomplete,
        unknown=first.unknown or second.unknown,
        notes=tuple(dict.fromkeys(first.notes + second.notes)),
        warnings=first.warnings + second.warnings,
    )


def _pays_for_unseen_loans(amounts: Amounts, seen: Decimal | None) -> bool:
    if amounts.interest_expense is None or seen is None:
        return False
    return _is_material(amounts.interest_expense - seen * HIGHEST_USUAL_RATE, amounts)


def _is_material(interest: Decimal, amounts: Amounts) -> bool:
    earned = amounts.sustainable_ebitda
    return earned is not None and interest > max(earned, ZERO) * MATERIAL_SHARE


def _sum(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, ZERO)


_WHOLLY = frozenset(ServicePart)
_GAP = Text(
    "Interest and principal are estimated on {amount} of debt that is not listed.",
    "Z dluhu {amount}, který v přehledu chybí, jsou úroky i splátky jistiny odhadnuty.",
)
_GAP_IN_LINES = Text(
    "The {amount} that is not listed is taken as a line, and its interest is estimated.",
    "Dluh {amount}, který v přehledu chybí, se považuje za rámec a jeho úroky jsou odhadnuty.",
)
_GROSS_INTEREST = Text(
    "Last year's interest of {paid} counts in full, although the company received {received} of interest. If that "
    "came from hedging the loans, list them at their hedged rates.",
    "Loňské úroky {paid} jsou započteny celé, ačkoli výnosové úroky činily {received}. Plynou-li ze zajištění "
    "úrokové sazby, zadejte úvěry se sazbou po zajištění.",
)
_CANNOT_ESTIMATE = Text(
    "The statements do not show the interest and long-term debt needed for an estimate; enter the existing loans.",
    "Výkazy neuvádějí úroky a dlouhodobý dluh potřebné k odhadu; zadejte stávající úvěry.",
)
_ABRIDGED = Text(
    "The balance sheet does not itemise its liabilities, so debt is estimated from the long-term ones and from the "
    "interest. The true cover may be higher; enter the existing loans.",
    "Rozvaha závazky nečlení, proto je dluh odhadnut z dlouhodobých závazků a z úroků. "
    "Skutečné krytí může být vyšší; zadejte stávající úvěry.",
)
_UNLISTED = Text(
    "Long-term liabilities of {amount} are neither itemised nor listed as loans; they count in leverage.",
    "Dlouhodobé závazky {amount} nejsou rozčleněny ani uvedeny mezi úvěry; započítávají se do zadlužení.",
)
_UNSEEN_LOANS = Text(
    "The interest paid is too high for the debt in the balance sheet. The company may borrow much more during the "
    "year, or from lenders that the balance sheet does not show; enter the existing loans.",
    "Nákladové úroky jsou na dluh v rozvaze příliš vysoké. Společnost si může během roku půjčovat mnohem více, nebo "
    "u věřitelů, které rozvaha neukazuje; zadejte stávající úvěry.",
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
    "Interest is estimated on {amount} of loans and limits that have no rate, at the statements' average of {rate}.",
    "Z úvěrů a limitů bez zadané sazby ({amount}) jsou úroky odhadnuty průměrnou sazbou z výkazů {rate}.",
)
_NO_INSTALMENTS = Text(
    "Principal of {yearly} a year is estimated from the balance sheet for {amount} of loans that have neither "
    "instalments nor a maturity.",
    "U úvěrů bez zadaných splátek a splatnosti ({amount}) jsou splátky jistiny odhadnuty z rozvahy na {yearly} ročně.",
)
_OVERDUE = Text("The debt to {lender} is overdue.", "Dluh vůči věřiteli {lender} je po splatnosti.")
_INTEREST_WITHOUT_DEBT = Text(
    "No existing debt was entered, yet the company paid interest; ask about loans from owners or the group.",
    "Nebyl zadán žádný stávající dluh, přesto společnost platila úroky; ověřte zápůjčky od společníků nebo ze skupiny.",
)
