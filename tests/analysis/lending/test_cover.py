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
from analysis.stored import dump, load
from analysis.text import RefusedField
from tests.analysis.lending.borrowers import accounts, appraisal, loan, million, request

FIVE_PER_CENT = Decimal("0.05")
BANK_LOAN = ExistingDebt("Banka", DebtKind.TERM_LOAN, million(10), FIVE_PER_CENT, million(1))
LEASE = ExistingDebt("Leasing", DebtKind.LEASE, million(3), Decimal(0), million(1))


def stressed(result):
    return {stress.key: (stress.ebitda, stress.service) for stress in result.stresses}


def test_unentered_debt_is_last_years_interest_and_a_fifth_of_long_term_debt():
    cover = appraisal().cover
    assert (cover.existing_service, cover.new_service, cover.estimated) == (million(2.5), million(2), True)
    assert (cover.value, cover.before) == pytest.approx((15 / 4.5, 15 / 2.5))


def test_entered_loans_replace_the_estimate_and_are_reconciled():
    result = appraisal(existing=(BANK_LOAN,))
    assert (result.cover.existing_service, result.cover.estimated) == (million(1.5), False)
    assert result.reconciliation.agrees


def test_debt_left_out_of_the_list_is_still_counted():
    result = appraisal(existing=(replace(BANK_LOAN, balance=million(4)),))
    assert result.reconciliation.difference == million(6)
    assert result.cover.existing_service == million(1.2) + million(6) / 5 + million(0.3)
    assert result.cover.estimated


def test_saying_there_are_no_loans_does_not_hide_those_in_the_balance_sheet():
    assert appraisal(existing=()).cover.existing_service == million(2.5)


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


def test_existing_loan_must_be_repaid_somehow():
    with pytest.raises(RefusedField) as refusal:
        replace(BANK_LOAN, yearly_principal=Decimal(0))
    assert refusal.value.field == "yearly_principal"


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
    result = appraisal(accounts(currency="EUR"), exchange_rate=Decimal(25))
    assert result.cover.value == pytest.approx(375 / (62.5 + 2))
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
        {"product": LoanProduct.REVOLVING},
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


def test_largest_line_says_that_it_counts_only_interest_and_where_leverage_stops_it():
    message = appraisal(loan=loan(product=LoanProduct.OVERDRAFT, rate=Decimal("0.05"))).capacity.message.en
    assert "up to CZK\u00a0190,000,000" in message
    assert "interest only" in message
    assert "Above CZK\u00a055,000,000" in message
    assert "net debt" not in appraisal().capacity.message.en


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
    notes = appraisal(assumptions=Assumptions(yearly_investment=million(12))).notes
    assert any("cash runs out in year 2" in note.en for note in notes)


@pytest.mark.parametrize(("amount", "repayable"), [(20, True), (22, False)])
def test_bullet_shows_whether_cash_gathers_by_maturity(amount, repayable):
    debt_free = accounts(financial_debt=0, long_term_debt=0, interest_expense=0)
    bullet = loan(amount=million(amount), repayment=Repayment.BULLET, months=18)
    test = appraisal(debt_free, loan=bullet, assumptions=Assumptions(tax_rate=Decimal(0))).maturity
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
