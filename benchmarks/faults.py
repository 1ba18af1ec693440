"""Randomly timed faults while reports are being uploaded: is any lost, doubled or stuck?

    python -m benchmarks.faults embedded --faults 100

Nothing is restarted by hand but PostgreSQL and Redis, which are not ours to supervise. The exit status is 1 unless
every upload was read once and every job has ended well.
"""

import argparse
import random
import signal
import sqlite3
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import psutil
import psycopg
import requests
from redis import Redis as RedisClient

from tests.generator import numbered_report
from tests.generator.scanner import Scanner
from tests.support.compose import production
from tests.support.officer import Officer
from tests.support.processes import job_processes, kill_all, services_of
from tests.support.server import serving, wait_until
from tests.support.services import Postgres, Redis, running

SETTINGS = {"CREDITAPP_JOB_HEARTBEAT_SECONDS": "1", "CREDITAPP_JOB_STALL_SECONDS": "60"}
UPLOADS_PER_SCAN = 20
RESULTS = """
    SELECT d.name, d.state, j.state, (SELECT count(*) FROM filings_storedfiling WHERE document_id = d.id),
           (SELECT count(*) FROM assessments_assessment WHERE company_id = d.company_id AND basis <> '')
    FROM filings_document d LEFT JOIN jobs_job j ON j.id = d.job_id
"""
# A third crash fails a job, as it is meant to: that is what a damaged file does.
CRASHED_TWICE = "SELECT 1 FROM jobs_job WHERE state IN ('waiting', 'running') AND crashes >= 2"
READ_ONCE = ("in_use", "done", 1, 1)
UNFINISHED = "SELECT id, attempts, steps_done FROM jobs_job WHERE state IN ('waiting', 'running') ORDER BY id"


@dataclass
class Installation:
    officer: Officer
    supervisors: list[Any]
    query: Callable[[str], list[Any]]
    outages: dict[str, Callable[[], object]]


@contextmanager
def embedded(folder: Path) -> Iterator[Installation]:
    def query(sql: str) -> list[Any]:
        with closing(sqlite3.connect(folder / "data" / "creditapp.sqlite3", timeout=60)) as database:
            return database.execute(sql).fetchall()

    def empty_broker() -> None:
        for message in (folder / "data" / "broker").glob("*.msg"):
            message.unlink(missing_ok=True)

    with serving(folder, **SETTINGS) as server:
        officer = Officer(server.url, "admin", server.passwords["admin"])
        yield Installation(officer, [server.process], query, {"empty the broker": empty_broker})


@contextmanager
def on_servers(folder: Path) -> Iterator[Installation]:
    with running(Postgres) as postgres, running(Redis) as redis:
        database = postgres.new_database("faults")

        def query(sql: str) -> list[Any]:
            with psycopg.connect(database) as connection:
                return connection.execute(sql).fetchall()

        outages = {
            "empty the broker": lambda: RedisClient.from_url(redis.url).flushall(),
            "restart Redis": lambda: (redis.stop(), redis.start()),
            "restart PostgreSQL": lambda: (postgres.stop(), postgres.start()),
        }
        with production(folder, database, redis.url, **SETTINGS) as bank:
            officer = Officer(bank.url, "admin", bank.passwords["admin"], behind_proxy=True)
            yield Installation(officer, list(bank.processes.values()), query, outages)


def faults_of(site: Installation, chance: random.Random) -> dict[str, Callable[[], object]]:
    def hit(find: Callable[[Any], list[psutil.Process]], number: int) -> bool:
        if find is job_processes and site.query(CRASHED_TWICE):
            return False
        found = [process for supervisor in site.supervisors for process in find(supervisor)]
        kill_all(chance.sample(found, 1) if found else [], number)
        return bool(found)

    targets: dict[str, Callable[[Any], list[psutil.Process]]] = {"job": job_processes}
    targets |= {name: partial(services_of, name=name) for name in ("worker", "scheduler", "web")}
    kills = {f"kill {name}": partial(hit, find, signal.SIGKILL) for name, find in targets.items()}
    freezes = {f"freeze {name}": partial(hit, find, signal.SIGSTOP) for name, find in targets.items()}
    return kills | freezes | site.outages


def wait_for_jobs(site: Installation) -> None:
    """For as long as any job moves, however busy the machine is. What is left after that is stuck."""
    with suppress(AssertionError):
        while unfinished := site.query(UNFINISHED):
            wait_until(lambda: time.sleep(1) or site.query(UNFINISHED) != unfinished)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["embedded", "production"])
    parser.add_argument("--faults", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    chance, done, accepted, sent = random.Random(options.seed), Counter[str](), set(), 0
    start = embedded if options.kind == "embedded" else on_servers
    with tempfile.TemporaryDirectory() as folder, start(Path(folder)) as site:
        faults = faults_of(site, chance)
        while done.total() < options.faults:
            sent += 1
            name, pdf = f"{sent}.pdf", numbered_report(sent, scope="M", gross_columns=False)[1]
            with suppress(requests.RequestException):
                site.officer.upload(name, pdf if sent % UPLOADS_PER_SCAN else Scanner().scan(pdf))
                accepted.add(name)
            time.sleep(chance.uniform(0, 0.6))
            fault = chance.choice(sorted(faults))
            done[fault] += faults[fault]() is not False
            time.sleep(chance.uniform(0, 3))
        wait_for_jobs(site)
        wait_until(lambda: _is_healthy(site.officer.url))
        rows = site.query(RESULTS)
        jobs = site.query("SELECT kind, state, count(*) FROM jobs_job WHERE state <> 'done' GROUP BY kind, state")
        repeated = site.query("SELECT count(*) FROM jobs_job WHERE attempts > 1")[0][0]
    names = Counter(row[0] for row in rows)
    lost, doubled = len(accepted - names.keys()), names.total() - len(names)
    amiss = [row for row in rows if row[1:] != READ_ONCE]
    print(f"{done.total()} faults: {dict(sorted(done.items()))}")
    print(
        f"{len(accepted)} of {sent} uploads accepted; {len(rows) - len(amiss)} read and analysed once, others: {amiss}"
    )
    print(f"{repeated} jobs were interrupted and run again; failed or stuck: {jobs}")
    print(f"Lost {lost}, doubled {doubled}; healthy at the end")
    return int(bool(lost or doubled or amiss or jobs))


def _is_healthy(url: str) -> bool:
    with suppress(requests.RequestException):
        return requests.get(f"{url}/health/", timeout=10).ok
    return False


if __name__ == "__main__":
    sys.exit(main())
