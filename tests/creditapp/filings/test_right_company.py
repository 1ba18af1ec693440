"""Statements go to the company that they are of, and no company is added twice."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.db.models import Q
from django.urls import reverse

from analysis.peers.spelling import name_key
from analysis.reading import read_file
from analysis.statements import FilingColumn
from creditapp.audit.models import Event
from creditapp.companies.models import Company
from creditapp.filings import uploads
from creditapp.filings.corrections import save_edits
from creditapp.filings.documents import remove_document
from creditapp.filings.edits import FigureEdit
from creditapp.filings.models import Document, StoredFiling
from creditapp.filings.resolutions import choose_version
from creditapp.filings.statements import company_statements
from creditapp.jobs.running import run
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.made_up import COMPANY, scaled
from tests.support.made_up_files import sheet
from tests.support.words import words_of

TYPED = {"end": "2024-12-31", "months": 12, "layout": "2018", "unit": 1000, "currency": "CZK"}


@pytest.fixture
def without_ico(db):
    return Company.objects.create(name="Vzor, spol. s r.o.")


@pytest.mark.parametrize(
    "name", ["VZOR S.R.O.", "Vzor, s. r. o.", "Vzor spol. s r.o.", "vzor, společnost s ručením omezeným"]
)
def test_spellings_of_one_name_are_one_name(name):
    assert name_key(name) == name_key("Vzor s.r.o.")


def test_other_names_stay_apart():
    names = ["Vzor s.r.o.", "Vzor a.s.", "Vzor", "Dům 1 1", "Dům 11", "+", "-"]
    assert len(set(map(name_key, names))) == len(names)


def test_a_files_ico_is_offered_and_taken_only_when_asked(drop, client, without_ico):
    drop({"vzor.csv": sheet()}, without_ico)
    assert Company.objects.get().ico == ""
    assert "its files give 01234567" in client.get(without_ico.get_absolute_url()).text
    client.post(reverse("filings:take_ico", args=[without_ico.pk]), {"ico": "01234567"})
    assert Company.objects.get().ico == "01234567"
    assert [change.en for change in Event.objects.first().changes] == ["IČO: blank → 01234567"]


def test_a_file_removed_from_the_wrong_company_does_not_return_there(drop, client, analyst):
    wrong = Company.objects.create(name="Omyl a.s.")
    remove_document(analyst, drop({"vzor.csv": sheet(name=None)}, wrong).documents.get())
    client.post(reverse("filings:take_ico", args=[wrong.pk]), {"ico": "01234567"})
    upload = drop({"vzor.csv": sheet(name=None)})
    client.post(upload.get_absolute_url(), {"name": "Vzor s.r.o.", "ico": "01234567"})
    assert set(Company.objects.values_list("name", "ico", "documents__name")) == {
        ("Omyl a.s.", "", None),
        ("Vzor s.r.o.", "01234567", "vzor.csv"),
    }


def test_a_namesake_with_another_ico_in_its_files_is_another_company(drop, without_ico):
    drop({"vzor.csv": sheet()})
    drop({"jiny.csv": sheet(ico="76543210")})
    assert set(Company.objects.values_list("ico", "documents__name")) == {("", "vzor.csv"), ("76543210", "jiny.csv")}


def test_the_activity_that_a_file_gave_leaves_with_it(drop, analyst, company):
    document = drop({"vzor.csv": sheet()}, read=False).documents.get()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(uploads, "read_document", lambda *_, **__: [replace(*read_file(sheet(), "a.csv"), nace="2511")])
        run(document.job_id)
    assert Company.objects.get().nace == "2511"
    remove_document(analyst, Document.objects.get())
    assert Company.objects.get().nace == ""


def test_a_typed_name_with_another_companys_ico_is_refused(drop, client, company):
    given = {"name": "Nová a.s.", "ico": company.ico}
    upload = drop({"vzor.csv": sheet(name=None, ico=None)})
    for page in (client.post(upload.get_absolute_url(), given), client.post(reverse("filings:type"), TYPED | given)):
        assert "This is the IČO of Vzor s.r.o." in page.context["form"].errors["ico"][0]
    assert (Company.objects.count(), company.documents.count()) == (1, 0)


def test_a_file_that_now_belongs_elsewhere_is_not_restored(drop, client, analyst, company, without_ico):
    content = sheet(name=None, ico=None)
    document = drop({"vzor.csv": content}, without_ico).documents.get()
    remove_document(analyst, document)
    drop({"vzor.csv": content}, company)
    page = client.post(reverse("filings:restore", args=[document.pk]), follow=True)
    assert "already among those of Vzor s.r.o." in page.text
    assert not without_ico.documents.exists()


def test_the_question_about_a_name_says_which_file_it_means(drop, client):
    upload = drop({"rozvaha.csv": sheet(name=None, ico=None)})
    assert "Whose statements are in rozvaha.csv?" in client.get(upload.get_absolute_url()).text


def test_a_name_that_two_companies_bear_is_asked_about(drop, client, company):
    twin = Company.objects.create(name="VZOR, s.r.o.", ico="76543210")
    address = drop({"vzor.csv": sheet(ico=None)}).get_absolute_url()
    assert "Several companies" in client.post(address, {"name": "Vzor s.r.o."}).context["form"].errors["name"][0]
    client.post(address, {"name": "Vzor s.r.o.", "ico": twin.ico})
    assert (Company.objects.count(), twin.documents.count()) == (2, 1)


def test_adding_a_namesake_by_hand_is_questioned_once(client, company):
    details = {"name": "VZOR, s.r.o.", "nace_edition": 2008}
    assert "here already: Vzor s.r.o., IČO 01234567" in words_of(client.post("/companies/new/", details))
    assert Company.objects.count() == 1
    client.post("/companies/new/", details | {"is_another": "on"})
    assert Company.objects.count() == 2


@pytest.mark.parametrize("ico", ["01234567", None])
def test_a_hidden_company_gets_no_file_no_twin_and_is_not_named(drop, client, company, monkeypatch, ico):
    monkeypatch.setattr("creditapp.companies.access.hidden_from", lambda user: Q(pk=company.pk))
    page = client.get(drop({"a.csv": sheet(ico=ico, unit=None)}).get_absolute_url())
    assert "you have no access" in page.text
    assert "Vzor" not in page.text
    assert "you have no access" in client.post(reverse("filings:type"), TYPED | {"name": "vzor sro"}).text
    assert (Company.objects.count(), company.documents.count()) == (1, 0)


def test_abandoned_typing_lists_no_company_until_a_figure_is_saved(client, analyst):
    for _twice in range(2):
        client.post(reverse("filings:type"), TYPED | {"name": "Nová a.s."})
    assert "Nová a.s." not in client.get("/companies/").text
    save_edits(analyst, StoredFiling.objects.last(), [FigureEdit("total_assets", FilingColumn(0), None, Decimal(5))])
    assert "Nová a.s." in client.get("/companies/").text
    assert Company.objects.count() == 1


def test_a_new_file_with_an_old_files_name_inherits_no_choice(drop, analyst, company):
    drop({"a.csv": sheet()}, company)
    old = drop({"b.csv": sheet(scaled(COMPANY, 2))}, company).documents.get()

    def restatement():
        return company_statements(company).periods[-1].restatements[0]

    choose_version(analyst, company, restatement().key, StoredFiling.objects.first().pk)
    assert restatement().chosen
    assert "Total assets, 31 Dec 2024: 2,000 → 1,000" in [plain(change) for change in Event.objects.first().changes]
    remove_document(analyst, old)
    drop({"b.csv": sheet(scaled(COMPANY, 3))}, company)
    assert restatement().is_open


def plain(text):
    return " ".join(text.en.split())


def test_the_history_says_from_what_to_what_a_figure_was_corrected(drop, analyst, company):
    drop({"a.csv": sheet()})
    save_edits(
        analyst, StoredFiling.objects.get(), [FigureEdit("total_assets", FilingColumn(0), Decimal(1000), Decimal(6000))]
    )
    assert [plain(change) for change in Event.objects.first().changes] == ["Total assets, 31 Dec 2024: 1,000 → 6,000"]


def test_stale_details_overwrite_nothing(client, company):
    address = reverse("companies:edit", args=[company.pk])
    opened = form_with(client.get(address), "seat")
    client.post(address, form_with(client.get(address), "seat") | {"seat": "Brno"})
    assert "Nothing was saved" in client.post(address, opened | {"employees": "12"}).text
    assert Company.objects.values_list("seat", "employees").get() == ("Brno", None)


def test_a_stale_question_about_the_activity_overwrites_nothing(drop, client, company):
    drop({"a.csv": sheet()})
    opened = form_with(client.get(company.get_absolute_url()), "nace")
    Company.objects.update(nace="2511")
    client.post(reverse("companies:activity", args=[company.pk]), opened | {"nace": "41.20"})
    assert Company.objects.get().nace == "2511"


def test_answers_that_come_second_are_not_used_and_say_so(drop, client, client_of, approver, company):
    address = drop({"vzor.csv": sheet(unit=None)}).get_absolute_url()
    unit, colleague = f"unit_{StoredFiling.objects.get().pk}", client_of(approver)
    theirs = form_with(colleague.get(address), unit) | {unit: "1"}
    client.post(address, form_with(client.get(address), unit) | {unit: "1000"})
    assert "your answers were not used" in colleague.post(address, theirs, follow=True).text
    assert StoredFiling.objects.get().load().unit == 1000


def test_opening_a_document_is_recorded_once(drop, client, company):
    stored = drop({"vzor.csv": sheet()}).documents.get().filings.get()
    for _twice in range(2):
        client.get(stored.get_absolute_url())
    assert Event.objects.get(action="document.viewed", company_id=company.pk).summary.en == "Viewed vzor.csv"


@pytest.mark.parametrize("by_api", [False, True])
def test_adding_a_company_that_typing_left_unlisted_completes_it(client, analyst, by_api):
    details = {"name": "Nová a.s.", "ico": "7654321", "nace_edition": 2008}
    client.post(reverse("filings:type"), TYPED | details)
    Caller(analyst).post("companies/", 201, **details) if by_api else client.post("/companies/new/", details)
    assert Company.objects.values_list("ico", "is_provisional").get() == ("07654321", False)
