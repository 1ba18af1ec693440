"""The lender's figures, their bridges, and an analyst's overrules."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pandas as pd
import pytest

from analysis.indicators import Overrule, check_overrule, evaluate
from analysis.statements import CATALOGUE
from analysis.summary import Basis, CompanyAnalysis
from analysis.text import RefusedField
from tests.analysis.lending.companies import ITEMISED, MICRO, statements_of

END = date(2024, 12, 31)
YEAR = dict.fromkeys(CATALOGUE, 0) | {
    "sales": 10_000,
    "total_assets": 9_000,
    "equity": 4_000,
    "operating_result": 700,
    "permanent_fixed_asset_adjustments": 300,
    "profit_before_tax": 650,
    "interest_expense": 80,
    "tangible_assets": 2_000,
    "exchange_rate": 1,
}
ABRIDGED = dict.fromkeys(("long_term_bank_loans", "long_term_shareholder_payables", "long_term_sundry_payables"))


def result(key, *years):
    frame = pd.DataFrame([YEAR | {"year": 2020 + index} | year for index, year in enumerate(years)])
    return evaluate(frame.astype(float)).result(key)


@pytest.mark.parametrize(
    ("key", "changes", "value"),
    [
        ("operating_ebitda", {}, 1000),
        ("operating_ebitda", {"fixed_asset_sales": 500, "fixed_assets_sold": 100}, 600),
        ("operating_ebitda", {"fixed_asset_sales": 100, "fixed_assets_sold": 500}, 1400),
        ("operating_ebitda", {"material_sales": 500}, 1000),
        ("operating_ebitda", {"own_work_capitalised": -900, "intangible_assets": 2000}, 1000),
        ("operating_ebitda", {"own_work_capitalised": -900, "intangible_assets": 2001}, 100),
        ("operating_ebitda", {"months": 18, "fixed_asset_sales": 100}, 600),
        ("operating_ebitda", {"operating_result": None, "ebitda": 777}, 777),
        ("total_debt", {"long_term_bank_loans": 100, "short_term_group_payables": 20, "lease_liabilities": 3}, 123),
        ("total_debt", {"long_term_sundry_payables": 5, "short_term_sundry_payables": 50}, 5),
        ("total_debt", {"long_term_advances_received": 161_927, "deferred_tax_liability": 9}, 0),
        ("total_debt", ABRIDGED | {"long_term_liabilities": 1200}, 1200),
        ("total_debt", ABRIDGED | {"long_term_liabilities": 900}, 1000),
        ("total_debt", ABRIDGED | {"long_term_liabilities": None}, 1000),
        ("total_debt", ABRIDGED | {"long_term_liabilities": None, "total_assets": None}, None),
        ("excess_till_cash", {"cash_in_hand": 300}, 0),
        ("excess_till_cash", {"cash_in_hand": 1000}, 700),
        ("excess_till_cash", {"cash_in_hand": 1000, "sales": 40_000}, 200),
        ("excess_till_cash", {"cash_in_hand": 100, "sales": 100, "exchange_rate": 25}, 88),
        ("excess_till_cash", {"cash_in_hand": None}, None),
        ("tangible_net_worth", {"intangible_assets": 1, "short_term_shareholder_receivables": 20}, 3979),
        ("tangible_net_worth", {"subscribed_capital_receivable": 100, "cash_in_hand": 1000}, 3200),
        (
            "working_capital_need",
            {"inventories": 9, "short_term_trade_receivables": 5, "short_term_trade_payables": 3},
            11,
        ),
    ],
)
def test_definition(key, changes, value):
    assert result(key, changes).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("results", "sustainable"), [((9000, 100, 400, 700), 700), ((1300, 1000, 700), 1000), ((100, 700), 700)]
)
def test_sustainable_ebitda_is_the_lower_of_the_last_and_the_mean_of_three(results, sustainable):
    assert result("sustainable_ebitda", *({"operating_result": each} for each in results)).value == sustainable


def test_empty_comparative_column_is_no_year_of_trading():
    assert result("sustainable_ebitda", dict.fromkeys(CATALOGUE, 0), {}).value == 1000


def test_deduction_that_an_abridged_form_hides_is_left_out_and_marked():
    hidden = result("operating_ebitda", {"fixed_asset_sales": None})
    assert (hidden.value, hidden.approximate, result("operating_ebitda", {}).approximate) == (1000, True, False)


def analysis(*overrules, figures=ITEMISED):
    return CompanyAnalysis(Basis(statements_of(figures), overrules=overrules))


@pytest.mark.parametrize("figures", [ITEMISED, MICRO])
def test_every_bridge_adds_up(figures):
    bridges = analysis(Overrule(END, "owed_by_owners", Decimal(7), "Lent to the owner"), figures=figures).bridges()
    known = [bridge for bridge in bridges if bridge.result.value is not None]
    assert known
    assert [sum(step.effect or 0 for step in one.steps) for one in known] == [one.result.value for one in known]


def test_overrule_changes_its_period_and_what_follows_from_it_but_no_ratio_of_the_theses():
    before, after = analysis(), analysis(Overrule(END, "gain_on_fixed_assets", Decimal(60), "Booked as sales"))
    assert list(after.evaluation.values("operating_ebitda")) == [140, 120]
    assert after.evaluation.result("sustainable_ebitda").value == 120
    assert after.evaluation.result("net_debt_to_ebitda") == before.evaluation.result("net_debt_to_ebitda")
    step = after.bridges()[0].steps[2]
    assert (step.effect, step.computed.value, step.overrule.reason) == (-60, 0, "Booked as sales")


def test_subordinated_debt_moves_from_debt_to_net_worth():
    evaluation = analysis(Overrule(END, "subordinated_debt", Decimal(50), "Agreement seen")).evaluation
    assert [evaluation.result(key).value for key in ("total_debt", "tangible_net_worth")] == [200, 500]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("step", "equity"),
        ("end", date(2020, 1, 1)),
        ("reason", " "),
        ("amount", Decimal(-1)),
        ("amount", Decimal(251)),
        ("amount", Decimal("NaN")),
    ],
)
def test_overrule_that_cannot_be_right_is_refused_by_field(field, value):
    sound, evaluation = Overrule(END, "subordinated_debt", Decimal(250), "Agreement seen"), analysis().evaluation
    check_overrule(evaluation, sound)
    with pytest.raises(RefusedField) as refusal:
        check_overrule(evaluation, replace(sound, **{field: value}))
    assert refusal.value.field == field
