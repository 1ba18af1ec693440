from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from analysis.lending import (
    DEFAULT_POLICY,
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
from analysis.stored import dump, load
from analysis.text import RefusedField, Text
from tests.analysis.lending.borrowers import ON, accounts, appraisal, fired, million, request

CONDITIONS = "approve_with_conditions"


def rule(result, key):
    return next(one for one in result.rules if one.key == key)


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
        ("leverage", {"financial_debt": 55}, {"financial_debt": 55.01}, CONDITIONS),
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
    assert rule(appraisal(accounts(ebitda=5.62)), "cover_target").message.en.endswith("1.249 (policy: at least 1.25).")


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
        ({"interest_expense": None}, "cover_target", "refer"),
        ({"equity": None}, "negative_equity", "refer"),
        ({"risk_grade": None}, "risk_grade_e", "refer"),
        ({"unverified": (Text.same("EBITDA"),)}, "statement_errors", "refer"),
        ({"variable_costs": None}, "stressed_cover", CONDITIONS),
        ({"cash": None}, "leverage", CONDITIONS),
        ({"equity_ratio": None}, "equity_ratio", CONDITIONS),
        ({"quartile_grade": None}, "quartile_grade", CONDITIONS),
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
    result = appraisal(accounts(ebitda=1, interest_expense=None, long_term_debt=0))
    assert (result.cover.value, result.recommendation) == (None, "decline")
    assert rule(result, "cover_minimum").figure.en == "at most 0.50"


@pytest.mark.parametrize(("long_term", "recommendation"), [(10, CONDITIONS), (100, "refer")])
def test_abridged_long_term_liabilities_count_as_loans_but_cannot_decline(long_term, recommendation):
    result = appraisal(accounts(financial_debt=None, long_term_debt=None, long_term_liabilities=long_term))
    assert result.cover.value == pytest.approx(15 / (2.5 + long_term / 5))
    assert result.recommendation == recommendation


def test_collateral_changes_conditions_but_never_lifts_a_decline():
    bare = appraisal(accounts(ebitda=3))
    secured = appraisal(accounts(ebitda=3), collateral=(Collateral("Vklad", CollateralKind.DEPOSIT, million(50)),))
    assert bare.recommendation == secured.recommendation == "decline"
    assert ["unsecured" in result.conditions[-1].en for result in (bare, secured)] == [True, False]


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


def test_interest_that_financial_debt_cannot_explain_leaves_total_debt_unknown_until_loans_are_entered():
    assert fired(appraisal(accounts(interest_expense=2.75))) == []
    from_the_group = accounts(interest_expense=2.8)
    assert fired(appraisal(from_the_group)) == ["stressed_cover", "leverage"]
    assert any("owners or the group" in note.en for note in appraisal(from_the_group).notes)
    assert fired(appraisal(from_the_group, existing=())) == []
