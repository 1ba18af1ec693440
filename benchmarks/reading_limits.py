"""How soon, and in how much memory, `creditapp read` refuses a file past each limit that is not about pages.

Run: python -m benchmarks.reading_limits
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from analysis.reading import limits
from tests.support.office_files import as_ods, as_xlsx, as_zip, docx_of
from tests.support.oversized_files import assets_repeated, far_off_cell, nested_archives, with_sheet

MEGABYTE = limits.MEGABYTE
MOST_SECONDS, MOST_MEGABYTES = 10, 2000
FILES = {
    "201 MB": lambda: b"a;1\n" * (201 * MEGABYTE // 4),
    "CSV, 50 million rows": lambda: b"a;1\n" * (199 * MEGABYTE // 4),
    "CSV, 100 million cells": lambda: b"1;" * (199 * MEGABYTE // 2),
    "CSV, one field of 199 MB": lambda: "č".encode("cp1250") * (199 * MEGABYTE),
    "CSV, 9 million cells of no statement": lambda: (b"12;" * 99 + b"\n") * 90_000,
    "CSV, 90,000 rows of statements": lambda: assets_repeated(90_000),
    "CSV, 2,700 rows of one statement": lambda: assets_repeated(2700),
    "XLSX, a cell at the far corner": far_off_cell,
    "XLSX, 3 million cells": lambda: with_sheet(("<row>" + "<c><v>1</v></c>" * 20 + "</row>") * 150_000),
    "XLSX, 300 sheets of text": lambda: as_xlsx(
        {f"List{sheet}": [[f"Poznámka {sheet} k bodu {row}", 1] for row in range(300)] for sheet in range(300)}
    ),
    "ODS, 200,000 rows": lambda: as_ods({"List1": [["a", 1]] * 200_000}),
    "ZIP, 500 MB unpacked": lambda: as_zip({f"{number}.csv": b"0" * (100 * MEGABYTE) for number in range(5)}),
    "ZIP, 100,000 files": lambda: as_zip({f"{number}.csv": b"" for number in range(100_000)}),
    "ZIP, nested 20 deep": lambda: nested_archives(20),
    "XML, 10 million elements": lambda: b"<a>" + b"<b/>" * 10**7 + b"</a>",
    "XML, nested 900,000 deep": lambda: b"<a>" * 900_000,
    "XHTML, 490,000 elements": lambda: b"<html>" + b"<p>a</p>" * 490_000,
    "XHTML, 10 million elements": lambda: b"<html>" + b"<p>" * 10**7,
    "DOCX, 480,000 elements": lambda: docx_of("<w:p><w:r><w:t>a</w:t></w:r></w:p>" * 160_000),
    "DOCX, 190 MB of text": lambda: docx_of(f"<w:p><w:r><w:t>{'a ' * 95 * MEGABYTE}</w:t></w:r></w:p>"),
}


def measure(path):
    """The exit status, CPU seconds, wall seconds, peak megabytes and message of one run."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "creditapp", "read", path]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as run:
        message = run.stderr.read().strip()
        _, status, usage = os.wait4(run.pid, 0)
    cpu = usage.ru_utime + usage.ru_stime
    return os.waitstatus_to_exitcode(status), cpu, time.perf_counter() - start, usage.ru_maxrss / 1024, message


def write(name, path):
    # In a process of its own, since a child's peak memory starts from its parent's.
    if pid := os.fork():
        os.waitpid(pid, 0)
    else:
        path.write_bytes(FILES[name]())
        os._exit(0)


def main():
    sys.stdout.reconfigure(line_buffering=True)
    failed = False
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        for name in (name for name in FILES if all(word in name for word in sys.argv[1:])):
            write(name, path)
            status, cpu, wall, memory, message = measure(path)
            failed |= status != 2 or cpu > MOST_SECONDS or memory > MOST_MEGABYTES
            print(f"{name:38} exit {status} {wall:5.1f} s {cpu:5.1f} CPU s {memory:5.0f} MB  {message[:60]}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
