import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.indicators import (
    BEST_KINDS,
    CONVENTIONS,
    INDICATORS,
    QUANTITIES,
    RATIOS,
    WORST_KINDS,
    Direction,
    Given,
    evaluate,
)
from analysis.indicators.eva import PARAMETERS, value_categories

AWKWARD = [0, 0, -0.0, 1, -1, 0.1, 1e-300, -1e-300, 1e308, -1e308, np.nan, np.inf, -np.inf]
COLUMNS = [key for key, quantity in QUANTITIES.items() if isinstance(quantity, Given)] + [p.key for p in PARAMETERS]


def awkward_frame(rows, seed):
    random = np.random.default_rng(seed)
    shape = rows, len(COLUMNS)
    is_awkward = random.random(shape) < random.random((rows, 1)) ** 2
    numbers = np.where(is_awkward, random.choice(AWKWARD, shape), random.normal(300, 500, shape).round())
    about = {
        "company": np.arange(rows) // 4,
        "year": 2020 + np.arange(rows) % 4,
        "months": random.choice([12, 12, 12, 1, 18, 0, np.nan], rows),
    }
    return pd.concat([pd.DataFrame(about), pd.DataFrame(numbers, columns=COLUMNS)], axis=1)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("convention", CONVENTIONS.values(), ids=CONVENTIONS)
def test_every_result_is_a_finite_number_or_has_a_reason(convention):
    evaluation = evaluate(awkward_frame(2000, seed=1), convention)
    for key in QUANTITIES:
        column = evaluation.column(key)
        assert (np.isfinite(column.values) == column.defined).all(), key
        assert not np.isinf(column.values).any(), key
        assert all(column.reasons[code].text.cs for code in np.unique(column.codes[~column.defined])), key
    assert len(value_categories(evaluation)) == 2000


@pytest.mark.parametrize("convention", CONVENTIONS.values(), ids=CONVENTIONS)
def test_every_indicator_can_be_explained_whatever_the_figures(convention):
    evaluation = evaluate(awkward_frame(6, seed=2), convention)
    for key in INDICATORS:
        for row in range(6):
            explanation = evaluation.explain(key, row)
            assert explanation.result == evaluation.result(key, row)
            assert explanation.working is None or "nan" not in explanation.working.en.lower()


def test_a_company_gets_the_same_results_alone_as_in_a_portfolio():
    frame = awkward_frame(400, seed=3)
    portfolio, alone = evaluate(frame), evaluate(frame[frame["company"] == 7])
    for key in INDICATORS:
        assert portfolio.results(key)[28:32] == alone.results(key)


def company(equity, long_term, short_term, cash, sales, profit, interest, depreciation):
    debt = long_term + short_term
    return {
        "total_assets": equity + debt,
        "equity": equity,
        "liabilities": debt,
        "provisions": 0,
        "cash": cash,
        "long_term_liabilities": long_term,
        "short_term_liabilities": short_term,
        "financial_debt": long_term,
        "bank_loans": long_term,
        "lease_liabilities": 0,
        "sales": sales,
        "interest_expense": interest,
        "profit_before_tax": profit,
        "net_profit": profit,
        "depreciation": depreciation,
        "tax_rate": 0.21,
    }


def marks(key, *companies):
    """Orders results as a grade would: by value, with the telling kinds of reason at the two ends."""
    sign = 1 if RATIOS[key].direction is Direction.HIGHER else -1
    ends = dict.fromkeys(BEST_KINDS, math.inf) | dict.fromkeys(WORST_KINDS, -math.inf)
    results = evaluate(pd.DataFrame(companies)).results(key)
    return [ends.get(result.reason.kind) if result.reason else sign * result.value for result in results]


amounts, results = st.integers(0, 1000), st.integers(-1000, 1000)
companies = st.fixed_dictionaries(
    dict.fromkeys(["long_term", "short_term", "cash", "sales", "interest", "depreciation"], amounts)
    | dict.fromkeys(["equity", "profit"], results)
).filter(lambda figures: figures["equity"] + figures["long_term"] + figures["short_term"] > 0)
DEBT_RATIOS = """debt_ratio equity_ratio debt_to_equity debt_to_equity_with_leases financial_independence
    financial_leverage long_term_debt_ratio bank_debt_ratio net_debt_to_ebitda debt_payback""".split()
PROFIT_RATIOS = """roa roe roce ros ebitda_margin net_margin net_roa roa_after_tax net_roce interest_cover debt_cover
    cash_interest_cover net_debt_to_ebitda debt_payback cash_flow_margin cash_flow_roe""".split()


@given(companies, st.integers(1, 2000))
def test_more_debt_in_place_of_equity_never_earns_a_better_mark(figures, more):
    indebted = figures | {"long_term": figures["long_term"] + more, "equity": figures["equity"] - more}
    for key in DEBT_RATIOS:
        before, after = marks(key, company(**figures), company(**indebted))
        assert before is None or after is None or after <= before, key


@given(companies, st.integers(1, 2000))
def test_less_profit_never_earns_a_better_mark(figures, less):
    poorer = figures | {"profit": figures["profit"] - less}
    for key in PROFIT_RATIOS:
        before, after = marks(key, company(**figures), company(**poorer))
        assert before is None or after is None or after <= before, key
