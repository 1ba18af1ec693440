import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, transaction
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema
from hypothesis import Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.specs.openapi import checks

from creditapp.api.schema import openapi_schema
from creditapp.applications.models import Application
from creditapp.filings.models import StoredFiling
from tests.support.api import ACCESS, Caller

EXAMPLES = 4
# Not `positive_data_acceptance`: a body that fits the schema may still break a rule of lending.
CHECKS = [
    schemathesis.checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
    checks.negative_data_rejection,
]


def test_the_schema_is_valid_complete_and_made_without_a_warning(api):
    GENERATOR_STATS.reset()
    openapi_schema.cache_clear()
    schema = api.get("schema/")
    assert not GENERATOR_STATS
    validate_schema(schema)
    assert sum(map(len, schema["paths"].values())) == len(ACCESS)


@pytest.fixture
def application():
    """As with Django's own client, a request must not close the connection that holds the test's transaction."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield WSGIHandler()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


@pytest.mark.postgresql
@pytest.mark.slow
def test_schemathesis_finds_no_server_error_or_mismatch(furnished, administrator, application, settings):
    settings.API_REQUESTS_PER_MINUTE = 10**6
    headers = {"Authorization": f"Bearer {Caller(administrator).secret}"}
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/", application, headers=headers)
    for operation in (each.ok() for each in schema.get_all_operations()):
        is_about_decision = operation.path.endswith(("decision/", "verdict/", "sign/"))
        ids = furnished | ({"application_id": furnished["decided_id"]} if is_about_decision else {})
        path = {parameter.name: ids[parameter.name] for parameter in operation.path_parameters}
        has_input = bool(operation.body or operation.query)
        for mode in GenerationMode if has_input else [GenerationMode.POSITIVE]:
            cases = operation.as_strategy(mode, path_parameters=path)
            try_out(cases, EXAMPLES if has_input else 1, headers, existing_values(ids, operation.path))


def existing_values(ids, path):
    """Random ids and versions would seldom get past 404 and 409."""
    versioned = StoredFiling.objects if "filings" in path else Application.objects.filter(pk=ids["application_id"])
    return {"company": ids["company_id"], "version": versioned.get().version}


def try_out(cases, examples, headers, existing):
    @settings(max_examples=examples, phases=[Phase.generate])
    @given(cases)
    def call(case):
        is_json_object = case.media_type == "application/json" and isinstance(case.body, dict)
        if is_json_object and case.meta.generation.mode.is_positive:
            case.body |= {name: value for name, value in existing.items() if name in case.body}
        with transaction.atomic():
            case.call_and_validate(headers=headers, checks=CHECKS)
            transaction.set_rollback(True)

    call()
