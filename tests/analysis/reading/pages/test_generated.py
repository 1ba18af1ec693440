"""The generator itself, and its text PDFs in many layouts."""

import pytest

from analysis.reading import read_file
from tests.generator.company import Company
from tests.generator.printing import print_report
from tests.generator.samples import Sample, mark
from tests.generator.style import Style


@pytest.mark.parametrize("layout", ["2018", "2016", "pre2016", "2018_by_function"])
def test_a_made_up_company_balances(layout):
    figures = Company(layout=layout).net(2024)
    assert figures["total_assets"] == figures["total_equity_and_liabilities"] > 0
    assert figures["current_year_result"] == figures["net_profit"]
    assert figures["cf_closing_cash"] == figures["cash_in_hand"] + figures["bank_accounts"]


def test_marking_notices_a_wrong_reading():
    style = Style(scope="M")
    ours, other = (print_report(Company(seed=seed), 2024, style) for seed in (1, 2))
    counts, _ = mark(ours, read_file(other.pdf, "other.pdf"))
    assert counts["silent"] > 10 * counts["right"]


@pytest.mark.parametrize("seed", [*range(200, 210), 341, 1035, 1042, 1057, 2024, 3250, 3342, 3363])
@pytest.mark.slow
def test_every_amount_of_a_seeded_text_pdf_is_right(seed):
    report = Sample.seeded(seed).report()
    counts, faults = mark(report, read_file(report.pdf, "report.pdf"))
    assert faults == []
    assert counts["right"] > 20
