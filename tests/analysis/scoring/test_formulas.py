"""The models for which no thesis prints a sound result, worked out from their published form on one made-up firm."""

from math import exp, log, log10
from statistics import NormalDist

import pytest

from analysis.indicators import ReasonKind
from analysis.scoring import MODELS
from tests.analysis.scoring.firms import firm, models_of

# This year: assets 10,000, equity 6,000, working capital 3,600, EBIT 1,300, net profit 1,000, cash flow 1,500.
NOW = firm(intangible_assets=500, tangible_assets=3500) | {"overdue_payables": 100, "shares": 1000, "share_price": 8000}
# The year before: assets 9,500, value added 6,000, net profit 200.
BEFORE = firm(
    intangible_assets=300,
    tangible_assets=3700,
    short_term_trade_receivables=2000,
    product_sales=18000,
    materials_and_energy=10000,
    personnel_costs=5000,
)
OHLSON = (
    -1.32 - 0.407 * log(10_000_000 / 23 / 650) + 6.03 * 0.4 - 1.43 * 0.36 + 0.0757 * 0.4
    - 2.37 * 0.1 - 1.83 * 0.375 - 0.521 * 800 / 1200
)  # fmt: skip
ZMIJEWSKI = -4.336 - 4.513 * 0.1 + 5.679 * 0.4 + 0.004 * 2.5
EXPECTED = {
    "altman_listed": 1.2 * 0.36 + 1.4 * 0.5 + 3.3 * 0.13 + 0.6 * 8000 / 4000 + 2,
    "in95": 0.22 * 2.5 + 0.11 * 9 + 8.33 * 0.13 + 0.52 * 2 + 0.10 * 2.5 - 16.8 * 0.005,
    "in95_sector": 0.28 * 2.5 + 0.11 * 9 + 13.07 * 0.13 + 0.64 * 2 + 0.10 * 2.5 - 6.36 * 0.005,
    "taffler_1977": 0.53 * 0.5 + 0.13 * 1.5 + 0.18 * 0.24 + 0.16 * (1500 - 2400) / 18200,
    "taffler_1983": 3.2 + 12.18 * 0.5 + 2.5 * 1.5 - 10.68 * 0.24 + 0.029 * (4000 - 2400) / (18200 / 360),
    "index_bonity": 1.5 * 0.375 + 0.08 * 2.5 + 10 * 0.12 + 5 * 0.06 + 0.3 * 0.1 + 0.1 * 2,
    "aspekt": 0.09 + 1 / 6 + 2 + 1 + 0.6 + 0.18 + 0.5,
    "grunwald": (0.13 / 0.05 + 3 + 4000 / 2400 / 1.2 + 1.8 / 0.7 + 0.375 * 3.5 + 3) / 6,
    "grunwald_basic": (0.13 / 0.05 + 4000 / 2400 / 1.2 + 0.375 * 3.5) / 3,
    "grunwald_solvency": (4000 / 2400 / 1.2 + 1.8 / 0.7 + 0.375 * 3.5) / 3,
    "beerman": (
        0.217 * 500 / 4000 - 0.063 * 300 / 500 + 0.012 * 0.06 + 0.077 * 0.5 - 0.105 * 0.1 - 0.813 * 0.375
        + 0.165 * 0.4 + 0.161 * 0.12 + 0.268 * 2 + 0.124 * 0.3
    ),
    "gurcik": 3.412 * 0.4 + 2.226 * 0.12 + 3.277 * 0.06 + 3.149 * 0.15 - 2.063 * 0.1,
    "conan_holder": 0.24 * 1800 / 4000 + 0.22 * 0.76 + 0.16 * 0.4 - 0.87 * 0.005 - 0.10 * 5200 / 7000,
    "banque_de_france": (
        -1.255 * 100 * 100 / 1800 + 2.003 * 100 * 7600 / 6500 - 0.824 * 75 + 5.221 * 9
        - 0.689 * 360 * 2000 / (1.21 * 13000) - 1.164 * 100 / 6 + 0.706 * 360 * 2500 / (1.21 * 20000)
        + 1.408 * 100 * 300 / 7000 - 85.544
    ) / 100,
    "saifullin_kadykov": 2 * 2000 / 6000 + 0.1 * 2.5 + 0.08 * 20000 / 9750 + 0.45 * 0.065 + 1 / 6,
    "belikov_davydova": 8.38 * 0.36 + 1 / 6 + 0.054 * 2 + 0.63 * 1000 / 18700,
    "fulmer": (
        5.528 * 0.5 + 0.212 * 2 + 0.073 * 0.2 + 1.27 * 0.375 - 0.12 * 0.4 + 2.335 * 0.24
        + 0.575 * log10(9500 / 23) + 1.083 * 0.9 + 0.894 * log10(13) - 6.075
    ),
    "springate": 1.03 * 0.36 + 3.07 * 0.13 + 0.66 * 0.5 + 0.4 * 2,
    "ohlson": OHLSON,
    "ohlson_probability": exp(OHLSON) / (1 + exp(OHLSON)),
    "zmijewski": ZMIJEWSKI,
    "zmijewski_probability": NormalDist().cdf(ZMIJEWSKI),
    "beneish": (
        -4.84 + 0.92 * 0.125 / (2 / 18) + 0.528 * (8 / 18) / 0.45 + 0.404 * 0.05 / (3 / 95) + 0.892 * 20 / 18
        + 0.115 * (500 / 4200) / (500 / 4000) - 0.172 * 0.36 / (7 / 18) - 0.327 * 0.4 / (40 / 95)
        + 4.679 * (1000 - 700) / 10000
    ),
}  # fmt: skip


@pytest.fixture(scope="module")
def models():
    return models_of(BEFORE, NOW | {"cf_operating": 700}, nace="28", exchange_rate=1, tax_rate=0.19)


@pytest.mark.parametrize("key", EXPECTED)
def test_a_score_follows_its_published_form(models, key):
    assert models.evaluation.result(key).value == pytest.approx(EXPECTED[key])


@pytest.mark.parametrize("key", [key for key, model in MODELS.items() if model.terms[0].weight is not None])
def test_the_terms_on_show_add_up_to_the_score(models, key):
    terms = models.terms(key)
    total = sum(term.contribution.value for term in terms) + MODELS[key].method.constant
    assert total == pytest.approx(models[key][-1].result.value)
    assert sum(term.share for term in terms) == pytest.approx(1)


def test_the_pivots_of_the_banque_de_france_score_nought():
    pivots = (62.8, 80.2, 24.8, 6.8, 98.2, 11.7, 79.0, 10.1)
    ratios = {term.ratio.key: pivot for term, pivot in zip(MODELS["banque_de_france"].terms, pivots, strict=True)}
    assert models_of(ratios)["banque_de_france"][0].result.value == pytest.approx(0.001, abs=0.0005)


@pytest.mark.parametrize(("loans", "is_scored"), [(1100, True), (1099, False)])
def test_little_debt_gets_no_banque_de_france_score_rather_than_a_bad_one(loans, is_scored):
    score = models_of(BEFORE, firm(long_term_bank_loans=loans))["banque_de_france"][-1]
    assert (score.zone is not None) == is_scored


@pytest.mark.parametrize(("personnel_costs", "is_scored"), [(6800, True), (6801, False), (7500, False)])
def test_a_surplus_under_a_hundredth_of_sales_gets_no_banque_de_france_score(personnel_costs, is_scored):
    score = models_of(BEFORE, firm(personnel_costs=personnel_costs))["banque_de_france"][-1]
    assert (score.zone is not None) == is_scored


def test_grunwald_takes_the_analysts_acceptable_values_and_loan_rate():
    entered = {"bank_loan_rate": 0.1, "acceptable_quick_ratio": 2, "acceptable_inventory_cover": 1}
    entered |= {"acceptable_debt_payback": 5, "acceptable_interest_cover": 10, "tax_rate": 0.2}
    points = [term.contribution.value for term in models_of(NOW | entered).terms("grunwald")]
    assert points == pytest.approx([1.3, 1 / 6 / 0.08, 4000 / 2400 / 2, 1.8, 0.375 * 5, 1.3])


def test_ohlson_counts_insolvency_and_a_second_loss():
    failing = firm(personnel_costs=8000, long_term_bank_loans=9000)
    terms = models_of(failing, failing).terms("ohlson")
    assert (terms[4].contribution.value, terms[7].contribution.value) == (-1.72, 0.285)


@pytest.mark.parametrize(
    ("changes", "cover"),
    [({}, 9), ({"interest_expense": 0}, 9), ({"interest_expense": 0, "services": 9000}, 0), ({"services": 9000}, -57)],
)
def test_the_in_indices_cap_interest_cover_and_have_no_floor(changes, cover):
    assert models_of(firm(**changes)).terms("in05")[1].ratio.value == cover


@pytest.mark.parametrize(
    ("nace", "last_weight"),
    [("0124", 14.57), ("03", 84.11), ("192", 11.92), ("5811", 16.99), ("582", None), ("4711", None)],
)
def test_in95_takes_its_weights_by_activity_and_avoids_the_misprinted_rows(nace, last_weight):
    assert models_of(NOW, nace=nace).evaluation.result("in95_v6").value == last_weight


def test_in95_does_not_score_a_financial_firm():
    assert models_of(NOW, nace="6419")["in95"][0].result.reason.kind is ReasonKind.NOT_MEANINGFUL


@pytest.mark.parametrize(("nace", "unconfirmed"), [("0124", False), ("28", True)])
def test_the_json_marks_unconfirmed_weights_for_the_companys_sector(nace, unconfirmed):
    described = models_of(NOW, nace=nace).to_json(0)
    assert (described["in95_sector"]["unconfirmed"], described["in05"]["unconfirmed"]) == (unconfirmed, False)


def test_a_beneish_index_that_cannot_be_computed_counts_as_one_and_is_marked():
    models = models_of(firm(), firm())
    assert models.terms("beneish")[2].ratio.value == 1
    assert models["beneish"][-1].result.approximate


def test_a_half_year_scores_as_a_whole_one_at_the_same_pace():
    flows = ("product_sales", "materials_and_energy", "services", "personnel_costs", "interest_expense", "income_tax")
    half = firm(**{key: firm()[key] / 2 for key in (*flows, "permanent_fixed_asset_adjustments")})
    whole, short = models_of(firm(), months=12), models_of(half, months=6)
    for key in ("in05", "altman_private", "index_bonity", "kralicek", "taffler_1983", "aspekt", "chrastinova"):
        assert short[key][0].result.value == pytest.approx(whole[key][0].result.value), key
