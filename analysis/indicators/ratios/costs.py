"""Cost ratios and labour productivity."""

from analysis.indicators.engine.units import Direction, Unit
from analysis.indicators.inputs import EMPLOYEES
from analysis.indicators.lines import line
from analysis.indicators.ratios.group import Group
from analysis.indicators.sources import KALATOVA
from analysis.indicators.terms import (
    DEPRECIATION,
    FIXED_ASSETS,
    INTEREST_EXPENSE,
    PERSONNEL_COSTS,
    REVENUES,
    TOTAL_COSTS,
    VALUE_ADDED,
)
from analysis.text import Text

COSTS = Group("costs", Text("Costs as a share of revenues", "Nákladovost výnosů"))

MATERIAL_COST_RATIO = COSTS.declare(
    "material_cost_ratio",
    Text("Material and energy cost ratio", "Nákladovost materiálu a energie"),
    Unit.PERCENT,
    Direction.LOWER,
    line("materials_and_energy") / REVENUES,
    source=KALATOVA,
)
SERVICE_COST_RATIO = COSTS.declare(
    "service_cost_ratio",
    Text("Service cost ratio", "Nákladovost služeb"),
    Unit.PERCENT,
    Direction.LOWER,
    line("services") / REVENUES,
    source=KALATOVA,
)
PERSONNEL_COST_RATIO = COSTS.declare(
    "personnel_cost_ratio",
    Text("Personnel cost ratio", "Osobní nákladovost"),
    Unit.PERCENT,
    Direction.LOWER,
    PERSONNEL_COSTS / REVENUES,
    source=KALATOVA,
)
DEPRECIATION_COST_RATIO = COSTS.declare(
    "depreciation_cost_ratio",
    Text("Depreciation cost ratio", "Nákladovost odpisů"),
    Unit.PERCENT,
    Direction.LOWER,
    DEPRECIATION / REVENUES,
    source=KALATOVA,
)
TAX_COST_RATIO = COSTS.declare(
    "tax_cost_ratio",
    Text("Taxes and fees cost ratio", "Nákladovost daní a poplatků"),
    Unit.PERCENT,
    Direction.LOWER,
    line("taxes_and_fees") / REVENUES,
    source=KALATOVA,
)
FINANCIAL_COST_RATIO = COSTS.declare(
    "financial_cost_ratio",
    Text("Financial cost ratio", "Finanční nákladovost"),
    Unit.PERCENT,
    Direction.LOWER,
    (
        line("cost_of_shares_sold")
        + line("investment_expenses")
        + line("financial_value_adjustments")
        + INTEREST_EXPENSE
        + line("other_financial_expenses")
    )
    / REVENUES,
    source=KALATOVA,
)
OTHER_COST_RATIO = COSTS.declare(
    "other_cost_ratio",
    Text("Other cost ratio", "Ostatní nákladovost"),
    Unit.PERCENT,
    Direction.LOWER,
    TOTAL_COSTS / REVENUES
    - MATERIAL_COST_RATIO
    - SERVICE_COST_RATIO
    - PERSONNEL_COST_RATIO
    - DEPRECIATION_COST_RATIO
    - TAX_COST_RATIO
    - FINANCIAL_COST_RATIO,
    source=KALATOVA,
    note=Text("The cost of goods sold falls here.", "Patří sem i náklady vynaložené na prodané zboží."),
)
TOTAL_COST_RATIO = COSTS.declare(
    "total_cost_ratio",
    Text("Total cost ratio", "Celková nákladovost"),
    Unit.PERCENT,
    Direction.LOWER,
    TOTAL_COSTS / REVENUES,
    source=KALATOVA,
)

PRODUCTIVITY = Group("productivity", Text("Productivity", "Produktivita práce"), needs=(EMPLOYEES,))

REVENUES_PER_EMPLOYEE = PRODUCTIVITY.declare(
    "revenues_per_employee",
    Text("Revenues per employee", "Výnosy na zaměstnance"),
    Unit.AMOUNT_EACH,
    Direction.HIGHER,
    REVENUES / EMPLOYEES,
    source=KALATOVA,
    note=Text(
        "Should grow faster than personnel costs and fixed assets per employee.",
        "Měly by růst rychleji než osobní náklady a stálá aktiva na zaměstnance.",
    ),
)
VALUE_ADDED_PER_EMPLOYEE = PRODUCTIVITY.declare(
    "value_added_per_employee",
    Text("Value added per employee", "Přidaná hodnota na zaměstnance"),
    Unit.AMOUNT_EACH,
    Direction.HIGHER,
    VALUE_ADDED / EMPLOYEES,
)
PERSONNEL_COSTS_PER_EMPLOYEE = PRODUCTIVITY.declare(
    "personnel_costs_per_employee",
    Text("Personnel costs per employee", "Osobní náklady na zaměstnance"),
    Unit.AMOUNT_EACH,
    Direction.NEUTRAL,
    PERSONNEL_COSTS / EMPLOYEES,
    source=KALATOVA,
)
FIXED_ASSETS_PER_EMPLOYEE = PRODUCTIVITY.declare(
    "fixed_assets_per_employee",
    Text("Fixed assets per employee", "Stálá aktiva na zaměstnance"),
    Unit.AMOUNT_EACH,
    Direction.NEUTRAL,
    FIXED_ASSETS / EMPLOYEES,
    source=KALATOVA,
)
