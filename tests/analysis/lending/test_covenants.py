from datetime import date
from decimal import Decimal

import pytest

from analysis.lending import Covenant, CovenantMetric, DebtKind, ExistingDebt, baseline_of
from analysis.lending.covenants import check_covenant
from analysis.lending.reviews import review_periods
from analysis.text import RefusedField, Text
from tests.analysis.lending.borrowers import accounts, appraisal, million, request

COVER = Covenant(CovenantMetric.DEBT_SERVICE_COVER, Decimal(2))
LEVERAGE = Covenant(CovenantMetric.NET_DEBT_TO_EBITDA, Decimal(4))
EQUITY_RATIO = Covenant(CovenantMetric.EQUITY_RATIO, Decimal("0.2"))
LIQUIDITY = Covenant(CovenantMetric.CURRENT_RATIO, Decimal("1.5"))
INTEREST = Covenant(CovenantMetric.INTEREST_COVER, Decimal(3))
EQUITY = Covenant(CovenantMetric.EQUITY, million(40))


def met(covenant, granted=None, **changes):
    return check_covenant(covenant, accounts(2025, **changes), granted or request()).met


@pytest.mark.parametrize(
    ("covenant", "kept", "breached"),
    [
        # Of the loan, 2 fall due next year and 7 later; other long-term debt of 10 costs 2, and interest 0.5.
        (COVER, {"ebitda": 9, "long_term_debt": 17}, {"ebitda": 8.99, "long_term_debt": 17}),
        (LEVERAGE, {"financial_debt": 65}, {"financial_debt": 65.1}),
        (LEVERAGE, {"financial_debt": 5, "ebitda": -1}, {"financial_debt": 6, "ebitda": -1}),
        (EQUITY_RATIO, {"equity_ratio": 0.2}, {"equity_ratio": -0.3}),
        (LIQUIDITY, {"current_ratio": 1.5}, {"current_ratio": 1.49}),
        (INTEREST, {"interest_cover": None, "interest_expense": 0}, {"interest_cover": 2.9}),
        (EQUITY, {"equity": 40}, {"equity": 39.999}),
    ],
)
def test_covenant_is_breached_just_past_its_limit(covenant, kept, breached):
    assert met(covenant, **kept) is True
    assert met(covenant, **breached) is False


@pytest.mark.parametrize(
    ("covenant", "missing"),
    [
        (COVER, {"ebitda": None}),
        (COVER, {"interest_expense": None}),
        (COVER, {"long_term_debt": None, "long_term_liabilities": 60}),
        (COVER, {"currency": "EUR"}),
        (COVER, {"months": 3}),
        (LEVERAGE, {"financial_debt": None}),
        (LEVERAGE, {"months": 3, "financial_debt": 30}),
        (EQUITY_RATIO, {"equity_ratio": None}),
        (EQUITY_RATIO, {"has_errors": True}),
        (EQUITY_RATIO, {"unverified": (Text.same("Equity"),)}),
        (LIQUIDITY, {"current_ratio": None, "short_term_liabilities": None}),
        (INTEREST, {"interest_cover": None, "interest_expense": None}),
        (EQUITY, {"currency": "EUR"}),
    ],
)
def test_covenant_that_cannot_be_tested_is_not_kept(covenant, missing):
    assert met(covenant, **missing) is None


def test_rate_entered_for_the_period_replaces_the_one_at_approval():
    granted = request(exchange_rate=Decimal(25))
    assert met(EQUITY, granted, currency="EUR", equity=1.6) is True
    assert met(EQUITY, granted, currency="EUR", equity=1.6, exchange_rate=Decimal(24)) is False


def test_leases_known_at_approval_still_count():
    lease = ExistingDebt("Lessor", DebtKind.LEASE, million(30), Decimal(0), million(6))
    assert met(COVER) is True
    assert met(COVER, request(existing=(lease,))) is False


def proposed(latest=None):
    return {covenant.metric.value: covenant.limit for covenant in appraisal(latest).covenants}


def test_strong_borrower_is_asked_no_more_than_the_policy_asks():
    assert proposed() == {
        "sustainable_cover": Decimal("1.25"),
        "total_leverage": Decimal("3.5"),
        "equity_ratio": Decimal("0.2"),
        "tangible_net_worth": million(40),
    }


def test_weak_borrowers_covenants_leave_a_fifth_of_headroom_after_the_loan():
    # Cover is 6.3 / 4.5 = 1.4, leverage 25.2 / 6.3 = 4, and equity 9 of 90.
    assert proposed(accounts(ebitda=6.3, other_debt=10.2, equity=9)) == {
        "sustainable_cover": Decimal("1.1"),
        "total_leverage": 5,
        "equity_ratio": Decimal("0.08"),
        "tangible_net_worth": million(7.2),
    }


def test_no_covenant_is_proposed_on_what_the_borrower_does_not_have():
    assert proposed(accounts(ebitda=-1, equity=-1)) == {}


def test_signed_covenants_keep_their_definitions_beside_the_lenders():
    flattered = {"ebitda": 15, "sustainable_ebitda": 3, "total_debt": 60, "tangible_net_worth": 20}
    assert [met(covenant, **flattered) for covenant in (COVER, LEVERAGE, EQUITY)] == [True] * 3
    lenders = (CovenantMetric.SUSTAINABLE_COVER, CovenantMetric.TOTAL_LEVERAGE, CovenantMetric.TANGIBLE_NET_WORTH)
    limits = (COVER.limit, LEVERAGE.limit, EQUITY.limit)
    assert [met(Covenant(*pair), **flattered) for pair in zip(lenders, limits, strict=True)] == [False] * 3


@pytest.mark.parametrize(("ebitda", "kept"), [(7, True), (6.99, False)])
def test_cover_covenant_counts_the_granted_loan_once(ebitda, kept):
    # Of the loan, 2 fall due next year and 7 later; other debt has 1 due and 8 later; interest is 0.5.
    covenant = Covenant(CovenantMetric.SUSTAINABLE_COVER, Decimal(2))
    assert met(covenant, ebitda=ebitda, financial_debt=18, long_term_debt=15) is kept


@pytest.mark.parametrize(("metric", "limit"), [(CovenantMetric.EQUITY_RATIO, 20), (CovenantMetric.CURRENT_RATIO, -1)])
def test_impossible_limit_is_refused(metric, limit):
    with pytest.raises(RefusedField):
        Covenant(metric, Decimal(limit))


def test_each_later_period_is_reviewed_for_what_is_new_in_it():
    approved = accounts(current_ratio=0.9, equity_ratio=0.1)
    baseline = baseline_of(appraisal(approved), [EQUITY_RATIO], "B")
    later = [
        accounts(2025, current_ratio=0.9, risk_grade="D", ebitda=-1),
        accounts(2026, risk_grade="C", equity_ratio=0.1),
    ]
    reviews = review_periods([accounts(2023), approved, *later], baseline)
    assert [review.period_end.year for review in reviews] == [2024, 2025, 2026]
    assert [[test.met for test in review.tests] for review in reviews] == [[], [True], [False]]
    assert [review.worsened_from for review in reviews] == [None, "B", None]
    assert [[sign.key for sign in review.new_signs] for review in reviews] == [[], ["negative_ebitda"], []]


@pytest.mark.parametrize(
    ("end", "due"), [(date(2024, 12, 31), date(2026, 6, 30)), (date(2024, 6, 30), date(2025, 12, 31))]
)
def test_next_statements_are_due_when_the_last_are_eighteen_months_old(end, due):
    assert baseline_of(appraisal(), [], None).next_statements_due(end) == due
