"""A real installation with a made-up portfolio, used over HTTP as an administrator's browser would."""

import re
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tests.officer import Officer
from tests.server import Server, serving


class Site(Officer):
    def submit(self, path: str, table: bytes | None = None, **fields: object) -> str:
        """Fills in the form at this path, and gives the path that it leads to."""
        response = self.post(path, {"table": ("portfolio.csv", table)} if table else None, **fields)
        assert response.is_redirect, f"{path} answered {response.status_code}"
        return response.headers["Location"]

    def finished(self, path: str) -> str:
        """The page, once its job has ended."""
        while 'class="job"' in (page := self.get(path).text):
            time.sleep(0.2)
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
        """The most that any one of its processes has held. Linux only."""
        return _peak_kilobytes(self.server.process.pid) / 1024


def _peak_kilobytes(pid: int) -> int:
    own = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    children = [
        child for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()
    ]
    return max([0, *map(int, own), *(_peak_kilobytes(int(child)) for child in children)])


@contextmanager
def new_site() -> Iterator[EmbeddedSite]:
    with tempfile.TemporaryDirectory() as folder, serving(folder) as server:
        yield EmbeddedSite(server)
