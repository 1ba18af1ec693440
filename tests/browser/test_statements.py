"""Dropping files, checking them against their pages, and typing statements in."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.made_up import COMPANY
from tests.support.made_up_files import relabelled, sheet, text_pdf


def choose_file(page, name, data):
    """By keyboard alone."""
    # Chromium starts reporting the dialog a moment after the first listener is added, which a key press can outrun.
    page.on("filechooser", lambda chooser: None)
    page.goto("/upload/")
    page.locator("#files").focus()
    with page.expect_file_chooser() as chooser:
        page.keyboard.press("Space")
    chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})


def drop_file(page, name, data):
    page.goto("/upload/")
    dragged = page.evaluate_handle(
        """([name, bytes]) => {
            const dragged = new DataTransfer();
            dragged.items.add(new File([new Uint8Array(bytes)], name));
            return dragged;
        }""",
        [name, list(data)],
    )
    page.dispatch_event("h1", "drop", {"dataTransfer": dragged})


def cell(page, label, day="31\u00a0Dec\u00a02024"):
    return page.locator(f'#grid input[aria-label="{label}, {day}"]:visible')


def test_a_dropped_file_is_asked_its_unit_and_then_opens_the_overview(window):
    page = window("analyst")
    drop_file(page, "bez jednotek.csv", sheet(name="Přetažená s.r.o.", ico="20000001", unit=None))
    page.get_by_label("Thousands").check()
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Přetažená s.r.o.")
    expect(page.locator(".tabs [aria-current]")).to_have_text("Overview")


def test_the_keyboard_steps_through_what_is_unverified_beside_the_page(window):
    page = window("analyst")
    figures = relabelled(COMPANY, "personnel_costs", "Lidé") | {"receivables": (280, 240)}
    choose_file(page, "zaverka.pdf", text_pdf(figures, name="Kontrolovaná s.r.o.", ico="20000002"))
    page.get_by_role("link", name="Review").click()

    expect(cell(page, "Receivables")).to_be_focused()
    expect(page.locator("#reason")).to_contain_text("Current assets (31 Dec 2024) is 590, but its parts add up to 610")
    expect(page.locator("#to-check")).to_have_text("2 to check")
    expect(page.locator(".mark")).to_be_in_viewport()
    place = page.locator(".mark").bounding_box()
    page.keyboard.press("ArrowUp")
    expect(cell(page, "Inventories")).to_be_focused()
    assert page.locator(".mark").bounding_box()["y"] < place["y"]
    page.mouse.click(place["x"] + place["width"] / 2, place["y"] + place["height"] / 2)
    expect(cell(page, "Receivables")).to_be_focused()

    page.keyboard.type("26x")
    expect(cell(page, "Receivables")).to_have_attribute("aria-invalid", "true")
    page.keyboard.press("Backspace")
    page.keyboard.type("0")
    expect(page.locator("#to-check")).to_have_text("1 to check")
    page.keyboard.press("Enter")
    expect(cell(page, "Lidé")).to_be_focused()
    expect(page.locator("#viewer select")).to_have_value("2")
    page.keyboard.press("Enter")
    page.keyboard.type("osobni naklady")
    page.get_by_label("Line", exact=True).select_option("personnel_costs")
    page.keyboard.press("Enter")
    expect(page.locator("#sums")).to_have_text(re.compile(r"\d+ sums hold"))
    expect(page.get_by_role("button", name="Save and continue")).to_be_focused()
    page.keyboard.press("Enter")

    expect(page.locator(".tabs [aria-current]")).to_have_text("Overview")
    page.get_by_role("link", name="Statements", exact=True).click()
    page.get_by_role("row", name="C.II. Receivables").get_by_role("link", name="260").click()
    expect(page.locator("#dialog")).to_contain_text("zaverka.pdf, page 1, read as “280”")
    expect(page.locator("#dialog img")).to_have_js_property("complete", True)
    page.get_by_role("link", name="Check or correct it").click()
    expect(cell(page, "Receivables")).to_be_focused()
    expect(page.locator("#inspector")).to_contain_text(re.compile("analyst, .*: 280 → 260"))


@pytest.fixture
def blank_form(window):
    page = window("analyst")
    page.goto("/upload/")
    page.get_by_role("link", name="Type the statements in").click()
    page.get_by_label("Company name").fill("Psaná s.r.o.")
    page.get_by_label("Last day of the period").fill("2024-12-31")
    page.get_by_role("button", name="Open the form").click()
    expect(cell(page, "Total assets")).to_be_focused()
    return page


def test_two_analysts_type_into_one_grid_without_overwriting_each_other_unawares(blank_form, window):
    page, colleague = blank_form, window("approver")
    colleague.goto(page.url)
    cell(colleague, "Inventories").fill("150")
    colleague.keyboard.press("Control+s")
    expect(colleague.get_by_text("Saved the changes")).to_be_visible()

    cell(page, "Inventories").evaluate(
        """(input) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", "1 200\\t900\\r\\n300\\t\\r\\n");
            input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        }"""
    )
    expect(cell(page, "Inventories", "31\u00a0Dec\u00a02023")).to_have_value("900")
    expect(cell(page, "Total assets")).to_have_attribute("placeholder", "Σ 1 500")
    expect(page.locator("#stale")).to_be_visible()
    page.get_by_role("button", name="Fill in the totals").click()
    expect(cell(page, "Current assets")).to_have_value("1 500")

    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator("#refusal")).to_contain_text("C.I. Inventories: 150")
    expect(cell(page, "Inventories")).to_have_value("1 200")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator("#corrections tbody tr")).to_have_text(re.compile(r"C\.I\. Inventories\s*150\s*1,200"))
