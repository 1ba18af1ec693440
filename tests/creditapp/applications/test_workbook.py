import re
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from io import BytesIO
from zipfile import ZipFile

import pytest
from defusedxml.ElementTree import fromstring

from analysis.lending import Assumptions, DayCount, Drawing, Frequency, Loan, LoanProduct, LoanRequest, Repayment
from analysis.lending.plans import ClientPlan, PlanYear
from creditapp.applications.drafting import open_application
from tests.support import loans

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
REFERENCE = re.compile(r"(?:('[^']+'|\w+)!)?([A-Z])(\d+)(?::([A-Z])(\d+))?\b")
FUNCTIONS = {"SUM": sum, "MIN": min, "MAX": max, "ABS": abs, "IF": lambda test, a, b: a if test else b}
# A spreadsheet rounds a half up, after cutting off the noise of binary fractions.
FUNCTIONS["ROUND"] = lambda value, _places: float(Decimal(f"{value:.15G}").quantize(Decimal("0.01"), ROUND_HALF_UP))


class Spreadsheet:
    """Calculates a workbook's formulas from its plain values, as Excel would."""

    def __init__(self, content):
        archive = ZipFile(BytesIO(content))
        self.words = ["".join(each.itertext()) for each in fromstring(archive.read("xl/sharedStrings.xml"))]
        self.values, self.formulas, self.rows, self.results = {}, {}, {}, {}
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

    def enter(self, place, value):
        self.values[place], self.results = value, {}

    def recalculated(self):
        """In the order of the cells, which keeps a long chain of references shallow."""
        return {place: self.calculated(place) for place in sorted(self.formulas, key=lambda at: at[0] == "Request")}

    def calculated(self, place):
        if place not in self.formulas:
            return self.values.get(place, 0)
        if place in self.results:
            return self.results[place]

        def looked_up(found):
            sheet, left, top, right, bottom = found.groups()
            cells = [
                self.calculated(((sheet or place[0]).strip("'"), f"{chr(column)}{row}"))
                for column in range(ord(left), ord(right or left) + 1)
                for row in range(int(top), int(bottom or top) + 1)
            ]
            return repr(cells) if right else f"({cells[0]!r})"

        arithmetic = REFERENCE.sub(looked_up, self.formulas[place])
        self.results[place] = eval(arithmetic.replace("^", "**"), {"NA": lambda: float("nan"), **FUNCTIONS})
        return self.results[place]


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
    assert book.recalculated() == pytest.approx({place: book.values[place] for place in book.formulas})


def test_totals_ratios_and_cover_follow_a_changed_cell(workbook_of, analyst, borrower):
    book = workbook_of(loans.drafted(analyst, borrower, amount=4_000_000, months=24, existing=()))
    # Current assets of 59 million against short-term liabilities of 33.
    inventories = book.at("Statements", "Inventories", "D")
    book.enter(inventories, book.values[inventories] + 7000)
    assert book.calculated(book.at("Ratios", "Current ratio", "D")) == pytest.approx(2)

    # A million at 12 % over 24 months is 47,073.47 a month.
    book.enter(("Request", "B7"), 1_000_000)
    book.enter(("Request", "C7"), 0.12)
    results = book.values | book.recalculated()
    new, service, earned, cover = (
        results[book.at("Request", name, "B")]
        for name in (
            "Service of the new loan",
            "Debt service in all",
            "EBITDA that the cover rests on",
            "Debt service cover",
        )
    )
    assert (results["Schedule", "H3"], results["Schedule", "I26"]) == (pytest.approx(47_073.47), 0)
    assert (new, cover) == pytest.approx((12 * 47_073.47, earned / service))
    assert (
        results[book.at("Request", "Sales and rates together", "D")]
        > book.values[book.at("Request", "Sales and rates together", "D")]
    )

    # An EBITDA of 18 million falls with the sales, and the cover with it.
    sales, ebitda = (
        book.at("Statements", "Sales of products and services", "D"),
        book.at("Request", "EBITDA that the cover rests on", "B"),
    )
    book.enter(sales, book.values[sales] - 8000)
    assert book.calculated(ebitda) == pytest.approx(10_000_000)


def test_every_kind_of_facility_and_the_plan_come_to_their_stored_values(workbook_of, analyst, borrower):
    on, amount, rate = loans.MID_2019, Decimal(3_000_000), Decimal("0.0675")
    czech = {"day_count": DayCount.ACTUAL_360, "first_payment": date(2019, 8, 15), "upfront_fee": Decimal(5000)}
    stages = (Drawing(on, Decimal(1_000_000)), Drawing(date(2019, 10, 7), Decimal(2_000_000)))
    first, *further = (
        Loan(amount, rate, 24, on, grace_months=6, drawings=stages, **czech),
        Loan(
            amount, rate, 24, on, repayment=Repayment.PROGRESSIVE, frequency=Frequency.QUARTERLY, growth=Decimal("0.1")
        ),
        Loan(amount, rate, 12, on, repayment=Repayment.CONSTANT_PRINCIPAL, periodic_fee=Decimal(100)),
        Loan(amount, rate, 12, on, LoanProduct.OVERDRAFT, day_count=DayCount.ACTUAL_360),
    )
    plan = ClientPlan((PlanYear(2019, Decimal(240_000_000), Decimal(25_000_000)),))
    assumed = Assumptions(sales_growth=Decimal("0.05"), working_capital_share=Decimal("0.1"))
    request = LoanRequest(first, on, further_facilities=tuple(further), plan=plan, assumptions=assumed)
    book = workbook_of(open_application(analyst, borrower, "A hall", request))
    stored = {place: book.values[place] for place in book.formulas}
    assert book.recalculated() == pytest.approx(stored, rel=1e-9, abs=0.005)
    assert book.at("Request", "Service of the new loan", "B") in book.formulas
    assert {name for sheet, name in book.rows if sheet == "Plan"} >= {
        "The client's plan",
        "The bank's case",
        "Downside",
    }
    assert 25_000_000 in {value for (sheet, _), value in book.values.items() if sheet == "Plan"}
