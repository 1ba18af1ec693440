"""Programs written against the release keep working."""

import re
from pathlib import Path
from types import SimpleNamespace

import pytest
from rest_framework.serializers import CharField

import creditapp.api
from creditapp.api.schema import openapi_schema
from creditapp.api.shapes import shape
from tests.support.api_promise import offered

LINES = Path(__file__).with_name("promised_fields.txt").read_text().splitlines()[1:]
PROMISED = {name: set(facts) for name, *facts in map(str.split, LINES)}


def test_every_promised_route_and_field_keeps_its_type_necessity_and_values():
    today = offered(openapi_schema())
    lost = {name: facts - set(today.get(name, ())) for name, facts in PROMISED.items()}
    assert {name: facts for name, facts in lost.items() if facts} == {}


def test_no_promised_request_needs_a_new_field():
    def owner(name):
        return re.split(r"[.?]", name)[0]

    requests = {owner(name) for name in PROMISED if "Request." in name or ":" in name}
    new = {name: facts for name, facts in offered(openapi_schema()).items() if name not in PROMISED}
    assert [name for name, facts in new.items() if owner(name) in requests and "required" in facts] == []


def test_the_api_uses_no_form_of_a_page():
    sources = {path: path.read_text() for path in Path(creditapp.api.__file__).parent.rglob("*.py")}
    # views.py holds the page of tokens.
    assert [path.name for path, source in sources.items() if re.search(r"\b[A-Z]\w+Form\b", source)] == ["views.py"]


def test_an_answer_whose_source_was_renamed_fails_instead_of_turning_null():
    answer = shape("Answer", {"grade": CharField(source="risk.grade", allow_null=True, required=False)})
    assert answer(SimpleNamespace(risk=None)).data == {"grade": None}
    with pytest.raises(AttributeError):
        answer().to_representation(SimpleNamespace(risk=SimpleNamespace(letter="A")))
