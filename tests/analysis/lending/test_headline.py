"""The one risk that heads a company, and whether it can repay what it owes today."""

from dataclasses import replace
from decimal import Decimal

import pytest

from analysis.lending import DEFAULT_POLICY, DebtKind, ExistingDebt, InsolvencyStatus, Stage, headline_risk
from analysis.lending.existing import Debts
from analysis.lending.today import debt_today_of
from analysis.summary.red_flags import RedFlag
from analysis.text import Text
from tests.analysis.lending.borrowers import ON, accounts, million

FLAG = RedFlag("till_cash", Text.same("Cash in the till."))


@pytest.mark.parametrize(
    ("grade", "flags", "level"),
    [
        ("A", (), "low"),
        ("C", (), "moderate"),
        (None, (), "unknown"),
        ("A", (FLAG,), "elevated"),
        (None, (FLAG,), "elevated"),
        ("A", (FLAG,) * 3, "high"),
        ("A", (replace(FLAG, severe=True),), "high"),
        ("E", (FLAG,), "high"),
    ],
)
def test_flags_make_the_headline_worse_than_the_grade_and_never_better(grade, flags, level):
    assert headline_risk(grade, flags).level == level


@pytest.mark.parametrize(
    ("stage", "level"),
    [(Stage.BANKRUPTCY, "failed"), (Stage.LIQUIDATION, "failed"), (Stage.PETITION, "high"), (Stage.ENDED, "low")],
)
def test_proceedings_outweigh_the_best_grade(stage, level):
    assert headline_risk("A", (), InsolvencyStatus(stage)).level == level


def test_open_breach_is_a_flag():
    headline = headline_risk("A", (FLAG,), open_breach=True)
    assert (headline.level, [flag.key for flag in headline.flags]) == ("elevated", ["covenant_breach", "till_cash"])


@pytest.mark.parametrize(
    ("changes", "repayable", "tone", "words"),
    [
        ({}, True, "good", "5.00 times"),
        ({"ebitda": 3.3}, True, "watch", "only just"),
        ({"ebitda": 2}, None, "watch", "only at best"),
        ({"ebitda": 0.4}, False, "bad", "cannot be repaid"),
        ({"ebitda": -1, "mean_ebitda": -1}, False, "bad", "cannot be repaid"),
        ({"ebitda": -1, "cash": 10}, True, "watch", "from the cash held"),
        ({"total_debt": 65}, True, "watch", "is heavy"),
        ({"total_debt": 155}, None, "watch", "depends on lenders"),
        ({"financial_debt": 0, "long_term_debt": 0, "interest_expense": 0}, True, "good", "no debt"),
        ({"ebitda": None}, None, "neutral", "not known"),
        ({"currency": "EUR"}, None, "neutral", "exchange rate"),
    ],
)
def test_todays_debt_is_answered_without_a_request(changes, repayable, tone, words):
    today = debt_today_of(accounts(**changes), Debts(), ON, DEFAULT_POLICY, None)
    assert (today.repayable, today.tone) == (repayable, tone)
    assert words in today.message.en


def test_todays_debt_takes_the_listed_loans_though_an_application_would_refinance_them():
    listed = ExistingDebt("Banka", DebtKind.TERM_LOAN, million(10), Decimal("0.05"), million(7), refinanced=True)
    assert debt_today_of(accounts(), Debts((listed,)), ON, DEFAULT_POLICY, None).cover.value == 2
