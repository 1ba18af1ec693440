"""An analyst and an approver take one application to approval and one to refusal."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import apply_for, first_page, open_to_decide
from tests.support.made_up import COMPANY, scaled
from tests.support.made_up_files import sheet


def add_company(page, name, ico):
    """With an EBITDA of CZK 18 million in 2024."""
    page.goto("/upload/")
    data = sheet(scaled(COMPANY, 100), name=name, ico=ico)
    page.set_input_files("#files", {"name": f"{ico}.csv", "mimeType": "text/csv", "buffer": data})
    expect(page.get_by_role("heading", level=1)).to_have_text(name)


@pytest.fixture
def people(window):
    return window("analyst"), window("approver")


def test_an_application_is_approved(people):
    analyst, approver = people
    add_company(analyst, "Schválená s.r.o.", "60000001")
    apply_for(analyst, "10 000 000,00", "A sorting line")
    expect(analyst.locator(".stats")).to_contain_text("193,328.02")
    assert "DRAFT CREDIT VERDICT" in first_page(analyst, "Draft verdict (PDF)")
    analyst.get_by_role("button", name="Submit for a decision").click()
    expect(analyst.get_by_text("It waits for a decision by")).to_be_visible()
    expect(analyst.get_by_role("link", name="Decide", exact=True)).to_have_count(0)

    open_to_decide(approver, "A sorting line")
    approver.get_by_label("Approve with conditions").check()
    expect(approver.get_by_label("Why you go against")).to_be_hidden()
    approver.get_by_label("Reasons").fill("Výnosy splátky spolehlivě pokryjí.")
    approver.get_by_label("Your own conditions").fill("The line is insured.")
    approver.get_by_role("button", name="Record the decision").click()
    expect(approver.get_by_role("heading", level=1)).to_contain_text("Approved with conditions")

    analyst.reload()
    assert "The line is insured." in first_page(analyst, "Verdict (PDF)")
    assert re.search("Schváleno s podmínkami.*Výnosy splátky spolehlivě pokryjí", first_page(analyst, "PDF in Czech"))


def test_an_application_is_refused(people):
    analyst, approver = people
    add_company(analyst, "Zamítnutá s.r.o.", "60000002")
    apply_for(analyst, "-1", "A new press")
    expect(analyst.locator(".field", has_text="Amount or limit").first).to_contain_text("must not be negative")
    analyst.get_by_label("Amount or limit").first.fill("300 000 000")
    analyst.get_by_role("button", name="Appraise the loan").click()
    expect(analyst.get_by_text("The policy recommends: decline")).to_be_visible()
    analyst.get_by_role("button", name="Submit for a decision").click()
    expect(analyst.get_by_text("It waits for a decision by")).to_be_visible()

    open_to_decide(approver, "A new press")
    approver.get_by_label("Approve", exact=True).check()
    approver.get_by_label("Reasons").fill("Earnings do not cover the debt.")
    approver.get_by_role("button", name="Record the decision").click()
    expect(approver.get_by_text("This goes against the policy's recommendation")).to_be_visible()
    approver.get_by_label("Decline").check()
    approver.get_by_role("button", name="Record the decision").click()
    assert re.search("Declined.*A new press.*Earnings do not cover the debt", first_page(approver, "Verdict (PDF)"))
