"""In Chromium, from choosing a text PDF to its analysis on screen: python -m benchmarks.first_analysis [PDF...]

Each file must name its company, and each another one. Without any, it uses made-up reports.
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from tests.generator import numbered_report
from tests.support.chromium import chromium, log_in
from tests.support.server import serving

ROUNDS = 7


def reports() -> Iterator[tuple[str, bytes]]:
    for path in map(Path, sys.argv[1:]):
        yield path.name, path.read_bytes()
    for number in range(0 if sys.argv[1:] else ROUNDS):
        yield f"made-up-{number}.pdf", numbered_report(number)[1]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(folder, "--demo") as server, chromium() as browser:
        page = log_in(browser, server, "analyst")
        # A person takes longer than this to log in; the workers start meanwhile.
        time.sleep(5)
        for name, pdf in list(reports()):
            page.goto("/upload/")
            start = time.perf_counter()
            page.set_input_files("#files", {"name": name, "mimeType": "application/pdf", "buffer": pdf})
            page.locator(".conclusion").first.wait_for()
            print(f"{name}: on screen after {time.perf_counter() - start:.2f} s")


if __name__ == "__main__":
    main()
