"""This checkout against an earlier commit, in one run: python -m benchmarks.against_release COMMIT [PART...]

The parts are read, start, trends and requests. The two sides take turns, so that a busy machine slows both alike.
"""

import argparse
import random
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import psycopg
from playwright.sync_api import Browser

from benchmarks.load import working_day
from benchmarks.made_up_portfolio import portfolio_table
from benchmarks.portfolio_site import EmbeddedSite, Site, cpu_seconds_of
from tests.generator import numbered_report
from tests.support.chromium import chromium, log_in
from tests.support.compose import production
from tests.support.officer import Officer
from tests.support.server import Server, installation_environment, serving, wait_until
from tests.support.services import Postgres, Redis, running

CHECKOUT = Path(__file__).parents[1]
SMALL_CSV = CHECKOUT / "creditapp" / "demo" / "statements" / "eko.csv"
ROUNDS = 7
COMPANIES, OFFICERS, REQUESTS_PER_ROUND = 10_000, 8, 9
# Release 0.1.0 draws its trends with Plotly.
TRENDS = ".trends svg, .plot .main-svg"
Trial = Callable[[], Mapping[str, float]]
"""Does the thing once, and gives its figures by name."""


@dataclass(frozen=True)
class Side:
    code: Path
    folder: Path

    @property
    def variables(self) -> dict[str, str]:
        """Both sides keep bytecode, as an installation does."""
        return {
            "PYTHONPATH": str(self.code),
            "PYTHONSAFEPATH": "1",
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPYCACHEPREFIX": str(self.folder / "bytecode"),
            "ORT_DISABLE_TELEMETRY": "1",
        }


@contextmanager
def read(side: Side) -> Iterator[Trial]:
    def timed(form: str) -> dict[str, float]:
        command = [sys.executable, "-m", "creditapp", "read", str(SMALL_CSV), "--format", form]
        environment = installation_environment(side.folder, **side.variables)
        start, cpu = time.perf_counter(), _cpu_of_children()
        subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=True)
        return {f"as {form}, s": time.perf_counter() - start, f"as {form}, CPU s": _cpu_of_children() - cpu}

    yield lambda: timed("table") | timed("json")


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@contextmanager
def start(side: Side) -> Iterator[Trial]:
    def trial() -> dict[str, float]:
        begun = time.perf_counter()
        with serving(side.folder, **side.variables) as server:
            build_opener(ProxyHandler({})).open(f"{server.url}/login/").close()
            return {
                "login page, s": time.perf_counter() - begun,
                "login page, CPU s": cpu_seconds_of(server.process.pid),
            }

    yield trial


@contextmanager
def trends(side: Side, browser: Browser) -> Iterator[Trial]:
    def trial(server: Server) -> dict[str, float]:
        # A new window has nothing in its cache but what the login page loads.
        page = log_in(browser, server, "admin")
        begun = time.perf_counter()
        page.goto("/companies/1/", wait_until="commit")
        page.locator(TRENDS).first.wait_for()
        seconds = time.perf_counter() - begun
        page.context.close()
        return {"on screen, s": seconds}

    with tempfile.TemporaryDirectory() as folder, serving(folder, **side.variables) as server:
        EmbeddedSite(server).import_table(portfolio_table(10))
        yield partial(trial, server)


@contextmanager
def requests(side: Side) -> Iterator[Trial]:
    """The mix of `benchmarks.load` without pauses. It counts all processes, and the jobs that uploads lead to."""
    with running(Postgres) as postgres, running(Redis) as redis, ThreadPoolExecutor(OFFICERS) as pool:
        database = postgres.new_database("load")
        with production(side.folder, database, redis.url, **side.variables) as bank:
            log_in_as = (bank.url, "admin", bank.passwords["admin"])
            Site(*log_in_as, behind_proxy=True).import_table(portfolio_table(COMPANIES))
            days = []
            for number in range(OFFICERS):
                reports = [numbered_report(number * ROUNDS + each)[1] for each in range(ROUNDS)]
                days.append(
                    working_day(Officer(*log_in_as, behind_proxy=True), COMPANIES, reports, random.Random(number))
                )
            pids = {name: process.pid for name, process in bank.processes.items()}
            pids |= {"PostgreSQL": postgres.pid, "Redis": redis.process.pid}

            def is_idle() -> bool:
                with psycopg.connect(database) as connection:
                    busy = connection.execute("SELECT 1 FROM jobs_job WHERE state IN ('waiting', 'running')").fetchone()
                return not busy or bool(time.sleep(0.5))

            def trial() -> dict[str, float]:
                before = {name: cpu_seconds_of(pid) for name, pid in pids.items()}
                list(pool.map(lambda day: [send() for _kind, send in islice(day, REQUESTS_PER_ROUND)], days))
                wait_until(is_idle)
                each = 1000 / (OFFICERS * REQUESTS_PER_ROUND)
                spent = {name: each * (cpu_seconds_of(pid) - before[name]) for name, pid in pids.items()}
                return {f"{name}, CPU ms": ms for name, ms in ({"all": sum(spent.values())} | spent).items()}

            yield trial


def compare(part: str, trials: list[Trial]) -> None:
    """The first round only warms up. Rounds of requests differ in their mix, so they are averaged."""
    _first, *rounds = [[trial() for trial in trials] for _ in range(1 + ROUNDS)]
    middle = statistics.mean if part == "requests" else statistics.median
    for name in rounds[0][0]:
        then, now = (middle(figures[name] for figures in side) for side in zip(*rounds, strict=True))
        print(f"{part}, {name}: {then:.2f} then, {now:.2f} now; {then / max(now, 1e-9):.2f} times as fast", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("parts", nargs="*", default=["read", "start", "trends", "requests"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sides = Side(folder / "then" / "code", folder / "then"), Side(CHECKOUT, folder / "now")
        sides[0].code.mkdir(parents=True)
        sides[1].folder.mkdir()
        archive = subprocess.check_output(["git", "archive", options.commit], cwd=CHECKOUT)
        subprocess.run(["tar", "-x"], input=archive, cwd=sides[0].code, check=True)
        for part in options.parts:
            with ExitStack() as stack:
                browser = [stack.enter_context(chromium())] if part == "trends" else []
                prepare = {"read": read, "start": start, "trends": trends, "requests": requests}[part]
                compare(part, [stack.enter_context(prepare(side, *browser)) for side in sides])


if __name__ == "__main__":
    main()
