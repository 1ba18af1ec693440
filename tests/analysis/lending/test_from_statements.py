"""Appraising real and made-up statements: the published checks, and what is missing."""

from datetime import date
from decimal import Decimal
from importlib.resources import files

import pytest

from analysis.indicators import Adjustment
from analysis.lending import (
    Collateral,
    CollateralKind,
    DebtKind,
    ExistingDebt,
    InsolvencyStatus,
    Loan,
    LoanRequest,
    Recommendation,
    RuleState,
    accounts_of,
    appraise,
)
from analysis.peers import nace
from analysis.reading import read_file
from analysis.statements import combine
from analysis.summary import Basis, CompanyAnalysis, analyse
from tests.analysis.lending.borrowers import fired, loan, request
from tests.analysis.lending.companies import (
    ITEMISED,
    MICRO,
    NEGATIVE_EQUITY,
    analysis_of,
    lasting,
    single_year,
    with_unverified,
)
from tests.support.made_up import BALANCE_SHEET, COMPANY, INCOME, filing, scaled

SMALL = loan(amount=Decimal(100_000))


def sample(name, activity):
    data = (files("creditapp.demo") / "statements" / f"{name}.csv").read_bytes()
    return analyse(combine(read_file(data, f"{name}.csv")), nace.parse(activity))


def ten_million(on, **changes):
    return LoanRequest(Loan(Decimal(10_000_000), Decimal("0.06"), 60, on), on, **changes)


def state(appraisal, key):
    return next(rule.state for rule in appraisal.rules if rule.key == key)


def test_eko_is_approved_on_ordinary_conditions():
    eko, on = sample("eko", "0124"), date(2019, 6, 30)
    result = appraise(eko, ten_million(on, insolvency=InsolvencyStatus(checked_on=on)))
    assert (result.recommendation, result.schedule.payment) == ("approve_with_conditions", Decimal("193328.02"))
    # Its sundry income of 24,368 is nearly all of its operating EBITDA of 25,144.
    assert fired(result) == ["warning_signs", "cover_without_sundry", "loans_listed"]


def test_lasselsberger_barely_covers_its_debt_without_the_loss_on_sold_assets_and_is_referred():
    syndicate = ExistingDebt("Syndicate", DebtKind.TERM_LOAN, Decimal(1_577_605_000), None, Decimal(160_000_000))
    deposit = Collateral("Deposit", CollateralKind.DEPOSIT, Decimal(50_000_000))
    asked = ten_million(date(2013, 6, 30), existing=(syndicate,), collateral=(deposit,))
    result = appraise(sample("lasselsberger", "2331"), asked)
    assert result.cover.ebitda == 260_891_000
    assert result.cover.before == pytest.approx(260_891 / (160_000 + 78_175))
    assert result.reconciliation.agrees
    assert (result.recommendation, result.capacity.amount) == (Recommendation.REFER, 0)


def test_figures_arrive_in_crowns():
    amounts = accounts_of(analysis_of())[-1].amounts
    assert (amounts.sales, amounts.variable_costs, amounts.ebitda) == (2_000_000, 1_300_000, 180_000)
    assert (amounts.financial_debt, amounts.long_term_debt, amounts.cash) == (250_000, 220_000, 130_000)


def test_cover_is_mean_ebitda_over_interest_the_current_portion_and_the_new_loan():
    assert appraise(analysis_of(), request(loan=SMALL)).cover.value == pytest.approx((180 + 140) / 2 / (15 + 30 + 20))


def test_adjustments_and_entered_subsidies_count():
    one_off = Adjustment(date(2024, 12, 31), "one_off_gain", Decimal(30), "Insurance claim")
    figures = ITEMISED | {"other_operating_income": (50, 0), "personnel_costs": (570, 470)}
    result = appraise(analysis_of(figures, adjustments=(one_off,), inputs={"subsidies": 20}), request(loan=SMALL))
    assert result.cover.ebitda == (150_000 + 140_000) / 2
    assert next(stress.ebitda for stress in result.stresses if stress.key == "subsidies") == 125_000


def test_statements_after_the_application_date_are_not_used():
    result = appraise(analysis_of(), request(loan=SMALL, on=date(2024, 6, 30)))
    assert (result.period_end, result.cover.ebitda) == (date(2023, 12, 31), 140_000)


@pytest.mark.parametrize("figures", [MICRO, BALANCE_SHEET, INCOME], ids=["micro", "no income", "no balance sheet"])
def test_half_of_the_statements_gives_no_cover_and_goes_to_a_person(figures):
    result = appraise(analysis_of(figures), request(loan=SMALL))
    assert result.recommendation is Recommendation.REFER
    assert (result.cover.value, result.capacity.amount, result.break_even.sales_fall) == (None, None, None)
    assert result.projection.years == ()
    assert all(stress.cover is None for stress in result.stresses)


def test_abridged_statements_have_their_debt_estimated_from_long_term_liabilities():
    result = appraise(analysis_of(COMPANY), request(loan=SMALL))
    assert (result.net_debt, result.cover.existing_service) == ((220 + 100 - 130) * 1000, (15 + 220 / 4) * 1000)


def test_single_year_is_a_condition_also_beside_an_empty_comparative_column():
    first_year = analysis_of({key: (values[0], 0) for key, values in ITEMISED.items()})
    for analysis in (single_year(), first_year):
        assert state(appraise(analysis, request(loan=SMALL)), "history") is RuleState.FIRED
    assert state(appraise(analysis_of(), request(loan=SMALL)), "history") is RuleState.PASSED


def test_company_without_peers_does_not_pass_the_quartile_rule():
    assert state(appraise(analysis_of(), request(loan=SMALL)), "quartile_grade") is RuleState.NOT_CHECKED


def test_negative_equity_is_referred_however_good_the_cover():
    result = appraise(analysis_of(NEGATIVE_EQUITY), request(loan=SMALL))
    assert result.cover.value > 2
    assert result.recommendation is Recommendation.REFER
    assert {"negative_equity", "equity_ratio"} <= set(fired(result))


def test_euro_statements_need_a_rate_from_the_application_or_the_inputs():
    without = appraise(analysis_of(currency="EUR"), request(loan=SMALL))
    assert (without.cover.value, without.recommendation) == (None, Recommendation.REFER)
    entered = analysis_of(currency="EUR", inputs={"exchange_rate": 25})
    assert appraise(entered, request(loan=SMALL)).cover.ebitda == 160_000 * 25
    assert appraise(entered, request(loan=SMALL, exchange_rate=Decimal(24))).cover.ebitda == 160_000 * 24


def test_long_period_is_scaled_down_to_a_year():
    assert appraise(lasting(18), request(loan=SMALL)).cover.ebitda == 120_000


def test_short_period_does_not_pass_on_earnings_that_were_only_scaled_up():
    result = appraise(lasting(3), request(loan=loan(amount=Decimal(400_000))))
    assert result.cover.value == pytest.approx((720 + 140) / 2 / (60 + 30 + 80))
    assert (state(result, "cover_target"), result.recommendation) == (RuleState.UNKNOWN, Recommendation.REFER)
    assert result.capacity.amount == 0


def test_short_period_passes_where_its_own_earnings_suffice():
    assert state(appraise(lasting(9), request(loan=SMALL)), "cover_target") is RuleState.PASSED


def test_balance_sheet_that_does_not_balance_is_referred():
    result = appraise(analysis_of(ITEMISED | {"total_assets": (1100, 900)}), request(loan=SMALL))
    assert state(result, "statement_errors") is RuleState.FIRED


def test_error_in_an_earlier_year_does_not_count_against_the_latest():
    result = appraise(analysis_of(ITEMISED | {"total_assets": (1000, 990)}), request(loan=SMALL))
    assert state(result, "statement_errors") is RuleState.PASSED


def test_unverified_figure_is_named_and_referred():
    result = appraise(with_unverified("interest_expense"), request(loan=SMALL))
    rule = next(rule for rule in result.fired if rule.key == "statement_errors")
    assert rule.outcome is Recommendation.REFER
    assert "Interest" in rule.message.en


def test_figures_that_may_be_a_thousand_times_too_high_are_referred():
    files = [filing(ITEMISED, year=2023), filing({k: v[0] for k, v in scaled(ITEMISED, 1000).items()}, year=2024)]
    result = appraise(CompanyAnalysis(Basis(combine(files))), request(loan=SMALL))
    assert state(result, "statement_errors") is RuleState.UNKNOWN


@pytest.mark.parametrize(
    ("year", "printed", "turnover"), [(2023, {}, 2050), (2024, {}, 2000), (2024, {"net_turnover": (2010, 0)}, 2010)]
)
def test_turnover_is_as_printed_or_else_by_the_definition_of_its_year(year, printed, turnover):
    figures = ITEMISED | {"other_operating_income": (50, 0), "personnel_costs": (570, 470)} | printed
    assert accounts_of(analysis_of(figures, year=year))[-1].amounts.turnover == turnover * 1000
