"""Every route, asked by GET and by POST, as each role and as a stranger."""

import re
from copy import deepcopy
from io import BytesIO
from pathlib import Path
from unittest.mock import patch
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import Q
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

from creditapp.companies.models import Company
from tests.support.api import ACCESS as API_ACCESS
from tests.support.api import Caller
from tests.support.rolled_back_requests import ask
from tests.support.sample_bank import MARKUP, furnish

# Groups go first, and the walk is slow.
pytestmark = pytest.mark.xdist_group("routes")

GROUPS = {
    "nobody": set(),
    "administrators": {"administrator"},
    "auditors": {"auditor", "administrator"},
    "approvers": {"approver", "administrator"},
    # Of a record that the analyst made.
    "owner": {"analyst", "administrator"},
    "analysts": {"analyst", "approver", "administrator"},
    "staff": {"auditor", "analyst", "approver", "administrator"},
    "anybody": {"stranger", "auditor", "analyst", "approver", "administrator"},
}
ACCESS = [line.split() for line in Path(__file__).with_name("route_access.txt").read_text().splitlines()[1:]]
# A session opens nothing of the API; api/test_access.py walks it with tokens.
ACCESS += [(f"api:{name}", "nobody", "nobody") for name, _method in API_ACCESS]
KNOWN = {name: {"GET": GROUPS[get], "POST": GROUPS[post]} for name, get, post in ACCESS}
# Single sign-on is not set up here, and an unknown address of the API is a route too.
ABSENT = {"accounts:single_sign_on", "accounts:single_sign_on_callback", "api:unknown"}
# A route with one of these arguments addresses the furnished company, or a record of it.
OF_THE_COMPANY = re.compile(
    "(company|upload|document|job|filing|adjustment|overrule|application|decided|attachment|alert|loan|review|connection)_id"
)
FACILITY = {"contract": "a", "product": "overdraft", "amount": 1, "rate": 0, "start": "2025-01-01", "months": 1}
# The API checks a body before it looks for the record, so these are well formed.
BODIES = {
    "api:account_lines": {"accounts": []},
    "post api:memo": {"part": "risks", "text": "a"},
    "patch api:memo": {"key": "a", "version": "a"},
    "api:insolvency": {"stage": "none"},
    "api:connections": {"other": 1, "kind": "control"},
    "api:facilities": FACILITY,
    "api:registration": FACILITY,
    "api:confirm_repayment": {"repaid": True},
    "api:review": {"version": 0, "outcome": "exit", "reasons": "a"},
    "api:return_review": {"version": 0, "remark": "a"},
    "api:review_decisions": {"seen": "a", "outcome": "exit", "reasons": "a"},
    "api:merge": {"into": 1},
    "api:take_reading": {"seen": "a"},
    "api:answers": {"answers": {}},
    "api:choose": {"key": "a", "filing": 1},
    "api:document_notes": {"end": "2024-12-31"},
    "api:take_loans": {"version": 0},
    "api:fact": {"seen": "", "value": "a"},
    **{f"api:{name}_fact": {"seen": ""} for name in ("confirm", "dismiss", "reopen")},
    "api:accept": {"key": "a"},
    "api:inputs": {"inputs": []},
    "api:adjustments": {"end": "2024-12-31", "kind": "dead_stock", "amount": 1, "reason": "a"},
    "api:overrules": {"end": "2024-12-31", "step": "owed_to_owners", "amount": 1, "reason": "a"},
    "api:debts": {"version": 0, "debts": []},
    "api:peers": {"peers": "", "indicators": []},
    "api:decision": {"seen": "a", "outcome": "decline", "reasons": "a"},
    "api:responses": {"measure": "watching", "note": "a"},
    **{f"api:{name}": {"version": 1} for name in ("filing", "application", "submit", "recall", "sign")},
    **{f"api:{name}": {"version": 1, "remark": "a"} for name in ("return", "withdraw")},
}


def routes(patterns=None, namespace="", arguments=()):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        taken = (*arguments, *pattern.pattern.regex.groupindex)
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, pattern.namespace or namespace, taken)
        else:
            yield f"{namespace}:{pattern.name}", taken


def test_every_route_is_known():
    assert {name for name, _arguments in routes()} == KNOWN.keys()


@pytest.fixture
def values(analyst, approver, administrator, client_of, run_jobs):
    return furnish(analyst, approver, client_of(administrator), run_jobs)


@pytest.fixture
def paths(values):
    own = {"company_pages:model": {"key": "in05"}, "benchmarks:detail": {"key": f"bank-{values['benchmark_id']}"}}
    queries = {"applications:save_memo": {"entry": "risks.own-0123456789ab"}}
    return {
        name: reverse(
            name, kwargs={each: values[each] for each in arguments} | own.get(name, {}), query=queries.get(name)
        )
        for name, arguments in routes()
    }


def fault(name, method, role, answer, written):
    status, allowed = answer.status_code, KNOWN[name][method]
    if status >= 500 or (status == 404 and name not in ABSENT):
        return f"answers {status}"
    if written and (method == "GET" or role not in allowed):
        return f"writes to {sorted(written)}"
    if "html" in answer.get("Content-Type", "") and MARKUP[:5] in answer.text:
        return "passes markup on"
    is_refused = status in (401, 403) or answer.get("Location", "").startswith(f"{reverse('accounts:login')}?next=")
    if role in allowed:
        return "is refused" if is_refused else None
    # A page that takes no form may answer a POST as it would a GET.
    only_reads = method == "POST" and not allowed and role in KNOWN[name]["GET"]
    return None if is_refused or status == 405 or only_reads else f"gets {status}"


@pytest.mark.postgresql
@pytest.mark.slow
def test_each_route_lets_in_only_whom_it_should(paths, client_of, auditor, analyst, approver, administrator):
    clients = {user.username: client_of(user) for user in (auditor, analyst, approver, administrator)}
    faults = [
        f"{method} {name} as {role} {found}"
        for role, client in {"stranger": Client(), **clients}.items()
        for name, path in paths.items()
        for method in ("GET", "POST")
        if (found := fault(name, method, role, *ask(client, method, path)))
    ]
    assert not faults, "\n".join(faults)


@pytest.mark.slow
def test_each_page_is_what_djangos_own_engine_would_draw(paths, administrator, client_of, settings):
    client, moment = client_of(administrator, "cs"), timezone.now()

    def pages():
        answers = {name: ask(client, "GET", path)[0] for name, path in paths.items() if not name.startswith("api:")}
        html = {name: answer.text for name, answer in answers.items() if "html" in answer.get("Content-Type", "")}
        # A secret for the second factor, CSRF tokens and the keys of new entries are drawn anew each time.
        del html["accounts:second_factor"]
        return {name: re.sub(r'value="\w{64}"|own-[0-9a-f]{12}', "", text) for name, text in html.items() if text}

    with patch("django.utils.timezone.now", lambda: moment):
        quick = pages()
        engine = deepcopy(settings.TEMPLATES[0])
        [(_loader, sources)] = engine["OPTIONS"]["loaders"]
        engine["OPTIONS"]["loaders"] = [("django.template.loaders.cached.Loader", sources)]
        settings.TEMPLATES = [engine]
        ordinary = pages()
    assert len(quick) > 70
    assert [name for name in quick if quick[name] != ordinary[name]] == []


@pytest.mark.slow
def test_a_hidden_company_is_out_of_every_routes_reach(paths, values, administrator, client_of, monkeypatch):
    company_id, name = values["company_id"], "Utajená"
    Company.objects.filter(pk=company_id).update(name=name)
    page_client, api = client_of(administrator), Caller(administrator)
    lists = [route for route, method in API_ACCESS if method == "get" and not dict(routes())[f"api:{route}"]]
    assert name in page_client.get(paths["portfolio:list"]).text
    assert sum(company_id in companies_listed(api, route, paths) for route in lists) == 7
    monkeypatch.setattr("creditapp.companies.access.hidden_from", lambda _user: Q(pk=company_id))

    faults = [f"api:{route} lists it" for route in lists if company_id in companies_listed(api, route, paths)]
    for route, arguments in routes():
        is_api = paths[route].startswith("/api/v1/")
        methods = [method for each, method in API_ACCESS if f"api:{each}" == route] if is_api else ("get", "post")
        for method in methods:
            if is_api:
                answer = call(api, method, route, paths[route])
            else:
                answer, _written = ask(page_client, method.upper(), paths[route])
            if any(map(OF_THE_COMPANY.fullmatch, arguments)):
                if answer.status_code not in (404, 405):
                    faults.append(f"{method} {route} answers {answer.status_code}")
            elif not answer.streaming and name in answer.text:
                faults.append(f"{method} {route} shows its name")
    assert not faults, "\n".join(faults)

    for path, body in (
        ("applications/", {"terms": {"product": "term_loan", "amount": 1, "rate": 0, "months": 1, "purpose": "A"}}),
        ("filings/", {"end": "2020-12-31", "layout": "2018"}),
    ):
        api.post(path, 404, company=company_id, **body)
    api.send_files("uploads/", 404, company=company_id, files=[SimpleUploadedFile("a.csv", b"a")])
    assert name not in page_client.get(paths["portfolio:compare"], {"company": company_id}).text
    with ZipFile(BytesIO(page_client.get(paths["portfolio:export"]).getvalue())) as exported:
        assert not any(name.encode() in exported.read(part) for part in exported.namelist())


def companies_listed(api, route, paths):
    listed = api.client.get(paths[f"api:{route}"]).json().get("results", ())
    return {each.get("id" if route == "companies" else "company") for each in listed}


def call(api, method, route, path):
    if method == "get":
        return api.client.get(path, {"q": "a"} if route == "api:search" else {})
    if route == "api:attachments":
        return api.client.post(path, {"evidence": "plan", "file": SimpleUploadedFile("plan.txt", b"a")})
    return getattr(api.client, method)(path, BODIES.get(f"{method} {route}", BODIES.get(route, {})), "application/json")
