import pytest

from creditapp.audit.models import Event
from creditapp.companies.models import Company
from creditapp.jobs.models import Job

pytestmark = pytest.mark.postgresql

DETAILS = {"name": "Nová a.s.", "ico": "765 4321", "nace": "41.20 Výstavba budov", "nace_edition": 2008}


def test_a_new_company_gets_its_leading_zero_and_activity(client_of, analyst):
    client_of(analyst).post("/companies/new/", DETAILS)
    company = Company.objects.get()
    assert (company.ico, company.activity.code) == ("07654321", "41.2")
    assert Event.objects.get().action == "company.created"


def test_faults_are_answered_beside_their_fields(client_of, analyst, company):
    form = client_of(analyst).post("/companies/new/", {**DETAILS, "ico": "12x", "nace": "04"}).context["form"]
    assert set(form.errors) == {"ico", "nace"}


def test_two_companies_cannot_share_an_ico(client_of, analyst, company):
    page = client_of(analyst).post("/companies/new/", {**DETAILS, "ico": company.ico})
    assert "Another company already has this IČO." in page.text
    assert Company.objects.count() == 1


def test_a_new_activity_queues_the_analysis_and_a_new_name_does_not(client_of, analyst, company):
    address = f"/companies/{company.pk}/details/"
    client_of(analyst).post(address, {**DETAILS, "nace": ""})
    assert not Job.objects.exists()
    client_of(analyst).post(address, DETAILS)
    assert Job.objects.get().arguments == {"company_id": company.pk}


def test_an_auditor_changes_nothing(client_of, auditor):
    assert client_of(auditor).post("/companies/new/", DETAILS).status_code == 403


def test_names_sort_and_match_the_czech_way(db):
    for name in ("Chmel", "Čáp", "Ibis", "Cukr", "Hora"):
        Company.objects.create(name=name)
    assert [company.name for company in Company.objects.all()] == ["Cukr", "Čáp", "Hora", "Chmel", "Ibis"]
    assert Company.objects.matching("CAP").get().name == "Čáp"
