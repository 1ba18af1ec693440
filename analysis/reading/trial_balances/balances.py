"""Each account's closing balance with debits positive, without the subtotals that repeat other accounts."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations

from analysis.reading.matching.amounts import read_cell, recognised_value
from analysis.reading.numbers import DecimalMark, decimal_mark_of
from analysis.reading.table import RawCell
from analysis.reading.trial_balances.columns import Amounts, Columns, value_of
from analysis.reading.trial_balances.ledger import LedgerLine
from analysis.statements.accounts import chart_account, debit_sign, is_in_statements

_HALERE = re.compile(r"[.,] ?\d\d ?[-)]?$")
_ALLOWANCES = ("07", "08", "091", "092", "093", "094", "095", "096", "098", "19", "29", "391")
_DEBITS_IN_EQUITY = ("252", "255", "429", "432")
_MOST_REPAIRED = 12


@dataclass(frozen=True, slots=True)
class Balance:
    line: LedgerLine
    amount: Decimal
    moved_to: Decimal | None = None  # the opening balance plus the turnover, where that is something else
    has_side: bool = True  # False where nothing on its line tells a debit from a credit


def amounts_of(lines: Sequence[LedgerLine]) -> tuple[list[Amounts], Decimal]:
    """With how far a line's sum may be off by rounding."""
    cells = [cell for line in lines for cell in line.cells.values() if cell.text]
    has_halere = 2 * sum(bool(_HALERE.search(cell.text)) for cell in cells) > len(cells)
    exact = [cell.text for cell in cells if cell.confidence is None]
    # No program prints three decimals, so a separator that proves nothing sets off thousands.
    mark: DecimalMark = decimal_mark_of(exact) or ("." if any("," in text for text in exact) else ",")

    def value(cell: RawCell) -> Decimal | None:
        if cell.confidence is not None and has_halere:  # A scan loses commas, and makes dots of them.
            whole = recognised_value(re.sub("[.,]", "", cell.text))
            return whole and whole / 100
        return read_cell(cell, mark).value

    rows: list[Amounts] = [{at: value(cell) or Decimal(0) for at, cell in line.cells.items()} for line in lines]
    is_whole = not has_halere and all(amount == int(amount) for row in rows for amount in row.values())
    return rows, Decimal(2) if is_whole else Decimal("0.02")


def without_subtotals(rows: Mapping[LedgerLine, Amounts], rounding: Decimal) -> list[LedgerLine]:
    """A synthetic account may be printed with the sum of its analytic ones, or hold entries of its own."""
    families = defaultdict(list)
    for line in rows:
        families[line.number[:3]].append(line)
    subtotals: set[LedgerLine] = set()
    unequal = []
    for family in families.values():
        for line in sorted(family, key=lambda line: (-len(_stem(line)), len(line.number))):
            parts = [p for p in family if p is not line and p not in subtotals and p.number.startswith(_stem(line))]
            if parts and _adds_up(rows[line], [rows[part] for part in parts], rounding):
                subtotals.add(line)
            elif len(line.number) == 3 and any(len(part.number) > 3 for part in parts):
                unequal.append(line)
    # Where most are subtotals, the rest are too, and were misread or netted.
    subtotals.update(unequal if len(subtotals) > len(unequal) else ())
    return [line for line in rows if line not in subtotals]


def _stem(line: LedgerLine) -> str:
    return line.number[:3] + line.number[3:].rstrip("0")


def _adds_up(total: Amounts, parts: Sequence[Amounts], rounding: Decimal) -> bool:
    filled = [column for column, amount in total.items() if amount]
    equal = [at for at in filled if abs(total[at] - sum(part.get(at, 0) for part in parts)) <= rounding * len(parts)]
    return bool(filled) and len(equal) == len(filled)


def closing_balances(rows: Mapping[LedgerLine, Amounts], columns: Columns, rounding: Decimal) -> list[Balance]:
    """Of the ways to read the signs, the one that leaves debits nearest to credits."""
    readings = [[_balance(line, amounts, columns, rounding, turned=False) for line, amounts in rows.items()]]
    if len(columns.closing) == 1:
        by_turnover = [_balance(line, amounts, columns, rounding, turned=True) for line, amounts in rows.items()]
        by_nature = [each if each.has_side else _signed(each, _usual_sign(each.line)) for each in by_turnover]
        credits_positive = [each if each.has_side else _signed(each, -1) for each in by_turnover]
        credits = [value_of(columns.closing, row) for line, row in rows.items() if _usual_sign(line) < 0]
        if sum(amount > 0 for amount in credits) > sum(amount < 0 for amount in credits):
            readings += [credits_positive, _one_side_turned(by_nature, rounding)]
    best = min(readings, key=lambda found: (_failures(found), abs(_difference(found))))
    if not _is_sound(best):  # Some programs print credits positive.
        best = [_signed(each, -1) for each in best]
    return _repaired(best, rounding)


def _balance(line: LedgerLine, amounts: Amounts, columns: Columns, rounding: Decimal, *, turned: bool) -> Balance:
    closing, opening, turnover = (value_of(f, amounts) for f in (columns.closing, columns.opening, columns.turnover))
    if not columns.turnover:
        return Balance(line, closing, has_side=False)
    has_side = len(columns.turnover) == 2 and abs(turnover) > rounding
    if abs(opening + turnover - closing) <= rounding:
        return Balance(line, closing, has_side=has_side)
    if turned and abs(opening - turnover - closing) <= rounding:
        return Balance(line, -closing, has_side=has_side)
    return Balance(line, closing, opening + turnover, has_side=False)


def _signed(balance: Balance, sign: int) -> Balance:
    return replace(balance, amount=sign * balance.amount, moved_to=balance.moved_to and sign * balance.moved_to)


def _usual_sign(line: LedgerLine) -> int:
    if not is_in_statements(line.number) or line.number.startswith(_DEBITS_IN_EQUITY):
        return 1
    return -1 if line.number.startswith(_ALLOWANCES) else debit_sign(chart_account(line.number, line.name).line)


def _one_side_turned(balances: list[Balance], rounding: Decimal) -> list[Balance]:
    """Programs differ on the usual side of a few accounts, such as VAT or a loss brought forward."""
    difference = _difference(balances)
    if abs(difference) <= rounding:
        return balances
    culprits = [each for each in balances if not each.has_side and abs(2 * each.amount - difference) <= rounding]
    return [_signed(each, -1) if culprits == [each] else each for each in balances]


def _failures(balances: Sequence[Balance]) -> int:
    """In tenths of the lines, so that a few misread ones decide nothing."""
    return 10 * sum(each.moved_to is not None for each in balances) // max(len(balances), 1)


def _difference(balances: Sequence[Balance]) -> Decimal:
    return sum((each.amount for each in balances if is_in_statements(each.line.number)), Decimal(0))


def _is_sound(balances: Sequence[Balance]) -> bool:
    """Most of the money is on its account's usual side."""
    return sum(each.amount * _usual_sign(each.line) for each in balances if is_in_statements(each.line.number)) >= 0


def _repaired(balances: list[Balance], rounding: Decimal) -> list[Balance]:
    """In a scan, a balance gives way to its own line's sum where that makes debits equal credits."""
    changes = {
        index: each.moved_to - each.amount
        for index, each in enumerate(balances)
        if each.moved_to is not None and each.line.confidence is not None and is_in_statements(each.line.number)
    }
    difference = _difference(balances)
    for count in range(len(changes) + 1 if len(changes) <= _MOST_REPAIRED else 0):
        for chosen in combinations(changes, count):
            if abs(difference + sum(changes[index] for index in chosen)) <= rounding:
                return [
                    Balance(each.line, each.amount + changes[index]) if index in chosen else each
                    for index, each in enumerate(balances)
                ]
    return balances
