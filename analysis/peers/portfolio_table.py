"""The portfolio table: a row for each company and year, with figures in thousands."""

import re
import statistics
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import cast

import numpy as np
import pandas as pd

from analysis.indicators import INPUTS, LENDER_TERMS, TERMS
from analysis.peers import nace
from analysis.peers.spelling import folded, name_key
from analysis.peers.tables import LAST_YEAR, BadRow, ImportTable, parse_year
from analysis.statements import CATALOGUE
from analysis.text import RefusedInput, Text

FIGURES = tuple(dict.fromkeys([*CATALOGUE, *(term.key for term in (*TERMS, *LENDER_TERMS))]))
DETAILS = ("company", "year", "ico", "nace", "months", "currency", "bankrupt")
LONGEST_NAME = 255
MOST_EMPLOYEES = 10_000_000
_CROWNS = ("", "czk", "kč")
_TOTAL_WORD = re.compile(r"\b(?:(?:sub)?total|suma?|celkem|(?:mezi)?sou[čc]et)\b", re.IGNORECASE)
_TOTAL_NAME = re.compile(r"(grand |celkovy |portfolio )?((sub)?total|suma?|celkem|(mezi)?soucet)( za .*| \d{4})?:?")
_FLAGS = {"1": 1, "1.0": 1, "true": 1, "yes": 1, "ano": 1, "0": 0, "0.0": 0, "false": 0, "no": 0, "ne": 0}

_NO_FIGURE_COLUMNS = Text(
    "The table has no column of figures; name them as total_assets, equity, sales and so on.",
    "Tabulka nemá žádný sloupec s údaji; pojmenujte je total_assets, equity, sales a podobně.",
)
_NO_FIGURES = Text("The row has no figures.", "Řádek neobsahuje žádné údaje.")
_NO_NAME = Text("The company has no name.", "Chybí název společnosti.")
_BAD_NAME = Text(
    "The name is longer than 255 characters or holds a control character.",
    "Název je delší než 255 znaků nebo obsahuje řídicí znak.",
)
_NOT_CROWNS = Text(
    "The amounts are in another currency; convert them to thousands of CZK.",
    "Částky jsou v jiné měně; přepočtěte je na tisíce Kč.",
)
_TWO_CODES = Text(
    "“{text}” may be {one} without its leading zero, or {other}; write it with the dot.",
    "„{text}“ může být {one} bez úvodní nuly, nebo {other}; zapište kód s tečkou.",
)
_TOTAL = Text("This is a total, not a company.", "Jde o součet, nikoli o společnost.")
_FUTURE = Text("{year} has not begun yet; check the year.", "Rok {year} ještě nezačal; zkontrolujte jej.")
_BAD_EMPLOYEES = Text("The number of employees is not possible.", "Takový počet zaměstnanců není možný.")
_REPEATED = Text("Row {first} already gives this company and year.", "Tuto společnost a rok už uvádí řádek {first}.")


@dataclass(frozen=True)
class PortfolioTable:
    """`frame` is indexed by row number and ready for the evaluator. `ignored` are columns with unknown names."""

    frame: pd.DataFrame
    bad_rows: tuple[BadRow, ...]
    ignored: tuple[str, ...]

    @property
    def good_rows(self) -> pd.DataFrame:
        """Refused if there is none."""
        if len(self.bad_rows) == len(self.frame):
            raise RefusedInput(self.bad_rows[0].as_refusal)
        return self.frame.drop([row.number for row in self.bad_rows])


def read_figures(data: bytes) -> PortfolioTable:
    """For scoring and fitting, where it does not matter who a company is."""
    table = ImportTable.read(data, ["company"])
    frame = _figures(table)
    read_code = _code_reader(table, None)
    frame["nace"] = [digits or "" for digits in table.parsed("nace", lambda text: _or_nothing(read_code, text))]
    return _finished(table, frame)


def read_companies(
    data: bytes, edition: int, default_year: int | None = None, last_year: int = LAST_YEAR
) -> PortfolioTable:
    """For importing: also checks the name, IČO and activity, and that no company has a year twice.

    `company` then identifies the company, by its IČO if it has one; its name is in `name`.
    """
    table = ImportTable.read(data, ["company"])
    frame = _figures(table)
    if default_year:
        frame["year"] = frame["year"].fillna(default_year)
    frame["name"] = [name or "" for name in table.parsed("company", _parse_name)]
    keys = list(map(cache(name_key), frame["name"]))
    frame["ico"] = _shared_icos(keys, table.parsed("ico", _parse_ico))
    frame["nace"] = [digits or "" for digits in table.parsed("nace", _code_reader(table, edition))]
    frame["company"] = [ico or f"name {key}" for ico, key in zip(frame["ico"], keys, strict=True)]
    for number, year in frame["year"][frame["year"] > last_year].items():
        table.reject(cast(int, number), _FUTURE.format(year=f"{year:.0f}"), "year")
    for number in frame.index[frame["name"] == ""]:
        table.reject(number, _NO_NAME)
    for number in frame.index[frame.filter(FIGURES).isna().all(axis=1)]:
        table.reject(number, _NO_FIGURES)
    for number in frame.index[frame["exchange_rate"] != 1]:
        table.reject(number, _NOT_CROWNS)
    _reject_repeats(table, frame)
    return _finished(table, frame)


def _figures(table: ImportTable) -> pd.DataFrame:
    if not table.columns.keys() & set(FIGURES):
        raise RefusedInput(_NO_FIGURE_COLUMNS)
    columns = {
        "year": table.parsed("year", parse_year),
        "bankrupt": table.parsed("bankrupt", _parse_flag),
        "months": table.parsed("months", _parse_months),
        **{name: table.amounts(name) for name in _amount_columns(table)},
    }
    frame = pd.DataFrame({name: np.array(cells, dtype=np.float64) for name, cells in columns.items()}, table.numbers)
    if "current_year_result" in frame:
        # The balance sheet states the year's profit too.
        stated = frame["current_year_result"]
        frame["net_profit"] = frame["net_profit"].fillna(stated) if "net_profit" in frame else stated
    if "employees" in frame:
        for number in frame.index[(frame["employees"] < 0) | (frame["employees"] > MOST_EMPLOYEES)]:
            table.reject(number, _BAD_EMPLOYEES, "employees")
    # Amounts are crowns unless the table says otherwise.
    in_crowns = [1.0 if currency.casefold() in _CROWNS else np.nan for currency in table.texts("currency")]
    frame["exchange_rate"] = pd.Series(table.amounts("exchange_rate"), frame.index).fillna(
        pd.Series(in_crowns, frame.index)
    )
    frame["company"] = [" ".join(name.split()) for name in table.texts("company")]
    _reject_totals(table, frame)
    return frame


def _reject_totals(table: ImportTable, frame: pd.DataFrame) -> None:
    """A spreadsheet adds up the IČOs too. A company may be called Total, but then it has an IČO of its own."""
    names, icos = frame["company"].tolist(), table.texts("ico")
    amounts = frame.filter(FIGURES)
    sums = amounts.sum()
    for position in np.flatnonzero(frame["company"].str.contains(_TOTAL_WORD).to_numpy(dtype=bool)):
        own = amounts.iloc[position].dropna()
        adds_up = len(frame) > 2 and own.any() and np.allclose(2 * own, sums[own.index], rtol=1e-6)
        if adds_up or (_TOTAL_NAME.fullmatch(folded(names[position])) and not _has_check_digit(icos[position])):
            table.reject(table.numbers[position], _TOTAL)


def _has_check_digit(text: str) -> bool:
    ico = _or_nothing(_parse_ico, text)
    return bool(ico) and (11 - sum(int(digit) * (8 - place) for place, digit in enumerate(ico[:7])) % 11) % 10 == int(
        ico[7]
    )


def _amount_columns(table: ImportTable) -> list[str]:
    known = {*FIGURES, *(given.key for given in INPUTS)}
    return [name for name in table.columns if name in known]


def _finished(table: ImportTable, frame: pd.DataFrame) -> PortfolioTable:
    return PortfolioTable(frame, table.bad_rows, table.unknown_columns({*DETAILS, *_amount_columns(table)}))


def _shared_icos(names: list[str], icos: list[str | None]) -> list[str]:
    """A row without an IČO takes that of its namesakes, if they agree on one."""
    by_name = defaultdict(set)
    for name, ico in zip(names, icos, strict=True):
        if ico:
            by_name[name].add(ico)
    agreed = {name: found.pop() for name, found in by_name.items() if len(found) == 1}
    return [ico or agreed.get(name, "") for name, ico in zip(names, icos, strict=True)]


def _reject_repeats(table: ImportTable, frame: pd.DataFrame) -> None:
    first_rows: dict[tuple[str, int], int] = {}
    for number, company, year in zip(table.numbers, frame["company"], frame["year"].fillna(0), strict=True):
        if number not in table.causes and (first := first_rows.setdefault((company, year), number)) != number:
            table.reject(number, _REPEATED.format(first=first))


def _parse_name(text: str) -> str:
    name = " ".join(text.split())
    if len(name) > LONGEST_NAME or re.search(r"[\x00-\x1f]", name):
        raise RefusedInput(_BAD_NAME)
    return name


def _parse_ico(text: str) -> str:
    """Spreadsheets drop leading zeros."""
    digits = "".join(text.split()).removesuffix(".0")
    if not re.fullmatch(r"[0-9]{4,8}", digits) or not int(digits):
        message = Text("“{text}” is not an IČO, which has eight digits.", "„{text}“ není IČO; to má osm číslic.")
        raise RefusedInput(message.format(text=text[:40]))
    return digits.zfill(8)


def _or_nothing(parse: Callable[[str], str], text: str) -> str:
    try:
        return parse(text)
    except RefusedInput:
        return ""


def _code_reader(table: ImportTable, edition: int | None) -> Callable[[str], str]:
    """A spreadsheet turns 0141 (dairy cattle) into 141 (clothes), which shows as a short code among longer ones."""
    codes = [text for text in table.texts("nace") if text.isdecimal()]
    keeps_zeros = any(code.startswith("0") for code in codes)
    usual_length = None if keeps_zeros or not codes else statistics.mode(map(len, codes))

    def parse(text: str) -> str:
        return nace.parse(nace.with_leading_zero(text), edition).digits

    def read(text: str) -> str:
        if not (text.isdecimal() and len(text) + 1 == usual_length and (padded := _or_nothing(parse, f"0{text}"))):
            return parse(text)
        if (written := _or_nothing(parse, text)) not in ("", padded):
            raise RefusedInput(_TWO_CODES.format(text=text, one=nace.dotted(padded), other=nace.dotted(written)))
        return padded

    return read


def _parse_flag(text: str) -> int:
    if text.casefold() not in _FLAGS:
        message = Text("“{text}” is neither 1 nor 0.", "„{text}“ není 1 ani 0.")
        raise RefusedInput(message.format(text=text[:40]))
    return _FLAGS[text.casefold()]


def _parse_months(text: str) -> int:
    if not re.fullmatch(r"([1-9]|1[0-9]|2[0-3])(\.0)?", text):
        message = Text("“{text}” is not a period of 1 to 23 months.", "„{text}“ není období 1 až 23 měsíců.")
        raise RefusedInput(message.format(text=text[:40]))
    return int(float(text))
