import itertools
from functools import cache

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.indicators import Direction, evaluate
from analysis.peers.portfolio_table import read_figures
from analysis.scoring import MODELS
from analysis.scoring.scorecard import Scorecard, risk_grades, shipped_scorecard
from analysis.scoring.scorecard.back_test import CANDIDATE, CURRENT, back_test
from analysis.scoring.scorecard.discrimination import auc, auc_gain, roc_curve
from analysis.scoring.scorecard.estimation import logistic_weights
from analysis.scoring.scorecard.fitting import LabelledSample, fit
from analysis.statements import combine
from analysis.summary import analyse
from analysis.text import RefusedInput, Text
from benchmarks.made_up_portfolio import portfolio_frame
from tests.support import made_up
from tests.support.shared import shared_path

BALANCE_SHEET = {"total_assets": 1000, "current_assets": 500, "inventories": 200, "cash": 30, "equity": 300}
BALANCE_SHEET |= {"liabilities": 700, "short_term_liabilities": 450, "net_profit": 20}
FIRM = BALANCE_SHEET | {"sales": 1500, "depreciation": 40}


def graded(figures):
    return risk_grades(shipped_scorecard(), evaluate(pd.DataFrame([figures])))[0]


def polish(part):
    return LabelledSample.of(read_figures(shared_path(f"defaults/polish-{part}.csv").read_bytes()).good_rows)


def fitted_to(frame):
    return fit(*LabelledSample.of(frame).split(), Text.same("made up"), is_czech=False)


@cache
def made_up_card():
    return fitted_to(portfolio_frame(1500, 1))


def test_fitted_on_the_polish_training_file_it_reaches_its_auc_above_each_classic_model():
    shipped, test = shipped_scorecard(), polish("test")
    card = fit(polish("train"), test, shipped.evidence.sample, is_czech=False)
    assert (card.variants, card.cuts, card.evidence.words) == (shipped.variants, shipped.cuts, shipped.evidence.words)
    tested = back_test(test, card)
    classic = {each.key: each.auc.value for each in tested.performances if each.key in MODELS}
    assert {"in05", "altman_private", "altman_nonmanufacturing", "index_bonity", "kralicek"} <= classic.keys()
    assert tested.of(CURRENT).auc.value >= 0.82 > max(classic.values())
    assert tested.of(CURRENT).auc.rows >= 1750


@pytest.mark.parametrize("card", [shipped_scorecard, made_up_card])
def test_a_better_ratio_never_earns_more_points(card):
    for each in itertools.chain.from_iterable(variant.characteristics for variant in card().variants):
        assert list(each.edges) == sorted(set(each.edges))
        assert list(each.points) == sorted(each.points, reverse=each.quantity.direction is Direction.HIGHER)
    assert Scorecard.from_json(card().to_json()) == card()


@given(st.integers(-600, 300), st.integers(1, 3000))
def test_more_debt_or_less_profit_never_lowers_the_risk(profit, step):
    firm = FIRM | {"net_profit": profit}
    indebted = firm | {"liabilities": 700 + step, "short_term_liabilities": 450 + step, "equity": 300 - step}
    scores = shipped_scorecard().scores(evaluate(pd.DataFrame([firm, indebted, firm | {"net_profit": profit - step}])))
    assert scores[0] == min(scores)


def test_having_no_sales_does_not_hide_a_loss():
    losing = FIRM | {"net_profit": -200}
    assert graded(losing | {"sales": 0}).score == graded(losing | {"sales": 1}).score


def test_debts_of_exactly_zero_earn_no_points():
    risk = graded(FIRM | {"short_term_liabilities": 0})
    assert [each.points for each in risk.contributions if each.result.value is None] == [0, 0, 0]


def test_size_earns_no_points():
    assert graded({key: 1024 * value for key, value in FIRM.items()}).score == graded(FIRM).score


def test_the_points_add_up_to_the_score_and_the_heaviest_are_the_reasons():
    risk = graded(FIRM | {"net_profit": -300})
    assert risk.score == pytest.approx(risk.variant.base + sum(each.points for each in risk.contributions))
    assert {each.indicator.key for each in risk.weaknesses} == {"net_roa", "net_margin", "debt_cover"}


def test_an_unknown_ratio_earns_nothing():
    points = {each.indicator.key: each.points for each in graded(FIRM | {"cash": None}).contributions}
    assert points == {each.indicator.key: each.points for each in graded(FIRM).contributions} | {"cash_ratio": 0}


def test_a_balance_sheet_alone_is_graded_by_its_own_version():
    assert (graded(FIRM).variant.key, graded(BALANCE_SHEET).variant.key) == ("full", "balance_sheet")
    assert graded(BALANCE_SHEET).grade in ("B", "C", "D")


def test_a_filed_balance_sheet_gives_the_years_profit_to_the_grade():
    risk = analyse(combine([made_up.filing(made_up.BALANCE_SHEET)])).risk[-1]
    values = {each.indicator.key: each.result.value for each in risk.contributions}
    assert (risk.variant.key, values["net_roa"], None in values.values()) == ("balance_sheet", 0.08, False)
    longer = evaluate(pd.DataFrame([{"total_assets": 1000, "current_year_result": 90, "months": 18}]))
    assert longer.result("net_roa").value == pytest.approx(0.06)


def test_too_little_data_gives_no_grade():
    risk = graded({"total_assets": 1000, "equity": 300, "net_profit": 20})
    assert (risk.grade, risk.score, risk.weaknesses, risk.tone) == (None, None, [], "neutral")


def test_a_score_on_a_cut_takes_the_better_grade():
    card = shipped_scorecard()
    assert "".join(card.grades(np.array(card.cuts))) + "".join(card.grades(np.array(card.cuts) + 0.1)) == "ABCDBCDE"


@given(st.lists(st.integers(0, 5), min_size=2, max_size=12), st.lists(st.integers(0, 5), min_size=2, max_size=12))
def test_the_auc_and_its_interval_agree_with_counting_every_pair(failures, survivors):
    wins = np.array([[(bad > good) + (bad == good) / 2 for good in survivors] for bad in failures])
    error = np.sqrt(wins.mean(1).var(ddof=1) / len(failures) + wins.mean(0).var(ddof=1) / len(survivors))
    risk = np.array([*failures, *survivors, np.nan])
    failed = np.arange(len(risk)) < len(failures)
    area = auc(risk, failed)
    assert (area.value, area.low) == pytest.approx((wins.mean(), max(0, wins.mean() - 1.96 * error)), abs=1e-4)
    assert area.rows == len(risk) - 1
    x, y = zip(*roc_curve(risk, failed), strict=True)
    assert np.trapezoid(y, x) == pytest.approx(wins.mean(), abs=1e-3)
    # Against a score that says nothing, the gain is what lies above one half.
    gain = auc_gain(risk, np.zeros(len(risk)), failed)
    assert (gain.value, gain.high - gain.value) == pytest.approx((wins.mean() - 0.5, 1.96 * error), abs=1e-4)


def test_the_regression_finds_the_true_weights_and_keeps_a_negative_one_at_zero():
    random = np.random.default_rng(0)
    features = random.normal(size=(20_000, 3))
    failed = random.logistic(size=20_000) < -2 + features @ [1.0, 0.5, -0.2]
    intercept, weights = logistic_weights(features, failed, ridge=0.01)
    assert (intercept, *weights) == pytest.approx((-2, 1, 0.5, 0), abs=0.07)
    assert weights[2] == 0


def test_no_company_is_on_both_sides_of_the_split():
    training, test = LabelledSample.of(portfolio_frame(200, 3)).split()
    assert not set(training.frame["company"]) & set(test.frame["company"])
    assert (len(training.frame), len(test.frame)) == (420, 180)


def test_the_test_sample_changes_nothing_but_the_evidence():
    training, test = LabelledSample.of(portfolio_frame(1500, 1)).split()
    turned = LabelledSample(test.frame.assign(bankrupt=1 - test.frame["bankrupt"]))
    card = fit(training, turned, Text.same(""), is_czech=True)
    assert (card.variants, card.cuts) == (made_up_card().variants, made_up_card().cuts)
    assert card.evidence.auc.value == pytest.approx(1 - made_up_card().evidence.auc.value)


def test_a_table_of_balance_sheets_fits_the_version_for_them():
    card = fitted_to(portfolio_frame(1500, 1).drop(columns=["sales", "depreciation"]))
    assert [variant.key for variant in card.variants] == ["balance_sheet"]


def test_a_comparison_says_when_it_cannot_tell_two_scorecards_apart():
    tested = back_test(LabelledSample.of(portfolio_frame(300, 1, seed=2)), shipped_scorecard(), shipped_scorecard())
    assert (tested.gain.value, tested.of(CANDIDATE).auc) == (0, tested.of(CURRENT).auc)
    assert "cannot tell" in tested.summary.en


def test_a_back_test_needs_both_failures_and_survivors():
    with pytest.raises(RefusedInput):
        back_test(LabelledSample.of(portfolio_frame(30, 1).assign(bankrupt=0)), shipped_scorecard())
