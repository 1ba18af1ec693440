from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.lending import (
    AssetClass,
    DebtorFacts,
    Haircuts,
    RecoveryAssumptions,
    Stage,
    accounts_of,
    insolvency_outlook,
)
from analysis.lending.insolvency.positions import lender_positions
from analysis.lending.insolvency.recovery import estimate_recovery
from analysis.lending.insolvency.reorganisation import may_reorganise
from analysis.lending.insolvency.signs import untested_signs, warning_signs
from analysis.text import RefusedField, Text
from tests.analysis.lending.borrowers import ON, accounts, million
from tests.analysis.lending.companies import MICRO, analysis_of

HALF, MODEL = Decimal("0.5"), Text.same("A model")


def signs(earlier=None, **latest):
    return [sign.key for sign in warning_signs([accounts(2023, **earlier or {}), accounts(**latest)])]


def outlook(periods, on=ON, **facts):
    return insolvency_outlook(periods, Stage.NONE, on, DebtorFacts(**facts), RecoveryAssumptions())


@pytest.mark.parametrize(
    ("key", "earlier", "quiet", "showing"),
    [
        ("negative_equity", {"equity": 0}, {"equity": 0, "share_capital": 0}, {"equity": -0.001}),
        ("capital_eroded", {"equity": 0}, {"equity": 5}, {"equity": 4.999}),
        ("overdue_payables", {}, {"overdue_payables": 10, "cash": 9.001}, {"overdue_payables": 10, "cash": 9}),
        ("illiquid", {}, {"current_ratio": 1.0}, {"current_ratio": 0.999}),
        ("repeated_loss", {"net_profit": -1}, {"net_profit": 0}, {"net_profit": -1}),
        ("negative_ebitda", {}, {"ebitda": 0}, {"ebitda": -1}),
        ("interest_uncovered", {}, {"interest_cover": 1.0}, {"interest_cover": 0.99}),
        ("cash_drain", {"operating_cash_flow": -1}, {"operating_cash_flow": 0}, {"operating_cash_flow": -1}),
        ("sales_fell", {}, {"sales": 80.1}, {"sales": 80}),
        ("equity_withdrawn", {"equity": 58}, {"equity": 48.1}, {"equity": 48}),
        ("models_in_distress", {}, {"distress": (MODEL,)}, {"distress": (MODEL, MODEL)}),
    ],
)
def test_sign_shows_just_past_its_limit(key, earlier, quiet, showing):
    assert signs(earlier, **quiet) == []
    assert signs(earlier, **showing) == [key]


def test_negative_equity_is_a_warning_and_not_a_finding():
    (sign,) = warning_signs([accounts(equity=-1)])
    assert "may be over-indebted" in sign.message.en


@pytest.mark.parametrize("earlier", [accounts(2021), accounts(2023, currency="EUR")], ids=["a gap", "other currency"])
def test_periods_that_cannot_be_compared_leave_the_trend_untested(earlier):
    periods = [earlier, accounts(sales=10)]
    assert warning_signs(periods) == ()
    assert "fall in sales" in [name.en for name in untested_signs(periods)]


def test_micro_balance_sheet_says_how_little_could_be_tested():
    found = outlook(accounts_of(analysis_of(MICRO)))
    assert (found.signs, len(found.untested)) == ((), 11)
    assert (found.eligibility.eligible, found.recovery) == (None, None)
    assert "enter the secured claims" in found.no_recovery.en


@pytest.mark.parametrize(
    ("on", "turnover", "employees", "eligible"),
    [
        (date(2014, 1, 1), 50, 0, True),
        (date(2014, 1, 1), 0, 50, True),
        (date(2014, 1, 1), 49.999, 49, False),
        (date(2013, 12, 31), 99.999, 99, False),
        (date(2013, 12, 31), 100, 0, True),
        (date(2013, 12, 31), 0, 100, True),
        (date(2007, 12, 31), 500, 500, False),
        (ON, None, 49, None),
        (ON, 49, None, None),
        (ON, None, 50, True),
    ],
)
def test_either_size_is_enough_under_the_law_of_the_day(on, turnover, employees, eligible):
    assert may_reorganise(on, Stage.INSOLVENT, million(turnover), DebtorFacts(employees)).eligible is eligible


@pytest.mark.parametrize(
    ("secured", "unsecured", "eligible"),
    [
        (HALF, HALF, True),
        (Decimal(1), Decimal("0.49"), False),
        (Decimal("0.49"), Decimal(1), False),
        (HALF, None, None),
    ],
)
def test_plan_agreed_with_half_of_each_class_lifts_the_size_test(secured, unsecured, eligible):
    facts = DebtorFacts(5, secured_support=secured, unsecured_support=unsecured)
    assert may_reorganise(ON, Stage.INSOLVENT, million(1), facts).eligible is eligible


@pytest.mark.parametrize(
    ("stage", "trades"), [(Stage.LIQUIDATION, False), (Stage.BANKRUPTCY, False), (Stage.NONE, True)]
)
def test_some_may_never_reorganise(stage, trades):
    assert may_reorganise(ON, stage, million(900), DebtorFacts(900, trades, HALF, HALF)).eligible is False


def test_courts_permission_settles_the_question_of_size():
    assert may_reorganise(ON, Stage.REORGANISATION, million(1), DebtorFacts(5)).eligible is True


def test_turnover_is_that_of_the_last_period_before_the_petition():
    periods = [accounts(2023, turnover=60), accounts(2024, turnover=40)]
    assert outlook(periods, date(2024, 12, 31), employees=5).eligibility.eligible is True
    assert outlook(periods, date(2025, 1, 1), employees=5).eligibility.eligible is False


@pytest.mark.parametrize("latest", [accounts(2020), accounts(currency="EUR")], ids=["old", "euro"])
def test_turnover_that_is_old_or_not_in_crowns_decides_nothing(latest):
    assert outlook([latest], employees=5).eligibility.eligible is None


def test_employees_entered_for_the_period_come_before_the_companys_details():
    assert outlook([accounts(turnover=1, employees=60)], employees=5).eligibility.eligible is True


def test_company_without_statements_has_no_estimate():
    found = outlook([])
    assert (found.signs, found.recovery, found.eligibility.eligible) == ((), None, None)


@pytest.mark.parametrize("stage", Stage)
def test_new_credit_has_a_rank_from_the_insolvency_decision_and_the_first_one_in_a_reorganisation(stage):
    new = lender_positions(stage, True).new.en
    assert ("ranks ahead of all" in new) is (stage is Stage.REORGANISATION)
    assert ("is a claim against the estate" in new) is (stage in (Stage.INSOLVENT, Stage.BANKRUPTCY))


def test_unsecured_lender_is_not_promised_a_reorganisation_that_is_closed():
    assert "not open" in lender_positions(Stage.INSOLVENT, False).unsecured.en


def test_recovery_pays_the_pledge_then_priority_claims_and_shares_the_rest():
    """Of 80 in the books, 42.5 is fetched and 10 % of it spent. The pledge nets 18; 2.25 is paid first; 18 is left."""
    halved = Haircuts(HALF, HALF, HALF, Decimal(0), HALF, Decimal("0.1"))
    assumed = RecoveryAssumptions(halved, secured_claims=million(30), priority_claims=million(2.25))
    outcome = estimate_recovery(accounts(liabilities=80.25).amounts, assumed).bankruptcy
    assert (outcome.proceeds, outcome.costs, outcome.priority.rate) == (million(42.5), million(4.25), 1)
    assert outcome.unsecured.rate == pytest.approx(18 / (48 + 12))
    assert outcome.secured.paid == million(18 + 3.6)


def test_assets_that_are_not_itemised_take_the_heaviest_haircut():
    amounts = accounts(inventories=None, receivables=None, cash=None).amounts
    recovery = estimate_recovery(amounts, RecoveryAssumptions())
    assert recovery.book_values == {AssetClass.FIXED_ASSETS: million(40), AssetClass.OTHER: million(40)}
    assert recovery.bankruptcy.proceeds == million(16 + 4)


def test_claims_beyond_the_liabilities_are_refused():
    with pytest.raises(RefusedField, match="exceed"):
        estimate_recovery(accounts().amounts, RecoveryAssumptions(secured_claims=million(31)))


@given(
    haircuts=st.builds(Haircuts, *[st.decimals(0, 1, places=3)] * 6),
    pledged=st.sets(st.sampled_from(AssetClass)),
    claims=st.tuples(*[st.decimals(0, 10**8, places=2)] * 3),
)
def test_creditors_get_all_that_there_is_and_no_more_than_they_claim(haircuts, pledged, claims):
    assumed = RecoveryAssumptions(haircuts, haircuts, tuple(pledged), claims[0], claims[1])
    outcome = estimate_recovery(replace(accounts().amounts, liabilities=sum(claims)), assumed).bankruptcy
    payouts = (outcome.secured, outcome.priority, outcome.unsecured)
    assert all(0 <= payout.paid <= payout.claims for payout in payouts)
    assert sum(payout.paid for payout in payouts) == min(outcome.proceeds - outcome.costs, sum(claims))
