import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from creditapp.companies.models import Company
from tests.support.api import Caller

JSON = "application/json"


def error_in(answer):
    error = answer.json()["error"]
    assert error.keys() == {"code", "message", "fields"}
    assert error["message"]
    return answer.status_code, error["code"], list(error["fields"])


@pytest.mark.parametrize(
    "path",
    ["/api/", "/api/v2/companies/", "/api/v1/companies", "/api/v1/%00/%0A/", f"/api/v1/companies/{'9' * 40}/"],
)
def test_an_unknown_address(api, path):
    assert error_in(api.client.get(path)) == (404, "not_found", [])


def test_an_unknown_address_needs_neither_login_nor_csrf_token(db):
    assert error_in(Client(enforce_csrf_checks=True).post("/api/v1/nothing/")) == (404, "not_found", [])


@pytest.mark.parametrize(
    ("body", "fields"),
    [
        (b"{", []),
        (b"[]", []),
        (b"null", []),
        (b'{"name": "\xff"}', []),
        (b'{"name": "\\ud800"}', []),
        (b'{"name": NaN}', []),
        (b'{"name":' + b"[" * 100_000, []),
        (b'{"name": "A", "employees": 1e99999999999999999999}', []),
        (b'{"name": "A", "employees": ' + b"9" * 5000 + b"}", []),
        (b'{"name": "A", "employees": 99999999999999999999}', ["employees"]),
        (b'{"name": "A", "employees": "12"}', ["employees"]),
        (b'{"name": "A", "employees": true}', ["employees"]),
        (b'{"name": "A\\u0000"}', ["name"]),
        (b'{"name": 12}', ["name"]),
        (b'{"name": "A", "employes": 12}', ["employes"]),
        (b'{"name": "A", "ico": "12x"}', ["ico"]),
        (b"{}", ["name"]),
    ],
    ids=lambda value: str(value)[:50],
)
@pytest.mark.postgresql
def test_a_bad_body_stores_nothing(api, body, fields):
    assert error_in(api.client.post("/api/v1/companies/", body, JSON)) == (400, "invalid", fields)
    assert not Company.objects.exists()


@pytest.mark.parametrize("query", ["q=%00", "page=0", "page_size=201", "grade=F", "grde=A", f"page={'9' * 30}"])
@pytest.mark.postgresql
def test_a_bad_filter_is_refused_rather_than_ignored(api, query):
    assert error_in(api.client.get(f"/api/v1/companies/?{query}")) == (400, "invalid", [query.partition("=")[0]])


def test_what_the_framework_refuses_has_the_same_shape(api, settings):
    client = api.client
    assert error_in(client.delete("/api/v1/companies/")) == (405, "method_not_allowed", [])
    assert error_in(client.post("/api/v1/companies/", "name=A", "text/plain")) == (415, "unsupported_media_type", [])
    assert error_in(client.post("/api/v1/companies/", b" " * 3_000_000, JSON)) == (413, "too_large", [])
    assert error_in(client.generic("POST", "/api/v1/uploads/", "x", "multipart/form-data")) == (400, "invalid", [])
    assert error_in(client.get("/api/v1/policy/", headers={"Host": "not a name"})) == (400, "invalid", [])
    assert error_in(client.get("/api/v1/jobs/1/", headers={"Accept": "application/pdf"})) == (404, "not_found", [])
    settings.DATA_UPLOAD_MAX_NUMBER_FILES = 1
    files = [SimpleUploadedFile(name, b"x") for name in "ab"]
    assert error_in(client.post("/api/v1/uploads/", {"files": files})) == (413, "too_large", [])


def test_a_fault_of_the_server_gives_nothing_away(api, monkeypatch):
    monkeypatch.setattr("creditapp.api.resources.policy.current_version", lambda: 1 / 0)
    api.client.raise_request_exception = False
    answer = api.client.get("/api/v1/policy/")
    assert error_in(answer) == (500, "server_error", [])
    assert "zero" not in answer.text.lower()


def test_errors_speak_the_asked_language(analyst):
    error = Caller(analyst, "cs").post("companies/", 400, name="A", ico="x")["error"]
    assert error["fields"] == {"ico": ["IČO má osm číslic."]}
