"""Every printed amount is placed on a line or shown as left out, and the document is blamed only after that."""

import io
import random
from dataclasses import replace
from itertools import pairwise

import pytest
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_rowcol_to_cell

from analysis.reading.matching.filings import filings_in
from analysis.reading.table import RawCell, RawDocument, RawRow, RawTable
from analysis.statements import combine, filing_from_json, filing_to_json
from analysis.text import RefusedInput
from tests.analysis.reading.sheets import CLEAN, assert_reads_as_clean, codes, company, filings, latest, rows_of
from tests.support.office_files import as_csv, as_ods, as_xlsx

ROWS = rows_of(CLEAN.replace("Rozvaha (", "Rozvaha k 31.12.2024 ("), numbers=True)
PARTICULARS, HEAD, LINES = ROWS[:3], ROWS[3], ROWS[4:]
ASSETS, LIABILITIES, INCOME = LINES[:5], LINES[5:13], LINES[13:]
WORDED = [*HEAD[:2], "Minulé období", "Běžné období"]
SEEDS = 40
INCOME_TITLE = ["Výkaz zisku a ztráty"]
ENGLISH = {
    "Tržby z prodeje výrobků a služeb": "Sales of products and services",
    "Výkonová spotřeba": "Materials, goods and services consumed",
    "Osobní náklady": "Personnel costs",
}
EQUITY = [
    ["Přehled o změnách ve vlastním kapitálu"],
    ["", "Základní kapitál", "Výsledky hospodaření", "Celkem"],
    *([f"Stav k 31.12.{year}", "3 100", "11 600", "14 700"] for year in (2022, 2023, 2024)),
]


def sheet(*rows):
    return as_csv([*PARTICULARS, *rows])


def turned(rows):
    return [[*row[:2], row[3], row[2]] for row in rows]


@pytest.mark.parametrize("heads", [(45291, 45657), ("45 291", "45.657"), ("45291,00", "45657,00")])
@pytest.mark.parametrize("label", [("Označení", "AKTIVA"), ("", "Aktiva"), ("", "Položka"), ("", "Stav k"), ("", "")])
def test_heads_of_date_serials_are_dates(label, heads):
    assert_reads_as_clean(as_csv([*ROWS[:2], ["Rozvaha v tis. Kč"], [*label, *heads], *LINES]))


def test_the_balance_date_may_be_a_serial_too():
    assert_reads_as_clean(as_csv([*ROWS[:2], ["Rozvaha v tis. Kč"], ["ke dni", "", 45657], WORDED, *LINES]))


def test_a_total_that_only_looks_like_a_date_is_an_amount():
    content = sheet(HEAD, ["", "Aktiva celkem", 45291, 45657], ["C.", "Oběžná aktiva", 45291, 45657])
    assert latest(content).figures["total_assets"] == 45657


def test_an_income_statement_in_two_languages_keeps_its_first_half():
    first = [[marker, f"{label} / {ENGLISH[label]}", *amounts] for marker, label, *amounts in INCOME[:3]]
    assert_reads_as_clean(sheet(HEAD, *ASSETS, *LIABILITIES, INCOME_TITLE, HEAD, *first, HEAD, *INCOME[3:]))


@pytest.mark.parametrize("scale", [1, 100], ids=["large amounts", "small amounts"])
@pytest.mark.parametrize("order", [(2, 3, 1, 0), (3, 2, 0, 1), (3, 1, 2)], ids=str)
def test_labels_may_stand_right_of_the_amounts_or_between_them(order, scale):
    lines = [[*row[:2], row[2] // scale, row[3] // scale] for row in LINES]
    prior, current = company(sheet(*([row[at] for at in order] for row in (WORDED, *lines)))).periods
    assert (prior.figures["equity"], current.figures["sales"]) == (3700 // scale, 14000 // scale)
    assert not prior.unverified | current.unverified


@pytest.mark.parametrize(
    ("heads", "factors"),
    [
        (("Běžné období", "Minulé období", "Předminulé období"), (3, 2, 1)),
        (("Rok N", "Rok N-1", "Rok N-2"), (3, 2, 1)),
        (("Předloni", "Loni", "Letos"), (1, 2, 3)),
        (("Current year", "Prior year", "Two years ago"), (3, 2, 1)),
        (("Běžné období", "Minulé období", "2022"), (3, 2, 1)),
    ],
)
def test_a_third_year_is_read(heads, factors):
    content = sheet([*HEAD[:2], *heads], *([*row[:2], *(row[3] * n for n in factors)] for row in LINES))
    totals = {period.end.year: period.figures["total_assets"] for period in company(content).periods}
    assert totals == {2022: 10000, 2023: 20000, 2024: 30000}


def test_the_one_head_that_is_named_tells_the_other():
    assert_reads_as_clean(sheet([*HEAD[:2], "Stav", "Běžné období"], *LINES))


@pytest.mark.parametrize(
    "rows",
    [
        [HEAD, *LINES, *EQUITY],
        [HEAD, *ASSETS, *LIABILITIES, *EQUITY, INCOME_TITLE, HEAD, *INCOME],
        [[*row, "", *(EQUITY[at] if at < len(EQUITY) else ())] for at, row in enumerate([HEAD, *LINES])],
    ],
    ids=["below", "between", "beside"],
)
def test_changes_in_equity_on_the_same_sheet_are_passed_over(rows):
    assert_reads_as_clean(sheet(*rows), "other tables")


def hiding_xlsx(rows):
    output = io.BytesIO()
    with Workbook(output) as workbook:
        workbook.add_worksheet("Obsah")
        own = workbook.add_worksheet("R&V")
        own.set_column(2, 2, options={"hidden": True})
        for number, row in enumerate(rows):
            own.write_row(number, 0, row)
    return output.getvalue()


def hiding_ods(rows):
    columns = '<table:table-column table:number-columns-repeated="2"/><table:table-column table:visibility="collapse"/>'
    return as_ods({"Výkazy": rows}, columns=columns)


def hiding_xml(rows):
    cells = ("".join(f"<Cell><Data>{value}</Data></Cell>" for value in row) for row in rows)
    table = '<Column ss:Index="3" ss:Hidden="1"/>' + "".join(f"<Row>{row}</Row>" for row in cells)
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return f'<Workbook xmlns="{space}" xmlns:ss="{space}"><Worksheet ss:Name="A">{table}</Worksheet></Workbook>'


@pytest.mark.parametrize("write", [hiding_xlsx, hiding_ods, hiding_xml])
def test_hidden_columns_are_not_read(write):
    rows = [[*WORDED[:2], "Běžné období", *WORDED[2:]], *([*row[:2], 2 * row[3], *row[2:]] for row in LINES)]
    assert_reads_as_clean(write([*PARTICULARS, *rows]), "hidden columns (18 amounts")


def test_check_totals_raise_no_warning():
    check = ["", "Kontrolní číslo", 23200, 26000]
    assert_reads_as_clean(sheet(HEAD, *ASSETS, check, *LIABILITIES, check, *INCOME, check), "check totals (6")


def test_a_column_of_unknown_meaning_is_shown_and_nothing_is_blamed_on_the_document():
    rows = [[*HEAD, "Po úpravách"], *([*row, 3 * row[3]] for row in LINES)]
    [left_out] = filings(sheet(*rows))[0].left_out
    assert (left_out.what.en, left_out.matters, left_out.count) == ("the column “Po úpravách”", True, 18)
    assert (left_out.amounts[0].label, left_out.amounts[0].source.text) == ("Aktiva celkem", "30000")
    rows[4][3] += 70
    assert codes(sheet(*rows)) == {"amounts_left_out", "broken_sum"}
    assert "inventories" in latest(sheet(*rows)).unverified
    assert codes(sheet(*(row[:4] for row in rows))) == {"filing_error"}


def test_an_unmatched_row_keeps_the_document_from_being_blamed():
    content = CLEAN.replace("C.IV.;Peněžní prostředky;3500;4000", ";Kryptoměny;500;1000\n;Zlato;3000;3000")
    assert codes(content) == {"unmatched_rows", "broken_sum"}


def test_what_was_left_out_is_stored():
    [filing] = filings(sheet(HEAD, *LINES, *EQUITY))
    assert filing_from_json(filing_to_json(filing)) == filing
    assert filing.left_out


def test_the_sums_tell_the_periods_of_a_statement_without_heads():
    one_sheet = sheet(WORDED, *ASSETS, *LIABILITIES, INCOME_TITLE, *turned(INCOME))
    two_sheets = as_xlsx({"R": [*PARTICULARS, HEAD, *ASSETS, *LIABILITIES], "V": [INCOME_TITLE, *INCOME]})
    for content in (one_sheet, two_sheets):
        assert [period.figures["sales"] for period in company(content).periods] == [18000, 14000]
        assert codes(content) == {"columns_by_sums"}


def test_the_sums_tell_three_columns_without_heads_apart():
    balances = [[*HEAD, 2022], *([*row, 3 * row[2]] for row in ASSETS + LIABILITIES)]
    income = [[*row[:2], row[3], 3 * row[2], row[2]] for row in INCOME]
    content = as_xlsx({"R": [*PARTICULARS, *balances], "V": [INCOME_TITLE, *income]})
    assert [period.figures["sales"] for period in company(content).periods] == [54000, 18000, 14000]


def test_heads_that_the_sums_contradict_leave_the_whole_statement_unverified():
    content = sheet(WORDED, *ASSETS, *LIABILITIES, INCOME_TITLE, WORDED, *turned(INCOME))
    assert {"sales", "personnel_costs"} <= latest(content).unverified
    assert codes(content) == {"columns_crossed", "broken_sum"}


def test_the_sums_show_a_title_left_over_from_last_year():
    content = sheet(WORDED, *ASSETS, *LIABILITIES, ["Výkaz zisku a ztráty k 31.12.2023"], WORDED, *INCOME)
    assert {period.end.year: period.figures["sales"] for period in company(content).periods} == {
        2023: 18000,
        2024: 14000,
    }
    assert codes(content) == {"dates_differ"}


def test_an_income_statement_that_is_really_of_last_year_keeps_its_date():
    income = [[*row[:2], 2 * row[2], row[2]] for row in INCOME]
    content = sheet(WORDED, *ASSETS, *LIABILITIES, ["Výkaz zisku a ztráty k 31.12.2023"], WORDED, *income)
    assert [period.figures["sales"] for period in company(content).periods] == [36000, 18000, None]


def test_retained_earnings_tell_the_order_of_printed_columns_without_heads():
    lines = [("A. Vlastní kapitál", 900, 1100), ("A.I. Základní kapitál", 200, 200),
             ("A.IV. Výsledek hospodaření minulých let", 400, 700),
             ("A.V. Výsledek hospodaření běžného účetního období", 300, 200)]  # fmt: skip
    rows = tuple(RawRow(label, tuple(RawCell(str(value), 1) for value in values), 1) for label, *values in lines)
    document = RawDocument((RawTable("Rozvaha k 31.12.2024 v tis. Kč", ("", ""), rows, 1),))
    assert [period.figures["equity"] for period in combine(filings_in(document, "a")).periods] == [900, 1100]


# Untidy files at random


def untidy(chance):
    """Statements that add up, in rows with what people add to them. Amounts are ints, and all else is text."""
    factor = chance.randrange(3, 90)
    heads = chance.choice([("2023", "2024"), ("Minulé období", "Běžné období"), ("31.12.2023", "31.12.2024")])
    extra = chance.sample(
        ["Změna", "Plán", "Po úpravách", "Předminulé období", "", "2021", "Pozn."], chance.randrange(3)
    )
    order = chance.sample(range(2), 2)
    head = [*HEAD[:2], *(heads[at] for at in order), *extra]

    def line(marker, label, *amounts):
        return [marker, label, *(amounts[at] * factor for at in order), *(amounts[0] * 101 for _ in extra)]

    rows = [head]
    for marker, label, *amounts in LINES:
        if label.startswith(("Pasiva", "Tržby")) and chance.random() < 0.7:
            rows += [INCOME_TITLE] * label.startswith("Tržby") + [head] * (chance.random() < 0.8)
        reworded = [
            f"{label} / {ENGLISH.get(label, 'Total of it')}",
            "Položka bez názvu",
            "Období 2",
            "2024 oprava",
            "",
        ]
        rows.append(line(marker, chance.choice(reworded) if chance.random() < 0.15 else label, *amounts))
        if chance.random() < 0.1:
            rows += chance.choice(
                [[head], [["Strana 2"], head], [line("", "Kontrolní číslo", 777, 888)], [["Pozn.: a"]]]
            )
    if chance.random() < 0.3:
        rows += [EQUITY[0], EQUITY[1], *([row[0], 31000, 11600, 42600] for row in EQUITY[2:])]
    return rows, factor


def on_sheet(rows, _):
    places = {
        xl_rowcol_to_cell(len(PARTICULARS) + number, column)
        for number, row in enumerate(rows)
        for column, value in enumerate(row)
        if isinstance(value, int)
    }
    return places, filings(sheet(*rows))


def on_pages(rows, chance):
    """As the geometry hands them over: cut into pages, with or without the heads."""
    rows = [row for row in rows[: rows.index(EQUITY[0])] if len(row) > 2] if EQUITY[0] in rows else rows
    head, lines = rows[0], [row for row in rows if len(row) > 2 and isinstance(row[2], int)]
    cuts = [0, *sorted(chance.sample(range(3, len(lines) - 2), chance.randrange(3))), len(lines)]
    tables = []
    for page, (start, end) in enumerate(pairwise(cuts), 1):
        body = tuple(
            RawRow(
                " ".join(row[:2]), tuple(RawCell(str(n), page, place=f"{at}:{i}") for i, n in enumerate(row[2:])), page
            )
            for at, row in enumerate(lines[start:end], start)
        )
        table = RawTable("Rozvaha k 31.12.2024 v tis. Kč", tuple(head[2:]), body, page)
        tables.append(table if page == 1 or chance.random() < 0.5 else replace(table, heading="", headers=()))
    places = {cell.place for table in tables for row in table.rows for cell in row.cells}
    return places, filings_in(RawDocument(tuple(tables)), "vzor")


@pytest.mark.slow
@pytest.mark.parametrize("print_out", [on_sheet, on_pages])
def test_no_amount_of_a_recognised_table_vanishes(print_out):
    read, truth = 0, {period.end: period.figures for period in company(CLEAN).periods}
    for seed in range(SEEDS):
        chance = random.Random(seed)
        rows, factor = untidy(chance)
        try:
            printed, found = print_out(rows, chance)
        except RefusedInput:
            continue
        read += 1
        placed = {cell.source.place for filing in found for _, cell in filing.cells()}
        shown = {amount.source.place for filing in found for each in filing.left_out for amount in each.amounts}
        assert (printed - placed - shown, placed & shown) == (set(), set()), seed
        statements = combine(found)
        assert "filing_error" not in {finding.code for finding in statements.findings}, seed
        lines = {row.line for filing in found for row in filing.rows}
        for period in (period for period in statements.periods if period.end in truth):
            for key, right in truth[period.end].items():
                # What follows from an unverified row is settled with that row.
                is_vouched_for = key not in period.unverified if key in lines else not period.unverified
                is_claimed = right and period.figures[key] is not None and is_vouched_for
                assert not is_claimed or period.figures[key] == right * factor, (seed, key)
    assert read > 0.8 * SEEDS
