from datetime import date
from decimal import Decimal
from importlib.resources import files

import pytest

from analysis.indicators import ADJUSTMENT_KINDS, Adjustment, adjusted, adjustment_errors, evaluate, frame_of
from analysis.reading import read_file
from analysis.statements import CATALOGUE, CompanyStatements, PeriodFigures, combine
from tests.support.made_up import BALANCE_SHEET, COMPANY, filing

END = date(2024, 12, 31)
DETAILED = COMPANY | {
    "other_operating_income": (40, 0),
    "other_operating_expenses": (40, 0),
    "materials": (30, 30),
    "work_in_progress": (170, 140),
    "long_term_bank_loans": (180, 250),
    "long_term_group_payables": (40, 0),
}
WITH_ITS_LINE = {
    **{line: {line: (40, 0)} for line in ("fixed_asset_sales", "material_sales", "sundry_operating_income")},
    "other_financial_income": {"other_financial_income": (40, 0), "other_financial_expenses": (40, 0)},
}


def adjustment(kind, amount, end=END):
    return Adjustment(end, kind, Decimal(amount), "Seen in the notes")


def figures_after(*adjustments, filed=DETAILED):
    return adjusted(combine([filing(filed)]), adjustments).periods[-1].figures


@pytest.mark.parametrize("kind", ADJUSTMENT_KINDS)
def test_every_sum_still_holds_after_an_adjustment(kind):
    source = ADJUSTMENT_KINDS[kind].source
    filed = DETAILED | WITH_ITS_LINE.get(source, {})
    figures = figures_after(adjustment(kind, 15), filed=filed)
    assert figures != figures_after(filed=filed)
    assert figures["total_assets"] == figures["total_equity_and_liabilities"]
    assert figures["current_year_result"] == figures["net_profit"]
    for line in CATALOGUE.values():
        parts = [figures[key] for key, _ in line.terms]
        if parts and None not in (figures[line.key], *parts):
            assert figures[line.key] == sum(sign * figures[key] for key, sign in line.terms), line.key


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("one_off_gain", {"ebit": 80, "net_profit": 45, "revenues": 2005, "equity": 450, "total_assets": 1000}),
        ("one_off_loss", {"ebit": 150, "net_profit": 115, "equity": 450}),
        ("dead_stock", {"inventories": 165, "current_assets": 555, "equity": 415, "net_profit": 80}),
        ("subordinated_long_term_loan", {"equity": 485, "liabilities": 515, "total_assets": 1000}),
    ],
)
def test_an_adjustment_changes_what_it_says(kind, expected):
    evaluation = evaluate(frame_of(combine([filing(DETAILED)]), adjustments=[adjustment(kind, 35)]))
    assert {key: evaluation.result(key).value for key in expected} == expected
    assert evaluation.result("equity", 0).value == 370


def test_an_owners_loan_leaves_the_owners_lines_before_the_banks():
    figures = figures_after(adjustment("subordinated_long_term_loan", 40))
    assert (figures["long_term_group_payables"], figures["long_term_bank_loans"]) == (0, 180)


def test_an_adjustment_that_does_not_fit_is_left_out_with_its_reason():
    statements = combine([filing(BALANCE_SHEET)])
    adjustments = [
        adjustment("dead_stock", 150),
        adjustment("dead_stock", 51),
        adjustment("dead_stock", -1),
        adjustment("one_off_gain", 1),
        adjustment("dead_stock", 1, date(2019, 12, 31)),
    ]
    fits, too_much, negative, not_shown, no_period = adjustment_errors(statements, adjustments)
    assert fits is None
    assert "holds only 50" in too_much.en
    assert "above zero" in negative.en
    assert "do not show" in not_shown.en
    assert "no statements" in no_period.en
    assert adjusted(statements, adjustments).periods[-1].figures["inventories"] == 50


def test_an_owners_loan_is_never_taken_from_the_banks():
    statements = combine([filing(DETAILED)])
    assert (
        "Apart from bank loans" in adjustment_errors(statements, [adjustment("subordinated_long_term_loan", 41)])[0].en
    )


@pytest.mark.parametrize("kind", ["dead_stock", "bad_receivables", "subordinated_short_term_loan"])
@pytest.mark.parametrize("end", [date(2023, 12, 31), END])
def test_a_write_down_or_reclassification_is_not_cash_flow(kind, end):
    frame = frame_of(combine([filing()]), adjustments=[adjustment(kind, 35, end)])
    assert evaluate(frame).result("operating_cash_flow").value == 140


@pytest.mark.parametrize("kind", ["one_off_asset_gain", "one_off_gain"])
def test_ekos_gain_on_sold_assets_leaves_the_cash_flow_and_operating_ebitda_only_once(kind):
    eko = combine(read_file((files("creditapp.demo") / "statements" / "eko.csv").read_bytes(), "eko.csv"))
    evaluation = evaluate(frame_of(eko, adjustments=[adjustment(kind, 509, date(2018, 12, 31))]))
    keys = ("derived_operating_cash_flow", "operating_ebitda", "ebitda")
    assert [evaluation.result(key).value for key in keys] == [23_321, 25_144, 27_877 - 509]


def test_one_off_gain_lowers_the_terms_that_an_imported_table_gives():
    given = {"other_operating_income": 40, "net_profit": 80, "ebitda": 180, "ebit": 115, "financial_debt": 250}
    imported = PeriodFigures(END, dict.fromkeys(CATALOGUE) | {key: Decimal(value) for key, value in given.items()})
    evaluation = evaluate(frame_of(CompanyStatements((imported,)), adjustments=[adjustment("one_off_gain", 30)]))
    keys = (*given, "operating_ebitda")
    assert [evaluation.result(key).value for key in keys] == [10, 50, 150, 85, 250, 150]
