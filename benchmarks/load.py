"""Officers browsing and uploading at once: python -m benchmarks.load embedded|production [--officers N] [--pause S]"""

import argparse
import random
import re
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial

import numpy as np
import requests

from benchmarks.made_up_portfolio import portfolio_table
from benchmarks.portfolio_pages import QUERIES
from benchmarks.portfolio_site import Site
from tests.generator import numbered_report
from tests.support.compose import production
from tests.support.officer import Officer
from tests.support.server import serving
from tests.support.services import Postgres, Redis, running

TABS = ("statements", "structure", "ratios", "value", "models", "industry", "insolvency", "loans")
# How many companies an officer looks at for each report that they upload.
VISITS_PER_UPLOAD = 4
MOST_UPLOADS = 30
Step = tuple[str, Callable[[], object]]


@contextmanager
def installation(kind: str) -> Iterator[tuple[str, str]]:
    """Its address, and the administrator's password."""
    with tempfile.TemporaryDirectory() as folder:
        if kind == "embedded":
            with serving(folder) as server:
                yield server.url, server.passwords["admin"]
        else:
            with (
                running(Postgres) as postgres,
                running(Redis) as redis,
                production(folder, postgres.new_database("load"), redis.url) as bank,
            ):
                yield bank.url, bank.passwords["admin"]


def working_day(officer: Officer, companies: int, reports: list[bytes], chance: random.Random) -> Iterator[Step]:
    """Nearly every company is opened for the first time, so its analysis is computed on the way."""
    while True:
        company = f"/companies/{chance.randint(1, companies)}/"
        yield "list", partial(officer.get, f"/companies/?{chance.choice(QUERIES)}")
        yield "overview", partial(officer.get, company)
        for tab in chance.sample(TABS, 2):
            yield "other tabs", partial(officer.get, f"{company}{tab}/")
        if reports and chance.randrange(VISITS_PER_UPLOAD) == 0:
            yield "upload", partial(officer.upload, "zaverka.pdf", reports.pop())
            yield "my work", partial(officer.get, "/")


def work(steps: Iterator[Step], seconds: float, pause: float, chance: random.Random) -> list[tuple[str, float | None]]:
    """Each request's kind and milliseconds; None for an error."""
    timings: list[tuple[str, float | None]] = []
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        time.sleep(chance.uniform(0, 2 * pause))
        kind, request = next(steps)
        start = time.perf_counter()
        try:
            request()
            timings.append((kind, 1000 * (time.perf_counter() - start)))
        except (requests.RequestException, AssertionError) as error:
            print(f"{kind}: {error!r}", flush=True)
            timings.append((kind, None))
    return timings


def report(timings: list[tuple[str, float | None]], seconds: float) -> None:
    by_kind = defaultdict(list)
    for kind, milliseconds in timings:
        by_kind[kind].append(milliseconds)
    for kind, times in {**by_kind, "all": [milliseconds for _kind, milliseconds in timings]}.items():
        median, slow = np.percentile([each for each in times if each is not None], [50, 95])
        counts = f"{len(times)} requests, {times.count(None)} errors"
        print(f"{kind}: {counts}, median {median:.0f} ms, 95th percentile {slow:.0f} ms")
    print(f"{len(timings) / seconds:.1f} requests a second")


def uploaded_companies(site: Site, page: int) -> list[str]:
    return re.findall(r"Vzor číslo \d+", site.get(f"/companies/?q=vzor+cislo&page={page}").text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["embedded", "production"])
    parser.add_argument("--companies", type=int, default=10_000)
    parser.add_argument("--officers", type=int, default=20)
    parser.add_argument("--pause", type=float, default=3, help="mean seconds between an officer's requests")
    parser.add_argument("--seconds", type=float, default=60)
    options = parser.parse_args()
    with installation(options.kind) as (url, password):
        behind_proxy = options.kind == "production"
        site = Site(url, "admin", password, behind_proxy=behind_proxy)
        site.import_table(portfolio_table(options.companies))
        days, uploads = [], min(MOST_UPLOADS, int(options.seconds / max(options.pause, 0.2) / 8) + 1)
        for number in range(options.officers):
            officer = Officer(url, "admin", password, behind_proxy=behind_proxy)
            reports = [numbered_report(number * uploads + each)[1] for each in range(uploads)]
            chance = random.Random(number)
            steps = working_day(officer, options.companies, reports, chance)
            days.append(partial(work, steps, options.seconds, options.pause, chance))
        with ThreadPoolExecutor(options.officers) as pool:
            timings = [timing for day in [pool.submit(day) for day in days] for timing in day.result()]
        report(timings, options.seconds)
        time.sleep(5)
        accepted = sum(kind == "upload" for kind, _milliseconds in timings)
        arrived = len({name for page in range(1, accepted // 50 + 2) for name in uploaded_companies(site, page)})
        print(f"{arrived} of {accepted} uploads had become companies 5 s later")


if __name__ == "__main__":
    main()
