"""Kinds of layout, and the faults that other readers shipped."""

from decimal import Decimal
from operator import add

import pytest

from analysis.reading.words import folded
from analysis.statements import prove
from tests.analysis.reading.sheets import (
    CLEAN,
    assert_reads_as_clean,
    codes,
    company,
    figures,
    filings,
    latest,
    refusal,
    rows_of,
)
from tests.support.office_files import as_csv

ROWS = rows_of(CLEAN)
PARTICULARS, TABLE = ROWS[:3], ROWS[3:]


def with_amounts(write):
    return as_csv(ROWS[:4] + [[*row[:2], *(write(int(value)) for value in row[2:])] for row in ROWS[4:]])


TYPED = {
    "capitals": CLEAN.upper(),
    "no accents": folded(CLEAN),
    "no markers": as_csv(PARTICULARS + [row[1:] for row in TABLE]),
    "markers in the label": as_csv(PARTICULARS + [[" ".join(row[:2]), *row[2:]] for row in TABLE]),
    "latest year first": as_csv(PARTICULARS + [[*row[:2], row[3], row[2]] for row in TABLE]),
    "empty rows and columns": CLEAN.replace(";", ";;").replace("\n", "\n;;\n\n"),
    "row numbers": as_csv(PARTICULARS + [[*row[:2], f"{n:03}" if n else "", *row[2:]] for n, row in enumerate(TABLE)]),
    "changes and a plan": as_csv(
        [*PARTICULARS, [*TABLE[0], "Změna v %", "Plán 2025"], *([*row, "4,5", "777"] for row in TABLE[1:])]
    ),
    "a row for each year": as_csv(PARTICULARS + list(zip(*(row[1:] for row in TABLE), strict=True))),
    "a row for each line and year": as_csv(
        [*PARTICULARS, ["Rok", "Položka", "Částka"]]
        + [[TABLE[0][at], row[1], row[at]] for at in (2, 3) for row in TABLE[1:]]
    ),
    "sides side by side": as_csv(
        [*PARTICULARS, TABLE[0] * 2, *map(add, TABLE[1:6] + [[""] * 4] * 3, TABLE[6:14]), *TABLE[14:]]
    ),
    "shares in per cent below": CLEAN + "Struktura (%);;2023;2024\n;Aktiva celkem;100;100\nB.;Stálá aktiva;42;40\n",
    "typed spaces": with_amounts(lambda value: f"{value:,}".replace(",", " ")),
    "non-breaking spaces": with_amounts(lambda value: f"{value:,}".replace(",", "\u00a0").replace("-", "\u2212")),
    "dots for thousands": with_amounts(lambda value: f"{value:,}".replace(",", ".")),
    "bracketed negatives": with_amounts(lambda value: f"({-value:,})" if value < 0 else f"{value:,}"),
    "decimal commas": with_amounts(lambda value: f"{value},00"),
    "crowns": with_amounts(lambda value: f"{value}000,00").decode().replace("v tisících Kč", "v Kč"),
    "millions": with_amounts(lambda value: str(value / 1000).replace(".", ",")).decode().replace("tisících", "mil."),
}


@pytest.mark.parametrize("habit", TYPED)
def test_a_sheet_as_people_type_it_reads_as_the_clean_one(habit):
    passed_over = {"changes and a plan": "“Plán 2025”", "shares in per cent below": "other tables"}
    assert_reads_as_clean(TYPED[habit], passed_over.get(habit))


def test_a_lost_unit_is_not_guessed():
    without_unit = CLEAN.replace(" (v tisících Kč)", "")
    assert filings(without_unit)[0].unit is None
    assert "unit_assumed" in codes(without_unit)


def test_an_empty_cell_does_not_let_the_next_column_slide_in():
    prior, current = company("""Rozvaha k 31.12.2024 v tis. Kč
;AKTIVA;Brutto;Korekce;Netto;Minulé období
;Aktiva celkem;1200;200;1000;900
A.;Pohledávky za upsaný základní kapitál;;;;50
B.;Stálá aktiva;600;200;400;
C.;Oběžná aktiva;600;;600;850""").periods
    keys = ("subscribed_capital_receivable", "fixed_assets", "current_assets")
    assert [current.figures[key] for key in keys] == [0, 400, 600]
    assert [prior.figures[key] for key in keys] == [50, 0, 850]


@pytest.mark.parametrize("text", ["1700 2000", "#REF!"])
def test_two_amounts_run_together_or_an_error_are_unknown_and_unverified(text):
    sheet = CLEAN.replace("1700;2000", f"1700;{text}")
    assert figures(sheet, "inventories") == (None,)
    assert any(text in reason.en for reason in prove(filings(sheet)[0]).unverified.values())


def test_haler_do_not_swallow_the_crowns():
    sheet = "v Kč;2024\nAktiva celkem;14 000,12\nOběžná aktiva;14\u00a0000,12"
    assert figures(sheet, "total_assets", "current_assets") == (Decimal("14.00012"),) * 2


def test_the_same_label_goes_under_its_own_parent():
    sheet = """v tis. Kč;2024
Cizí zdroje;600
Závazky;600
Krátkodobé závazky;400
Závazky k úvěrovým institucím;150
Závazky z obchodních vztahů;250
Dlouhodobé závazky;200
Závazky k úvěrovým institucím;200"""
    assert figures(sheet, "short_term_bank_loans", "long_term_bank_loans", "long_term_trade_payables") == (150, 200, 0)
    assert not latest(sheet).unverified


def test_a_long_run_of_labels_that_both_terms_share_stays_under_its_parent():
    labels = ("Vydané dluhopisy", "Vyměnitelné dluhopisy", "Závazky k úvěrovým institucím",
              "Závazky z obchodních vztahů", "Závazky - podstatný vliv", "Závazky - ostatní",
              "Jiné závazky")  # fmt: skip
    rows = [["", 2024], ["Závazky", 55]]
    for term, each in (("Dlouhodobé závazky", 1), ("Krátkodobé závazky", 10)):
        rows += [[term, 5 * each], *([label, each] for label in labels)]
    assert figures(as_csv(rows), "long_term_bonds", "long_term_bank_loans", "short_term_bank_loans") == (1, 1, 10)


@pytest.mark.parametrize("label", ["Závazky k úvěrovým institucím", "Bankovní úvěry"])
def test_a_loan_that_may_be_long_or_short_term_is_unverified_or_unknown(label):
    period = latest(f"v tis. Kč;2024\nPasiva celkem;900\nVlastní kapitál;700\nCizí zdroje;200\n{label};200")
    assert {
        key for key in ("long_term_bank_loans", "short_term_bank_loans") if period.figures[key]
    } <= period.unverified


def test_a_label_is_not_moved_to_another_line_just_to_repair_a_sum():
    sheet = "v tis. Kč;2024\nVlastní kapitál;450\nCizí zdroje;550\nKrátkodobé závazky;380\nBankovní úvěry;170"
    assert figures(sheet, "short_term_liabilities") == (380,)


@pytest.mark.parametrize(("liabilities", "line"), [(550, "accrued_expenses_in_payables"), (500, "accrued_expenses")])
def test_sums_tell_whether_accruals_are_among_the_payables(liabilities, line):
    sheet = f"""v tis. Kč;2024
Pasiva celkem;1000
Vlastní kapitál;450
Cizí zdroje;{liabilities}
Závazky;{liabilities}
Krátkodobé závazky;500
Časové rozlišení pasiv;50
Výdaje příštích období;50"""
    assert filings(sheet)[0].rows[-1].line == line


def test_a_row_of_several_lines_is_unverified():
    sheet = CLEAN.replace("C.IV.;Peněžní prostředky", "C.III.+C.IV.;Peněžní prostředky")
    assert "cash_and_bank" in latest(sheet).unverified


def test_a_ratio_is_not_taken_for_the_line_that_it_names():
    sheet = "v tis. Kč;2024\nAktiva celkem;900\nOběžná aktiva;900\nZásoby (v %);30\nDoba obratu pohledávek;45"
    assert figures(sheet, "inventories", "receivables") == (None, None)


def test_a_row_that_matches_no_line_is_kept_and_named():
    sheet = CLEAN.replace("C.IV.;", ";Kryptoměny;0;77\nC.IV.;")
    assert [row.label for row in filings(sheet)[0].rows if row.line is None] == ["Kryptoměny"]
    assert "unmatched_rows" in codes(sheet)


def test_amounts_that_look_like_years_are_not_column_heads():
    sheet = CLEAN.replace("C.IV.;", ";Kryptoměny;2010;2025\nC.IV.;")
    assert figures(sheet, "cash_and_bank", "equity") == (4000, 2500)
    assert latest(sheet).end.year == 2024


def test_credit_balances_with_a_minus_are_turned():
    rows = ROWS[:9] + [[*row[:2], *(-int(value) for value in row[2:])] for row in ROWS[9:17]]
    rows += [[*row[:2], *(int(value) * (1 if row[0] in "A.D." else -1) for value in row[2:])] for row in ROWS[17:]]
    assert figures(as_csv(rows), "equity", "sales", "personnel_costs", "net_profit") == (2500, 14000, 5200, -1200)
    assert "signs_turned" in codes(as_csv(rows))


def test_an_english_report_by_function_with_totals_below_their_parts():
    report = """Balance sheet as at 31 December 2024 (CZK'000)
;Note;2024;2023
Non-current assets
Intangible assets;3;120;140
Property, plant and equipment;4;4,280;3,860
Total non-current assets;;4,400;4,000
Total current assets;;5,900;5,150
Total assets;;10,300;9,150
Total equity;;4,500;3,700
Long-term liabilities;9;2,200;2,500
Short-term liabilities;10;3,600;2,950
Total liabilities;;5,800;5,450
Total equity and liabilities;;10,300;9,150
Income statement for the year ended 31 December 2024
Revenue;11;20,000;18,000
Cost of sales;;(16,000);(14,500)
Gross profit;;4,000;3,500
Administrative expenses;;(3,000);(2,740)
Profit before tax;;1,000;760
Income tax expense;;(200);(160)
Profit for the year;;800;600"""
    keys = ("fixed_assets", "liabilities", "sales", "cost_of_sales", "income_tax", "personnel_costs")
    assert figures(report, *keys) == (4400, 5800, 20000, 16000, 200, None)
    assert not latest(report).unverified


@pytest.mark.parametrize(
    ("title", "heads", "periods"),
    [
        ("od 1.7.2023 do 30.6.2024", "2023/24;2022/23", [("2023-06-30", 12), ("2024-06-30", 12)]),
        ("od 1.1.2023 do 30.6.2024", "běžné období;minulé období", [("2022-12-31", 12), ("2024-06-30", 18)]),
        ("k 30.9.2024", "30.9.2024;31.12.2023", [("2023-12-31", 12), ("2024-09-30", 9)]),
        ("k 31.12.2024", "minulé období;běžné období", [("2023-12-31", 12), ("2024-12-31", 12)]),
        ("", "1Q 2024;2023", [("2023-12-31", 12), ("2024-03-31", 3)]),
        ("", "1-6/2024;1-6/2023", [("2023-06-30", 6), ("2024-06-30", 6)]),
    ],
)
def test_fiscal_short_and_long_periods(title, heads, periods):
    sheet = f"Výkaz zisku a ztráty {title};v tis. EUR\n;;{heads}\n" + CLEAN[CLEAN.index("I.;Tržby") :]
    assert [(str(period.end), period.months) for period in company(sheet).every_period] == periods
    assert {period.currency for period in company(sheet).every_period} == {"EUR"}


@pytest.mark.parametrize(
    ("heads", "first_row", "named"),
    [
        ("", "900;1000", "which period"),
        (";2024;2024", "900;1000", "which period"),
        (";2023 (tis. Kč);2024 (Kč)", "900;1000", "different units"),
        (";2023 (tis. Kč);2024 (tis. EUR)", "900;1000", "or currencies"),
        (";2023;2024", "1.900;2.100", "1.900"),
    ],
)
def test_an_ambiguous_sheet_is_refused_with_the_ambiguity(heads, first_row, named):
    assert named in refusal(f"Rozvaha k 31.12.2024\n{heads}\nAktiva celkem;{first_row}\nOběžná aktiva;{first_row}")


@pytest.mark.parametrize(
    ("title", "labels", "named"),
    [
        ("Rozvaha podle vyhlášky č. 504/2002 Sb.", ["Dlouhodobý majetek celkem"], "non-profit"),
        ("Rozvaha", ["Vlastní zdroje celkem", "Jmění celkem"], "non-profit"),
        ("Rozvaha", ["Stálá aktiva", "Jmění účetní jednotky", "Fondy účetní jednotky"], "public body"),
        ("Rozvaha", ["Pohledávky za bankami", "Závazky vůči klientům"], "bank"),
        ("Rozvaha", ["Technické rezervy", "Pohledávky z operací přímého pojištění"], "insurer"),
        ("Výkaz o finanční situaci", ["Zásoby", "Peněžní prostředky"], "IFRS"),
        ("Consolidated balance sheet", ["Right-of-use assets", "Non-controlling interests"], "IFRS"),
        ("Súvaha", ["Neobežný majetok", "Vlastné imanie"], "Slovak"),
    ],
)
def test_statements_under_other_rules_are_refused_by_name(title, labels, named):
    rows = [[title], ["", 2024, 2023], *([label, 100, 90] for label in ("Aktiva celkem", *labels, "Pasiva celkem"))]
    assert named in refusal(as_csv(rows))


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("Příloha k účetní závěrce\nPoložka;2024;2023\nPozemky;5;5\nStavby;70;80", "only the notes"),
        ("Obratová předvaha 2024\nÚčet;Název;MD;D\n021;Stavby;70;0\n031;Pozemky;5;0", "trial balance"),
    ],
)
def test_other_accounting_papers_are_refused_by_name(content, named):
    assert named in refusal(content)


def test_a_business_whose_report_mentions_ifrs_is_read():
    assert_reads_as_clean(CLEAN + "Mateřská společnost vykazuje podle IFRS.\n")


def test_two_versions_of_a_statement_are_reported_and_unverified():
    sheet = CLEAN + CLEAN.replace("00;", "0;").replace("00\n", "0\n")
    assert "several_statements" in codes(sheet)
    assert "total_assets" in latest(sheet).unverified


def test_a_statement_repeated_in_crowns_is_no_other_version():
    assert_reads_as_clean(CLEAN + TYPED["crowns"], "another version")


def test_the_notes_and_the_changes_in_equity_below_the_statements_are_left_out():
    assert_reads_as_clean(
        f"""{CLEAN}
Přehled o změnách vlastního kapitálu
;;Stav k 1.1.2023;Zvýšení;Snížení;Stav k 31.12.2023
;Základní kapitál;3000;100;0;3100
;Vlastní kapitál celkem;3000;700;0;3700
Příloha k účetní závěrce
Majetek se oceňuje pořizovací cenou.
;Rok 2022;Počáteční stav;Přírůstky;Úbytky;Konečný stav 2022
;Pozemky;700;200;100;800
;Stavby;3000;500;100;3400
;Dlouhodobý majetek celkem;3700;700;200;4200""",
        "other tables",
    )


def test_a_first_year_with_no_adjustments_and_a_comparative_of_zeros():
    sheet = "Rozvaha k 31.12.2024;;Brutto;Netto;Minulé\n;Aktiva celkem;500;500;0\nC.;Oběžná aktiva;500;500;0"
    assert [period.figures["total_assets"] for period in company(sheet).periods] == [500]


def test_a_cash_flow_statement_alone_says_what_is_missing():
    sheet = """Přehled o peněžních tocích v tis. Kč;2024
Stav peněžních prostředků a peněžních ekvivalentů na začátku účetního období;100
Čistý peněžní tok z provozní činnosti;50
Stav peněžních prostředků a peněžních ekvivalentů na konci období;150"""
    assert codes(sheet) == {"statements_missing"}
    assert "statements_missing" not in codes(CLEAN + sheet)


@pytest.mark.parametrize("footer", ["Tisk (c) Účto Plus s.r.o.", "© 2024 Účto a.s.", "Tisk: Účto Plus s.r.o."])
def test_a_programs_footer_does_not_name_the_company(footer):
    nameless = CLEAN.replace("Obchodní firma:;Vzor s.r.o.", footer)
    assert company(nameless).name is None


def test_a_footer_on_every_page_is_outvoted_and_a_printer_keeps_its_name():
    name, head = "Tisk Vzor s.r.o.\n", "Označení;Položka;2023;2024\n"
    sheet = CLEAN.replace("Obchodní firma:;Vzor s.r.o.\n", name)
    for start, title in ((";Pasiva celkem", "Rozvaha"), ("I.;Tržby", "Výkaz zisku a ztráty")):
        sheet = sheet.replace(start, f"Účto Plus s.r.o.\n{title}\n{name}{head}{start}")
    assert company(sheet).name == name.strip()
