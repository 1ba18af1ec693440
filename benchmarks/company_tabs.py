"""Response times of the tabs of a company with five full years: python -m benchmarks.company_tabs"""

import re
import tempfile

import numpy as np

from benchmarks.portfolio_pages import REQUESTS, WARM_UP, milliseconds
from benchmarks.portfolio_site import EmbeddedSite, Site
from tests.support.server import serving

TABS = ("", "structure/", "structure/?statement=income&analysis=horizontal", "ratios/", "value/", "models/", "inputs/")


def measure(site: Site) -> None:
    company = re.findall(r'href="(/companies/\d+/)"', site.get("/companies/?q=lasselsberger").text)[0]
    for tab in (*TABS, "analysis.xlsx"):
        times = [milliseconds(site, company + tab) for _ in range(WARM_UP + (REQUESTS if tab in TABS else 10))]
        median, slow = np.percentile(times[WARM_UP:], [50, 95])
        print(f"{tab or 'overview'}: median {median:.0f} ms, 95th percentile {slow:.0f} ms", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, serving(folder, "--demo") as server:
        measure(EmbeddedSite(server))
