"""Assumptions by year, the client's plan and the downside. The projection begins on 30 June 2025."""

from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from analysis.lending import Assumptions, ClientPlan, PlanYear, YearAssumptions
from tests.analysis.lending.borrowers import accounts, appraisal, million, rule
from tests.analysis.lending.test_properties import appraised, borrower, some

PLAN = (PlanYear(2025, million(110), million(18), million(13)), PlanYear(2026, million(130), million(24), million(3)))


def years(result, key, name):
    return [getattr(year, name) / 1_000_000 for year in next(one for one in result.cases if one.key == key).years]


def test_an_investment_earns_from_the_year_that_is_assumed():
    by_year = (
        YearAssumptions(2, sales_growth=Decimal("0.2"), investment=Decimal(0)),
        YearAssumptions(3, margin_change=Decimal("0.05"), added_ebitda=million(1)),
    )
    result = appraisal(assumptions=Assumptions(by_year=by_year))
    assert years(result, "bank", "sales") == [100, 120, 120, 120, 120]
    assert years(result, "bank", "ebitda") == [15, 18, 25, 18, 18]
    assert years(result, "bank", "investment") == [4, 0, 4, 4, 4]
    assert years(result, "proven", "ebitda") == [15] * 5
    assert result.cover == appraisal().cover


def test_the_plan_is_held_after_its_last_year_and_pays_once_for_what_the_loan_buys():
    result = appraisal(plan=ClientPlan(PLAN))
    assert years(result, "client", "ebitda") == [18, 24, 24, 24, 24]
    assert years(result, "client", "investment") == [3, 3, 4, 4, 4]
    assert years(appraisal(plan=ClientPlan(PLAN, includes_financed=False)), "client", "investment")[0] == 13
    assert result.projection == appraisal().projection


def test_the_downside_loses_a_tenth_of_value_added_and_pays_two_points_more():
    result = appraisal(plan=ClientPlan(PLAN), assumptions=Assumptions(sales_growth=Decimal("0.1")))
    assert years(result, "downside", "ebitda") == [11] * 5
    combined = next(one for one in result.stresses if one.key == "combined")
    assert result.cases[-1].years[0].cover == pytest.approx(combined.cover)


def test_a_plan_in_the_wrong_unit_or_of_other_years_is_named():
    in_crowns = appraisal(plan=ClientPlan((PlanYear(2025, Decimal(110_000), Decimal(18_000)),))).cases[0]
    assert "its unit may be wrong" in in_crowns.basis.en
    outdated = appraisal(plan=ClientPlan((replace(PLAN[0], year=2020),))).cases[0]
    assert (outdated.years, outdated.basis.en) == ((), "The plan has none of the projected years, 2025 to 2029.")


def test_assumptions_cannot_keep_the_cash_from_running_out_but_can_make_it():
    tight, hopeful = accounts(ebitda=7, cash=1), Assumptions(margin_change=Decimal("0.1"))
    result = appraisal(tight, assumptions=hopeful)
    assert min(year.cash for year in result.projection.years) > 0
    assert rule(result, "projected_cash").counts
    assert rule(appraisal(assumptions=Assumptions(yearly_investment=million(20))), "projected_cash").counts


@pytest.mark.parametrize("seed", range(25))
def test_no_plan_improves_the_recommendation(seed):
    (figures, asked), random = borrower(seed), Random(seed)
    by_year = tuple(
        YearAssumptions(number, Decimal(random.randint(-20, 50)) / 100, added_ebitda=million(some(random, 0, 50)))
        for number in range(1, 6)
    )
    assumed = Assumptions(yearly_investment=Decimal(0), tax_rate=Decimal(0), by_year=by_year)
    plain = appraised(figures, asked)
    planned = appraised(figures, replace(asked, assumptions=assumed, plan=ClientPlan(PLAN)))
    assert {one.key for one in planned.fired} >= {one.key for one in plain.fired}
    assert planned.recommendation.severity >= plain.recommendation.severity
    assert (planned.cover, planned.capacity, planned.covenants) == (plain.cover, plain.capacity, plain.covenants)
