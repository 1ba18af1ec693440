import pytest

from analysis.reading import read_file
from analysis.reading.pages import needs_ocr, read_pages
from tests.analysis.reading.pages.pdfs import BALANCE_SHEET, FIGURES, figures_of, pasted, pdf_of, typed

SHEET = typed(BALANCE_SHEET)


def read(pdf):
    return figures_of(read_file(pdf, "rozvaha.pdf"))


def test_a_text_page_is_read_exactly_and_without_ocr():
    pdf = pdf_of(SHEET, "")
    (filing,) = read_file(pdf, "rozvaha.pdf")
    assert figures_of([filing]) == FIGURES
    assert all(cell.exact for _, cell in filing.cells())
    assert not needs_ocr(pdf)


def test_a_figure_knows_its_place_on_the_page():
    cell = read_pages(pdf_of(SHEET)).tables[0].rows[0].cells[0]
    left, top, right, bottom = cell.box
    # Courier is 6 points wide; the amount fills places 41 to 47 of the fifth line.
    assert cell.text == "12 480"
    assert (left * 595, right * 595) == pytest.approx((60 + 41 * 6, 60 + 47 * 6), abs=1)
    assert top < (842 - 790 + 4 * 16 - 3) / 842 < bottom < top + 0.02


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_turned_page_is_read_and_says_how_to_set_it_upright(turn):
    (filing,) = read_file(pdf_of(SHEET, page=f"/Rotate {turn}"), "rozvaha.pdf")
    assert figures_of([filing]) == FIGURES
    assert filing.page_turns == {1: turn}


def test_type_made_bold_by_printing_it_twice_is_read_once():
    assert read(pdf_of(SHEET + "q 1 0 0 1 0.3 0 cm " + SHEET + "Q")) == FIGURES


def test_a_slanted_watermark_is_ignored():
    assert read(pdf_of(SHEET + "BT /F 30 Tf 0.8 0.5 -0.5 0.8 250 600 Tm (KOPIE 2025) Tj ET")) == FIGURES


def test_rules_typed_as_characters_part_the_columns():
    lines = BALANCE_SHEET.splitlines()
    ruled = [
        f"|{line[:6]}|{line[7:34]:27}|{line[35:47]:12}|{line[49:]:13}|" if line else "-" * 63 for line in lines[2:]
    ]
    assert read(pdf_of(typed("\n".join(lines[:2] + ruled)))) == FIGURES


def test_amounts_typed_into_the_fields_of_a_form_are_read():
    blank, fields = BALANCE_SHEET.replace("7 300", "     "), [("7 300", 60 + 42 * 6, 790 - 5 * 16)]
    assert read(pdf_of(typed(blank), fields=fields)) == FIGURES


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(pasted() + typed(BALANCE_SHEET, "3 Tr"), id="invisible"),
        pytest.param(pasted() + typed(BALANCE_SHEET, "/Clear gs"), id="transparent"),
        pytest.param(SHEET + pasted(), id="under the picture"),
        pytest.param(SHEET + pasted(height=421) + pasted(bottom=421, height=421), id="under strips"),
        pytest.param(pasted() + typed(BALANCE_SHEET.replace("300", "3OO")), id="shown, with letters for digits"),
        pytest.param(typed(BALANCE_SHEET.translate(str.maketrans("aeio", "#$&@"))), id="garbled"),
    ],
)
def test_a_junk_text_layer_is_not_believed(content, monkeypatch):
    asked = []
    monkeypatch.setattr(
        "analysis.reading.pages.ocr.selection.scan_statements", lambda pages, numbers, *_: asked.extend(numbers) or {}
    )
    assert read_pages(pdf_of(content)).tables == ()
    assert asked == [1]


def test_text_on_a_letterhead_is_believed():
    (filing,) = read_file(pdf_of(pasted() + SHEET), "rozvaha.pdf")
    assert all(cell.exact for _, cell in filing.cells())


def test_a_pasted_table_needs_ocr_and_a_logo_does_not():
    assert needs_ocr(pdf_of(typed("Rozvaha") + pasted(60, 300, 480, 300)))
    assert not needs_ocr(pdf_of(SHEET + pasted(480, 780, 90, 40)))


@pytest.mark.parametrize(
    ("title", "named"),
    [("Zakladni udaje", ("Vzor a.s.", "12345679")), ("Ovladajici osoba", (None, None))],
)
def test_statements_under_a_mere_logo_are_named_by_the_first_pages(title, named):
    foreword = typed("Vazeni obchodni pratele, uplynuly rok byl pro nas uspesny a dekujeme vam.\n" * 30)
    details = typed(
        f"{title}\n\nobchodni firma      Vzor a.s.\nsidlo               Opava\nIC, DIC             12345679"
    )
    [filing] = read_file(pdf_of(foreword, details, typed(BALANCE_SHEET)), "zprava.pdf")
    assert (filing.company_name, filing.ico) == named
