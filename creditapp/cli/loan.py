"""The `--loan` part of `creditapp analyse`: a monthly annuity or a line, screened under the default policy."""

import argparse
import re
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from analysis.lending import Appraisal, LendingUnit, Loan, LoanProduct, LoanRequest, Recommendation
from analysis.text import RefusedField, RefusedInput, Text, day, number, percent
from creditapp.cli.read import printable

_OPTIONS = {"amount": "--loan", "rate": "--rate", "months": "--months", "start": "--on", "product": "--product"}
# An amount takes two decimals at most, so that 10,000 is refused and never read as ten.
_AMOUNT, _DECIMAL, _WHOLE = r"-?\d{1,18}([.,]\d{1,2})?", r"-?\d{1,18}([.,]\d{1,8})?", r"-?\d{1,18}"
_LINE_FIGURES = ("need", "other_lines", "room", "borrowing_base")
_INCOMPLETE = Text(
    "To screen a loan, give --loan, --rate and --months together.",
    "K posouzení úvěru zadejte současně --loan, --rate a --months.",
)
_NOT_A_NUMBER = Text("Enter a number such as {example}.", "Zadejte číslo, například {example}.")
_NOT_A_PRODUCT = Text("Choose from: {products}.", "Vyberte z: {products}.")
_NOT_A_DATE = Text("Enter a real date such as 2025-06-30.", "Zadejte platné datum, například 2025-06-30.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("screening a loan")
    group.add_argument("--loan", metavar="CZK", help="the amount of the loan, or the limit of the line")
    group.add_argument("--rate", metavar="PERCENT", help="its interest a year, such as 6.5")
    group.add_argument("--months", metavar="N", help="its term")
    group.add_argument("--on", metavar="DATE", help="the date of the application (default: today)")
    group.add_argument(
        "--product", metavar="KIND", help=f"one of {', '.join(LoanProduct)} (default: a monthly annuity)"
    )


def request_in(arguments: argparse.Namespace) -> LoanRequest | None:
    """None where no loan was asked about."""
    terms = (arguments.loan, arguments.rate, arguments.months)
    if all(given is None for given in (*terms, arguments.on, arguments.product)):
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
        product=_product(arguments.product),
    )
    return LoanRequest(loan, on)


def _product(typed: str | None) -> LoanProduct:
    try:
        return LoanProduct.TERM_LOAN if typed is None else LoanProduct(typed)
    except ValueError:
        raise RefusedField("product", _NOT_A_PRODUCT.format(products=", ".join(LoanProduct))) from None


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
        "product": loan.product.value,
        "on": appraisal.request.on.isoformat(),
        "period_end": appraisal.period_end and appraisal.period_end.isoformat(),
        "payment": float(appraisal.schedule.payment),
        "cover": cover.value,
        "cover_reason": cover.reason and str(cover.reason),
        "cover_at_best": cover.at_most,
        "net_debt": _plain(appraisal.net_debt),
        "leverage": appraisal.leverage,
        "ebitda": _plain(cover.ebitda),
        "debt_service": _plain(cover.total_service),
        "largest_loan": _plain(appraisal.capacity.amount),
        "largest_loan_limit": appraisal.capacity.binding,
        "size_limits": {limit.key: _plain(limit.amount) for limit in appraisal.capacity.limits},
        "line": appraisal.line and {name: _plain(getattr(appraisal.line, name)) for name in _LINE_FIGURES},
        "covenants": [{"metric": one.metric.value, "limit": float(one.limit)} for one in appraisal.covenants],
        "break_even_sales_fall": appraisal.break_even.sales_fall,
        "stresses": {stress.key: stress.cover for stress in appraisal.stresses},
        "stresses_without_earnings": [stress.key for stress in appraisal.stresses if stress.leaves_earnings is False],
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


def _shown(cover: float | None) -> str:
    return "none, as there are no earnings" if cover is not None and cover < 0 else str(LendingUnit.TIMES.show(cover))


def print_appraisal(appraisal: Appraisal) -> None:
    loan, cover = appraisal.request.loan, appraisal.cover
    terms = (
        f"CZK {number(loan.amount, 2)} at {percent(loan.rate, 2)} a year over {LendingUnit.MONTHS.show(loan.months)}"
    )
    print(f"\n{loan.product.label if loan.is_line else 'Loan'} of {terms}, applied for on {day(appraisal.request.on)}")
    print(f"Recommendation: {appraisal.recommendation.label}")
    print(f"Monthly payment: CZK {number(appraisal.schedule.payment, 2)}")
    print(f"Debt service cover: {_shown(cover.value)}")
    capacity = [] if cover.value is None else [appraisal.capacity.message, appraisal.break_even.message]
    stresses = [one for one in appraisal.stresses if one.cover is not None]
    is_declined = appraisal.recommendation is Recommendation.DECLINE
    sections = {
        "Rules that fired": [f"{rule.outcome.label}: {rule.message}" for rule in appraisal.fired],
        "Conditions": () if is_declined else appraisal.conditions,
        "Covenants": () if is_declined else [covenant.wording for covenant in appraisal.covenants],
        "Ability to repay": [
            *([appraisal.line.message] if appraisal.line else []),
            *capacity,
            *(f"{one.name}: {_stressed(one.cover or 0)}." for one in stresses),
        ],
        "Warning signs": [sign.message for sign in appraisal.warning_signs],
        "Notes": appraisal.notes,
    }
    for title, lines in sections.items():
        if lines:
            print(f"\n{title}", *(printable(f"- {line}") for line in lines), sep="\n")


def _stressed(cover: float) -> str:
    """Of two negative covers, the one nearer zero is no better."""
    return "no earnings are left" if cover < 0 else f"cover {_shown(cover)}"
