from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from threading import Barrier

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, connection, transaction
from django.utils import timezone

from analysis.lending import DEFAULT_POLICY, Recommendation
from analysis.text import RefusedField, RefusedInput, Text
from creditapp.applications import workflow
from creditapp.applications.deciding import decide
from creditapp.applications.decision_terms import DecisionTerms, completed
from creditapp.applications.dossier import require_dossier
from creditapp.applications.drafting import revise
from creditapp.applications.fingerprint import fingerprint_of
from creditapp.applications.models import Application, Decision, DecisionOutcome, State, VerdictFile
from creditapp.audit.models import Event
from creditapp.monitoring.models import WatchedLoan
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import publish
from tests.support import loans, made_up

pytestmark = pytest.mark.usefixtures("untypeset")
CONDITION = (Text.same("The owners guarantee the loan."),)
APPROVAL = DecisionTerms(DecisionOutcome.APPROVE_WITH_CONDITIONS, "Sound.", "", CONDITION)


@pytest.mark.postgresql
def test_an_approval_holds_its_conditions_covenants_and_expiry_and_starts_the_watch(approver, waiting):
    decision = loans.rule(approver, waiting)
    stored = Decision.objects.get()
    assert Application.objects.get().state == State.DECIDED
    assert stored.appraisal == decision.appraisal
    assert stored.appraisal.schedule.payment == Decimal("193328.02")
    assert any("insolvency register" in condition.en for condition in stored.conditions)
    assert tuple(stored.covenants) == stored.appraisal.covenants != ()
    assert stored.valid_until == timezone.localdate() + timedelta(90)
    assert stored.analysis_data["results"]["periods"][-1]["figures"]["total_assets"] == 100_000
    assert stored.analysis_data["basis"]["matches"][-1]["benchmark"]
    assert WatchedLoan.objects.get().reference == waiting.reference


def test_a_refusal_has_no_expiry_and_is_not_watched(approver, waiting):
    assert loans.rule(approver, waiting, loans.REFUSAL).valid_until is None
    assert not WatchedLoan.objects.exists()
    assert Event.objects.get(action="application.decided").details["override_reason"] == loans.REFUSAL.override_reason


@pytest.mark.parametrize("role", ["analyst", "auditor"])
def test_only_those_who_may_decide_do(request, role, waiting):
    with pytest.raises(PermissionDenied):
        loans.rule(request.getfixturevalue(role), waiting)


def test_a_draft_cannot_be_decided(approver, draft):
    with pytest.raises(RefusedInput, match="state"):
        loans.rule(approver, draft)


def test_the_author_cannot_approve_until_four_eyes_is_off(approver, administrator, borrower):
    own = loans.submitted(approver, borrower)
    with pytest.raises(RefusedInput, match="four-eyes"):
        loans.rule(approver, own)
    publish(administrator, DEFAULT_POLICY, based_on=1, four_eyes=False, approval_valid_days=90)
    assert not loans.rule(approver, own).policy.four_eyes


def test_whoever_edited_somebody_elses_draft_cannot_approve_it(analyst, approver, draft):
    revise(approver, draft, purpose="A larger cold store")
    workflow.submit(analyst, draft)
    with pytest.raises(RefusedInput, match="four-eyes"):
        loans.rule(approver, draft)


@pytest.mark.postgresql
def test_a_limit_holds_to_the_haler(approver, waiting):
    approver.approval_limit = Decimal("9999999.99")
    with pytest.raises(RefusedInput, match="approval limit"):
        loans.rule(approver, waiting)
    approver.approval_limit = Decimal(10_000_000)
    assert loans.rule(approver, waiting).is_approval


def test_one_may_decline_above_ones_limit(approver, waiting):
    approver.approval_limit = Decimal(0)
    assert loans.rule(approver, waiting, loans.REFUSAL).outcome == DecisionOutcome.DECLINE


@pytest.mark.parametrize(
    ("recommended", "free"),
    [
        ("approve", {"approve", "approve_with_conditions"}),
        ("approve_with_conditions", {"approve_with_conditions"}),
        ("refer", {"decline"}),
        ("decline", {"decline"}),
    ],
)
@pytest.mark.parametrize("outcome", DecisionOutcome)
def test_going_against_the_recommendation_needs_a_reason(recommended, free, outcome):
    ruling = DecisionTerms(
        outcome, "Because.", " ", CONDITION if outcome == DecisionOutcome.APPROVE_WITH_CONDITIONS else ()
    )
    setting = (Recommendation(recommended), timezone.localdate(), 90)
    if outcome.value in free:
        assert completed(ruling, *setting).override_reason == ""
        return
    with pytest.raises(RefusedField) as refusal:
        completed(ruling, *setting)
    assert refusal.value.field == "override_reason"
    assert completed(replace(ruling, override_reason="A new order."), *setting).override_reason == "A new order."


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"reasons": " \n"}, "reasons"),
        ({"conditions": ()}, "conditions"),
        ({"outcome": DecisionOutcome.APPROVE}, "conditions"),
        ({"valid_until": loans.MID_2019 - timedelta(1)}, "valid_until"),
        ({"valid_until": loans.MID_2019 + timedelta(91)}, "valid_until"),
    ],
)
def test_an_incomplete_ruling_is_refused(changes, field):
    with pytest.raises(RefusedField) as refusal:
        completed(replace(APPROVAL, **changes), Recommendation.APPROVE, loans.MID_2019, 90)
    assert refusal.value.field == field


@pytest.mark.postgresql
def test_figures_that_changed_after_submission_must_be_looked_at_again(analyst, approver, waiting):
    loans.change_figures(waiting.company)
    with pytest.raises(RefusedInput, match="changed after submission"):
        loans.rule(approver, waiting)
    workflow.submit(analyst, waiting)
    assert loans.rule(approver, waiting).is_approval


def test_a_policy_published_while_the_approver_reads_stops_the_decision(approver, administrator, waiting):
    seen = fingerprint_of(require_dossier(waiting))
    publish(administrator, DEFAULT_POLICY, based_on=1, four_eyes=True, approval_valid_days=30)
    with pytest.raises(RefusedInput, match="while you were reading"):
        decide(approver, waiting, APPROVAL, seen=seen)


@pytest.mark.postgresql
def test_figures_that_change_during_the_typesetting_stop_the_decision(approver, waiting, monkeypatch):
    monkeypatch.setattr(
        "creditapp.applications.deciding.verdict_pdf", lambda *_: loans.change_figures(waiting.company) and b"%PDF"
    )
    with pytest.raises(RefusedInput, match="changed after submission"):
        loans.rule(approver, waiting)
    assert not Decision.objects.exists()


def test_an_unverified_figure_reaches_neither_submission_nor_decision(analyst, approver, waiting):
    another = loans.drafted(analyst, waiting.company)
    misread = made_up.scaled(made_up.COMPANY, 100) | {"inventories": (26_000, 17_000)}
    loans.add_statements(waiting.company, misread, year=2016, exact=False)
    with pytest.raises(RefusedInput, match="unverified"):
        workflow.submit(analyst, another)
    with pytest.raises(RefusedInput, match="unverified"):
        loans.rule(approver, waiting)


@pytest.mark.postgresql
def test_of_two_approvers_at_once_one_wins(transactional_db, approver, second_approver, waiting, monkeypatch):
    both_have_read = Barrier(2, timeout=60)
    monkeypatch.setattr("creditapp.applications.deciding.verdict_pdf", lambda *_: b"%d" % both_have_read.wait())

    def attempt(person, ruling):
        try:
            return loans.rule(person, Application.objects.get(), ruling).decided_by
        except RefusedInput:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        winners = list(filter(None, pool.map(attempt, (approver, second_approver), (APPROVAL, loans.REFUSAL))))
    assert winners == [Decision.objects.get().decided_by]
    assert Event.objects.filter(action="application.decided").count() == 1
    assert VerdictFile.objects.count() == 2


@pytest.mark.postgresql
def test_the_database_refuses_to_change_what_was_frozen(approver, waiting):
    loans.rule(approver, waiting)
    for model, change in ((Decision, {"reasons": ""}), (VerdictFile, {"sha256": ""}), (PolicyVersion, {"note": "x"})):
        with pytest.raises(IntegrityError, match="never change"), transaction.atomic():
            model.objects.update(**change)
    with pytest.raises(IntegrityError, match="never change"), transaction.atomic():
        VerdictFile.objects.all().delete()
