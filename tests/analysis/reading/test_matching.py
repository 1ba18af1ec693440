"""The row matcher, on rows as OCR gives them."""

from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.reading.matching.entries import entries_of
from analysis.reading.matching.filings import filings_in
from analysis.reading.matching.labels import EXACT, marker_agreement, split_label
from analysis.reading.table import RawCell, RawDocument, RawRow, RawTable
from analysis.statements import LAYOUTS, combine
from analysis.text import RefusedInput
from tests.analysis.reading.sheets import CLEAN, CLEAN_2024, filings, rows_of
from tests.generator.samples import mark
from tests.support.retyping import Retyped

LINES = [line for layout in LAYOUTS.values() for line in layout.lines.values()]
ROWS = rows_of(CLEAN)[4:]
BALANCE_SHEET, INCOME = ROWS[:13], ROWS[13:]
AMOUNTS, BLANK = (RawCell("12"), RawCell("34")), (RawCell(""), RawCell(""))


def scanned(rows, page=1, heading="ROZVAHA ke dni 31.12.2024 (v celých tisících Kč)", headers=("Běžné", "Minulé")):
    def cell(text):
        return text if isinstance(text, RawCell) else RawCell(text, page, (0.7, 0.1, 0.8, 0.2), 0.99)

    read = [RawRow(f"{marker} {label}", (cell(current), cell(prior)), page) for marker, label, prior, current in rows]
    return RawTable(heading, headers, tuple(read), page)


def read(*tables):
    return combine(filings_in(RawDocument(tables), "scan"))


def with_row(label, **changes):
    names = ("marker", "text", "prior", "current")
    return [[*(dict(zip(names, row, strict=True)) | changes).values()] if row[1] == label else row for row in ROWS]


def assert_right(statements):
    current = statements.periods[-1]
    assert [period.end.year for period in statements.periods] == [2023, 2024]
    assert {key: current.figures[key] for key in CLEAN_2024} == CLEAN_2024
    assert not current.unverified


@given(st.sampled_from(LINES), st.sampled_from([".", ". "]), st.sampled_from(["", "007 "]), st.sampled_from(" \t"))
def test_any_statutory_row_splits_into_its_marker_and_label(line, dot, row_number, gap):
    label = split_label(f"{row_number}{line.marker.replace('.', dot)}{gap}{line.label.cs}")
    assert label.text == line.label.cs
    assert marker_agreement(label.marker, line.marker) == EXACT if line.marker else not label.marker


@pytest.mark.parametrize(("upper", "lower"), [(AMOUNTS, BLANK), (BLANK, AMOUNTS)])
def test_a_label_wrapped_anywhere_is_one_row(upper, lower):
    for marker, words in ((line.marker, line.label.cs.split()) for line in LINES if line.marker):
        for at in range(1, len(words)):
            is_centred = lower is AMOUNTS and len(words[at]) > 3 and words[at].islower()
            above, below = ("", marker) if is_centred else (marker, "")
            rows = [RawRow(" ".join([above, *words[:at]]), upper), RawRow(" ".join([below, *words[at:]]), lower)]
            assert [entry.cells for entry in entries_of(rows)] == [AMOUNTS], rows


@given(st.lists(st.lists(st.sampled_from([text for row in rows_of(CLEAN) for text in row]) | st.text(), max_size=5)))
def test_any_rows_are_read_or_refused(rows):
    with suppress(RefusedInput):
        for filing in filings("\n".join(";".join(row) for row in [*rows_of(CLEAN)[:7], *rows])):
            assert all(ref.column.period < len(filing.periods) for ref, _ in filing.cells())


@pytest.mark.parametrize("seed", range(12))
def test_every_line_of_a_retyped_statement_is_right(seed):
    retyped = Retyped.seeded(seed)
    counts, faults = mark(retyped, filings(retyped.file()))
    assert (faults, counts["alarms"]) == ([], 0)


@pytest.mark.parametrize("seed", range(6))
def test_every_line_is_right_though_letters_and_markers_are_misread(seed):
    retyped = Retyped.seeded(seed, statutory=True)
    assert mark(retyped, filings_in(retyped.misread(letters=0.04), "scan"))[1] == []


def test_sums_choose_between_the_readings_of_a_cell():
    assert_right(read(scanned(with_row("Zásoby", current=RawCell("2600", 1, None, 0.7, ("2800", "2000"))))))


def test_a_cell_that_breaks_a_sum_is_read_again():
    table = scanned(with_row("Zásoby", current="2600"))
    assert_right(read(replace(table, reread=lambda cell: ["2000"] if cell.text == "2600" else [])))


def test_two_misread_cells_of_one_sum_are_repaired_together():
    at = next(index for index, row in enumerate(ROWS) if row[1] == "Zásoby")
    table = scanned([[*row[:3], f"{row[3]} 111"] if index - at in (0, 1) else row for index, row in enumerate(ROWS)])
    assert read(table).periods[-1].unverified
    assert_right(read(replace(table, reread=lambda cell: [cell.text.removesuffix(" 111")])))


def test_no_figure_is_made_up_to_repair_a_sum():
    current = read(scanned(with_row("Zásoby", current="2600"))).periods[-1]
    assert current.figures["inventories"] == 2600
    assert "inventories" in current.unverified


def test_a_row_whose_label_is_lost_is_placed_by_its_marker_and_the_sum():
    assert_right(read(scanned(with_row("Zásoby", text="Zxqwv"))))


def test_the_label_outweighs_a_marker_that_lost_a_stroke():
    rows = [*ROWS[:2], ["B.I.", "Dlouhodobý hmotný majetek", "3800", "4000"], *ROWS[2:]]
    assert read(scanned(rows)).periods[-1].figures["tangible_assets"] == 4000


def test_a_statement_goes_on_over_a_page_without_heads():
    assert_right(read(scanned(ROWS[:9]), scanned(ROWS[9:], 2, "", ("", ""))))


def test_a_page_number_is_not_the_amount_of_an_empty_last_row():
    foot = [["A.VI.", "Rozhodnuto o zálohové výplatě podílu na zisku", "", ""], ["", "", "", "1"]]
    first = scanned([*ROWS[:9], *foot])
    first = replace(first, rows=tuple(replace(row, label=row.label.strip()) for row in first.rows))
    assert read(first, scanned(ROWS[9:], 2)).periods[-1].figures["interim_dividends"] == 0


def test_two_pages_scanned_in_the_wrong_order():
    assert_right(read(scanned(ROWS[9:13], 1, "", ("", "")), scanned(ROWS[:9], 2), scanned(INCOME, 3)))


@pytest.mark.parametrize("heads", [("31.12.2021", "31.12.2023"), ("31.12.2024", "31.12.2028")])
def test_a_misread_year_over_a_column_does_not_swap_the_periods(heads):
    assert_right(read(scanned(ROWS, headers=heads)))


def test_a_misread_year_in_one_title_does_not_make_a_period_of_its_own():
    sides = scanned(BALANCE_SHEET[:5]), scanned(BALANCE_SHEET[5:], 2)
    statements = read(*sides, scanned(INCOME, 3, "VÝKAZ ZISKU A ZTRÁTY ke dni 31.12.2021"))
    assert_right(statements)
    assert "dates_differ" in {finding.code for finding in statements.findings}


def test_the_end_of_a_wrapped_label_is_not_taken_for_a_title():
    wrapped = [["A.V.", "Výsledek hospodaření běžného účetního", "", ""], ["", "období (+/-)", "", "-1200"]]
    assert_right(read(scanned([*ROWS[:8], *wrapped, *ROWS[9:]])))


def test_a_ruled_line_read_as_ones_is_no_column():
    table = scanned(ROWS, headers=("", "", ""))
    rows = tuple(replace(row, cells=(*row.cells, RawCell("1", 1, None, 0.9))) for row in table.rows)
    assert_right(read(replace(table, rows=rows)))


def test_a_table_of_the_notes_is_not_taken_for_the_statement():
    note = [["", "Zásoby", "1", "2"], ["", "Oběžná aktiva", "3", "4"], ["", "Aktiva celkem", "5", "6"]]
    assert_right(read(scanned(ROWS), scanned(note, 2, "Příloha k účetní závěrce")))


def test_the_groups_ifrs_statements_do_not_hide_the_companys_own():
    labels = ("Aktiva z práva k užívání", "Zásoby", "Oběžná aktiva", "Stálá aktiva", "Aktiva celkem")
    group = scanned([["", label, "7", "8"] for label in labels], 1, "Výkaz o finanční situaci, aktiva k 31.12.2024")
    assert_right(read(group, scanned(ROWS, 9)))


def test_a_non_profit_is_refused_though_one_side_alone_could_pass():
    assets = [["", "Aktiva celkem"], ["B.", "Dlouhodobý majetek celkem"], ["B.I.", "Nehmotný majetek celkem"]]
    sources = [["A.", "Vlastní zdroje celkem"], ["A.I.", "Jmění celkem"], ["", "Pasiva celkem"]]
    with pytest.raises(RefusedInput, match="non-profit"):
        read(*(scanned([[*row, "7", "8"] for row in side]) for side in (assets, sources)))


def test_notes_that_speak_of_ifrs_do_not_turn_away_statutory_lines_without_markers():
    retyped = Retyped.seeded(1, statutory=True)
    unmarked = {statement: [(line, "", label) for line, _, label in rows] for statement, rows in retyped.tables.items()}
    document = replace(retyped, tables=unmarked).misread(letters=0)
    notes = "Skupina používá mezinárodní standardy účetního výkaznictví (IFRS)."
    assert mark(retyped, filings_in(replace(document, text=notes), "report"))[1] == []


def test_the_last_rows_on_a_further_page_count_although_a_numbered_caption_resembles_one():
    def page(number, heading, *rows):
        printed = (RawRow(label, tuple(RawCell(text, number) for text in texts), number) for label, *texts in rows)
        return RawTable(heading, ("Číslo řádku", "Běžné období", "Minulé období"), tuple(printed), number)

    first = page(
        1,
        "PŘEHLED O PENĚŽNÍCH TOCÍCH ke dni 31.12.2024 (v celých tisících Kč)",
        ("P. Počáteční stav peněžních prostředků", "01", "400", "300"),
        ("A.*** Čistý peněžní tok z provozní činnosti", "02", "900", "800"),
        ("B.*** Čistý peněžní tok z investiční činnosti", "03", "-500", "-450"),
        ("Peněžní toky z finančních činností", "04", "", ""),
        ("C.1. Změna stavu závazků z financování", "05", "-280", "-250"),
    )
    last = page(
        2,
        "",
        ("C.*** Čistý peněžní tok z finanční činnosti", "06", "-280", "-250"),
        ("F. Čistá změna peněžních prostředků", "07", "120", "100"),
        ("R. Konečný stav peněžních prostředků", "08", "520", "400"),
    )
    [filing] = filings_in(RawDocument((first, last)), "report")
    assert [row.line for row in filing.rows[-3:]] == ["cf_financing", "cf_net_change", "cf_closing_cash"]
