"""Each step of each point table on both sides, and the marks for ratios that have no value."""

import re

import pytest

from analysis.scoring import MODELS, QUARTILE_RATIOS, argenti
from analysis.scoring.models.tamari import quartile_key
from tests.analysis.scoring.firms import firm, models_of

# Points from the lowest ratio up. `<= x` gives x the points after it, `< x` those before.
AMONG_PEERS = "0 < 1 3 < 2 6 < 3 10"
TABLES = {
    "kralicek": (
        "0 < 0 1 <= 0.1 2 <= 0.2 3 <= 0.3 4",
        "4 < 3 3 < 5 2 < 12 1 <= 30 0",
        "0 < 0 1 <= 0.08 2 <= 0.12 3 <= 0.15 4",
        "0 < 0 1 <= 0.05 2 <= 0.08 3 <= 0.1 4",
    ),
    "tamari": (
        "0 < 0.1 5 < 0.2 10 < 0.3 15 < 0.4 20 < 0.5 25",
        "0 < 2 5 < 3 10",
        "0 < 0.5 5 < 1.1 10 < 1.5 15 < 2 20",
        *[AMONG_PEERS] * 3,
    ),
    "szif": (
        "0 < 0 1 <= 0.015 2 < 0.03 3",
        "0 < 0 1 <= 0.02 2 < 0.08 3",
        "1 <= 0.15 2 < 0.3 3",
        "0 < 0 1 <= 0.06 2 < 0.15 3",
        "3 <= 0.5 2 < 0.7 1 < 1 0",
        "0 < 0 1 <= 1.1 2 < 2.1 3",
        "3 <= 5 2 < 7 1",
        "1 <= 0.5 2 < 0.7 3",
        "1 <= 1 2 < 1.5 3",
        "0 < 0 1 <= 0.0251 2 < 0.05 3",
    ),
    "op_zemedelstvi": (
        "1 <= 0.015 2 < 0.03 3",
        "1 <= 0.02 2 < 0.08 3",
        "1 <= 0.15 2 < 0.3 3",
        "1 <= 0.06 2 < 0.15 3",
        "5 <= 0.55 3 < 0.7 1",
        "1 <= 1.1 2 < 2.1 3",
        "5 <= 5 3 < 7 1",
        "1 <= 0.5 2 < 0.7 3",
        "1 <= 1.5 2 < 2 3",
    ),
}
QUARTILES = {
    quartile_key(ratio.key, quartile): value
    for ratio in QUARTILE_RATIOS
    for value, quartile in enumerate(("q1", "median", "q3"), start=1)
}


def points(key, *years, **every_year):
    return [term.contribution.value for term in models_of(*years, **every_year).terms(key)]


@pytest.mark.parametrize(("key", "position"), [(key, n) for key in TABLES for n in range(len(MODELS[key].terms))])
def test_each_step_of_a_point_table(key, position):
    term = MODELS[key].terms[position]
    # The form of OP Zemědělství is filled in to two decimals, so its least step is one of those.
    step = (0.0001 if term.ratio.unit == "percent" else 0.01) if key == "op_zemedelstvi" else 1e-6
    steps = re.findall(r"(?<![\d.])(?=(\d+) (<=?) (\S+) (\d+))", TABLES[key][position])
    ratios = [float(limit) + offset for _, _, limit, _ in steps for offset in (-step, 0, step)]
    models = models_of(
        *({term.ratio.key: ratio, "year": 2 * row} for row, ratio in enumerate(ratios, 1000)), **firm(), **QUARTILES
    )
    expected = [
        int(each) for lower, sign, _, upper in steps for each in (lower, upper if sign == "<=" else lower, upper)
    ]
    assert len(steps) == TABLES[key][position].count("<")
    assert list(models.evaluation.values(term.contribution)) == expected


def test_debt_with_no_cash_flow_takes_the_worst_mark_and_net_cash_the_best():
    losing, rich = firm(personnel_costs=8000), firm(cash_and_bank=9000)
    for key, position, worst, best in (("kralicek", 1, 0, 4), ("szif", 6, 1, 3), ("op_zemedelstvi", 6, 1, 5)):
        assert [points(key, each)[position] for each in (losing, rich)] == [worst, best], key


def test_a_loss_on_negative_equity_earns_the_least_for_return_on_equity():
    insolvent = firm(personnel_costs=8000, long_term_bank_loans=9000)
    assert (points("aspekt", insolvent)[1], points("grunwald", insolvent)[1]) == (-0.5, 0)


def test_aspekt_holds_each_ratio_within_its_limits():
    keys = [term.ratio.key for term in MODELS["aspekt"].terms]
    assert points("aspekt", firm() | dict.fromkeys(keys, 99)) == [2, 2, 2, 1, 1.5, 1, 0.5]
    assert points("aspekt", firm() | dict.fromkeys(keys, -99)) == [-0.5, -0.5, 0, 0, 0, -0.3, 0]


def test_grunwald_averages_the_rest_for_a_company_without_loans():
    debt_free = firm(long_term_bank_loans=0, short_term_bank_loans=0, interest_expense=0)
    rest = [4000 / 2000 / 1.2, 4000 / 2000 / 0.7, 1600 / 2000 * 3.5, 3]
    assert points("grunwald", debt_free) == pytest.approx([None, None, *rest])
    assert models_of(debt_free)["grunwald"][0].result.value == pytest.approx(sum(rest) / 4)


@pytest.mark.parametrize(("years", "earned"), [(4, 0), (5, 15)])
def test_tamaris_profit_record_needs_five_years(years, earned):
    assert points("tamari", *[firm()] * years, **QUARTILES)[1] == earned


def test_without_quartiles_tamari_gives_a_range_and_no_score():
    evaluation = models_of(firm()).evaluation
    assert evaluation.result("tamari").reason.missing.startswith("industry_")
    assert [evaluation.result(key).value for key in ("tamari_at_least", "tamari_at_most")] == [45, 100]


@pytest.mark.parametrize(("key", "means"), [("szif", [None, 15, 20, 26]), ("op_zemedelstvi", [10, 15, 20, 26])])
def test_the_grant_tests_average_up_to_three_years(key, means):
    scores = models_of(*({f"{key}_year": earned} for earned in (10, 20, 30, 28)))[key]
    assert [score.result.value for score in scores] == pytest.approx(means)


@pytest.mark.parametrize(("shares", "warns"), [((0.5, 0.495, 0.49), 0), ((0.5, 0.49, 0.48), 1), ((0.4, 0.6, 0.5), 0)])
def test_beaver_counts_a_trend_of_a_point_a_year(shares, warns):
    assert points("beaver", *(firm() | {"equity_ratio": share} for share in shares)) == [warns, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("changes", "zone"), [({}, "healthy"), ({"long_term_bank_loans": 9000}, None), ({"personnel_costs": 8000}, None)]
)
def test_beaver_does_not_call_a_steadily_failing_company_healthy(changes, zone):
    assert models_of(firm(**changes), firm(**changes))["beaver"][1].zone == zone


def test_rising_bank_loans_are_a_warning_for_beaver():
    assert points("beaver", firm(), firm() | {"bank_loans_to_liabilities": 0.9})[2] == 1


def test_argentis_groups_have_their_published_maxima():
    everything = argenti.score_answers({question.key: True for question in argenti.QUESTIONS})
    assert [section.points for section in everything.sections] == [43, 45, 12]


@pytest.mark.parametrize(
    ("true", "warnings"),
    [
        ("autocrat passive_board overtrading", [False, False, False]),
        ("autocrat no_costing overtrading excessive_debt", [True, True, False]),
    ],
)
def test_argentis_groups_warn_above_10_and_15_points(true, warnings):
    sections = argenti.score_answers(dict.fromkeys(true.split(), True)).sections
    assert [bool(section.warning) for section in sections] == warnings


def test_open_questions_leave_argentis_zone_open_unless_no_answer_could_change_it():
    assert argenti.score_answers({"autocrat": True}).to_json()["zone"] is None
    settled = argenti.score_answers({"overtrading": True, "excessive_debt": True}).to_json()
    assert (settled["score"], settled["at_least"], settled["zone"]) == (None, 30, "distress")
