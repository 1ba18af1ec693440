"""An analyst pastes a table of loans from a spreadsheet."""

from playwright.sync_api import expect

from tests.support.made_up import WITH_BANK_LOAN, scaled
from tests.support.made_up_files import sheet

# As Excel puts it on the clipboard: in thousands, in an order of its own, with a wrapped cell and a total.
TABLE = "".join(
    "\t".join(row) + "\r\n"
    for row in (
        ("Č. smlouvy", "Banka", "Splatnost", "Zůstatek", "Úroková sazba", "Druh"),
        ("1/20", '"Komerční\nbanka"', "31.12.2030", "12\u00a0000", "5,20%", "investiční úvěr"),
        *((f"{number}/21", "ČSOB", "6/2029", "2 000", "4,5 %", "úvěr") for number in range(4)),
        ("7/22", "Moneta", "", "2 000", "PRIBOR + 2", "kontokorent"),
        ("", "Celkem", "", "22 000", "", ""),
    )
)
PASTE = """(cell, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def test_a_pasted_table_is_corrected_in_place_and_agrees_with_the_balance_sheet(window):
    page, data = window("analyst"), sheet(scaled(WITH_BANK_LOAN, 100), name="Zadlužená s.r.o.", ico="60000003")
    page.goto("/upload/")
    page.set_input_files("#files", {"name": "vykazy.csv", "mimeType": "text/csv", "buffer": data})
    expect(page.get_by_role("heading", level=1)).to_have_text("Zadlužená s.r.o.")
    page.get_by_role("navigation", name="Company").get_by_role("link", name="Lending").click()
    page.get_by_role("link", name="List the debts").click()

    rows = page.locator("table.debts tbody tr")
    page.get_by_label("All amounts here are in").select_option("1000")
    rows.first.get_by_label("Lender").evaluate(PASTE, TABLE)
    expect(rows.first.get_by_label("Lender")).to_have_value("Komerční banka")
    expect(page.get_by_text("These pasted columns were left out")).to_contain_text("Č. smlouvy")
    page.get_by_role("button", name="Save").click()

    expect(rows.nth(5).locator("td", has=page.get_by_label("Rate a year"))).to_contain_text("whole rate")
    expect(rows.nth(6)).to_contain_text("looks like a total")
    rows.nth(5).get_by_label("Rate a year").fill("5,6")
    rows.nth(6).get_by_role("button", name="Remove the row").click()
    page.get_by_role("button", name="Save").click()

    expect(page.get_by_text("The loans entered agree with the balance sheet.")).to_be_visible()
    expect(rows.nth(4).get_by_label("Maturity")).to_have_value("30. 6. 2029")
