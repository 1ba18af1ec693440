import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from defusedxml.ElementTree import fromstring

from tests.support import loans

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
REFERENCE = re.compile(r"(?:('[^']+'|\w+)!)?([A-Z])(\d+)(?::([A-Z])(\d+))?\b")
FUNCTIONS = {"SUM": sum, "MIN": min, "MAX": max, "ABS": abs, "IF": lambda test, a, b: a if test else b}


class Spreadsheet:
    """Calculates a workbook's formulas from its plain values, as Excel would."""

    def __init__(self, content):
        archive = ZipFile(BytesIO(content))
        self.words = ["".join(each.itertext()) for each in fromstring(archive.read("xl/sharedStrings.xml"))]
        self.values, self.formulas, self.rows = {}, {}, {}
        for number, sheet in enumerate(fromstring(archive.read("xl/workbook.xml")).iter(f"{MAIN}sheet"), 1):
            for cell in fromstring(archive.read(f"xl/worksheets/sheet{number}.xml")).iter(f"{MAIN}c"):
                self._read(sheet.get("name"), cell)

    def _read(self, sheet, cell):
        address, value = cell.get("r"), cell.findtext(f"{MAIN}v")
        if cell.get("t") == "s":
            self.rows[sheet, self.words[int(value)]] = re.sub(r"\D", "", address)
        elif value is not None:
            self.values[sheet, address] = float(value)
            if formula := cell.findtext(f"{MAIN}f"):
                self.formulas[sheet, address] = formula

    def at(self, sheet, label, column):
        return sheet, column + self.rows[sheet, label]

    def calculated(self, place):
        if place not in self.formulas:
            return self.values.get(place, 0)

        def looked_up(found):
            sheet, left, top, right, bottom = found.groups()
            cells = [
                self.calculated(((sheet or place[0]).strip("'"), f"{chr(column)}{row}"))
                for column in range(ord(left), ord(right or left) + 1)
                for row in range(int(top), int(bottom or top) + 1)
            ]
            return repr(cells) if right else f"({cells[0]!r})"

        arithmetic = REFERENCE.sub(looked_up, self.formulas[place])
        return eval(arithmetic, {"NA": lambda: float("nan"), **FUNCTIONS})


@pytest.fixture
def workbook_of(client_of, auditor):
    return lambda one: Spreadsheet(client_of(auditor).get(f"{one.get_absolute_url()}workbook/").getvalue())


@pytest.mark.slow
@pytest.mark.parametrize("is_adjusted", [False, True])
def test_every_formula_comes_to_its_stored_value(workbook_of, analyst, eko, is_adjusted):
    if is_adjusted:
        loans.change_figures(eko)
    book = workbook_of(loans.drafted(analyst, eko))
    assert {sheet for sheet, _ in book.formulas} >= {"Statements", "Ratios", "Request", "Schedule"}
    for place, formula in book.formulas.items():
        assert book.calculated(place) == pytest.approx(book.values[place]), formula


def test_totals_ratios_and_cover_follow_a_changed_cell(workbook_of, draft):
    book = workbook_of(draft)
    cover, service = (book.at("Request", name, "B") for name in ("Debt service cover", "Debt service in all"))
    # Current assets of 59 million against short-term liabilities of 33, and an EBITDA of 18.
    book.values[book.at("Statements", "Inventories", "D")] += 7000
    assert book.calculated(book.at("Ratios", "Current ratio", "D")) == pytest.approx(2)
    book.values[book.at("Request", "Service of the new loan", "B")] += 9_000_000 - book.values[service]
    assert book.calculated(cover) == pytest.approx(
        book.calculated(book.at("Request", "EBITDA that the cover rests on", "B")) / 9e6
    )
