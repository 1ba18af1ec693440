"""A list of accounts with their amounts, before any meaning is given to its columns."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from analysis.reading.table import Box, RawCell
from analysis.reading.words import folded, letters
from analysis.statements.accounts import CHART

NUMBER = re.compile(r"(\d{3})(?:[ .,/_-]{0,3}(\d[\dA-Z]{0,8}|[A-Z]{1,3}\d{0,5})(?:[./-](\d{1,6}))?)?\.?")
"""The synthetic account, and its analytic parts."""
_TITLE = re.compile("predvah|hlavniknih|trialbalance|obratov[ae]soupisk|(zustatky|obraty|stavy)(na)?uct|saldenliste")
_TOTAL = re.compile(
    r"celkem|soucet|\b(sub)?totals?\b|^\W*(za )?(uctov\w+ )?(trid[au]|skupin[au])\b|^\W*za (su|ucet|synt)|^\W*suma\b"
)
_DEBIT, _CREDIT = {"md", "m", "dr", "debit"}, {"d", "dal", "cr", "c", "credit"}
_FEWEST_ACCOUNTS = 4
_SHARE_IN_CHART = 0.6
_HIGHEST_ROW_NUMBER = "200"


@dataclass(frozen=True, slots=True, eq=False)
class LedgerLine:
    number: str  # without separators
    name: str
    cells: Mapping[int, RawCell]  # by column
    page: int | None = None
    box: Box | None = None
    confidence: float | None = None  # in the number, where it was recognised in a picture


@dataclass(frozen=True, slots=True)
class Ledger:
    heading: str
    footing: str
    headers: Mapping[int, str]  # by column
    lines: Sequence[LedgerLine]
    turns: Mapping[int, int]  # the degrees that each of its pages was turned by


def account_number(text: str) -> str | None:
    found = NUMBER.fullmatch(text.strip().removeprefix("code:"))
    return "".join(filter(None, found.groups())) if found else None


def is_total(text: str) -> bool:
    return _TOTAL.search(folded(text)) is not None


def is_titled(text: str) -> bool:
    return _TITLE.search(letters(text)) is not None


def is_side(text: str) -> bool:
    return text.lower().rstrip(".") in _DEBIT | _CREDIT


def credit_marks(marks: Iterable[str]) -> set[str]:
    """Those that mean a credit. "D" is Dal beside "MD", and debit beside "C"."""
    seen = set(marks)
    is_english = any(mark.lower() == "c" for mark in seen)
    return {mark for mark in seen if mark.lower().rstrip(".") in _CREDIT - ({"d"} if is_english else set())}


def are_accounts(numbers: Iterable[str]) -> bool:
    """As opposed to amounts, or to the row numbers of a statement."""
    synthetic = {number[:3] for number in numbers}
    known = [number for number in synthetic if number in CHART]
    is_enough = len(known) >= max(_FEWEST_ACCOUNTS, _SHARE_IN_CHART * len(synthetic))
    return is_enough and sum(number >= _HIGHEST_ROW_NUMBER for number in known) >= 2
