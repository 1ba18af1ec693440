from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from creditapp.api.models import Token
from creditapp.applications.models import Application, Decision
from creditapp.submissions import claims
from creditapp.submissions.models import Submission
from creditapp.ui.refusals import Conflict
from tests.support import loans
from tests.support.forms import form_with

ADJUSTMENT = {"kind": "dead_stock", "amount": "100", "reason": "Obsolete stock"}
TERMS = {"purpose": "A kiln", "amount": "5 000 000", "rate": "6", "months": "48"}


def said(response):
    return [str(message) for message in response.context["messages"]]


def test_a_double_click_makes_one_application(client_of, analyst, borrower):
    browser, path = client_of(analyst), f"/companies/{borrower.pk}/loans/new/"
    sent = form_with(browser.get(path), "purpose") | TERMS
    first, second = browser.post(path, sent), browser.post(path, sent)
    assert first.url == second.url == Application.objects.get().get_absolute_url()


def test_an_adjustment_is_recorded_once_for_each_page_that_sends_it(client_of, analyst, borrower):
    browser, path = client_of(analyst), f"/companies/{borrower.pk}/inputs/"
    for pages in (1, 2):
        sent = form_with(browser.get(path), "reason") | ADJUSTMENT
        browser.post(f"/companies/{borrower.pk}/adjustments/", sent)
        browser.post(f"/companies/{borrower.pk}/adjustments/", sent)
        assert borrower.adjustments.count() == pages


@pytest.mark.slow
def test_a_decision_sent_twice_says_that_it_was_recorded(client_of, analyst, approver, borrower):
    browser, path = client_of(approver), f"{loans.submitted(analyst, borrower).get_absolute_url()}decide/"
    sent = form_with(browser.get(path), "reasons") | {"outcome": "decline", "reasons": "No.", "override_reason": "No."}
    browser.post(path, sent)
    # The browser drops the first answer.
    del browser.cookies["messages"]
    assert said(browser.post(path, sent, follow=True)) == ["The decision was recorded and its verdict frozen."]
    assert Decision.objects.count() == 1


def test_reloading_the_page_of_a_new_token_makes_no_second_one(client_of, analyst):
    browser = client_of(analyst)
    sent = form_with(browser.get("/account/tokens/"), "name") | {"name": "Core system"}
    assert browser.post("/account/tokens/", sent).context["secret"]
    again = browser.post("/account/tokens/", sent, follow=True)
    assert said(again) == ["This form had already been sent, so nothing was done a second time."]
    assert Token.objects.count() == 1


def test_a_refused_form_may_be_sent_again(client_of, analyst, borrower):
    browser, path = client_of(analyst), f"/companies/{borrower.pk}/loans/new/"
    sent = form_with(browser.get(path), "purpose")
    assert [browser.post(path, sent).status_code for _ in range(2)] == [200, 200]
    assert not Submission.objects.exists()


@pytest.mark.django_db
def test_a_request_that_is_still_running_is_not_started_again(monkeypatch):
    monkeypatch.setattr(claims, "WAIT_SECONDS", 0)
    claims.claim("first", "company 1")
    for key, subject in (("first", None), ("second", "company 1")):
        with pytest.raises(Conflict):
            claims.claim(key, subject)


@pytest.mark.django_db
def test_a_process_that_died_does_not_block_its_record():
    Submission.objects.create(key="dead", subject="company 1", started_at=timezone.now() - timedelta(minutes=1))
    assert claims.claim("next", "company 1").answer is None


@pytest.mark.postgresql
@pytest.mark.django_db(transaction=True)
def test_of_simultaneous_claims_one_acts():
    if connection.vendor == "sqlite" and connection.is_in_memory_db():
        pytest.skip("Threads cannot wait for each other on a database in memory.")

    def send(_):
        submission = claims.claim("key")
        if acts := submission.answer is None:
            claims.settle(submission, {"location": "/"})
        connection.close()
        return acts

    with ThreadPoolExecutor(4) as threads:
        assert sorted(threads.map(send, range(4))) == [False, False, False, True]
