import pytest
from django.urls import reverse

from analysis.statements import CROWNS
from creditapp.audit.models import Event
from creditapp.filings.statements import company_statements
from creditapp.filings.unconfirmed import unconfirmed
from tests.support.made_up import BALANCE_SHEET, COMPANY, filing, scaled

LAST_YEAR = {key: values[1:] for key, values in COMPANY.items()}
# As first reported, 30 of the inventories stood among cash.
BEFORE_RESTATING = LAST_YEAR | {"inventories": (140,), "cash_and_bank": (135,)}


@pytest.fixture
def tab(client, company):
    return lambda query="": client.get(reverse("company_pages:statements", args=[company.pk]) + query)


def source(client, company, end, key):
    return client.get(reverse("company_pages:source", args=[company.pk, end, key]))


def choose(client, company, stored):
    key = company_statements(company).periods[0].restatements[0].key
    return client.post(reverse("company_pages:choose_version", args=[company.pk]), {"key": key, "filing": stored.pk})


def test_a_company_without_statements_is_told_what_to_do(tab):
    assert "Add statements" in tab().text


def test_every_figure_links_to_its_source_and_empty_lines_show_on_request(keep, tab, company):
    keep(filing())
    address = reverse("company_pages:source", args=[company.pk, "2023-12-31", "equity"])
    assert f'href="{address}" data-dialog>370<' in tab().text
    assert "Goodwill" not in tab().text
    assert "Goodwill" in tab("?all_lines").text


def test_a_balance_sheet_alone_is_said_to_lack_its_income_statement(keep, tab):
    keep(filing(BALANCE_SHEET))
    assert "Missing for 31 Dec 2024: income statement. Whatever" in " ".join(tab().text.split())


def test_the_source_names_the_file_page_and_printed_text(keep, client, company):
    stored = keep(filing(scaled(COMPANY, 1000), unit=CROWNS))
    page = source(client, company, "2023-12-31", "inventories").text
    assert "vzor_2024.pdf, page 1, prior-period column, read as “170000”" in page
    assert '<strong class="value">170</strong>' in page
    assert f"{stored.get_absolute_url()}#cell-4-1-net" in page


def test_the_source_tells_an_unknown_figure_from_an_inferred_nought(keep, client, company):
    keep(filing(BALANCE_SHEET))
    assert "It is unknown, not zero." in source(client, company, "2024-12-31", "sales").text
    assert "follows from the statement" in source(client, company, "2024-12-31", "provisions").text
    assert source(client, company, "2019-12-31", "sales").status_code == 404
    assert source(client, company, "2024-12-31", "no_such_line").status_code == 404


@pytest.mark.postgresql
def test_a_restated_comparative_stands_beside_the_original_until_the_analyst_chooses(keep, tab, client, company):
    keep(filing(BEFORE_RESTATING, year=2023))
    later = keep(filing())
    (comparison,) = tab().context["comparisons"]
    assert [(line.key, values, gap) for line, values, gap in comparison.rows] == [
        ("inventories", [140, 170], 30),
        ("cash_and_bank", [135, 105], -30),
    ]
    assert "choose which to use" in unconfirmed(company)[0].message

    choose(client, company, later)
    assert company_statements(company).periods[0].figures["inventories"] == 170
    assert unconfirmed(company) == []
    assert "vzor_2024.pdf" in Event.objects.get(action="restatement.chosen").summary.en


def test_a_choice_is_asked_for_again_when_a_third_version_arrives(keep, client, company):
    original = keep(filing(BEFORE_RESTATING, year=2023))
    keep(filing())
    choose(client, company, original)
    keep(filing(LAST_YEAR | {"inventories": (100,), "cash_and_bank": (175,)}, year=2023, name="oprava.pdf"))
    assert len(unconfirmed(company)) == 1


@pytest.mark.parametrize("route", ["company_pages:choose_version", "company_pages:accept_query"])
def test_an_answer_to_a_question_that_is_not_open_is_refused(keep, client, company, route):
    keep(filing())
    page = client.post(reverse(route, args=[company.pk]), {"key": "gone", "filing": "x"}, follow=True)
    assert "no longer open" in page.text
    assert not company.resolutions.exists()


def test_a_thousandfold_jump_is_queried_and_goes_when_the_unit_is_corrected(keep, tab, client, company):
    keep(filing(LAST_YEAR, year=2023))
    in_crowns = keep(filing(scaled(COMPANY, 1000)))
    address = reverse("filings:details", args=[in_crowns.pk]) + "?queried"
    assert address in tab().text
    details = {"seen": client.get(address).context["form"]["seen"].value(), "currency": "CZK", "end_0": "2024-12-31"}
    assert client.post(address, details | {"unit": CROWNS}).url == company.get_absolute_url()
    assert [period.figures["total_assets"] for period in company_statements(company).periods] == [900, 1000]
    assert "Somebody changed these details" in client.post(address, details | {"unit": 1_000_000}).text


def test_a_files_periods_can_be_corrected_but_not_to_the_same_day(keep, client, company):
    address = reverse("filings:details", args=[keep(filing()).pk])
    details = {"seen": client.get(address).context["form"]["seen"].value(), "unit": 1000, "currency": "EUR"}
    assert "the same day" in client.post(address, details | {"end_0": "2024-06-30", "end_1": "2024-06-30"}).text
    client.post(address, details | {"end_0": "2024-06-30", "months_0": 6})
    periods = [(str(each.end), each.months, each.currency) for each in company_statements(company).every_period]
    assert periods == [("2023-12-31", 12, "EUR"), ("2024-06-30", 6, "EUR")]


def test_a_jump_that_is_real_can_be_confirmed(keep, client, company):
    keep(filing({key: (1000 * now, before) for key, (now, before) in COMPANY.items()}))
    (query,) = company_statements(company).queries
    client.post(reverse("company_pages:accept_query", args=[company.pk]), {"key": query.key})
    assert unconfirmed(company) == []
    assert Event.objects.filter(action="query.accepted").count() == 1


def test_the_tab_speaks_czech(keep, client_of, analyst, company):
    keep(filing())
    page = client_of(analyst, "cs").get(reverse("company_pages:statements", args=[company.pk])).text
    assert "Ve výkazech nic nečeká na vaši kontrolu" in page
    assert "Aktiva celkem" in page
    assert ">1\u00a0000<" in page
