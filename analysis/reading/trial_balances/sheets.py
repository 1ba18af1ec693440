"""The accounts in a sheet."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from analysis.reading.grids import Grid
from analysis.reading.numbers import is_blank, is_number
from analysis.reading.table import RawCell, cell_name
from analysis.reading.trial_balances.ledger import (
    Ledger,
    LedgerLine,
    account_number,
    are_accounts,
    credit_marks,
    is_side,
    is_total,
)
from analysis.reading.words import folded
from analysis.statements.accounts import CHART

Rows = Sequence[Sequence[str]]
_MOST_COLUMNS = 60
_LOOKED_AT_ROWS = 3000
_HEADER_ROWS = 3
_LONGEST_TEXT = 200
_NUMBER_AND_NAME = re.compile(r"(\d{3}[\d./-]*(?: \d{2,6}\b)?)[\s:–-]+([^\W\d].*)")
_ANALYTIC = re.compile(r"\bau\b|anal")
_NO_AMOUNT = re.compile(r"^(id|rok|mesic|obdobi|year|month)$|stredisk|zakazk|cinnost|\bradek|^au$|^anal|%")


def ledger_in_grid(grid: Grid) -> Ledger | None:
    column = _account_column([_texts(row) for row in grid.rows[:_LOOKED_AT_ROWS]])
    if column is None:
        return None
    rows = [_texts(row) for row in grid.rows]
    numbers, names = _accounts([row[column] if column < len(row) else "" for row in rows])
    listed = [index for index, number in enumerate(numbers) if number and _has_amounts(rows[index], column)]
    if not listed:
        return None
    body = [rows[index] for index in listed]
    headers = _headers(rows[: listed[0]], column)
    analytic = _analytic_column(body, column, headers)
    columns = [at for at in _amount_columns(body, headers) if at not in (column, analytic)]
    credits = credit_marks(text for row in body for text in row if is_side(text))
    sheet = f"{grid.name}!" if grid.name else ""
    lines = []
    for index, row in zip(listed, body, strict=True):
        words = [text for at, text in enumerate(row) if at != column and sum(map(str.isalpha, text)) > 3]
        name = names[index] or next(iter(words), "")
        if not is_total(name) and not any(map(is_total, row[:column])):
            cells = {at: _cell(row, at, credits, sheet + cell_name(index, at)) for at in columns}
            suffix = row[analytic] if analytic and analytic < len(row) else ""
            lines.append(LedgerLine(f"{numbers[index]}{suffix.zfill(3) if suffix else ''}", name, cells))
    heading = "\n".join([grid.name, *("\t".join(filter(None, row)) for row in rows[: listed[0]][:50])])
    footing = "\n".join("\t".join(filter(None, row)) for row in rows[listed[-1] + 1 :][:50])
    return Ledger(heading, footing, {at: headers.get(at, "") for at in columns}, lines, {})


def _texts(row: Sequence[str | Decimal]) -> list[str]:
    return [_text(value) for value in row[:_MOST_COLUMNS]]


def _text(value: str | Decimal) -> str:
    if isinstance(value, str):
        return (value[2:-1] if value.startswith('="') and value.endswith('"') else value.lstrip("'"))[:_LONGEST_TEXT]
    # A fourth decimal keeps 1.234 from looking like a thousand.
    return f"{value:.4f}" if value.as_tuple().exponent == -3 else f"{value:f}"


def _account_column(rows: Rows) -> int | None:
    for column in range(max(map(len, rows), default=0)):
        numbers, _ = _accounts([row[column] if column < len(row) else "" for row in rows])
        if are_accounts(filter(None, numbers)):
            return column
    return None


def _accounts(texts: Sequence[str]) -> tuple[list[str | None], list[str]]:
    """The number in each cell of a column, and the name where it shares the cell."""
    both = [_NUMBER_AND_NAME.fullmatch(text) for text in texts]
    numbers = _with_leading_zeros([found[1] if found else text for found, text in zip(both, texts, strict=True)])
    return [account_number(text) for text in numbers], [found[2] if found else "" for found in both]


def _with_leading_zeros(texts: Sequence[str]) -> list[str]:
    """A spreadsheet makes 21000 of 021000, and 21.1 of 021.100."""
    heads = [re.match(r"\d*", text)[0] for text in texts]  # type: ignore[index]
    lengths = Counter(len(head) for head in heads if head[:3] in CHART and head[0] in "356")
    restored, is_in_class_0 = [], True
    for text, head in zip(texts, heads, strict=True):
        is_short = len(head) + 1 in lengths and len(head) not in lengths and not head.startswith("0")
        # Further down, two digits are the subtotal of a group.
        if is_short and (is_in_class_0 or len(head) > 3):
            text = f"0{text}"
        elif len(head) in lengths and not head.startswith("0"):
            is_in_class_0 = False
        restored.append(re.sub(r"^(\d{3}\.\d{3})0$", r"\1", text))
    return restored


def _has_amounts(row: Sequence[str], column: int) -> bool:
    return any(is_number(text) for at, text in enumerate(row) if at != column)


def _headers(above: Rows, column: int) -> dict[int, str]:
    """A merged head covers the empty cells to its right."""
    worded = [row for row in above if sum(bool(text) and not is_number(text) for text in row[column + 1 :]) > 1]
    headers: dict[int, str] = {}
    for row in worded[-_HEADER_ROWS:]:
        covering = ""
        for at in range(_MOST_COLUMNS):
            text = row[at] if at < len(row) else ""
            covering = text or (covering if row is not worded[-1] else "")
            headers[at] = f"{headers.get(at, '')} {covering}".strip()
    return headers


def _analytic_column(body: Rows, column: int, headers: dict[int, str]) -> int | None:
    texts = [row[column + 1] for row in body if column + 1 < len(row) and row[column + 1]]
    is_padded = any(re.fullmatch(r"0\d+", text) for text in texts)
    is_named = _ANALYTIC.search(folded(headers.get(column + 1, ""))) is not None
    return column + 1 if (is_padded or is_named) and all(re.fullmatch(r"\w{1,6}", text) for text in texts) else None


def _amount_columns(body: Rows, headers: dict[int, str]) -> list[int]:
    columns = []
    for at in range(max(map(len, body))):
        texts = [row[at] for row in body if at < len(row) and not is_blank(row[at])]
        amounts = sum(is_number(_without_side(text)[0]) for text in texts)
        if texts and amounts >= 0.8 * len(texts) and not _NO_AMOUNT.search(folded(headers.get(at, ""))):
            columns.append(at)
    return columns


def _without_side(text: str) -> tuple[str, str]:
    amount, _, side = text.rpartition(" ")
    return (amount, side) if is_side(side) else (text, "")


def _cell(row: Sequence[str], at: int, credits: set[str], place: str) -> RawCell:
    """An amount may have its side after it, in its own cell or the next."""
    text, side = _without_side(row[at] if at < len(row) else "")
    is_credit = bool(credit_marks([side])) if side else at + 1 < len(row) and row[at + 1] in credits
    return RawCell(f"-{text}" if is_credit and is_number(f"-{text}") else text, place=place)
