"""From a list of accounts to a filing."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from analysis.reading import limits, refusals
from analysis.reading.headings.company import ico_in, name_in
from analysis.reading.headings.dates import title_dating
from analysis.reading.headings.titles import scope_of
from analysis.reading.headings.units import currency_of, unit_of
from analysis.reading.trial_balances.balances import Balance, amounts_of, closing_balances, without_subtotals
from analysis.reading.trial_balances.columns import Columns, columns_of, value_of
from analysis.reading.trial_balances.ledger import Ledger, is_titled
from analysis.reading.words import folded
from analysis.statements import (
    CROWNS,
    CellSource,
    Filing,
    FilingCell,
    FilingRow,
    Finding,
    Period,
    PeriodKind,
    Scope,
    Severity,
    Statement,
)
from analysis.statements.accounts import is_in_statements
from analysis.statements.trial_balances import BALANCE, placed, sides
from analysis.statements.wording import amount
from analysis.text import RefusedInput, Text

MOST_ACCOUNTS = 5000

_UNCLEAR_COLUMNS = Text(
    "It is not clear which columns of the trial balance hold the closing balances; export it with opening balances, "
    "turnover and closing balances.",
    "Není jasné, které sloupce předvahy obsahují konečné zůstatky; vyexportujte ji s počátečními stavy, obraty "
    "a konečnými zůstatky.",
)
_CLOSED = Text(
    "The trial balance was printed after its accounts were closed to nil; print it without the closing entries.",
    "Předvaha byla vytištěna po uzavření účtů na nulu; vytiskněte ji bez uzávěrkových zápisů.",
)
_NOT_ADDING_UP = Text(
    "The opening balance and the turnover add up to {sum}.", "Počáteční stav a obraty dávají dohromady {sum}."
)
_LINES_BROKEN = Text(
    "The opening balance and the turnover do not add up to the closing balance of these accounts: {numbers}.",
    "U těchto účtů počáteční stav a obraty nedávají konečný zůstatek: {numbers}.",
)
_UNCLEAR_NUMBER = Text("The account's number may be misread.", "Číslo účtu může být přečteno chybně.")
_OPENING_OFF = Text(
    "The opening balances are already off by {difference}: last year's balances or result have not been carried over.",
    "Už počáteční stavy se rozcházejí o {difference}: nebyly převedeny loňské zůstatky nebo výsledek hospodaření.",
)
_NO_OPENING = Text(
    "No account has an opening balance. Unless this is the company's first year, the balance sheet lacks them.",
    "Žádný účet nemá počáteční stav. Nejde-li o první rok společnosti, v rozvaze počáteční stavy chybějí.",
)
_YEAR_ONLY = Text(
    "The trial balance names only its year; it was taken to run to 31 December.",
    "Předvaha uvádí jen rok; předpokládá se, že je sestavena k 31. prosinci.",
)
_SURE_NUMBER = 0.6
_MOST_NAMED = 10
_NON_PROFIT_EQUITY = ("901", "911", "931", "932")


def trial_balance_in(ledger: Ledger, name: str) -> Filing | Text | None:
    """The refusal is returned, since the rest of its file may still hold statements."""
    try:
        return _trial_balance(ledger, name)
    except RefusedInput as refusal:
        return refusal.message


def _trial_balance(ledger: Ledger, name: str) -> Filing | None:
    """None where it is something else that lists accounts, such as a statement with references to them."""
    is_announced = is_titled(ledger.heading)
    if len(ledger.lines) > MOST_ACCOUNTS and not is_announced:
        return None
    limits.check_rows(len(ledger.lines), MOST_ACCOUNTS)
    amounts, rounding = amounts_of(ledger.lines)
    every = dict(zip(ledger.lines, amounts, strict=True))
    rows = {line: every[line] for line in without_subtotals(every, rounding)}
    columns = columns_of(list(rows.values()), ledger.headers, rounding)
    lists_entries = 2 * len({line.number for line in rows}) < len(rows)
    if columns is None or (lists_entries and not columns.turnover):
        if is_announced:
            is_nil = any(line.number.startswith(("702", "710")) for line in rows)
            raise RefusedInput(refusals.LEDGER if lists_entries else _CLOSED if is_nil else _UNCLEAR_COLUMNS)
        return None
    balances = closing_balances(rows, columns, rounding)
    openings: dict[str, Decimal] = defaultdict(Decimal)
    for line, row in rows.items():
        openings[line.number] += value_of(columns.opening, row)
    filing = placed(_filing(ledger, name, balances, columns, openings))
    is_balanced = sides(filing).agree
    if not (is_announced or is_balanced or (columns.turnover and scope_of(ledger.heading) is None)):
        return None
    if not is_balanced and any(each.line.number.startswith(_NON_PROFIT_EQUITY) for each in balances):
        raise RefusedInput(refusals.NON_PROFIT)
    results = [each for each in balances if each.line.number[0] in "56"]
    has_moved = any(any(rows[each.line].values()) for each in results)
    if not filing.rows or (has_moved and not any(each.amount for each in results)):
        raise RefusedInput(_CLOSED)
    off = sum((opening for number, opening in openings.items() if is_in_statements(number)), Decimal(0))
    findings = [*filing.findings, *_broken_lines(balances)]
    if not is_balanced and off and abs(off - sides(filing).difference) <= rounding:
        findings.append(Finding(Severity.WARNING, _OPENING_OFF.format(difference=amount(abs(off))), "opening_balances"))
    elif columns.turnover and not any(openings.values()) and not any(n.startswith(("41", "49")) for n in openings):
        findings.append(Finding(Severity.WARNING, _NO_OPENING, "opening_balances"))
    return replace(filing, findings=tuple(findings))


def _filing(
    ledger: Ledger, name: str, balances: Sequence[Balance], columns: Columns, openings: dict[str, Decimal]
) -> Filing:
    dating = title_dating(ledger.heading) or title_dating("\n".join(_naming_a_period(ledger.footing)))
    period = Period(None, kind=PeriodKind.INTERIM)
    if dating:
        # The balances of costs and revenues run from the start of the year, whichever months the turnover is for.
        is_carried = any(opening for number, opening in openings.items() if number[0] in "56")
        months, start = (None, None) if is_carried else (dating.months, dating.start)
        period = replace(period, end=dating.end, months=months, start=start)
    headings = [ledger.heading]
    is_exact = all(each.line.confidence is None for each in balances)
    misplaced = set() if is_exact else set(_out_of_order(balances))
    about = "\n".join([ledger.heading, *ledger.headers.values()])
    return Filing(
        name,
        "2018",
        (period,),
        tuple(
            _row(each, columns, index in misplaced) for index, each in enumerate(balances) if _matters(each, columns)
        ),
        company_name=name_in(headings),
        ico=ico_in(headings, exact=is_exact),
        unit=unit_of(about) or CROWNS,
        currency=currency_of(about) or "CZK",
        findings=(Finding(Severity.WARNING, _YEAR_ONLY, "period_end_assumed"),) if dating and dating.year_only else (),
        page_turns={page: turn for page, turn in ledger.turns.items() if turn},
        scope=Scope.CONSOLIDATED if re.search(r"\bkonsolidovana (obrat|predv)", folded(ledger.heading)) else Scope.OWN,
        is_trial_balance=True,
    )


def _naming_a_period(text: str) -> list[str]:
    return [line for line in text.splitlines() if re.search(r"obdobi|period|ke dni|datum ?<|\bdo\b", folded(line))]


def _matters(balance: Balance, columns: Columns) -> bool:
    """A nil account is kept where its balance may have been misread."""
    cells = [balance.line.cells[at] for at, _ in columns.closing if at in balance.line.cells]
    return bool(balance.amount or balance.moved_to) or any(re.search("[1-9]", cell.text) for cell in cells)


def _out_of_order(balances: Sequence[Balance]) -> Iterator[int]:
    """No sum proves an account's number, but programs print them in order."""
    numbers = [each.line.number[:3] for each in balances]
    falls = [index for index in range(1, len(numbers)) if numbers[index] < numbers[index - 1]]
    for index in falls if len(falls) <= max(len(numbers) / 10, 1) else ():
        if index < 2 or numbers[index - 2] <= numbers[index]:
            yield index - 1
        if index + 1 == len(numbers) or numbers[index - 1] <= numbers[index + 1]:
            yield index


def _row(balance: Balance, columns: Columns, is_out_of_order: bool) -> FilingRow:
    line = balance.line
    printed = [line.cells[at] for at, _ in columns.closing if at in line.cells]
    cell = next((each for each in printed if re.search("[1-9]", each.text)), None)
    source = CellSource(cell.page, cell.box, cell.text, cell.place) if cell else CellSource(line.page, line.box)
    doubt = None if balance.moved_to is None else _NOT_ADDING_UP.format(sum=amount(balance.moved_to))
    is_unclear = is_out_of_order or (line.confidence is not None and line.confidence < _SURE_NUMBER)
    return FilingRow(
        Statement.ASSETS,
        None,
        {BALANCE: FilingCell(balance.amount, source, line.confidence is None, doubt)},
        line.number,
        line.name,
        CellSource(line.page, line.box, line.name, source.place),
        _UNCLEAR_NUMBER if is_unclear else None,
    )


def _broken_lines(balances: Sequence[Balance]) -> Iterator[Finding]:
    broken = [each.line.number for each in balances if each.moved_to is not None and each.line.confidence is None]
    if broken:
        numbers = ", ".join(broken[:_MOST_NAMED]) + (", …" if len(broken) > _MOST_NAMED else "")
        yield Finding(Severity.WARNING, _LINES_BROKEN.format(numbers=numbers), "broken_sum")
