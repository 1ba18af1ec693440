"""The theses' companies in ../shared/cases: their statements as frames, and the figures published about them."""

import csv
from dataclasses import dataclass
from functools import cache

import pandas as pd

from analysis.indicators import frame_of
from analysis.reading import read_file
from analysis.statements import combine
from tests.support.shared import shared_path


@dataclass(frozen=True)
class Published:
    indicator: str
    year: str
    printed: str
    recomputed: str
    status: str
    table: str
    note: str

    def matches(self, value, slack=0.0):
        """Within half a unit of the last printed digit, plus `slack`."""
        half_unit = 0.5 * 10 ** -len(self.printed.partition(".")[2])
        return value is not None and abs(value - float(self.printed)) <= half_unit * (1 + 1e-6) + slack


def records(relative):
    with shared_path(f"cases/{relative}").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def reproduced(case):
    """The published figures that follow from the author's own definitions."""
    return [Published(**record) for record in records(f"{case}/published.csv") if record["status"] == "reproduced"]


@cache
def case_statements(case):
    """One of the three complete cases (eko, skno, lasselsberger), through the real reader."""
    path = shared_path(f"cases/{case}/statements.csv")
    return combine(read_file(path, path.name))


def case_frame(case):
    return pd.DataFrame(frame_of(case_statements(case)))


def row_of(frame, year):
    return [end.year for end in frame["end"]].index(int(year))


def pairs(words):
    """`theirs:ours`, or one word where both have the same name."""
    return {word.split(":")[0]: word.split(":")[-1] for word in words.split()}


def frame_from(files, keys, years):
    """Printed aggregates as a frame. `keys` names our column for a row's marker, with its statement, or its label."""
    frame = pd.DataFrame({"year": list(years)})
    for record in (record for file in files for record in records(file)):
        if key := keys.get(f"{record['statement']} {record['marker']}") or keys.get(record["label"]):
            frame[key] = [float(record[str(year)] or "nan") for year in years]
    return frame


# Our columns for the aggregates that Kalátová and Vacínová print.
BOROVANY = {
    "Celková aktiva": "total_assets",
    "assets B.": "fixed_assets",
    "assets C.": "current_assets",
    "Zásoby": "inventories",
    "Pohledávky": "receivables",
    "Finanční majetek": "cash",
    "liabilities A.": "equity",
    "Cizí zdroje": "liabilities",
    "Krátkodobé závazky": "short_term_liabilities",
    "Bankovní úvěry": "bank_loans",
    "income C.": "personnel_costs",
    "income N.": "interest_expense",
    "income ***": "net_profit",
    "income ****": "profit_before_tax",
    "cashflow A.*": "cf_before_working_capital",
    "Výnosy celkem": "revenues",
    "Tržby": "sales",
    "Dotace": "subsidies",
    "Počet pracovníků": "employees",
    "Hektary": "hectares",
    "CF rentabilita VK": "printed_cash_flow_roe",
}
AGGREGATES = {
    "assets ": "total_assets",
    "assets B.": "fixed_assets",
    "assets C.": "current_assets",
    "assets C.I.": "inventories",
    "assets C.II.": "receivables",
    "assets C.III.+C.IV.": "cash",
    "liabilities A.": "equity",
    "liabilities B.+C.": "liabilities",
    "liabilities C.": "payables",
    "liabilities C.I.": "long_term_liabilities",
    "liabilities C.II.": "short_term_liabilities",
    "liabilities A.V.": "profit_after_tax",
    "Výsledek hospodaření po zdanění": "profit_after_tax",
    "income I.+II.": "sales",
    "income I.-VII.": "revenues",
    "income J.": "interest_expense",
    "income L.": "income_tax",
    "Výsledek hospodaření před zdaněním": "profit_before_tax",
    "EBIT": "ebit",
    "Celkový počet kmenových akcií": "shares",
    "Tržní cena akcie": "share_price",
    "Dividenda na 1 akcii": "dividend_per_share",
}
