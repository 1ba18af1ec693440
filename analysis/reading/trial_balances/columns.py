"""Which columns hold the closing balance: those that the opening balance and the turnover add up to."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

import numpy as np

from analysis.reading.words import folded

Amounts = Mapping[int, Decimal]
Form = tuple[tuple[int, int], ...]
"""Columns with their signs: one net amount, or a debit and a credit."""

_OPENING = re.compile(r"(?<!od )\bpoc|\bps\b|opening|initial|begin|zahaj|anfang")
_CLOSING = re.compile(r"kon[ec]|\bk[sz]\b|zust|saldo|closing|ending|balance|\bstav")
_TURNOVER = re.compile("obrat|turnover|movement|pohyb")
_CREDIT = re.compile(r"dal|\bd\b|credit|\bcr\b")
_DEBIT = re.compile(r"md|ma dati|debit|\bdr\b")
_EARLIER = re.compile("minul|predch|lon[is]|prior|previous")
_MOST_COLUMNS, _LOOKED_AT_ROWS = 16, 300
_MOST_HOLD = 0.6


@dataclass(frozen=True, slots=True)
class Columns:
    closing: Form
    opening: Form = ()
    turnover: Form = ()  # empty where no arithmetic links the columns


def value_of(form: Form, amounts: Amounts) -> Decimal:
    return sum((sign * amounts[column] for column, sign in form if column in amounts), Decimal(0))


def columns_of(rows: Sequence[Amounts], headers: Mapping[int, str], rounding: Decimal) -> Columns | None:
    filled = sorted({column for row in rows for column, value in row.items() if value})[:_MOST_COLUMNS]
    heads = {column: folded(headers.get(column, "")) for column in filled}
    return _by_arithmetic(rows, heads, float(rounding)) or _by_headers(heads)


def _forms(heads: Mapping[int, str]) -> Iterator[Form]:
    yield from (((column, 1),) for column in heads)
    for left, right in pairwise(heads):
        yield _pair(left, right)


def _pair(debit: int, credit: int) -> Form:
    return (debit, 1), (credit, -1)


def _is_credit(head: str) -> bool:
    return bool(_CREDIT.search(head)) and not _DEBIT.search(head)


def _by_arithmetic(rows: Sequence[Amounts], heads: Mapping[int, str], rounding: float) -> Columns | None:
    """A net balance may be printed without its side, so a credit turnover may be what raises it."""
    sample = rows[:: len(rows) // _LOOKED_AT_ROWS + 1]
    values = {form: np.array([float(value_of(form, row)) for row in sample]) for form in ((), *_forms(heads))}
    moving = max(sum(any(row.values()) for row in sample), 1)
    best, best_rank = None, (0.0, False, False, 0, False, False)
    for columns in _candidates(list(values), heads):
        closing, opening, turnover = values[columns.closing], values[columns.opening], values[columns.turnover]
        holds = abs(opening + turnover - closing) <= rounding
        if len(columns.closing) == 1 and len(columns.turnover) == 2:
            holds |= abs(opening - turnover - closing) <= rounding
        if (holds & (turnover != 0) & (closing != 0)).sum() < 2:
            continue
        share = 1 - float((~holds).sum()) / moving
        # Debit less credit also equals their printed difference, and on more rows of a poor scan.
        fit = share + 0.2 * bool(columns.opening) + 0.2 * _is_closing(columns.closing, heads)
        # The opening balance and the turnover add up either way round.
        is_named = any(_OPENING.search(heads[column]) for column, _ in columns.opening)
        order = (columns.closing[-1][0], is_named, columns.opening < columns.turnover)
        rank = (round(fit, 2), len(columns.turnover) == 2, bool(columns.opening), *order)
        if share >= _MOST_HOLD and rank > best_rank:
            best, best_rank = columns, rank
    if best and not best.opening and not _is_closing(best.closing, heads):
        return None if any(map(_OPENING.search, heads.values())) else best
    return best


def _candidates(forms: Sequence[Form], heads: Mapping[int, str]) -> Iterator[Columns]:
    """From left to right, unless a column's head says that it is the closing balance."""
    for closing in filter(None, forms):
        if any(_OPENING.search(heads[column]) and "kon" not in heads[column] for column, _ in closing):
            continue
        is_named = _is_closing(closing, heads)
        for turnover in filter(None, forms):
            if _share(closing, turnover) or not (is_named or turnover[-1][0] < closing[0][0]):
                continue
            for opening in forms:
                if not _share(opening, closing + turnover) and (is_named or not opening or opening < closing):
                    yield Columns(closing, opening, turnover)


def _share(left: Form, right: Form) -> bool:
    return bool({column for column, _ in left} & {column for column, _ in right})


def _is_closing(form: Form, heads: Mapping[int, str]) -> bool:
    text = " ".join(heads[column] for column, _ in form)
    return bool(_CLOSING.search(text)) and not (_OPENING.search(text) or _EARLIER.search(text))


def _by_headers(heads: Mapping[int, str]) -> Columns | None:
    """For a list of balances alone, or of opening balances and turnover with nothing added up."""

    def form(columns: list[int]) -> Form | None:
        if len(columns) == 2 and (_is_credit(heads[columns[1]]) or not any(heads[column] for column in columns)):
            return _pair(*columns)
        return ((columns[0], 1),) if len(columns) == 1 else None

    opening = [column for column, head in heads.items() if _OPENING.search(head)]
    turnover = [column for column, head in heads.items() if _TURNOVER.search(head) and column not in opening]
    if closing := [column for column in heads if _is_closing(((column, 1),), heads) and column not in turnover]:
        # A head that spans a debit and a credit column may stand over the first alone.
        following = [column for column in heads if column > closing[-1]][:1]
        has_credit = len(closing) == 1 and following and _is_credit(heads[following[0]])
        found = form(closing + following if has_credit else closing)
    elif opening and (before := form(opening)) and (moved := form(turnover)):
        found = before + moved
    else:
        found = None if opening or turnover else form(list(heads))
    return Columns(found) if found else None
