"""What an analysis needs and the statements do not hold: entered figures, and rates that change by year."""

import csv
from importlib.resources import files

from analysis.indicators.engine.dated import Dated
from analysis.indicators.engine.expressions import Nature
from analysis.indicators.engine.quantities import Formula, Given
from analysis.indicators.engine.units import Unit
from analysis.text import Text

EMPLOYEES = Given(
    "employees",
    Text("Employees", "Počet zaměstnanců"),
    Unit.COUNT,
    Nature.BALANCE,
    Text("The period's average, in full-time equivalents.", "Průměrný přepočtený počet za období."),
)
HECTARES = Given(
    "hectares",
    Text("Farmland", "Zemědělská půda"),
    Unit.HECTARES,
    Nature.BALANCE,
    Text("All land worked, rented land included.", "Veškerá obhospodařovaná půda včetně pronajaté."),
)
SUBSIDIES = Given(
    "subsidies",
    Text("Operating subsidies", "Provozní dotace"),
    Unit.AMOUNT,
    Nature.FLOW,
    Text("Those booked as revenue; not investment grants.", "Účtované do výnosů, bez investičních dotací."),
)
OVERDUE_PAYABLES = Given(
    "overdue_payables",
    Text("Overdue payables", "Závazky po lhůtě splatnosti"),
    Unit.AMOUNT,
    Nature.BALANCE,
    Text("From the notes to the accounts.", "Z přílohy v účetní závěrce."),
)
DOUBTFUL_RECEIVABLES = Given(
    "doubtful_receivables",
    Text("Doubtful receivables", "Pochybné pohledávky"),
    Unit.AMOUNT,
    Nature.BALANCE,
    Text("Hard to collect, and not covered by an allowance.", "Obtížně vymahatelné a nekryté opravnou položkou."),
)
LEASE_LIABILITIES = Given(
    "lease_liabilities",
    Text("Lease obligations", "Závazky z leasingu"),
    Unit.AMOUNT,
    Nature.BALANCE,
    Text("Future payments that the balance sheet does not show.", "Budoucí splátky nevykázané v rozvaze."),
)
SHARES = Given("shares", Text("Ordinary shares", "Počet kmenových akcií"), Unit.COUNT, Nature.BALANCE)
SHARE_PRICE = Given(
    "share_price",
    Text("Share price", "Tržní cena akcie"),
    Unit.CROWNS,
    note=Text("The mean of the period's closing prices.", "Průměr závěrečných kurzů za období."),
)
DIVIDEND_PER_SHARE = Given("dividend_per_share", Text("Dividend per share", "Dividenda na akcii"), Unit.CROWNS)
EXCHANGE_RATE = Given(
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


def _rate(key: str, name: Text, source: str, *, by_start_of_period: bool = False) -> Formula:
    text = (files("analysis.indicators") / "data" / "rates.csv").read_text(encoding="utf-8")
    records = [record for record in csv.DictReader(text.splitlines()) if record["parameter"] == key]
    by_year = {int(record["year"]): float(record["percent"]) / 100 for record in records}
    confirmed = max(int(record["year"]) for record in records if record["status"] == "confirmed")
    return Formula(key, name, Unit.PERCENT, Dated(name, by_year, confirmed, by_start_of_period), source=source)


TAX_RATE = _rate(
    "tax_rate",
    Text("Corporate income tax rate", "Sazba daně z příjmů právnických osob"),
    "586/1992 Sb.",
    by_start_of_period=True,
)
RISK_FREE_RATE = _rate("risk_free_rate", Text("Risk-free rate", "Bezriziková sazba"), "OECD, IRLTLT01CZM156N")
