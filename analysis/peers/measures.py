"""What companies are compared by: indicators, and the structure and growth of their statements."""

from collections.abc import Mapping

from analysis.indicators import INDICATORS, QUANTITIES, Formula, Unit, absolute, annualised, change, previous
from analysis.indicators.terms import WORKING_CAPITAL
from analysis.scoring import QUARTILE_RATIOS
from analysis.text import Text

COMPARABLE: Mapping[str, Formula] = {
    formula.key: formula for formula in (*INDICATORS.values(), WORKING_CAPITAL, *QUARTILE_RATIOS)
}

# The eleven that Svobodová (2013) grades.
USUALLY_GRADED = (
    *("roa", "ros", "roe", "roce"),
    *("current_ratio", "quick_ratio", "cash_ratio", "working_capital"),
    *("asset_turnover", "debt_ratio", "interest_cover"),
)

# What a benchmark built from companies summarises. Tamari's model needs the turnovers.
SUMMARISED = (
    *USUALLY_GRADED,
    *("net_roa", "net_margin", "cash_flow_margin", "cost_of_equity", "spread"),
    *("working_capital_to_assets", "equity_ratio", "debt_to_equity", "short_term_debt_ratio"),
    *("debt_cover", "debt_payback", "net_debt_to_ebitda"),
    *("inventory_turnover", "receivables_turnover", "working_capital_turnover"),
    *("inventory_days", "receivable_days", "payable_days", "personnel_cost_ratio", "value_added_per_employee"),
)

# Each item and its base, nested as in Svobodová (2013).
_BASES = {
    "fixed_assets": "total_assets",
    "current_assets": "total_assets",
    "inventories": "current_assets",
    "receivables": "current_assets",
    "cash": "current_assets",
    "equity": "total_assets",
    "liabilities": "total_assets",
    "long_term_liabilities": "liabilities",
    "short_term_liabilities": "liabilities",
    "bank_loans": "liabilities",
    "value_added": "sales",
    "personnel_costs": "sales",
    "operating_result": "sales",
    "net_profit": "sales",
}
_GROWING = (
    *("total_assets", "fixed_assets", "current_assets", "inventories", "receivables", "equity", "liabilities"),
    *("bank_loans", "sales", "value_added", "personnel_costs", "operating_result", "net_profit"),
)


def _share(key: str, base_key: str) -> Formula:
    item, base = QUANTITIES[key], QUANTITIES[base_key]
    name = Text.same("{item} / {base}").format(item=item.name, base=base.name)
    return Formula(f"share.{key}", name, Unit.PERCENT, item / base)


def _growth(key: str) -> Formula:
    """Over the size of the base, so that a smaller loss is a rise."""
    yearly = annualised(QUANTITIES[key])
    name = Text("Growth: {item}", "Růst: {item}").format(item=QUANTITIES[key].name)
    return Formula(f"growth.{key}", name, Unit.PERCENT, change(yearly) / absolute(previous(yearly)))


ITEMS: Mapping[str, Formula] = {
    formula.key: formula for formula in (*(_share(*pair) for pair in _BASES.items()), *map(_growth, _GROWING))
}
