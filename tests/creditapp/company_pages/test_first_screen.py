from dataclasses import replace
from decimal import Decimal

import pytest
from django.utils import timezone

from analysis.indicators import QUANTITIES, Result
from analysis.lending import Loan, LoanRequest
from analysis.peers.benchmark import Distribution
from analysis.peers.comparison import PeerPosition
from analysis.summary import CompanyAnalysis
from creditapp.applications.dossier import require_dossier
from creditapp.applications.drafting import open_application
from creditapp.applications.prospects import usual_loan_appraised
from creditapp.applications.workflow import submit
from creditapp.assessments.current import company_analysis
from creditapp.company_pages.first_screen import bar_of, trend_rows
from creditapp.company_pages.navigation import TABS
from creditapp.ui.glyphs import sparkline
from tests.support.words import words_of


def applied(analyst, company, amount):
    today = timezone.localdate()
    request = LoanRequest(Loan(Decimal(amount), Decimal("0.06"), 60, today), today)
    return open_application(analyst, company, "A hall", request)


def could_borrow(company):
    return usual_loan_appraised(company, company_analysis(company)).capacity.amount


@pytest.mark.parametrize("amount", [50_000, 900_000_000])
def test_what_it_could_borrow_is_what_an_application_would_show(client_of, analyst, eko, amount):
    largest = require_dossier(applied(analyst, eko, amount)).appraisal.capacity.amount
    assert largest > 0
    assert f"up to CZK {largest:,.0f}" in words_of(client_of(analyst).get(eko.get_absolute_url()))


def test_a_submitted_application_leaves_less_to_borrow(analyst, eko):
    before = could_borrow(eko)
    submit(analyst, applied(analyst, eko, 10_000_000))
    assert before - could_borrow(eko) == pytest.approx(10_000_000, rel=0.1)


def test_a_company_in_liquidation_could_borrow_nothing(eko):
    eko.name = "EKO v likvidaci"
    assert could_borrow(eko) == 0


def test_the_next_steps_put_what_is_late_first(client_of, analyst, eko):
    reference = applied(analyst, eko, 50_000).reference
    page = words_of(client_of(analyst).get(eko.get_absolute_url()))
    assert "To do next Get newer statements than those at 31 Dec 2018" in page
    assert f"Check the insolvency register Finish application {reference}" in page


def test_a_fall_in_sales_is_a_warning_and_a_change_of_currency_is_no_fall(eko):
    analysis = company_analysis(eko)
    assert trend_rows(analysis, range(3))[0].move.tone == "watch"
    *earlier, last = analysis.statements.periods
    in_euros = replace(analysis.statements, periods=(*earlier, replace(last, currency="EUR")))
    sales = trend_rows(CompanyAnalysis(replace(analysis.basis, statements=in_euros)), range(3))[0]
    assert (sales.move, sales.change, len(sales.picture.columns)) == (None, None, 1)


@pytest.mark.parametrize(
    ("key", "value", "quarter_start", "first_label"),
    [
        ("roa", 0.7, 75, "20.0"),
        ("roa", -9.0, 0, "20.0"),
        ("debt_ratio", 0.7, 0, "60.0"),
        ("debt_ratio", 0.3, 50, "60.0"),
    ],
)
def test_better_is_always_to_the_right(key, value, quarter_start, first_label):
    bar = bar_of(PeerPosition(QUANTITIES[key], Result(value), Distribution(q1=0.2, median=0.4, q3=0.6)))
    assert bar.quarter_start == quarter_start
    assert quarter_start < bar.mark < quarter_start + 25
    assert bar.quartiles[0][1].en.startswith(first_label)


def test_a_sparkline_leaves_a_gap_for_a_missing_year_and_hangs_a_loss_below_zero():
    assert sparkline([1, None, 2]).line.count("M") == 2
    picture = sparkline([5, None, -5], as_columns=True)
    assert [(each.y, each.height) for each in picture.columns] == [("4.0", "12.0"), ("16.0", "12.0")]


def test_a_page_shows_its_own_tab_and_the_pages_beside_it(client_of, auditor, eko):
    page = client_of(auditor).get(f"/companies/{eko.pk}/value/").text
    assert len(TABS) == 6
    assert 'aria-current="true">Analysis<' in page
    assert 'aria-current="page">Pyramids and EVA<' in page
    assert ">Models<" in page
    assert ">Files<" not in page


def test_a_value_by_the_peers_definitions_is_starred(client_of, auditor, eko):
    """Svobodová counts subsidies among sales, which changes the return on sales and not that on assets."""
    response = client_of(auditor).get(eko.get_absolute_url())
    starred = {bar.place.indicator.key for bar in response.context["redefined"]}
    assert "ros" in starred
    assert "roa" not in starred
    assert response.text.count("</b>*") == len(starred)
    assert "* As the source defines it." in words_of(response)


def test_the_scorecards_tests_and_licence_are_one_click_away(client_of, auditor, eko):
    client, address = client_of(auditor), f"{eko.get_absolute_url()}risk-grade/"
    assert f'<a href="{address}">Method and tests</a>' in client.get(eko.get_absolute_url()).text
    page = words_of(client.get(address))
    assert "AUC 0.82" in page
    assert "CC BY 4.0" in page
