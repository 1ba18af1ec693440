"""Several facilities under one cover."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from random import Random

import pytest

from analysis.lending import Appraisal, Collateral, CollateralKind, Covenant, CovenantMetric, LoanProduct, Repayment
from analysis.lending.covenants import check_covenant
from analysis.lending.loans import resized_together
from analysis.lending.units import add_months
from analysis.lending.year_ahead import estimated_service
from analysis.stored import dump, load
from analysis.text import RefusedField
from tests.analysis.lending.borrowers import ON, accounts, appraisal, fired, loan, million, request
from tests.analysis.lending.test_properties import ON_SIZE, appraised, borrower, some

SEEDS = range(20)
# It costs half a million a year.
OVERDRAFT = loan(product=LoanProduct.OVERDRAFT, amount=million(5), rate=Decimal("0.1"), months=12)


def any_facility(random):
    kind = random.choice([{}, {"repayment": Repayment.BULLET}, {"product": LoanProduct.OVERDRAFT}])
    start = add_months(ON, random.choice([0, 0, 5, 14]))
    amount, months = million(some(random, 0.01, 15)), random.choice([6, 24, 72])
    return loan(amount=amount, rate=Decimal("0.07"), months=months, start=start, **kind)


def test_cover_leverage_and_collateral_count_every_facility():
    pledge = Collateral("Deposit", CollateralKind.DEPOSIT, million(6))
    result = appraisal(further_facilities=(OVERDRAFT,), collateral=(pledge,))
    assert (result.cover.new_service, result.cover.value) == (million(2.5), 3.0)
    assert result.net_debt == million(10 + 15 - 5)
    assert (result.collateral.cover, result.collateral.unsecured) == (0.4, million(9))
    # The line is renewed while the loan runs, and existing debt of 2 million is left.
    assert result.projection.years[4].interest == million(0.5 + 0.1)
    assert [one.total_interest for one in result.schedules] == [0, million(0.5)]
    assert load(Appraisal, dump(result)) == result


def test_a_further_line_is_held_to_the_limits_on_lines():
    result = appraisal(further_facilities=(replace(OVERDRAFT, amount=million(30)),))
    assert {"line_to_sales", "line_need"} <= set(fired(result))
    # The need of 21 million is three quarters of the request.
    assert (result.capacity.binding, result.capacity.amount) == ("line_need", million(28))


def test_bullets_meet_on_the_calendar():
    first = loan(repayment=Repayment.BULLET, months=36)
    later = loan(repayment=Repayment.BULLET, months=24, start=add_months(ON, 12))
    result = appraisal(loan=first, further_facilities=(later,))
    assert (result.cover.new_service, result.maturity.principal) == (million(20), million(20))
    assert [year.debt for year in result.projection.years] == [million(18), million(26), million(4)]


def test_a_term_loan_is_not_drawn_before_the_first_facility_but_a_line_may_be():
    later = loan(start=add_months(ON, 3))
    assert appraisal(loan=later, further_facilities=(OVERDRAFT,)).cover.new_service == million(2.5)
    with pytest.raises(RefusedField, match="earliest one first"):
        request(loan=later, further_facilities=(loan(),))


def test_later_statements_are_tested_on_every_facility():
    """At the end of 2025 the loan stands at 9 million, 2 of them short-term, and the line is drawn in full."""
    granted = request(further_facilities=(OVERDRAFT,))
    later = accounts(2025, financial_debt=14, long_term_debt=7, interest_expense=0.25, ebitda=3)
    ahead = estimated_service(later.in_crowns(None), granted, date(2025, 12, 31))
    # The line has half a year to run.
    assert round(ahead.likely) == million(2.25)
    assert check_covenant(Covenant(CovenantMetric.SUSTAINABLE_COVER, Decimal("1.4")), later, granted).met is False


@pytest.mark.parametrize("seed", SEEDS)
def test_adding_a_facility_never_improves_the_recommendation_or_the_cover(seed):
    figures, asked = borrower(seed)
    before = appraised(figures, asked)
    after = appraised(figures, replace(asked, further_facilities=(any_facility(Random(seed)),)))
    assert after.recommendation.severity >= before.recommendation.severity
    assert after.cover.total_service >= before.cover.total_service


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_loan_in_two_changes_nothing_that_matters(seed):
    figures, asked = borrower(seed)
    part = round(asked.total * Decimal(Random(seed).randint(1, 99)) / 100, 2)
    split = replace(asked, loan=asked.loan.resized(part), further_facilities=(asked.loan.resized(asked.total - part),))
    one, two = appraised(figures, asked), appraised(figures, split)
    assert (fired(two), two.covenants, two.net_debt) == (fired(one), one.covenants, one.net_debt)
    assert two.cover.value == pytest.approx(one.cover.value, rel=1e-6)
    assert abs(two.capacity.amount - one.capacity.amount) <= 1000
    assert [year.cash for year in two.projection.years] == pytest.approx([y.cash for y in one.projection.years], abs=9)
    assert (two.maturity and two.maturity.principal) == (one.maturity and one.maturity.principal)
    later = accounts(2026, **figures).in_crowns(None)
    whole, parts = (estimated_service(later, each, date(2026, 12, 31)).likely for each in (asked, split))
    assert abs(whole - parts) < 1


@pytest.mark.parametrize("seed", SEEDS)
def test_the_largest_total_passes_every_limit_on_size_and_a_thousand_more_does_not(seed):
    figures, asked = borrower(seed)
    asked = replace(asked, further_facilities=(any_facility(Random(seed)),))
    capacity = appraised(figures, asked).capacity

    def fired_at(total):
        first, *further = resized_together(asked.facilities, total)
        return set(fired(appraised(figures, replace(asked, loan=first, further_facilities=tuple(further)))))

    assert not capacity.amount or not fired_at(capacity.amount) & ON_SIZE
    assert capacity.binding in fired_at(capacity.amount + 1000)
