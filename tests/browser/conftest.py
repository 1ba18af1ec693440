"""One demo installation, with its real web server and workers, serves all browser tests."""

import pytest
from playwright.sync_api import expect

from tests.support.chromium import chromium, chromium_path, log_in
from tests.support.server import serving
from tests.support.shared import skip_outside_ci

expect.set_options(timeout=60_000)


@pytest.fixture(scope="package")
def browser():
    if not chromium_path():
        skip_outside_ci("Chromium is not installed")
    with chromium() as started:
        yield started


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("installation"), "--demo") as started:
        yield started


@pytest.fixture
def window(browser, server):
    """Opens a window as "analyst", "approver" or "admin". The test fails if its console was not clean."""
    pages = []

    def open_as(username, **options):
        pages.append(log_in(browser, server, username, **options))
        return pages[-1]

    yield open_as
    errors = [error for page in pages for error in page.console_errors]
    for page in pages:
        page.context.close()
    assert errors == []
