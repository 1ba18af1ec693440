import gc
from pathlib import Path

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

SLOW_FOLDERS = {Path(__file__).with_name(name) for name in ("browser", "production", "embedded")}
# Nearly every test in these takes a company through its whole analysis before it begins.
WORKFLOW_FOLDERS = {
    Path(__file__).with_name("creditapp") / name
    for name in (
        "api",
        "applications",
        "company_pages",
        "exposure",
        "filings",
        "merging",
        "monitoring",
        "notes",
        "reviews",
    )
}


def pytest_ignore_collect(collection_path, config):
    """Spares the quick run the import of Playwright and the S3 server."""
    return True if collection_path in SLOW_FOLDERS and config.getoption("markexpr") == "not slow" else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A group stays in one process, and the largest groups go first."""
    for item in items:
        if not WORKFLOW_FOLDERS.isdisjoint(item.path.parents):
            item.add_marker(pytest.mark.slow)
        if folder := next((parent for parent in item.path.parents if parent in SLOW_FOLDERS), None):
            item.add_marker(pytest.mark.slow)
            # The folder's servers then start once.
            item.add_marker(pytest.mark.xdist_group(folder.name))
        elif is_hypothesis_test(item.obj):
            # Hypothesis also draws on the literals of the loaded modules, so its seed fixes the examples only if the
            # same tests ran before. As the largest group of `make test`, these follow none.
            item.add_marker(pytest.mark.xdist_group("properties"))


def pytest_collection_finish():
    """What is imported by now lives to the end, and the garbage collector need not keep walking it."""
    gc.freeze()
