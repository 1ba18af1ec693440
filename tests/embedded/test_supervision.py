"""`creditapp serve` mends itself, with real processes killed and frozen, and a real disk filled."""

import signal
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from itertools import count

import psutil
import pytest
import requests

from tests.generator import numbered_report
from tests.generator.scanner import Scanner
from tests.support.officer import Officer
from tests.support.processes import is_gone, job_processes, kill_all, services_of
from tests.support.server import is_listening, serving, wait_until
from tests.support.shared import skip_outside_ci

QUICK = {"CREDITAPP_JOB_HEARTBEAT_SECONDS": "0.5", "CREDITAPP_JOB_STALL_SECONDS": "15"}
_numbers = count(1)

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux names the processes")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("supervised"), **QUICK) as running:
        wait_until(lambda: services_of(running.process, "scheduler"))
        yield running


def query(server, sql, *values):
    with closing(sqlite3.connect(server.log.with_name("data") / "creditapp.sqlite3", timeout=30)) as database:
        return database.execute(sql, values).fetchall()


def health(server):
    with suppress(requests.RequestException):
        return requests.get(f"{server.url}/health/", timeout=5).text


def officer_of(server):
    return Officer(server.url, "admin", server.passwords["admin"])


def new_report():
    return numbered_report(next(_numbers), scope="M", gross_columns=False)


def wait_until_read(server, ico):
    states = "SELECT state FROM filings_document d JOIN companies_company c ON c.id = d.company_id WHERE ico = ?"
    assert wait_until(lambda: query(server, states, ico), server.log.read_text) == [("in_use",)]


def test_too_many_files_are_refused_in_words_and_none_is_stored(server):
    before = query(server, "SELECT count(*) FROM filings_document")
    with pytest.raises(requests.HTTPError) as refusal:
        officer_of(server).post(
            "/upload/", files=[("files", (f"{number}.csv", b"x" * 20_000)) for number in range(150)]
        )
    assert (refusal.value.response.status_code, "At most 100 files" in refusal.value.response.text) == (413, True)
    assert query(server, "SELECT count(*) FROM filings_document") == before


def test_idle_workers_the_scheduler_and_the_web_server_are_all_replaced(server):
    wait_until(lambda: health(server) == "ok", server.log.read_text)
    killed = services_of(server.process)
    kill_all(killed)
    wait_until(lambda: len(set(services_of(server.process)) - set(killed)) == len(killed))
    [(last,)] = query(server, "SELECT max(at) FROM jobs_heartbeat")
    wait_until(lambda: query(server, "SELECT count(*) FROM jobs_heartbeat WHERE at > ?", last) == [(4,)])
    wait_until(lambda: health(server) == "ok", server.log.read_text)
    ico, pdf = new_report()
    officer_of(server).upload("zaverka.pdf", pdf)
    wait_until_read(server, ico)


def test_a_hung_scan_and_a_frozen_scheduler_are_noticed_and_replaced(server):
    ico, pdf = new_report()
    wait_until(lambda: not query(server, "SELECT 1 FROM jobs_job WHERE state IN ('waiting', 'running')"))
    [scheduler] = wait_until(lambda: services_of(server.process, "scheduler"))
    officer_of(server).upload("sken.pdf", Scanner().scan(pdf))
    wait_until(lambda: query(server, "SELECT 1 FROM jobs_job WHERE queue = 'ocr' AND steps > 0"), server.log.read_text)
    # While this holds the write lock, none of them is frozen with it.
    with closing(sqlite3.connect(server.log.with_name("data") / "creditapp.sqlite3", timeout=30)) as database:
        database.execute("BEGIN IMMEDIATE")
        frozen = [scheduler, *job_processes(server.process, "ocr")]
        kill_all(frozen, signal.SIGSTOP)
    wait_until(lambda: "scheduler: down" in (health(server) or ""))
    wait_until_read(server, ico)
    wait_until(lambda: all(map(is_gone, frozen)) and health(server) == "ok", server.log.read_text)
    ended = "SELECT state, attempts FROM jobs_job WHERE queue = 'ocr' AND state <> 'running'"
    assert wait_until(lambda: query(server, ended)) == [("done", 2)]


@pytest.fixture
def small_disk(tmp_path):
    data = tmp_path / "data"
    data.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", data], capture_output=True).returncode:
        skip_outside_ci("Mounting a small disk needs root")
    yield data
    subprocess.run(["umount", "--lazy", data], check=True)


def test_a_full_disk_is_named_and_leaves_nothing_and_a_killed_serve_takes_its_children_along(small_disk):
    ico, pdf = new_report()
    with serving(small_disk.parent, **QUICK) as server:
        officer, filler = officer_of(server), small_disk / "filler"
        with suppress(OSError), filler.open("wb", buffering=0) as stream:
            while True:
                stream.write(bytes(2**16))
        with pytest.raises(requests.HTTPError) as failure:
            officer.upload("zaverka.pdf", pdf)
        assert (failure.value.response.status_code, "The disk is full" in failure.value.response.text) == (507, True)
        assert [path for path in (small_disk / "documents").rglob("*") if path.is_file()] == []
        wait_until(lambda: "storage: full" in (health(server) or ""))

        filler.unlink()
        wait_until(lambda: health(server) == "ok", server.log.read_text)
        officer.upload("zaverka.pdf", pdf)
        wait_until_read(server, ico)

        descendants = psutil.Process(server.process.pid).children(recursive=True)
        server.process.kill()
        wait_until(lambda: all(map(is_gone, descendants)))
        # A process counts as ended once its main thread has, a moment before its last thread lets go of the port.
        wait_until(lambda: not is_listening(int(server.url.rpartition(":")[2])))
