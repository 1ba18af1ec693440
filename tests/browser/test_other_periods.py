"""What a client sends by e-mail, from the upload to its place on the pages."""

from playwright.sync_api import expect

from tests.browser.test_statements import choose_file
from tests.generator import statement_pdf
from tests.generator.trial_balances import TrialBalance
from tests.support.wrapped_files import eml

NAME, ICO = "Poštovní strojírna s.r.o.", "27000001"


def test_an_email_with_a_report_and_a_trial_balance_becomes_one_company(window):
    page, books = window("analyst"), TrialBalance(NAME, ICO)
    choose_file(page, "vykazy.eml", eml({"zaverka.pdf": statement_pdf(NAME, ICO), "predvaha.xlsx": books.xlsx()}))
    expect(page.get_by_role("heading", level=1)).to_have_text(NAME)
    expect(page.get_by_role("columnheader", name="2024", exact=True).first).to_be_visible()

    page.get_by_role("link", name="Choose its line").click()
    page.get_by_label("Line 365000").select_option("long_term_shareholder_payables")
    page.get_by_role("button", name="Save the lines").click()
    expect(page.get_by_role("heading", name="Debits equal credits")).to_be_visible()
    expect(page.get_by_role("row", name="365000")).to_contain_text("Settled by an analyst")

    page.get_by_role("link", name=NAME).click()
    expect(page.get_by_role("columnheader", name="(6 m.), unaudited").first).to_be_visible()
    equipment = f"{round(books.figures()['equipment']):,}"
    page.get_by_role("link", name=equipment, exact=True).click()
    expect(page.get_by_role("dialog")).to_contain_text("022200 Dopravní prostředky")
    page.keyboard.press("Escape")

    page.get_by_role("link", name="Overview", exact=True).click()
    expect(page.get_by_text("From the statements at")).to_contain_text("2024")
    expect(page.get_by_role("heading", name="Interim figures, unaudited")).to_be_visible()
