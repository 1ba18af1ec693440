"""Which pages are read in full, given what a glance at each would see."""

from types import SimpleNamespace

import numpy as np
import pytest

from analysis.reading.pages.ocr import selection
from analysis.reading.pages.ocr.glance import Glance
from analysis.statements import Statement
from analysis.text import RefusedInput

ASSETS = Glance(rows=30, labels=("Stálá aktiva", "Oběžná aktiva", "Pozemky", "Stavby"))
LIABILITIES = Glance(rows=30, labels=("Vlastní kapitál", "Cizí zdroje", "Základní kapitál", "Fondy ze zisku"))
INCOME = Glance(rows=30, labels=("Výkonová spotřeba", "Osobní náklady", "Mzdové náklady", "Daně a poplatky"))
PROSE = Glance(prose=30)
NOTE = Glance(rows=6, prose=12, labels=ASSETS.labels)
CONTRACTS = Glance(rows=40, labels=("Smlouva o dílo", "Rámcová smlouva", "Nájemní smlouva"))
DIRTY = Glance()
HOLDS = {ASSETS: {Statement.ASSETS}, LIABILITIES: {Statement.LIABILITIES}, INCOME: {Statement.INCOME}}


@pytest.fixture
def pages_read(monkeypatch):
    def search(*glances, closely=None, in_text=None, report=lambda *_: None):
        truth = dict(enumerate(glances, 1)) | (closely or {})

        def glance_at(number, *, closely):
            return truth[int(number)] if closely else glances[number - 1]

        def scan(_, number):
            return selection.ScannedPage(None, 0, HOLDS.get(truth[number], set()))

        monkeypatch.setattr(selection, "glance_at", glance_at)
        monkeypatch.setattr(selection._Search, "_scan", scan)
        pages = SimpleNamespace(draw=lambda number, _: np.array(number))
        return sorted(selection.scan_statements(pages, list(truth), in_text or {}, report))

    return search


def test_only_the_statements_of_a_long_report_are_read(pages_read):
    report = [PROSE] * 20 + [CONTRACTS] * 9 + [PROSE, ASSETS, LIABILITIES, INCOME, PROSE] + [NOTE, PROSE] * 20
    assert pages_read(*report) == [31, 32, 33]


def test_a_lone_table_of_statutory_lines_is_passed_over_once_its_statement_is_found(pages_read):
    assert pages_read(ASSETS, LIABILITIES, INCOME, PROSE, PROSE, ASSETS) == [1, 2, 3]


def test_a_statement_that_stands_apart_is_read(pages_read):
    assert pages_read(ASSETS, LIABILITIES, PROSE, PROSE, INCOME) == [1, 2, 5]


def test_the_last_rows_of_a_statement_on_a_page_of_their_own_are_read(pages_read):
    tail = Glance(rows=3, labels=("Sestaveno dne", "Čistý obrat za účetní období", "Právní forma"))
    assert pages_read(ASSETS, LIABILITIES, INCOME, tail, PROSE) == [1, 2, 3, 4]


@pytest.mark.parametrize("between", [0, 5])
def test_a_page_too_dirty_for_a_glance_gets_a_closer_look(pages_read, between):
    report = [ASSETS, LIABILITIES, *[PROSE] * between, DIRTY, *[PROSE] * 20]
    assert pages_read(*report, closely={3 + between: INCOME}) == [1, 2, 3 + between]


def test_a_report_without_statements_is_read_only_enough_to_say_what_it_is(pages_read):
    assert pages_read(*[PROSE] * 30, CONTRACTS, CONTRACTS) == [1, 31, 32]


def test_too_many_pages_of_statements_are_refused_before_they_are_read(pages_read):
    with pytest.raises(RefusedInput, match="80 scanned pages"):
        pages_read(*[ASSETS, LIABILITIES, INCOME] * 27)


def test_progress_names_each_page_and_never_goes_back(pages_read):
    steps = []
    pages_read(PROSE, ASSETS, LIABILITIES, INCOME, report=lambda done, doing: steps.append((done, doing.en)))
    assert [doing for _, doing in steps] == [
        *(f"Looking for statements on page {page}" for page in (1, 2, 3, 4)),
        *(f"Reading scanned page {page}" for page in (2, 3, 4)),
    ]
    assert steps == sorted(steps, key=lambda step: step[0])
    assert steps[-1][0] < 1
