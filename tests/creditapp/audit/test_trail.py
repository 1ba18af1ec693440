from datetime import UTC, datetime
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.db import IntegrityError, transaction
from python_calamine import CalamineWorkbook

from analysis.text import Text
from creditapp.audit.changes import Change
from creditapp.audit.models import Event
from creditapp.audit.trail import record, record_view
from tests.support.api import Caller

pytestmark = pytest.mark.postgresql


@pytest.mark.parametrize("change", [lambda events: events.update(action="other"), lambda events: events.delete()])
def test_the_database_refuses_to_alter_the_trail(analyst, change):
    record(analyst, "test", Text("Did it", "Provedeno"))
    with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
        change(Event.objects.all())
    assert Event.objects.get().action == "test"


@pytest.mark.django_db(transaction=True)
def test_a_companys_history_holds_its_own_events_in_the_readers_language(client_of, auditor, company):
    record(auditor, "test", Text("Ours", "Naše <b>"), company_id=company.pk)
    record(auditor, "test", Text("Theirs", "Jejich"), company_id=company.pk + 1)
    page = client_of(auditor, "cs").get(f"/companies/{company.pk}/history/").text
    assert "Naše &lt;b&gt;" in page
    assert "Jejich" not in page


def test_the_whole_trail_is_for_auditors_and_administrators(client_of, analyst, auditor):
    assert client_of(auditor).get("/audit/").status_code == 200
    assert client_of(analyst).get("/audit/").status_code == 403


@pytest.fixture
def entries(analyst, approver, company):
    name = Change(Text("Name", "Název"), "Old", "=1+1")
    record(analyst, "company.changed", Text("=SUM(A1) edited", "Upraveno"), company_id=company.pk, changes=[name])
    record(approver, "document.downloaded", Text.same("<r>Downloaded</r>"), company_id=company.pk)
    Event.objects.create(
        action="policy.published", summary=Text.same("Old"), at=datetime(2020, 1, 1, 23, 30, tzinfo=UTC)
    )


def test_entries_are_filtered(client_of, auditor, approver, entries):
    def found(**filters):
        return [event.action for event in client_of(auditor).get("/audit/", filters).context["page"]]

    assert found(kind="input") == found(q="EDITED") == ["company.changed"]
    assert found(kind="reading") == found(user=approver.pk) == ["document.downloaded"]
    # It was the next day in Prague.
    assert found(kind="bank") == found(since="2020-01-02", until="2020-01-02") == ["policy.published"]
    assert found(since="soon") == found(q="\0") == found(user="9" * 30) == []
    assert "Name: Old → =1+1" in client_of(auditor).get("/audit/").text


def test_the_export_follows_the_filter_and_keeps_text_as_text(client_of, analyst, company, entries):
    answer = client_of(analyst).get(f"/companies/{company.pk}/history/", {"export": "xlsx", "since": "2021-01-01"})
    content = answer.getvalue()
    rows = CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_index(0).to_python()
    assert [row[2:6] for row in rows[1:]] == [
        ["approver", "Vzor s.r.o.", "<r>Downloaded</r> ", ""],
        ["analyst", "Vzor s.r.o.", "=SUM(A1) edited", "Name: Old → =1+1"],
    ]
    assert b"<f>" not in ZipFile(BytesIO(content)).read("xl/worksheets/sheet1.xml")
    assert Event.objects.first().action == "audit.exported"


def test_the_api_lists_a_companys_history(analyst, company, entries):
    [entry] = Caller(analyst, "cs").get(f"companies/{company.pk}/history/", kind="input")["results"]
    assert (entry["user"], entry["changes"]) == ("analyst", ["Název: Old → =1+1"])


def test_leafing_through_a_document_is_one_view(analyst, company):
    for document in (1, 1, 2, 1):
        record_view(analyst, "document.viewed", Text.same("Viewed"), company_id=company.pk, details={"id": document})
    assert Event.objects.count() == 2
