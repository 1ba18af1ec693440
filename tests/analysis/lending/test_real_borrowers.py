"""Requests of real companies, whose statements stay outside the project."""

import csv
from datetime import date
from decimal import Decimal
from functools import cache

import pytest

from analysis.lending import Loan, LoanProduct, LoanRequest, appraise, headline_risk
from analysis.reading import read_file
from analysis.statements import combine
from analysis.summary import analyse
from tests.analysis.lending.borrowers import fired
from tests.support.shared import shared_path


@cache
def company(name):
    return analyse(combine(read_file(shared_path(f"cases/borrowers/{name}.csv").read_bytes(), f"{name}.csv")))


def screened(name, amount, product="term_loan", rate="6.5", months=60, on=None):
    day = date.fromisoformat(on) if on else company(name).statements.periods[-1].end
    asked = Loan(Decimal(amount), Decimal(rate) / 100, int(months), day, LoanProduct(product))
    return appraise(company(name), LoanRequest(asked, day))


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("spr21", {"operating_ebitda": -715, "ebitda": 11_665}),
        ("spr22", {"total_debt": 34_812, "excess_till_cash": 9_045, "sustainable_ebitda": -930}),
        ("able", {"operating_ebitda": -8_516}),
        ("lassel", {"operating_ebitda": 260_891}),
    ],
)
def test_lenders_figures(name, figures):
    assert {key: company(name).evaluation.result(key).value for key in figures} == figures


def test_no_unsound_request_is_approved_no_sound_one_stopped_and_most_decisions_agree():
    with shared_path("cases/loans.csv").open(encoding="utf-8") as file:
        cases = list(csv.DictReader(file))
    agreed = 0
    for case in cases:
        result = screened(case["borrower"], *(case[key] for key in ("amount", "product", "rate", "months", "on")))
        got, wanted = result.recommendation.removesuffix("_with_conditions"), case["decision"].split()
        assert got in wanted or "approve" not in (got, *wanted), case
        agreed += got in wanted
    assert agreed >= 0.85 * len(cases)


def test_gain_on_sold_assets_carries_no_loan_is_not_projected_and_is_no_low_risk():
    spr, result = company("spr21"), screened("spr21", 4_500_000)
    assert (result.recommendation, result.capacity.amount, result.cover.value < 0) == ("decline", 0, True)
    assert all(year.ebitda < 0 for year in result.projection.years)
    assert (spr.risk[-1].grade, headline_risk("A", spr.red_flags).level) == ("A", "elevated")
    assert spr.narrative.tone != "good"
    assert "but on a filed profit that operations did not earn" in spr.narrative.summary.en
    assert spr.red_flags[0].message.en.endswith("thanks to sold assets.")
    assert company("able").red_flags[0].message.en.endswith("thanks to own work capitalised.")
    assert not {"roa", "interest_cover", "total_leverage"} & {remark.key for remark in spr.narrative.strengths}


def test_line_to_a_company_with_falling_sales_owners_debt_and_its_cash_in_the_till_is_referred():
    result = screened("spr22", 3_000_000, "revolving", months=12)
    assert result.recommendation == "refer"
    assert {"till_cash", "owner_debt", "warning_signs", "line_to_sales"} <= set(fired(result))
    assert {"sales_collapse", "owner_debt", "till_cash"} <= {flag.key for flag in company("spr22").red_flags}


def test_overdraft_is_sized_by_the_business_and_sales_of_material_are_ordinary():
    result = screened("isotra22", 50_000_000, "overdraft", months=12)
    assert result.capacity.amount <= (340_402 + 110_170 - 64_126 - (106_056 - 115_610 / 4)) * 1000
    assert result.projection.years[0].debt < (115_610 + 106_056 + 52_752) * 1000
    assert (result.warning_signs, company("isotra22").red_flags) == ((), ())
