"""What the forms accept at their very limits must still be shown, decided and printed."""

import pytest

from creditapp.applications.models import Application
from creditapp.applications.workflow import submit
from tests.support import loans
from tests.support.words import pages_of

pytestmark = pytest.mark.slow

TERMS = {"product": "term_loan", "amount": "100 000", "rate": "6", "months": "12", "purpose": "x", "on": "2019-06-30"}


@pytest.mark.parametrize(
    ("terms", "assumptions", "statements"),
    [
        (
            {"amount": "10 000 000 000 000", "rate": "100", "months": "600", "frequency": "yearly"},
            {"sales_growth": "100"},
            {},
        ),
        ({"amount": "0,01", "rate": "0", "months": "1"}, {"sales_growth": "-100", "margin_change": "-100"}, {}),
        ({"product": "overdraft", "rate": "0", "months": "24"}, {}, {}),
        ({"on": "1990-01-01", "rate": "6,123456789012345678"}, {}, {}),
        ({}, {}, {"currency": "EUR"}),
    ],
    ids=["largest", "smallest", "free line", "before any statements", "in euros without a rate"],
)
def test_an_extreme_application_is_shown_and_printed(
    client_of, analyst, approver, company, terms, assumptions, statements
):
    browser = client_of(analyst, "cs")
    browser.post(f"/companies/{loans.add_statements(company, **statements).pk}/loans/new/", TERMS | terms)
    address = Application.objects.get().get_absolute_url()
    data = {"version": 1, "tax_rate": "21", "working_capital_share": "10"} | assumptions
    assert "Politika doporučuje" in browser.post(f"{address}assumptions/", data, follow=True).text
    assert browser.get(f"{address}what-if/").status_code == 200
    assert "Dosud nerozhodnuto" in pages_of(browser.get(f"{address}verdict-cs.pdf").getvalue())[0]
    submit(analyst, Application.objects.get())
    assert "Record the decision" in client_of(approver).get(f"{address}decide/").text
