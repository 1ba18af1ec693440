from datetime import date
from decimal import Decimal

import pytest

from tests.analysis.notes.documents import found_in, printed_both_ways, values
from tests.generator.notes import notes_blocks, notes_pdf
from tests.generator.scanner import Scanner

TABLES = """
    # Bankovní úvěry
    Banka | Splatnost | Úroková sazba | Zůstatek k 31. 12. 2024 | Splátky v roce 2025 | Zůstatek k 31. 12. 2023
    Komerční banka | 30. 6. 2029 | 5,20 % | 9 000 | 2 000 | 11 000
    Vzorová záložna a.s. | 31. 3. 2026 | 6,10 % | 1 500 | 1 200 | 2 700
    Celkem | | | 10 500 | 3 200 | 13 700
    # Kontokorentní úvěry
    Banka | Měna | Limit | Čerpáno
    Česká spořitelna | CZK | 5 000 | 1 200
"""


def listed(notes):
    return [(loan.lender, loan.kind, loan.balance, loan.limit, loan.due_in_year) for loan in notes.loans]


def assert_tables_read(notes):
    assert listed(notes) == [
        ("Komerční banka", "term_loan", 9000, None, 2000),
        ("Vzorová záložna a.s.", "term_loan", 1500, None, 1200),
        ("Česká spořitelna", "credit_line", 1200, 5000, None),
    ]
    assert (notes.loans[0].rate, notes.loans[0].maturity) == (Decimal("5.2"), date(2029, 6, 30))
    assert values(notes) == {"loans_due_in_year": "3200", "credit_limits": "5000"}
    assert notes.loans_check.passed


def test_tables_of_loans_and_lines():
    for data in printed_both_ways(TABLES):
        assert_tables_read(found_in(data, long_term_bank_loans=7300, short_term_bank_loans=4400))


@pytest.mark.slow
def test_the_same_scanned_sideways():
    scan = Scanner(turn=90, skew=1).scan(notes_pdf(notes_blocks(TABLES)))

    assert_tables_read(found_in(scan, long_term_bank_loans=7300, short_term_bank_loans=4400))


def test_loans_that_the_balance_sheet_does_not_match_are_marked():
    check = found_in(notes_pdf(notes_blocks(TABLES)), long_term_bank_loans=9000, short_term_bank_loans=4400).loans_check

    assert not check.passed
    assert "11,700" in check.message.en
    assert "13,400" in check.message.en


def test_rows_that_miss_their_total_give_no_instalments():
    notes = found_in(notes_pdf(notes_blocks(TABLES.replace("| 1 200 | 2 700", "| 7 200 | 2 700"))))

    assert "loans_due_in_year" not in values(notes)


def test_a_table_runs_on_over_the_page():
    rows = "\n".join(f"Oberbank č. {5000 + number} | {100 + number} | 10" for number in range(60))
    text = f"# Úvěry\nVěřitel | Nesplacená jistina | Splatné do 1 roku\n{rows}\nCelkem | 7 770 | 600"

    notes = found_in(notes_pdf(notes_blocks(text), header="Vzor s.r.o., příloha"))

    assert [loan.balance for loan in notes.loans] == list(range(100, 160))
    assert {loan.page for loan in notes.loans} == {1, 2}
    assert values(notes) == {"loans_due_in_year": "600"}


def test_the_balance_sheet_tells_that_a_table_is_in_crowns():
    text = "# Úvěry\nBanka | Zůstatek\nKomerční banka | 9 000 000"

    notes = found_in(notes_pdf(notes_blocks(text)), long_term_bank_loans=9000)

    assert [loan.balance for loan in notes.loans] == [9000]


def test_loans_told_of_in_sentences():
    text = """
        # Bankovní úvěry
        Komerční banka poskytla investiční úvěr ve výši 12 000 tis. Kč, jehož zůstatek činí 9 000 tis. Kč.
        U České spořitelny má společnost kontokorent s limitem 5 000 tis. Kč, čerpáno bylo 1 200 tis. Kč.
    """

    for data in printed_both_ways(text):
        assert listed(found_in(data)) == [
            ("Komerční banka", "term_loan", 9000, None, None),
            ("Česká spořitelna", "credit_line", 1200, 5000, None),
        ]


@pytest.mark.parametrize(
    "text",
    [
        "# Poskytnuté zápůjčky a úvěry\nDlužník | Zůstatek\nDcera s.r.o. | 4 000",
        "# Bankovní úvěry k 31. 12. 2023\nBanka | Zůstatek\nKomerční banka | 11 000",
        "# Peněžní prostředky\nBanka | Zůstatek\nKomerční banka | 800",
    ],
)
def test_loans_given_last_years_loans_and_deposits_are_no_debts(text):
    for data in printed_both_ways(text):
        assert found_in(data).loans == ()


def test_an_english_table_with_a_floating_rate():
    text = """
        # Bank loans
        Bank | Interest rate | Balance at 31 December 2024 | Due within 1 year | Due after 1 year
        UniCredit Bank | 3M PRIBOR + 1.5% | 9,000 | 2,000 | 7,000
    """

    for data in printed_both_ways(text, "en"):
        notes = found_in(data)

        assert listed(notes) == [("UniCredit Bank", "term_loan", 9000, None, 2000)]
        assert notes.loans[0].rate is None


@pytest.mark.parametrize(
    ("table", "balances"),
    [
        ("Banka | Stav k 1. 1. 2024 | Stav k 31. 12. 2024\nFio banka | 11 000 | 9 000", [9000]),
        ("Banka | Zůstatek\nFio banka | 9 000\nz toho Fio banka do 1 roku | 2 000", [9000]),
        ("Banka | Zůstatek\nFio banka | 9 000 *)\nČSOB | 500\nMezisoučet Fio banka a ČSOB | 9 500", [9000, 500]),
        ("Banka | Zůstatek\nFio banka | 9 000,00", [9000]),
        ("Banka | Zůstatek v tis. EUR\nFio banka | 400", []),
    ],
)
def test_only_this_years_balances_in_the_statements_currency_are_loans(table, balances):
    for data in printed_both_ways(f"# Bankovní úvěry\n{table}"):
        assert [loan.balance for loan in found_in(data).loans] == balances
