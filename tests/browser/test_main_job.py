"""From two annual reports to a signed verdict."""

import re

from playwright.sync_api import expect

from tests.browser.steps import apply_for, first_page, open_to_decide
from tests.generator import Company, statement_pdf

NAME, ICO = "Žluťoučký kůň s.r.o.", "70000018"


def test_reports_become_an_analysis_a_decision_and_a_verdict(window):
    printed = Company(NAME, ICO).net(2024)
    analyst, approver = window("analyst"), window("approver")

    analyst.goto("/upload/")
    reports = [
        {"name": f"{year}.pdf", "mimeType": "application/pdf", "buffer": statement_pdf(NAME, ICO, year)}
        for year in (2023, 2024)
    ]
    analyst.set_input_files("#files", reports)
    expect(analyst.get_by_role("heading", level=1)).to_have_text(NAME)
    overview = analyst.url

    expect(analyst.locator(".conclusion .grade strong")).to_have_text(re.compile("^[A-E]$"))
    figures = analyst.locator(".card", has_text="Key figures")
    expect(figures.locator("thead .num")).to_have_text(["2022", "2023", "2024"])
    total_assets = figures.get_by_role("row", name="Total assets").get_by_role("link").last
    expect(total_assets).to_have_text(f"{printed['total_assets']:,}")
    expect(analyst.locator(".plot .main-svg").first).to_be_visible()

    analyst.get_by_role("row", name="Equity ratio").get_by_role("link").last.click()
    working = analyst.get_by_role("dialog")
    expect(working.locator(".value")).to_have_text(f"{100 * printed['equity'] / printed['total_assets']:.1f} %")
    expect(working.locator(".formula")).to_contain_text(f"{printed['equity']:,}")
    analyst.keyboard.press("Escape")

    analyst.get_by_label("Main activity").fill("25.11")
    analyst.get_by_role("button", name="Compare with the industry").click()
    expect(analyst.locator(".quartile-bar").first).to_be_visible()

    analyst.goto("/upload/")
    analyst.set_input_files("#files", reports[:1])
    expect(analyst.get_by_text("already")).to_be_visible()

    analyst.goto(overview)
    apply_for(analyst, "10 000 000", "Výrobní hala")
    expect(analyst.locator(".stats")).to_contain_text("193,328.02")
    analyst.get_by_role("button", name="Submit for a decision").click()
    expect(analyst.get_by_text("It waits for a decision by")).to_be_visible()

    open_to_decide(approver, "Výrobní hala")
    approver.get_by_label("Decline").check()
    approver.get_by_label("Reasons").fill("Příliš závisí na jediném odběrateli.")
    if (against := approver.get_by_label("Why you go against")).is_visible():
        against.fill("The statements do not show the customers.")
    approver.get_by_role("button", name="Record the decision").click()

    verdict = first_page(approver, "PDF in Czech")
    for words in (NAME, ICO, "Zamítnuto", "Výrobní hala", "193 328 Kč", "Příliš závisí na jediném odběrateli."):
        assert words in verdict
