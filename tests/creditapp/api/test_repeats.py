"""The optional headers against acting twice and overwriting, and a token's expiry."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from creditapp.api.models import Token
from creditapp.companies.models import Company
from creditapp.filings.models import Upload
from tests.support.api import Caller

JSON = {"content_type": "application/json"}


@pytest.mark.postgresql
def test_a_request_with_the_same_key_acts_once(analyst, approver):
    def create(client, name):
        return client.post("/api/v1/companies/", {"name": name}, headers={"Idempotency-Key": "7"}, **JSON)

    client = Caller(analyst).client
    assert create(client, "").status_code == 400
    first, second = create(client, "Alfa"), create(client, "Alfa")
    assert (second.status_code, second.json(), second["Idempotent-Replayed"]) == (201, first.json(), "true")
    assert create(client, "Beta").status_code == 422
    assert create(Caller(approver).client, "Beta").status_code == 201
    assert Company.objects.count() == 2


def test_files_with_the_same_key_are_uploaded_once(analyst):
    client = Caller(analyst).client
    for content, status in ((b"a;b", 202), (b"a;b", 202), (b"a;c", 422)):
        files = {"files": SimpleUploadedFile("a.csv", content)}
        assert client.post("/api/v1/uploads/", files, headers={"Idempotency-Key": "7"}).status_code == status
    assert Upload.objects.get().documents.get().file.read() == b"a;b"


def test_if_match_refuses_a_change_of_what_has_changed(analyst, company):
    client, path = Caller(analyst).client, f"/api/v1/companies/{company.pk}/"
    headers = {"If-Match": client.get(path)["ETag"]}
    statuses = [client.patch(path, {"seat": seat}, headers=headers, **JSON).status_code for seat in ("Brno", "Zlín")]
    assert (statuses, Company.objects.get().seat) == ([200, 409], "Brno")


def test_a_token_works_through_its_last_day(client_of, analyst):
    browser, today = client_of(analyst), timezone.localdate()
    past = browser.post("/account/tokens/", {"name": "Core", "expires_on": today - timedelta(1)})
    assert list(past.context["form"].errors) == ["expires_on"]
    secret = browser.post("/account/tokens/", {"name": "Core", "expires_on": today}).context["secret"]
    headers = {"Authorization": f"Bearer {secret}"}
    assert browser.get("/api/v1/companies/", headers=headers).status_code == 200
    Token.objects.update(expires_on=today - timedelta(1))
    assert browser.get("/api/v1/companies/", headers=headers).status_code == 401
    assert "No longer valid" in browser.get("/account/tokens/").text
