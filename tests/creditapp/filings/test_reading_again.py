"""A stored file is read again by a better reader. An earlier reader is played by spoiling what today's one reads."""

import json
from dataclasses import replace
from datetime import date
from decimal import Decimal
from zipfile import ZipFile

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from analysis.reading.files import read_document
from analysis.statements import CellRef, CellSource, FilingColumn, Period
from analysis.text import RefusedInput
from creditapp.applications.models import Decision
from creditapp.audit.models import Event
from creditapp.filings import rereading
from creditapp.filings.corrections import save_edits
from creditapp.filings.details import correct_details, details_of
from creditapp.filings.edits import FigureEdit, RowMove, row_index
from creditapp.filings.models import Document, MachineReading, StoredFiling
from creditapp.filings.statements import company_statements
from tests.support import loans
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.made_up import COMPANY, scaled
from tests.support.made_up_files import relabelled, sheet, text_pdf
from tests.support.released import BACKUP, released_rows
from tests.support.words import words_of

NOW = FilingColumn(0)


def with_figure(filing, line, value):
    ref = CellRef(row_index(filing, line), NOW)
    return filing.with_cell(ref, replace(filing.cell(ref), value=Decimal(value)))


def without(filing, *lines):
    return replace(filing, rows=tuple(row for row in filing.rows if row.line not in lines))


def misread(filing):
    return with_figure(without(filing, "fixed_assets"), "inventories", 800)


@pytest.fixture
def read_earlier(drop, company):
    def upload(spoil, content=None):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("creditapp.filings.documents.reader_version", lambda: "earlier")
            patch.setattr(
                "creditapp.filings.uploads.read_document",
                lambda *given, **options: [spoil(each) for each in read_document(*given, **options)],
            )
            return drop({"vzor": content or sheet()}, company).documents.get().filings.get()

    return upload


@pytest.fixture(params=["today", "release"])
def take(request, analyst, run_jobs):
    """The release kept no reading of its own: only the corrected filing and the log."""

    def read_and_take(stored):
        if request.param == "release":
            MachineReading.objects.all().delete()
        rereading.read_again(analyst, stored.document)
        run_jobs()
        rereading.take_reading(analyst, stored.document, rereading.seen(rereading.rereading_of(stored.document)))
        return StoredFiling.objects.get().load()

    return read_and_take


def latest(company):
    return company_statements(company).periods[-1].figures


def test_differences_are_shown_before_they_are_taken(read_earlier, client, company, run_jobs):
    document, files = read_earlier(misread).document, reverse("company_pages:files", args=[company.pk])
    assert "Read by an earlier version" in client.get(files).text
    address = client.post(reverse("filings:read_again", args=[document.pk])).url
    assert "<progress" in client.get(address).text
    run_jobs()
    page = client.get(address)
    assert "Inventories, 31 Dec 2024 800 200" in words_of(page)
    assert latest(company)["inventories"] == 800

    client.post(f"{address}take/", form_with(page, "seen"))
    assert latest(company)["inventories"] == 200
    assert "Read by an earlier version" not in client.get(files).text
    changes = [" ".join(each.en.split()) for each in Event.objects.get(action="document.read_again").changes]
    assert "C.I. Inventories, 31 Dec 2024: 800 → 200" in changes


@pytest.mark.parametrize("content", [sheet, pytest.param(text_pdf, marks=pytest.mark.slow)])
def test_a_corrected_figure_stays_on_its_row_when_rows_shift(read_earlier, analyst, company, take, content):
    stored = read_earlier(misread, content())
    save_edits(analyst, stored, [FigureEdit("equity", NOW, Decimal(COMPANY["equity"][0]), Decimal(777))])
    filing = take(stored)
    assert (latest(company)["equity"], latest(company)["inventories"]) == (777, 200)
    assert company.corrections.get().cell == f"{row_index(filing, 'equity')}-0-net"
    assert MachineReading.objects.get().load().cell(CellRef(row_index(filing, "equity"), NOW)).value != 777
    assert take(stored) == filing


def test_a_line_typed_because_it_was_missed_counts_once_when_it_is_read(read_earlier, analyst, company, take):
    stored = read_earlier(lambda filing: without(filing, "inventories"))
    save_edits(analyst, stored, [FigureEdit("inventories", NOW, None, Decimal(201))])
    take(stored)
    assert [period.figures["inventories"] for period in company_statements(company).periods] == [
        COMPANY["inventories"][1],
        201,
    ]


def test_a_typed_line_that_the_file_lacks_stays(read_earlier, analyst, company, take):
    stored = read_earlier(misread)
    save_edits(analyst, stored, [FigureEdit("cf_closing_cash", NOW, None, Decimal(5))])
    take(stored)
    assert latest(company)["cf_closing_cash"] == 5


@pytest.mark.parametrize("line", ["short_term_investments", None])
def test_a_moved_row_stays_where_it_was_put(read_earlier, analyst, take, line):
    stored = read_earlier(misread, sheet(relabelled(COMPANY, "inventories", "Zásoby")))
    row = row_index(stored.load(), "inventories")
    save_edits(analyst, stored, [RowMove(row, "inventories", line)])
    [moved] = [row for row in take(stored).rows if row.label == "Zásoby"]
    assert (moved.line, moved.cells[NOW].value) == (line, 200)


def test_a_correction_follows_its_column_when_the_columns_change_places(read_earlier, analyst, company, take):
    def swapped(filing):
        rows = [
            replace(row, source=CellSource(), cells={FilingColumn(1 - c.period): cell for c, cell in row.cells.items()})
            for row in filing.rows
        ]
        return replace(filing, rows=tuple(rows), periods=filing.periods[::-1])

    stored = read_earlier(swapped)
    save_edits(analyst, stored, [FigureEdit("inventories", FilingColumn(1), Decimal(200), Decimal(210))])
    take(stored)
    assert latest(company)["inventories"] == 210


def test_a_persons_unit_currency_and_date_stay(read_earlier, analyst, take):
    stored = read_earlier(misread)
    filing = stored.load()
    periods = (replace(filing.periods[0], end=date(2025, 3, 31), months=15), filing.periods[1])
    correct_details(analyst, stored, seen=details_of(filing), unit=1, currency="EUR", periods=periods)
    taken = take(stored)
    assert (taken.unit, taken.currency, taken.periods[0].end, taken.periods[0].months) == (1, "EUR", periods[0].end, 15)


def test_a_misread_unit_and_date_that_nobody_corrected_are_mended(read_earlier, take):
    wrong = (Period(date(2014, 12, 31)), Period(None, comparative=True))
    taken = take(read_earlier(lambda filing: replace(filing, unit=1, periods=wrong)))
    assert (taken.unit, taken.periods[0].end) == (1000, date(2024, 12, 31))


def test_a_reading_that_would_lose_a_correction_cannot_be_taken(read_earlier, analyst, company, take):
    third = Period(date(2022, 12, 31), comparative=True)
    stored = read_earlier(lambda filing: replace(filing, periods=(*filing.periods, third)))
    save_edits(analyst, stored, [FigureEdit("equity", FilingColumn(2), None, Decimal(9))])
    with pytest.raises(RefusedInput, match="no place in it"):
        take(stored)


def test_a_screen_opened_before_the_new_reading_saves_nothing(read_earlier, client, take):
    stored = read_earlier(misread)
    take(stored)
    edits = {"version": stored.version, "rows": 0, "figures": {"3-0-gross": {"seen": None, "typed": "1"}}}
    answer = client.post(reverse("filings:save", args=[stored.pk]), {"edits": json.dumps(edits)}).json()
    assert "read again" in answer["refusal"]


def test_the_api_reads_again_and_refuses_a_comparison_that_is_out_of_date(read_earlier, analyst, company, run_jobs):
    stored, api = read_earlier(misread), Caller(analyst)
    address = f"documents/{stored.document_id}/new-reading/"
    assert api.post(address, 202)["seen"] is None
    run_jobs()
    outdated = api.get(address)["seen"]
    save_edits(analyst, stored, [FigureEdit("inventories", NOW, Decimal(800), Decimal(210))])
    api.post(f"{address}take/", 409, seen=outdated)
    waiting = api.get(address)
    assert [(each["before"], each["after"]) for each in waiting["overruled"]] == [("200", "210")]
    api.post(f"{address}take/", 204, seen=waiting["seen"])
    assert (latest(company)["inventories"], api.get(address)["job"]) == (210, None)


@pytest.mark.slow
def test_a_decision_is_untouched(read_earlier, analyst, approver, company, run_jobs):
    stored = read_earlier(lambda filing: replace(filing, unit=1_000_000), sheet(scaled(COMPANY, 100)))
    loans.rule(approver, loans.submitted(analyst, company, on=date(2025, 6, 30), amount=100_000))
    frozen = Decision.objects.values().get()
    rereading.read_again(analyst, stored.document)
    run_jobs()
    rereading.take_reading(analyst, stored.document, rereading.seen(rereading.rereading_of(stored.document)))
    run_jobs()
    assert (latest(company)["total_assets"], Decision.objects.values().get()) == (100_000, frozen)


@pytest.mark.slow
def test_a_filing_that_the_release_stored_keeps_a_correction(analyst, company, run_jobs):
    document = Document(name="released.pdf", company=company, state=Document.State.IN_USE)
    with ZipFile(BACKUP) as backup:
        content = backup.read(f"documents/{released_rows('filings_document')[0]['file']}")
    document.file.save(document.name, ContentFile(content))
    stored = StoredFiling.objects.create(document=document, content=released_rows("filings_storedfiling")[0]["content"])
    before = latest(company)
    save_edits(analyst, stored, [FigureEdit("inventories", NOW, before["inventories"], Decimal(7))])
    rereading.read_again(analyst, document)
    run_jobs()
    rereading.take_reading(analyst, document, rereading.seen(rereading.rereading_of(document)))
    assert (latest(company)["inventories"], latest(company)["total_assets"]) == (7, before["total_assets"])
    assert MachineReading.objects.get().reader != ""
