"""Every route, asked by GET and by POST, as each role and as a stranger."""

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.api import ACCESS as API_ACCESS
from tests.furnishing import MARKUP, furnish
from tests.probing import ask

# Groups go first, and the walk is slow.
pytestmark = pytest.mark.xdist_group("routes")

ADMINISTRATORS = {"administrator"}
APPROVERS = {"approver", *ADMINISTRATORS}
ANALYSTS = {"analyst", *APPROVERS}
STAFF = {"auditor", *ANALYSTS}
ANYBODY = {"stranger", *STAFF}
NOBODY = set()

# Who may GET, who may POST, and the routes for which that holds.
ACCESS = [
    (ANYBODY, ANYBODY, "accounts:login accounts:language accounts:single_sign_on accounts:single_sign_on_callback"),
    (STAFF, STAFF, "accounts:logout accounts:password accounts:second_factor api:tokens"),
    (STAFF, NOBODY, "api:reference api:schema"),
    # A session opens nothing of the API; tests/creditapp/api/test_access.py walks it with tokens.
    (NOBODY, NOBODY, " ".join(f"api:{name}" for name, _method in API_ACCESS)),
    (ANYBODY, ANYBODY, "api:unknown"),
    (
        STAFF,
        NOBODY,
        """applications:home applications:list applications:company applications:detail applications:documents
        applications:attachment applications:what_if assessments:overview assessments:explain audit:company
        audit:application benchmarks:list benchmarks:detail benchmarks:scorecards benchmarks:trial benchmarks:industry
        benchmarks:risk_grade companies:activities filings:template filings:upload_progress filings:files
        filings:statements filings:source filings:download filings:review filings:page filings:excerpt jobs:progress
        monitoring:watch_list monitoring:loans policy:current policy:version portfolio:list portfolio:export
        portfolio:compare portfolio:import portfolio:table ratios:structure ratios:ratios ratios:value ratios:export
        ratios:parameters registers:insolvency reports:verdict_cs reports:verdict_en scores:models scores:model""",
    ),
    (STAFF, ANALYSTS, "filings:upload_status monitoring:alert portfolio:imports ratios:inputs scores:argenti"),
    (
        ANALYSTS,
        ANALYSTS,
        """applications:new applications:terms applications:debts applications:collateral applications:assumptions
        applications:review applications:tick applications:attach applications:detach applications:submit
        applications:recall applications:withdraw applications:sign benchmarks:new_trial benchmarks:choose
        companies:new companies:edit companies:activity demo:load filings:upload filings:upload_to filings:type
        filings:type_for filings:choose_version filings:accept_query filings:discard filings:remove filings:restore
        filings:try_out filings:save filings:details jobs:retry ratios:adjust ratios:unadjust registers:enter_status
        registers:debtor registers:recovery registers:look_up registers:adopt""",
    ),
    ({"analyst", *ADMINISTRATORS}, {"analyst", *ADMINISTRATORS}, "api:revoke"),  # the token is the analyst's
    (APPROVERS, APPROVERS, "applications:return applications:decide monitoring:repaid"),
    ({"auditor", *ADMINISTRATORS}, NOBODY, "audit:trail"),
    (
        ADMINISTRATORS,
        ADMINISTRATORS,
        """accounts:users accounts:new_user accounts:user benchmarks:new benchmarks:withdraw benchmarks:put_back
        benchmarks:return_to benchmarks:adopt policy:edit ratios:edit_parameters""",
    ),
]
KNOWN = {name: {"GET": get, "POST": post} for get, post, names in ACCESS for name in names.split()}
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
    own = {"scores:model": {"key": "in05"}, "benchmarks:detail": {"key": f"bank-{values['benchmark_id']}"}}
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
