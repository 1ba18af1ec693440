"""A company gets a loan and an overdraft in one decision, and is reviewed a year later."""

import re
import sqlite3
from contextlib import closing

from playwright.sync_api import expect

from tests.browser.steps import first_page, open_to_decide
from tests.support.made_up import COMPANY, scaled
from tests.support.made_up_files import sheet

NAME, ICO, PURPOSE = "Revidovaná a.s.", "60000017", "A new hall and its stock"
FIRST_YEAR = scaled(COMPANY, 2000)
NEXT_YEAR = {key: (later[0], FIRST_YEAR[key][0]) for key, later in scaled(COMPANY, 2200).items()}


def upload(page, figures, heads):
    page.goto("/upload/")
    data = sheet(figures, name=NAME, ico=ICO, heads=heads)
    page.set_input_files("#files", {"name": f"{heads[0]}.csv", "mimeType": "text/csv", "buffer": data})
    expect(page.get_by_role("heading", level=1)).to_have_text(NAME)


def fill_facility(card, product, amount, months):
    card.get_by_label("Product").select_option(product)
    card.get_by_label("Amount or limit").fill(amount)
    card.get_by_label("Interest rate").fill("6,0")
    card.get_by_label("Term (months)").fill(months)


def bring_the_review_date(server):
    """The server's clock cannot be moved, so the date comes to it."""
    with closing(sqlite3.connect(server.log.parent / "data" / "creditapp.sqlite3", timeout=30)) as database, database:
        database.execute(
            "UPDATE monitoring_watchedloan SET review_on = date(review_on, '-1 year') "
            "WHERE company_id = (SELECT id FROM companies_company WHERE ico = ?)",
            [ICO],
        )


def open_review(page, queue):
    page.goto("/")
    page.locator("section", has_text=queue).get_by_role("row", name=NAME).get_by_role("link").click()


def test_two_facilities_are_decided_as_one_and_reviewed_a_year_later(window, server):
    analyst, approver = window("analyst"), window("approver")
    upload(analyst, FIRST_YEAR, ("2024", "2023"))
    analyst.get_by_role("link", name="New loan application").click()
    loan, line = (analyst.locator(".facility").nth(index) for index in range(2))
    fill_facility(loan, "term_loan", "80 000 000", "84")
    analyst.get_by_label("Purpose").fill(PURPOSE)
    loan.get_by_text("Repayment, fees and dates").click()
    analyst.get_by_label("Application date", exact=True).fill("2025-06-30")
    analyst.get_by_text("Add a facility").click()
    fill_facility(line, "overdraft", "30 000 000", "12")
    analyst.get_by_role("button", name="Appraise the loan").click()
    expect(analyst.get_by_role("row", name="Client 0 110,000,000 110,000,000")).to_be_visible()
    analyst.get_by_role("button", name="Submit for a decision").click()
    expect(analyst.get_by_text("It waits for a decision by")).to_be_visible()

    open_to_decide(approver, PURPOSE)
    approver.get_by_label("Approve with conditions").check()
    approver.get_by_label("Reasons").fill("Earnings cover both.")
    approver.get_by_label("Your own conditions").fill("The hall is pledged.")
    approver.get_by_role("button", name="Record the decision").click()
    expect(approver.get_by_role("heading", level=1)).to_contain_text("Approved with conditions")
    analyst.reload()
    analyst.get_by_role("link", name="Record the signed contract").click()
    analyst.get_by_role("button", name="Record the signed contract").click()
    expect(analyst.get_by_role("link", name="Verdict (PDF)")).to_be_visible()

    upload(analyst, NEXT_YEAR, ("2025", "2024"))
    bring_the_review_date(server)
    open_review(analyst, "Reviews to prepare")
    expect(analyst.get_by_role("row", name="Sales 4,000,000 4,400,000")).to_be_visible()
    analyst.get_by_label("Reduce", exact=True).check()
    analyst.get_by_label("Reasons").fill("The overdraft is hardly used.")
    analyst.get_by_label("Overdraft: reduce to").fill("40 000 000")
    analyst.get_by_role("button", name="Submit for a decision").click()
    expect(analyst.locator(".field", has_text="Overdraft: reduce to")).to_contain_text("below today's")
    analyst.get_by_label("Overdraft: reduce to").fill("20 000 000")
    analyst.get_by_role("button", name="Submit for a decision").click()
    expect(analyst.get_by_text("The analyst proposed: reduce")).to_be_visible()

    open_review(approver, "Reviews for you to decide")
    approver.get_by_role("link", name="Decide", exact=True).click()
    approver.get_by_label("Reduce", exact=True).check()
    approver.get_by_label("Reasons").fill("Twenty million is enough.")
    approver.get_by_role("button", name="Record the decision").click()
    assert re.search("Reduce.*Twenty million is enough", first_page(approver, "Verdict (PDF)"))
    assert "ROČNÍ REVIZE" in first_page(approver, "PDF in Czech")

    approver.get_by_role("link", name=NAME).click()
    approver.get_by_role("link", name="Group and guarantors").click()
    expect(approver.get_by_role("row", name=re.compile("Overdraft.*Granted 20,000,000"))).to_be_visible()
