import math

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.indicators import Reason, ReasonKind, evaluate, frame_of
from analysis.indicators.attribution import PRODUCT_METHODS, AttributionMethod, ValueChange, weights
from analysis.indicators.pyramids import DEBT_PYRAMID, PYRAMIDS, ROE_PYRAMID, decompose
from analysis.statements import combine
from tests.support.cases import case_frame
from tests.support.made_up import filing


def branches(branch):
    return [branch, *(each for child in branch.children for each in branches(child))]


def assert_effects_add_up(top):
    assert top.effect == pytest.approx(top.move.after - top.move.before)
    assert top.children
    for branch in branches(top):
        assert math.isfinite(branch.effect)
        assert branch.unsplit is None or "meaningful result" not in branch.unsplit.text.en
        if branch.children:
            assert sum(child.effect for child in branch.children) == pytest.approx(branch.effect, abs=1e-9)


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        # 2 × 5 = 10 becomes 4 × 6 = 24.
        (AttributionMethod.SUCCESSIVE, [2 * 5, 4 * 1]),
        (AttributionMethod.RESIDUAL, [10 + 1, 2 + 1]),
        (AttributionMethod.FUNCTIONAL, [1 / 1.4 * (1 + 0.2 / 2) * 14, 0.2 / 1.4 * (1 + 1 / 2) * 14]),
        (AttributionMethod.LOGARITHMIC, [math.log(2) / math.log(2.4) * 14, math.log(1.2) / math.log(2.4) * 14]),
    ],
)
def test_each_method_gives_its_textbook_effects(method, expected):
    factors = [ValueChange(2, 4), ValueChange(5, 6)]
    assert [w * f.change for w, f in zip(weights(method, factors), factors, strict=True)] == pytest.approx(expected)


def test_the_functional_method_has_its_three_factor_form():
    first = weights(AttributionMethod.FUNCTIONAL, [ValueChange(1, 2), ValueChange(1, 1.5), ValueChange(1, 0.7)])[0]
    assert first == pytest.approx(1 + (0.5 - 0.3) / 2 + 0.5 * -0.3 / 3)


def year(profit, tax, interest, sales, assets, equity):
    return {
        "profit_before_tax": profit,
        "net_profit": profit - tax,
        "interest_expense": interest,
        "sales": sales,
        "total_assets": assets,
        "equity": equity,
    }


years = st.builds(year, st.integers(-9, 9), *[st.integers(0, 3)] * 2, st.integers(0, 9), *[st.integers(1, 9)] * 2)


@given(years, years)
def test_effects_add_up_across_losses_zeros_and_no_change(before, after):
    evaluation = evaluate(pd.DataFrame([before, after]))
    for method in PRODUCT_METHODS:
        assert_effects_add_up(decompose(evaluation, ROE_PYRAMID, 0, 1, method))


@pytest.mark.parametrize("method", PRODUCT_METHODS)
def test_effects_add_up_between_any_two_years_of_a_real_company(method):
    evaluation = evaluate(case_frame("lasselsberger"))
    for pyramid in PYRAMIDS:
        for before, after in [(0, 1), (1, 2), (3, 4), (4, 0)]:
            assert_effects_add_up(decompose(evaluation, pyramid, before, after, method))


def test_only_the_branch_that_changes_sign_gives_up_logarithms():
    evaluation = evaluate(pd.DataFrame([year(-5, 0, 2, 90, 80, 40), year(-1, 0, 2, 99, 80, 30)]))
    top = decompose(evaluation, ROE_PYRAMID, 0, 1)
    assert (top.method, top.children[0].children[0].method) == (
        AttributionMethod.LOGARITHMIC,
        AttributionMethod.FUNCTIONAL,
    )


def test_offsetting_parts_keep_their_effects_when_their_total_is_unchanged():
    frame = pd.DataFrame({"total_assets": 100, "liabilities": 50, "provisions": [10, 30], "payables": [40, 20]})
    liabilities = decompose(evaluate(frame), DEBT_PYRAMID, 0, 1).children[0]
    assert [child.effect for child in liabilities.children] == pytest.approx([0.2, -0.2])


def test_a_total_that_does_not_add_up_shows_the_difference():
    frame = pd.DataFrame(frame_of(combine([filing()]))).assign(accrued_assets=[5, 3])
    assets = decompose(evaluate(frame), DEBT_PYRAMID, 0, 1).children[1]
    assert (assets.children[-1].quantity.key, assets.children[-1].move) == ("rest_of_total_assets", (0, 7))


def test_a_node_whose_parts_are_unknown_is_not_split():
    top = decompose(evaluate(pd.DataFrame({"total_assets": [100, 90], "liabilities": 50})), DEBT_PYRAMID, 0, 1)
    assert [(child.children, child.unsplit.kind) for child in top.children] == [((), ReasonKind.UNKNOWN)] * 2


def test_there_is_no_roe_pyramid_on_negative_equity():
    top = decompose(evaluate(pd.DataFrame([year(5, 1, 1, 9, 9, 3), year(-9, 0, 1, 9, 9, -6)])), ROE_PYRAMID, 0, 1)
    assert isinstance(top, Reason)
    assert top.kind is ReasonKind.NEGATIVE_EQUITY


def test_amounts_in_two_currencies_are_not_compared():
    frame = pd.DataFrame({"total_assets": [2500, 100], "liabilities": [1000, 50], "currency": ["CZK", "EUR"]})
    top = decompose(evaluate(frame), DEBT_PYRAMID, 0, 1)
    assert (top.effect, top.children) == (pytest.approx(0.1), ())
    assert "currencies" in top.unsplit.text.en


def test_the_main_cause_pushes_the_way_the_ratio_went():
    # The margin is four times what it was, while turnover falls by a quarter.
    evaluation = evaluate(pd.DataFrame([year(2, 0, 0, 100, 50, 20), year(6, 0, 0, 75, 50, 20)]))
    assert decompose(evaluation, ROE_PYRAMID, 0, 1).main_cause.quantity.key == "ros"
    assert decompose(evaluation, ROE_PYRAMID, 0, 0).main_cause is None


def test_a_move_between_two_kinds_of_debt_is_not_the_main_cause():
    frame = pd.DataFrame({"total_assets": 100, "liabilities": [50, 45], "provisions": 0, "payables": [50, 45]})
    frame = frame.assign(long_term_liabilities=[5, 35], short_term_liabilities=[45, 10], accruals_in_payables=0)
    assert decompose(evaluate(frame), DEBT_PYRAMID, 0, 1).main_cause.quantity.key == "payables"
