"""The authors' own definitions, where they are sound but differ from the standard ones. Their errata are not here."""

from collections.abc import Mapping

from analysis.indicators import sources
from analysis.indicators import terms as t
from analysis.indicators.engine.choices import first_known
from analysis.indicators.engine.expressions import Constant
from analysis.indicators.engine.functions import standard
from analysis.indicators.engine.quantities import STANDARD, Convention
from analysis.indicators.inputs import OVERDUE_PAYABLES
from analysis.indicators.lines import line
from analysis.indicators.ratios.profitability import ROCE_AFTER_TAX
from analysis.text import Text

# Before 2016 bank loans had lines of their own, and own output counted as revenue.
_SHORT_TERM_PAYABLES = first_known(
    standard(t.SHORT_TERM_LIABILITIES) - line("short_term_bank_loans") - line("short_term_financial_assistance"),
    standard(t.SHORT_TERM_LIABILITIES),
)
_LONG_TERM_PAYABLES = first_known(
    standard(t.LONG_TERM_LIABILITIES) - line("long_term_bank_loans"), standard(t.LONG_TERM_LIABILITIES)
)
_REVENUES_WITH_OWN_OUTPUT = first_known(
    standard(t.REVENUES) - line("own_inventory_change") - line("own_work_capitalised"), standard(t.REVENUES)
)

KALATOVA = Convention(
    "kalatova",
    Text.same(sources.KALATOVA),
    {
        "sales": first_known(standard(t.SALES) + line("fixed_asset_sales") + line("material_sales"), standard(t.SALES)),
        "revenues": _REVENUES_WITH_OWN_OUTPUT,
        "roa": t.NET_PROFIT / t.TOTAL_ASSETS,
        "net_margin": t.NET_PROFIT / t.REVENUES,
        "net_roce": t.NET_PROFIT / (t.EQUITY + _LONG_TERM_PAYABLES),
        "asset_turnover": t.REVENUES / t.TOTAL_ASSETS,
        "fixed_asset_turnover": t.REVENUES / t.FIXED_ASSETS,
        "inventory_turnover": t.REVENUES / t.INVENTORIES,
        "receivables_turnover": t.REVENUES / t.RECEIVABLES,
        "receivable_days": t.DAYS_IN_YEAR * t.RECEIVABLES / t.REVENUES,
        "payable_days": t.DAYS_IN_YEAR * _SHORT_TERM_PAYABLES / t.REVENUES,
        "bank_loan_days": t.DAYS_IN_YEAR * t.BANK_LOANS / t.REVENUES,
        "long_term_debt_ratio": _LONG_TERM_PAYABLES / t.TOTAL_ASSETS,
        "short_term_debt_ratio": _SHORT_TERM_PAYABLES / t.TOTAL_ASSETS,
        "overdue_ratio": OVERDUE_PAYABLES / t.REVENUES,
    },
)

SVOBODOVA = Convention(
    "svobodova",
    Text.same(sources.SVOBODOVA),
    {
        # Other operating revenue counts as sales, so that subsidies do.
        "sales": first_known(
            standard(t.SALES) + line("sundry_operating_income"),
            standard(t.SALES) + line("other_operating_income"),
            standard(t.SALES),
        ),
        "revenues": t.SALES,
        "working_capital": first_known(t.CURRENT_ASSETS - _SHORT_TERM_PAYABLES, standard(t.WORKING_CAPITAL)),
        "retained_earnings": first_known(
            line("prior_years_result") + line("current_year_result"), standard(t.RETAINED_EARNINGS)
        ),
        "receivable_days": 365 * t.RECEIVABLES / t.SALES,
        "payable_days": 365 * _SHORT_TERM_PAYABLES / t.SALES,
    },
)

VOKACOVA = Convention(
    "vokacova",
    Text.same(sources.VOKACOVA),
    {
        "days_in_year": Constant(365),
        "short_term_liabilities": _SHORT_TERM_PAYABLES,
        "long_term_liabilities": _LONG_TERM_PAYABLES,
        "long_term_capital": t.EQUITY + standard(t.LONG_TERM_LIABILITIES),
        "revenues": _REVENUES_WITH_OWN_OUTPUT,
        "retained_earnings": t.NET_PROFIT,
        "roce": ROCE_AFTER_TAX,
        "inventory_cover": standard(t.WORKING_CAPITAL) / t.INVENTORIES,
    },
)

VACINOVA = Convention(
    "vacinova",
    Text.same(sources.VACINOVA),
    {
        "net_profit": line("profit_after_tax"),
        "retained_earnings": line("statutory_funds") + line("prior_years_result") + line("current_year_result"),
        "cash_flow": t.PROFIT_BEFORE_TAX + line("operating_value_adjustments"),
        "long_term_capital": t.EQUITY + t.BANK_LOANS,
        "trade_receivables": t.RECEIVABLES,
        "trade_payables": first_known(
            line("short_term_trade_payables") + line("short_term_other_payables"), t.SHORT_TERM_LIABILITIES
        ),
        "quick_ratio": (t.RECEIVABLES + t.CASH) / t.SHORT_TERM_LIABILITIES,
        "long_term_debt_ratio": t.LONG_TERM_LIABILITIES / t.FIXED_ASSETS,
    },
)

HOMOLKOVA = Convention(
    "homolkova",
    Text.same(sources.HOMOLKOVA),
    {
        "cash_flow": t.NET_PROFIT + line("operating_value_adjustments") + line("operating_provisions"),
        "retained_earnings": line("profit_funds") + line("retained_profit_or_loss"),
    },
)

# The table at hand does not say that its return on equity is before tax; that is inferred.
STATISTICS_SWEDEN = Convention(
    "statistics_sweden",
    Text("Statistics Sweden", "Švédský statistický úřad"),
    {
        "roe": t.PROFIT_BEFORE_TAX / t.EQUITY,
        "ros": t.OPERATING_RESULT / t.SALES,
        "personnel_cost_ratio": t.PERSONNEL_COSTS / t.SALES,
    },
)

AUTHORS: Mapping[str, Convention] = {each.key: each for each in (KALATOVA, SVOBODOVA, VOKACOVA, VACINOVA, HOMOLKOVA)}
CONVENTIONS: Mapping[str, Convention] = {each.key: each for each in (STANDARD, *AUTHORS.values(), STATISTICS_SWEDEN)}
