import re
from collections.abc import Iterable, Iterator
from functools import cache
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


@cache
def plotly_stylesheet_ids() -> list[str]:
    """Plotly adds an inline stylesheet unless an element has its id. That of its maps changes with each version."""
    script = (PlotlyFinder().folder / PLOTLY_SCRIPT).read_text(encoding="utf-8")
    return ["plotly.js-style-global", *re.findall(r'getElementById\("([0-9a-f]{64})"\)', script)]
