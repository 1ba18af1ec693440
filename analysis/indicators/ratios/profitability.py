"""Profit levels and returns."""

from dataclasses import replace

from analysis.indicators.engine.choices import first_known
from analysis.indicators.engine.expressions import Nature
from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.indicators.inputs import TAX_RATE
from analysis.indicators.lines import line
from analysis.indicators.ratios.group import Group
from analysis.indicators.sources import KALATOVA, SVOBODOVA, VOKACOVA
from analysis.indicators.terms import (
    EBIT,
    EBITDA,
    EQUITY,
    INTEREST_EXPENSE,
    LONG_TERM_CAPITAL,
    NET_PROFIT,
    OPERATING_RESULT,
    PROFIT_BEFORE_TAX,
    SALES,
    TOTAL_ASSETS,
    TRADE_MARGIN,
    VALUE_ADDED,
)
from analysis.text import Text

PROFIT_LEVELS = Group(
    "profit_levels",
    Text("Profit levels", "Úrovně zisku"),
    members=[SALES, TRADE_MARGIN, VALUE_ADDED, EBITDA, EBIT, OPERATING_RESULT, PROFIT_BEFORE_TAX, NET_PROFIT],
)
PROFITABILITY = Group("profitability", Text("Profitability", "Rentabilita"))

ROA = PROFITABILITY.declare(
    "roa",
    Text("Return on assets (ROA)", "Rentabilita aktiv (ROA)"),
    Unit.PERCENT,
    Direction.HIGHER,
    EBIT / TOTAL_ASSETS,
    source=VOKACOVA,
    recommended=Range(low=0),
)
ROE = PROFITABILITY.declare(
    "roe",
    Text("Return on equity (ROE)", "Rentabilita vlastního kapitálu (ROE)"),
    Unit.PERCENT,
    Direction.HIGHER,
    NET_PROFIT / EQUITY,
    source=VOKACOVA,
    note=Text(
        "Should not stay below the yield on government bonds.",
        "Neměla by být trvale nižší než výnos státních dluhopisů.",
    ),
)
ROCE = PROFITABILITY.declare(
    "roce",
    Text("Return on capital employed (ROCE)", "Rentabilita dlouhodobého kapitálu (ROCE)"),
    Unit.PERCENT,
    Direction.HIGHER,
    EBIT / LONG_TERM_CAPITAL,
    source=SVOBODOVA,
    note=Text(
        "Should reach the rate at which the company borrows.",
        "Měla by dosahovat alespoň úrokové sazby, za kterou si společnost půjčuje.",
    ),
)
ROS = PROFITABILITY.declare(
    "ros",
    Text("Return on sales (ROS)", "Rentabilita tržeb (ROS)"),
    Unit.PERCENT,
    Direction.HIGHER,
    EBIT / SALES,
    source=VOKACOVA,
)
EBITDA_MARGIN = PROFITABILITY.declare(
    "ebitda_margin", Text("EBITDA margin", "Marže EBITDA"), Unit.PERCENT, Direction.HIGHER, EBITDA / SALES
)
NET_MARGIN = PROFITABILITY.declare(
    "net_margin",
    Text("Net margin", "Čistá zisková marže"),
    Unit.PERCENT,
    Direction.HIGHER,
    NET_PROFIT / SALES,
    source=SVOBODOVA,
)
# The balance sheet states the year's profit too, which the risk grade needs where no income statement is published.
_PROFIT_IN_EQUITY = replace(line("current_year_result"), measures=Nature.FLOW)
NET_ROA = PROFITABILITY.declare(
    "net_roa",
    Text("Net return on assets", "Čistá rentabilita aktiv"),
    Unit.PERCENT,
    Direction.HIGHER,
    first_known(NET_PROFIT, _PROFIT_IN_EQUITY, approximate=False) / TOTAL_ASSETS,
    source=KALATOVA,
)
ROA_AFTER_TAX = PROFITABILITY.declare(
    "roa_after_tax",
    Text("After-tax return on assets", "Zdaněná rentabilita aktiv"),
    Unit.PERCENT,
    Direction.HIGHER,
    (NET_PROFIT + INTEREST_EXPENSE * (1 - TAX_RATE)) / TOTAL_ASSETS,
    source=VOKACOVA,
)
ROCE_AFTER_TAX = PROFITABILITY.declare(
    "roce_after_tax",
    Text("After-tax return on capital employed", "Zdaněná rentabilita dlouhodobého kapitálu"),
    Unit.PERCENT,
    Direction.HIGHER,
    (NET_PROFIT + INTEREST_EXPENSE * (1 - TAX_RATE)) / LONG_TERM_CAPITAL,
    source=VOKACOVA,
)
NET_ROCE = PROFITABILITY.declare(
    "net_roce",
    Text("Net return on long-term capital", "Čistá rentabilita dlouhodobého kapitálu"),
    Unit.PERCENT,
    Direction.HIGHER,
    NET_PROFIT / LONG_TERM_CAPITAL,
    source=KALATOVA,
)
