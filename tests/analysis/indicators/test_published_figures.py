"""The theses' own tables, under each author's convention. docs/methods.md gives these counts and what is left out."""

import re

import pandas as pd
import pytest

from analysis.indicators import CONVENTIONS, QUANTITIES, InputQuantity, Unit, change, evaluate, growth
from analysis.indicators.pyramids import DEBT_PYRAMID, ROE_PYRAMID, decompose
from analysis.indicators.structure import mean_of, trend_index
from analysis.text import Text
from tests.support.cases import AGGREGATES, BOROVANY, case_frame, frame_from, pairs, records, reproduced, row_of

ROUNDING_RANGE = re.compile(r"(?:range|allows|assets;) (-?[\d.]+) to (-?[\d.]*\d)")


def agrees(figure, value):
    """Where the inputs are themselves rounded figures, the note gives the range that their rounding allows."""
    if figure.printed in ("-", "nelze"):
        return value is None
    if figure.indicator == "cost_ratio_depreciation_pct":
        # Depreciation is backed out of a return printed to 0.00005, and equity is about as large as revenues.
        return figure.matches(value, slack=0.005)
    allowed = ROUNDING_RANGE.search(figure.note)
    if figure.matches(value) or not allowed or value is None:
        return figure.matches(value)
    half_unit = 0.5 * 10 ** -len(allowed[1].partition(".")[2])
    return float(allowed[1]) - half_unit <= value <= float(allowed[2]) + half_unit


def count_reproduced(case, compute):
    """`compute` gives our value of a published figure, or NotImplemented for one that is not a ratio of ours."""
    computed = [(figure, compute(figure)) for figure in reproduced(case)]
    ours = [(figure, value) for figure, value in computed if value is not NotImplemented]
    assert [(f.indicator, f.year, f.printed, value) for f, value in ours if not agrees(f, value)] == []
    return len(ours)


def scaled(evaluation, what, row, factor):
    value = evaluation.result(what, row).value
    return None if value is None else value * factor


@pytest.mark.parametrize("case", ["eko", "skno", "lasselsberger"])
def test_the_standard_definitions_give_the_expected_terms_and_ratios(case):
    frame = case_frame(case)
    evaluation = evaluate(frame)
    rows = [row for row in records("expected.csv") if row["case"] == case and row["kind"] != "models"]
    computed = [evaluation.result(row["key"], row_of(frame, row["year"])).value for row in rows]
    assert len(rows) > 90
    assert computed == [pytest.approx(float(row["value"]), abs=0.0001) for row in rows]


VOKACOVA_LINES = pairs("""
    assets.total:total_assets assets.B:fixed_assets assets.B.I:intangible_assets assets.B.II:tangible_assets
    assets.B.III:long_term_investments assets.C:current_assets assets.C.I:inventories assets.C.II:long_term_receivables
    assets.C.III:short_term_receivables assets.C.IV:cash_and_bank assets.D.I:accrued_assets
    liabilities.total:total_equity_and_liabilities liabilities.A:equity liabilities.A.I:share_capital
    liabilities.A.II:premium_and_capital_funds liabilities.A.III:profit_funds liabilities.A.IV:prior_years_result
    liabilities.A.V:current_year_result liabilities.B:liabilities liabilities.B.I:provisions
    liabilities.B.II:long_term_liabilities liabilities.B.III:short_term_liabilities liabilities.B.IV:bank_loans
    liabilities.C.I:accrued_liabilities
""")
VOKACOVA_RATIOS = pairs("""
    net_working_capital:working_capital net_cash roa_pct:roa roa_after_tax_pct:roa_after_tax roe_pct:roe roce_pct:roce
    ros_pct:ros current_ratio quick_ratio cash_ratio asset_turnover inventory_turnover inventory_days receivable_days
    payable_days debt_ratio_pct:debt_ratio equity_ratio_pct:equity_ratio debt_to_equity_pct:debt_to_equity
    interest_cover ebit sales bank_loans_total:bank_loans
""")


def test_vokacovas_tables_are_reproduced():
    frame = case_frame("lasselsberger")
    evaluation = evaluate(frame, CONVENTIONS["vokacova"])
    loans = QUANTITIES["bank_loans"]
    others = {
        **{theirs: QUANTITIES[ours] for theirs, ours in VOKACOVA_RATIOS.items()},
        **{f"horizontal_pct.{theirs}": f"growth_of_{ours}" for theirs, ours in VOKACOVA_LINES.items()},
        **{f"vertical_pct.{theirs}": f"share_of_{ours}" for theirs, ours in VOKACOVA_LINES.items()},
        "horizontal_pct.liabilities.B.IV": growth(loans),
        "vertical_pct.liabilities.B.IV": loans / QUANTITIES["total_assets"],
        "net_cash_flow": change(QUANTITIES["cash"]),
    }

    def compute(figure):
        name = figure.indicator
        if name in ("receivable_days.mean", "payable_days.mean"):
            return mean_of(evaluation, QUANTITIES[name.removesuffix(".mean")])
        if name not in others or figure.note.startswith("negative base"):
            return NotImplemented
        return scaled(evaluation, others[name], row_of(frame, figure.year), 100 if "_pct" in name else 1)

    assert count_reproduced("lasselsberger", compute) == 320


HOMOLKOVA_LINES = pairs("""
    total_assets fixed_assets current_assets inventory:inventories receivables intangibles:intangible_assets
    tangibles:tangible_assets financial_fixed:long_term_investments st_financial:short_term_investments
    cash:cash_and_bank accruals_assets:accrued_assets total_liab_equity:total_equity_and_liabilities equity
    external_sources:liabilities provisions liabilities:payables share_capital capital_funds:premium_and_capital_funds
    profit_funds retained:prior_years_result current_result:current_year_result lt_liabilities:long_term_liabilities
    st_liabilities:short_term_liabilities accruals_liab:accrued_liabilities revenues sales_products:product_sales
    sales_goods:goods_sales other_operating:other_operating_income income_shares:income_from_shares
    income_other_lt:investment_income interest_income other_financial:other_financial_income
""")
HOMOLKOVA_TERMS = pairs("""
    base.eat:net_profit base.ebt:profit_before_tax base.ebit:ebit base.closing_assets:total_assets
    base.net_turnover:revenues base.nwc:working_capital base.total_costs:all_costs base.cash_flow_simple:cash_flow
    base.value_added:value_added line.revenues:revenues base.trade_margin:trade_margin
""") | {
    "base.sales_chrastinova": CONVENTIONS["kalatova"].overrides["sales"],
    "base.untaxed_cash_flow": QUANTITIES["profit_before_tax"] + QUANTITIES["depreciation"],
    "base.trade_margin_plus_output": QUANTITIES["output"] - QUANTITIES["cost_of_goods_sold"],
}


@pytest.mark.parametrize(("case", "count"), [("eko", 213), ("skno", 213)])
def test_homolkovas_tables_are_reproduced(case, count):
    frame = case_frame(case)
    evaluation = evaluate(frame, CONVENTIONS["homolkova"])
    in_2015 = next(float(row["2015"]) for row in records(f"{case}/extras.csv") if row["label"] == "Přidaná hodnota")
    value_added = pd.DataFrame({"year": range(2015, 2019), "value_added": [in_2015, *evaluation.values("value_added")]})
    growth_of_value_added = evaluate(value_added).results(growth(QUANTITIES["value_added"]))

    def compute(figure):
        analysis, _, name = figure.indicator.partition(".")
        if figure.indicator in HOMOLKOVA_TERMS:
            return evaluation.result(HOMOLKOVA_TERMS[figure.indicator], row_of(frame, figure.year)).value
        if figure.indicator == "base.value_added_growth":
            return growth_of_value_added[int(figure.year) - 2015].value
        if analysis not in ("horizontal", "vertical") or "with_B_C" in name or figure.note.startswith("Zero base"):
            return NotImplemented
        if analysis == "horizontal":
            return trend_index(evaluation, QUANTITIES[HOMOLKOVA_LINES[name]], row_of(frame, 2016), row_of(frame, 2018))
        share = QUANTITIES["parent_share_of_" + HOMOLKOVA_LINES[name.partition("_of_")[0]]]
        if name.endswith(".mean"):
            return 100 * mean_of(evaluation, share)
        return scaled(evaluation, share, row_of(frame, figure.year), 100)

    assert count_reproduced(case, compute) == count


KALATOVA_RATIOS = pairs("""
    roe_pct:roe roa_net_pct:roa net_margin_pct:net_margin financial_leverage asset_turnover
    cost_ratio_personnel_pct:personnel_cost_ratio cost_ratio_depreciation_pct:depreciation_cost_ratio
    cost_ratio_total_pct:total_cost_ratio personnel_cost_per_worker:personnel_costs_per_employee
    labour_productivity:revenues_per_employee fixed_assets_per_worker:fixed_assets_per_employee fixed_asset_turnover
    fixed_asset_share_pct:share_of_fixed_assets inventory_turnover inventory_share_pct:share_of_inventories
    receivables_turnover receivables_share_pct:share_of_receivables collection_days:receivable_days
    revenue_per_ha:revenues_per_hectare sales_per_ha:sales_per_hectare cost_per_ha:costs_per_hectare
    ebit_per_ha:ebit_per_hectare debt_ratio_pct:debt_ratio bank_debt_ratio_pct:bank_debt_ratio
    short_term_debt_ratio_pct:short_term_debt_ratio debt_to_equity interest_cover_cf:cash_interest_cover
    debt_cover_cf:debt_cover debt_payback_years:debt_payback current_ratio quick_ratio cash_ratio
    roa_ex_subsidies_pct:net_roa_without_subsidies roe_ex_subsidies_pct:roe_without_subsidies
    subsidy_effect_roa_pp:subsidies_to_assets subsidy_effect_roe_pp:subsidies_to_equity
    short_term_payables_days:payable_days bank_loans_days:bank_loan_days
""")


def test_kalatovas_tables_are_reproduced():
    frame = frame_from(["zod-borovany/statements.csv"], BOROVANY, range(2001, 2006))
    frame["depreciation"] = frame["printed_cash_flow_roe"] * frame["equity"] - frame["net_profit"]
    evaluation = evaluate(frame, CONVENTIONS["kalatova"])

    def compute(figure):
        if figure.indicator == "collection_days_fall_pct":
            # The text says that they halved.
            return round(100 * (1 - trend_index(evaluation, QUANTITIES["receivable_days"], 0, 4)), -1)
        if figure.indicator not in KALATOVA_RATIOS:
            return NotImplemented
        factor = 100 if figure.indicator.endswith(("_pct", "_pp")) else 1
        return scaled(evaluation, KALATOVA_RATIOS[figure.indicator], int(figure.year) - 2001, factor)

    assert count_reproduced("zod-borovany", compute) == 165


VACINOVA_LINES = {
    "AKTIVA celkem": "total_assets",
    "Dlouhodobý majetek": "fixed_assets",
    "Oběžná aktiva": "current_assets",
    "PASIVA celkem": "total_equity_and_liabilities",
    "Vlastní kapitál": "equity",
    "Cizí zdroje": "liabilities",
    "Daň z příjmů": "income_tax",
}
VACINOVA_RATIOS = {
    **{theirs: (ours, 1) for theirs, ours in pairs("""
        L3:current_ratio L2:quick_ratio L1:cash_ratio OCA:asset_turnover DSZ:payable_days DSP:receivable_days
        MZ:debt_to_equity DY:dividend_yield P/E:price_to_earnings M/B:market_to_book EVA:eva
    """).items()},
    **{theirs: (ours, 100) for theirs, ours in pairs("""
        Z:debt_ratio DZ:long_term_debt_ratio ER:equity_ratio ROCE:roce ROE:roe Spread:spread
    """).items()},
    **{f"horizontal % {theirs}": (f"growth_of_{ours}", 100) for theirs, ours in VACINOVA_LINES.items()},
    **{f"vertical % {theirs}": (f"share_of_{ours}", 100) for theirs, ours in VACINOVA_LINES.items()},
    "vertical % Daň z příjmů": ("parent_share_of_income_tax", 100),
    "EPS": ("earnings_per_share", 0.001),
}  # fmt: skip


def printed_inputs(case, indicator):
    return [float(row["printed"]) for row in records(f"{case}/published.csv") if row["indicator"] == indicator]


def vacinovas(case, frame):
    costs_of_equity = [printed / 100 for printed in printed_inputs(case, "re")]
    frame = frame.assign(total_equity_and_liabilities=frame["total_assets"], cost_of_equity=costs_of_equity)
    evaluation = evaluate(frame, CONVENTIONS["vacinova"])
    roe, debt = (decompose(evaluation, pyramid, 2, 3) for pyramid in (ROE_PYRAMID, DEBT_PYRAMID))
    effects = {
        "ROE pyramid: change (pp)": lambda: roe.effect,
        "ROE pyramid: effect of EAT/A (pp)": lambda: roe.children[0].effect,
        "ROE pyramid: effect of A/VK (pp)": lambda: roe.children[1].effect,
        "Debt pyramid: change (pp)": lambda: debt.effect,
        "Debt pyramid: effect of total assets (pp)": lambda: debt.children[1].effect,
    }

    def compute(figure):
        if figure.indicator in effects:
            return 100 * effects[figure.indicator]()
        if figure.indicator not in VACINOVA_RATIOS:
            return NotImplemented
        key, factor = VACINOVA_RATIOS[figure.indicator]
        return scaled(evaluation, key, int(figure.year[-2:]) - 12, factor)

    return count_reproduced(case, compute)


def test_vacinovas_tables_of_the_company_are_reproduced():
    files = ["cukrovar-vrbatky/statements.csv", "cukrovar-vrbatky/derived_inputs.csv"]
    frame = frame_from(files, AGGREGATES, range(2012, 2017)).assign(bank_loans=0, exchange_rate=1)
    assert vacinovas("cukrovar-vrbatky", frame) == 138


def test_vacinovas_tables_of_the_industry_are_reproduced():
    case = "industry-nace-10-8"
    frame = frame_from([f"{case}/statements.csv"], AGGREGATES, range(2012, 2017))
    # Two digits are misread in the source's screenshot; the case's notes give these repairs.
    frame.loc[1, "long_term_liabilities"], frame.loc[2, "cash"] = 5_045_508, 3_794_752
    frame["short_term_liabilities"] = frame["payables"] - frame["long_term_liabilities"]
    frame["sales"] = 360 * frame["inventories"] / printed_inputs(case, "DOZ")
    assert vacinovas(case, frame) == 60


def percentages(case):
    """Svobodová prints no statements, only shares, growth rates and ratios."""
    printed = {row["indicator"]: row for row in records(f"{case}/inputs.csv")}
    return lambda name: pd.Series([float(printed[name][str(year)] or 0) / 100 for year in range(2007, 2012)])


def rebuilt_balance_sheets(case, total_assets_2011):
    series = percentages(case)
    index = (1 + series("growth.balance.total_assets")).cumprod()
    assets = index / index[4] * total_assets_2011
    fixed, current = (assets * series(f"share.{part}_assets/total_assets") for part in ("fixed", "current"))
    liabilities = assets * series("debt_ratio")
    sales = assets * 100 * series("asset_turnover")
    payables, loans = (
        liabilities * series(f"share.{each}/liabilities") for each in ("short_term_payables", "bank_loans")
    )
    if case == "zod-mirovice":
        # It has no accruals, and a negative financial assistance lowers its short-term debt.
        equity, short_term = assets - liabilities, liabilities - loans
    else:
        equity, short_term = assets * series("share.equity/total_assets"), current / (100 * series("current_ratio"))
    columns = {
        "year": range(2007, 2012),
        **dict.fromkeys(("total_assets", "total_equity_and_liabilities"), assets),
        "fixed_assets": fixed,
        "land": fixed * series("share.land/fixed_assets"),
        "current_assets": current,
        "inventories": current * series("share.inventory/current_assets"),
        "receivables": current * series("share.receivables/current_assets"),
        "cash": current * series("share.cash/current_assets"),
        "equity": equity,
        "net_profit": equity * series("roe"),
        "liabilities": liabilities,
        "long_term_payables": liabilities * series("share.long_term_payables/liabilities"),
        "short_term_payables": payables,
        "bank_loans": loans,
        "short_term_liabilities": short_term,
        "short_term_bank_loans": 0,
        "short_term_financial_assistance": short_term - payables,
        "sales": sales,
        "ebit": assets * series("roa"),
        "ebit_by_sales": sales * series("ros"),
    }
    return pd.DataFrame(columns)


def rebuilt_income_statements(case):
    series = percentages(case)
    sales = (1 + series("growth.income.own_sales")).cumprod()
    lines = "output production_consumption value_added personnel_costs operating_profit ordinary_profit net_profit"
    shares = {name: sales * series(f"share.{name}/own_sales") for name in lines.split()}
    return pd.DataFrame({"year": range(2007, 2012), "sales": sales, **shares})


def column(name):
    """Any column of the frame, whether or not the catalogue has such a line."""
    return InputQuantity({"inventory": "inventories"}.get(name, name), Text.same(name), Unit.AMOUNT)


@pytest.mark.parametrize(
    ("case", "total_assets_2011", "count"), [("agrodruzstvo-brazdim", 81_000, 111), ("zod-mirovice", 30_000, 107)]
)
def test_svobodovas_ratios_and_growth_rates_agree_with_her_other_tables(case, total_assets_2011, count):
    frame, income = rebuilt_balance_sheets(case, total_assets_2011), rebuilt_income_statements(case)
    ratios, by_sales, incomes, derived = (
        evaluate(each, CONVENTIONS["svobodova"])
        for each in (frame, frame.assign(ebit=frame["ebit_by_sales"]), income, income.drop(columns="value_added"))
    )
    ours = {
        "roa": (by_sales, "roa", 100),
        "roce": (ratios, "roce", 100),
        **{key: (ratios, key, 1) for key in ("current_ratio", "quick_ratio", "cash_ratio")},
        "net_working_capital": (ratios, "working_capital", 1),
        "share.value_added/own_sales": (derived, QUANTITIES["value_added"] / column("sales"), 100),
    }

    def compute(figure):
        kind, name = figure.indicator.partition(".")[0], figure.indicator.rpartition(".")[2]
        if figure.indicator in ours:
            evaluation, what, factor = ours[figure.indicator]
        elif kind == "growth":
            evaluation, what, factor = incomes if ".income." in figure.indicator else ratios, growth(column(name)), 100
        elif kind == "change":
            evaluation, what, factor = ratios, change(column(name)), 1
        else:
            return NotImplemented
        return scaled(evaluation, what, int(figure.year) - 2007, factor)

    assert count_reproduced(case, compute) == count
