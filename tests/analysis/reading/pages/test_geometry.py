import re
from dataclasses import replace
from textwrap import dedent

import pytest

from analysis.reading.pages.geometry.shapes import PrintedPage, Rect, Rules, Word
from analysis.reading.pages.geometry.tables import layout_of

LETTER, LINE, SIZE = 5, 14, 10


def page(text, *, confidence=None, blankness=None):
    """A page as on a typewriter. `|` is an upright rule and a line of `=` a level one, which takes no room."""
    words, level, upright, top = [], [], [], 0
    for line in dedent(text).strip("\n").splitlines():
        if line.startswith("="):
            level.append(Rect(0, top - 2, len(line) * LETTER, top - 2))
            continue
        for found in re.finditer(r"\||[^\s|]+", line):
            left, right = found.start() * LETTER, found.end() * LETTER
            if found[0] == "|":
                upright.append(Rect(left + 2, top - 2, right - 2, top + LINE - 2))
            else:
                words.append(Word(found[0], Rect(left, top, right, top + SIZE), confidence))
        top += LINE
    return PrintedPage(1, words, Rules(level, upright), tuple, blankness)


def rows(table):
    return [(row.label, *(cell.text for cell in row.cells)) for row in table.rows]


def only_table(text, **options):
    (table,) = layout_of(page(text, **options)).tables
    return table


ASSETS = """
    ROZVAHA

    AKTIVA                    Brutto     Korekce       Netto      Minulé
    B. Stálá aktiva           12 000       2 000      10 000       9 500
    C. Oběžná aktiva             700                     700
    D. Časové rozlišení                                               40
"""


def test_an_empty_cell_lets_no_neighbour_slide_in():
    assert rows(only_table(ASSETS)) == [
        ("B. Stálá aktiva", "12 000", "2 000", "10 000", "9 500"),
        ("C. Oběžná aktiva", "700", "", "700", ""),
        ("D. Časové rozlišení", "", "", "", "40"),
    ]


def test_a_table_has_its_title_and_column_names():
    table = only_table(ASSETS)
    assert table.heading.startswith("ROZVAHA")
    assert table.headers == ("Brutto", "Korekce", "Netto", "Minulé")


def test_a_cell_knows_where_it_is():
    assert only_table(ASSETS).rows[0].cells[0].box == (26 * LETTER, 3 * LINE, 32 * LETTER, 3 * LINE + SIZE)


def test_a_column_without_any_number_keeps_its_place():
    table = only_table("""
        AKTIVA                    Brutto     Korekce       Netto      Minulé
        C. Oběžná aktiva             700                     700         650
        C.I. Zásoby                  200                     200         150
    """)
    assert rows(table)[1] == ("C.I. Zásoby", "200", "", "200", "150")


def test_wide_amounts_a_space_apart_do_not_merge():
    table = only_table("""
        PASIVA                     Běžné      Minulé
        PASIVA CELKEM        112 345 678 110 222 333
        A. Vlastní kapital       345 678     222 333
        B. Rezervy                 1 000       2 000
    """)
    assert rows(table)[0] == ("PASIVA CELKEM", "112 345 678", "110 222 333")


def test_one_number_broken_in_two_by_ocr_does_not_part_its_column():
    text = """
        PASIVA                     Běžné     Minulé
        A. Vlastní kapitál         44770      43350
        A.I. Základní kapitál      20  0      20000
        B. Rezervy                 30600      43300
        C. Závazky                 47365      47065
    """
    table = only_table(text, confidence=0.9)
    assert [[cell.text for cell in row.cells] for row in table.rows[::2]] == [["44770", "43350"], ["30600", "43300"]]


def test_a_minus_at_the_far_side_of_its_cell_stays_with_its_number():
    table = only_table("""
        PASIVA               |     Běžné|    Minulé|
        PASIVA CELKEM        |     5 000|     4 000|
        A. Vlastní kapital   |-      620|       300|
        B. Rezervy           |     5 620|     3 700|
    """)
    assert rows(table)[1] == ("A. Vlastní kapital", "- 620", "300")


def test_a_column_of_dashes_is_not_the_minus_of_the_next():
    table = only_table("""
        C.IV. Peněžní prostředky          949          -        949        918
        1. Peníze v pokladně                -          -          -         22
        2. Peníze na účtech               949          -        949        896
        D. Časové rozlišení                60          -         60         59
    """)
    assert rows(table)[0] == ("C.IV. Peněžní prostředky", "949", "-", "949", "918")


def test_a_detached_minus_in_every_row_stays_with_its_number():
    table = only_table("""
        B. Stálá aktiva                 9 490   -    490      9 000      9 180
        B.I. Nehmotný majetek           1 300   -    300      1 000      1 100
        B.II. Hmotný majetek            8 190   -    190      8 000      8 080
        C. Oběžná aktiva                  600         -         600        590
    """)
    assert rows(table)[0] == ("B. Stálá aktiva", "9 490", "- 490", "9 000", "9 180")


def test_lines_between_two_rules_are_one_row():
    table = only_table("""
        TEXT                            Běžné     Minulé
        ================================================
        D. Osobní náklady                 900        800
        ================================================
              Náklady na sociální
        D.2.  zabezpečení                 300        250
        ================================================
    """)
    assert rows(table)[1] == ("D.2. Náklady na sociální zabezpečení", "300", "250")


def test_a_table_that_runs_on_keeps_the_columns_of_the_page_before():
    sequel = page("""
        C.I. Zásoby                  200                     200
        C.II. Pohledávky             500                     500
    """)
    (table,) = layout_of(sequel, layout_of(page(ASSETS))).tables
    assert rows(table)[0] == ("C.I. Zásoby", "200", "", "200", "")


def test_carried_columns_follow_a_page_that_lay_a_little_to_the_side():
    ruled = "Zásoby          |    200|    150|\nPohledávky      |      7|      8|\n"
    before = layout_of(page("AKTIVA          |  Běžné| Minulé|\n" + ruled))
    sequel = page(ruled)
    words = [
        replace(word, rect=word.rect._replace(left=word.rect.left + 8, right=word.rect.right + 8))
        for word in sequel.words
    ]
    walls = [wall._replace(left=wall.left + 8, right=wall.right + 8) for wall in sequel.rules.vertical]
    (table,) = layout_of(replace(sequel, words=words, rules=Rules((), walls)), before).tables
    assert rows(table)[1] == ("Pohledávky", "7", "8")


def test_tables_side_by_side_are_parted():
    left, right = layout_of(
        page("""
        AKTIVA             Běžné   Minulé      PASIVA              Běžné   Minulé
        AKTIVA CELKEM        900      800      PASIVA CELKEM         900      800
        Stálá aktiva         600      550      Vlastní kapital       200      100
        Oběžná aktiva        300      250      Cizí zdroje           700      700
    """)
    ).tables
    assert rows(left)[2] == ("Oběžná aktiva", "300", "250")
    assert rows(right)[2] == ("Cizí zdroje", "700", "700")


@pytest.mark.parametrize("nil", ["-", " "])
def test_empty_rows_atop_the_left_table_do_not_make_a_title_of_the_right_ones_first_rows(nil):
    row = "Software {0}             {1}        {1}      Rezerva {0}              11       12"
    empty = [row.format(letter, nil) for letter in "abcdefg"]
    filled = ["Oběžná aktiva        300      250      Cizí zdroje           700      700"] * 3
    header = "AKTIVA             Běžné   Minulé      PASIVA              Běžné   Minulé"
    left, right = layout_of(page("\n".join([header, *empty, *filled]))).tables
    assert left.headers == right.headers == ("Běžné", "Minulé")
    assert rows(left)[0] == ("Software a", nil.strip(), nil.strip())
    assert rows(right)[:7] == [(f"Rezerva {letter}", "11", "12") for letter in "abcdefg"]


def test_the_signature_block_and_page_number_are_no_rows():
    table = only_table(
        ASSETS + "    Sestaveno dne                                               31.3.2025\n\n" + " " * 40 + "7"
    )
    assert len(table.rows) == 3


def test_ticks_in_the_margin_of_a_scan_make_no_column():
    ticked = ASSETS.replace("9 500", "9 500      1").replace(" 40", " 40      7")
    assert rows(only_table(ticked, confidence=0.9)) == rows(only_table(ASSETS))


def test_prose_with_numbers_is_no_table():
    prose = "Společnost měla 120 zaměstnanců.\nTržby vzrostly o 12 procent na\n450 milionů korun."
    assert layout_of(page(prose)).tables == ()


def test_a_scanned_cell_with_ink_but_no_word_is_not_surely_blank():
    table = only_table(ASSETS, confidence=0.99, blankness=lambda rect: float(rect.top > 4 * LINE))
    assert [row.cells[1].confidence for row in table.rows] == [0.99, 0, 1]
