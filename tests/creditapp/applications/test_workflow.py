from datetime import timedelta

import pytest
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from analysis.text import RefusedInput
from creditapp.applications import queues, workflow
from creditapp.applications.drafting import revise
from creditapp.applications.models import Application, State
from creditapp.audit.models import Event
from creditapp.monitoring.models import WatchedLoan
from tests.support import loans

pytestmark = pytest.mark.usefixtures("untypeset")


@pytest.fixture
def approved(approver, waiting):
    loans.rule(approver, waiting)
    return Application.objects.get()


@pytest.fixture
def let_pass(monkeypatch):
    now = timezone.localtime().replace(hour=12)
    return lambda days: monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days))


def state_after_expiry():
    workflow.expire_approvals()
    return Application.objects.get().state


def to_do(user):
    return {queue.heading: queue.first for queue in queues.to_do(user)}


def test_every_step_is_in_the_applications_trail(analyst, approver, waiting):
    workflow.send_back(approver, waiting, "Add the leases.")
    revise(analyst, waiting, purpose="A packing line")
    workflow.submit(analyst, waiting)
    loans.rule(approver, waiting)
    trail = Event.objects.filter(application_id=waiting.pk).order_by("pk")
    assert [(event.user.username, event.action.removeprefix("application.")) for event in trail] == [
        *[("analyst", "created"), ("analyst", "submitted"), ("approver", "returned")],
        *[("analyst", "changed"), ("analyst", "submitted"), ("approver", "decided")],
    ]
    assert trail[3].details == {"before": {"purpose": "A cold store"}, "after": {"purpose": "A packing line"}}


def test_a_submitted_application_is_edited_only_after_it_was_taken_back(analyst, waiting):
    with pytest.raises(RefusedInput):
        revise(analyst, waiting, purpose="Something else")
    workflow.recall(analyst, waiting)
    revise(analyst, waiting, purpose="Something else")
    assert Application.objects.get().purpose == "Something else"


@pytest.mark.postgresql
def test_a_change_to_an_outdated_copy_is_refused(analyst, draft):
    outdated = Application.objects.get()
    revise(analyst, draft, purpose="First")
    with pytest.raises(RefusedInput, match="Somebody changed"):
        revise(analyst, outdated, purpose="Second")


def test_returning_and_withdrawing_need_a_reason(analyst, approver, waiting):
    for step, person in ((workflow.send_back, approver), (workflow.withdraw, analyst)):
        with pytest.raises(RefusedInput, match="Give the reason"):
            step(person, waiting, " ")


def test_a_withdrawn_application_is_closed_for_good(analyst, draft):
    workflow.withdraw(analyst, draft, "Another bank was cheaper.")
    with pytest.raises(RefusedInput):
        workflow.submit(analyst, draft)


def test_an_auditor_changes_nothing(auditor, borrower, draft):
    for action in (
        lambda: loans.drafted(auditor, borrower),
        lambda: revise(auditor, draft, purpose="x"),
        lambda: workflow.submit(auditor, draft),
        lambda: workflow.recall(auditor, draft),
        lambda: workflow.send_back(auditor, draft, "x"),
        lambda: workflow.withdraw(auditor, draft, "x"),
        lambda: workflow.record_signature(auditor, draft, timezone.localdate()),
    ):
        with pytest.raises(PermissionDenied):
            action()


def test_without_statements_nothing_is_submitted(analyst, company):
    with pytest.raises(RefusedInput, match="no statements"):
        loans.submitted(analyst, company)


@pytest.mark.postgresql
def test_an_approval_expires_after_its_last_day_and_only_once(approved, let_pass):
    assert "creditapp.applications.workflow.expire_approvals" in settings.SCHEDULED_FUNCTIONS
    let_pass(90)
    assert state_after_expiry() == State.DECIDED
    let_pass(91)
    assert state_after_expiry() == state_after_expiry() == State.EXPIRED
    assert Event.objects.get(action="application.expired").user is None
    assert WatchedLoan.objects.get().ended_at


def test_a_signed_contract_does_not_expire_and_cannot_be_withdrawn(analyst, approved, let_pass):
    workflow.record_signature(analyst, approved, timezone.localdate())
    let_pass(400)
    assert state_after_expiry() == State.DECIDED
    with pytest.raises(RefusedInput):
        workflow.withdraw(analyst, approved, "Too late.")


def test_a_contract_signed_in_time_and_recorded_late_revives_the_approval(analyst, approved, let_pass):
    last_day = approved.decision.valid_until
    let_pass(100)
    workflow.expire_approvals()
    expired = Application.objects.get()
    with pytest.raises(RefusedInput, match="Enter a date from"):
        workflow.record_signature(analyst, expired, last_day + timedelta(1))
    workflow.record_signature(analyst, expired, last_day)
    assert state_after_expiry() == State.DECIDED
    assert WatchedLoan.objects.get().ended_at is None


def test_withdrawing_an_approval_ends_its_watch(analyst, approved):
    workflow.withdraw(analyst, approved, "The purchase fell through.")
    assert WatchedLoan.objects.get().ended_at


@pytest.mark.postgresql
def test_each_queue_holds_what_its_person_can_act_on(analyst, approver, second_approver, auditor, draft, waiting):
    second_approver.approval_limit = 1_000_000
    own = loans.submitted(approver, draft.company, amount=500_000)
    assert to_do(analyst) == {"Your drafts": [draft]}
    assert to_do(approver) == {"For you to decide": [waiting]}
    assert to_do(second_approver) == {"For you to decide": [own]}
    assert to_do(auditor) == {}
    loans.change_figures(draft.company)
    assert to_do(analyst) == {"To look at again": [waiting], "Your drafts": [draft]}
    assert to_do(second_approver) == {}
