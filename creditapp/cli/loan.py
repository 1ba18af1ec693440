"""The `--loan` part of `creditapp analyse`: a monthly annuity screened under the default policy."""

import argparse
import re
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from analysis.lending import Appraisal, LendingUnit, Loan, LoanRequest, Recommendation
from analysis.text import RefusedField, RefusedInput, Text, day, number, percent
from creditapp.cli.read import printable

_OPTIONS = {"amount": "--loan", "rate": "--rate", "months": "--months", "start": "--on"}
# An amount takes two decimals at most, so that 10,000 is refused and never read as ten.
_AMOUNT, _DECIMAL, _WHOLE = r"-?\d{1,18}([.,]\d{1,2})?", r"-?\d{1,18}([.,]\d{1,8})?", r"-?\d{1,18}"
_INCOMPLETE = Text(
    "To screen a loan, give --loan, --rate and --months together.",
    "K posouzení úvěru zadejte současně --loan, --rate a --months.",
)
_NOT_A_NUMBER = Text("Enter a number such as {example}.", "Zadejte číslo, například {example}.")
_NOT_A_DATE = Text("Enter a real date such as 2025-06-30.", "Zadejte platné datum, například 2025-06-30.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("screening a loan")
    group.add_argument("--loan", metavar="CZK", help="the amount of a loan repaid as a monthly annuity")
    group.add_argument("--rate", metavar="PERCENT", help="its interest a year, such as 6.5")
    group.add_argument("--months", metavar="N", help="its term")
    group.add_argument("--on", metavar="DATE", help="the date of the application (default: today)")


def request_in(arguments: argparse.Namespace) -> LoanRequest | None:
    """None where no loan was asked about."""
    terms = (arguments.loan, arguments.rate, arguments.months)
    if all(given is None for given in (*terms, arguments.on)):
        return None
    if None in terms:
        raise RefusedInput(_INCOMPLETE)
    try:
        return _request(arguments)
    except RefusedField as refusal:
        about = Text.same("{option}: {message}").format(option=_OPTIONS[refusal.field], message=refusal.message)
        raise RefusedInput(about) from None


def _request(arguments: argparse.Namespace) -> LoanRequest:
    on = date.today() if arguments.on is None else _date(arguments.on)
    loan = Loan(
        amount=_number("amount", arguments.loan, _AMOUNT, "1250000.50"),
        rate=_number("rate", arguments.rate.removesuffix("%"), _DECIMAL, "6.5") / 100,
        months=int(_number("months", arguments.months, _WHOLE, "60")),
        start=on,
    )
    return LoanRequest(loan, on)


def _number(field: str, typed: str, pattern: str, example: str) -> Decimal:
    digits = "".join(typed.split())
    if not re.fullmatch(pattern, digits, re.ASCII):
        raise RefusedField(field, _NOT_A_NUMBER.format(example=example))
    return Decimal(digits.replace(",", "."))


def _date(typed: str) -> date:
    for pattern in ("%Y-%m-%d", "%d.%m.%Y"):
        with suppress(ValueError):
            return datetime.strptime("".join(typed.split()), pattern).date()
    raise RefusedField("start", _NOT_A_DATE)


def to_json(appraisal: Appraisal) -> dict[str, Any]:
    """Money is in crowns."""
    loan, cover = appraisal.request.loan, appraisal.cover
    return {
        "amount": float(loan.amount),
        "rate": float(loan.rate),
        "months": loan.months,
        "on": appraisal.request.on.isoformat(),
        "period_end": appraisal.period_end and appraisal.period_end.isoformat(),
        "payment": float(appraisal.schedule.payment),
        "cover": cover.value,
        "cover_reason": cover.reason and str(cover.reason),
        "ebitda": _plain(cover.ebitda),
        "debt_service": _plain(cover.total_service),
        "largest_loan": _plain(appraisal.capacity.amount),
        "break_even_sales_fall": appraisal.break_even.sales_fall,
        "stresses": {stress.key: stress.cover for stress in appraisal.stresses},
        "rules": [
            {
                "key": rule.key,
                "outcome": rule.outcome.value,
                "state": rule.state.value,
                "figure": str(rule.figure),
                "limit": str(rule.limit),
                "message": str(rule.message),
            }
            for rule in appraisal.fired
        ],
        "recommendation": appraisal.recommendation.value,
        "conditions": [str(condition) for condition in appraisal.conditions],
        "warning_signs": [str(sign.message) for sign in appraisal.warning_signs],
        "notes": [str(note) for note in appraisal.notes],
    }


def _plain(amount: Decimal | None) -> float | None:
    return None if amount is None else float(amount)


def print_appraisal(appraisal: Appraisal) -> None:
    loan, cover = appraisal.request.loan, appraisal.cover
    terms = (
        f"CZK {number(loan.amount, 2)} at {percent(loan.rate, 2)} a year over {LendingUnit.MONTHS.show(loan.months)}"
    )
    print(f"\nLoan of {terms}, applied for on {day(appraisal.request.on)}")
    print(f"Recommendation: {appraisal.recommendation.label}")
    print(f"Monthly payment: CZK {number(appraisal.schedule.payment, 2)}")
    print(f"Debt service cover: {LendingUnit.TIMES.show(cover.value)}")
    capacity = [] if cover.value is None else [appraisal.capacity.message, appraisal.break_even.message]
    stresses = [one for one in appraisal.stresses if one.cover is not None]
    sections = {
        "Rules that fired": [f"{rule.outcome.label}: {rule.message}" for rule in appraisal.fired],
        "Conditions": () if appraisal.recommendation is Recommendation.DECLINE else appraisal.conditions,
        "Ability to repay": [
            *capacity,
            *(f"{one.name}: cover {LendingUnit.TIMES.show(one.cover)}." for one in stresses),
        ],
        "Warning signs": [sign.message for sign in appraisal.warning_signs],
        "Notes": appraisal.notes,
    }
    for title, lines in sections.items():
        if lines:
            print(f"\n{title}", *(printable(f"- {line}") for line in lines), sep="\n")
