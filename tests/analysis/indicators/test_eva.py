from datetime import date

import pandas as pd
import pytest

from analysis.indicators import ReasonKind, Result, evaluate
from analysis.indicators.eva import ValueCategory, value_categories

# The worked example of the INFA model, in thousands.
COMPANY = {
    "total_assets": 500_000,
    "equity": 300_000,
    "loans_and_bonds": 150_000,
    "current_assets": 100_000,
    "short_term_liabilities": 50_000,
    "ebit": 50_000,
    "interest_expense": 12_000,
    "net_profit": 30_000,
    "risk_free_rate": 0.04,
    "tax_rate": 0.19,
    "exchange_rate": 1,
}


def evaluation(**changes):
    return evaluate(pd.DataFrame([COMPANY | changes]))


@pytest.mark.parametrize(
    ("key", "changes", "percent"),
    [
        ("size_premium", {}, 3.87),
        ("business_premium", {}, 3),
        ("stability_premium", {}, 1.11),
        ("unlevered_cost_of_capital", {}, 11.98),
        ("cost_of_equity", {}, 14.73),
        ("spread", {}, -4.73),
        ("size_premium", {"equity": 1000, "loans_and_bonds": 0}, 5),
        ("size_premium", {"equity": 4_000_000}, 0),
        ("business_premium", {"ebit": -1}, 10),
        ("business_premium", {"ebit": 9000}, 5.625),
        ("business_premium", {"ebit": 35_000}, 3),
        ("business_premium", {"business_premium_minimum": 0.024}, 2.4),
        ("stability_premium", {"current_assets": 40_000}, 10),
        ("stability_premium", {"current_assets": 200_000}, 0),
        ("stability_premium", {"short_term_liabilities": 0}, 0),
        ("structure_premium", {"loans_and_bonds": 0}, 0),
        ("structure_premium", {"equity": 10_000}, 10),
        ("debt_interest_rate", {"interest_expense": 90_000}, 25),
        ("spread", {"cost_of_equity": 0.08}, 2),
    ],
)
def test_the_build_up_follows_the_model(key, changes, percent):
    assert 100 * evaluation(**changes).result(key).value == pytest.approx(percent, abs=0.005)


def test_eva_is_profit_less_the_cost_of_equity():
    assert evaluation(cost_of_equity=0.08).result("eva").value == pytest.approx(30_000 - 24_000)


def test_negative_equity_has_no_cost_and_no_eva():
    assert {evaluation(equity=-1).result(key).reason.kind for key in ("cost_of_equity", "eva")} == {
        ReasonKind.NEGATIVE_EQUITY
    }


def test_unlisted_loans_count_as_none_only_where_no_interest_is_paid():
    assert evaluation(loans_and_bonds=None, interest_expense=0).result("loans_and_bonds") == Result(0, approximate=True)
    assert evaluation(loans_and_bonds=None).result("cost_of_equity").reason.kind is ReasonKind.UNKNOWN


@pytest.mark.parametrize(
    ("changes", "category"),
    [
        ({"net_profit": 24_001}, ValueCategory.CREATES_VALUE),
        ({"net_profit": 24_000}, ValueCategory.ABOVE_RISK_FREE),
        ({"net_profit": 12_001}, ValueCategory.ABOVE_RISK_FREE),
        ({"net_profit": 12_000}, ValueCategory.PROFITABLE),
        ({"net_profit": 0}, ValueCategory.PROFITABLE),
        ({"net_profit": -1}, ValueCategory.LOSS_MAKING),
        ({"equity": 0}, ValueCategory.LOSS_MAKING),
        ({"net_profit": None}, None),
    ],
)
def test_each_category_boundary_from_both_sides(changes, category):
    assert value_categories(evaluation(cost_of_equity=0.08, **changes)) == [category]


def test_rates_follow_the_year_and_are_approximate_beyond_the_table():
    ends = [date(2006, 12, 31), date(2023, 12, 31), date(2024, 6, 30), date(2024, 12, 31), date(2030, 12, 31)]
    dated = evaluate(pd.DataFrame({"end": ends}))
    assert [result.value for result in dated.results("tax_rate")] == [0.24, 0.19, 0.19, 0.21, 0.21]
    rates = dated.results("risk_free_rate")
    assert [rate.value for rate in rates] == pytest.approx([None, 0.0444, 0.0398, 0.0398, 0.0415])
    assert [rate.approximate for rate in rates] == [False, False, False, False, True]
