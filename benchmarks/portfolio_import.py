"""Importing and scoring a portfolio, and a tenth of it: python -m benchmarks.portfolio_import [ROWS]"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.made_up_portfolio import portfolio_table
from benchmarks.portfolio_site import new_site

YEARS = 5


def imported(table: bytes) -> tuple[float, float, float]:
    """From the upload to the finished report, through the web server and the worker."""
    with new_site() as site:
        start, cpu = time.perf_counter(), site.cpu_seconds()
        site.import_table(table)
        return time.perf_counter() - start, site.cpu_seconds() - cpu, site.peak_megabytes()


def scored(table: bytes) -> tuple[float, float, float]:
    """Every ratio, model and grade, from the command's start to its end."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.csv").write_bytes(table)
        command = [sys.executable, "-m", "creditapp", "score", f"{folder}/in.csv", "--output", f"{folder}/out.csv"]
        start = time.perf_counter()
        _pid, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
        assert status == 0
        return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


if __name__ == "__main__":
    most = int(sys.argv[1]) if sys.argv[1:] else 100_000
    tables = {rows: portfolio_table(rows // YEARS, YEARS) for rows in (most // 10, most)}
    for name, measure in (("import and grade", imported), ("creditapp score", scored)):
        seconds = {}
        for rows, table in tables.items():
            seconds[rows], cpu, megabytes = measure(table)
            print(f"{name}, {rows:,} company-years: {seconds[rows]:.1f} s ({cpu:.1f} s of CPU), {megabytes:.0f} MB")
        print(f"{name}, ten times the rows: {seconds[most] / seconds[most // 10]:.1f} times the time")
