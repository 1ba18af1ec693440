from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from analysis.lending import Loan, LoanProduct, LoanRequest
from creditapp.applications.dossier import require_dossier
from creditapp.applications.drafting import open_application
from creditapp.applications.fingerprint import fingerprint_of
from creditapp.applications.models import Application, Attachment, Decision, State
from creditapp.audit.models import Event
from tests.support import loans
from tests.support.words import words_of

pytestmark = pytest.mark.usefixtures("untypeset")
TERMS = {"product": "term_loan", "amount": "1 250 000,50", "rate": "6,5", "months": "24", "purpose": "A lorry"}
DATED = TERMS | {"on": "2019-06-30"}
ONE_ROW = {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 0}
EDITING = ("terms", "debts", "collateral", "assumptions", "review")


@pytest.fixture
def browser(client_of, analyst):
    return client_of(analyst)


def url(name, of, *more):
    return reverse(f"applications:{name}", args=[of.pk, *more])


def save(browser, name, application, data):
    application.refresh_from_db()
    return browser.post(url(name, application), {"version": application.version} | data, follow=True)


def test_an_empty_installation_offers_the_samples(browser):
    assert "Load the sample companies" in words_of(browser.get("/"))


def test_home_and_lists_show_the_applications(client_of, approver, waiting):
    browser = client_of(approver)
    assert "1 application waits for you." in words_of(browser.get("/"))
    assert waiting.reference in browser.get(url("company", waiting.company)).text
    assert waiting.reference in browser.get("/applications/?q=vzor&state=submitted").text
    assert "No application matches" in browser.get("/applications/?state=decided").text


@pytest.mark.parametrize("language", ["en", "cs"])
def test_numbers_are_accepted_as_typed(client_of, analyst, company, language):
    client_of(analyst, language).post(url("new", company), TERMS)
    loan = Application.objects.get().request.loan
    assert (loan.amount, loan.rate) == (Decimal("1250000.50"), Decimal("0.065"))


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"amount": "-5"}, "amount"),
        ({"amount": "1,005 001"}, "amount"),
        ({"amount": "9" * 17}, "amount"),
        ({"months": "0"}, "months"),
        ({"months": "2,5"}, "months"),
        ({"months": "10", "frequency": "quarterly"}, "months"),
        ({"rate": "NaN"}, "rate"),
        ({"rate": "650"}, "rate"),
        ({"on": "2019-02-30"}, "on"),
        ({"on": "2199-01-01"}, "on"),
        ({"on": "1019-06-30"}, "on"),
        ({"start": "2019-06-29"}, "start"),
        ({"grace_months": "24"}, "grace_months"),
        ({"repayment": "manual"}, "planned"),
        ({"repayment": "manual", "planned": "31. 2. 2020; 1 250 000,50"}, "planned"),
        ({"repayment": "manual", "planned": "soon"}, "planned"),
    ],
)
def test_bad_input_is_answered_beside_its_field_and_the_rest_is_kept(browser, company, typed, field):
    response = browser.post(url("new", company), DATED | typed)
    assert list(response.context["form"].errors) == [field]
    assert "A lorry" in response.text
    assert not Application.objects.exists()


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ({"product": "overdraft", "months": "12"}, "CZK 6,000"),
        ({"repayment": "constant_principal"}, "CZK 56,000"),
        ({"repayment": "bullet", "frequency": "yearly"}, "CZK 72,000"),
        ({"repayment": "progressive", "growth": "10", "grace_months": "6"}, "Payments grow by 10 % a year"),
        ({"repayment": "manual", "planned": "30.6.2020\t200 000\n2021-06-30; 1 000 000"}, "1,000,000.00"),
    ],
)
def test_every_kind_of_loan_is_appraised_and_survives_its_form(browser, borrower, typed, shown):
    page = browser.post(url("new", borrower), DATED | {"amount": "1 200 000", "rate": "6"} | typed, follow=True)
    assert shown in words_of(page)
    application = Application.objects.get()
    form = browser.get(url("terms", application)).context["form"]
    save(browser, "terms", application, {field.name: field.value() or "" for field in form})
    assert Application.objects.get().version == 1


def test_collateral_counts_after_the_policys_haircut(browser, draft):
    pledge = {"form-0-description": "Hall", "form-0-kind": "real_estate", "form-0-value": "10 000 000"}
    assert "covers 70.0 % of the loan" in words_of(save(browser, "collateral", draft, ONE_ROW | pledge))


def test_assumptions_drive_the_projection(browser, draft):
    data = {"tax_rate": "21", "sales_growth": "10", "working_capital_share": "5"}
    assert "sales growth 10 % a year" in words_of(save(browser, "assumptions", draft, data))
    assert Application.objects.get().request.assumptions.sales_growth == Decimal("0.1")


def test_the_review_stays_text(browser, draft):
    page = save(browser, "review", draft, {"management_rating": "weakness", "management_note": "<b>One man</b>"})
    assert "&lt;b&gt;One man" in page.text


def test_a_form_begun_before_somebody_elses_change_is_refused_and_kept(browser, draft):
    save(browser, "review", draft, {"market_note": "Crowded"})
    page = browser.post(url("terms", draft), DATED | {"version": 1})
    assert "Somebody changed this application" in page.text
    assert "A lorry" in page.text
    assert Application.objects.get().purpose == "A cold store"


def test_an_attachment_ticks_its_document_and_is_served_only_as_a_download(browser, client_of, auditor, draft):
    def attach(content):
        upload = SimpleUploadedFile('plán "2020".html', content, "text/html")
        return words_of(save(browser, "attach", draft, {"evidence": "plan", "file": upload}))

    assert "is empty" in attach(b"")
    assert "10 documents are missing" in attach(b"<p>Plan</p>")
    assert "already attached" in attach(b"<p>Plan</p>")
    attachment = Attachment.objects.get()
    download = client_of(auditor).get(url("attachment", draft, attachment.pk))
    assert download.getvalue() == b"<p>Plan</p>"
    assert download["Content-Type"] == "application/octet-stream"
    assert download["Content-Disposition"].startswith("attachment")
    assert Event.objects.get(action="application.attachment_downloaded").user == auditor
    assert "11 documents are missing" in words_of(browser.post(url("detach", draft, attachment.pk), follow=True))


def test_an_auditor_reads_but_gets_no_form(client_of, auditor, waiting):
    browser = client_of(auditor)
    assert {browser.get(url(name, waiting)).status_code for name in ("detail", "documents")} == {200}
    assert {browser.get(url(name, waiting)).status_code for name in (*EDITING, "decide", "withdraw")} == {403}


def test_a_link_changes_no_state(browser, draft):
    assert {browser.get(url(name, draft)).status_code for name in ("submit", "recall", "tick", "attach")} == {405}


def test_the_decision_form_asks_why_and_keeps_what_was_typed(client_of, approver, waiting):
    browser = client_of(approver)
    data = {"seen": fingerprint_of(require_dossier(waiting)), "outcome": "approve", "reasons": "Known for years."}
    data |= {"equity": "30 000 000", "equity_ratio": "25"}
    page = browser.post(url("decide", waiting), data)
    assert list(page.context["form"].errors) == ["override_reason"]
    assert "Known for years." in page.text
    page = browser.post(url("decide", waiting), data | {"override_reason": "Checked today."}, follow=True)
    assert "Checked today." in page.text
    assert [covenant.limit for covenant in Decision.objects.get().covenants] == [Decimal("0.25"), 30_000_000]


def test_changed_figures_are_shown_and_only_the_analyst_is_asked_to_resubmit(browser, client_of, approver, waiting):
    loans.change_figures(waiting.company)
    page = client_of(approver).get(url("detail", waiting)).text
    assert "figures changed after submission" in page
    assert url("decide", waiting) not in page
    assert url("submit", waiting) not in page
    assert url("submit", waiting) in browser.get(url("detail", waiting)).text


def test_a_returned_application_shows_why(browser, client_of, approver, waiting):
    save(client_of(approver), "return", waiting, {"remark": "Add the leases."})
    assert Application.objects.get().state == State.RETURNED
    assert "Returned by the approver: Add the leases." in words_of(browser.get(url("detail", waiting)))


def test_the_approver_is_told_of_what_the_cover_leaves_out(client_of, analyst, approver, waiting):
    earlier = loans.submitted(analyst, waiting.company, on=date(2018, 6, 30))
    page = words_of(client_of(approver).get(url("decide", earlier)))
    assert f"applications ({waiting.reference})" in page
    assert "has newer statements, at 31 Dec 2018" in page


def test_a_company_without_statements_is_told_to_add_them(browser, company):
    assert "cannot be appraised without statements" in browser.post(url("new", company), TERMS, follow=True).text


def test_the_what_if_starts_from_the_loan_and_stays_balanced(browser, draft):
    def totals(query=""):
        amounts = browser.get(url("what_if", draft) + query).context["result"].amounts
        return [one.after.value for one in amounts if one.quantity.key.startswith("total_")]

    # 100,000 thousand, with the loan of 10,000 and less the 600 of interest paid.
    assert totals() == [109_400, 109_400]
    assert totals("?capital_increase=5 000 000&receivables_sold=1 000 000&receivables_discount=10") == [104_900] * 2
    refused = browser.get(url("what_if", draft) + "?assets_sold=900 000 000&assets_price=1")
    assert list(refused.context["form"].errors) == ["assets_sold"]


def test_figures_that_changed_behind_an_open_page_are_not_submitted_unseen(browser, draft):
    seen = browser.get(url("detail", draft)).context["fingerprint"]()
    loans.change_figures(draft.company)
    assert "changed while you were reading" in save(browser, "submit", draft, {"seen": seen}).text
    assert Application.objects.get().state == State.DRAFT


def test_an_attachment_over_the_limit_is_refused(browser, draft, monkeypatch):
    monkeypatch.setattr("creditapp.applications.attachments.LARGEST_MEGABYTES", 1)
    upload = SimpleUploadedFile("scan.pdf", bytes(1024**2 + 1))
    assert "split it or scan it" in save(browser, "attach", draft, {"evidence": "plan", "file": upload}).text
    assert not Attachment.objects.exists()


def test_a_line_shows_its_need_and_the_limit_that_binds(analyst, borrower, browser):
    line = Loan(Decimal(60_000_000), Decimal("0.07"), 12, loans.MID_2019, LoanProduct.OVERDRAFT)
    application = open_application(analyst, borrower, "Stock", LoanRequest(line, loans.MID_2019))
    page = words_of(browser.get(application.get_absolute_url()))
    # Inventories of 20 and receivables of 26 million, less 33 owed; the need is then under a tenth of sales of 200.
    assert "The working capital need is CZK 13,000,000" in page
    assert "CZK 20,000,000 set by: Line beyond the working capital need" in page
    assert "rules could not be checked" in page
