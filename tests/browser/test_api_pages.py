from playwright.sync_api import expect


def test_a_new_token_works_in_the_reference_which_needs_nothing_from_outside(window, server):
    page, fetched = window("analyst"), []
    page.on("request", lambda request: fetched.append(request.url))
    page.goto("/account/tokens/")
    page.get_by_label("Which program is it for?").fill("Core system")
    page.get_by_role("button", name="Create a token").click()
    secret = page.locator("#secret").inner_text()

    page.get_by_role("link", name="API reference").click()
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.locator(".auth-container input").fill(secret)
    page.get_by_role("button", name="Apply credentials").click()
    page.locator(".modal-ux .btn-done").click()
    page.get_by_text("Draft an application").click()
    page.get_by_text("Read the credit policy in force").click()
    policy = page.locator("[id$=get_policy]")
    policy.get_by_role("button", name="Try it out").click()
    policy.get_by_role("button", name="Execute").click()

    expect(policy.locator(".live-responses-table")).to_contain_text('"four_eyes": true')
    assert [url for url in fetched if not url.startswith((server.url, "data:", "blob:"))] == []
