"""Who may decide, and on exactly what."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from importlib import import_module

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from analysis.indicators import Adjustment
from analysis.lending import DEFAULT_POLICY, InsolvencyStatus, RecoveryAssumptions, Stage
from analysis.text import RefusedInput, Text
from creditapp.accounts.models import User
from creditapp.applications import queues, workflow
from creditapp.applications.deciding import decide
from creditapp.applications.dossier import require_dossier
from creditapp.applications.fingerprint import fingerprint_of
from creditapp.applications.models import Application
from creditapp.applications.verdict.sections import verdict_document
from creditapp.audit.trail import MERGED, record
from creditapp.companies.changes import figures_changed
from creditapp.filings.documents import record_download
from creditapp.inputs.changes import add_adjustment, set_bank_parameters
from creditapp.monitoring.actions import mark_repaid
from creditapp.monitoring.models import WatchedLoan
from creditapp.policy.versions import publish
from creditapp.registers.actions import add_entry, enter_status, save_recovery_assumptions
from creditapp.registers.models import RegisterSource
from tests.support import loans, portfolio_tables
from tests.support.api import Caller
from tests.support.words import words_of

pytestmark = pytest.mark.usefixtures("untypeset")
BAKERS = b"nace,year,indicator,n,q1,median,q3\n10.7,2018,roa,80,0.02,0.05,0.09\n"


def printed(application):
    return verdict_document(require_dossier(Application.objects.get(pk=application.pk)), None, "en")


def to_do(user):
    return {queue.heading: queue.first for queue in queues.to_do(user)}


def clear_a_bankruptcy(by, company):
    add_entry(None, company, InsolvencyStatus(Stage.BANKRUPTCY), RegisterSource.HAND)
    enter_status(by, company, InsolvencyStatus(), note="A namesake.")


def adjust(by, company):
    add_adjustment(by, company, Adjustment(date(2018, 12, 31), "dead_stock", Decimal(100), "Spoilt"))


def upload(by, company):
    company.documents.update(uploaded_by=by)


def do_something_new(by, company):
    record(by, "anything.reviewed", Text.same("Changed"), company_id=company.pk)


@pytest.mark.postgresql
@pytest.mark.parametrize("supply", [clear_a_bankruptcy, adjust, upload, do_something_new])
def test_whoever_supplied_an_input_cannot_decide_and_is_named(supply, analyst, approver, second_approver, draft):
    supply(approver, draft.company)
    workflow.submit(analyst, draft)
    with pytest.raises(RefusedInput, match="four-eyes"):
        loans.rule(approver, draft, loans.REFUSAL)
    assert (to_do(approver), to_do(second_approver)) == ({}, {"For you to decide": [draft]})
    notices = [notice.en for notice in loans.rule(second_approver, draft, loans.REFUSAL).notices]
    assert "Prepared it, or supplied or changed its inputs: analyst, approver." in notices


def test_whoever_imported_the_figures_cannot_decide(analyst, approver, draft, run_jobs):
    row = f"Vzor,{draft.company.ico},,2015,{portfolio_tables.STRONG}"
    portfolio_tables.imported(approver, run_jobs, portfolio_tables.table(row))
    assert "supplied or changed its inputs" in " ".join(printed(draft).front.notices)


def test_what_was_supplied_to_a_merged_company_counts(approver, administrator, waiting):
    record(approver, "anything.changed", Text.same("Changed"), company_id=999)
    record(administrator, MERGED, Text.same("Merged"), company_id=waiting.company_id, details={"merged": 999})
    with pytest.raises(RefusedInput, match="four-eyes"):
        loans.rule(approver, waiting)


@pytest.mark.postgresql
def test_reading_asking_a_register_and_bank_settings_bar_nobody(analyst, administrator, waiting):
    company = waiting.company
    loans.rule(administrator, loans.submitted(analyst, company))
    record_download(administrator, company.documents.get())
    record(administrator, "register.looked_up", Text.same("Asked"), company_id=company.pk)
    add_entry(administrator, company, InsolvencyStatus(Stage.ENDED), RegisterSource.ISIR)
    publish(administrator, DEFAULT_POLICY, based_on=1, four_eyes=True, approval_valid_days=30)
    set_bank_parameters(administrator, 2030, "", {"risk_free_rate": Decimal("0.04")})
    assert loans.rule(administrator, waiting, loans.REFUSAL).decided_by == administrator


def test_the_page_says_why_and_who_can_decide(client_of, analyst, approver, draft):
    adjust(approver, draft.company)
    workflow.submit(analyst, draft)
    alone = words_of(client_of(approver).get(draft.get_absolute_url()))
    assert "Nobody can approve this application yet. You supplied or changed" in alone
    User.objects.create_user("Jana", role="approver")
    page = words_of(client_of(approver).get(draft.get_absolute_url()))
    assert "somebody else must decide. It waits for a decision by: Jana." in page
    assert "Return to the analyst" in page


def test_recovery_assumptions_that_change_while_the_approver_reads_stop_the_decision(
    client_of, analyst, approver, draft
):
    enter_status(analyst, draft.company, InsolvencyStatus(Stage.PETITION))
    usual = RecoveryAssumptions(secured_claims=Decimal(1_000_000))
    save_recovery_assumptions(analyst, draft.company, usual)
    workflow.submit(analyst, draft)
    seen = fingerprint_of(require_dossier(draft))
    save_recovery_assumptions(analyst, draft.company, replace(usual, bankruptcy=replace(usual.bankruptcy, costs=1)))
    with pytest.raises(RefusedInput, match="changed after submission"):
        decide(approver, draft, loans.REFUSAL, seen=seen)
    assert "Costs of the proceedings, out of the proceeds (%): " in words_of(
        client_of(approver).get(draft.get_absolute_url())
    )
    workflow.submit(analyst, draft)
    with pytest.raises(RefusedInput, match="while you were reading"):
        decide(approver, draft, loans.REFUSAL, seen=seen)


@pytest.mark.parametrize("has_worker_caught_up", [True, False])
def test_a_benchmark_for_another_industry_changes_nothing(
    has_worker_caught_up, analyst, approver, administrator, waiting, run_jobs, monkeypatch
):
    seen, revision = fingerprint_of(require_dossier(waiting)), waiting.company.revision
    if not has_worker_caught_up:
        monkeypatch.setattr("creditapp.applications.following.recheck", lambda _application: None)
    table = SimpleUploadedFile("bakers.csv", BAKERS)
    Caller(administrator).send_files("benchmarks/", table=table, origin="ready_made", name="Bakers", source="Survey")
    run_jobs()
    waiting = Application.objects.get()
    assert waiting.company.revision > revision
    assert bool(to_do(approver)) == has_worker_caught_up
    assert decide(approver, waiting, loans.REFUSAL, seen=seen)


def test_news_from_a_register_does_not_turn_an_idle_revision_into_a_change(analyst, approver, waiting):
    add_entry(None, waiting.company, InsolvencyStatus(Stage.ENDED), RegisterSource.ISIR)
    figures_changed(waiting.company)
    assert loans.rule(approver, waiting, loans.REFUSAL)


def test_an_application_submitted_without_a_fingerprint_can_be_decided(approver, waiting):
    Application.objects.update(submitted_basis=None)
    assert loans.rule(approver, Application.objects.get()).is_approval


def test_only_its_own_people_or_an_approver_withdraw_an_approved_loan(approver, waiting, client_of):
    loans.rule(approver, waiting)
    stranger = User.objects.create_user("stranger")
    assert "/withdraw/" not in client_of(stranger).get(waiting.get_absolute_url()).text
    with pytest.raises(RefusedInput, match="may withdraw"):
        workflow.withdraw(stranger, waiting, "Not mine.")
    workflow.withdraw(approver, waiting, "The client left.")


def test_the_decided_page_keeps_the_notices_of_the_first_page(client_of, analyst, approver, draft):
    stored = loans.change_figures(draft.company)
    workflow.submit(analyst, draft)
    loans.rule(approver, draft, loans.REFUSAL)
    stored.delete()
    assert "include the analyst's adjustments" in words_of(client_of(analyst).get(draft.get_absolute_url()))
    assert "její vstupy dodali" in words_of(client_of(analyst, "cs").get(draft.get_absolute_url()))


def test_the_verdict_of_a_withdrawn_application_says_so(analyst, waiting):
    workflow.withdraw(analyst, waiting, "Another bank was cheaper.")
    verdict = printed(waiting)
    assert (verdict.watermark, verdict.front.outcome.value) == ("Withdrawn", "Withdrawn")
    assert "Withdrawn: Another bank was cheaper." in verdict.front.notices
    assert "Not decided" not in str(verdict)
    assert "Not yet decided" not in str(verdict)


def test_the_verdict_says_why_it_has_no_recovery(analyst, draft):
    enter_status(analyst, draft.company, InsolvencyStatus(Stage.PETITION))
    save_recovery_assumptions(analyst, draft.company, RecoveryAssumptions(secured_claims=Decimal(10**12)))
    [section] = [section for section in printed(draft).sections if section.title.startswith("Facts from")]
    assert section.blocks[-1].heading == "Estimated recovery"
    assert "liabilities" in section.blocks[-1].paragraphs[0]


def test_a_loan_is_repaid_only_once_it_is_signed(analyst, approver, waiting):
    loans.rule(approver, waiting)
    with pytest.raises(RefusedInput, match="No contract"):
        mark_repaid(approver, WatchedLoan.objects.get())
    # As the first release allowed.
    WatchedLoan.objects.update(ended_at=timezone.now())
    workflow.record_signature(analyst, waiting, timezone.localdate())
    assert WatchedLoan.objects.values_list("is_signed", "ended_at").get() == (True, None)


@pytest.mark.postgresql
def test_the_work_of_somebody_who_left_is_in_everybodys_queue(analyst, draft):
    colleague = User.objects.create_user("colleague")
    assert to_do(colleague) == {}
    User.objects.filter(pk=analyst.pk).update(is_active=False)
    assert to_do(colleague) == {"Left by people who no longer prepare applications": [draft]}


@pytest.mark.postgresql
@pytest.mark.parametrize(("days_before_signing", "is_watched"), [(2, True), (0, False)])
def test_the_upgrade_notes_signatures_and_resumes_a_watch_that_ended_before_one(
    approver, waiting, days_before_signing, is_watched
):
    loans.rule(approver, waiting)
    Application.objects.update(signed_on=timezone.localdate())
    WatchedLoan.objects.update(ended_at=timezone.now() - timedelta(days_before_signing))
    import_module("creditapp.monitoring.migrations.0002_signature_and_starting_grade").note_signatures(apps, None)
    loan = WatchedLoan.objects.get()
    assert (loan.is_signed, loan.ended_at is None) == (True, is_watched)
