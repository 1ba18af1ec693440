from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from analysis.indicators import Adjustment
from analysis.lending import LoanUse, WhatIf, what_if
from analysis.lending.transactions import booked
from analysis.scoring import MODELS
from analysis.statements import CATALOGUE
from analysis.text import RefusedField, RefusedInput
from tests.analysis.lending.companies import ITEMISED, MICRO, NEGATIVE_EQUITY, analysis_of, statements_of
from tests.support.made_up import COMPANY, INCOME

PERIODS = [statements_of(figures).periods[-1] for figures in (ITEMISED, COMPANY, MICRO, NEGATIVE_EQUITY)]


def changes(**thousands):
    """Whole numbers are thousands of crowns; rates are strings."""
    typed = {int: lambda value: Decimal(value * 1000), str: Decimal}
    return WhatIf(**{name: typed.get(type(value), lambda same: same)(value) for name, value in thousands.items()})


def moved(period=PERIODS[0], **thousands):
    after, _notes = booked(period, changes(**thousands), None)
    return {key: value - period.figures[key] for key, value in after.figures.items() if value != period.figures[key]}


def test_loan_buys_assets_and_bears_a_years_interest():
    by = moved(loan=200, loan_rate="0.05")
    assert (by["fixed_assets"], by["long_term_bank_loans"], by["interest_expense"]) == (200, 200, 10)
    assert (by["cash_and_bank"], by["net_profit"], by["equity"], by["total_assets"]) == (-10, -10, -10, 190)


def test_interest_that_cash_cannot_pay_is_owed():
    by = moved(loan=3000, loan_rate="0.05")
    assert (by["cash_and_bank"], by["short_term_liabilities"]) == (-130, 20)


def test_capital_increase_adds_cash_and_equity():
    by = moved(capital_increase=300)
    assert (by["cash_and_bank"], by["share_capital"], by["total_equity_and_liabilities"]) == (300, 300, 300)


@pytest.mark.parametrize(("price", "result"), [(130, 30), (60, -40)])
def test_sale_of_assets_books_its_gain_or_loss(price, result):
    by = moved(assets_sold=100, assets_price=price)
    assert (by["fixed_assets"], by["cash_and_bank"], by["net_profit"], by["equity"]) == (-100, price, result, result)


def test_receivables_sold_at_a_discount_lose_it_and_the_rest_repays_the_bank_first():
    by = moved(receivables_sold=200, receivables_discount="0.25", short_term_repaid=150)
    assert (by["receivables"], by["net_profit"], by["total_assets"]) == (-200, -50, -200)
    assert (by["short_term_bank_loans"], by["short_term_trade_payables"]) == (-30, -120)
    assert "cash_and_bank" not in by


def test_new_long_term_loan_can_replace_short_term_debt():
    by = moved(loan=300, loan_use=LoanUse.CASH, short_term_repaid=300)
    assert (by["long_term_liabilities"], by["short_term_liabilities"]) == (300, -300)
    assert "total_assets" not in by


@pytest.mark.parametrize(
    ("field", "thousands"),
    [
        ("assets_sold", {"assets_sold": 401, "assets_price": 500}),
        ("assets_price", {"assets_sold": 100}),
        ("assets_sold", {"assets_price": 100}),
        ("receivables_sold", {"receivables_sold": 201}),
        ("receivables_discount", {"receivables_sold": 100, "receivables_discount": "1.01"}),
        ("short_term_repaid", {"short_term_repaid": 131}),
        ("long_term_repaid", {"capital_increase": 500, "long_term_repaid": 221}),
        ("long_term_repaid", {"short_term_repaid": 100, "long_term_repaid": 31}),
        ("loan", {"loan": -1}),
    ],
)
def test_what_the_company_does_not_have_is_refused_by_field(field, thousands):
    with pytest.raises(RefusedField) as refusal:
        moved(**thousands)
    assert refusal.value.field == field


def test_micro_balance_sheet_moves_its_totals_and_keeps_its_unknowns():
    after, _ = booked(PERIODS[2], changes(loan=100, loan_rate="0.1", capital_increase=50), None)
    assert [after.figures[key] for key in ("total_assets", "equity", "liabilities")] == [1140, 940, 200]
    assert {after.figures[key] for key in ("cash_and_bank", "long_term_bank_loans", "net_profit")} == {None}
    with pytest.raises(RefusedField, match="does not show"):
        moved(PERIODS[2], receivables_sold=1)


def gaps(figures):
    """By how much each total differs from its parts, where they are all known."""
    known = {key: line.terms for key, line in CATALOGUE.items() if line.terms and figures[key] is not None}
    return {
        key: figures[key] - sum(sign * figures[part] for part, sign in parts)
        for key, parts in known.items()
        if all(figures[part] is not None for part, _ in parts)
    }


def crowns(most):
    return st.just(Decimal(0)) | st.decimals(0, most, places=2)


@settings(max_examples=150)
@given(
    period=st.sampled_from(PERIODS),
    values=st.fixed_dictionaries(
        {
            "loan": crowns(2_000_000),
            "loan_rate": st.decimals(0, "0.3", places=4),
            "loan_is_short_term": st.booleans(),
            "loan_use": st.sampled_from(LoanUse),
            "capital_increase": crowns(500_000),
            "assets_sold": st.decimals(1, 400_000, places=2),
            "assets_price": crowns(600_000),
            "receivables_sold": crowns(200_000),
            "receivables_discount": st.decimals(0, 1, places=3),
            "short_term_repaid": crowns(200_000),
            "long_term_repaid": crowns(100_000),
        }
    ),
)
def test_any_transactions_leave_the_balance_sheet_balanced_and_every_sum_whole(period, values):
    try:
        after = booked(period, WhatIf(**values), None)[0].figures
    except RefusedField:
        reject()
    assert after["total_assets"] == after["total_equity_and_liabilities"]
    assert after["current_year_result"] == after["net_profit"]
    assert gaps(after) == gaps(period.figures)
    assert (after["cash_and_bank"] or 0) >= 0


def test_every_model_is_scored_again_as_if_the_statements_had_been_filed_so():
    filed = ITEMISED | {
        "total_assets": (1300, 900),
        "current_assets": (890, 515),
        "cash_and_bank": (430, 105),
        "total_equity_and_liabilities": (1300, 900),
        "equity": (750, 370),
        "share_capital": (400, 100),
    }
    analysis, expected = analysis_of(), analysis_of(filed)
    result = what_if(analysis, changes(capital_increase=300))
    scores = {score.after.model.key: score.after.result.value for score in result.scores}
    assert scores == {key: expected.models[key][-1].result.value for key in MODELS if expected.models[key][-1].band}
    assert len(scores) > 15
    assert result.risk_after.score == expected.risk[-1].score
    assert analysis.evaluation.result("equity").value == 450


def test_crushing_loan_worsens_zones_and_says_so():
    result = what_if(analysis_of(), changes(loan=5000, loan_rate="0.1", loan_is_short_term=True))
    worse = sum(score.zones_gained < 0 for score in result.scores)
    assert worse > 3
    assert f"in a worse zone: {worse}" in result.summary.en
    assert result.risk_after.grade > result.risk_before.grade


def equity_of(result):
    return next((one.before.value, one.after.value) for one in result.amounts if one.quantity.key == "equity")


def test_it_starts_from_the_adjusted_figures_of_the_period_asked_for():
    analysis = analysis_of(adjustments=(Adjustment(date(2024, 12, 31), "dead_stock", Decimal(50), "Obsolete"),))
    assert equity_of(what_if(analysis, changes(capital_increase=10))) == (400, 410)
    assert equity_of(what_if(analysis, changes(capital_increase=10), on=date(2024, 6, 30))) == (370, 380)
    with pytest.raises(RefusedInput, match="no statements"):
        what_if(analysis, WhatIf(), on=date(2020, 1, 1))


def test_crowns_are_converted_into_euro_statements_and_never_taken_for_euros():
    euro = analysis_of(currency="EUR")
    assert equity_of(what_if(euro, changes(capital_increase=250), exchange_rate=Decimal(25))) == (450, 460)
    with pytest.raises(RefusedInput, match="exchange rate"):
        what_if(euro, changes(capital_increase=250))


def test_it_needs_a_balance_sheet():
    with pytest.raises(RefusedInput, match="balance sheet"):
        what_if(analysis_of(INCOME), changes(capital_increase=1))
