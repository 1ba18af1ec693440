import pytest
from django.template import Context, Template
from django.urls import reverse
from django.utils import timezone

from analysis.lending import InsolvencyStatus
from analysis.text import Text
from creditapp.audit.models import Event
from creditapp.monitoring.actions import note_signature
from creditapp.monitoring.models import Alert
from creditapp.registers.actions import enter_status
from tests.support.forms import form_with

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
    assert "No contract is recorded" in client_of(approver).post(address, follow=True).text
    note_signature(watched.reference)
    assert not client_of(approver).post(address, follow=True).context["page"]
    assert Event.objects.filter(action="monitoring.ended").count() == 1


@pytest.mark.postgresql
def test_a_breach_waits_for_an_approver_whatever_the_analyst_answers(client_of, analyst, approver, raise_alert):
    address, working = raise_alert("breach").get_absolute_url(), client_of(analyst)
    assert list(working.post(address, {"measure": "waived", "note": "Fine"}).context["form"].errors) == ["measure"]
    assert working.post(address, {"measure": "remedied", "note": "Fine"}).status_code == 302
    assert "Cause of breach" in summary(approver)
    client_of(approver).post(address, {"measure": "watching", "note": "Until June"})
    assert summary(approver).strip() == ""


def test_an_old_tab_does_not_close_an_entry_that_was_raised_anew(client_of, approver, raise_alert):
    alert, browser = raise_alert("breach"), client_of(approver)
    sent = form_with(browser.get(alert.get_absolute_url()), "note") | CLOSING
    Alert.objects.update(raised_at=timezone.now(), message=Text.same("Far worse"))
    assert "Nothing was saved" in browser.post(alert.get_absolute_url(), sent).text
    assert Alert.objects.open().exists()
