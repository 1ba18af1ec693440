"""Response times with a large portfolio and its benchmark: python -m benchmarks.portfolio_pages [COMPANIES]"""

import random
import sys
import time

import numpy as np

from benchmarks.made_up_portfolio import portfolio_table
from benchmarks.portfolio_site import Site, new_site

REQUESTS, WARM_UP = 100, 6
QUERIES = ("", "q=drevo", "q=kovo+vyroba", "sort=-sales", "sort=-risk_score&section=C", "grade=E", "change=worse")


def pages(companies: int, count: int, chance: random.Random) -> dict[str, list[str]]:
    """No company has been opened before its first view, so that view includes its analysis."""
    ids = range(1, companies + 1)
    opened = chance.sample(ids, count)
    return {
        "list": [f"/companies/?{chance.choice(QUERIES)}&page={chance.randint(1, companies // 50)}" for _ in opened],
        "the list's picture": ["/companies/picture/" for _ in opened],
        "company, first view": [f"/companies/{company}/" for company in opened],
        "company, again": [f"/companies/{company}/" for company in opened],
        "company against its industry": [f"/companies/{company}/industry/" for company in opened],
        "ten companies side by side": [
            "/companies/compare/?" + "&".join(f"company={each}" for each in chance.sample(ids, 10)) for _ in opened
        ],
    }


def milliseconds(site: Site, path: str) -> float:
    start = time.perf_counter()
    site.get(path)
    return 1000 * (time.perf_counter() - start)


if __name__ == "__main__":
    companies = int(sys.argv[1]) if sys.argv[1:] else 10_000
    with new_site() as site:
        site.import_table(portfolio_table(companies))
        start = time.perf_counter()
        site.build_benchmark()
        print(f"a benchmark from {companies:,} companies over five years: {time.perf_counter() - start:.1f} s")
        for name, paths in pages(companies, WARM_UP + REQUESTS, random.Random(1)).items():
            for path in paths[:WARM_UP]:
                site.get(path)
            before = site.cpu_seconds()
            median, slow = np.percentile([milliseconds(site, path) for path in paths[WARM_UP:]], [50, 95])
            cpu = 1000 * (site.cpu_seconds() - before) / REQUESTS
            print(
                f"{name}: median {median:.0f} ms, 95th percentile {slow:.0f} ms ({cpu:.0f} ms of CPU each)", flush=True
            )
