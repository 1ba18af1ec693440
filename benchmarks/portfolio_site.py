"""A real installation with a made-up portfolio, used over HTTP as an administrator's browser would."""

import re
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from tests.support.officer import Officer
from tests.support.server import Server, serving


class Site(Officer):
    def submit(self, path: str, table: bytes | None = None, **fields: object) -> str:
        """Fills in the form at this path, and gives the path that it leads to."""
        response = self.post(path, {"table": ("portfolio.csv", table)} if table else None, **fields)
        assert response.is_redirect, f"{path} answered {response.status_code}"
        return response.headers["Location"]

    def finished(self, path: str) -> str:
        """The page, once its job has ended."""
        while 'class="job"' in (page := self.get(path).text):
            time.sleep(0.3)
        return page

    def import_table(self, table: bytes) -> None:
        page = self.finished(self.submit("/companies/imports/", table, nace_edition=2008, default_year=2025))
        rows = table.count(b"\n") - 1
        assert f"Rows imported: {rows:,} of {rows:,}." in page, "The import lost rows."

    def build_benchmark(self) -> None:
        details = {"name": "Clients", "source": "Clients", "nace_edition": 2008, "size_measure": "total_assets"}
        assert "Lower quartile" in self.finished(self.submit("/benchmarks/new/clients/", **details))


class EmbeddedSite(Site):
    def __init__(self, server: Server) -> None:
        super().__init__(server.url, "admin", server.passwords["admin"])
        self.server = server

    def peak_megabytes(self) -> float:
        """The most that any one of its living processes has held. Linux only."""
        statuses = ""
        for process in _family(self.server.process.pid):
            with suppress(OSError):
                statuses += Path(f"/proc/{process.pid}/status").read_text()
        return max(map(int, re.findall(r"VmHWM:\s*(\d+)", statuses))) / 1024

    def cpu_seconds(self) -> float:
        return cpu_seconds_of(self.server.process.pid)


def cpu_seconds_of(pid: int) -> float:
    """With its descendants, living or ended. Unlike the clock, this hardly depends on what else the machine does."""
    total = 0.0
    for process in _family(pid):
        with suppress(psutil.NoSuchProcess):
            times = process.cpu_times()
            total += times.user + times.system + times.children_user + times.children_system
    return total


def _family(pid: int) -> list[psutil.Process]:
    return [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]


@contextmanager
def new_site() -> Iterator[EmbeddedSite]:
    with tempfile.TemporaryDirectory() as folder, serving(folder) as server:
        yield EmbeddedSite(server)
