from datetime import date

import pandas as pd
import pytest

from analysis.indicators import (
    CONVENTIONS,
    QUANTITIES,
    RATIOS,
    Convention,
    Formula,
    InputQuantity,
    ReasonKind,
    Result,
    Unit,
    average,
    evaluate,
    first_known,
    growth,
    if_undefined,
    line,
    log10,
    mean_of_defined,
    normal_cdf,
    previous,
    rounded,
    scale,
    standard,
    where,
)
from analysis.indicators.terms import EBIT, EQUITY, SALES, TOTAL_ASSETS
from analysis.text import Text

X, Y, Z = (InputQuantity(key, Text.same(key), Unit.RATIO) for key in "xyz")


def one(what, **figures):
    return evaluate(pd.DataFrame([figures])).result(what)


def values(what, **columns):
    return [result.value for result in evaluate(pd.DataFrame(columns)).results(what)]


@pytest.mark.parametrize("missing", [{}, {"inventories": None}, {"inventories": float("inf")}])
def test_a_missing_line_is_not_zero_and_is_named(missing):
    result = one("quick_ratio", current_assets=100, short_term_liabilities=50, **missing)
    assert (result.value, result.reason.kind, result.reason.missing) == (None, ReasonKind.UNKNOWN, "inventories")
    assert result.reason.text == Text("Not known: Inventories.", "Chybí údaj: Zásoby.")


def test_a_loss_on_negative_equity_is_not_a_positive_return():
    expected = {"value": None, "reason": "Equity is negative.", "reason_kind": "negative_equity"}
    assert one("roe", net_profit=-50, equity=-100).to_json() == expected


@pytest.mark.parametrize(
    ("key", "figures", "kind"),
    [
        ("roe", {"net_profit": 5, "equity": 0}, ReasonKind.NEGATIVE_EQUITY),
        ("interest_cover", {"ebit": 5, "interest_expense": 0}, ReasonKind.NO_INTEREST),
        ("interest_cover", {"interest_expense": 0}, ReasonKind.UNKNOWN),
        ("current_ratio", {"current_assets": 5, "short_term_liabilities": 0}, ReasonKind.NO_DEBT),
        ("current_ratio", {"current_assets": 5, "short_term_liabilities": -1}, ReasonKind.NOT_MEANINGFUL),
        ("net_debt_to_ebitda", {"financial_debt": 5, "cash": 9, "ebitda": -1}, ReasonKind.NET_CASH),
        ("net_debt_to_ebitda", {"financial_debt": 9, "cash": 5, "ebitda": 0}, ReasonKind.NO_CASH_FLOW),
        ("ros", {"ebit": 5, "sales": 0}, ReasonKind.NOT_MEANINGFUL),
        ("ros", {"ebit": 1e300, "sales": 1e-300}, ReasonKind.NOT_MEANINGFUL),
    ],
)
def test_the_kind_of_reason_tells_bad_news_from_good(key, figures, kind):
    assert one(key, **figures).reason.kind is kind


def test_amounts_that_cancel_are_zero_despite_binary_arithmetic():
    assert one(1 / (X + Y - Z), x=0.1, y=0.2, z=0.3).value is None
    assert one(X + Y > Z, x=0.1, y=0.2, z=0.3).value == 0


def test_a_given_term_wins_over_its_formula_row_by_row():
    assert values("ebit", ebit=[7, None], profit_before_tax=[1, 2], interest_expense=[1, 1]) == [7, 3]


def test_a_flow_is_annualised_only_where_it_meets_a_balance():
    half_year = {"months": 6, "ebit": 10, "sales": 100, "total_assets": 200, "inventories": 50}
    assert one("roa", **half_year) == Result(0.1, annualised=True)
    assert one("inventory_days", **half_year) == Result(90, annualised=True)
    assert one("ros", **half_year) == Result(0.1)
    assert one("sales", **half_year) == Result(100)


def test_growth_compares_periods_of_different_length_per_year():
    ends = [date(2022, 12, 31), date(2024, 6, 30)]
    assert values(growth(SALES), end=ends, months=[12, 18], sales=[100, 165]) == [None, pytest.approx(0.1)]


def test_the_previous_period_is_the_same_companys_adjoining_one():
    table = {"company": list("abaaab"), "year": [2021, 2020, 2020, 2023, None, 2021], "equity": [1, 2, 3, 4, 5, 6]}
    assert values(previous(EQUITY), **table) == [3, None, None, None, None, 2]
    assert values(average(EQUITY), **table) == [2, None, None, None, None, 4]


@pytest.mark.parametrize(
    "table", [{"year": [2020, 2020, 2021]}, {"year": [2019, 2020, 2021], "currency": ["CZK", "CZK", "EUR"]}, {}]
)
def test_an_ambiguous_undated_or_foreign_period_is_no_previous_one(table):
    assert values(previous(EQUITY), equity=[1, 2, 3], **table)[-1] is None


def test_a_fallback_is_marked_approximate_and_so_is_what_rests_on_it():
    assert one("ebitda", ebit=10, operating_value_adjustments=4) == Result(14, approximate=True)
    assert one("ebitda", ebit=10, operating_value_adjustments=4, permanent_fixed_asset_adjustments=3) == Result(13)
    assert one(first_known(X / Y, 1), x=1, y=0).value is None


def test_the_unverified_mark_reaches_whatever_rests_on_the_line_and_nothing_else():
    figures = {"profit_before_tax": 8, "interest_expense": 2, "total_assets": 100, "equity": 40}
    assert one("roa", **figures, unverified={"interest_expense"}).unverified
    assert not one("equity_ratio", **figures, unverified={"interest_expense"}).unverified


def test_a_condition_takes_only_the_undefinedness_of_its_chosen_branch():
    assert values(where(X > 0, Y, 9), x=[1, 0, 1, None], y=[5, None, None, 5]) == [5, 9, None, None]


def test_one_side_can_settle_a_condition():
    table = {"x": [1, 0, 1, 0], "y": [None, None, 1, 0]}
    assert values((X > 0) | (Y > 0), **table) == [1, None, 1, 0]
    assert values((X > 0) & (Y > 0), **table) == [None, 0, 1, 0]


def test_an_expression_refuses_to_be_used_as_a_python_condition():
    with pytest.raises(TypeError):
        max(X, Y)


def test_a_scale_gives_the_worst_and_best_marks_by_the_kind_of_reason():
    points = scale(RATIOS["net_debt_to_ebitda"], [("<=", 3, 4), ("<", 5, 2)], otherwise=0)
    table = {"net_debt": [3, 3.01, 5, -1, 1, None], "ebitda": [1, 1, 1, 1, -1, 1]}
    assert values(points, **table) == [4, 2, 0, 4, 0, None]


def test_a_reason_can_be_replaced_by_a_value():
    cover = if_undefined(RATIOS["interest_cover"], {ReasonKind.NO_INTEREST: where(EBIT > 0, 9, 0)})
    assert values(cover, ebit=[6, 6, -6, None], interest_expense=[2, 0, 0, 0]) == [3, 9, 0, None]


def test_functions_compute_or_say_why_not():
    assert values(log10(X), x=[1000, 0, -1]) == [3, None, None]
    assert values(rounded(X, 2), x=[1.005, -0.125]) == [1.01, -0.13]
    assert values(normal_cdf(X), x=[0, 1.96]) == [0.5, pytest.approx(0.975, abs=1e-5)]
    assert values(mean_of_defined(X, Y, Z, at_least=2), x=[1, 1, 1], y=[2, 2, None], z=[6, None, None]) == [
        3,
        1.5,
        None,
    ]


def test_a_convention_redefines_a_line_from_its_standard_value():
    convention = Convention("own", Text.same("Own"), {"equity": standard(EQUITY) + line("provisions")})
    frame = pd.DataFrame([{"equity": 30, "provisions": 10, "total_assets": 100}])
    assert evaluate(frame, convention).result("equity_ratio").value == 0.4
    assert evaluate(frame).result("equity_ratio").value == 0.3


@pytest.mark.parametrize("convention", CONVENTIONS.values(), ids=CONVENTIONS)
def test_a_convention_overrides_only_what_is_declared(convention):
    assert convention.overrides.keys() <= QUANTITIES.keys()


def test_another_packages_formula_is_found_by_key_only_where_it_is_passed():
    own = Formula("own", Text.same("Own"), Unit.RATIO, 2 * RATIOS["equity_ratio"])
    frame = pd.DataFrame([{"equity": 30, "total_assets": 100}])
    assert evaluate(frame, also=[own]).result("own").value == 0.6
    assert "own" not in evaluate(frame).quantities


def test_a_formula_prints_with_the_brackets_that_it_needs():
    assert Formula("f", Text.same("f"), Unit.RATIO, 0.5 * (X - (Y + Z)) / (X * Y) + Z).text == Text(
        "0.5 × (x − (y + z)) / (x × y) + z", "0,5 × (x − (y + z)) / (x × y) + z"
    )


def test_an_explanation_shows_the_values_and_the_annualising():
    frame = pd.DataFrame([{"months": 6, "profit_before_tax": -12, "interest_expense": 2, "total_assets": 2000}])
    explanation = evaluate(frame).explain("roa")
    assert explanation.formula.en == "EBIT / Total assets"
    assert explanation.calculation.en == "((−10) × 12 / 6) / 2,000"
    assert [(each.quantity.key, each.result.value) for each in explanation.inputs] == [
        ("ebit", -10),
        ("total_assets", 2000),
    ]


def test_an_explanation_names_the_fallback_and_the_period_that_were_used():
    evaluation = evaluate(pd.DataFrame({"year": [2020, 2021], "total_assets": [10, 30], "fixed_asset_adjustments": 4}))
    mean_assets = Formula("f", Text.same("f"), Unit.AMOUNT, average(TOTAL_ASSETS))
    assert [each.quantity.key for each in evaluation.explain("depreciation").inputs] == ["fixed_asset_adjustments"]
    assert [(each.row, each.result.value) for each in evaluation.explain(mean_assets).inputs] == [(1, 30), (0, 10)]
    assert evaluation.explain("total_assets").formula is None


def test_an_empty_frame_gives_no_results():
    evaluation = evaluate(pd.DataFrame({"year": [], "equity": []}))
    assert [evaluation.results(key) for key in ("roe", "growth_of_equity", "eva")] == [[], [], []]
