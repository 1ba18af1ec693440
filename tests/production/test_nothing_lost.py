"""Whatever stops, an accepted upload ends as one result or as one failure that can be retried."""

import signal
import socket

import psycopg
import pytest
from celery import Celery
from django.urls import reverse
from redis import Redis

from benchmarks.made_up_portfolio import portfolio_table
from tests.generator.scanner import Scanner
from tests.support.processes import job_processes, kill_all
from tests.support.server import wait_until


@pytest.fixture
def ends_as_one_result(bank, query):
    def check(ico):
        documents = "FROM filings_document d JOIN companies_company c ON c.id = d.company_id WHERE c.ico = %s"
        wait_until(lambda: query(f"SELECT 1 {documents}", ico), bank.log.read_text)
        wait_until(lambda: not query("SELECT 1 FROM jobs_job WHERE state IN ('waiting', 'running')"))
        filings = "(SELECT count(*) FROM filings_storedfiling WHERE document_id = d.id)"
        assessments = "(SELECT count(*) FROM assessments_assessment WHERE company_id = c.id AND basis <> '')"
        assert query(f"SELECT d.state, {filings}, {assessments} {documents}", ico) == [("in_use", 1, 1)]

    return check


@pytest.fixture
def scan_being_read(bank, query):
    def wait(attempt):
        running = "SELECT id FROM jobs_job WHERE queue = 'ocr' AND state = 'running' AND attempts = %s"
        return wait_until(lambda: query(running, attempt), bank.log.read_text)[0][0]

    return wait


def test_a_scan_passes_an_import_and_outlives_its_worker_and_then_the_database(
    bank, postgres, officer, query, report, scan_being_read, ends_as_one_result
):
    ico, pdf = report
    scan, importing = (
        Scanner().scan(pdf),
        "SELECT 1 FROM jobs_job WHERE kind = 'import_portfolio' AND state = 'running'",
    )
    with psycopg.connect(bank.environment["CREDITAPP_DATABASE_URL"]) as connection:
        # The import cannot end while this lock is held.
        connection.execute("LOCK TABLE portfolio_importedyear IN SHARE MODE")
        table = {"table": ("clients.csv", portfolio_table(2))}
        officer.post("/companies/imports/", table, nace_edition=2008, default_year=2025)
        wait_until(lambda: query(importing))
        officer.upload("sken.pdf", scan)
        scan_being_read(attempt=1)
        assert query(importing)
    bank.kill("ocr-worker")
    bank.start("ocr-worker")
    scan_being_read(attempt=2)
    postgres.stop()
    postgres.start()
    ends_as_one_result(ico)


def test_a_file_that_kills_or_hangs_its_process_fails_visibly_and_can_be_retried(
    bank, officer, query, report, scan_being_read, ends_as_one_result
):
    ico, pdf = report
    status_page = officer.upload("sken.pdf", Scanner().scan(pdf))
    # SIGKILL is how the kernel ends a process that has run out of memory.
    for attempt, fault in enumerate((signal.SIGKILL, signal.SIGKILL, signal.SIGSTOP), 1):
        job = scan_being_read(attempt)
        kill_all(wait_until(lambda: job_processes(bank.processes["ocr-worker"], "ocr")), fault)
    wait_until(lambda: query("SELECT 1 FROM jobs_job WHERE id = %s AND state = 'failed' AND attempts = 3", job))
    page, retry = officer.get(status_page).text, reverse("jobs:retry", args=[job])
    assert "Processing stopped three times" in page
    assert retry in page

    officer.post(retry)
    ends_as_one_result(ico)


def test_half_an_upload_leaves_nothing_and_a_whole_one_outlives_the_web_server(
    bank, officer, query, report, ends_as_one_result
):
    ico, pdf = report
    uploads_before = query("SELECT count(*) FROM filings_upload")
    with socket.create_connection(("127.0.0.1", bank.port)) as connection:
        connection.sendall(officer.raw_upload("zaverka.pdf", pdf)[: -len(pdf) // 2])
        officer.get("/health/web/")
        bank.kill("web")
    bank.start("web")
    assert query("SELECT count(*) FROM filings_upload") == uploads_before

    officer.upload("zaverka.pdf", pdf)
    bank.kill("web")
    bank.start("web")
    ends_as_one_result(ico)


def test_an_upload_is_accepted_while_redis_is_down(redis, officer, query, report, ends_as_one_result):
    ico, pdf = report
    redis.stop()
    try:
        officer.upload("zaverka.pdf", pdf)
        assert query("SELECT kind FROM jobs_job WHERE state = 'waiting'") == [("read_document",)]
    finally:
        redis.start()
    ends_as_one_result(ico)


def test_a_job_flushed_from_redis_is_sent_again(bank, redis, officer, report, ends_as_one_result):
    ico, pdf = report
    bank.kill("worker")
    officer.upload("zaverka.pdf", pdf)
    with Redis.from_url(redis.url) as client:
        assert client.llen("default") > 0
        client.flushall()
    bank.start("worker")
    ends_as_one_result(ico)


def test_a_task_delivered_twice_runs_once(redis, officer, query, report, ends_as_one_result):
    ico, pdf = report
    officer.upload("zaverka.pdf", pdf)
    [(job,)] = query("SELECT max(id) FROM jobs_job WHERE kind = 'read_document'")
    with Celery(broker=redis.url, set_as_current=False) as sender:
        for _copy in range(2):
            sender.send_task("run_job", [job], queue="default")
    ends_as_one_result(ico)
    assert query("SELECT attempts FROM jobs_job WHERE id = %s", job) == [(1,)]
