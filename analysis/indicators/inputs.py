"""What an analysis needs and the statements do not hold: entered figures, and rates that change by year."""

import csv
from dataclasses import dataclass
from importlib.resources import files

from analysis.indicators.engine.dated import Dated
from analysis.indicators.engine.expressions import Nature
from analysis.indicators.engine.quantities import Formula, InputQuantity
from analysis.indicators.engine.units import Unit
from analysis.text import Text

EMPLOYEES = InputQuantity(
    "employees",
    Text("Employees", "Počet zaměstnanců"),
    Unit.COUNT,
    Nature.BALANCE,
    Text("The period's average, in full-time equivalents.", "Průměrný přepočtený počet za období."),
)
HECTARES = InputQuantity(
    "hectares",
    Text("Farmland", "Zemědělská půda"),
    Unit.HECTARES,
    Nature.BALANCE,
    Text("All land worked, rented land included.", "Veškerá obhospodařovaná půda včetně pronajaté."),
)
SUBSIDIES = InputQuantity(
    "subsidies",
    Text("Operating subsidies", "Provozní dotace"),
    Unit.AMOUNT,
    Nature.FLOW,
    Text("Those booked as revenue; not investment grants.", "Účtované do výnosů, bez investičních dotací."),
)
OVERDUE_PAYABLES = InputQuantity(
    "overdue_payables",
    Text("Overdue payables", "Závazky po lhůtě splatnosti"),
    Unit.AMOUNT,
    Nature.BALANCE,
    Text("From the notes to the accounts.", "Z přílohy v účetní závěrce."),
)
DOUBTFUL_RECEIVABLES = InputQuantity(
    "doubtful_receivables",
    Text("Doubtful receivables", "Pochybné pohledávky"),
    Unit.AMOUNT,
    Nature.BALANCE,
    Text("Hard to collect, and not covered by an allowance.", "Obtížně vymahatelné a nekryté opravnou položkou."),
)
LEASE_LIABILITIES = InputQuantity(
    "lease_liabilities",
    Text("Lease obligations", "Závazky z leasingu"),
    Unit.AMOUNT,
    Nature.BALANCE,
    Text("Future payments that the balance sheet does not show.", "Budoucí splátky nevykázané v rozvaze."),
)
SHARES = InputQuantity("shares", Text("Ordinary shares", "Počet kmenových akcií"), Unit.COUNT, Nature.BALANCE)
SHARE_PRICE = InputQuantity(
    "share_price",
    Text("Share price", "Tržní cena akcie"),
    Unit.CROWNS,
    note=Text("The mean of the period's closing prices.", "Průměr závěrečných kurzů za období."),
)
DIVIDEND_PER_SHARE = InputQuantity("dividend_per_share", Text("Dividend per share", "Dividenda na akcii"), Unit.CROWNS)
EXCHANGE_RATE = InputQuantity(
    "exchange_rate",
    Text("Exchange rate", "Měnový kurz"),
    Unit.CROWNS,
    note=Text("Crowns for one unit of the statements' currency.", "Počet korun za jednotku měny výkazů."),
)

INPUTS = (
    EMPLOYEES,
    HECTARES,
    SUBSIDIES,
    OVERDUE_PAYABLES,
    DOUBTFUL_RECEIVABLES,
    LEASE_LIABILITIES,
    SHARES,
    SHARE_PRICE,
    DIVIDEND_PER_SHARE,
    EXCHANGE_RATE,
)


@dataclass(frozen=True, slots=True)
class ShippedRate:
    key: str
    year: int
    value: float
    confirmed: bool


_RATES_CSV = (files("analysis.indicators") / "data" / "rates.csv").read_text(encoding="utf-8")
SHIPPED_RATES = tuple(
    ShippedRate(
        record["parameter"], int(record["year"]), float(record["percent"]) / 100, record["status"] == "confirmed"
    )
    for record in csv.DictReader(_RATES_CSV.splitlines())
)


def confirmed_until(key: str) -> int:
    return max(rate.year for rate in SHIPPED_RATES if rate.key == key and rate.confirmed)


def _rate(key: str, name: Text, about: Text, source: str, *, by_start_of_period: bool = False) -> Formula:
    by_year = {rate.year: rate.value for rate in SHIPPED_RATES if rate.key == key}
    note = Text(
        "{about} Shipped values are confirmed up to {year}; later ones are approximate until the bank sets them.",
        "{about} Dodané hodnoty jsou ověřeny do roku {year}; pozdější jsou přibližné, dokud je nezadá banka.",
    ).format(about=about, year=confirmed_until(key))
    dated = Dated(name, by_year, confirmed_until(key), by_start_of_period)
    return Formula(key, name, Unit.PERCENT, dated, source=source, note=note)


TAX_RATE = _rate(
    "tax_rate",
    Text("Corporate income tax rate", "Sazba daně z příjmů právnických osob"),
    Text("That of the year in which the period begins.", "Platí sazba roku, v němž období začíná."),
    "586/1992 Sb.",
    by_start_of_period=True,
)
RISK_FREE_RATE = _rate(
    "risk_free_rate",
    Text("Risk-free rate", "Bezriziková sazba"),
    Text(
        "The year's mean yield on Czech ten-year government bonds.",
        "Průměrný roční výnos desetiletých státních dluhopisů.",
    ),
    "OECD, IRLTLT01CZM156N",
)
