import numpy as np
import pandas as pd
import pytest

from analysis.indicators import (
    BEST_KINDS,
    CONVENTIONS,
    INDICATORS,
    QUANTITIES,
    RATIOS,
    WORST_KINDS,
    Direction,
    evaluate,
)
from analysis.indicators.eva import value_categories
from analysis.indicators.judgement import is_shortfall, trend
from analysis.indicators.ratios.debt import CASH_FLOWS, COVER, DEBT
from analysis.indicators.ratios.profitability import PROFITABILITY
from tests.support.extreme_figures import extreme_frame


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("convention", CONVENTIONS.values(), ids=CONVENTIONS)
def test_every_result_is_a_finite_number_or_has_a_reason(convention):
    evaluation = evaluate(extreme_frame(2000, seed=1), convention)
    for key in QUANTITIES:
        column = evaluation.column(key)
        assert (np.isfinite(column.values) == column.defined).all(), key
        assert not np.isinf(column.values).any(), key
        assert all(column.reasons[code].text.cs for code in np.unique(column.codes[~column.defined])), key
    assert len(value_categories(evaluation)) == 2000


@pytest.mark.parametrize("convention", CONVENTIONS.values(), ids=CONVENTIONS)
def test_every_indicator_can_be_explained_whatever_the_figures(convention):
    evaluation = evaluate(extreme_frame(6, seed=2), convention)
    for key in INDICATORS:
        for row in range(6):
            explanation = evaluation.explain(key, row)
            assert explanation.result == evaluation.result(key, row)
            assert explanation.calculation is None or "nan" not in explanation.calculation.en.lower()


def test_a_company_gets_the_same_results_alone_as_in_a_portfolio():
    frame = extreme_frame(400, seed=3)
    portfolio, alone = evaluate(frame), evaluate(frame[frame["company"] == 7])
    for key in INDICATORS:
        assert portfolio.results(key)[28:32] == alone.results(key)


def companies(figures):
    equity, long_term, short_term, profit = (figures[name] for name in ("equity", "long", "short", "profit"))
    debt = long_term + short_term
    return figures.assign(
        total_assets=equity + debt,
        liabilities=debt,
        provisions=0,
        long_term_liabilities=long_term,
        short_term_liabilities=short_term,
        financial_debt=long_term,
        bank_loans=long_term,
        profit_before_tax=profit,
        net_profit=profit,
        cf_operating=profit + figures["depreciation"],
        tax_rate=0.21,
    )


def random_figures(rows=20_000):
    """Small whole numbers, so that zeros, ties and changes of sign are common."""
    random = np.random.default_rng(4)
    amounts = ["long", "short", "cash", "sales", "interest_expense", "depreciation", "lease_liabilities", "more"]
    figures = pd.DataFrame(
        {name: random.integers(0, 12, rows) for name in [*amounts, "overdue_payables"]}
        | {name: random.integers(-12, 12, rows) for name in ("equity", "profit")}
    )
    return figures[figures["equity"] + figures["long"] + figures["short"] > 0]


def marks(evaluation, ratio):
    """Orders results as a grade would: by value, with shortfalls and the telling kinds of reason at the two ends."""
    column = evaluation.column(ratio)
    worst = column.undefined_as(*WORST_KINDS) | (is_shortfall(ratio, -1) & (column.values < 0))
    by_value = column.values if ratio.direction is Direction.HIGHER else -column.values
    return np.where(worst, -np.inf, np.where(column.undefined_as(*BEST_KINDS), np.inf, by_value))


def assert_no_better_mark(groups, figures, worse):
    before, after = evaluate(companies(figures)), evaluate(companies(worse))
    ratios = [each for group in groups for each in group.members if each.direction is not Direction.NEUTRAL]
    for ratio in (each for each in ratios if each.key in RATIOS):
        assert np.mean(marks(after, ratio) <= marks(before, ratio) + 1e-12) > 0.5, f"{ratio.key} is barely tested"
        assert not (marks(after, ratio) > marks(before, ratio) + 1e-12).any(), ratio.key


def test_more_debt_in_place_of_equity_never_earns_a_better_mark():
    figures = random_figures()
    indebted = figures.assign(long=figures["long"] + figures["more"], equity=figures["equity"] - figures["more"])
    assert_no_better_mark((DEBT, COVER), figures, indebted)


def test_more_interest_never_earns_a_better_mark_on_cover():
    figures = random_figures()
    dearer = figures.assign(
        interest_expense=figures["interest_expense"] + figures["more"], profit=figures["profit"] - figures["more"]
    )
    assert_no_better_mark((COVER,), figures, dearer)


def test_less_profit_never_earns_a_better_mark():
    figures = random_figures()
    poorer = figures.assign(profit=figures["profit"] - figures["more"])
    assert_no_better_mark((PROFITABILITY, COVER, CASH_FLOWS), figures, poorer)


def test_the_same_loss_over_more_debt_is_not_called_an_improvement():
    frame = pd.DataFrame({"year": [2023, 2024], "cash_flow": -10, "liabilities": [50, 200]})
    assert trend(evaluate(frame), RATIOS["debt_cover"]).tone == "neutral"
