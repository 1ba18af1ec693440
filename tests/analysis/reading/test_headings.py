import pytest

from analysis.reading.headings.company import ico_in, name_in
from analysis.reading.headings.dates import column_dating, title_dating
from analysis.reading.headings.units import currency_of, unit_of


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("(v celých tisících Kč)", 1000),
        ("( v tis.Kč )", 1000),
        ("(v celych tlsicich Kc)", 1000),
        ("(v celých tisfcích Kč)", 1000),
        ("in thousands of Czech crowns", 1000),
        ("CZK'000", 1000),
        ("TCZK", 1000),
        ("Jednotka: 1000 Kč", 1000),
        ("Jednotky:\t1 000 Kč", 1000),
        ("v mil. Kč", 10**6),
        ("in CZK million", 10**6),
        ("(v Kč)", 1),
        ("v celých korunách", 1),
        ("v Kč na dvě desetinná místa", 1),
        ("Rozvaha v plném rozsahu", None),
        ("Základní kapitál: 200 000 Kč", None),
        ("v tis. Kč, dluhy v mil. Kč", None),
    ],
)
def test_unit(heading, unit):
    assert unit_of(heading) == unit


@pytest.mark.parametrize(
    ("heading", "currency"),
    [
        ("v celých tisících EUR", "EUR"),
        ("v tis. €", "EUR"),
        ("EURO Stavby s.r.o.\t(v tis. Kč)", "CZK"),
        ("Euro Vzor", None),
    ],
)
def test_currency(heading, currency):
    assert currency_of(heading) == currency


@pytest.mark.parametrize(
    ("heading", "end", "months"),
    [
        ("ke dni 31.12.2024\nSestaveno dne: 31.3.2025", "2024-12-31", None),
        ("Tisk: 30.4.2025\tRozvaha\n31. prosince 2024", "2024-12-31", None),
        ("Rozvaha\t31.3.2025\n31.12.2024", "2024-12-31", None),
        ("Rozvaha\t30.6.2024\n31.10.2024 14:05", "2024-06-30", None),
        ("Rok: 2024\tMěsíc: 6", "2024-06-30", None),
        ("ke dni 31.12.202\t4\tVzor s.r.o.", "2024-12-31", None),
        ("Období: 01/2024 - 09/2024", "2024-09-30", 9),
        ("k 30. červnu 2024", "2024-06-30", None),
        ("k 31. červenci 2024", "2024-07-31", None),
        ("as at June 30, 2024", "2024-06-30", None),
        ("ke dni 31.12.24", "2024-12-31", None),
        ("za období 5.10.2022 - 31.12.2022", "2022-12-31", 3),
        ("od: 1.1.2023\tdo: 30.6.2024", "2024-06-30", 18),
        ("for the 15 months ended 31 March 2024", "2024-03-31", 15),
        ("Rok\tMěsíc\tIČ\n2014\t6\t12345679", "2014-06-30", None),
        ("podle vyhlášky č. 500/2002 Sb. za rok 2024", "2024-12-31", None),
    ],
)
def test_the_balance_date_of_a_title(heading, end, months):
    dating = title_dating(heading)
    assert (str(dating.end), dating.months) == (end, months)


@pytest.mark.parametrize(
    "heading",
    ["vyhláška č. 500/2002 Sb.", "Sestaveno dne 31.3.2025", "Vznik 31.1.1995", "31.1:\t2.2024\nobdobí"],
)
def test_other_dates_are_not_the_balance_date(heading):
    assert title_dating(heading) is None


@pytest.mark.parametrize(
    ("header", "end", "months", "assumed"),
    [
        ("Netto 2024", "2024-12-31", None, False),
        ("1.1.2024", "2023-12-31", None, False),
        ("06/2024", "2024-06-30", None, False),
        ("I. pololetí 2024", "2024-06-30", 6, False),
        ("9M 2024", "2024-09-30", 9, False),
        ("Q3/2024", "2024-09-30", 9, True),
        ("2023/24", "2024-12-31", 12, True),
    ],
)
def test_the_head_of_a_column(header, end, months, assumed):
    dating = column_dating(header)
    assert (str(dating.end), dating.months, bool(dating.assumption)) == (end, months, assumed)


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("ROZVAHA\tVzor, spol. s r.o.\nDlouhá 12", "Vzor, spol. s r.o."),
        ("Zpracováno programem Účto s.r.o.\nZemědělské družstvo Vzor", "Zemědělské družstvo Vzor"),
        ("Účetní závěrka společnosti Vzor a.s. k 31.12.2024", "Vzor a.s."),
        ("Obchodní firma nebo jiný název účetní jednotky\nPrávní forma: s.r.o.", None),
    ],
)
def test_name(heading, name):
    assert name_in([heading]) == name


@pytest.mark.parametrize(
    ("heading", "exact", "ico"),
    [
        ("IČ: 123 45 679", False, "12345679"),
        ("IČO 1234560", True, "01234560"),
        ("IČO: 12345678", True, "12345678"),
        ("IČO: 12345678", False, None),
        ("Auditor, IČ 12345679", True, None),
        ("Ověřeno auditorskou společností\nVzor s.r.o.\nIČ: 12345679", False, None),
        ("Auditovaná rozvaha\nIČ: 12345679", False, "12345679"),
    ],
)
def test_ico(heading, exact, ico):
    assert ico_in([heading], exact=exact) == ico
