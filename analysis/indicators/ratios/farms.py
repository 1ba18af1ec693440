"""Results per hectare and without subsidies."""

from analysis.indicators.engine.units import Direction, Unit
from analysis.indicators.inputs import HECTARES, SUBSIDIES
from analysis.indicators.ratios.group import Group
from analysis.indicators.sources import KALATOVA
from analysis.indicators.terms import EBIT, EQUITY, NET_PROFIT, REVENUES, SALES, TOTAL_ASSETS, TOTAL_COSTS
from analysis.text import Text

LAND = Group("land", Text("Per hectare", "Ukazatele na hektar"), needs=(HECTARES,))

REVENUES_PER_HECTARE = LAND.declare(
    "revenues_per_hectare",
    Text("Revenues per hectare", "Výnosy na hektar"),
    Unit.AMOUNT_EACH,
    Direction.HIGHER,
    REVENUES / HECTARES,
    source=KALATOVA,
    note=Text(
        "Growth well ahead of sales per hectare points to reliance on subsidies.",
        "Rostou-li výrazně rychleji než tržby na hektar, roste závislost na dotacích.",
    ),
)
SALES_PER_HECTARE = LAND.declare(
    "sales_per_hectare",
    Text("Sales per hectare", "Tržby na hektar"),
    Unit.AMOUNT_EACH,
    Direction.HIGHER,
    SALES / HECTARES,
    source=KALATOVA,
)
COSTS_PER_HECTARE = LAND.declare(
    "costs_per_hectare",
    Text("Costs per hectare", "Náklady na hektar"),
    Unit.AMOUNT_EACH,
    Direction.NEUTRAL,
    TOTAL_COSTS / HECTARES,
    source=KALATOVA,
)
EBIT_PER_HECTARE = LAND.declare(
    "ebit_per_hectare",
    Text("EBIT per hectare", "EBIT na hektar"),
    Unit.AMOUNT_EACH,
    Direction.HIGHER,
    EBIT / HECTARES,
    source=KALATOVA,
)

UNSUBSIDISED = Group("subsidies", Text("Without subsidies", "Vliv dotací"), needs=(SUBSIDIES,))

NET_ROA_WITHOUT_SUBSIDIES = UNSUBSIDISED.declare(
    "net_roa_without_subsidies",
    Text("Net return on assets without subsidies", "Čistá rentabilita aktiv bez dotací"),
    Unit.PERCENT,
    Direction.HIGHER,
    (NET_PROFIT - SUBSIDIES) / TOTAL_ASSETS,
    source=KALATOVA,
)
ROE_WITHOUT_SUBSIDIES = UNSUBSIDISED.declare(
    "roe_without_subsidies",
    Text("Return on equity without subsidies", "Rentabilita vlastního kapitálu bez dotací"),
    Unit.PERCENT,
    Direction.HIGHER,
    (NET_PROFIT - SUBSIDIES) / EQUITY,
    source=KALATOVA,
)
SUBSIDIES_TO_ASSETS = UNSUBSIDISED.declare(
    "subsidies_to_assets",
    Text("Effect of subsidies on return on assets", "Vliv dotací na rentabilitu aktiv"),
    Unit.PERCENT,
    Direction.LOWER,
    SUBSIDIES / TOTAL_ASSETS,
    source=KALATOVA,
)
SUBSIDIES_TO_EQUITY = UNSUBSIDISED.declare(
    "subsidies_to_equity",
    Text("Effect of subsidies on return on equity", "Vliv dotací na rentabilitu vlastního kapitálu"),
    Unit.PERCENT,
    Direction.LOWER,
    SUBSIDIES / EQUITY,
    source=KALATOVA,
)
