"""Figures that cannot be right are questioned, wherever they are entered."""

import json
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import translation

from analysis.lending import Loan
from analysis.statements import FilingColumn, combine
from analysis.text import RefusedInput
from creditapp.filings.corrections import save_edits
from creditapp.filings.edits import FigureEdit
from creditapp.filings.importing import start_typing
from creditapp.filings.resolutions import choose_version
from creditapp.filings.statements import company_statements
from creditapp.filings.unconfirmed import unconfirmed
from creditapp.inputs.changes import enter_figures
from creditapp.ui.forms import NumberField
from creditapp.ui.record_forms import PercentField
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.made_up import COMPANY, filing, scaled
from tests.support.words import words_of

END = date(2024, 12, 31)
UNBALANCED = {"fixed_assets": 20_000, "current_assets": 12_000, "equity": 2_000, "liabilities": 3_000}


@pytest.fixture
def blank(analyst, company):
    return start_typing(analyst, company, layout="2018", end=END, months=12, unit=1000, currency="CZK")


def test_a_typed_balance_sheet_with_blank_totals_must_balance(blank, analyst, company, client):
    save_edits(analyst, blank, [FigureEdit(key, FilingColumn(0), None, Decimal(x)) for key, x in UNBALANCED.items()])
    assert client.get(blank.get_absolute_url()).context["data"]["marks"]["sums"]["text"] == "1 sum is off"
    [point] = unconfirmed(company)
    assert "are 32,000, but equity and liabilities are 5,000" in point.message


@pytest.mark.parametrize(("liabilities", "queries"), [(3_000, 1), (29_000, 0)])
def test_so_must_a_files_but_for_accruals_that_it_leaves_out(liabilities, queries):
    figures = {key: (value, None) for key, value in (UNBALANCED | {"liabilities": liabilities}).items()}
    assert len(combine([filing(figures)]).queries) == queries


@pytest.mark.parametrize(("language", "typed"), [("en", "10.400"), ("cs", "10,400"), ("en", "(10.400)")])
def test_the_grid_asks_what_three_decimals_mean(blank, client_of, analyst, language, typed):
    edits = {"version": 1, "rows": 0, "figures": {"equity-0-net": {"seen": None, "typed": typed}}}
    answer = client_of(analyst, language).post(reverse("filings:save", args=[blank.pk]), {"edits": json.dumps(edits)})
    assert list(answer.json()["errors"]) == ["equity-0-net"]
    assert not blank.document.filings.get().load().rows


@pytest.mark.parametrize("language", ["cs", "en"])
@pytest.mark.parametrize("stored", ["10.125", "-10.125", "1010.125", "10.4"])
def test_an_amount_with_three_decimals_is_shown_so_that_it_can_be_sent_back(language, stored):
    field = NumberField(max_digits=15, decimal_places=3)
    with translation.override(language):
        assert field.clean(field.prepare_value(Decimal(stored))) == Decimal(stored)


def test_a_rate_may_have_three_decimals():
    assert PercentField().clean("6.125") == Decimal("0.06125")


@pytest.mark.parametrize("key", ["overdue_payables", "doubtful_receivables"])
def test_an_entered_part_cannot_exceed_its_line(firm, analyst, key):
    with pytest.raises(RefusedInput, match="900,000 is more than the whole line"):
        enter_figures(analyst, firm, {END: {key: Decimal(900_000)}})
    enter_figures(analyst, firm, {END: {key: Decimal(90)}})
    assert firm.entered_figures.get().value == 90


@pytest.mark.parametrize("fee", ["upfront_fee", "periodic_fee"])
def test_a_fee_cannot_exceed_the_loan(fee):
    with pytest.raises(RefusedInput, match="less than the loan"):
        Loan(Decimal(1000), Decimal("0.05"), 12, END, **{fee: Decimal(1001)})


def test_a_prior_period_cannot_be_later_than_the_current_one(blank, client, analyst):
    address = reverse("filings:details", args=[blank.pk])
    assert (
        "must end before"
        in client.post(address, form_with(client.get(address), "end_1") | {"end_1": "2025-12-31"}).text
    )
    Caller(analyst).patch(f"filings/{blank.pk}/", 422, version=1, periods=[{"period": 1, "end": "2025-12-31"}])


def test_a_file_in_another_currency_replaces_no_year_until_it_is_chosen(keep, analyst, company, client):
    keep(filing(name="czk.csv"))
    euros = keep(filing(scaled(COMPANY, 2), name="eur.csv", currency="EUR"))
    latest = company_statements(company).periods[-1]
    assert (latest.currency, latest.figures["total_assets"], latest.restatements[0].is_open) == ("CZK", 1000, True)
    assert "EUR thousand" in words_of(client.get(reverse("company_pages:statements", args=[company.pk])))
    choose_version(analyst, company, latest.restatements[0].key, euros.pk)
    latest = company_statements(company).periods[-1]
    assert (latest.currency, latest.figures["total_assets"], latest.restatements[0].is_open) == ("EUR", 2000, False)


def test_choosing_one_restated_statement_before_the_other_raises_no_alarm(keep, analyst, company):
    first, second = keep(filing(name="a.csv")), keep(filing(scaled(COMPANY, 2), name="b.csv"))
    balance_sheet, income = company_statements(company).periods[-1].restatements
    choose_version(analyst, company, balance_sheet.key, first.pk)
    assert company_statements(company).queries == ()
    choose_version(analyst, company, income.key, second.pk)
    assert [query.code for query in company_statements(company).queries] == ["profit"]
