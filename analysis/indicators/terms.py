"""The amounts that ratios and models are built from. Each has one standard definition, given here."""

from analysis.indicators.engine.choices import first_known
from analysis.indicators.engine.expressions import Constant, Expression
from analysis.indicators.engine.functions import change, standard
from analysis.indicators.engine.quantities import Formula
from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.indicators.lines import line
from analysis.text import Text


def _term(key: str, en: str, cs: str, expression: Expression, note: Text | None = None) -> Formula:
    return Formula(key, Text(en, cs), Unit.AMOUNT, expression, note=note)


DAYS_IN_YEAR = Formula("days_in_year", Text("Days in the year", "Počet dní v roce"), Unit.DAYS, Constant(360))

TOTAL_ASSETS = line("total_assets")
FIXED_ASSETS = line("fixed_assets")
CURRENT_ASSETS = line("current_assets")
INVENTORIES = line("inventories")
RECEIVABLES = line("receivables")
EQUITY = line("equity")
LIABILITIES = line("liabilities")
PROVISIONS = line("provisions")
SHORT_TERM_LIABILITIES = line("short_term_liabilities")
LONG_TERM_LIABILITIES = line("long_term_liabilities")
PERSONNEL_COSTS = line("personnel_costs")
INTEREST_EXPENSE = line("interest_expense")
OPERATING_RESULT = line("operating_result")
PROFIT_BEFORE_TAX = line("profit_before_tax")
NET_PROFIT = line("net_profit")

CASH = _term(
    "cash", "Cash and securities", "Pohotové prostředky", line("short_term_investments") + line("cash_and_bank")
)
TRADE_RECEIVABLES = _term(
    "trade_receivables",
    "Trade receivables",
    "Obchodní pohledávky",
    first_known(
        line("long_term_trade_receivables") + line("short_term_trade_receivables"),
        line("short_term_receivables"),
        RECEIVABLES,
    ),
)
TRADE_PAYABLES = _term(
    "trade_payables",
    "Trade payables",
    "Obchodní závazky",
    first_known(line("long_term_trade_payables") + line("short_term_trade_payables"), SHORT_TERM_LIABILITIES),
)
BANK_LOANS = _term(
    "bank_loans", "Bank loans", "Bankovní úvěry", line("long_term_bank_loans") + line("short_term_bank_loans")
)
LONG_TERM_FINANCIAL_DEBT = _term(
    "long_term_financial_debt",
    "Long-term financial debt",
    "Dlouhodobý finanční dluh",
    line("long_term_bonds") + line("long_term_bank_loans"),
)
SHORT_TERM_FINANCIAL_DEBT = _term(
    "short_term_financial_debt",
    "Short-term financial debt",
    "Krátkodobý finanční dluh",
    line("short_term_bonds") + line("short_term_bank_loans") + line("short_term_financial_assistance"),
)
FINANCIAL_DEBT = _term(
    "financial_debt", "Financial debt", "Finanční dluh", LONG_TERM_FINANCIAL_DEBT + SHORT_TERM_FINANCIAL_DEBT
)
NET_DEBT = _term("net_debt", "Net debt", "Čistý dluh", FINANCIAL_DEBT - CASH)
RETAINED_EARNINGS = _term(
    "retained_earnings",
    "Retained earnings",
    "Zadržené zisky",
    line("profit_funds") + line("prior_years_result") + line("current_year_result"),
)
LONG_TERM_CAPITAL = _term(
    "long_term_capital",
    "Long-term capital",
    "Dlouhodobý kapitál",
    first_known(EQUITY + PROVISIONS + LONG_TERM_LIABILITIES, EQUITY + LIABILITIES - SHORT_TERM_LIABILITIES),
)
WORKING_CAPITAL = Formula(
    "working_capital",
    Text("Net working capital", "Čistý pracovní kapitál"),
    Unit.AMOUNT,
    CURRENT_ASSETS - SHORT_TERM_LIABILITIES,
    direction=Direction.HIGHER,
    recommended=Range(low=0),
    note=Text(
        "Short-term liabilities include short-term bank loans.",
        "Krátkodobé závazky zahrnují i krátkodobé bankovní úvěry.",
    ),
)

SALES = _term("sales", "Sales", "Tržby", line("product_sales") + line("goods_sales"))
REVENUES = _term(
    "revenues",
    "Total revenues",
    "Výnosy celkem",
    SALES
    + line("other_operating_income")
    + line("income_from_shares")
    + line("investment_income")
    + line("interest_income")
    + line("other_financial_income"),
    Text(
        "Not the printed net turnover, which changed meaning in 2024.",
        "Nejde o vykázaný čistý obrat, jehož obsah se v roce 2024 změnil.",
    ),
)
TOTAL_COSTS = _term("total_costs", "Costs before income tax", "Náklady bez daně z příjmů", REVENUES - PROFIT_BEFORE_TAX)
OUTPUT = _term(
    "output",
    "Output and goods sold",
    "Výkony včetně prodeje zboží",
    standard(SALES) - line("own_inventory_change") - line("own_work_capitalised"),
)
TRADE_MARGIN = _term("trade_margin", "Trade margin", "Obchodní marže", line("goods_sales") - line("cost_of_goods_sold"))
VALUE_ADDED = _term("value_added", "Value added", "Přidaná hodnota", OUTPUT - line("production_consumption"))
DEPRECIATION = _term(
    "depreciation",
    "Depreciation",
    "Odpisy",
    first_known(
        line("permanent_fixed_asset_adjustments"),
        line("fixed_asset_adjustments"),
        line("operating_value_adjustments"),
        line("cf_depreciation"),
    ),
)
EBIT = _term("ebit", "EBIT", "EBIT", PROFIT_BEFORE_TAX + INTEREST_EXPENSE)
EBITDA = _term("ebitda", "EBITDA", "EBITDA", EBIT + DEPRECIATION)
CASH_FLOW = _term("cash_flow", "Cash flow from profit", "Cash flow ze zisku", NET_PROFIT + DEPRECIATION)

OPERATING_ASSETS = _term(
    "operating_assets",
    "Inventories, receivables and accruals",
    "Zásoby, pohledávky a časové rozlišení",
    INVENTORIES + RECEIVABLES + line("accrued_assets"),
)
OPERATING_LIABILITIES = _term(
    "operating_liabilities",
    "Operating liabilities, provisions and accruals",
    "Provozní závazky, rezervy a časové rozlišení",
    first_known(
        standard(SHORT_TERM_LIABILITIES)
        - SHORT_TERM_FINANCIAL_DEBT
        + line("deferred_tax_liability")
        + line("accruals_in_payables"),
        standard(SHORT_TERM_LIABILITIES),
    )
    + PROVISIONS
    + line("accrued_liabilities"),
)
WORKING_CAPITAL_ADJUSTMENTS = _term(
    "working_capital_adjustments",
    "Analyst's adjustments of working capital",
    "Úpravy pracovního kapitálu analytikem",
    Constant(0),
    Text(
        "A write-down or a reclassification moves no money, so it is taken out of the derived cash flow again.",
        "Odpis ani přesun mezi položkami není pohybem peněz, proto se z odvozeného cash flow opět vylučuje.",
    ),
)
DERIVED_OPERATING_CASH_FLOW = _term(
    "derived_operating_cash_flow",
    "Operating cash flow derived from two balance sheets",
    "Provozní cash flow odvozené ze dvou rozvah",
    NET_PROFIT
    + first_known(line("fixed_asset_adjustments"), DEPRECIATION)
    + first_known(line("financial_value_adjustments"), 0)
    - first_known(line("fixed_asset_sales") - line("fixed_assets_sold"), 0)
    - change(OPERATING_ASSETS)
    + change(OPERATING_LIABILITIES)
    + change(WORKING_CAPITAL_ADJUSTMENTS),
    Text(
        "An abridged balance sheet does not show short-term loans, so there their change counts as operating.",
        "Zkrácená rozvaha neuvádí krátkodobé úvěry, takže se v ní jejich změna počítá do provozní činnosti.",
    ),
)
OPERATING_CASH_FLOW = _term(
    "operating_cash_flow",
    "Operating cash flow",
    "Provozní cash flow",
    first_known(line("cf_operating"), DERIVED_OPERATING_CASH_FLOW),
    Text(
        "As filed; without a cash-flow statement it is derived from two balance sheets and marked approximate.",
        "Podle přehledu o peněžních tocích; bez něj je odvozeno ze dvou rozvah a označeno jako přibližné.",
    ),
)

TERMS = (
    *(TOTAL_ASSETS, FIXED_ASSETS, CURRENT_ASSETS, INVENTORIES, RECEIVABLES, TRADE_RECEIVABLES, CASH, OPERATING_ASSETS),
    *(EQUITY, RETAINED_EARNINGS, LIABILITIES, PROVISIONS, LONG_TERM_LIABILITIES, SHORT_TERM_LIABILITIES),
    *(TRADE_PAYABLES, OPERATING_LIABILITIES, BANK_LOANS, LONG_TERM_FINANCIAL_DEBT, SHORT_TERM_FINANCIAL_DEBT),
    *(FINANCIAL_DEBT, NET_DEBT, LONG_TERM_CAPITAL, WORKING_CAPITAL),
    *(SALES, REVENUES, TOTAL_COSTS, OUTPUT, TRADE_MARGIN, VALUE_ADDED, PERSONNEL_COSTS, INTEREST_EXPENSE),
    *(DEPRECIATION, OPERATING_RESULT, PROFIT_BEFORE_TAX, NET_PROFIT, EBIT, EBITDA),
    *(CASH_FLOW, DERIVED_OPERATING_CASH_FLOW, OPERATING_CASH_FLOW),
)
