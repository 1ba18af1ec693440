"""The register of debts, as typed or pasted into its grid."""

from datetime import date
from decimal import Decimal

import pytest

from analysis.lending import DebtKind, ExistingDebt
from analysis.notes import ListedLoan, ListedLoanKind
from creditapp.audit.models import Event
from creditapp.debts.from_notes import take_report_loans
from creditapp.debts.register import register_of
from tests.support.api import Caller
from tests.support.forms import form_with
from tests.support.loans import add_statements
from tests.support.made_up import WITH_BANK_LOAN, scaled
from tests.support.words import words_of

END = date(2018, 12, 31)
BANK = {"lender": "Banka", "balance": "22 000 000"}


@pytest.fixture
def borrower(company):
    """Its balance sheet shows a bank loan of CZK 22 million."""
    return add_statements(company, scaled(WITH_BANK_LOAN, 100))


@pytest.fixture
def grid(analyst, borrower, client_of):
    browser, address = client_of(analyst, "en"), f"/companies/{borrower.pk}/debts/"

    def save(*rows, opened=None, **fields):
        cells = {f"debt-{at}-{name}": value for at, row in enumerate(rows) for name, value in row.items()}
        return browser.post(address, (opened or save.open()) | cells | fields, follow=True)

    save.open = lambda: form_with(browser.get(address), "unit")
    return save


def debts(company):
    return register_of(company, END).listed()


@pytest.mark.postgresql
def test_cells_are_read_as_a_spreadsheet_writes_them(grid, borrower):
    page = grid(
        {
            "lender": "KB",
            "kind": "Investiční úvěr",
            "balance": "12\u00a0000",
            "rate": "5,2 % p.a.",
            "maturity": "2/2024",
        },
        {"lender": "ČSOB", "kind": "Revolvingový úvěr", "balance": "10 000,5", "limit": "15 000", "maturity": "-"},
        {"lender": "Pan Novák", "kind": "zápůjčka společníka", "balance": "0", "subordinated": "on"},
        unit="1000",
        principal_due="2 400",
    )
    assert debts(borrower) == (
        ExistingDebt("KB", DebtKind.TERM_LOAN, 12_000_000, Decimal("0.052"), maturity=date(2024, 2, 29)),
        ExistingDebt("ČSOB", DebtKind.CREDIT_LINE, 10_000_500, limit=15_000_000),
        ExistingDebt("Pan Novák", DebtKind.OWNER_LOAN, 0, subordinated=True),
    )
    assert register_of(borrower, END).principal_due == 2_400_000
    assert "agree with the balance sheet" in words_of(page)


def test_saving_it_as_it_is_shown_changes_nothing(grid, borrower):
    grid(BANK | {"balance": "1234,56789", "rate": "0,1 %", "maturity": "2030", "overdue": "on"}, unit="1000")
    borrower.refresh_from_db()
    before = (debts(borrower), borrower.revision)
    grid()
    borrower.refresh_from_db()
    assert (debts(borrower), borrower.revision) == before
    assert Event.objects.filter(action="debts.changed").count() == 1


@pytest.mark.parametrize(
    ("cells", "column", "error"),
    [
        ({"balance": "hodně"}, "balance", "Enter a number"),
        ({"balance": "-5"}, "balance", "must not be negative"),
        ({"balance": "-"}, "balance", "required"),
        ({"rate": "0,052"}, "rate", "in per cent"),
        ({"rate": "3M PRIBOR + 1,5"}, "rate", "whole rate"),
        ({"maturity": "31. 2. 2027"}, "maturity", "Write a date"),
        ({"maturity": "0/2027"}, "maturity", "Write a date"),
        ({"kind": "záruka"}, "kind", "Write loan"),
        ({"limit": "5"}, "kind", "a line or a loan"),
        ({"lender": "Celkem"}, "lender", "count the debts twice"),
        ({"in_costs": "on"}, "in_costs", "Only lease payments"),
    ],
)
def test_an_error_stands_beside_its_cell_and_nothing_is_saved_or_lost(grid, borrower, cells, column, error):
    page = grid(BANK, BANK | cells)
    first, second = page.context["form"].rows
    assert (first.errors, list(second.errors)) == ({}, [column])
    assert error in words_of(page)
    assert form_with(page, "unit")["debt-0-balance"] == ["22 000 000"]
    assert debts(borrower) is None


def test_not_listed_differs_from_having_none(grid, borrower):
    grid(BANK)
    grid({"lender": "", "kind": "", "balance": ""})
    assert debts(borrower) is None
    grid(has_no_others="on")
    assert debts(borrower) == ()


def test_a_list_in_the_wrong_unit_is_pointed_out(grid):
    assert "thousandfold" in words_of(grid(BANK | {"balance": "22 000"}))
    assert "thousandfold" not in words_of(grid(unit="1000"))


def test_a_grid_opened_before_another_change_is_refused_and_kept(grid, borrower):
    opened = grid.open()
    grid(BANK)
    page = grid(BANK | {"lender": "Jiná"}, opened=opened)
    assert "Somebody changed the register" in words_of(page)
    assert form_with(page, "unit")["debt-0-lender"] == ["Jiná"]
    assert [debt.lender for debt in debts(borrower)] == ["Banka"]


def test_the_history_says_what_changed(grid):
    grid(BANK)
    grid({"balance": "21 000 000"})
    (change,) = Event.objects.filter(action="debts.changed").latest("pk").changes_data
    assert change["en"] == "Banka, Owed today: 22,000,000 → 21,000,000"


def test_newer_statements_outdate_the_list_until_it_is_saved_again(grid, borrower):
    grid(BANK | {"reported_balance": "25 000 000"})
    add_statements(borrower, year=2020)
    register = register_of(borrower, date(2020, 12, 31))
    assert (register.is_outdated, register.listed()[0].reported_balance) == (True, None)
    assert "newer ones have come" not in words_of(grid())


def test_a_reports_table_replaces_the_loans_and_keeps_the_leases(grid, analyst, borrower):
    grid(BANK, {"lender": "Autoleas", "kind": "leasing", "balance": "500 000"})
    table = [
        ListedLoan("KB", ListedLoanKind.TERM_LOAN, Decimal(12_000), limit=Decimal(40_000), rate=Decimal("4.5")),
        ListedLoan("KB", ListedLoanKind.CREDIT_LINE, None, limit=Decimal(5_000)),
        ListedLoan("Repaid", ListedLoanKind.TERM_LOAN, Decimal(0)),
    ]
    for _twice in range(2):
        take_report_loans(analyst, borrower, table, end=END, principal_due=Decimal(3_000), source="vz.pdf")
    assert debts(borrower) == (
        ExistingDebt("KB", DebtKind.TERM_LOAN, 12_000_000, Decimal("0.045")),
        ExistingDebt("KB", DebtKind.CREDIT_LINE, 0, limit=5_000_000),
        ExistingDebt("Autoleas", DebtKind.LEASE, 500_000),
    )
    assert register_of(borrower, END).principal_due == 3_000_000


@pytest.mark.postgresql
def test_the_api_replaces_the_register_and_takes_back_what_it_gave(analyst, borrower):
    api, path = Caller(analyst), f"companies/{borrower.pk}/debts/"
    assert api.get(path) == {"version": 0, "listed": False, "principal_due": None, "debts": []}
    bank = {"lender": "Banka", "kind": "term_loan", "balance": 1000.5, "rate": 0.05}
    stored = api.put(path, version=0, debts=[bank], principal_due=200)
    assert bank.items() <= stored["debts"][0].items()
    assert (stored["version"], stored["listed"], stored["principal_due"]) == (1, True, 200)
    assert api.put(path, **stored) == stored
    api.put(path, 409, version=0, debts=[])
    api.put(path, 422, version=1, debts=[bank | {"id": 987}])
    assert list(api.put(path, 400, version=1, debts=[bank | {"rate": 5}])["error"]["fields"]) == ["debts.0.rate"]
    assert api.put(path, version=1, debts=[], listed=True)["listed"] is True
