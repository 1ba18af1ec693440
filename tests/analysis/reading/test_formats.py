import zipfile
from datetime import date
from pathlib import Path

import pytest

from tests.analysis.reading.sheets import CLEAN, assert_reads_as_clean, codes, company, filings, refusal, rows_of
from tests.support.office_files import as_csv, as_docx, as_ods, as_xhtml, as_xlsx, as_zip, docx_of

ROWS, NUMBERS = rows_of(CLEAN), rows_of(CLEAN, numbers=True)
HEAD, BALANCE_SHEET, INCOME = NUMBERS[:4], NUMBERS[4:17], NUMBERS[17:]


def as_excel_2003(rows, number_format="#,##0"):
    def cell(column, value):
        kind = "String" if isinstance(value, str) else "Number"
        return f'<Cell ss:Index="{column}"><Data ss:Type="{kind}">{value}</Data></Cell>' if value != "" else ""

    table = "".join(f"<Row>{''.join(cell(*at) for at in enumerate(row, 1))}</Row>" for row in rows)
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    sheet = f'<Worksheet ss:Name="List1"><Table>{table}</Table></Worksheet>'
    styles = f'<Styles><Style ss:ID="Default"><NumberFormat ss:Format="{number_format}"/></Style></Styles>'
    return f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">{styles}{sheet}</Workbook>'.encode()


FILES = {
    "csv": as_csv(ROWS),
    "xlsx": as_xlsx({"List1": NUMBERS}),
    "xlsx with numbers as text": as_xlsx({"List1": ROWS}),
    "xls": Path(__file__).with_name("vzor.xls").read_bytes(),
    "ods": as_ods({"List1": NUMBERS}),
    "excel 2003": as_excel_2003(NUMBERS),
    "docx": as_docx(ROWS),
    "xhtml": as_xhtml(ROWS),
    "zip": as_zip({"vzor.csv": CLEAN, "__MACOSX/._vzor.csv": b"\x00\x05"}),
    "zip in a zip": as_zip({"inner.zip": as_zip({"vzor.csv": CLEAN})}),
}


@pytest.mark.parametrize("kind", FILES)
def test_every_format_is_told_by_content_and_gives_the_same_figures(kind):
    assert_reads_as_clean(FILES[kind])
    statements = company(FILES[kind])
    assert (statements.name, statements.ico) == ("Vzor s.r.o.", "12345679")


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods", "excel 2003", "docx", "zip"])
def test_a_file_cut_short_is_refused(kind):
    assert "damaged" in refusal(FILES[kind][: len(FILES[kind]) // 2])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250", "iso8859-2", "cp852"])
def test_any_czech_encoding(encoding):
    content = as_csv(rows_of(CLEAN.replace("Vzor", "Žluťoučký šípek")), encoding=encoding)
    assert_reads_as_clean(content)
    assert company(content).name == "Žluťoučký šípek s.r.o."


@pytest.mark.parametrize("separator", [",", "\t", "|"])
def test_any_separator(separator):
    assert_reads_as_clean(as_csv(ROWS, separator))


@pytest.mark.parametrize("stray", [b"\x00", b"\xe9"])
def test_a_stray_byte_spoils_nothing_else(stray):
    assert company(CLEAN.encode().replace(b"Aktiva celkem", b"Aktiva celkem" + stray)).ico == "12345679"


def test_a_declared_separator():
    assert_reads_as_clean(b"sep=#\r\n" + as_csv(ROWS, "#"))


def test_statements_on_several_sheets_among_others():
    sheets = {"Pokyny": [["Vyplňte žlutá pole."]], "Rozvaha": HEAD + BALANCE_SHEET, "VZZ": HEAD[3:] + INCOME}
    assert_reads_as_clean(as_xlsx(sheets))


def test_a_sheet_for_each_year():
    lines = BALANCE_SHEET + INCOME
    sheets = {
        str(year): [["v tis. Kč"], *([*row[:2], row[at]] for row in lines)] for at, year in ((2, 2023), (3, 2024))
    }
    assert_reads_as_clean(as_xlsx(sheets))


def test_dates_as_column_heads():
    heads = ["", "", date(2023, 12, 31), date(2024, 12, 31)]
    assert_reads_as_clean(as_xlsx({"List1": [*HEAD[:3], heads, *BALANCE_SHEET, *INCOME]}))


def test_a_figure_knows_its_cell():
    (filing,) = filings(as_xlsx({"Rozvaha": NUMBERS}))
    assert {cell.source.place for cell in filing.rows[0].cells.values()} == {"Rozvaha!C5", "Rozvaha!D5"}


def test_three_decimals_in_a_workbook_are_not_thousands():
    rows = [["v mil. Kč", 2024], ["Aktiva celkem", 1.234], ["Oběžná aktiva", 1.234]]
    assert company(as_xlsx({"List1": rows})).periods[0].figures["total_assets"] == 1234


ODS_IN_THOUSANDS = (
    '<number:number-style xmlns:number="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0">'
    '<number:number number:display-factor="1000"/></number:number-style>'
)
SCALED = {
    "xlsx": as_xlsx({"List1": NUMBERS}, "#,##0,;-#,##0,"),
    "xls": Path(__file__).with_name("vzor_scaled.xls").read_bytes(),
    "ods": as_ods({"List1": NUMBERS}, ODS_IN_THOUSANDS),
    "excel 2003": as_excel_2003(NUMBERS, "#,##0,"),
}


@pytest.mark.parametrize("kind", SCALED)
def test_crowns_that_a_number_format_shows_as_thousands_are_refused(kind):
    assert "thousand times smaller" in refusal(SCALED[kind])


@pytest.mark.parametrize("number_format", ["#,##0", '#,##0",-"', "#,##0.00_ ;[Red]-#,##0.00", r"#,##0\,\-"])
def test_other_number_formats_change_nothing(number_format):
    assert_reads_as_clean(as_xlsx({"List1": NUMBERS}, number_format))


def test_a_word_document_set_with_tabs():
    runs = ("<w:r><w:tab/></w:r>".join(f"<w:r><w:t>{value}</w:t></w:r>" for value in row) for row in ROWS)
    assert_reads_as_clean(docx_of("".join(f"<w:p>{run}</w:p>" for run in runs)))


def test_merged_html_cells_keep_the_columns_in_place():
    page = """<html><h1>Rozvaha k 31.12.2024 v tis. Kč</h1><table>
        <tr><th rowspan=2 colspan=2>AKTIVA<th colspan=3>Běžné období<th>Minulé období
        <tr><th>Brutto<th>Korekce<th>Netto<th>Netto
        <tr><td colspan=2>Aktiva celkem<td>1&nbsp;200<td>-200<td>1&nbsp;000<sup>1</sup><td>900
        <tr><td>B.<td>Stálá aktiva<td>600<td>-200<td>400<td>380
        <tr><td>C.<td>Oběžná<br>aktiva<td>600<td><td>600<td>520</table>"""
    prior, current = company(page).periods
    assert (current.figures["total_assets"], current.figures["current_assets"]) == (1000, 600)
    assert prior.figures["current_assets"] == 520


def test_one_year_in_two_files_of_a_zip_merges():
    assert_reads_as_clean(as_zip({"rozvaha.csv": as_csv(HEAD + BALANCE_SHEET), "vzz.csv": as_csv(HEAD + INCOME)}))


def test_a_file_of_a_zip_that_cannot_be_read_is_named():
    archive = as_zip({"vzor.csv": CLEAN, "dopis.txt": "Dobrý den, posílám výkazy."})
    assert codes(archive) == {"file_left_out"}
    assert "dopis.txt" in company(archive).findings[0].message.en


def test_an_encrypted_zip_is_refused():
    archive = bytearray(as_zip({"vzor.csv": CLEAN}))
    archive[archive.index(b"PK\x01\x02") + 8] |= 1
    assert "encrypted" in refusal(bytes(archive))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \r\n", "empty"),
        (as_zip({}), "empty"),
        (bytes(range(256)), "kind of file"),
        (b"{\\rtf1\\ansi Rozvaha}", "kind of file"),
        (as_zip({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": "<a/>"}), "kind of file"),
        (as_zip({"vzor.csv": CLEAN}, zipfile.ZIP_BZIP2), "unusual compression"),
        (as_zip({"word/document.xml": "<document/>", "word/media/image1.png": b"."}), "as pictures"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities"),
        (b"name;phone\nA;123\nB;456", "no balance sheet"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_with_its_cause(content, cause):
    assert cause in refusal(content)
