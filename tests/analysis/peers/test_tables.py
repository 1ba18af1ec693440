import io
import math

import pytest
import xlsxwriter

from analysis.peers.benchmark import Distribution
from analysis.peers.portfolio_table import read_companies, read_figures
from analysis.peers.ready_made import REQUIRED, read_ready_made
from analysis.peers.tables import ImportTable
from analysis.text import RefusedInput
from tests.support.shared import shared_path

HEADER = "company,ico,nace,year,total_assets,equity\n"
GOOD = "Žatecká pila,01234567,01.11,2024,71880.5,-2650\n"
QUARTILES = "nace,year,indicator,n,q1,median,q3\n"


def workbook(*sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return content.getvalue()


def ready_made(text):
    return read_ready_made(ImportTable.read(text.encode(), REQUIRED), 2008)


@pytest.mark.parametrize(
    "content",
    [
        (HEADER + GOOD).encode(),
        (HEADER + GOOD).encode("utf-16"),
        "company;IČO;nace;year;total_assets;equity\r\nŽatecká pila;1234567;1,11;2024;71 880,5;−2 650\r\n".encode(),
        "Company;ICO;NACE;Year;Total Assets;Equity\nŽatecká pila;1234567;0111;2024;71880,5;(2650)".encode("cp1250"),
        ("Clients of the bank,,,,,\nin thousands,,,,,\n\n" + HEADER + "\n" + GOOD).encode(),
        workbook([["Notes"]], [HEADER.strip().split(","), ["Žatecká pila", 1234567, 1.11, 2024, 71880.5, -2650]]),
    ],
    ids=["plain", "UTF-16", "Czech Excel", "code page and words", "title", "second sheet"],
)
def test_a_table_reads_the_same_however_it_was_saved(content):
    (row,) = read_companies(content, 2008).good_rows.itertuples()
    assert (row.name, row.ico, row.nace, row.year) == ("Žatecká pila", "01234567", "0111", 2024)
    assert (row.total_assets, row.equity) == (71880.5, -2650)


@pytest.mark.parametrize("cell", ["", "n/a", "NULL", "NaN", "#N/A"])
def test_an_empty_cell_is_unknown_not_zero(cell):
    assert math.isnan(read_figures(f"{HEADER}Vzor,,,,100,{cell}".encode()).good_rows["equity"].item())


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Vzor,,,2024,12x,1", "total_assets: “12x” is not a number"),
        ("Vzor,,,2024,inf,1", "is not a number"),
        ("Vzor,,,2024,1e+30,1", "too large"),
        ("Vzor,,,24,1,1", "“24” is not a year"),
        ("Vzor,123456789,,2024,1,1", "is not an IČO"),
        ("Vzor,,77.77,2024,1,1", "not a code of CZ-NACE 2008"),
        ("Vzor, a.s.,,,2024,1,1", "has 7 cells but the header has 6"),
        (",,,2024,1,1", "has no name"),
        ("Vzor\x1b,,,2024,1,1", "control character"),
        ("Vzor,,,2024,,", "has no figures"),
        ("Celkem,,,,1,1", "a total, not a company"),
        ("Renamed,1234567,,2024,1,1", "Row 2 already gives this company and year"),
        ("Žatecká pila,,,2024,1,1", "Row 2 already gives this company and year"),
    ],
)
def test_a_bad_row_is_named_by_number_and_cause_and_the_good_ones_stay(row, cause):
    table = read_companies(f"{HEADER}{GOOD}\n{row}\nLast,,,2024,5,5\n".encode(), 2008)
    (bad,) = table.bad_rows
    assert bad.number == 4
    assert cause in bad.cause.en
    assert table.good_rows["name"].tolist() == ["Žatecká pila", "Last"]


def test_a_code_that_may_have_lost_its_leading_zero_is_not_guessed():
    rows = "".join(f"Firm {n},,{code},2024,1,1\n" for n, code in enumerate([2511, 4120, 4941, 4690, 111, 141, 461]))
    table = read_companies((HEADER + rows).encode(), 2008)
    assert table.good_rows["nace"].tolist()[-2:] == ["0111", "461"]
    assert "may be 01.41 without its leading zero, or 14.1" in table.bad_rows[0].cause.en


def test_another_currency_can_be_scored_but_not_imported_as_crowns():
    content = b"company,currency,total_assets\nOurs,CZK,1\nTheirs,EUR,1\n"
    assert read_figures(content).good_rows["exchange_rate"].isna().tolist() == [False, True]
    assert [row.number for row in read_companies(content, 2008).bad_rows] == [3]


def test_an_unknown_column_is_reported():
    assert read_figures(b"company,equity,turnover\nVzor,1,2\n").ignored == ("turnover",)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"name,equity\nVzor,1\n", "no column “company”"),
        (b"company,colour\nVzor,red\n", "no column of figures"),
        (b"company,equity,Equity\nVzor,1,2\n", "in the table twice"),
        (b"company,equity\n", "no rows"),
        (b"company;equity\nVzor;1.250\n", "thousands or decimals"),
        (b"%PDF-1.7\n", "not a table"),
    ],
)
def test_a_table_that_cannot_be_used_is_refused_with_its_cause(content, cause):
    with pytest.raises(RefusedInput) as refusal:
        _ = read_figures(content).good_rows
    assert cause in refusal.value.message.en


def test_ready_made_statistics_read_in_columns_or_one_to_a_row():
    wide = ready_made(QUARTILES + '1.1,2024,ROA,"1,253",0.01,0.05,0.125\n')
    rows = "".join(
        f"01.1;2024;roa;1253;{name};{value};%\n" for name, value in [("q1", 1), ("median", 5), ("q3", "12,5")]
    )
    assert ready_made("nace;year;indicator;n;statistic;value;unit\n" + rows).groups == wide.groups
    assert wide.groups[0].statistics == {"roa": Distribution(1253, 0.01, 0.05, 0.125)}


def test_ready_made_figures_may_span_industries_years_and_a_size():
    read = ready_made("nace,employees_from,employees_to,year,indicator,mean,note\n41-43,10,49,2009-2010,roe,0.05,x\n")
    assert [group.label.en for group in read.groups] == [
        f"{year}, 10 to 49 employees, count not stated" for year in (2009, 2010)
    ]
    assert (read.groups[0].industry.name.en, read.ignored) == ("F Construction", ("note",))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("25,2024,roe,9,0.3,0.2,0.1", "must rise"),
        ("25,2024,roa,9,0.1,0.2,0.4", "another value"),
        ("25,2024,roe,-9,0.1,0.2,0.3", "whole number"),
        ("25,2024,roe,9,,,", "no indicator, year or figure"),
        ("43-41,2024,roe,9,0.1,0.2,0.3", "not a range"),
    ],
)
def test_a_bad_ready_made_row_is_named_and_changes_nothing(row, cause):
    good = QUARTILES + "25,2024,roa,9,0.1,0.2,0.3\n"
    read = ready_made(good + row)
    assert cause in read.bad_rows[0].cause.en
    assert read.groups == ready_made(good).groups


def test_one_row_in_per_cent_refuses_the_table_whose_other_rows_would_pass_for_fractions():
    with pytest.raises(RefusedInput) as refusal:
        ready_made(QUARTILES + "25,2024,roa,9,0.1,0.9,1.4\n25,2024,debt_ratio,9,30,50,70\n")
    assert "Row 3 looks like per cent" in refusal.value.message.en


@pytest.mark.parametrize(
    ("name", "indicator", "average"),
    [
        ("czech-crop-farms-quartiles", "asset_turnover", 0.98),
        ("slovak-sme-quartiles", "net_roa", 0.0091),
        ("nace-43-means", "roa", 0.0251),
    ],
)
def test_published_tables_import_as_they_are(name, indicator, average):
    read = ready_made(shared_path(f"industry/{name}.csv").read_text(encoding="utf-8"))
    assert read.groups[0].statistics[indicator].average == average


def test_scoring_sees_through_odd_spaces_in_a_name_and_names_a_total_row():
    rows = "Pila Žatec,,,2023,100,40\nPila\u00a0Žatec,,,2024,120,50\nCelkem,,,,220,90\n"
    table = read_figures((HEADER + rows).encode())
    assert table.good_rows["company"].tolist() == ["Pila Žatec", "Pila Žatec"]
    assert [row.number for row in table.bad_rows] == [4]


def test_one_ratio_above_150_per_cent_costs_only_its_row():
    read = ready_made(QUARTILES + "25,2024,roa,9,0.01,0.05,0.1\n26,2024,debt_ratio,9,0.9,1.6,2\n")
    assert ([row.number for row in read.bad_rows], len(read.groups)) == ([3], 1)


def test_a_ratio_stated_in_per_cent_may_be_above_150():
    read = ready_made("nace,year,indicator,median,unit\n26,2024,debt_ratio,160,%\n")
    assert read.groups[0].statistics["debt_ratio"].median == 1.6
