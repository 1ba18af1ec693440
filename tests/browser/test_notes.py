"""From an annual report to its facts, its loans and a verdict."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.steps import apply_for
from tests.browser.test_every_page import WCAG_21_AA
from tests.support.made_up import BALANCE_SHEET, INCOME
from tests.support.made_up_reports import NOTES_TITLE, report_pdf
from tests.support.office_files import as_docx
from tests.support.server import wait_until
from tests.support.words import pages_of

NOTES = [
    NOTES_TITLE,
    "Částky jsou uvedeny v tisících Kč.",
    "Průměrný přepočtený počet zaměstnanců v roce 2024 činil 42.",
    "Závazky po lhůtě splatnosti k 31. 12. 2024 činí 12 tis. Kč.",
    "Zásoby a pohledávky společnosti jsou zatíženy zástavním právem ve prospěch banky.",
]
AUDITORS_REPORT = [
    "Zpráva nezávislého auditora",
    "Výrok s výhradou",
    "Podle našeho názoru, s výjimkou vlivu skutečnosti popsané v oddílu Základ pro výrok s výhradou, účetní závěrka "
    "podává věrný a poctivý obraz aktiv a pasiv společnosti k 31. 12. 2024.",
]
WITH_INSTALMENTS = {
    **{line: figures for line, figures in BALANCE_SHEET.items() if line != "short_term_liabilities"},
    "long_term_bank_loans": (220, 250),
    "short_term_liabilities": (330, 280),
    "short_term_bank_loans": (70, 70),
    "short_term_trade_payables": (260, 210),
    **INCOME,
}
LOANS = [
    ["Bankovní úvěry"],
    ["Banka", "Splatnost", "Zůstatek k 31. 12. 2024", "Splátky v roce 2025"],
    ["První banka, a.s.", "30. 6. 2028", "200", "40"],
    ["Druhá banka, a.s.", "31. 3. 2027", "90", "30"],
    ["Celkem", "", "290", "70"],
]


def open_notes(page):
    page.get_by_role("navigation", name="Company", exact=True).get_by_role("link", name="Statements").click()
    page.get_by_role("link", name="Notes and audit", exact=True).click()


def upload(page, *files):
    page.goto("/upload/")
    sent = [{"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in files]
    page.locator("#files").set_input_files(sent)
    open_notes(page)
    expect(page.get_by_text("to check").first).to_be_visible()
    expect(page.get_by_role("progressbar")).to_have_count(0)


def fact(page, name):
    return page.get_by_role("group", name=name, exact=True)


def test_the_keyboard_checks_the_facts_beside_the_page_and_the_verdict_cites_them(window):
    page = window("analyst")
    upload(page, ("zprava.pdf", report_pdf(NOTES, AUDITORS_REPORT, name="Čtená s.r.o.", ico="20000011")))
    page.get_by_role("link", name="Check the facts").first.click()

    expect(fact(page, "Auditor's opinion")).to_be_focused()
    expect(page.locator("#viewer [name=page]")).to_have_value("4")
    expect(page.locator(".mark")).to_be_in_viewport()
    assert Axe().run(page, options=WCAG_21_AA).response["violations"] == []
    page.keyboard.press("Enter")
    expect(fact(page, "Overdue payables")).to_be_focused()
    expect(page.locator("#viewer [name=page]")).to_have_value("3")
    page.keyboard.press("Enter")

    page.keyboard.press("d")
    page.keyboard.press("Enter")
    expect(fact(page, "Pledges")).to_contain_text("dismiss or correct it with a reason")
    page.keyboard.type("Released in March")
    held = []
    page.route("**/notes/**/pledges/**", lambda route: held.append(route))
    expect(fact(page, "Pledges").get_by_role("textbox")).to_have_value("Released in March")
    page.keyboard.press("Enter")
    # Playwright calls a route's handler only while it is itself being called.
    [late] = wait_until(lambda: page.title() and held)
    answer = late.fetch()

    page.keyboard.press("e")
    page.keyboard.type("41")
    page.keyboard.press("Enter")
    expect(page.locator("#open-count")).to_have_text("All facts checked")
    expect(fact(page, "Average number of employees")).to_contain_text("The program read: 42")
    late.fulfill(response=answer)
    page.unroute_all()
    expect(fact(page, "Pledges")).to_contain_text("Dismissed")
    expect(page.locator("#open-count")).to_have_text("All facts checked")
    page.keyboard.press("u")
    expect(page.locator("#open-count")).to_have_text("1 fact to check")
    page.keyboard.press("Enter")
    expect(page.locator("#open-count")).to_have_text("All facts checked")

    page.keyboard.press("ArrowUp")
    page.keyboard.press("e")
    expect(fact(page, "Dividends").get_by_label("Page")).to_have_value("3")
    page.keyboard.type("0")
    page.keyboard.press("Enter")
    expect(fact(page, "Dividends")).to_contain_text("Entered")

    page.get_by_role("link", name="Done").click()
    apply_for(page, "100 000", "A lathe")
    expect(page.locator(".conclusion").first).to_contain_text("ualified")
    with page.expect_download() as download:
        page.get_by_role("link", name="Draft verdict (PDF)").click()
    verdict = " ".join(" ".join(pages_of(download.value.path().read_bytes())).split())
    assert "Qualified zprava.pdf, p. 4" in verdict
    assert "42 zprava.pdf, p. 3 Confirmed" in verdict
    assert "Released in March" in verdict


def test_notes_in_a_word_file_give_their_loans_and_a_search_marks_its_words(window):
    page = window("analyst")
    report = report_pdf(AUDITORS_REPORT, figures=WITH_INSTALMENTS, name="Hledaná s.r.o.", ico="20000012")
    upload(page, ("zprava.pdf", report), ("priloha.docx", as_docx([*([line] for line in NOTES), *LOANS])))
    page.get_by_role("link", name="Check the facts").first.click()
    fact(page, "Pledges").click()
    expect(page.locator("#viewer mark")).to_contain_text("zatíženy zástavním právem")

    page.get_by_role("button", name="Put into the register of debts").click()
    expect(page.locator("input[value='Druhá banka, a.s.']")).to_be_visible()
    open_notes(page)

    page.get_by_role("searchbox", name="Search the documents").fill("POCTIVY verny")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="zprava.pdf, p. 3").click()
    expect(page.locator(".marked-page rect")).to_have_count(2)
    expect(page.locator(".marked-page rect").first).to_be_in_viewport()
    assert Axe().run(page, options=WCAG_21_AA).response["violations"] == []
