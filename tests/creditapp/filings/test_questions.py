from datetime import date

import pytest
from django.urls import reverse

from analysis.statements import CROWNS
from analysis.text import RefusedInput
from creditapp.companies.models import Company
from creditapp.filings.finishing import answer
from creditapp.filings.models import StoredFiling
from creditapp.filings.questions import UploadAnswers
from creditapp.filings.statements import company_statements
from tests.support.made_up import BALANCE_SHEET, COMPANY, INCOME, scaled
from tests.support.made_up_files import sheet

OTHER = {"name": "Jiná a.s.", "ico": "76543210"}


def asked(client, upload):
    return list(client.get(upload.get_absolute_url()).context["form"].fields)


def test_an_unstated_unit_is_the_only_thing_asked_and_has_no_default(drop, client):
    upload = drop({"vzor.csv": sheet(scaled(COMPANY, 1000), unit=None)})
    field = f"unit_{StoredFiling.objects.get().pk}"
    assert asked(client, upload) == [field]
    page = client.post(upload.get_absolute_url(), {}).text
    assert "As printed, “Total assets” is 1,000,000." in page
    assert not Company.objects.exists()

    landed = client.post(upload.get_absolute_url(), {field: CROWNS}, follow=True)
    company = Company.objects.get()
    assert landed.redirect_chain[-1][0] == company.get_absolute_url()
    assert company_statements(company).periods[-1].figures["total_assets"] == 1000
    correction = company.corrections.get()
    assert (correction.before.en, correction.after.en) == ("not stated", "Whole units")


def test_a_file_that_names_no_company_asks_whose_it_is(drop, client):
    upload = drop({"vzor.csv": sheet(name=None, ico=None)})
    assert asked(client, upload) == ["name", "ico"]
    assert "Give the company&#x27;s name." in client.post(upload.get_absolute_url(), {"ico": "11111111"}).text
    client.post(upload.get_absolute_url(), {"name": "Nová s.r.o."})
    assert Company.objects.get(name="Nová s.r.o.").documents.count() == 1


def test_the_ico_alone_names_a_company_that_is_here_already(drop, client, company):
    client.post(drop({"vzor.csv": sheet(name=None, ico=None)}).get_absolute_url(), {"ico": "123 4567"})
    assert Company.objects.get().documents.count() == 1


def test_a_nameless_file_dropped_on_a_companys_page_asks_nothing(drop, company):
    drop({"vzor.csv": sheet(name=None, ico=None)}, company)
    assert company.documents.count() == 1


def test_a_missing_date_is_asked_for_and_dates_the_prior_period_too(drop, client, company):
    upload = drop({"vzor.csv": sheet(heads=("Běžné období", "Minulé období"))})
    end, months = asked(client, upload)
    assert "Check the year" in client.post(upload.get_absolute_url(), {end: "0024-06-30", months: 12}).text
    client.post(upload.get_absolute_url(), {end: "2024-06-30", months: 18})
    periods = company_statements(company).periods
    assert [(period.end, period.months) for period in periods] == [(date(2022, 12, 31), 12), (date(2024, 6, 30), 18)]


def test_another_companys_file_is_queried_and_can_be_kept_apart(drop, client, company):
    upload = drop({"rozvaha.csv": sheet(BALANCE_SHEET), "cizi.csv": sheet(INCOME, **OTHER)}, company)
    assert "cizi.csv names another company: Jiná a.s., IČO 76543210" in client.get(upload.get_absolute_url()).text
    assert not company.documents.exists()
    (field,) = asked(client, upload)
    page = client.post(upload.get_absolute_url(), {field: "no"}, follow=True).text
    assert "Added to Jiná a.s. instead: cizi.csv." in page
    assert [document.name for document in company.documents.all()] == ["rozvaha.csv"]
    assert Company.objects.get(ico="76543210").documents.get().name == "cizi.csv"


def test_a_lone_file_kept_apart_leads_to_its_own_company(drop, client, company):
    upload = drop({"cizi.csv": sheet(**OTHER)}, company)
    landed = client.post(upload.get_absolute_url(), {asked(client, upload)[0]: "no"}, follow=True)
    assert landed.redirect_chain[-1][0] == Company.objects.get(ico="76543210").get_absolute_url()


def test_a_file_under_another_ico_counts_once_the_analyst_says_it_belongs(drop, client, company):
    upload = drop({"rozvaha.csv": sheet(BALANCE_SHEET), "cizi.csv": sheet(INCOME, **OTHER)}, company)
    client.post(upload.get_absolute_url(), {asked(client, upload)[0]: "yes"})
    assert company_statements(Company.objects.get(ico="01234567")).periods[-1].figures["sales"] == 2000
    assert Company.objects.count() == 1


def test_open_questions_wait_on_the_companys_files_tab(drop, client, company):
    upload = drop({"vzor.csv": sheet(unit=None)}, company)
    assert upload.get_absolute_url() in client.get(reverse("company_pages:files", args=[company.pk])).text


def test_answers_that_leave_a_question_open_are_refused(drop, analyst):
    with pytest.raises(RefusedInput, match="still open"):
        answer(analyst, drop({"vzor.csv": sheet(unit=None)}), UploadAnswers())


def test_answering_twice_adds_the_file_once(drop, client, company):
    upload = drop({"vzor.csv": sheet(unit=None)})
    answers = {asked(client, upload)[0]: 1000}
    assert [client.post(upload.get_absolute_url(), answers).status_code for _ in range(2)] == [302, 302]
    assert (company.documents.count(), company.corrections.count()) == (1, 1)
