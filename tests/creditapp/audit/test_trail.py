import pytest
from django.db import IntegrityError, transaction

from analysis.text import Text
from creditapp.audit.models import Event
from creditapp.audit.trail import record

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
