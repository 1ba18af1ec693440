from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from analysis.lending import (
    Appraisal,
    Assumptions,
    Collateral,
    CollateralKind,
    DebtKind,
    ExistingDebt,
    LoanProduct,
    PlannedRepayment,
    Repayment,
)
from analysis.lending.accounts import Amounts
from analysis.lending.estimates import estimate_principal
from analysis.stored import dump, load
from analysis.text import RefusedField
from tests.analysis.lending.borrowers import accounts, appraisal, fired, loan, million, request

FIVE_PER_CENT = Decimal("0.05")
BANK_LOAN = ExistingDebt("Banka", DebtKind.TERM_LOAN, million(10), FIVE_PER_CENT, million(1))
LEASE = ExistingDebt("Leasing", DebtKind.LEASE, million(3), Decimal(0), million(1))
OVERDRAFT = loan(product=LoanProduct.OVERDRAFT, rate=FIVE_PER_CENT, months=12)


def stressed(result):
    return {stress.key: (stress.ebitda, stress.service) for stress in result.stresses}


def test_unentered_debt_is_last_years_interest_and_a_quarter_of_long_term_debt():
    cover = appraisal(existing=None).cover
    assert (cover.existing_service, cover.new_service, cover.estimated) == (million(3), million(2), True)
    assert (cover.value, cover.before) == pytest.approx((15 / 5, 15 / 3))


@pytest.mark.parametrize(
    ("long_term", "short_term", "a_year_ago", "likely", "at_best"),
    [
        (1417605, 160000, 0, 160000, 160000),  # Lasselsberger 2012
        (59140, 100000, 115610, 56470, 11828),  # as ISOTRA 2023: the fall over the year
        (100, 5, None, 5, 5),
        (100, 4, None, 25, 4),
        (99, 33, None, 33, Decimal("19.8")),
        (100, 34, 100, 25, 20),
        (100, 40, 200, 40, 20),
        (0, 50, 0, 0, 0),
    ],
)
def test_principal_is_estimated_from_the_shape_of_the_debt(long_term, short_term, a_year_ago, likely, at_best):
    debt = Decimal(long_term + short_term)
    earlier = None if a_year_ago is None else Decimal(a_year_ago)
    amounts = Amounts(
        financial_debt=debt, borrowings=debt, long_term_debt=Decimal(long_term), earlier_long_term_debt=earlier
    )
    estimate = estimate_principal(amounts)
    assert (estimate.yearly, estimate.at_best, estimate.amortising + estimate.standing) == (likely, at_best, debt)


def test_principal_that_the_notes_state_replaces_the_estimate():
    for result in (
        appraisal(existing=None, principal_due=million(4)),
        appraisal(accounts(principal_due=4), existing=None),
    ):
        assert (result.cover.existing_service, result.cover.at_most) == (million(4.5), pytest.approx(15 / 6.5))


def test_stated_total_is_spread_over_the_loans_without_instalments_and_makes_no_bullet():
    ending = replace(BANK_LOAN, balance=million(2), yearly_principal=Decimal(0), maturity=date(2026, 1, 31))
    running = replace(ending, balance=million(6), maturity=date(2028, 6, 30))
    scheduled = replace(BANK_LOAN, balance=million(2))
    years = appraisal(existing=(ending, running, scheduled), principal_due=million(5)).projection.years
    assert [year.principal - million(2) for year in years] == [million(5), million(3), million(2), 0, 0]


def test_loan_without_terms_is_repaid_at_the_pace_of_the_balance_sheet():
    cover = appraisal(accounts(long_term_debt=9), existing=(replace(BANK_LOAN, yearly_principal=Decimal(0)),)).cover
    assert (cover.existing_service, cover.estimated) == (million(1.5), True)


@pytest.mark.parametrize("existing", [None, (BANK_LOAN,)])
def test_facilities_that_no_statement_shows_yet_count_on_top(existing):
    before, after = (appraisal(existing=existing, other_facilities=more) for more in ((), (BANK_LOAN,)))
    assert after.cover.total_service - before.cover.total_service == million(1.5)
    assert (after.net_debt - before.net_debt, after.reconciliation) == (million(10), before.reconciliation)


def test_owners_loan_counts_in_leverage_listed_or_not_until_it_is_subordinated():
    owing, owners = accounts(other_debt=30), ExistingDebt("Owner", DebtKind.OWNER_LOAN, million(30))
    lists = ((BANK_LOAN,), (BANK_LOAN, owners), (BANK_LOAN, replace(owners, subordinated=True)))
    results = [appraisal(owing, existing=listed) for listed in lists]
    assert [result.net_debt for result in results] == [million(45), million(45), million(15)]
    assert {(result.cover.total_service, result.reconciliation.agrees) for result in results} == {(million(3.5), True)}


def test_entered_loans_replace_the_estimate_and_are_reconciled():
    result = appraisal(existing=(BANK_LOAN,))
    assert (result.cover.existing_service, result.cover.estimated) == (million(1.5), False)
    assert result.reconciliation.agrees


@pytest.mark.parametrize(
    ("debt", "part", "said"),
    [
        (replace(BANK_LOAN, rate=None), "interest", "Interest is estimated on CZK 10,000,000"),
        (replace(BANK_LOAN, yearly_principal=Decimal(0)), "principal", "for CZK 10,000,000 of loans that have neither"),
        (replace(BANK_LOAN, balance=million(4)), None, "Interest and principal are estimated on CZK 6,000,000"),
    ],
)
def test_the_cover_says_which_part_is_estimated(debt, part, said):
    cover = appraisal(existing=(debt,)).cover
    assert (cover.estimated, cover.estimated_part) == (True, part)
    assert [said in note.en.replace("\u00a0", " ") for note in cover.estimates] == [True]


def test_interest_received_is_named_and_lowers_no_estimate():
    plain, hedged = (appraisal(accounts(interest_income=income), existing=None).cover for income in (0.1, 0.3))
    assert plain.existing_service == hedged.existing_service
    assert ["hedging" in cover.estimates[-1].en for cover in (plain, hedged)] == [False, True]


def test_a_grace_period_lowers_the_new_service_in_the_cover_and_not_its_own_peak():
    result = appraisal(loan=loan(grace_months=12), existing=(replace(BANK_LOAN, yearly_principal=million(10)),))
    assert (result.cover.new_service, result.own_peak_service) == (0, million(2.5))


def test_debt_left_out_of_the_list_is_still_counted():
    result = appraisal(existing=(replace(BANK_LOAN, balance=million(4)),))
    assert result.reconciliation.difference == million(6)
    assert result.cover.existing_service == million(1.2) + million(6) / 4 + million(0.3)
    assert result.cover.estimated


def test_saying_there_are_no_loans_does_not_hide_those_in_the_balance_sheet():
    assert appraisal(existing=()).cover.existing_service == million(3)


def test_loan_repaid_since_the_balance_sheet_reconciles_and_costs_nothing():
    result = appraisal(existing=(replace(BANK_LOAN, balance=Decimal(0), reported_balance=million(10)),))
    assert (result.reconciliation.agrees, result.cover.existing_service) == (True, 0)


def test_leases_are_served_though_the_balance_sheet_omits_them():
    result = appraisal(existing=(BANK_LOAN, LEASE))
    assert result.reconciliation.agrees
    assert (result.cover.ebitda, result.cover.total_service) == (million(15), million(4.5))


def test_lease_already_in_costs_is_not_counted_twice():
    assert appraisal(existing=(BANK_LOAN, replace(LEASE, in_costs=True))).cover.ebitda == million(16)


def test_refinanced_debt_drops_out():
    cover = appraisal(existing=(replace(BANK_LOAN, refinanced=True),)).cover
    assert (cover.total_service, cover.before) == (million(2), 10)


def test_a_loan_cannot_refinance_more_than_its_amount():
    with pytest.raises(RefusedField, match="exceed"):
        request(loan=loan(amount=million(1)), existing=(replace(BANK_LOAN, refinanced=True),))


def test_lines_cost_interest_on_the_full_limit_and_no_principal():
    line = ExistingDebt("Banka", DebtKind.CREDIT_LINE, million(10), FIVE_PER_CENT, limit=million(30))
    cover = appraisal(loan=loan(product=LoanProduct.OVERDRAFT, rate=Decimal("0.08"), months=6), existing=(line,)).cover
    assert (cover.existing_service, cover.new_service) == (million(1.5), million(0.8))


def test_heaviest_twelve_months_may_straddle_two_years():
    planned = (PlannedRepayment(date(2026, 5, 30), million(5)), PlannedRepayment(date(2026, 8, 30), million(5)))
    cover = appraisal(loan=loan(repayment=Repayment.MANUAL, planned=planned)).cover
    assert (cover.new_service, cover.first_month) == (million(10), date(2025, 9, 30))


def test_grace_period_does_not_overstate_cover():
    assert appraisal(loan=loan(grace_months=12)).cover.new_service == million(2.5)


def test_existing_balloon_within_the_new_loans_life_counts():
    balloon = replace(BANK_LOAN, yearly_principal=Decimal(0), maturity=date(2028, 1, 15))
    assert appraisal(existing=(balloon,)).cover.existing_service == million(10.5)


def test_euro_statements_give_no_cover_without_an_exchange_rate():
    result = appraisal(accounts(currency="EUR"))
    assert (result.cover.value, result.capacity.amount, result.projection.years) == (None, None, ())
    assert "EUR" in result.cover.reason.en
    assert result.recommendation == "refer"


def test_euro_statements_are_converted_at_the_rate_given():
    result = appraisal(accounts(currency="EUR"), exchange_rate=Decimal(25), existing=None)
    assert result.cover.value == pytest.approx(375 / (75 + 2))
    assert any("25.000" in note.en for note in result.notes)


def test_stresses_take_from_earnings_or_add_to_service():
    result = stressed(appraisal(accounts(subsidies=3), existing=(BANK_LOAN,)))
    assert result["sales"] == (million(11), million(3.5))
    assert result["margin"] == (million(13), million(3.5))
    assert result["subsidies"] == (million(12), million(3.5))
    # Two points on the year's average balances: the old loan falls monthly by 1/12, the new one quarterly by 0.5.
    extra = million(0.02) * (20 - Decimal(11) / 24 - Decimal("0.75"))
    assert result["rates"] == (million(15), pytest.approx(million(3.5) + extra, abs=1))
    assert result["combined"] == (million(11), result["rates"][1])


def test_subsidies_are_stressed_only_where_entered():
    assert "subsidies" not in stressed(appraisal())


def test_break_even_is_the_fall_in_sales_that_leaves_cover_at_one():
    assert appraisal().break_even.sales_fall == pytest.approx((15 - 4.5) / 40)
    assert appraisal(accounts(ebitda=4)).break_even.sales_fall == 0
    assert appraisal(accounts(variable_costs=None)).break_even.sales_fall is None


def test_largest_loan_uses_the_room_left_at_the_policys_cover():
    capacity = appraisal().capacity
    assert capacity.amount == million(47.5)  # (15 / 1.25 - 2.5) million a year, for five years
    assert 0 < capacity.stressed_amount < capacity.amount
    assert appraisal(accounts(ebitda=3)).capacity.amount == 0


@pytest.mark.parametrize(
    "terms",
    [
        {},
        {"grace_months": 18, "repayment": Repayment.CONSTANT_PRINCIPAL},
        {"repayment": Repayment.PROGRESSIVE, "growth": Decimal("0.1")},
        {"repayment": Repayment.BULLET},
        {
            "repayment": Repayment.MANUAL,
            "planned": tuple(PlannedRepayment(date(y, 1, 9), million(5)) for y in (2027, 2029)),
        },
    ],
)
def test_largest_loan_passes_and_a_thousand_more_does_not(terms):
    asked = loan(rate=Decimal("0.065"), **terms)
    largest = appraisal(loan=asked).capacity.amount
    assert appraisal(loan=asked.resized(largest)).cover.value >= 1.25
    assert appraisal(loan=asked.resized(largest + 1000)).cover.value < 1.25


@pytest.mark.parametrize(
    ("changes", "amount", "binding"),
    [
        ({}, 21, "line_need"),
        ({"working_capital_need": 2}, 10, "line_need"),
        ({"working_capital_need": None}, 10, "line_need"),
        ({"working_capital_need": 60}, 25, "line_to_sales"),
        ({"tangible_net_worth": 15}, 15, "net_worth"),
        ({"other_debt": 50}, 12.5, "leverage_maximum"),
        ({"equity": -1, "ebitda": -1}, 0, "loss_without_equity"),
    ],
)
def test_largest_line_names_the_limit_that_binds(changes, amount, binding):
    capacity = appraisal(accounts(**changes), loan=OVERDRAFT).capacity
    assert (capacity.amount, capacity.binding) == (million(amount), binding)
    assert capacity.binding_name.en in capacity.message.en


def test_line_is_sized_by_the_need_and_the_base_that_other_lines_leave():
    other = ExistingDebt("Banka", DebtKind.CREDIT_LINE, million(0), FIVE_PER_CENT, limit=million(6))
    result = appraisal(
        accounts(overdue_receivables=3), loan=OVERDRAFT.resized(million(16)), existing=(BANK_LOAN, other)
    )
    # 60 % of 15 million of receivables in time, and 40 % of 15 million of inventories.
    assert (result.line.room, result.line.borrowing_base) == (million(21 - 6), million(9 + 6 - 6))
    assert (fired(result), result.capacity.stressed_amount) == (["line_need", "borrowing_base"], million(9))
    assert appraisal().line is None


def test_undrawn_lines_are_neither_debt_nor_cash_in_the_projection():
    other = ExistingDebt("Banka", DebtKind.CREDIT_LINE, million(0), FIVE_PER_CENT, limit=million(6))
    (year,) = appraisal(loan=OVERDRAFT, existing=(BANK_LOAN, other)).projection.years
    assert (year.debt, year.interest) == (million(9), million(0.5 + 0.3 + 0.5))


def test_projection_starts_from_what_the_lender_counts():
    result = appraisal(accounts(ebitda=27, sustainable_ebitda=15, cash=9, available_cash=5, other_debt=3))
    first = result.projection.years[0]
    assert (first.ebitda, first.cover) == (million(15), result.cover.value)
    assert (first.cash - first.cash_flow, first.debt) == (million(5 - 4.5), million(8 + 8 + 3))


def test_projection_that_leaves_less_than_falls_due_explains_the_cover_above_it():
    result = appraisal(accounts(cash=50), assumptions=Assumptions(yearly_investment=million(10)))
    assert result.projection.years[0].cash_cover < 1 < result.cover.value
    assert any("paid from the cash held" in note.en for note in result.notes)


def test_projection_follows_the_assumptions():
    assumed = Assumptions(sales_growth=Decimal("0.1"), tax_rate=Decimal("0.2"), payout_share=Decimal("0.5"))
    years = appraisal(assumptions=assumed, loan=loan(upfront_fee=million(0.5))).projection.years
    first = years[0]
    assert (first.sales, first.ebitda, first.interest) == (million(110), million(16.5), million(1))
    assert (first.tax, first.dividends) == (million(2.3), million(4.6))  # on 16.5 - 4 - 1
    assert (first.working_capital_change, first.investment) == (million(1.5), million(4))
    assert (first.cash_flow, first.cash, first.debt) == (million(4.1), million(4.1), million(16))
    assert (len(years), years[1].sales, years[-1].debt) == (5, million(121), 0)


def test_projection_that_runs_out_of_cash_says_so():
    result = appraisal(assumptions=Assumptions(yearly_investment=million(12)))
    assert any("cash runs out in year 2" in note.en for note in result.notes)
    assert (fired(result), result.recommendation) == (["projected_cash"], "approve_with_conditions")


@pytest.mark.parametrize(("amount", "repayable"), [(20, True), (22, False)])
def test_bullet_shows_whether_cash_gathers_by_maturity(amount, repayable):
    debt_free = accounts(financial_debt=0, long_term_debt=0, interest_expense=0)
    bullet = loan(amount=million(amount), repayment=Repayment.BULLET, months=18)
    test = appraisal(debt_free, loan=bullet, existing=(), assumptions=Assumptions(tax_rate=Decimal(0))).maturity
    assert (test.cash, test.repayable) == (million(5 + 1.5 * 11), repayable)


def test_collateral_is_cut_before_earlier_claims_come_off():
    pledges = (
        Collateral("Hala", CollateralKind.REAL_ESTATE, million(10), prior_claims=million(2)),
        Collateral("Lis", CollateralKind.EQUIPMENT, million(4), haircut=Decimal("0.25")),
        Collateral("Sklad", CollateralKind.INVENTORIES, million(1), prior_claims=million(1)),
    )
    cover = appraisal(collateral=pledges).collateral
    assert [item.lending_value for item in cover.items] == [million(5), million(3), 0]
    assert (cover.cover, cover.unsecured) == (0.8, million(2))


def test_appraisal_survives_json_unchanged():
    pledge = Collateral("Hala {0}", CollateralKind.REAL_ESTATE, million(10))
    debts = (replace(BANK_LOAN, lender="{x}", overdue=True), LEASE)
    result = appraisal(accounts(equity=-1), loan=loan(repayment=Repayment.BULLET), existing=debts, collateral=(pledge,))
    assert load(Appraisal, dump(result)) == result
