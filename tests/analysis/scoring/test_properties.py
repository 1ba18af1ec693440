import json
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.indicators import QUANTITIES, InputQuantity, evaluate
from analysis.scoring import MODEL_QUANTITIES, MODELS, zones
from analysis.summary.narrative import write_assessment
from tests.analysis.scoring.firms import firm, models_in, models_of
from tests.support.extreme_figures import extreme_frame

QUARTILES = [each.key for each in MODEL_QUANTITIES if isinstance(each, InputQuantity)]


def extreme_companies(rows, seed):
    frame = extreme_frame(rows, seed, QUARTILES)
    return frame.assign(nace=np.resize(np.repeat(["01", "", "642", "28", None, "x"], 4), rows))


def test_no_two_declarations_share_a_key():
    keys = Counter([*QUANTITIES, *(quantity.key for quantity in MODEL_QUANTITIES)])
    assert [key for key, count in keys.items() if count > 1] == []


@pytest.mark.filterwarnings("error")
def test_every_score_and_term_is_a_finite_number_or_has_a_reason():
    frame = extreme_companies(2200, seed=1)
    # Some models need dozens of sound figures at once, which extreme rows give only by luck.
    amounts = frame.columns.difference(["company", "year", "months", "nace"])
    frame.loc[2000:, amounts] = np.random.default_rng(1).integers(1, 1000, (200, len(amounts)))
    frame.loc[2000:, "months"] = 12
    evaluation = evaluate(frame, also=MODEL_QUANTITIES)
    for quantity in MODEL_QUANTITIES:
        column = evaluation.column(quantity)
        assert (np.isfinite(column.values) == column.defined).all(), quantity.key
        assert not np.isinf(column.values).any(), quantity.key
        assert all(column.reasons[code].text.cs for code in np.unique(column.codes[~column.defined])), quantity.key
    for key, model in MODELS.items():
        has_zone = [zone is not None for zone in zones(evaluation, model)]
        assert has_zone == list(evaluation.column(key).defined), key
        assert any(has_zone), key


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("company", range(6))
def test_any_figures_can_be_scored_explained_and_given_as_json(company):
    models = models_in(extreme_companies(24, seed=2).iloc[4 * company : 4 * company + 4])
    for key, described in json.loads(json.dumps(models.to_json(3), allow_nan=False)).items():
        assert (described["score"] is None) == (described["zone"] is None) == ("reason" in described), key
        assert all(term.share is None or 0 <= term.share <= 1 for term in models.terms(key))
        assert models.evaluation.explain(key).result == models[key][3].result


amounts = st.sampled_from([0, 0, 1]) | st.integers(0, 12_000)
LINES = [
    "tangible_assets",
    "inventories",
    "short_term_trade_receivables",
    "cash_and_bank",
    "long_term_bank_loans",
    "short_term_bank_loans",
    "short_term_trade_payables",
    "product_sales",
    "personnel_costs",
    "interest_expense",
    "permanent_fixed_asset_adjustments",
    "accrued_liabilities",
    "fixed_asset_sales",
]
changes = st.dictionaries(st.sampled_from(LINES), amounts)
firms = st.builds(
    lambda changed, unknown: firm(**changed) | dict.fromkeys(unknown),
    changes,
    st.sets(st.sampled_from(sorted(firm())), max_size=12),
)


@given(st.lists(firms, min_size=1, max_size=3))
def test_an_assessment_is_always_written_and_never_prints_a_missing_figure(years):
    narrative = write_assessment(models_of(*years))
    remarks = (*narrative.conclusion, *narrative.strengths, *narrative.weaknesses, *narrative.recommendations)
    assert narrative.conclusion
    for words in (words for remark in remarks for words in (remark.text.en, remark.text.cs)):
        assert not any(slip in words for slip in ("NaN", "Infinity", "None", "{", "|")), words


@given(changes, st.integers(1, 5000))
def test_less_profit_never_improves_a_leading_model(changed, more_costs):
    before = firm(**changed)
    models = models_of(before, firm(**changed | {"personnel_costs": before["personnel_costs"] + more_costs}))
    for model in models.leading:
        richer, poorer = (score.result.value for score in models[model.key])
        assert richer is None or poorer is None or poorer <= richer + 1e-9, model.key


@given(changes, st.integers(1, 5000))
def test_more_debt_in_place_of_equity_never_earns_more_of_kraliceks_points(changed, more):
    before = firm(**changed)
    models = models_of(before, firm(**changed | {"long_term_bank_loans": before["long_term_bank_loans"] + more}))
    sound, indebted = (score.result.value for score in models["kralicek"])
    assert sound is None or indebted <= sound
