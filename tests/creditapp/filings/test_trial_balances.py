from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from analysis.reading import read_file
from analysis.statements import PeriodKind
from analysis.statements.trial_balances import BALANCE
from creditapp.audit.models import Event
from creditapp.filings.accounts import place_accounts
from creditapp.filings.carrying_over import Corrected, carry_over
from creditapp.filings.corrections import save_edits
from creditapp.filings.details import correct_details, details_of
from creditapp.filings.edits import RowMove
from creditapp.filings.statements import company_statements
from creditapp.filings.unconfirmed import unconfirmed
from creditapp.ui.refusals import Refused
from tests.generator.trial_balances import TrialBalance
from tests.support.api import Caller
from tests.support.forms import form_with

JUNE = TrialBalance()
LONG, SHORT = "long_term_shareholder_payables", "short_term_shareholder_payables"


def read(books=JUNE):
    return read_file(books.csv(), f"{books.end}.csv")[0]


def row_of(filing, number):
    return [row.marker for row in filing.rows].index(number)


def latest(company):
    return company_statements(company).interims[-1]


def test_a_line_opens_to_its_accounts(keep, client, company):
    keep(read())
    address = reverse("company_pages:source", args=[company.pk, "2025-06-30", "equipment"])
    places = client.get(address).context["places"]
    assert [place["line"][:6] for place in places] == ["022100", "022200", "082100"]


def test_an_accounts_term_is_settled_once_for_the_company(keep, client, company):
    stored = keep(read())
    [point] = unconfirmed(company)
    assert "365000" in point.message
    field = f"line_{row_of(read(), '365000')}"
    sent = form_with(client.get(stored.get_absolute_url(), follow=True), field) | {field: LONG}
    client.post(reverse("filings:settle", args=[stored.pk]), sent)
    assert Event.objects.get(action="accounts.placed").details["lines"] == {"365000": LONG}
    september = replace(JUNE, end=date(2025, 9, 30), seed=2)
    keep(read(september))
    assert unconfirmed(company) == []
    assert (latest(company).figures[LONG], latest(company).figures[SHORT]) == (september.figures()[SHORT], 0)


def test_an_account_is_left_to_the_chart_again(keep, analyst, company):
    keep(read())
    place_accounts(analyst, company, {"365000": LONG})
    place_accounts(analyst, company, {"365000": None})
    assert latest(company).figures[SHORT] == JUNE.figures()[SHORT]


@pytest.mark.parametrize("lines", [{"365000": "product_sales"}, {"365000": "equity"}, {"999": LONG}, {"365000": "x"}])
def test_a_line_that_does_not_fit_is_refused(keep, analyst, company, lines):
    keep(read())
    with pytest.raises(Refused):
        place_accounts(analyst, company, lines)


def test_a_missing_account_is_added_and_a_misread_one_corrected(keep, client, company):
    whole = read()
    missing, misread = whole.rows[-1], whole.rows[0]
    wrong = replace(misread, cells={BALANCE: replace(misread.cells[BALANCE], value=Decimal(7))})
    stored = keep(replace(whole, rows=(wrong, *whole.rows[1:-1])))
    assert "Debits do not equal credits" in client.get(reverse("filings:accounts", args=[stored.pk])).text
    assert "equity" in latest(company).unverified
    address = reverse("filings:account", args=[stored.pk])
    for query, row in (("", missing), ("?row=0", misread)):
        sent = form_with(client.get(address + query), "balance")
        client.post(address + query, sent | {"number": row.marker, "balance": f"{row.cells[BALANCE].value:.2f}"})
    assert latest(company).unverified == frozenset()
    assert latest(company).figures["net_profit"] == JUNE.figures()["net_profit"]
    assert company.corrections.count() == 2


def test_a_corrected_number_outlasts_a_new_reading():
    machine = read()
    row = machine.rows[0]
    checked = replace(row, marker="014000", cells={BALANCE: replace(row.cells[BALANCE], confirmed=True)})
    corrected = Corrected(machine.with_row(0, checked), frozenset(), {}, frozenset())
    assert carry_over(corrected, machine).filing.rows[0].marker == "014000"


def test_the_api_settles_a_line_and_shows_the_accounts(keep, analyst, company):
    stored, api = keep(read()), Caller(analyst)
    settled = [{"account": "365000", "line": LONG}]
    assert api.post(f"companies/{company.pk}/account-lines/", accounts=settled)["accounts"] == settled
    rows = api.get(f"filings/{stored.pk}/")["rows"]
    assert {row["account"]: row["line"] for row in rows}["365000"] == LONG
    [period] = api.get(f"companies/{company.pk}/statements/")["periods"]
    assert [period[key] for key in ("start", "kind", "scope")] == ["2025-01-01", "interim", "own"]


def test_it_cannot_be_made_a_closed_period_or_have_a_row_moved(keep, analyst):
    filing = read()
    stored, closed = keep(filing), (replace(filing.periods[0], kind=PeriodKind.ANNUAL),)
    with pytest.raises(Refused, match="never a closed period"):
        correct_details(analyst, stored, seen=details_of(filing), unit=1, currency="CZK", periods=closed)
    with pytest.raises(Refused, match="whole company"):
        save_edits(analyst, stored, [RowMove(0, "software", "land")])


def test_the_interim_page_says_what_has_not_been_booked(keep, client, company):
    keep(read(replace(JUNE, without=("551", "591"))))
    text = client.get(reverse("company_pages:interim", args=[company.pk])).text
    assert "No depreciation has been booked" in text
    assert "No income tax has been booked" in text
