"""The customary chart of accounts, and the line of today's statements that an account belongs on.

The law fixes only the two-digit groups, so an account that the chart lacks goes by its group and its name.
"""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from difflib import SequenceMatcher

from analysis.statements.lines import LAYOUTS, Line, Statement, read_data
from analysis.text import Choice

LINES: Mapping[str, Line] = LAYOUTS["2018"].lines


class Ambiguity(Choice):
    """What an account's number cannot say."""

    MATURITY = "maturity", "Long or short term", "Dlouhodobé, nebo krátkodobé"
    SIDE = "side", "An asset or a liability, by its balance", "Aktivum, nebo pasivum podle zůstatku"
    SPLIT = "split", "Serves several lines", "Slouží více položkám"
    CHART = "chart", "Charts of accounts differ", "Účtové rozvrhy se liší"
    UNKNOWN = "unknown", "Not in the customary chart", "Není v obvyklém účtovém rozvrhu"


@dataclass(frozen=True, slots=True)
class ChartAccount:
    name: str
    line: str
    ambiguity: Ambiguity | None = None
    other_lines: tuple[str, ...] = ()


CHART: Mapping[str, ChartAccount] = {
    record["account"]: ChartAccount(
        record["name"],
        record["line"],
        Ambiguity(record["ambiguity"]) if record["ambiguity"] else None,
        tuple(record["other_lines"].split()),
    )
    for record in read_data("accounts")
}
_BY_CLASS = {
    "0": "sundry_tangible_assets",
    "1": "materials",
    "2": "other_short_term_investments",
    "3": "short_term_sundry_receivables",
    "4": "long_term_sundry_payables",
    "5": "sundry_operating_expenses",
    "6": "sundry_operating_income",
}
_OWED = "short_term_sundry_payables"
_SAME_NAME = 0.7
# A word in an account's name, and the word in the key of the line that it then belongs on.
_HINTS = {
    r"dlouhod|\bdl\.": "long_term_",
    "kr[aá]tkod": "short_term_",
    "ovl[aá]d": "group_",
    "podstatn": "associate_",
    "z[aá]sob": "inventory_",
    "majetk": "fixed_asset_",
}


def is_in_statements(number: str) -> bool:
    """Classes 7 to 9 close the books, or are kept off the balance sheet."""
    return number[:1] in _BY_CLASS


def chart_account(number: str, name: str) -> ChartAccount:
    if known := CHART.get(number[:3]):
        return known
    group = [account for key, account in CHART.items() if key[:2] == number[:2]]
    lines = [line for line, _ in Counter(account.line for account in group).most_common()] or [_BY_CLASS[number[0]]]
    likeness = {account: SequenceMatcher(None, name.lower(), account.name.lower()).ratio() for account in group}
    named = [account.line for account in sorted(group, key=likeness.__getitem__) if likeness[account] >= _SAME_NAME]
    line = named[-1] if named else lines[0]
    return ChartAccount(name, line, Ambiguity.UNKNOWN, tuple(other for other in lines if other != line))


def usual_line(number: str, name: str, balance: Decimal) -> str:
    """The balance is debit less credit."""
    account = chart_account(number, name)
    if account.ambiguity is Ambiguity.UNKNOWN and number[0] in "23" and number[:2] != "39" and number[:2] != "29":
        account = replace(account, ambiguity=Ambiguity.SIDE, other_lines=(*account.other_lines, _OWED, _BY_CLASS["3"]))
    lines = (account.line, *account.other_lines)
    if account.ambiguity is Ambiguity.SIDE:
        return next((line for line in lines if debit_sign(line) * balance > 0), account.line)
    for words, part in _HINTS.items():
        if re.search(words, name.lower()) and not re.search(words, account.name.lower()):
            lines = tuple(line for line in lines if part in line) or lines
    return lines[0]


def debit_sign(key: str) -> int:
    """1 for a line that a debit raises: an asset or a cost."""
    line = LINES[key]
    if line.parent is not None:
        return line.sign * debit_sign(line.parent)
    return 1 if line.statement is Statement.ASSETS else -1


def lines_for(number: str) -> list[Line]:
    """Where a person may put the account. None moves between the statements, for that would change the profit."""
    is_income = number[0] in "56"
    return [
        line
        for line in LINES.values()
        if (line.statement is Statement.INCOME) == is_income and line.statement is not Statement.CASH_FLOW
        if line.parent and not line.terms and line.key != "current_year_result"
    ]
