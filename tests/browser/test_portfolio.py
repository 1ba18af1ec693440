from playwright.sync_api import expect

from tests.support.portfolio_tables import STRONG, WEAK, table


def test_an_analyst_imports_a_table_then_finds_compares_and_opens_its_companies(window):
    page = window("analyst")
    content = table(f"Šťastná pila,,16.10,2024,{STRONG}", f"Nešťastná pila,,16.10,2024,{WEAK}", "Broken,row")
    page.goto("/companies/")
    page.get_by_role("link", name="Import a table").click()
    page.get_by_label("Table").set_input_files(
        {"name": "mills.csv", "mimeType": "text/csv", "buffer": content.encode()}
    )
    page.get_by_role("button", name="Show the preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("Rows imported: 2 of 3.")).to_be_visible()

    page.get_by_label("Find a company").fill("stastna pila")
    page.keyboard.press("Enter")
    page.get_by_label("Compare: Šťastná pila", exact=True).check()
    page.get_by_label("Compare: Nešťastná pila").check()
    page.get_by_role("button", name="Compare the ticked companies").click()
    expect(page.get_by_label("Conclusion")).to_contain_text("Ranks first: Šťastná pila")

    page.get_by_role("link", name="Šťastná pila", exact=True).click()
    page.get_by_role("navigation", name="Company").get_by_role("link", name="Industry").click()
    expect(page.get_by_label("Conclusion")).to_contain_text("The peers are foreign (Sweden)")
    expect(page.locator(".spider .scatterlayer .trace")).to_have_count(2)
