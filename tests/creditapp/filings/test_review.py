import json
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from analysis.statements import FilingCell, FilingColumn, FilingRow, Statement
from creditapp.assessments.current import company_analysis
from creditapp.audit.models import Event
from creditapp.companies.models import Company
from creditapp.filings.documents import remove_document
from creditapp.filings.models import StoredFiling
from creditapp.filings.statements import company_statements
from creditapp.filings.unconfirmed import unconfirmed
from tests.analysis.reading.sheets import CLEAN
from tests.support.made_up import COMPANY, filing, ref, without

MISREAD = COMPANY | {"receivables": (280, 240)}  # for 260


def name(line, period=0):
    return f"{list(COMPANY).index(line)}-{period}-net"


def send(client, route, stored, figures=None, moves=None):
    """`figures` is {cell: (seen, typed)}, and `moves` is {row: (seen, line)}."""
    edits = {
        "version": stored.version,
        "rows": len(stored.content["rows"]),
        "figures": {cell: {"seen": seen, "typed": typed} for cell, (seen, typed) in (figures or {}).items()},
        "moves": {row: {"seen": seen, "line": line} for row, (seen, line) in (moves or {}).items()},
    }
    return client.post(reverse(f"filings:{route}", args=[stored.pk]), {"edits": json.dumps(edits)}).json()


def latest(company):
    return company_statements(company).periods[-1].figures


def with_unmatched_inventories():
    made_up = filing()
    row = ref(made_up, "inventories").row
    return made_up.with_row(row, replace(made_up.rows[row], line=None, label="Sklad")), row


def test_a_misread_figure_is_marked_with_its_place_and_the_value_that_would_repair_it(keep, client):
    data = client.get(keep(filing(MISREAD, exact=False)).get_absolute_url()).context["data"]
    unverified = data["marks"]["unverified"]
    assert {cell: mark["offer"] for cell, mark in unverified.items()} == {name("receivables"): "260"}
    assert data["cells"][name("receivables")]["box"] == [0.6, 0.225, 0.75, 0.245]
    assert data["marks"]["broken"][name("current_assets")]["computed"] == "610"
    assert (data["marks"]["to_check"]["text"], data["marks"]["sums"]["text"]) == ("1 to check", "2 sums are off")


def test_sums_follow_what_is_typed_and_nothing_is_stored(keep, client, company):
    stored = keep(filing(MISREAD, exact=False))
    marks = send(client, "try_out", stored, {name("receivables"): ("280", "260")})["marks"]
    assert (marks["unverified"], marks["broken"], marks["sums"]["tone"]) == ({}, {}, "good")
    assert latest(company)["receivables"] == 280


@pytest.mark.postgresql
def test_a_correction_records_who_when_and_the_value_before_and_recomputes(keep, client, company, analyst):
    stored = keep(filing(MISREAD, exact=False))
    assert [point.url for point in unconfirmed(company)] == [stored.get_absolute_url()]
    company_analysis(company)
    assert send(client, "save", stored, {name("receivables"): ("280", "260")}) == {"next": company.get_absolute_url()}

    correction = company.corrections.get()
    assert (correction.by, correction.period_end) == (analyst, date(2024, 12, 31))
    assert (correction.line.en, correction.before.en, correction.after.en) == ("C.II. Receivables", "280", "260")
    assert Event.objects.get(action="filing.corrected").details["changes"][0]["before"] == "280"
    assert company_analysis(company).statements.periods[-1].figures["receivables"] == 260
    note = client.get(stored.get_absolute_url()).context["data"]["cells"][name("receivables")]["note"]
    assert note.startswith("page 1, read as “280” · analyst, ")
    assert note.endswith("280 → 260")


def test_a_figure_confirmed_as_printed_stops_blocking_and_the_broken_sum_stays_a_finding(keep, client, company):
    send(client, "save", keep(filing(MISREAD, exact=False)), {name("receivables"): ("280", "280")})
    assert company.corrections.get().after.en == "280 (confirmed)"
    assert unconfirmed(company) == []
    assert "filing_error" in [finding.code for finding in company_statements(company).findings]


def test_a_slip_in_a_correction_is_queried(keep, client, company):
    send(client, "save", keep(filing(MISREAD, exact=False)), {name("receivables"): ("280", "2600")})
    (point,) = unconfirmed(company)
    assert "were typed in; check them against the original" in point.message


def test_an_unverified_figure_in_a_column_that_another_file_replaces_need_not_be_confirmed(keep, client, company):
    keep(filing({key: values[1:] for key, values in COMPANY.items()}, year=2023))
    stored = keep(filing(COMPANY | {"receivables": (260, 290)}, exact=False))
    unverified = client.get(stored.get_absolute_url()).context["data"]["marks"]["unverified"]
    assert unverified[name("receivables", 1)]["open"] is False
    assert unconfirmed(company) == []


def test_saving_leads_on_to_the_next_file_with_something_to_check(keep, client):
    first, second = keep(filing(MISREAD)), keep(filing(MISREAD, year=2020))
    assert send(client, "save", first, {name("receivables"): ("280", "260")})["next"] == second.get_absolute_url()


@pytest.mark.parametrize(
    ("typed", "value"),
    [("1 260", 1260), ("(260)", -260), ("−260", -260), ("14 000,12", Decimal("14000.12")), ("", None)],
)
def test_amounts_are_taken_as_people_type_them(keep, client, typed, value):
    stored = keep(filing())
    send(client, "save", stored, {name("receivables"): ("260", typed)})
    stored.refresh_from_db()
    assert stored.load().cell(ref(stored.load(), "receivables")).value == value


@pytest.mark.parametrize("typed", ["26O", "1,260", "NaN", "1e5", "(-5)"])
def test_what_is_not_plainly_a_number_saves_nothing(keep, client, company, typed):
    figures = {name("receivables"): ("260", typed), name("equity"): ("450", "451")}
    answer = send(client, "save", keep(filing()), figures)
    assert list(answer["errors"]) == [name("receivables")]
    assert latest(company)["equity"] == 450


@pytest.mark.parametrize("route", ["save", "try_out"])
@pytest.mark.parametrize(
    "edits",
    [
        {"figures": {"999-0-net": (None, "1")}},
        {"figures": {"0-7-net": (None, "1")}},
        {"figures": {"no_such_line-0-net": (None, "1")}},
        {"figures": {"nonsense": (None, "1")}},
        {"figures": {"0-0-net": ("sNaN", "1")}},
        {"figures": {"0-0-net": ("1000", "9" * 16)}},
        {"moves": {-1: (None, "equity")}},
        {"moves": {"x": (None, "equity")}},
        {"moves": {0: ("total_assets", "no_such_line")}},
    ],
)
def test_edits_that_do_not_fit_the_filing_are_refused(keep, client, company, route, edits):
    assert send(client, route, keep(filing()), **edits)["refusal"]
    assert not company.corrections.exists()


def test_an_unmatched_row_is_shown_where_it_was_printed_and_can_be_given_its_line(keep, client, company):
    made_up, row = with_unmatched_inventories()
    stored = keep(made_up)
    assets = client.get(stored.get_absolute_url()).context["sections"][0]
    assert [str(each.label) for each in assets.rows if each.row][3:6] == ["Current assets", "Sklad", "Receivables"]
    assert "1 row to place" in unconfirmed(company)[0].message

    send(client, "save", stored, moves={row: (None, "inventories")})
    assert (latest(company)["inventories"], unconfirmed(company)) == (200, [])
    correction = company.corrections.get()
    assert (correction.line.en, correction.before.en) == ("Row “Sklad”", "no line")


@pytest.mark.postgresql
def test_characters_that_a_database_refuses_are_dropped_from_a_label(keep):
    made_up = filing()
    stored = keep(made_up.with_row(0, replace(made_up.rows[0], label="Akti\x00va\ud83d")))
    stored.refresh_from_db()
    assert stored.load().rows[0].label == "Aktiva"


def test_an_unmatched_row_can_be_left_out(keep, client, company):
    made_up = filing()
    stray = FilingRow(Statement.ASSETS, None, {FilingColumn(0): FilingCell(Decimal(7))}, label="Počet zaměstnanců")
    stored = keep(made_up.with_row(len(made_up.rows), stray))
    assert "Počet zaměstnanců" in client.get(reverse("company_pages:statements", args=[company.pk])).text
    send(client, "save", stored, moves={len(made_up.rows): (None, None)})
    assert company_statements(company).findings == ()


def test_a_line_that_the_reader_missed_can_be_typed_in(keep, client, company):
    stored = keep(filing(without(COMPANY, "inventories")))
    figures = {"inventories-0-net": (None, "200"), "inventories-1-net": (None, "170")}
    assert send(client, "try_out", stored, figures)["marks"]["broken"] == {}
    send(client, "save", stored, figures)
    assert [period.figures["inventories"] for period in company_statements(company).periods] == [170, 200]


@pytest.mark.postgresql
def test_two_analysts_edits_to_different_figures_both_stand(keep, client, client_of, approver, company):
    stored = keep(filing())
    send(client_of(approver), "save", stored, {name("inventories"): ("200", "210")})
    assert send(client, "try_out", stored)["is_stale"]
    send(client, "save", stored, {name("cash_and_bank"): ("130", "120")})
    assert (latest(company)["inventories"], latest(company)["cash_and_bank"]) == (210, 120)


@pytest.mark.postgresql
def test_an_edit_to_a_figure_that_another_has_changed_is_refused_until_seen(keep, client, client_of, approver, company):
    stored, cell = keep(filing()), name("inventories")
    send(client_of(approver), "save", stored, {cell: ("200", "210")})
    answer = send(client, "save", stored, {cell: ("200", "220"), name("equity"): ("450", "460")})
    assert "C.I. Inventories: 210" in answer["refusal"]
    assert (latest(company)["inventories"], latest(company)["equity"]) == (210, 450)

    send(client, "save", stored, {cell: (answer["seen"][cell], "220")})
    assert [(each.before.en, each.after.en) for each in company.corrections.all()] == [("200", "210"), ("210", "220")]


def test_a_row_that_another_has_moved_is_not_moved_again_unawares(keep, client, client_of, approver):
    made_up, row = with_unmatched_inventories()
    stored = keep(made_up)
    send(client_of(approver), "save", stored, moves={row: (None, "inventories")})
    assert send(client, "save", stored, moves={row: (None, "land")})["seen"] == {str(row): "inventories"}


def test_a_removed_file_can_be_looked_at_but_not_corrected(keep, client, analyst):
    stored = keep(filing())
    remove_document(analyst, stored.document)
    assert not client.get(stored.get_absolute_url()).context["can_edit"]
    assert "has been removed" in send(client, "save", stored, {name("equity"): ("450", "1")})["refusal"]


def test_an_auditor_sees_the_figures_but_cannot_save(keep, client_of, auditor):
    stored, client = keep(filing()), client_of(auditor)
    page = client.get(stored.get_absolute_url()).text
    assert 'value="1 000"' in page
    assert "Save and continue" not in page
    assert client.post(reverse("filings:save", args=[stored.pk])).status_code == 403


def test_a_company_starts_from_typed_statements_with_no_file(client):
    details = {"end": "2024-12-31", "months": 12, "layout": "2018", "unit": 1000, "currency": "czk"}
    opened = client.post(reverse("filings:type"), {"name": "Psaná s.r.o.", **details}, follow=True)
    stored, company = StoredFiling.objects.get(), Company.objects.get(name="Psaná s.r.o.")
    assert opened.redirect_chain == [(stored.get_absolute_url(), 302)]
    assert client.get(reverse("company_pages:statements", args=[company.pk])).status_code == 200

    parts = {"fixed_assets": "400", "inventories": "600", "share_capital": "1000"}
    figures = {f"{line}-0-net": (None, typed) for line, typed in parts.items()}
    totals = send(client, "try_out", stored, figures)["marks"]["totals"]
    assert (totals["current_assets-0-net"], totals["total_assets-0-net"]) == ("600", "1 000")
    send(client, "save", stored, figures | {cell: (None, total) for cell, total in totals.items()})
    assert (latest(company)["total_assets"], latest(company)["liabilities"], latest(company)["sales"]) == (
        1000,
        0,
        None,
    )
    assert not company.corrections.exists()


def test_amounts_that_were_left_out_are_listed_as_text(drop, client):
    header, lines = CLEAN.split(";2023;2024\n")
    drop({"vzor.csv": (header + ";2023;2024;<b>Po úpravách\n" + lines.replace("\n", ";77123\n")).encode()})
    page = client.get(StoredFiling.objects.get().get_absolute_url()).text
    assert "Not read, and may belong in the figures: the column “&lt;b&gt;Po úpravách” (18)" in page
    assert (page.count("77123"), "<td>E5</td>" in page) == (18, True)
