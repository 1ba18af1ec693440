from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from analysis.lending import (
    DEFAULT_POLICY,
    RULES,
    Collateral,
    CollateralKind,
    InsolvencyStatus,
    Policy,
    Recommendation,
    RuleSetting,
    Stage,
)
from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.appraisal import appraise_accounts
from analysis.lending.findings import FINDINGS
from analysis.lending.units import in_year
from analysis.stored import dump, load
from analysis.text import RefusedField, Text
from tests.analysis.lending.borrowers import ON, accounts, appraisal, fired, loan, million, request, rule

CONDITIONS = "approve_with_conditions"
IN05, ALTMAN = Text.same("IN05"), Text.same("Altman")


def changed_policy(key, **changes):
    rules = tuple(replace(one, **changes) if one.key == key else one for one in DEFAULT_POLICY.rules)
    return replace(DEFAULT_POLICY, rules=rules)


def test_sound_borrower_passes_every_rule():
    result = appraisal()
    assert result.recommendation == "approve"
    assert {one.state for one in result.rules} == {"passed"}


@pytest.mark.parametrize(
    ("key", "passing", "failing", "recommendation"),
    [
        ("cover_minimum", {"ebitda": 4.5}, {"ebitda": 4.499}, "decline"),
        ("cover_target", {"ebitda": 5.625}, {"ebitda": 5.624}, "refer"),
        ("negative_equity", {"equity": 0}, {"equity": -0.001}, "refer"),
        ("risk_grade_e", {"risk_grade": "D"}, {"risk_grade": "E"}, "refer"),
        ("statement_errors", {}, {"has_errors": True}, "refer"),
        ("stressed_cover", {"ebitda": 8.9}, {"ebitda": 8.8}, CONDITIONS),
        ("leverage", {"other_debt": 37.5}, {"other_debt": 37.51}, CONDITIONS),
        ("leverage_maximum", {"other_debt": 52.5}, {"other_debt": 52.51}, "refer"),
        ("net_worth", {"tangible_net_worth": 10}, {"tangible_net_worth": 9.99}, "refer"),
        ("till_cash", {"excess_till_cash": 4}, {"excess_till_cash": 4.01}, "refer"),
        ("owner_debt", {"other_debt": 20}, {"other_debt": 20.01}, CONDITIONS),
        ("cover_without_sundry", {"sundry_income": 10.5}, {"sundry_income": 10.51}, CONDITIONS),
        ("overdue_payables", {"overdue_payables": 2.4}, {"overdue_payables": 2.41}, CONDITIONS),
        ("models_in_distress", {"distress": (IN05,)}, {"distress": (IN05, ALTMAN)}, "refer"),
        ("own_statements", {}, {"is_group": True}, "refer"),
        ("own_statements", {}, {"is_interim": True}, "refer"),
        ("unchecked_figures", {}, {"unit_assumed": True}, CONDITIONS),
        ("warning_signs", {"sales": 80.1}, {"sales": 80}, CONDITIONS),
        (
            "loss_without_equity",
            {"equity": -1, "operating_ebitda": 0.001, "mean_ebitda": 15},
            {"equity": -1, "operating_ebitda": 0, "mean_ebitda": 15},
            "decline",
        ),
        ("equity_ratio", {"equity_ratio": 0.2}, {"equity_ratio": 0.1999}, CONDITIONS),
        ("risk_grade_d", {"risk_grade": "C"}, {"risk_grade": "D"}, CONDITIONS),
        ("quartile_grade", {"quartile_grade": 3.0}, {"quartile_grade": 3.01}, CONDITIONS),
        ("history", {}, {"months": 11}, CONDITIONS),
    ],
)
def test_rule_fires_just_past_its_limit(key, passing, failing, recommendation):
    assert key not in fired(appraisal(accounts(**passing)))
    result = appraisal(accounts(**failing))
    assert (rule(result, key).state, result.recommendation) == ("fired", recommendation)


def test_figure_that_barely_misses_its_limit_is_not_rounded_to_it():
    assert rule(appraisal(accounts(ebitda=5.62)), "cover_target").message.en.endswith(
        "1.249; the policy asks for at least 1.25."
    )


@pytest.mark.parametrize(("on", "stale"), [(date(2026, 6, 30), False), (date(2026, 7, 1), True)])
def test_statements_go_stale_after_eighteen_months(on, stale):
    assert ("statement_age" in fired(appraisal(on=on))) is stale


@pytest.mark.parametrize(
    ("stage", "since", "recommendation"),
    [
        (Stage.BANKRUPTCY, None, "decline"),
        (Stage.LIQUIDATION, None, "decline"),
        (Stage.INSOLVENT, None, "decline"),
        (Stage.PETITION, None, "refer"),
        (Stage.REORGANISATION, None, "refer"),
        (Stage.REORGANISED, date(2022, 7, 1), CONDITIONS),
        (Stage.REORGANISED, date(2022, 6, 30), "approve"),
        (Stage.REORGANISED, None, CONDITIONS),
        (Stage.ENDED, date(2024, 1, 1), CONDITIONS),
        (Stage.ENDED, date(2020, 1, 1), "approve"),
    ],
)
def test_insolvency_stage_sets_the_recommendation(stage, since, recommendation):
    assert appraisal(insolvency=InsolvencyStatus(stage, since, ON)).recommendation == recommendation


def test_reorganisation_replaces_the_rules_on_past_figures():
    result = appraisal(accounts(ebitda=-5, equity=-20), insolvency=InsolvencyStatus(Stage.REORGANISATION, None, ON))
    assert (fired(result), rule(result, "cover_minimum").state) == (["reorganisation"], "replaced")
    assert "§ 357" in result.conditions[0].en


@pytest.mark.parametrize("checked_on", [None, date(2025, 5, 30)])
def test_missing_or_old_register_check_is_a_condition(checked_on):
    result = appraisal(insolvency=InsolvencyStatus(checked_on=checked_on))
    assert (fired(result), result.recommendation) == (["register_check"], CONDITIONS)


def test_unchecked_register_does_not_pass_the_insolvency_rules():
    assert rule(appraisal(insolvency=InsolvencyStatus()), "bankruptcy").state == "not_checked"


@pytest.mark.parametrize(
    ("missing", "key", "recommendation"),
    [
        ({"ebitda": None}, "cover_minimum", "refer"),
        ({"tangible_net_worth": None}, "net_worth", "refer"),
        ({"equity": None}, "negative_equity", "refer"),
        ({"risk_grade": None}, "risk_grade_e", "refer"),
        ({"unverified": (Text.same("EBITDA"),)}, "statement_errors", "refer"),
        ({"variable_costs": None}, "stressed_cover", CONDITIONS),
        ({"sundry_income": None}, "cover_without_sundry", CONDITIONS),
        ({"equity_ratio": None}, "equity_ratio", CONDITIONS),
    ],
)
def test_unknown_is_never_a_pass_and_never_declines(missing, key, recommendation):
    result = appraisal(accounts(**missing))
    assert (rule(result, key).state, result.recommendation) == ("unknown", recommendation)


@pytest.mark.parametrize("periods", [[], [Accounts(date(2024, 12, 31), Amounts())], [accounts(2025)]])
def test_application_without_usable_statements_is_referred(periods):
    result = appraise_accounts(periods, request(), DEFAULT_POLICY)
    assert (result.recommendation, result.cover.value) == ("refer", None)


def test_earnings_short_of_the_new_loan_alone_decline_whatever_else_is_owed():
    result = appraisal(accounts(ebitda=1, interest_expense=None, long_term_debt=0), existing=None)
    assert (result.cover.value, result.recommendation) == (None, "decline")
    assert rule(result, "cover_minimum").figure.en == "at most 0.50"


@pytest.mark.parametrize(("long_term", "recommendation"), [(10, CONDITIONS), (100, "refer")])
def test_abridged_long_term_liabilities_count_as_loans_but_cannot_decline(long_term, recommendation):
    abridged = accounts(financial_debt=None, long_term_debt=None, borrowings=long_term)
    result = appraisal(abridged, existing=None)
    assert (result.cover.value, result.cover.at_most) == pytest.approx((15 / (2.5 + long_term / 4), 15 / 2.5))
    assert result.recommendation == recommendation


def test_collateral_changes_conditions_but_never_lifts_a_decline():
    bare = appraisal(accounts(ebitda=3))
    secured = appraisal(accounts(ebitda=3), collateral=(Collateral("Vklad", CollateralKind.DEPOSIT, million(50)),))
    assert bare.recommendation == secured.recommendation == "decline"
    assert [any("unsecured" in one.en for one in result.conditions) for result in (bare, secured)] == [True, False]


def test_bank_can_move_a_limit_change_an_outcome_or_switch_a_rule_off():
    assert fired(appraisal(policy=changed_policy("cover_target", limit=Decimal(4)))) == ["cover_target"]
    grade_d = accounts(risk_grade="D")
    assert (
        appraisal(grade_d, changed_policy("risk_grade_d", outcome=Recommendation.DECLINE)).recommendation == "decline"
    )
    assert appraisal(grade_d, changed_policy("risk_grade_d", enabled=False)).recommendation == "approve"


def test_a_strict_rule_on_grade_d_does_not_let_grade_e_through():
    strict = changed_policy("risk_grade_d", outcome=Recommendation.DECLINE)
    assert appraisal(accounts(risk_grade="E"), strict).recommendation == "decline"


def test_policy_survives_json():
    assert load(Policy, dump(DEFAULT_POLICY)) == DEFAULT_POLICY


@pytest.mark.parametrize(
    ("key", "limit"),
    [("cover_target", None), ("cover_target", Decimal(-1)), ("equity_ratio", Decimal(20)), ("petition", Decimal(1))],
)
def test_impossible_limit_is_refused(key, limit):
    with pytest.raises(RefusedField) as refusal:
        RuleSetting(key, Recommendation.REFER, limit)
    assert refusal.value.field == "limit"


def test_interest_that_the_debt_cannot_explain_is_told_until_loans_are_entered():
    assert appraisal(accounts(interest_expense=2.75), existing=None).cautions == ()
    assert "too high for the debt" in appraisal(accounts(interest_expense=2.8), existing=None).cautions[0].en


def test_unlisted_loans_are_a_condition():
    assert fired(appraisal(existing=None)) == fired(appraisal(existing=())) == ["loans_listed"]


def test_unknown_cash_nets_nothing():
    assert (appraisal().net_debt, appraisal(accounts(cash=None)).net_debt) == (million(15), million(20))


def test_one_bad_year_after_better_ones_is_referred_and_not_declined():
    result = appraisal(accounts(ebitda=4, mean_ebitda=4.5))
    assert (result.recommendation, rule(result, "cover_minimum").figure.en) == ("refer", "0.89, at best 1.00")
    assert appraisal(accounts(ebitda=4, mean_ebitda=4.49)).recommendation == "decline"


@pytest.mark.parametrize(("net_worth", "recommendation"), [(100, "decline"), (100.01, "refer")])
def test_request_under_a_tenth_of_net_worth_is_referred_where_cover_would_decline(net_worth, recommendation):
    assert appraisal(accounts(ebitda=1, tangible_net_worth=net_worth)).recommendation == recommendation


@pytest.mark.parametrize(
    ("changes", "state"),
    [
        ({"cash": 40}, "waived"),
        ({"cash": 39.99}, "fired"),
        ({"cash": 40, "net_profit": -0.01}, "fired"),
        ({"cash": 45, "available_cash": 39}, "fired"),
        ({"cash": 40, "other_debt": 1}, "fired"),
    ],
)
def test_cash_beyond_all_debt_of_three_times_the_request_waives_cover(changes, state):
    result = appraisal(accounts(ebitda=1, **changes))
    assert {rule(result, key).state for key in ("cover_minimum", "cover_target", "stressed_cover")} == {state}
    assert (result.capacity.amount >= million(10)) is (state == "waived")


@pytest.mark.parametrize(
    ("better", "recommendation"),
    [({}, "decline"), ({"tangible_net_worth": 55}, "refer"), ({"cash": 20}, "refer"), ({"mean_ebitda": 17}, "refer")],
)
def test_missing_cover_leverage_and_net_worth_together_declines(better, recommendation):
    # Cover is 14 / 13.5, and net debt 64 / 14.
    stretched = accounts(**{"ebitda": 14, "cash": 1} | better)
    assert appraisal(stretched, loan=loan(amount=million(55))).recommendation == recommendation


@pytest.mark.parametrize(
    ("mean_grade", "distress", "stage", "recommendation"),
    [(15 / 11, (), Stage.NONE, "approve"), (35 / 11, (IN05, ALTMAN), Stage.REORGANISED, "decline")],
    ids=["Brázdim", "Mirovice"],
)
def test_svobodovas_decisions_follow_from_her_grades_and_zones_for_2011(mean_grade, distress, stage, recommendation):
    graded = accounts(quartile_grade=mean_grade, distress=distress)
    assert appraisal(graded, insolvency=InsolvencyStatus(stage, None, ON)).recommendation == recommendation


@pytest.mark.parametrize("peers", [{"has_near_peers": False}, {"quartile_grade": None}])
def test_distant_peers_or_none_fire_no_rule(peers):
    result = appraisal(accounts(**{"quartile_grade": 4.0, "distress": (IN05, ALTMAN)} | peers))
    assert {rule(result, key).state for key in ("quartile_grade", "distress_and_peers")} == {"not_checked"}
    assert result.recommendation == "refer"


def test_open_covenant_breach_is_referred():
    result = appraisal(open_breach=True)
    assert (fired(result), result.recommendation) == (["covenant_breach"], "refer")


def test_company_in_reorganisation_is_not_asked_to_show_that_it_has_no_proceedings():
    clean, reorganising = (
        appraisal(insolvency=InsolvencyStatus(stage)) for stage in (Stage.NONE, Stage.REORGANISATION)
    )
    assert ["no proceedings" in rule(one, "register_check").condition.en for one in (clean, reorganising)] == [
        True,
        False,
    ]
    assert reorganising.capacity.amount is None


def test_only_what_is_owed_to_owners_is_to_be_subordinated():
    def asked(**changes):
        return [one.en for one in appraisal(accounts(equity_ratio=0.1, **changes)).conditions if "subordinat" in one.en]

    assert asked(long_term_liabilities=60) == []
    assert "CZK\u00a030,000,000 owed to owners" in asked(other_debt=30)[0]


def test_policy_of_the_first_release_has_no_exceptions():
    stored = {name: value for name, value in dump(DEFAULT_POLICY).items() if name != "allowances"}
    rich = accounts(ebitda=1, cash=200, tangible_net_worth=200)
    assert appraisal(rich, load(Policy, stored)).recommendation == "decline"


def test_every_rule_has_a_sentence_of_its_own_or_from_its_check():
    assert set(RULES) - set(FINDINGS) == {"overextended", "models_in_distress", "stressed_cover", "interim_loss"}
    result = appraisal(accounts(ebitda=1, equity=2, risk_grade="E", distress=(IN05, ALTMAN)))
    said = {one.key: one.message.cs for one in result.fired}
    assert {"overextended", "models_in_distress", "stressed_cover"} <= said.keys()
    assert said["risk_grade_e"] == "Rizikový stupeň E je horší než nejhorší přípustný stupeň D."
    assert not [words for words in said.values() if "{" in words or "None" in words]


def test_czech_years_take_their_preposition():
    assert [in_year(number).cs for number in (1, 2, 5, 12)] == ["v 1. roce", "ve 2. roce", "v 5. roce", "ve 12. roce"]
