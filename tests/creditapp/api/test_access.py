import re
from datetime import UTC, datetime, timedelta

import pytest
from django.test import Client
from django.urls import reverse

from creditapp.api.models import Token
from creditapp.api.urls import version_1
from creditapp.audit.models import Event
from tests.support.api import ACCESS, Caller
from tests.support.rolled_back_requests import ask

METHODS = ("get", "post", "put", "patch", "delete")
QUERIES = {"groups": "?industry=251", "search": "?q=aktiva"}


def test_every_operation_is_known():
    offered = {(each.name, method) for each in version_1 for method in METHODS if hasattr(each.callback.cls, method)}
    assert offered == ACCESS.keys()


@pytest.mark.slow
def test_each_operation_lets_in_only_whom_it_should(furnished, auditor, analyst, approver, administrator):
    clients = {user.role: Caller(user).client for user in (auditor, analyst, approver, administrator)}
    values = furnished | {"application_id": furnished["decided_id"]}
    arguments = {each.name: {name: values[name] for name in each.pattern.converters} for each in version_1}
    faults = []
    for (name, method), allowed in ACCESS.items():
        path = reverse(f"api:{name}", kwargs=arguments[name]) + QUERIES.get(name, "")
        for role, client in {"stranger": Client(), **clients}.items():
            answer, written = ask(client, method.upper(), path)
            status, written = answer.status_code, written - {"api_token"}
            if role not in allowed:
                is_right = status == (401 if role == "stranger" else 403) and not written
            elif method == "get":
                is_right = status == 200 and not written
            else:
                # The furnished company has a decision, its loan is not signed, and the import is no preview.
                is_right = status in (200, 202, 204, 400) or (name, status) in {
                    ("company", 422),
                    ("repaid", 422),
                    ("confirm_import", 409),
                }
            if not is_right:
                faults.append((method, name, role, status, written))
    assert faults == []


def test_a_token_is_shown_once_stored_hashed_and_audited(client_of, analyst):
    page = client_of(analyst)
    created = page.post(reverse("api:tokens"), {"name": "Core system"})
    secret = re.search(r"creditapp_\w+", created.text)[0]

    assert "no-store" in created["Cache-Control"]
    assert Client().get("/api/v1/policy/", headers={"Authorization": f"Bearer {secret}"}).status_code == 200
    assert "Core system" in page.get(reverse("api:tokens")).text
    kept = [page.get(reverse("api:tokens")).text, *Token.objects.values(), *Event.objects.values(), dict(page.session)]
    assert secret[10:-4] not in str(kept)
    assert Event.objects.get(action="token.created").user == analyst


def test_only_its_owner_or_an_administrator_sees_and_revokes_a_token(client_of, api, approver, administrator):
    revoke = reverse("api:revoke", args=[Token.objects.get().pk])
    assert revoke not in client_of(approver).get(reverse("api:tokens")).text
    assert client_of(approver).post(revoke).status_code == 403
    api.get("policy/")

    assert revoke in client_of(administrator).get(reverse("api:tokens")).text
    client_of(administrator).post(revoke)

    assert api.get("policy/", 401)["error"]["code"] == "unauthenticated"
    assert Event.objects.get(action="token.revoked").user == administrator


def test_a_token_follows_its_users_role_and_ends_with_the_user(api, analyst):
    analyst.role = "auditor"
    analyst.save()
    api.post("companies/", 403, name="Nová s.r.o.")
    analyst.is_active = False
    analyst.save()
    api.get("companies/", 401)


@pytest.mark.postgresql
def test_a_stranger_is_told_how_to_sign_in_and_not_redirected(db):
    for header in ("", "Bearer", "Bearer creditapp_0", "Basic YTpi", "Bearer \xe9 \0"):
        answer = Client().get("/api/v1/companies/", headers={"Authorization": header})
        assert (answer.status_code, answer["WWW-Authenticate"]) == (401, "Bearer")


@pytest.mark.postgresql
def test_the_rate_limit_counts_all_of_a_users_tokens_by_the_minute(settings, monkeypatch, analyst, approver):
    settings.API_REQUESTS_PER_MINUTE = 3
    now = datetime(2026, 3, 2, 9, 30, 45, tzinfo=UTC)
    monkeypatch.setattr("django.utils.timezone.now", lambda: now)
    first, second = Caller(analyst), Caller(analyst)
    for caller in (first, second, first):
        caller.get("jobs/1/", 404)

    refused = second.client.get("/api/v1/policy/")
    assert (refused.status_code, refused["Retry-After"], refused.json()["error"]["code"]) == (429, "15", "rate_limited")
    Caller(approver).get("policy/")

    now += timedelta(seconds=15)
    for caller in (second, second, first):
        caller.get("policy/")
    first.get("policy/", 429)
