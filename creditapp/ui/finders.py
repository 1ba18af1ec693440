from collections.abc import Iterable, Iterator
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from django.contrib.staticfiles.finders import BaseFinder
from django.core.files.storage import FileSystemStorage

PLOTLY_SCRIPT = "plotly.min.js"


class PlotlyFinder(BaseFinder):
    """Serves Plotly's script, and nothing else, from its Python package."""

    def __init__(self) -> None:
        self.folder = Path(str(distribution("plotly").locate_file("plotly/package_data")))

    def check(self, **kwargs: Any) -> list[Any]:
        return []

    def find(self, path: str, find_all: bool = False, **kwargs: Any) -> Any:
        if path != PLOTLY_SCRIPT:
            return []
        return [str(self.folder / path)] if find_all else str(self.folder / path)

    def list(self, ignore_patterns: Iterable[str] | None) -> Iterator[tuple[str, FileSystemStorage]]:
        yield PLOTLY_SCRIPT, FileSystemStorage(self.folder)
