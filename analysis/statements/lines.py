"""The lines of each statutory form (decree 500/2002 Sb.) and the catalogue that all of them are bridged into."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from importlib.resources import files

from analysis.text import Text

Terms = tuple[tuple[str, int], ...]
"""A sum, as line keys with their signs."""


class Statement(StrEnum):
    ASSETS = "assets"
    LIABILITIES = "liabilities"
    INCOME = "income"
    CASH_FLOW = "cash_flow"

    @property
    def label(self) -> Text:
        return {
            "assets": Text("Assets", "Aktiva"),
            "liabilities": Text("Equity and liabilities", "Pasiva"),
            "income": Text("Income statement", "Výkaz zisku a ztráty"),
            "cash_flow": Text("Cash flow", "Přehled o peněžních tocích"),
        }[self]


@dataclass(frozen=True, slots=True)
class Line:
    key: str
    statement: Statement
    marker: str
    label: Text
    parent: str | None
    sign: int  # as it enters its parent
    terms: Terms  # what it is the sum of; empty for a line with no breakdown
    scope: str  # the forms that print it: P full, Z small, M micro; empty for a subtotal that none prescribes
    epo_row: int | None  # c_radku in the tax portal's XML
    aliases: tuple[str, ...]  # other wordings, Czech and English

    @property
    def depth(self) -> int:
        """How far the form indents it: 0 for totals and results, 1 for "B.", 2 for "B.II." and so on."""
        return 0 if "*" in self.marker or "+" in self.marker else self.marker.count(".")

    @property
    def indent(self) -> int:
        """Steps in from the margin. The balance sheet's markers have one level more than the other statements'."""
        return max(self.depth - (2 if self.statement in (Statement.ASSETS, Statement.LIABILITIES) else 1), 0)

    @property
    def is_heading(self) -> bool:
        """Printed in bold: totals, results and the main groups of the balance sheet."""
        return self.depth == 0 or (self.depth == 1 and self.statement != Statement.INCOME)


@dataclass(frozen=True, slots=True, eq=False)
class Layout:
    key: str
    name: Text
    lines: Mapping[str, Line] = field(repr=False)  # by key, in printed order

    def of(self, statement: Statement) -> list[Line]:
        return [line for line in self.lines.values() if line.statement == statement]


def read_data(name: str) -> list[dict[str, str]]:
    text = (files("analysis.statements") / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def parse_terms(formula: str) -> Terms:
    return tuple((word.lstrip("+-"), -1 if word.startswith("-") else 1) for word in formula.split())


def _lines(records: Iterable[dict[str, str]]) -> dict[str, Line]:
    listed = list(records)
    terms = defaultdict(list)
    for record in listed:
        for total, sign in parse_terms(record["part_of"]):
            terms[total].append((record["key"], sign))
    return {record["key"]: _line(record, tuple(terms[record["key"]])) for record in listed}


def _line(record: dict[str, str], terms: Terms) -> Line:
    totals = parse_terms(record["part_of"])
    return Line(
        key=record["key"],
        statement=Statement(record["statement"]),
        marker=record["marker"],
        label=Text(record["en"], record["cs"]),
        parent=totals[0][0] if totals else None,
        sign=totals[0][1] if totals else 1,
        terms=terms,
        scope=record["scope"],
        epo_row=int(record["epo"]) if record["epo"] else None,
        aliases=tuple(filter(None, record["aliases"].split("|"))),
    )


def _layout(key: str, name: Text, balance_sheet: str, income: str) -> Layout:
    return Layout(key, name, _lines(read_data(balance_sheet) + read_data(income) + read_data("cash_flow")))


LAYOUTS: Mapping[str, Layout] = {
    layout.key: layout
    for layout in (
        _layout("2018", Text("Since 2018", "Od roku 2018"), "balance_sheet_2018", "income_by_nature"),
        _layout("2016", Text("2016 and 2017", "Roky 2016 a 2017"), "balance_sheet_2016", "income_by_nature"),
        _layout("pre2016", Text("Before 2016", "Před rokem 2016"), "balance_sheet_pre2016", "income_pre2016"),
        _layout(
            "2018_by_function",
            Text("Since 2018, expenses by function", "Od roku 2018, účelové členění"),
            "balance_sheet_2018",
            "income_by_function",
        ),
        _layout(
            "2016_by_function",
            Text("2016 and 2017, expenses by function", "Roky 2016 a 2017, účelové členění"),
            "balance_sheet_2016",
            "income_by_function",
        ),
    )
}


def _catalogue() -> dict[str, Line]:
    """Today's form, and beside its tree the lines that only an income statement by function shows."""
    today = LAYOUTS["2018"].lines
    by_function = [
        record | {"part_of": "", "scope": "", "marker": ""}
        for record in read_data("income_by_function")
        if record["key"] not in today
    ]
    income = read_data("income_by_nature")
    after_sales = [record["key"] for record in income].index("sales") + 1
    income[after_sales:after_sales] = by_function
    return _lines(read_data("balance_sheet_2018") + income + read_data("cash_flow"))


CATALOGUE: Mapping[str, Line] = _catalogue()
