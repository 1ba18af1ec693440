"""Every route, asked by GET and by POST, as each role and as a stranger."""

from pathlib import Path

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.support.api import ACCESS as API_ACCESS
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
def paths(analyst, approver, administrator, client_of, run_jobs):
    values = furnish(analyst, approver, client_of(administrator), run_jobs)
    own = {"company_pages:model": {"key": "in05"}, "benchmarks:detail": {"key": f"bank-{values['benchmark_id']}"}}
    return {
        name: reverse(name, kwargs={argument: values[argument] for argument in arguments} | own.get(name, {}))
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
