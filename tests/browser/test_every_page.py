"""Each kind of page that links lead to, in Czech and at a tablet's and a phone's width."""

from collections import deque
from urllib.parse import urlsplit

from axe_playwright_python.sync_playwright import Axe
from django.urls import resolve
from playwright.sync_api import expect

from tests.support.server import wait_until

TABLET, PHONE = 820, 390
WCAG_21_AA = {
    "runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]},
    "resultTypes": ["violations"],
}
# Of the API's reference, only the frame is ours.
NOT_OURS = {"api:reference"}
# A chart is redrawn only a moment after its window narrows.
WIDTH_WITHOUT_CHARTS = """() => {
  for (const plot of document.querySelectorAll(".plot")) plot.hidden = true;
  return document.documentElement.scrollWidth;
}"""


def pages_of_each_kind(page):
    """Opens one page of each route, and gives the route's name."""
    waiting, seen = deque(["/"]), set(NOT_OURS)
    while waiting:
        path = waiting.popleft()
        name = resolve(urlsplit(path).path).view_name
        if name in seen:
            continue
        seen.add(name)
        answer = page.request.get(path)
        assert answer.ok, path
        if answer.headers["content-type"].startswith("text/html"):
            page.goto(path)
            expect(page.locator("[data-figure]:not(:has(.main-svg)):visible")).to_have_count(0)
            waiting += page.locator("a[href^='/']").evaluate_all("links => links.map(a => a.getAttribute('href'))")
            yield name


def test_every_page_is_accessible_and_fits(window):
    page, axe, faults, names = window("admin", language="cs", width=TABLET), Axe(), [], set()
    wait_until(lambda: "Hail nets" in page.request.get("/").text())
    for name in pages_of_each_kind(page):
        names.add(name)
        if page.evaluate("document.documentElement.scrollWidth") > TABLET:
            faults.append(f"{name}: wider than the window")
        for violation in axe.run(page, options=WCAG_21_AA).response["violations"]:
            faults.append(f"{name}: {violation['id']} at {violation['nodes'][0]['html'][:120]}")
        page.set_viewport_size({"width": PHONE, "height": 850})
        if page.evaluate(WIDTH_WITHOUT_CHARTS) > PHONE:
            faults.append(f"{name}: wider than a phone")
        page.set_viewport_size({"width": TABLET, "height": 850})
    assert not faults, "\n".join(faults)
    assert {"company_pages:overview", "filings:review", "applications:decide", "policy:edit"} <= names


def test_plotly_is_fetched_only_for_a_chart_once_and_compressed(window):
    page, fetched = window("analyst"), []
    page.on("response", lambda answer: "plotly" in answer.url and fetched.append(answer))
    page.goto("/companies/?q=eko")
    assert fetched == []
    page.get_by_role("link", name="EKO", exact=True).click()
    page.locator(".plot .main-svg").last.wait_for()
    assert [answer.headers["content-encoding"] for answer in fetched] == ["gzip"]
    assert "immutable" in fetched[0].headers["cache-control"]
