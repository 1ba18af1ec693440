"""The system's Chromium, driven by Playwright."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]


def chromium_path():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
        yield browser
        browser.close()


def log_in(browser, server, username, language="en", width=1366):
    """A new window in which the user has logged in. `page.console_errors` collects what the console complains of."""
    context = browser.new_context(base_url=server.url, locale=language, viewport={"width": width, "height": 850})
    context.set_default_timeout(60_000)
    page = context.new_page()
    page.goto("/login/")
    page.fill("[name=username]", username)
    page.fill("[name=password]", server.passwords[username])
    page.press("[name=password]", "Enter")
    page.wait_for_url(lambda url: "/login/" not in url)
    page.console_errors = []
    page.on("console", lambda line: line.type in ("error", "warning") and page.console_errors.append(line.text))
    page.on("pageerror", lambda error: page.console_errors.append(str(error)))
    return page
