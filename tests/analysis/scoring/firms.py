"""Made-up companies as plain figures, oldest year first."""

import pandas as pd

from analysis.indicators import STANDARD, evaluate
from analysis.scoring import MODEL_QUANTITIES, CompanyModels
from analysis.statements import CATALOGUE


def models_in(frame, convention=STANDARD):
    return CompanyModels(evaluate(frame, convention, also=MODEL_QUANTITIES))


def models_of(*years, **every_year):
    return models_in(pd.DataFrame([{"year": 2020 + row, **every_year, **year} for row, year in enumerate(years)]))


def firm(**changes):
    """A sound manufacturer with full statements. Totals follow from the changes, and equity balances the sheet."""
    f = dict.fromkeys(CATALOGUE, 0) | {key: None for key in CATALOGUE if key.startswith("cf_")}
    f |= {"tangible_assets": 4000, "inventories": 2000, "short_term_trade_receivables": 2500, "cash_and_bank": 1500}
    f |= {"share_capital": 1000, "long_term_bank_loans": 1600, "short_term_bank_loans": 400}
    f |= {"short_term_trade_payables": 2000, "product_sales": 20000, "materials_and_energy": 11000, "services": 2000}
    f |= {"personnel_costs": 5200, "permanent_fixed_asset_adjustments": 500, "interest_expense": 100, "income_tax": 200}
    f |= changes

    def total(key, *parts):
        f[key] = sum(-f[part[1:]] if part.startswith("-") else f[part] for part in parts)

    total("fixed_assets", "tangible_assets", "intangible_assets")
    total("short_term_receivables", "short_term_trade_receivables", "short_term_group_receivables")
    total("receivables", "short_term_receivables")
    total("current_assets", "inventories", "receivables", "cash_and_bank")
    total("total_assets", "fixed_assets", "current_assets")
    total("total_equity_and_liabilities", "total_assets")
    total("long_term_liabilities", "long_term_bank_loans", "long_term_shareholder_payables")
    total("short_term_liabilities", "short_term_bank_loans", "short_term_trade_payables")
    total("payables", "long_term_liabilities", "short_term_liabilities")
    total("liabilities", "payables")
    total("equity", "total_assets", "-liabilities", "-accrued_liabilities")
    total("production_consumption", "materials_and_energy", "services")
    total("operating_value_adjustments", "permanent_fixed_asset_adjustments")
    total("fixed_asset_adjustments", "permanent_fixed_asset_adjustments")
    total("sales", "product_sales")
    total("other_operating_income", "fixed_asset_sales")
    costs = ("-production_consumption", "-personnel_costs", "-operating_value_adjustments")
    total("operating_result", "product_sales", "other_operating_income", *costs)
    total("profit_before_tax", "operating_result", "-interest_expense")
    total("net_profit", "profit_before_tax", "-income_tax")
    total("current_year_result", "net_profit")
    total("prior_years_result", "equity", "-share_capital", "-net_profit")
    return f
