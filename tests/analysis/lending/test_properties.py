"""What must hold for any borrower, tried on seeded random ones."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from random import Random

import pytest

from analysis.lending import DEFAULT_POLICY, DebtKind, ExistingDebt, LoanProduct, Recommendation, Repayment
from analysis.lending.appraisal import appraise_accounts
from analysis.lending.covenants import check_covenant
from tests.analysis.lending.borrowers import accounts, loan, million, request

SEEDS = range(40)
ON_SIZE = {
    "cover_minimum",
    "cover_target",
    "overextended",
    "leverage_maximum",
    "net_worth",
    "line_to_sales",
    "line_need",
}
CONDITIONS_ON_SIZE = {"stressed_cover", "leverage", "cover_without_sundry", "borrowing_base"}


def some(random, low, high):
    return round(random.uniform(low, high), 2)


def debt(random, kind, balance):
    terms = {"rate": Decimal(random.randint(0, 12)) / 100}
    if kind is DebtKind.CREDIT_LINE:
        terms["limit"] = million(balance) + million(random.choice([0, 5]))
    else:
        terms["yearly_principal"] = million(round(balance / random.randint(1, 10), 2)) * random.choice([0, 1, 1])
        terms["maturity"] = random.choice([None, date(random.randint(2026, 2033), 3, 31)])
    return ExistingDebt(
        "Lender", kind, million(balance), in_costs=kind is DebtKind.LEASE and random.random() < 0.7, **terms
    )


def borrower(seed):
    """Its figures in millions, and its request."""
    random = Random(seed)
    long_term, short_term = some(random, 0, 25), some(random, 0, 10)
    ebitda, equity = some(random, -3, 30), some(random, -5, 70)
    figures = {
        "ebitda": ebitda,
        "mean_ebitda": round(ebitda + some(random, -3, 3), 2),
        "equity": equity,
        "equity_ratio": equity / 80,
        "tangible_net_worth": round(equity - some(random, 0, 5), 2),
        "long_term_debt": long_term,
        "financial_debt": round(long_term + short_term, 2),
        "other_debt": random.choice([0, 0, 15]),
        "interest_expense": round((long_term + short_term) * 0.05, 2),
        "cash": random.choice([1, 5, 20, 70]),
        "sundry_income": some(random, 0, 3),
        "working_capital_need": some(random, -5, 40),
        "months": random.choice([12, 12, 12, 9]),
    }
    figures["total_debt"] = round(figures["financial_debt"] + figures["other_debt"], 2)
    listed = (debt(random, DebtKind.TERM_LOAN, long_term), debt(random, DebtKind.CREDIT_LINE, short_term))
    terms = random.choice(
        [{}, {}, {"repayment": Repayment.BULLET, "months": 24}, {"product": LoanProduct.REVOLVING, "months": 12}]
    )
    asked = loan(amount=million(some(random, 0.5, 30)), rate=Decimal("0.065"), **terms)
    return figures, request(loan=asked, existing=random.choice([None, listed, listed]))


def latest(figures):
    return accounts(sustainable_ebitda=min(figures["ebitda"], figures["mean_ebitda"]), **figures)


def appraised(figures, asked):
    return appraise_accounts([accounts(2022), accounts(2023), latest(figures)], asked, DEFAULT_POLICY)


def severity(figures, asked):
    return appraised(figures, asked).recommendation.severity


def test_the_borrowers_reach_every_recommendation():
    assert {appraised(*borrower(seed)).recommendation for seed in SEEDS} == set(Recommendation)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_debt_a_larger_request_or_lower_earnings_never_improve_the_recommendation(seed):
    (figures, asked), random = borrower(seed), Random(-seed)
    more, less = debt(random, random.choice(list(DebtKind)), some(random, 0.1, 20)), some(random, 0.1, 8)
    indebted = (
        replace(asked, existing=(*asked.existing, more)) if asked.existing else replace(asked, other_facilities=(more,))
    )
    larger = replace(asked, loan=asked.loan.resized(asked.loan.amount + million(some(random, 0.1, 20))))
    poorer = figures | {key: round(figures[key] - less, 2) for key in ("ebitda", "mean_ebitda")}
    worse = (severity(figures, indebted), severity(figures, larger), severity(poorer, asked))
    assert min(worse) >= severity(figures, asked)


@pytest.mark.parametrize("seed", SEEDS)
def test_largest_loan_passes_every_limit_on_size_and_a_thousand_more_breaks_the_one_it_names(seed):
    figures, asked = borrower(seed)
    capacity = appraised(figures, asked).capacity

    def fired_at(amount):
        return {rule.key for rule in appraised(figures, replace(asked, loan=asked.loan.resized(amount))).fired}

    assert not capacity.amount or not fired_at(capacity.amount) & ON_SIZE
    assert not capacity.stressed_amount or not fired_at(capacity.stressed_amount) & (ON_SIZE | CONDITIONS_ON_SIZE)
    assert capacity.binding in fired_at(capacity.amount + 1000)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_proposed_covenant_is_broken_at_signing(seed):
    figures, asked = borrower(seed)
    result = appraised(figures, asked)
    after_the_loan = {
        "sustainable_cover": result.cover.value,
        "total_leverage": result.leverage or 0,
        "equity_ratio": million(figures["equity"]) / (million(80) + asked.loan.amount),
        "tangible_net_worth": million(figures["tangible_net_worth"]),
    }
    for covenant in result.covenants:
        figure = after_the_loan[covenant.metric.value]
        assert figure < covenant.limit if covenant.metric.is_ceiling else figure > covenant.limit
        assert check_covenant(covenant, latest(figures), asked).met is True
