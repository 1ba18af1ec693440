"""What several walks through the product do alike."""

from tests.support.words import pages_of


def apply_for(page, amount, purpose):
    page.get_by_role("link", name="New loan application").click()
    page.get_by_label("Amount or limit").first.fill(amount)
    page.get_by_label("Interest rate").first.fill("6,0")
    page.get_by_label("Term (months)").first.fill("60")
    page.get_by_label("Purpose").fill(purpose)
    page.get_by_text("Repayment, fees and dates").first.click()
    page.get_by_label("Application date", exact=True).fill("2025-06-30")
    page.get_by_role("button", name="Appraise the loan").click()


def first_page(page, link):
    with page.expect_download() as download:
        page.get_by_role("link", name=link, exact=True).click()
    return pages_of(download.value.path().read_bytes())[0]


def open_to_decide(page, purpose):
    page.goto("/")
    page.get_by_role("row", name=purpose).get_by_role("link").click()
    page.get_by_role("link", name="Decide", exact=True).click()
