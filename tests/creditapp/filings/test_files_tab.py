import io

import pytest
from django.test import Client
from django.urls import reverse
from PIL import Image

from creditapp.audit.models import Event
from creditapp.filings.statements import company_statements
from tests.support.made_up_files import sheet, text_pdf


@pytest.fixture
def document(drop, company):
    return drop({"závěrka 2024.csv": sheet()}).documents.get()


def act(client, action, document):
    return client.post(reverse(f"filings:{action}", args=[document.pk]), headers={"Referer": "/upload/"}, follow=True)


def test_a_download_is_the_file_as_received_and_is_audited(document, client_of, auditor, company):
    response = client_of(auditor).get(reverse("filings:download", args=[document.pk]))
    assert response.getvalue() == sheet()
    assert response.headers["Content-Disposition"] == "attachment; filename*=utf-8''z%C3%A1v%C4%9Brka%202024.csv"
    event = Event.objects.get(action="document.downloaded")
    assert (event.user, event.company_id) == (auditor, company.pk)


def test_a_stranger_gets_neither_the_file_nor_its_pages(document):
    for address in (
        reverse("filings:download", args=[document.pk]),
        reverse("filings:page", args=[document.filings.get().pk, 1]),
    ):
        assert Client().get(address).url.startswith(reverse("accounts:login"))


def test_a_removed_file_leaves_the_figures_but_is_kept_and_can_be_restored(document, client, company):
    assert "Removed files" in act(client, "remove", document).text
    assert company_statements(company).periods == ()
    assert client.get(reverse("filings:download", args=[document.pk])).getvalue() == sheet()
    act(client, "restore", document)
    assert len(company_statements(company).periods) == 2
    assert Event.objects.filter(action="document.removed").count() == 1


@pytest.mark.postgresql
def test_a_removed_file_is_not_restored_beside_its_own_copy(document, drop, client, company):
    act(client, "remove", document)
    drop({"znovu.csv": sheet()})
    assert "already among those of" in act(client, "restore", document).text
    assert company.documents.count() == 1


def test_an_auditor_cannot_remove_a_file(document, client_of, auditor):
    assert act(client_of(auditor), "remove", document).status_code == 403


def test_a_pdfs_page_and_the_strip_around_a_figure_are_served_as_pictures(drop, client):
    stored = drop({"vzor.pdf": text_pdf()}).documents.get().filings.get()

    def fetched(route, which):
        return client.get(reverse(route, args=[stored.pk, which]))

    page, strip = (
        Image.open(io.BytesIO(response.content))
        for response in (fetched("filings:page", 1), fetched("filings:excerpt", "0-0-net"))
    )
    assert strip.width == page.width
    assert 0 < strip.height < page.height / 5
    assert fetched("filings:page", 99).status_code == 404
    assert fetched("filings:excerpt", "9999-0-net").status_code == 404
