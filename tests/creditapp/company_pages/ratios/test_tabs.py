"""Structure, ratios, pyramids and EVA of the made-up company; its figures are in tests/support/made_up.py."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from creditapp.companies.models import Company
from tests.support.loans import add_statements
from tests.support.made_up import BALANCE_SHEET, COMPANY, INCOME
from tests.support.words import words_of

TABS = ("structure", "ratios", "value", "inputs")
LOSS_ON_NEGATIVE_EQUITY = COMPANY | {
    "equity": (-50, 370),
    "prior_years_result": (-230, 210),
    "liabilities": (1050, 530),
    "payables": (1050, 530),
    "short_term_liabilities": (830, 280),
}


@pytest.fixture
def read(client_of, auditor):
    def words(company, tab, language="en", **query):
        response = client_of(auditor, language).get(reverse(f"company_pages:{tab}", args=[company.pk]), query)
        assert response.status_code == 200
        return words_of(response)

    return words


def test_vertical_analysis_gives_shares_of_the_total_and_of_the_parent(read, firm):
    assert "Inventories 200 18.9 % 33.0 % 20.0 % 33.9 % 19.4 %" in read(firm, "structure")
    assert "Personnel costs 520 26.1 % 27.0 % 26.0 % 27.1 %" in read(firm, "structure", statement="income")


def test_horizontal_analysis_gives_the_change_in_both_forms_and_the_index(read, firm):
    assert "Inventories 200 30 17.6 % 1.18" in read(firm, "structure", analysis="horizontal")


def test_the_structure_opens_with_the_largest_moves_and_marks_derived_cash_flow(read, firm):
    page = read(firm, "structure")
    assert "Assets Inventories +30 Cash +25" in page
    assert "EBITDA ≈ 140 ≈ 180" in page
    assert "Operating cash flow – ≈ 140 Filed or derived derived" in page


def test_a_filed_cash_flow_is_marked_filed(read, company):
    page = read(add_statements(company, COMPANY | {"cf_operating": (99, 70)}, year=2024), "structure")
    assert "Operating cash flow 70 99 Filed or derived filed filed" in page
    assert "Ask for the cash-flow statement" not in page


def test_a_ratio_has_its_range_standing_and_trend(read, firm):
    page = read(firm, "ratios")
    assert "Current ratio 1.84 1.79 1.50 – 2.50 within the range steady" in page
    assert "Debt to equity 1.43 1.22 0.80 – 1.20 above the range improving" in page
    assert "Per hectare Needs, besides the statements: Farmland" in page


def test_ratios_are_shown_as_adjusted_or_as_filed(read, firm, dead_stock):
    assert "Current ratio 1.84 1.50" in read(firm, "ratios")
    assert "Current ratio 1.84 1.79" in read(firm, "ratios", as_filed=1)


def test_negative_equity_is_bad_news_and_has_no_pyramid_or_eva(read, company):
    add_statements(company, LOSS_ON_NEGATIVE_EQUITY, year=2024)
    assert "Debt to equity – (negative equity)" in read(company, "ratios")
    page = read(company, "value")
    assert "(ZT). Economic value added cannot be computed. Equity is negative." in page
    assert "cannot be drawn between these periods. Equity is negative." in page


def test_the_pyramid_follows_the_chosen_periods_and_method(read, firm):
    # Successive changes: (80/1000 − 60/900) × 900/370, and backwards (60/900 − 80/1000) × 1000/450.
    assert "index 120 % effect +3.24 pp" in read(firm, "value", method="successive")
    assert "effect −2.96 pp" in read(firm, "value", method="successive", before="2024-12-31", after="2023-12-31")


@pytest.mark.parametrize("query", [{"before": "x", "method": "proportional"}, {"statement": "\0", "analysis": ""}])
def test_a_mistyped_address_shows_the_default(read, firm, query):
    assert [read(firm, tab, **query) for tab in TABS[:3]] == [read(firm, tab) for tab in TABS[:3]]


@pytest.mark.parametrize(("year", "warns"), [(2024, False), (2026, True)])
def test_a_rate_beyond_the_shipped_ones_is_said_to_be_provisional(read, company, year, warns):
    figures = COMPANY | {"long_term_bank_loans": (220, 250), "short_term_bank_loans": (330, 280)}
    assert ("confirmed only up to 2024" in read(add_statements(company, figures, year=year), "value")) == warns


@pytest.mark.parametrize("figures", [BALANCE_SHEET, INCOME], ids=["balance sheet", "income statement"])
def test_one_statement_of_one_year_is_enough_for_every_tab(read, company, figures):
    add_statements(company, {key: values[0] for key, values in figures.items()}, year=2024)
    structure, ratios, value, inputs = (read(company, tab, "cs") for tab in TABS)
    assert "O změnách nelze nic říci" in structure
    assert "Nespočteno" in ratios
    assert "má však jen jedno" in value
    assert "není nic zadáno" in inputs


@pytest.mark.parametrize("tab", TABS)
def test_a_company_without_statements_is_told_what_to_do(read, company, tab):
    assert "No statements yet" in read(company, tab)


def test_more_years_take_no_more_queries(client_of, auditor, firm):
    client, older = client_of(auditor), Company.objects.create(name="Older")
    for year in (2020, 2022, 2024):
        add_statements(older, year=year)

    def queries(company, tab):
        client.get(address := reverse(f"company_pages:{tab}", args=[company.pk]))
        with CaptureQueriesContext(connection) as captured:
            client.get(address)
        return len(captured)

    assert [queries(older, tab) for tab in TABS] == [queries(firm, tab) for tab in TABS]


def test_an_authors_definitions_change_the_ratios_and_their_working(client_of, auditor, firm):
    def shown(address, **query):
        return client_of(auditor).get(f"/companies/{firm.pk}/{address}", query)

    standard, hers = shown("ratios/"), shown("ratios/", definitions="kalatova")
    roa, net_roa = (standard.context["shown"].evaluation.result(key).value for key in ("roa", "net_roa"))
    assert hers.context["shown"].evaluation.result("roa").value == net_roa != roa
    assert f'/working/roa/2024-12-31/?definitions=kalatova" data-dialog>{100 * net_roa:.1f}' in hers.text
    assert shown("working/roa/2024-12-31/", definitions="kalatova").context["explanation"].result.value == net_roa
    assert shown("ratios/", definitions="nobody").context["definitions"] is None


def test_an_authors_definitions_reach_the_structure_and_the_pyramids(read, client_of, auditor, company):
    with_other_income = {"product_sales": (1900, 1750), "other_operating_income": (100, 50)}
    firm = add_statements(company, COMPANY | with_other_income, year=2024)
    # Vacínová's cash flow is profit before tax and depreciation.
    structure = client_of(auditor).get(f"/companies/{firm.pk}/structure/", {"definitions": "vacinova"})
    cash_flow = INCOME["profit_before_tax"][0] + INCOME["operating_value_adjustments"][0]
    assert f'/working/cash_flow/2024-12-31/?definitions=vacinova" data-dialog>{cash_flow}<' in structure.text
    # Kalátová's net margin is of revenues, and so no product of the return on sales.
    assert "By these definitions its parts do not make it up." in read(firm, "value", definitions="kalatova")
    assert "do not make it up" not in read(firm, "value")
