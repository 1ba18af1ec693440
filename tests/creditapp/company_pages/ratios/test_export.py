from io import BytesIO
from zipfile import ZipFile

import pytest
from defusedxml.ElementTree import fromstring
from django.urls import reverse
from python_calamine import CalamineWorkbook

from creditapp.audit.models import Event
from creditapp.companies.changes import save_company
from tests.support.loans import add_statements
from tests.support.made_up import BALANCE_SHEET


@pytest.fixture
def download(client_of, auditor):
    def get(company, language="en"):
        return client_of(auditor, language).get(reverse("company_pages:export", args=[company.pk])).getvalue()

    return get


def sheets_of(content):
    """By sheet, each row by its first cell; of rows that begin alike, the first."""
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    rows = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    return {name: {row[0]: row[1:] for row in reversed(each)} for name, each in rows.items()}


def test_the_workbook_has_every_part_in_real_numbers(download, analyst, firm):
    firm.nace = "0111"
    content = download(save_company(analyst, firm))
    sheets = sheets_of(content)
    assert list(sheets) == [
        *("Overview", "Statements", "Structure", "Ratios", "Pyramids", "EVA", "Models", "Industry", "Inputs")
    ]
    assert sheets["Statements"]["Inventories"] == ["C.I.", 170, 200]
    assert sheets["Structure"]["Inventories"][1:] == pytest.approx(
        [170 / 900, 0.2, 170 / 515, 200 / 590, "–", 30, "–", 30 / 170]
    )
    assert sheets["Ratios"]["Return on equity (ROE)"][1:3] == pytest.approx([60 / 370, 80 / 450])
    assert sheets["Ratios"]["Operating cash flow"][-1] == "Not known: Net cash flow from operating activities."
    assert sheets["Pyramids"]["Debt ratio"][2:] == pytest.approx([100 * (0.55 - 530 / 900)] * 4)
    assert sheets["EVA"]["Risk-free rate"][1:3] == pytest.approx([0.0444, 0.0398])
    in05 = 0.13 * 1000 / 550 + 0.04 * 115 / 15 + 3.97 * 0.115 + 0.21 * 2 + 0.09 * 590 / 330
    assert sheets["Models"]["IN05 index"][1:4:2] == [pytest.approx(in05), "Grey zone"]
    assert sheets["Industry"]["Quick ratio"][1] == pytest.approx((590 - 200) / 330)
    styles = ZipFile(BytesIO(content)).read("xl/styles.xml").decode()
    assert 'formatCode="#,##0.0%"' in styles
    assert "&quot;≈ &quot;#,##0;" in styles
    assert Event.objects.get(action="analysis.exported").company_id == firm.pk


def test_adjusted_figures_come_with_the_filed_ones_in_the_users_language(download, firm, dead_stock):
    sheets = sheets_of(download(firm, "cs"))
    assert [sheets[name]["Zásoby"][-1] for name in ("Výkazy", "Upravené výkazy")] == [200, 105]
    assert [round(sheets[name]["Běžná likvidita"][2], 2) for name in ("Ukazatele bez úprav", "Ukazatele")] == [
        1.79,
        1.5,
    ]
    assert sheets["Vstupy"]["Neprodejné zásoby"][1:3] == [95, "=1+1 <b>mould</b>"]


@pytest.mark.parametrize("name", ['=HYPERLINK("x")', "{=1+1}", "https://example.test", "<r>&<t></r>", 'a"\nb/č'])
def test_a_users_text_stays_text(download, analyst, firm, name):
    firm.name = name
    content = download(save_company(analyst, firm))
    assert name in [first.strip() for first in sheets_of(content)["Overview"]]
    with ZipFile(BytesIO(content)) as parts:
        fromstring(parts.read("xl/sharedStrings.xml"))
        sheet = parts.read("xl/worksheets/sheet1.xml")
    assert b"<f" not in sheet
    assert b"hyperlink" not in sheet


def test_one_balance_sheet_is_enough(download, company):
    sheets = sheets_of(
        download(add_statements(company, {key: values[0] for key, values in BALANCE_SHEET.items()}, year=2024))
    )
    assert sheets["Ratios"]["Debt ratio"][1] == 0.55
    assert "A pyramid compares two periods, and the company has only one." in sheets["Pyramids"]


def test_without_statements_there_is_no_workbook_but_a_page_that_says_so(client_of, analyst, company):
    assert (
        "No statements yet"
        in client_of(analyst).get(reverse("company_pages:export", args=[company.pk]), follow=True).text
    )
