"""Nothing that was typed is lost, and nothing is done twice."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import apply_for
from tests.support.made_up import COMPANY, scaled
from tests.support.made_up_files import sheet

BACK = "What you typed here earlier is back"


@pytest.fixture
def page(window):
    return window("analyst")


def add_company(page, name, ico):
    page.goto("/upload/")
    data = sheet(scaled(COMPANY, 100), name=name, ico=ico)
    page.set_input_files("#files", {"name": f"{ico}.csv", "mimeType": "text/csv", "buffer": data})
    expect(page.get_by_role("heading", level=1)).to_have_text(name)
    return page.url


def test_the_grid_survives_an_adjustment_and_the_end_of_the_session(page, server):
    page.goto(add_company(page, "Pečlivá s.r.o.", "60000011") + "inputs/")
    employees, posts = page.locator("[name='employees-2024-12-31']"), []
    page.on("request", lambda request: request.method == "POST" and posts.append(request.url))
    employees.fill("42")
    page.locator("#adjustments [name=kind]").select_option("dead_stock")
    page.locator("#adjustments [name=amount]").fill("100")
    page.get_by_label("Reason").fill("Spoilt")
    page.get_by_role("button", name="Add the adjustment").evaluate("button => { button.click(); button.click() }")
    expect(page.locator("table.adjustments tbody tr")).to_have_count(1)
    assert len(posts) == 1
    expect(employees).to_have_value("42")
    expect(page.get_by_label("Reason")).to_have_value("")
    expect(page.get_by_text(BACK)).to_have_count(1)

    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("the page will have what you typed")).to_be_visible()
    page.fill("[name=username]", "analyst")
    page.fill("[name=password]", server.passwords["analyst"])
    page.press("[name=password]", "Enter")
    expect(employees).to_have_value("42")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("The inputs are saved")).to_be_visible()
    expect(page.get_by_text(BACK)).to_have_count(0)


def test_the_checklist_survives_attaching_a_file(page):
    add_company(page, "Doložená s.r.o.", "60000012")
    apply_for(page, "1 000 000", "A forklift")
    page.get_by_role("link", name="documents missing").click()
    page.locator("[name=guarantees]").select_option("not_needed")
    page.locator("[name=plan]").select_option("not_needed")
    page.locator("[name=evidence]").select_option("plan")
    page.set_input_files("[name=file]", {"name": "plan.txt", "mimeType": "text/plain", "buffer": b"Grow."})
    page.get_by_role("button", name="Attach the file").click()
    expect(page.get_by_role("link", name="plan.txt")).to_be_visible()
    expect(page.locator("[name=guarantees]")).to_have_value("not_needed")
    expect(page.locator("[name=plan]")).to_have_value("received")
    expect(page.locator(".typed-work")).to_contain_text("Business plan and projections: Not needed")
    page.get_by_role("button", name="Discard it").click()
    page.reload()
    expect(page.locator("[name=guarantees]")).to_have_value("missing")


def test_ticks_are_kept_between_the_pages_of_a_list(page):
    page.goto("/companies/?q=eko")
    page.get_by_label("Compare: EKO", exact=True).check()
    page.goto("/companies/?q=skno")
    expect(page.locator("[data-ticks]")).to_contain_text("Ticked on other pages: 1")
    page.get_by_label("Compare: SKNO", exact=True).check()
    page.get_by_role("button", name="Compare the ticked companies").click()
    expect(page.get_by_label("Conclusion")).to_contain_text("Ranks first")
    assert page.url.count("company=") == 2


def test_a_typed_cell_is_not_put_into_a_row_that_now_holds_something_else(page):
    add_company(page, "Zajištěná s.r.o.", "60000013")
    apply_for(page, "1 000 000", "A crane")
    page.get_by_role("link", name="Debts and collateral").click()
    page.get_by_role("link", name="Collateral", exact=True).click()
    page.locator("[name=form-0-prior_claims]").fill("700")
    page.reload()
    expect(page.locator("[name=form-0-prior_claims]")).to_have_value("700")
    other = page.context.new_page()
    other.goto(page.url)
    other.locator("[name=form-0-description]").fill("Hall")
    other.locator("[name=form-0-kind]").select_option("real_estate")
    other.locator("[name=form-0-value]").fill("5 000")
    other.get_by_role("button", name="Save", exact=True).click()
    expect(other.get_by_text("The application was saved")).to_be_visible()
    page.reload()
    expect(page.locator("[name=form-0-prior_claims]")).not_to_have_value("700")
    expect(page.locator(".typed-work")).to_contain_text("Claims that rank ahead (CZK): 700")
