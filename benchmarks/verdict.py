"""Seconds from asking for a draft verdict to having its PDF, on a real server: python -m benchmarks.verdict"""

import statistics
import tempfile
import time

import pypdfium2

from tests.chromium import chromium, log_in
from tests.server import serving

ROUNDS = 7
TERMS_IN_MONTHS = (60, 360)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(folder, "--demo") as server, chromium() as browser:
        page = log_in(browser, server, "analyst")
        for months in TERMS_IN_MONTHS:
            page.goto("/companies/1/loans/new/")
            for name, typed in {"amount": "10000000", "rate": "6", "months": str(months), "purpose": "A hall"}.items():
                page.fill(f"[name={name}]", typed)
            page.get_by_role("button", name="Appraise the loan").click()
            page.wait_for_url("**/applications/*/")
            for language in ("cs", "en"):
                seconds = []
                for _ in range(ROUNDS):
                    start = time.perf_counter()
                    pdf = page.request.get(f"{page.url}verdict-{language}.pdf").body()
                    seconds.append(time.perf_counter() - start)
                size = f"{len(pypdfium2.PdfDocument(pdf))} pages, {len(pdf) // 1024} kB"
                times = f"median {statistics.median(seconds):.2f} s, slowest {max(seconds):.2f} s"
                print(f"{months} instalments, {language}: {times} ({size})")


if __name__ == "__main__":
    main()
