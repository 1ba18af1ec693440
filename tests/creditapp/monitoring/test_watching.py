"""What puts a borrower on the watch list, and what takes it off."""

from collections import Counter
from dataclasses import replace
from datetime import timedelta

import pytest
from django.conf import settings as configured
from django.db.models import F
from django.utils import timezone

from analysis.lending import InsolvencyStatus, Stage
from analysis.scoring.scorecard import shipped_scorecard
from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.companies.changes import figures_changed, outdate_analyses
from creditapp.companies.models import Company
from creditapp.filings.documents import remove_document
from creditapp.jobs.models import Job
from creditapp.monitoring import rounds
from creditapp.monitoring.actions import mark_repaid, respond, stop_monitoring
from creditapp.monitoring.models import Alert, Response, WatchedLoan
from creditapp.monitoring.retesting import retest
from creditapp.portfolio.models import Standing
from creditapp.registers.actions import enter_status
from creditapp.registers.models import Lookup
from creditapp.scorecards.models import ScorecardVersion
from tests.analysis.lending.companies import ITEMISED, NEGATIVE_EQUITY, analysis_of
from tests.support.made_up import INCOME
from tests.support.registers import ISIR, case, isir_answer
from tests.support.stored_statements import file_statements

pytestmark = pytest.mark.postgresql


def only_2025(figures):
    return {key: values[0] for key, values in figures.items()}


def open_kinds():
    return Counter(Alert.objects.open().values_list("kind", flat=True))


@pytest.fixture
def nightly(run_jobs):
    def run_round():
        Lookup.objects.update(tried_at=F("tried_at") - timedelta(days=1))
        Job.objects.update(touched_at=F("touched_at") - timedelta(days=1))
        rounds.start_register_checks()
        rounds.start_round()
        run_jobs()

    return run_round


def test_sound_new_statement_is_tested_and_raises_nothing(watched, company, run_jobs):
    assert watched.latest_tests == []
    file_statements(company, only_2025(ITEMISED), year=2025)
    run_jobs()
    watched.refresh_from_db()
    assert [(test.period_end.year, test.met) for test in watched.latest_tests] == [(2025, True)]
    assert not Alert.objects.exists()


def test_bad_new_statement_raises_the_breach_the_grade_and_the_signs_once(watched, company, run_jobs):
    file_statements(company, only_2025(NEGATIVE_EQUITY), year=2025)
    run_jobs()
    raised = list(Alert.objects.order_by("pk").values())
    assert open_kinds().keys() == {"breach", "grade", "sign"}
    assert "−5.0\u00a0%" in Alert.objects.get(kind="breach").message.en
    figures_changed(company)
    run_jobs()
    assert list(Alert.objects.order_by("pk").values()) == raised
    assert Event.objects.filter(action="alert.raised").count() == len(raised)


def test_statement_that_cannot_test_a_covenant_is_listed_too(watched, company):
    retest(company, analysis_of(INCOME, year=2026))
    assert open_kinds()["untested"] == 2


def test_entry_lapses_when_the_figures_are_corrected_and_returns_with_them(watched, company):
    bad, corrected = analysis_of(only_2025(NEGATIVE_EQUITY), year=2025), analysis_of(only_2025(ITEMISED), year=2025)
    retest(company, bad)
    retest(company, corrected)
    assert open_kinds() == {"breach": 1}
    assert Alert.objects.get(kind="grade").lapsed_at
    retest(company, bad)
    assert open_kinds()["grade"] == 1
    assert Alert.objects.get(kind="breach").cause_gone_at is None


def test_removing_the_file_leaves_the_breach_for_an_approver(watched, company, analyst, approver, client_of, run_jobs):
    file_statements(company, only_2025(NEGATIVE_EQUITY), year=2025)
    run_jobs()
    remove_document(analyst, company.documents.latest("pk"))
    run_jobs()
    breach = Alert.objects.open().get(kind="breach")
    assert "no longer show this" in client_of(approver).get(breach.get_absolute_url()).text
    respond(approver, breach, Response.Measure.WAIVED, "It was another company's file", closes=True)
    assert not open_kinds()


def test_entries_end_with_their_loan(watched, company, approver, run_jobs):
    other = WatchedLoan.objects.create(company=company, reference="other", approved=watched.approved, is_signed=True)
    file_statements(company, only_2025(NEGATIVE_EQUITY), year=2025)
    run_jobs()
    assert open_kinds()["breach"] == 2
    mark_repaid(approver, other)
    run_jobs()
    assert (open_kinds()["breach"], open_kinds()["grade"]) == (1, 1)
    stop_monitoring(watched.reference)
    assert not open_kinds()


def test_the_round_clears_entries_that_outlived_their_loan(watched, company, nightly):
    retest(company, analysis_of(only_2025(NEGATIVE_EQUITY), year=2025))
    WatchedLoan.objects.update(ended_at=timezone.now())
    nightly()
    assert not open_kinds()


def test_a_stricter_scorecard_is_no_news_but_a_worse_year_still_is(watched, company, administrator, run_jobs):
    stricter = replace(shipped_scorecard(), cuts=(1, 2, 3, 40))
    ScorecardVersion.objects.create(
        number=2, scorecard=stricter.to_json(), adopted_by=administrator, job=figures_changed(company)
    )
    outdate_analyses()
    run_jobs()
    regraded = WatchedLoan.objects.get().starting_grade
    assert watched.baseline.grade < regraded < "E"
    assert not Alert.objects.exists()
    file_statements(company, only_2025(NEGATIVE_EQUITY), year=2025)
    run_jobs()
    assert f"worsened from {regraded} to E" in Alert.objects.get(kind="grade").message.en


def test_closed_entry_stays_closed_until_its_figure_changes(watched, company, approver):
    bad = only_2025(NEGATIVE_EQUITY)
    retest(company, analysis_of(bad, year=2025))
    respond(approver, Alert.objects.get(kind="breach"), Response.Measure.WAIVED, "Owners will pay in", closes=True)
    retest(company, analysis_of(bad, year=2025))
    assert not open_kinds()["breach"]
    retest(company, analysis_of(bad | {"equity": -300}, year=2025))
    assert Alert.objects.open().unanswered().filter(kind="breach").exists()


def test_company_without_a_watched_loan_is_left_alone(watched, company, analyst, run_jobs):
    stop_monitoring(watched.reference)
    retest(company, analysis_of(NEGATIVE_EQUITY, year=2025))
    enter_status(analyst, company, InsolvencyStatus(Stage.BANKRUPTCY))
    run_jobs()
    assert not Alert.objects.exists()


def test_statements_fall_overdue_after_eighteen_months_until_new_ones_come(watched, company, today, nightly, run_jobs):
    for day, overdue in (((2026, 6, 30), 0), ((2026, 7, 1), 1), ((2026, 7, 2), 1)):
        today(*day)
        nightly()
        assert open_kinds()["overdue"] == overdue
    file_statements(company, only_2025(ITEMISED), year=2025)
    run_jobs()
    assert not open_kinds()


def test_scheduled_round_lists_each_new_stage_in_the_register_once(watched, registers, nightly):
    assert "creditapp.monitoring.rounds.start_round" in configured.SCHEDULED_FUNCTIONS
    for cases, listed in (([], 0), ([case("NEVYRIZENA")], 1), ([case("NEVYRIZENA")], 1), ([case("KONKURS")], 2)):
        registers.answer(ISIR, isir_answer(*cases))
        nightly()
        assert open_kinds()["insolvency"] == listed
    assert Alert.objects.latest("pk").message.en == "Bankruptcy, case 7 INS 123/2024."


def test_stage_entered_by_hand_is_listed_with_look_ups_off(watched, company, analyst, settings, registers, nightly):
    settings.REGISTER_LOOKUPS = False
    enter_status(analyst, company, InsolvencyStatus(Stage.PETITION))
    nightly()
    assert open_kinds() == {"insolvency": 1}
    assert not registers.requests


def test_round_gives_up_on_a_dead_register_still_reviews_everyone_and_rotates(
    watched, registers, nightly, today, run_jobs
):
    for number in range(6):
        other = Company.objects.create(name=f"Borrower {number}", ico=f"0000000{number}")
        WatchedLoan.objects.create(company=other, reference=other.ico, approved=watched.approved)
    registers.answer(ISIR, (500, ""))
    today(2026, 7, 1)
    nightly()
    assert (len(registers.requests[ISIR]), open_kinds()) == (rounds.MOST_FAILURES, {"overdue": 7})
    rounds.start_register_checks()
    assert not Job.objects.filter(state="waiting").exists()
    Job.objects.update(touched_at=F("touched_at") - rounds.REST)
    rounds.start_register_checks()
    run_jobs()
    assert len({body for _headers, body in registers.requests[ISIR]}) == 7


def test_job_does_not_retest_with_figures_that_have_changed_meanwhile(watched, company, monkeypatch, run_jobs):
    stale = company_analysis(company)

    def overtaken(_company):
        file_statements(Company.objects.get(pk=company.pk), only_2025(NEGATIVE_EQUITY), year=2025)
        company_analysis(company)
        return stale

    monkeypatch.setattr("creditapp.assessments.watching.company_analysis", overtaken)
    rounds.enqueue("watch_company", {"company_id": company.pk})
    run_jobs()
    assert open_kinds()["breach"] == 1


@pytest.mark.postgresql
def test_round_leaves_analysts_a_part_of_the_limit_and_begins_with_the_most_urgent(watched, registers, nightly):
    borrowers = [("A", 2)] * 45 + [("E", 2), ("A", 60), ("B", None)]
    for number, (grade, days) in enumerate(borrowers):
        other = Company.objects.create(name=f"Borrower {number}", ico=f"{number:08}")
        WatchedLoan.objects.create(company=other, reference=other.ico, approved=watched.approved)
        Standing.objects.create(company=other, end="2024-12-31", risk_grade=grade)
        if days:
            at = timezone.now() - timedelta(days)
            other.lookups.create(register="isir", ico=other.ico, answer=[], answered_at=at, tried_at=at)
    Company.objects.filter(pk=watched.company_id).update(ico="")
    registers.answer(ISIR, isir_answer())
    nightly()
    asked = [int(body.partition(b"<ic>")[2][:8]) for _headers, body in registers.requests[ISIR]]
    assert asked[:3] == [47, 46, 45]
    assert 35 <= len(asked) <= 40
