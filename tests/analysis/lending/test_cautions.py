"""Cover that looks better than the loan is: what is counted after all, and what the approver is told."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from analysis.indicators import Adjustment
from analysis.lending import DebtKind, ExistingDebt, Frequency, LoanProduct, Recommendation, appraise
from analysis.statements import Finding, Severity
from analysis.summary import Basis, CompanyAnalysis
from analysis.text import Text
from tests.analysis.lending.borrowers import accounts, appraisal, fired, loan, million, request
from tests.analysis.lending.companies import ITEMISED, analysis_of

ABRIDGED = accounts(
    financial_debt=None, long_term_debt=None, long_term_liabilities=50, borrowings=50, interest_expense=4
)
SMALL_LOAN = ExistingDebt("Banka", DebtKind.TERM_LOAN, million(5), Decimal("0.08"), million(1))
SMALL = request(loan=loan(amount=Decimal(100_000)))


def told(result):
    signs = [sign.message for sign in result.warning_signs]
    return " ".join(text.en for text in (*result.cautions, *signs)).replace("\u00a0", " ")


def test_sound_borrower_gives_no_reservations():
    result = appraisal()
    assert (result.reservations, result.cover_is_sure) == ((), True)


@pytest.mark.parametrize(
    ("existing", "service"), [((), 4 + 50 / 4), ((SMALL_LOAN,), 4 + 1 + 45 / 4), ((SMALL_LOAN,) * 4, 4 + 4 + 30 / 4)]
)
def test_short_list_of_loans_cannot_hide_what_an_abridged_balance_sheet_pays_for(existing, service):
    result = appraisal(ABRIDGED, existing=existing)
    assert result.cover.existing_service == pytest.approx(million(service))
    assert (result.recommendation, result.capacity.amount) == (Recommendation.REFER, 0)
    assert "interest unexplained" in told(result)


def test_list_that_explains_the_interest_is_believed():
    whole = replace(SMALL_LOAN, balance=million(50))
    result = appraisal(ABRIDGED, existing=(whole,))
    assert (result.cover.existing_service, result.cover.estimated) == (pytest.approx(million(5)), False)


def test_entering_the_bank_loans_does_not_drop_the_interest_paid_to_the_group():
    result = appraisal(accounts(interest_expense=6), existing=(replace(SMALL_LOAN, balance=million(10)),))
    assert result.cover.existing_service == pytest.approx(million(6 + 1))
    assert "loans_listed" in fired(result)


def test_loan_due_within_months_is_set_against_the_earnings_of_those_months():
    one_month = loan(amount=million(6), months=1, frequency=Frequency.MONTHLY)
    assert "CZK 6,208,333 falls due and the company earns CZK 1,250,000" in told(appraisal(loan=one_month))
    assert not told(appraisal(loan=one_month.resized(million(1))))
    assert not told(appraisal(loan=replace(one_month, product=LoanProduct.OVERDRAFT)))


def test_overdue_loan_and_warning_signs_fire_rules():
    overdue = replace(SMALL_LOAN, balance=million(10), overdue=True)
    result = appraisal(accounts(sales=60, variable_costs=30), existing=(overdue,))
    assert result.recommendation is Recommendation.REFER
    assert fired(result) == ["overdue_debt", "warning_signs"]
    assert told(result) == "The debt to Banka is overdue. Sales fell by 40 %."


def test_sign_that_a_rule_already_names_is_not_repeated():
    assert appraisal(accounts(equity=-1)).reservations == ()


def test_leases_from_the_notes_count_as_debt_once_entered_or_not():
    leased, loan_ = accounts(lease_debt=9), replace(SMALL_LOAN, balance=million(10))
    lists = ((loan_,), (loan_, replace(SMALL_LOAN, kind=DebtKind.LEASE)))
    assert [appraisal(leased, existing=listed).net_debt for listed in lists] == [million(10 + 9 + 10 - 5)] * 2


def test_long_term_debt_to_the_group_counts_in_leverage():
    analysis = analysis_of(ITEMISED | {"long_term_bank_loans": (20, 250), "long_term_group_payables": (200, 0)})
    assert appraise(analysis, SMALL).net_debt == (50 + 200 + 100 - 130) * 1000


def test_sales_of_material_are_no_one_off():
    sold = ITEMISED | {"other_operating_income": (90, 0), "material_sales": (90, 0), "personnel_costs": (610, 470)}
    assert "filed EBITDA" not in told(appraise(analysis_of(sold), SMALL))


def test_gain_on_sold_assets_is_a_warning_sign_until_it_is_adjusted_away():
    sold = ITEMISED | {"other_operating_income": (90, 0), "fixed_asset_sales": (90, 0), "personnel_costs": (610, 470)}
    assert "50 % of the filed EBITDA comes from sold assets" in told(appraise(analysis_of(sold), SMALL))
    one_off = Adjustment(date(2024, 12, 31), "one_off_gain", Decimal(90), "Sale of the hall")
    assert "sold assets" not in told(appraise(analysis_of(sold, adjustments=(one_off,)), SMALL))


def test_fall_in_sales_is_not_harmless_because_costs_already_exceed_them():
    result = appraisal(accounts(variable_costs=105))
    assert (result.stresses[0].cover, result.break_even.sales_fall) == (None, None)
    assert fired(result) == ["stressed_cover"]


@pytest.mark.parametrize("latest", [accounts(months=3), accounts(has_errors=True)], ids=["scaled up", "errors"])
def test_high_cover_that_the_rules_do_not_trust_is_not_sure(latest):
    result = appraisal(latest)
    assert (result.cover.value > 3, result.cover_is_sure) == (True, False)


def test_income_statement_without_depreciation_is_not_called_missing():
    assert "does not show depreciation" in appraisal(accounts(ebitda=None)).cover.reason.en


def test_statements_one_day_too_old_do_not_show_the_limit_as_their_age():
    rule = next(rule for rule in appraisal(on=date(2026, 7, 1)).fired if rule.key == "statement_age")
    assert rule.figure.en.startswith("18.03")


@pytest.mark.parametrize(("wages", "state"), [(600, "fired"), (525, "passed"), (440, "passed")])
def test_profit_well_above_its_own_parts_is_an_error_though_no_figure_is_unverified(wages, state):
    wrong = {"personnel_costs": (wages, 470), "wages": (wages, 470)}
    analysis = analysis_of(ITEMISED | wrong)
    latest = analysis.statements.periods[-1]
    assert latest.broken_sums == {"operating_result": wages - 520}
    confirmed = replace(analysis.statements, periods=(replace(latest, unverified=frozenset()),))
    result = appraise(CompanyAnalysis(Basis(confirmed)), SMALL)
    assert next(rule.state for rule in result.rules if rule.key == "statement_errors") == state


def test_latest_year_from_an_imported_table_is_named():
    statements = analysis_of().statements
    note = Finding(Severity.INFO, Text.same("From a table."), "imported")
    older, latest = statements.periods
    for periods, is_told in (
        ((older, replace(latest, sources={})), True),
        ((replace(older, sources={}), latest), False),
    ):
        analysis = CompanyAnalysis(Basis(replace(statements, periods=periods, findings=(note,))))
        assert ("imported table" in told(appraise(analysis, SMALL))) is is_told


def test_sundry_income_counts_as_incidental_unless_it_was_entered_as_subsidies():
    paid = ITEMISED | {"other_operating_income": (90, 0), "personnel_costs": (610, 470)}
    assert "50 % of the filed EBITDA" in told(appraise(analysis_of(paid), SMALL))
    assert "filed EBITDA" not in told(appraise(analysis_of(paid, inputs={"subsidies": 90}), SMALL))
