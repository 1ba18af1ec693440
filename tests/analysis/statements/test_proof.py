from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.statements import (
    Amount,
    CellRef,
    FilingCell,
    FilingColumn,
    FilingRow,
    Statement,
    SumOutcome,
    check_sums,
    combine,
    prove,
)
from analysis.text import Text
from tests.support.made_up import COMPANY, INCOME, filing, ref, unverified, without

FAINT = Text.same("faint")


def codes(of):
    return [finding.code for finding in prove(of).findings]


def with_gross(of, line, gross, adjustment):
    for amount, value in ((Amount.GROSS, gross), (Amount.ADJUSTMENT, adjustment)):
        of = of.with_cell(CellRef(ref(of, line).row, FilingColumn(0, amount)), FilingCell(Decimal(value)))
    return of


def test_a_consistent_scan_has_no_unverified_figures_and_no_findings():
    proof = prove(filing(exact=False))
    assert {check.outcome for check in proof.checks} == {SumOutcome.HOLDS}
    assert (proof.unverified, proof.findings) == ({}, ())


@pytest.mark.parametrize(("inventories", "code"), [(201, "rounding"), (202, "rounding"), (203, "filing_error")])
def test_one_or_two_is_rounding_and_three_is_an_error(inventories, code):
    assert codes(filing(COMPANY | {"inventories": (inventories, 170)})) == [code]


def test_a_subtotal_that_breaks_two_sums_is_the_only_unverified_figure_and_gets_a_suggestion():
    misread = filing(COMPANY | {"current_assets": (690, 515)}, exact=False)
    assert unverified(misread) == {"current_assets"}
    assert prove(misread).suggestions == {ref(misread, "current_assets"): 590}


def test_a_misread_figure_is_reported_as_read_and_never_repaired_silently():
    period = combine([filing(COMPANY | {"current_assets": (690, 515)}, exact=False)]).periods[-1]
    assert period.figures["current_assets"] == 690
    assert period.unverified == {"current_assets"}
    assert period.figures["short_term_investments"] == 0


def test_a_broken_sum_flags_only_the_figures_that_no_other_sum_clears():
    assert unverified(filing(COMPANY | {"inventories": (260, 170)}, exact=False)) == {"inventories", "cash_and_bank"}


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.sampled_from(sorted(COMPANY)), st.integers(0, 1), st.integers(-2000, 2000))
def test_any_single_misreading_beyond_rounding_is_unverified(line, period, value):
    scan = filing(exact=False)
    cell = ref(scan, line, period)
    if abs(value - COMPANY[line][period]) > 2 and value:
        assert cell in prove(scan.with_cell(cell, FilingCell(Decimal(value), exact=False))).unverified


def test_a_minus_lost_in_two_places_is_unverified():
    lost = COMPANY | {"interest_expense": (-15, 14), "financial_result": (15, -14)}
    assert "financial_result" in unverified(filing(lost, exact=False))


def test_an_error_between_two_proven_sides_is_the_filings_own():
    unbalanced = COMPANY | {"total_assets": (1089, 900), "accrued_assets": (99, 5)}
    proof = prove(filing(unbalanced, exact=False))
    assert proof.unverified == {}
    assert [finding.message.en for finding in proof.findings] == [
        "Total assets (31\u00a0Dec\u00a02024) are 1,089, but equity and liabilities are 1,000. "
        "The figures were read as printed: the error is in the filing, or a line is missing from it."
    ]


def test_the_same_break_is_ours_in_a_scan_and_the_filings_in_a_text():
    broken = COMPANY | {"inventories": (260, 170)}
    assert (codes(filing(broken, exact=False)), codes(filing(broken))) == (["broken_sum"], ["filing_error"])


def test_profit_must_agree_in_both_statements():
    other = COMPANY | {"current_year_result": (50, 60), "prior_years_result": (300, 210)}
    assert [check.rule for check in check_sums(filing(other)) if check.broken] == ["profit"]


@pytest.mark.parametrize("adjustment", [150, -150])
def test_the_adjustment_may_have_either_sign(adjustment):
    assert codes(with_gross(filing(), "tangible_assets", 550, adjustment)) == []


def test_gross_less_adjustment_finds_the_misread_one_among_siblings():
    misread = with_gross(filing(COMPANY | {"inventories": (280, 170)}, exact=False), "inventories", 230, 30)
    assert prove(misread).suggestions == {ref(misread, "inventories"): 200}
    assert unverified(misread) == {"inventories"}


def test_a_fault_in_the_gross_amount_alone_flags_nothing():
    faulty = with_gross(filing(exact=False), "inventories", 930, 30)
    assert (unverified(faulty), codes(faulty)) == (set(), ["gross_amounts"])


@pytest.mark.parametrize(("closing", "expected"), [(130, []), (75, ["closing_cash"])])
def test_closing_cash_is_compared_with_the_balance_sheet(closing, expected):
    assert codes(filing(COMPANY | {"cf_closing_cash": closing})) == expected


def test_a_sum_verifies_the_digits_but_not_the_line():
    scan = filing(exact=False)
    cell = ref(scan, "inventories")
    assert unverified(scan.with_cell(cell, replace(scan.cell(cell), unverified_reason=FAINT))) == set()
    assert unverified(scan.with_row(cell.row, replace(scan.rows[cell.row], unverified_reason=FAINT))) == {"inventories"}


def test_a_scanned_figure_in_no_sum_is_unverified():
    assert unverified(filing({"equity": 450}, exact=False)) == {"equity"}
    assert unverified(filing({"equity": 450})) == set()


def test_a_confirmed_figure_is_not_flagged_again():
    misread = filing(COMPANY | {"current_assets": (690, 515)}, exact=False)
    cell = ref(misread, "current_assets")
    assert unverified(misread.with_cell(cell, replace(misread.cell(cell), confirmed=True))) == set()


def test_an_unmatched_row_that_fills_the_gap_takes_the_blame():
    partial = filing(without(COMPANY, "inventories"), exact=False)
    stray = FilingRow(
        Statement.ASSETS,
        None,
        {FilingColumn(0): FilingCell(Decimal(200)), FilingColumn(1): FilingCell(Decimal(170))},
        label="Sklad",
    )
    proof = prove(partial.with_row(len(partial.rows), stray))
    assert (proof.unverified, proof.unplaced) == ({}, (len(partial.rows),))
    assert all("Sklad" in finding.message.cs for finding in proof.findings)


def test_a_row_repeated_on_the_next_page_counts_once():
    plain = filing()
    assert codes(plain.with_row(len(plain.rows), plain.rows[4])) == []


def test_costs_printed_with_a_minus_are_turned():
    costs = (
        "production_consumption",
        "personnel_costs",
        "operating_value_adjustments",
        "interest_expense",
        "income_tax",
    )
    english = filing(INCOME | {key: tuple(-value for value in INCOME[key]) for key in costs})
    assert codes(english) == ["negative_costs"]
    assert combine([english]).periods[-1].figures["personnel_costs"] == 520


@pytest.mark.parametrize(("opening", "is_unverified"), [(105, False), (165, True)])
def test_balance_sheet_cash_confirms_a_scanned_cash_flow_that_prints_no_closing_cash(opening, is_unverified):
    scanned = filing(COMPANY | {"cf_opening_cash": opening, "cf_net_change": 25}, exact=False)
    assert (ref(scanned, "cf_opening_cash") in prove(scanned).unverified) is is_unverified


@pytest.mark.parametrize(("turnover", "expected"), [(2030, set()), (2630, {"net_turnover"}), (203, {"net_turnover"})])
def test_a_scanned_turnover_must_lie_between_the_sales_and_all_revenues(turnover, expected):
    figures = COMPANY | {"other_operating_income": 50, "personnel_costs": (570, 470), "net_turnover": turnover}
    assert unverified(filing(figures, exact=False)) == expected


def test_a_total_that_holds_only_because_every_minus_was_lost_is_unverified_too():
    loss = {"product_sales": 1000, "personnel_costs": 1200, "operating_result": 200}
    loss |= {"interest_expense": 15, "financial_result": 15, "profit_before_tax": 215}
    assert "profit_before_tax" in unverified(filing(loss, exact=False))
    assert "profit_before_tax" not in unverified(filing(loss, exact=True))


def test_a_subtotal_and_its_part_with_the_same_digit_misread_are_both_unverified():
    parts = {"inventories": 140, "materials": 110, "work_in_progress": 30}  # printed as 440 and 410
    scan = filing({"current_assets": 570} | parts | {"cash_and_bank": 130}, exact=False)
    assert unverified(scan) >= {"inventories", "materials"}
    assert "work_in_progress" not in unverified(scan)
