"""Two people write one memo at the same time."""

from playwright.sync_api import expect

from tests.browser.steps import apply_for, first_page
from tests.browser.test_decisions import add_company


def test_the_memo_saves_as_it_is_typed_and_overwrites_nobody(window):
    analyst, colleague = window("analyst"), window("admin")
    add_company(analyst, "Sepsaná s.r.o.", "60000009")
    apply_for(analyst, "10 000 000", "A kiln")
    analyst.get_by_role("link", name="No recommendation yet").click()
    colleague.goto(analyst.url)

    analyst.get_by_label("What the company does").fill("Fires floor tiles.")
    expect(analyst.locator("#business [data-status]")).to_have_text("Saved")
    colleague.get_by_label("What the company does").fill("Fires bricks.")
    expect(colleague.locator("#business [data-theirs]")).to_contain_text("Fires floor tiles.")
    colleague.get_by_role("button", name="Save mine instead").click()
    expect(colleague.locator("#business [data-status]")).to_have_text("Saved")

    analyst.get_by_label("Another risk").fill("One buyer takes half.")
    expect(analyst.get_by_label("Another risk")).to_have_count(2)
    analyst.get_by_label("Approve with conditions").check()
    analyst.get_by_label("Reasons").fill("Orders are full.")
    analyst.get_by_role("link", name="Go on to the appraisal").click()
    expect(analyst.get_by_text("The analyst recommends: approve with conditions")).to_be_visible()
    printed = first_page(analyst, "Draft verdict (PDF)")
    for words in ("Fires bricks.", "One buyer takes half.", "Orders are full."):
        assert words in printed
    # The browser logs each refused save: the colleague's, and the analyst's on leaving the replaced point.
    for page in (analyst, colleague):
        page.console_errors[:] = [error for error in page.console_errors if "409" not in error]
