"""What the notes say, held against the statements of the same period."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.loans import BANK_LOANS
from analysis.notes.prose.report import ReportText
from analysis.notes.records import Check, Fact, ListedLoan
from analysis.text import Text, number

_WITHIN = Text("Within {what} ({total}).", "Nepřesahuje {what} ({total}).")
_ABOVE = Text("More than {what} ({total}).", "Přesahuje {what} ({total}).")
_WITHHELD = Text(
    "It reads {amount}, far more than {what} ({total}); the unit or a digit may be wrong.",
    "Přečteno {amount}, což vysoko přesahuje {what} ({total}); jednotka nebo číslice může být chybná.",
)
_PAID = Text("The cash flow statement shows {total} paid.", "Přehled o peněžních tocích uvádí výplatu {total}.")
_PAY = Text(
    "Personnel costs come to {amount} thousand a year for each employee.",
    "Osobní náklady činí {amount} tis. ročně na zaměstnance.",
)
_LOANS = Text(
    "The loans add up to {amount}; the balance sheet shows {total} owed to credit institutions.",
    "Součet úvěrů je {amount}; rozvaha uvádí závazky k úvěrovým institucím {total}.",
)
_BROKEN_TOTAL = Text(
    "The rows do not add up to the table's own total; compare them with the page.",
    "Řádky nedávají součet uvedený v tabulce; porovnejte je se stranou.",
)
_ASSETS = (("total_assets",), Text("total assets", "aktiva celkem"))
# The lines that an amount is a part of, the narrowest that the statements give first.
_CEILINGS: dict[FactKey, list[tuple[tuple[str, ...], Text]]] = {
    FactKey.OVERDUE_RECEIVABLES: [
        (("receivables",), Text("net receivables in the balance sheet", "pohledávky netto v rozvaze")),
        _ASSETS,
    ],
    FactKey.OVERDUE_PAYABLES: [(("payables",), Text("payables in the balance sheet", "závazky v rozvaze"))],
    FactKey.OVERDUE_TO_STATE: [
        (("tax_payables", "social_security_payables"), Text("tax and insurance payable", "daňové závazky a pojistné")),
        (("payables",), Text("payables in the balance sheet", "závazky v rozvaze")),
    ],
    FactKey.LOANS_DUE_IN_YEAR: [
        (("short_term_bank_loans",), Text("short-term bank loans", "krátkodobé závazky k úvěrovým institucím")),
        (("payables",), Text("payables in the balance sheet", "závazky v rozvaze")),
    ],
    FactKey.CREDIT_LIMITS: [_ASSETS],
    FactKey.LEASE_PAYMENTS_OUTSTANDING: [_ASSETS],
    FactKey.DIVIDENDS: [_ASSETS],
}
_PARTS_OF_THE_BALANCE_SHEET = (FactKey.OVERDUE_PAYABLES, FactKey.OVERDUE_TO_STATE, FactKey.LOANS_DUE_IN_YEAR)
_BEYOND_BELIEF = 10
"""So many times its widest ceiling is a wrong unit, even for an amount that the balance sheet need not hold."""
_USUAL_PAY = (30, 6_000)
"""Thousands of crowns a year."""
_ROUNDING = 2


def checked(fact: Fact, report: ReportText) -> Fact:
    """With what the statements say to it. An amount that they rule out loses its value."""
    amount = fact.amount
    if amount is None:
        return fact
    if fact.key is FactKey.EMPLOYEES:
        return replace(fact, check=_pay(amount, report))
    if fact.key is FactKey.DIVIDENDS and (paid := report.figure("cf_dividends_paid")) is not None:
        fact = replace(fact, check=Check(abs(abs(paid) - amount) <= _ROUNDING, _PAID.format(total=number(abs(paid)))))
    ceilings = [(total, what) for keys, what in _CEILINGS[fact.key] if (total := report.figure(*keys)) is not None]
    if not amount or not ceilings:
        return fact
    widest, name = ceilings[-1]
    if (
        amount
        > widest
        * (
            1
            if fact.key in _PARTS_OF_THE_BALANCE_SHEET and len(ceilings) == len(_CEILINGS[fact.key])
            else _BEYOND_BELIEF
        )
        + _ROUNDING
    ):
        message = _WITHHELD.format(amount=number(amount), what=name, total=number(widest))
        return replace(fact, value=None, check=Check(False, message))
    total, what = ceilings[0]
    is_within = amount <= total + _ROUNDING
    check = Check(is_within, (_WITHIN if is_within else _ABOVE).format(what=what, total=number(total)))
    return replace(fact, check=fact.check or check)


def _pay(employees: Decimal, report: ReportText) -> Check | None:
    costs = report.figure("personnel_costs")
    if not costs or not employees or report.currency != "CZK" or not report.figures:
        return None
    each = costs / employees * 12 / report.figures.months
    return Check(_USUAL_PAY[0] <= each <= _USUAL_PAY[1], _PAY.format(amount=number(each)))


def loans_check(loans: Sequence[ListedLoan], report: ReportText, *, adds_up: bool) -> Check | None:
    owed = report.figure(*BANK_LOANS)
    listed = sum((loan.balance or 0 for loan in loans), Decimal(0))
    agrees = owed is not None and abs(listed - owed) <= _ROUNDING + len(loans) // 10
    if not adds_up and not agrees:
        return Check(False, _BROKEN_TOTAL)
    if not loans or owed is None:
        return None
    return Check(agrees, _LOANS.format(amount=number(listed), total=number(owed)))
