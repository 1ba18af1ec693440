"""Seconds from asking for a draft verdict to having its PDF, on a real server: python -m benchmarks.verdict"""

import statistics
import tempfile
import time

import pypdfium2
from playwright.sync_api import Page

from tests.support.chromium import chromium, log_in
from tests.support.server import serving

ROUNDS = 6
TERMS_IN_MONTHS = (60, 360)


def apply_for(page: Page, amount: int, months: int) -> None:
    page.goto("/companies/1/loans/new/")
    for name, typed in {"amount": amount, "rate": 6, "months": months, "purpose": "A hall"}.items():
        page.fill(f"[name={name}]", str(typed))
    page.get_by_role("button", name="Appraise the loan").click()
    page.wait_for_url("**/applications/*/")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(folder, "--demo") as server, chromium() as browser:
        page = log_in(browser, server, "analyst")
        for months in TERMS_IN_MONTHS:
            seconds = []
            for turn in range(ROUNDS):
                # Typst remembers what it has laid out, so every verdict is for another amount.
                apply_for(page, 10_000_000 + 123_457 * turn, months)
                address = f"{page.url}verdict-{('cs', 'en')[turn % 2]}.pdf"
                # Or the browser's drawing of charts would be timed too.
                page.goto("about:blank")
                start = time.perf_counter()
                pdf = page.request.get(address).body()
                seconds.append(time.perf_counter() - start)
            size = f"{len(pypdfium2.PdfDocument(pdf))} pages, {len(pdf) // 1024} kB"
            times = f"median {statistics.median(seconds):.2f} s, slowest {max(seconds):.2f} s"
            print(f"{months} instalments: {times} ({size})")


if __name__ == "__main__":
    main()
