"""What the notes, the auditor and a later interim change in an appraisal."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from analysis.lending import DEFAULT_POLICY, appraise
from analysis.lending.appraisal import appraise_accounts
from analysis.notes import Fact, FactKey
from analysis.statements import PeriodKind, Scope
from analysis.summary import Basis, CompanyAnalysis
from tests.analysis.lending.borrowers import CLEAN_REPORT, accounts, appraisal, fired, loan, request, rule
from tests.analysis.lending.companies import ITEMISED, statements_of

YEAR_END = date(2024, 12, 31)
SMALL = request(loan=loan(amount=Decimal(100_000)), on=date(2025, 9, 1))


@pytest.mark.parametrize(
    ("key", "value", "rule_key", "recommendation"),
    [
        (FactKey.AUDIT_OPINION, "adverse", "audit_opinion", "refer"),
        (FactKey.AUDIT_OPINION, "disclaimer", "audit_opinion", "refer"),
        (FactKey.AUDIT_OPINION, "qualified", "qualified_opinion", "approve_with_conditions"),
        (FactKey.GOING_CONCERN_DOUBT, "yes", "going_concern", "refer"),
        (FactKey.OVERDUE_TO_STATE, "12", "state_arrears", "refer"),
        (FactKey.PLEDGES, "yes", "pledges", "approve_with_conditions"),
        (FactKey.GUARANTEES_GIVEN, "yes", "guarantees_given", "approve_with_conditions"),
    ],
)
def test_stated_fact_fires_its_rule_and_cites_its_page(key, value, rule_key, recommendation):
    result = appraisal(accounts(facts=CLEAN_REPORT | {key: Fact(key, value, YEAR_END, page=7)}))
    assert (fired(result), result.recommendation) == ([rule_key], recommendation)
    assert "page 7" in result.fired[0].message.en
    assert result.conditions[0] == result.fired[0].condition


def test_overdue_payables_of_an_earlier_report_stand_against_its_own_payables():
    def judged(overdue):
        periods = [accounts(2023, overdue_payables=overdue, trade_payables=10), accounts(overdue_payables=None)]
        return rule(appraise_accounts(periods, request(), DEFAULT_POLICY), "overdue_payables")

    assert (judged(3).state, judged(1).state) == ("fired", "not_checked")
    assert "are 30.0\u00a0% of trade payables" in judged(3).message.en
    assert "2023" in judged(3).message.en


def test_silence_fires_no_rule_and_gives_one_condition():
    result = appraisal(accounts(facts={}, overdue_payables=None))
    assert (result.recommendation, sum(one.state == "not_checked" for one in result.rules)) == ("approve", 7)
    (condition,) = result.conditions
    assert "obtains the notes" in condition.en


@pytest.mark.parametrize(("value", "state"), [("yes", "fired"), ("no", "not_checked")])
def test_only_bad_news_of_an_earlier_report_still_counts(value, state):
    old = Fact(FactKey.GOING_CONCERN_DOUBT, value, date(2023, 12, 31))
    assert rule(appraisal(accounts(facts={old.key: old})), "going_concern").state == state


def test_stated_amounts_reach_the_cover_and_the_rules():
    stated = {FactKey.LOANS_DUE_IN_YEAR: "80", FactKey.OVERDUE_PAYABLES: "61"}
    facts = tuple(Fact(key, value, YEAR_END) for key, value in stated.items())
    analysis = CompanyAnalysis(Basis(statements_of(), facts=facts))
    result = appraise(analysis, SMALL)
    assert (result.cover.existing_service, rule(result, "overdue_payables").state) == ((15 + 80) * 1000, "fired")
    assert [flag.key for flag in analysis.red_flags] == ["overdue_payables"]


def half_year(year, wages, **more):
    """Half of the sales of 2024, and 90 of EBITDA where wages are 260."""
    latest = statements_of().periods[-1]
    flows = {"operating_result": 260 - wages + 57.5, "permanent_fixed_asset_adjustments": 32.5, "interest_expense": 7.5}
    flows |= {"profit_before_tax": 260 - wages + 50, **more}
    figures = {**latest.figures, **{key: Decimal(str(value)) for key, value in flows.items()}}
    return replace(latest, end=date(year, 6, 30), months=6, kind=PeriodKind.INTERIM, figures=figures, stated_start=None)


def with_interims(*interims):
    return CompanyAnalysis(Basis(replace(statements_of(ITEMISED), interims=interims)))


@pytest.mark.parametrize(("wages", "ebitda"), [(360, 80), (270, 160), (100, 160)])
def test_trailing_twelve_months_lower_sustainable_ebitda_and_never_raise_it(wages, ebitda):
    analysis = with_interims(half_year(2024, 260), half_year(2025, wages))
    assert appraise(analysis, SMALL).cover.ebitda == ebitda * 1000
    assert ("interim_fall" in [flag.key for flag in analysis.red_flags]) is (ebitda == 80)


def test_interim_after_the_application_date_is_left_out():
    analysis = with_interims(half_year(2024, 260), half_year(2025, 360))
    assert appraise(analysis, replace(SMALL, on=date(2025, 6, 29))).cover.ebitda == 160_000


def test_interim_with_nothing_to_compare_it_with_still_shows_a_loss_or_lost_equity():
    assert "interim_loss" not in fired(appraise(with_interims(half_year(2025, 260)), SMALL))
    assert {"interim_loss", "negative_equity"} <= set(
        fired(appraise(with_interims(half_year(2025, 400, equity=-1)), SMALL))
    )


@pytest.mark.parametrize("kind", ["interims", "group"])
def test_company_with_only_an_interim_or_the_groups_statements_is_appraised_and_referred(kind):
    statements = statements_of()
    marks = {"interims": {"kind": PeriodKind.INTERIM}, "group": {"scope": Scope.CONSOLIDATED}}[kind]
    only = replace(statements, periods=(), **{kind: tuple(replace(one, **marks) for one in statements.periods)})
    result = appraise(CompanyAnalysis(Basis(only.stand_in)), SMALL)
    assert (result.recommendation, rule(result, "own_statements").state) == ("refer", "fired")
    assert result.cover.value > 1.25
