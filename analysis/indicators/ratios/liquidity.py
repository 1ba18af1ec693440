"""Liquidity, and working capital in its three measures."""

from analysis.indicators.engine.choices import first_known
from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.indicators.inputs import DOUBTFUL_RECEIVABLES
from analysis.indicators.ratios.group import Group
from analysis.indicators.sources import SVOBODOVA, VACINOVA, VOKACOVA
from analysis.indicators.terms import (
    CASH,
    CURRENT_ASSETS,
    FIXED_ASSETS,
    INVENTORIES,
    LONG_TERM_CAPITAL,
    SHORT_TERM_LIABILITIES,
    TOTAL_ASSETS,
    WORKING_CAPITAL,
)
from analysis.text import Text

LIQUIDITY = Group("liquidity", Text("Liquidity", "Likvidita"))

CURRENT_RATIO = LIQUIDITY.declare(
    "current_ratio",
    Text("Current ratio", "Běžná likvidita"),
    Unit.RATIO,
    Direction.HIGHER,
    CURRENT_ASSETS / SHORT_TERM_LIABILITIES,
    source=VACINOVA,
    recommended=Range(1.5, 2.5),
)
QUICK_RATIO = LIQUIDITY.declare(
    "quick_ratio",
    Text("Quick ratio", "Pohotová likvidita"),
    Unit.RATIO,
    Direction.HIGHER,
    (CURRENT_ASSETS - INVENTORIES) / SHORT_TERM_LIABILITIES,
    source=SVOBODOVA,
    recommended=Range(1.0, 1.5),
)
CASH_RATIO = LIQUIDITY.declare(
    "cash_ratio",
    Text("Cash ratio", "Okamžitá likvidita"),
    Unit.RATIO,
    Direction.HIGHER,
    CASH / SHORT_TERM_LIABILITIES,
    source=VACINOVA,
    recommended=Range(0.2, 0.5),
)

FUNDS = Group("working_capital", Text("Working capital", "Rozdílové ukazatele"), members=[WORKING_CAPITAL])

NET_MONETARY_ASSETS = FUNDS.declare(
    "net_monetary_assets",
    Text("Net monetary assets", "Čistý peněžní majetek"),
    Unit.AMOUNT,
    Direction.HIGHER,
    CURRENT_ASSETS - INVENTORIES - first_known(DOUBTFUL_RECEIVABLES, 0) - SHORT_TERM_LIABILITIES,
    source=VOKACOVA,
    note=Text(
        "Approximate until doubtful receivables are entered.", "Přibližné, dokud nejsou zadány pochybné pohledávky."
    ),
)
NET_CASH = FUNDS.declare(
    "net_cash",
    Text("Net ready cash", "Čisté pohotové prostředky"),
    Unit.AMOUNT,
    Direction.HIGHER,
    CASH - SHORT_TERM_LIABILITIES,
    source=VOKACOVA,
)
LONG_TERM_CAPITAL_SURPLUS = FUNDS.declare(
    "long_term_capital_surplus",
    Text("Long-term capital over fixed assets", "Přebytek dlouhodobého kapitálu nad stálými aktivy"),
    Unit.AMOUNT,
    Direction.HIGHER,
    LONG_TERM_CAPITAL - FIXED_ASSETS,
    source=SVOBODOVA,
    recommended=Range(low=0),
)
WORKING_CAPITAL_TO_ASSETS = FUNDS.declare(
    "working_capital_to_assets",
    Text("Working capital to assets", "Podíl čistého pracovního kapitálu na aktivech"),
    Unit.PERCENT,
    Direction.HIGHER,
    WORKING_CAPITAL / TOTAL_ASSETS,
    source=SVOBODOVA,
)
INVENTORY_COVER = FUNDS.declare(
    "inventory_cover",
    Text("Inventory cover by working capital", "Krytí zásob pracovním kapitálem"),
    Unit.RATIO,
    Direction.HIGHER,
    WORKING_CAPITAL / INVENTORIES,
    source=VOKACOVA,
    recommended=Range(low=0.7),
)
