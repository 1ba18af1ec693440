"""An analyst enters what the statements lack, adjusts them, and reads the result on a tablet."""

from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from tests.browser.test_decisions import add_company


def open_tab(page, *names):
    for name in names:
        page.get_by_role("navigation", name="Company").get_by_role("link", name=name).click()


def test_inputs_and_an_adjustment_reach_the_ratios_the_pyramid_and_the_workbook(window):
    page = window("analyst", width=820)
    add_company(page, "Pyramida s.r.o.", "27082440")
    open_tab(page, "Statements", "Inputs")
    page.get_by_label("Employees, 2024").fill("40")
    page.get_by_label("Employees, 2024").press("Enter")
    expect(page.get_by_text("The inputs are saved")).to_be_visible()
    page.get_by_label("Kind of adjustment").select_option("dead_stock")
    page.get_by_label("Amount (CZK thousand)").fill("9 500")
    page.get_by_label("Reason").fill("Spoilt in store")
    page.get_by_role("button", name="Add the adjustment").click()
    expect(page.get_by_role("row", name="Current ratio")).to_contain_text("1.791.50")

    open_tab(page, "Analysis")
    expect(page.get_by_role("row", name="Revenues per employee").first).to_contain_text("5,000.0")
    page.get_by_role("link", name="As filed").click()
    page.get_by_role("row", name="Current ratio").get_by_role("link", name="1.79").click()
    expect(page.get_by_role("dialog")).to_contain_text("59,000 / 33,000")
    page.keyboard.press("Escape")

    open_tab(page, "Pyramids and EVA")
    page.get_by_label("Method for products").select_option("successive")
    page.get_by_role("button", name="Show").click()
    # (8,000 / 90,500 − 6,000 / 90,000) × 90,000 / 37,000
    expect(page.locator(".box", has_text="Net return on assets")).to_contain_text("+5.29")
    assert page.evaluate("document.documentElement.scrollWidth") <= 820

    with page.expect_download() as download:
        page.get_by_role("link", name="Export to Excel").click()
    assert download.value.suggested_filename == "pyramida-sro-analysis-2024.xlsx"
    with download.value.path().open("rb") as file:
        assert "Ratios as filed" in CalamineWorkbook.from_filelike(file).sheet_names
