import json
import random
from decimal import Decimal

import pytest

from analysis.statements import CATALOGUE, CROWNS, LAYOUTS, MILLIONS, combine, filing_from_json, filing_to_json, prove
from tests.support.made_up import BALANCE_SHEET, COMPANY, INCOME, filing, without

MICRO = {
    "total_assets": 100, "fixed_assets": 30, "current_assets": 70,
    "total_equity_and_liabilities": 100, "equity": 45, "liabilities": 55, "payables": 55,
}  # fmt: skip


def figures(lines, *keys, **details):
    found = combine([filing(lines, **details)]).periods[-1].figures
    return tuple(found[key] for key in keys)


def test_an_absent_line_is_zero_where_its_siblings_account_for_the_parent():
    assert figures(COMPANY, "provisions", "other_provisions", "goods_sales", "interest_income") == (0, 0, 0, 0)


def test_detail_that_an_abridged_form_omits_is_unknown():
    assert figures(MICRO, "inventories", "short_term_liabilities", "sales", "accrued_assets") == (None, None, None, 0)


def test_zeros_under_a_total_without_breakdown_are_unknown():
    padded = MICRO | {"inventories": 0, "materials": 0, "receivables": 0, "net_profit": 0, "product_sales": 0}
    assert figures(padded, "inventories", "materials", "net_profit", "sales") == (None,) * 4


def test_a_line_lost_from_a_sum_is_unknown_not_zero():
    assert figures(without(COMPANY, "inventories"), "inventories", "short_term_investments") == (None, None)


def test_nil_equity_says_nothing_about_its_parts():
    assert figures(MICRO | {"equity": 0, "liabilities": 100, "payables": 100}, "share_capital") == (None,)


def test_a_subtotal_that_is_not_printed_is_derived_where_the_total_bears_it_out():
    sparse = without(COMPANY, "liabilities", "payables", "total_assets", "profit_before_tax")
    assert figures(sparse, "liabilities", "total_assets", "profit_before_tax", "sales") == (550, 1000, 100, 2000)


def test_a_total_is_not_derived_from_some_of_its_parts():
    assert figures({"inventories": 20, "product_sales": 90}, "current_assets", "sales", "net_profit") == (None,) * 3


def test_accruals_stay_where_they_were_filed():
    inside = BALANCE_SHEET | {"short_term_liabilities": (300, 280), "accruals_in_payables": (30, 0)}
    assert figures(inside, "liabilities", "short_term_liabilities", "accrued_liabilities") == (550, 300, 0)


@pytest.mark.parametrize(("unit", "expected"), [(CROWNS, Decimal("0.45")), (None, 450), (MILLIONS, 450_000)])
def test_figures_are_in_thousands(unit, expected):
    assert figures(COMPANY, "equity", unit=unit) == (expected,)


def test_a_statement_by_function_leaves_costs_by_nature_unknown():
    lines = without(INCOME, "product_sales", "production_consumption", "personnel_costs", "operating_value_adjustments")
    lines |= {"sales": 2000, "cost_of_sales": 1700, "gross_profit": 300, "administrative_expenses": 185}
    keys = ("sales", "personnel_costs", "product_sales", "distribution_costs", "interest_expense")
    assert figures(lines, *keys, layout="2018_by_function") == (2000, None, None, 0, 15)


def test_2016_retained_profit_and_accumulated_loss_join():
    lines = {"prior_years_result": 30, "retained_profit": 50, "accumulated_loss": -20}
    assert figures(lines, "retained_profit_or_loss", layout="2016") == (30,)


def test_before_2016_bank_loans_join_the_payables_of_their_term():
    lines = {
        "liabilities": 1000, "old_long_term_payables": 100, "old_short_term_payables": 400, "old_bank_loans": 500,
        "long_term_bank_loans": 300, "short_term_bank_loans": 150, "short_term_financial_assistance": 50,
    }  # fmt: skip
    assert figures(lines, "long_term_liabilities", "short_term_liabilities", layout="pre2016") == (400, 600)


def test_before_2016_undivided_bank_loans_leave_the_terms_unknown():
    lines = {"liabilities": 900, "old_short_term_payables": 400, "old_bank_loans": 500}
    assert figures(lines, "payables", "short_term_liabilities", layout="pre2016") == (900, None)


def test_before_2016_own_output_changes_sign_and_extraordinary_items_are_in_the_profit():
    lines = {
        "old_output": 930, "product_sales": 900, "old_own_inventory_change": 30, "old_production_consumption": 800,
        "operating_result": 130, "old_ordinary_tax": 25, "old_ordinary_result": 105,
        "old_extraordinary_expenses": 40, "old_extraordinary_result": -40, "net_profit": 65,
    }  # fmt: skip
    keys = ("sales", "own_inventory_change", "operating_result", "profit_before_tax", "income_tax")
    assert figures(lines, *keys, layout="pre2016") == (900, -30, 130, 90, 25)


def full_statement(layout, seed):
    lines, chance, values = LAYOUTS[layout].lines, random.Random(seed), {}

    def value(key):
        if key not in values:
            terms = lines[key].terms
            values[key] = sum(sign * value(part) for part, sign in terms) if terms else chance.randint(10, 999)
        return values[key]

    return {key: value(key) for key in lines}


@pytest.mark.parametrize("layout", ["2018", "2016", "pre2016"])
def test_the_bridge_keeps_every_sum_of_the_catalogue(layout):
    bridged = combine([filing(full_statement(layout, 1), layout=layout)]).periods[-1].figures
    totals = [line for line in CATALOGUE.values() if line.terms and None not in [bridged[k] for k, _ in line.terms]]
    assert len(totals) > 55
    for line in totals:
        assert bridged[line.key] == sum(sign * bridged[part] for part, sign in line.terms), line.key


def test_every_line_has_both_labels_and_a_parent_in_its_own_statement():
    for layout in LAYOUTS.values():
        for line in layout.lines.values():
            assert line.label.en
            assert line.label.cs
            assert line.parent is None or layout.lines[line.parent].statement == line.statement


def test_a_filing_survives_json():
    findings = prove(filing({"equity": 9, "share_capital": 2})).findings
    scan = filing(
        COMPANY | {"goodwill": (None, "0.50")}, exact=False, ico="01234567", page_turns={2: 90}, findings=findings
    )
    assert filing_from_json(json.loads(json.dumps(filing_to_json(scan)))) == scan
