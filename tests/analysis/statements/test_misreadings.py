from dataclasses import replace
from decimal import Decimal

import pytest

from analysis.statements import prove
from analysis.text import Text
from tests.support.made_up import filing, ref, unverified

# Printed as 4 900 and 4 300: both fours were read as ones, and the result still follows.
CANCELLING = {"product_sales": 1900, "production_consumption": 1300, "personnel_costs": 520, "operating_result": 80}
# Printed as 640 and 245.
ASSETS = {"current_assets": 900, "inventories": 610, "cash_and_bank": 260}
EQUITY = {"equity": 545, "share_capital": 300, "prior_years_result": 215}
# Printed as 47 671, 306, 47 365, 17 501 and 29 864.
CUT_SHORT = {
    "liabilities": 4767,
    "provisions": 30,
    "payables": 4736,
    "long_term_liabilities": 1750,
    "short_term_liabilities": 2986,
}


def changed(of, line, **changes):
    return of.with_cell(ref(of, line), replace(of.cell(ref(of, line)), **changes))


def corrected(of, **values):
    for line, value in values.items():
        of = changed(of, line, value=Decimal(value), confirmed=True, typed=True)
    return of


def unclear(of, *lines):
    for line in lines:
        of = changed(of, line, unverified_reason=Text.same("faint"))
    return of


@pytest.mark.parametrize("exact", [False, True])
def test_a_digit_misread_in_two_broken_sums_is_unverified_where_it_would_cancel(exact):
    found = unverified(filing(CANCELLING | ASSETS | EQUITY, exact=exact)) & CANCELLING.keys()
    assert found == (set() if exact else {"product_sales", "production_consumption"})


def test_one_misreading_is_no_pattern():
    assert not unverified(filing(CANCELLING | ASSETS, exact=False)) & CANCELLING.keys()


def test_the_unverified_mark_outlasts_the_corrections_that_repair_the_sums_and_names_the_digits():
    scan = corrected(filing(CANCELLING | ASSETS | EQUITY, exact=False), inventories=640, prior_years_result=245)
    assert unverified(scan) == {"product_sales", "production_consumption"}
    assert "4 seems to have been read as 1" in prove(scan).unverified[ref(scan, "product_sales")].en


def test_confirming_one_of_a_cancelling_pair_clears_the_other():
    scan = corrected(filing(CANCELLING | ASSETS | EQUITY, exact=False), inventories=640, prior_years_result=245)
    assert unverified(changed(scan, "product_sales", confirmed=True)) == set()


def test_like_digits_that_would_add_up_rather_than_cancel_are_cleared():
    costs = {"product_sales": 3900, "production_consumption": 1300, "personnel_costs": 1900, "operating_result": 700}
    assert not unverified(filing(costs | ASSETS | EQUITY, exact=False)) & costs.keys()


@pytest.mark.parametrize(("total", "expected"), [(129706, CUT_SHORT.keys()), (86802, set())])
def test_unclear_figures_clear_one_another_only_if_the_sum_above_them_holds(total, expected):
    scan = filing({"total_equity_and_liabilities": total, "equity": 82035} | CUT_SHORT, exact=False)
    assert unverified(unclear(scan, *CUT_SHORT.keys() - {"provisions"})) & CUT_SHORT.keys() == expected


def test_clear_parts_bear_out_an_unclear_subtotal_under_a_broken_sum():
    scan = filing({"total_equity_and_liabilities": 129706, "equity": 82035} | CUT_SHORT, exact=False)
    assert not unverified(unclear(scan, "liabilities")) & CUT_SHORT.keys()
