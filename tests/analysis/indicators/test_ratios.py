"""The ratios that no thesis prints under the standard definitions, against values worked out by hand."""

from dataclasses import replace
from datetime import date

import pandas as pd
import pytest

from analysis.indicators import RATIOS, RangePosition, Result, evaluate, frame_of
from analysis.indicators.judgement import standing, trend
from analysis.indicators.structure import lines_in_use
from analysis.statements import Statement, combine
from tests.support.made_up import filing

FIGURES = {
    "total_assets": 1000,
    "fixed_assets": 400,
    "current_assets": 590,
    "inventories": 200,
    "cash": 130,
    "trade_receivables": 150,
    "trade_payables": 100,
    "financial_debt": 310,
    "equity": 450,
    "liabilities": 550,
    "provisions": 20,
    "long_term_liabilities": 200,
    "short_term_liabilities": 330,
    "sales": 1800,
    "revenues": 2000,
    "materials_and_energy": 900,
    "services": 300,
    "personnel_costs": 500,
    "depreciation": 60,
    "taxes_and_fees": 10,
    "interest_expense": 20,
    "other_financial_expenses": 10,
    "cost_of_shares_sold": 0,
    "investment_expenses": 0,
    "financial_value_adjustments": 0,
    "value_added": 600,
    "profit_before_tax": 100,
    "net_profit": 84,
    "cf_operating": 140,
    "doubtful_receivables": 15,
    "lease_liabilities": 125,
    "overdue_payables": 36,
    "employees": 12,
    "shares": 2000,
    "share_price": 300,
    "exchange_rate": 1,
    "tax_rate": 0.2,
}


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("ebitda_margin", 0.1),
        ("roce_after_tax", 100 / 670),
        ("net_roce", 84 / 670),
        ("net_monetary_assets", 45),
        ("long_term_capital_surplus", 270),
        ("working_capital_to_assets", 0.26),
        ("inventory_cover", 1.3),
        ("trade_credit_gap", 10),
        ("cash_cycle", 50),
        ("debt_to_equity_with_leases", 1.5),
        ("financial_independence", 9 / 11),
        ("long_term_debt_ratio", 0.2),
        ("provisions_ratio", 0.02),
        ("overdue_ratio", 0.02),
        ("net_debt_to_ebitda", 1),
        ("cash_flow_margin", 0.08),
        ("cash_flow_roe", 0.32),
        ("operating_cash_flow_margin", 7 / 90),
        ("operating_cash_flow_payback", 3),
        ("material_cost_ratio", 0.45),
        ("service_cost_ratio", 0.15),
        ("tax_cost_ratio", 0.005),
        ("financial_cost_ratio", 0.015),
        ("other_cost_ratio", 0.05),
        ("value_added_per_employee", 50),
        ("book_value_per_share", 225),
        ("market_value_of_equity", 600),
    ],
)
def test_a_ratio_has_the_value_worked_out_by_hand(key, expected):
    assert evaluate(pd.DataFrame([FIGURES])).result(key).value == pytest.approx(expected)


@pytest.mark.parametrize(
    ("value", "position"),
    [
        (1.494, RangePosition.BELOW),
        (1.496, RangePosition.WITHIN),
        (2.504, RangePosition.WITHIN),
        (2.506, RangePosition.ABOVE),
    ],
)
def test_a_range_includes_its_ends_as_they_are_displayed(value, position):
    ratio = RATIOS["current_ratio"]
    assert ratio.recommended.position(value, ratio.unit) is position


def test_operating_cash_flow_is_derived_from_two_balance_sheets_and_marked():
    # Profit 80 + depreciation 65 − inventories 30 − receivables 20 − accruals 5 + short-term liabilities 50.
    first, second = evaluate(frame_of(combine([filing()]))).results("operating_cash_flow")
    assert (first.value, second) == (None, Result(140, approximate=True))


def test_a_filed_operating_cash_flow_is_used_as_it_is():
    frame = pd.DataFrame(frame_of(combine([filing()]))).assign(cf_operating=[70, 99])
    assert evaluate(frame).results("operating_cash_flow") == [Result(70), Result(99)]


def test_borrowing_is_not_operating_cash_flow():
    none = dict.fromkeys(["short_term_bonds", "short_term_financial_assistance", "deferred_tax_liability"], 0)
    frame = pd.DataFrame(frame_of(combine([filing()]))).assign(short_term_bank_loans=[100, 130], **none)
    assert evaluate(frame).result("operating_cash_flow").value == 110


def test_entered_figures_reach_their_own_period_only():
    frame = frame_of(combine([filing()]), {date(2024, 12, 31): {"employees": 4}, date(2019, 12, 31): {"employees": 9}})
    assert [result.value for result in evaluate(frame).results("revenues_per_employee")] == [None, 500]


def test_statements_in_euros_need_a_rate_before_they_meet_crowns():
    statements = combine([replace(filing(), currency="EUR")])
    entered = {"shares": 1000}
    results = [
        evaluate(frame_of(statements, {date(2024, 12, 31): inputs})).result("earnings_per_share")
        for inputs in (entered, entered | {"exchange_rate": 25})
    ]
    assert (results[0].reason.missing, results[1].value) == ("exchange_rate", 2000)


def test_a_deepening_loss_is_a_fall_and_a_zero_base_has_no_growth():
    evaluation = evaluate(pd.DataFrame({"year": range(2020, 2024), "net_profit": [0, -10, -30, 15]}))
    assert [result.value for result in evaluation.results("growth_of_net_profit")] == [None, None, -2, 1.5]
    assert [result.value for result in evaluation.results("change_of_net_profit")] == [None, -10, -20, 45]


def test_structure_lists_only_the_lines_that_hold_something():
    evaluation = evaluate(pd.DataFrame({"total_assets": [5, 5], "inventories": [0, 0], "fixed_assets": [None, 5]}))
    assert [each.line.key for each in lines_in_use(evaluation, Statement.ASSETS)] == ["total_assets", "fixed_assets"]


@pytest.mark.parametrize(
    ("key", "figures", "tone"),
    [
        ("current_ratio", {"current_ratio": 1.2}, "watch"),
        ("current_ratio", {"current_ratio": 2}, "good"),
        ("current_ratio", {"current_ratio": 9}, "neutral"),
        ("debt_ratio", {"debt_ratio": 0.9}, "watch"),
        ("debt_ratio", {"debt_ratio": 0.1}, "neutral"),
        ("debt_to_equity", {"liabilities": 9, "equity": -1}, "bad"),
        ("debt_to_equity", {"liabilities": 9}, None),
    ],
)
def test_only_the_risky_side_of_a_range_warns_and_unknown_is_never_good(key, figures, tone):
    judged = standing(RATIOS[key], evaluate(pd.DataFrame([figures])).result(key))
    assert (judged and judged.tone) == tone


def test_a_trend_follows_the_ratios_direction():
    evaluation = evaluate(
        pd.DataFrame({"year": [2022, 2023, 2024], "debt_ratio": [0.5, 0.51, 0.6], "roa": [-0.2, -0.1, -0.3]})
    )
    assert trend(evaluation, RATIOS["debt_ratio"], 0) is None
    assert [trend(evaluation, RATIOS["debt_ratio"], row).label.en for row in (1, 2)] == ["steady", "worsening"]
    assert [trend(evaluation, RATIOS["roa"], row).label.en for row in (1, 2)] == ["improving", "worsening"]
