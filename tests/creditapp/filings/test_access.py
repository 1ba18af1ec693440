"""Files follow their company: whoever may not see it reaches none of them."""

import pytest
from django.db.models import Q
from django.urls import reverse

from creditapp.filings.access import documents_for, filings_for, uploads_for
from creditapp.filings.documents import remove_document
from creditapp.filings.models import Document, Upload
from tests.support.made_up import filing


def hide(monkeypatch, company):
    monkeypatch.setattr("creditapp.companies.access.hidden_from", lambda user: Q(pk=company.pk))


@pytest.mark.parametrize("is_removed", [False, True])
def test_the_filing_of_a_hidden_company_is_not_found(keep, client, company, analyst, monkeypatch, is_removed):
    stored = keep(filing())
    if is_removed:
        remove_document(analyst, stored.document)
    assert client.get(stored.get_absolute_url()).status_code == 200

    hide(monkeypatch, company)
    assert not filings_for(analyst).exists()
    for route in ("review", "details", "try_out", "save"):
        assert client.post(reverse(f"filings:{route}", args=[stored.pk])).status_code == 404
    for route in ("remove", "restore"):
        assert client.post(reverse(f"filings:{route}", args=[stored.document_id])).status_code == 404


@pytest.mark.postgresql
def test_an_upload_is_hidden_only_once_it_has_a_hidden_company(company, analyst, monkeypatch):
    uploads = [Upload.objects.create(created_by=analyst, company=owner) for owner in (None, company)]
    documents = [Document.objects.create(name="rozvaha.pdf", upload=upload) for upload in uploads]
    hide(monkeypatch, company)
    assert list(uploads_for(analyst)) == uploads[:1]
    assert list(documents_for(analyst)) == documents[:1]
