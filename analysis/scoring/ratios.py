"""Amounts and ratios that several models share and that are not indicators in their own right."""

from analysis.indicators import (
    RATIOS,
    Expression,
    Formula,
    Reason,
    ReasonKind,
    Unit,
    if_undefined,
    line,
    minimum,
    where,
)
from analysis.indicators import terms as t
from analysis.scoring.expressions import LookUp
from analysis.text import Text

MOST_COVER = 9
# Round figures will do: the models take only the logarithm of a size in dollars.
CROWNS_PER_DOLLAR = 23
EUROS_PER_DOLLAR = 0.9


def declare(key: str, en: str, cs: str, expression: Expression, unit: Unit = Unit.RATIO) -> Formula:
    return Formula(key, Text(en, cs), unit, expression)


def _per_dollar(currency: str) -> float | Reason:
    unknown = Reason(
        ReasonKind.UNKNOWN, Text("The dollar rate of this currency is not known.", "Kurz této měny k dolaru není znám.")
    )
    return {"": CROWNS_PER_DOLLAR, "CZK": CROWNS_PER_DOLLAR, "EUR": EUROS_PER_DOLLAR, "USD": 1}.get(currency, unknown)


DOLLAR_RATE = declare(
    "dollar_rate",
    "Dollar rate",
    "Kurz dolaru",
    LookUp("currency", _per_dollar, Text("assumed: CZK 23 or EUR 0.90", "předpoklad: 23 Kč nebo 0,90 EUR")),
)
OPERATING_OUTLAY = declare(
    "operating_outlay",
    "Operating costs, net of own output",
    "Provozní náklady po odečtení vlastní produkce",
    t.SALES + line("other_operating_income") - t.OPERATING_RESULT,
    Unit.AMOUNT,
)
CASH_OPERATING_COSTS = declare(
    "cash_operating_costs",
    "Operating costs without depreciation",
    "Provozní náklady bez odpisů",
    OPERATING_OUTLAY - t.DEPRECIATION,
    Unit.AMOUNT,
)

RETAINED_TO_ASSETS = declare(
    "retained_earnings_to_assets",
    "Retained earnings / assets",
    "Zadržený zisk / aktiva",
    t.RETAINED_EARNINGS / t.TOTAL_ASSETS,
)
ASSETS_TO_LIABILITIES = declare(
    "assets_to_liabilities", "Assets / liabilities", "Aktiva / cizí zdroje", t.TOTAL_ASSETS / t.LIABILITIES
)
REVENUES_TO_ASSETS = declare("revenues_to_assets", "Revenues / assets", "Výnosy / aktiva", t.REVENUES / t.TOTAL_ASSETS)
PRETAX_TO_ASSETS = declare(
    "pretax_profit_to_assets",
    "Profit before tax / assets",
    "Zisk před zdaněním / aktiva",
    t.PROFIT_BEFORE_TAX / t.TOTAL_ASSETS,
)
PRETAX_TO_SHORT_TERM = declare(
    "pretax_profit_to_short_term_liabilities",
    "Profit before tax / short-term liabilities",
    "Zisk před zdaněním / krátkodobé závazky",
    t.PROFIT_BEFORE_TAX / t.SHORT_TERM_LIABILITIES,
)
CAPPED_COVER = declare(
    "capped_interest_cover",
    "Interest cover, at most 9",
    "Úrokové krytí, nejvýše 9",
    if_undefined(
        minimum(RATIOS["interest_cover"], MOST_COVER), {ReasonKind.NO_INTEREST: where(t.EBIT > 0, MOST_COVER, 0)}
    ),
)
