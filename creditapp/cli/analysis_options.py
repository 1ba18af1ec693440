"""The options of `creditapp analyse` that name a period: inputs, adjustments and the pyramids' two years."""

import argparse
from datetime import date
from decimal import Decimal, InvalidOperation

from analysis.indicators import ADJUSTMENT_KINDS, Adjustment
from analysis.indicators.adjustments import check_adjustment
from analysis.indicators.entries import ENTERABLE, check_entries, typing_factor
from analysis.statements import CompanyStatements
from analysis.text import RefusedInput, Text

_NO_PERIOD = Text(
    "“{typed}” does not name one period; choose from: {ends}.", "„{typed}“ neurčuje jedno období; vyberte z: {ends}."
)
_NO_NUMBER = Text("“{typed}” is not a number; write it as 1250.5.", "„{typed}“ není číslo; zapište je jako 1250.5.")
_LARGEST = 10**15


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--input",
        nargs=3,
        action="append",
        default=[],
        metavar=("YEAR", "KEY", "VALUE"),
        help=f"what statements lack, amounts in thousands and rates in per cent; KEY is one of {', '.join(ENTERABLE)}",
    )
    parser.add_argument(
        "--adjust",
        nargs=4,
        action="append",
        default=[],
        metavar=("YEAR", "KIND", "THOUSANDS", "REASON"),
        help=f"an analyst's adjustment; KIND is one of {', '.join(ADJUSTMENT_KINDS)}",
    )
    parser.add_argument(
        "--between", nargs=2, metavar=("YEAR", "YEAR"), help="the periods of the pyramids; by default the last two"
    )


def inputs(arguments: argparse.Namespace, statements: CompanyStatements) -> dict[date, dict[str, Decimal]]:
    entered: dict[date, dict[str, Decimal]] = {}
    for year, key, value in arguments.input:
        end = statements.periods[_row(statements, year)].end
        entered.setdefault(end, {})[key] = _number(value) / typing_factor(key)
    for values in entered.values():
        check_entries(values)
    return entered


def adjustments(arguments: argparse.Namespace, statements: CompanyStatements) -> tuple[Adjustment, ...]:
    accepted: list[Adjustment] = []
    for year, kind, amount, reason in arguments.adjust:
        adjustment = Adjustment(statements.periods[_row(statements, year)].end, kind, _number(amount), reason)
        check_adjustment(statements, accepted, adjustment)
        accepted.append(adjustment)
    return tuple(accepted)


def between(arguments: argparse.Namespace, statements: CompanyStatements) -> tuple[int, int] | None:
    if arguments.between is None:
        return None
    return _row(statements, arguments.between[0]), _row(statements, arguments.between[1])


def _row(statements: CompanyStatements, typed: str) -> int:
    """A period is named by its year or, where two end in one year, by its last day."""
    ends = [period.end.isoformat() for period in statements.periods]
    rows = [row for row, end in enumerate(ends) if typed in (end, end[:4])]
    if len(rows) != 1:
        raise RefusedInput(_NO_PERIOD.format(typed=typed, ends=", ".join(ends)))
    return rows[0]


def _number(typed: str) -> Decimal:
    try:
        if -_LARGEST < (value := Decimal(typed)) < _LARGEST:
            return value
    except InvalidOperation:
        pass
    raise RefusedInput(_NO_NUMBER.format(typed=typed))
