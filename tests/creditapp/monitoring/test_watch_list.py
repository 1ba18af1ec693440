import pytest
from django.template import Context, Template
from django.urls import reverse

from analysis.lending import InsolvencyStatus
from analysis.text import Text
from creditapp.audit.models import Event
from creditapp.monitoring.models import Alert
from creditapp.registers.actions import enter_status

LIST, LOANS = reverse("monitoring:watch_list"), reverse("monitoring:loans")
CLOSING = {"measure": "waived", "note": "Agreed <b>in committee</b>", "closes": "on"}


@pytest.fixture
def raise_alert(company):
    def create(kind, key=""):
        return Alert.objects.create(company=company, kind=kind, key=key, message=Text.same(f"Cause of {kind}"))

    return create


def summary(user):
    return Template("{% load monitoring %}{% watch_summary user %}").render(Context({"user": user}))


def test_empty_list_says_how_monitoring_starts(client_of, analyst):
    assert "starts when an application is approved" in client_of(analyst).get(LIST).text
    assert summary(analyst).strip() == ""


def test_borrower_unchecked_in_the_register_keeps_the_list_from_looking_clean(client_of, analyst, watched, today):
    reading = client_of(analyst)
    assert "1 borrower has not been checked" in reading.get(LIST).text
    assert "Register not checked" in reading.get(LOANS + "?unchecked").text
    enter_status(analyst, watched.company, InsolvencyStatus(checked_on=today(2026, 3, 1)))
    assert "conclusion good" in reading.get(LIST).text
    today(2026, 4, 1)
    assert "conclusion watch" in reading.get(LIST).text


@pytest.mark.postgresql
def test_most_severe_come_first_and_kinds_can_be_chosen(client_of, auditor, raise_alert, django_assert_max_num_queries):
    for key in "abcd":
        for kind in ("sign", "insolvency", "overdue", "breach"):
            raise_alert(kind, key)
    reading = client_of(auditor)
    with django_assert_max_num_queries(12):
        page = reading.get(LIST).context["page"]
    assert [alert.kind for alert in page][::4] == ["insolvency", "breach", "overdue", "sign"]
    assert {alert.kind for alert in reading.get(LIST + "?kind=breach").context["page"]} == {"breach"}


def test_response_is_recorded_and_leaves_the_entry_open_unless_it_closes_it(client_of, analyst, raise_alert):
    alert, working = raise_alert("overdue"), client_of(analyst)
    assert "Cause of overdue" in summary(analyst)
    listed = working.post(alert.get_absolute_url(), {"measure": "contacted", "note": "Promised for May"}, follow=True)
    assert "Borrower contacted" in listed.text
    assert summary(analyst).strip() == ""
    assert "Cause of overdue" not in working.post(alert.get_absolute_url(), CLOSING, follow=True).text
    assert "Cause of overdue" in working.get(LIST + "?past").text
    page = working.get(alert.get_absolute_url()).text
    assert "Promised for May" in page
    assert "Agreed &lt;b&gt;in committee" in page
    assert Event.objects.filter(action="alert.answered", user=analyst).count() == 2


def test_response_needs_a_note(client_of, analyst, raise_alert):
    alert = raise_alert("sign")
    page = client_of(analyst).post(alert.get_absolute_url(), CLOSING | {"note": "  "})
    assert list(page.context["form"].errors) == ["note"]
    assert not alert.responses.exists()


@pytest.mark.postgresql
def test_only_an_approver_closes_a_breach_and_only_once(client_of, analyst, approver, auditor, raise_alert):
    address = raise_alert("breach").get_absolute_url()
    assert client_of(auditor).post(address, CLOSING).status_code == 403
    assert list(client_of(analyst).post(address, CLOSING).context["form"].errors) == ["closes"]
    assert client_of(approver).post(address, CLOSING).status_code == 302
    late = client_of(approver).post(address, CLOSING | {"note": "My own words"}).text
    assert "already closed" in late
    assert "My own words" in late


def test_approver_ends_the_monitoring_of_a_repaid_loan(client_of, analyst, approver, watched):
    address = reverse("monitoring:repaid", args=[watched.pk])
    assert "Equity ratio of at least" in client_of(analyst).get(LOANS).text
    assert client_of(analyst).post(address).status_code == 403
    assert not client_of(approver).post(address, follow=True).context["page"]
    assert Event.objects.filter(action="monitoring.ended").count() == 1
