"""Sheets that are not laid out like a statement, turned to have a row for each line and a column for each period."""

from collections import defaultdict

from analysis.reading.headings.dates import column_dating
from analysis.reading.matching.wordings import KNOWN, best_likeness
from analysis.reading.numbers import is_number
from analysis.reading.table import RawCell

Values = dict[int, RawCell]
"""The cells of one row by column, without the empty ones."""

_LOOKED_AT_ROWS = 20
_ENOUGH_LINES = 3
_LONGEST_DATE = 12


def upright(rows: list[Values]) -> list[Values]:
    for top, head in enumerate(rows[:_LOOKED_AT_ROWS]):
        above, body = rows[:top], rows[top + 1 :]
        if (dates := _column_of_dates(body)) is None or dates not in head:
            continue
        if sum(best_likeness(cell.text) >= KNOWN for cell in head.values()) >= _ENOUGH_LINES:
            return above + _transposed(head, body, dates)
        if pivoted := _pivoted(head, body, dates):
            return above + pivoted
    return rows


def _column_of_dates(body: list[Values]) -> int | None:
    def is_date(cell: RawCell | None) -> bool:
        return cell is not None and len(cell.text) <= _LONGEST_DATE and column_dating(cell.text) is not None

    return next((at for at in (body[0] if body else ()) if all(is_date(row.get(at)) for row in body)), None)


def _transposed(head: Values, body: list[Values], dates: int) -> list[Values]:
    """From a row for each period."""
    return [
        {place: row[column] for place, row in enumerate((head, *body)) if column in row}
        for column in sorted(head, key=lambda column: column != dates)
    ]


def _pivoted(head: Values, body: list[Values], dates: int) -> list[Values] | None:
    """From a row for each line and period, as databases export them."""
    amounts = {at for row in body for at, cell in row.items() if at != dates and is_number(cell.text)}
    is_long = len(body) >= _ENOUGH_LINES * len({row[dates].text for row in body})
    if len(amounts) != 1 or not is_long or is_number(head[dates].text):
        return None
    amount, first = amounts.pop(), max(column for row in (head, *body) for column in row) + 1
    periods: dict[str, int] = {}
    heads: Values = {at: cell for at, cell in head.items() if at not in (dates, amount)}
    lines: dict[tuple[tuple[str, ...], int], Values] = {}
    repeats: dict[tuple[tuple[str, ...], int], int] = defaultdict(int)
    for row in body:
        column = periods.setdefault(row[dates].text, first + len(periods))
        heads.setdefault(column, RawCell("\n".join(cell.text for cell in (head.get(amount), row[dates]) if cell)))
        labels = {at: cell for at, cell in row.items() if at not in (dates, amount)}
        name = tuple(cell.text for cell in labels.values())
        # The same label may stand under two parents.
        repeats[name, column] += 1
        line = lines.setdefault((name, repeats[name, column]), labels)
        if amount in row:
            line[column] = row[amount]
    return [heads, *lines.values()]
