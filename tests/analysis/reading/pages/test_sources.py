import io
import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from analysis.reading import read_file
from analysis.reading.formats.paged import is_paged, with_pictures_bound
from analysis.reading.pages import page_picture, sources, text_layer
from analysis.reading.pages.sources import open_pages
from analysis.text import RefusedInput
from tests.analysis.reading.pages.pdfs import BALANCE_SHEET, FIGURES, figures_of, pasted, pdf_of, saved, typed

SHEET = typed(BALANCE_SHEET)


def refusal(data):
    with pytest.raises(RefusedInput) as refused:
        read_file(data, "file")
    return refused.value.message.en


def grey(tone, size=(60, 80)):
    return Image.new("L", size, tone)


def drawn(data, page=1):
    with open_pages(data) as pages:
        return np.asarray(pages.draw(page, 4800))


def test_a_statement_on_the_last_of_400_pages_is_read():
    assert figures_of(read_file(pdf_of(*[typed("Strana")] * 399, SHEET), "long.pdf")) == FIGURES


def test_too_many_pages_are_refused():
    assert "more than 1,000 pages" in refusal(pdf_of(*[""] * 1001))
    assert "more than 1,000 pages" in refusal(saved([grey(255, (1, 1))] * 1001, "TIFF"))


def test_too_fine_a_picture_is_refused_before_any_page_is_read():
    told = []
    with pytest.raises(RefusedInput, match="150 million pixels"):
        read_file(pdf_of(SHEET, pasted(), claimed_size=(13_000, 13_000)), "fine.pdf", lambda *step: told.append(step))
    assert told == []


@pytest.mark.parametrize("side", [13_000, 60_000])
def test_a_picture_file_is_refused_by_the_size_that_it_claims(side):
    png = saved([grey(255)], "PNG")
    header = b"IHDR" + struct.pack(">II", side, side) + png[24:29]
    assert "150 million pixels" in refusal(png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])


def test_too_much_on_one_page_is_refused(monkeypatch):
    monkeypatch.setattr(sources, "MOST_OBJECTS", 50)
    monkeypatch.setattr(text_layer, "MOST_LETTERS", 200)
    assert "50 shapes on a page" in refusal(pdf_of("0 0 5 5 re f\n" * 51))
    assert "200 letters on a page" in refusal(pdf_of(SHEET))


def test_a_page_as_large_as_a_field_is_drawn_no_larger_than_any():
    assert drawn(pdf_of(SHEET).replace(b"0 0 595 842", b"0 0 900000 900000")).size < 5000


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF"])
def test_a_picture_cut_short_is_refused(kind):
    data = saved([Image.effect_noise((300, 300), 60)], kind)
    assert "damaged" in refusal(data[: len(data) // 2])


def test_a_damaged_pdf_is_refused():
    assert "damaged" in refusal(b"%PDF-1.7\nnothing more")


def test_a_pdf_with_a_password_is_refused():
    lock = b"/Encrypt << /Filter /Standard /V 1 /R 2 /P -1 /O (%s) /U (%s) >> /ID [(a) (a)]" % (b"o" * 32, b"u" * 32)
    assert "password" in refusal(pdf_of(SHEET).replace(b"/Root", lock + b" /Root"))


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF"])
def test_a_photograph_is_turned_as_the_camera_noted(kind):
    lying = grey(255, (80, 60))
    lying.paste(0, (0, 0, 20, 60))
    exif = Image.Exif()
    exif[0x0112] = 6
    upright = drawn(saved([lying], kind, exif=exif))
    assert upright.shape == (80, 60)
    assert upright[:15].max() < 50 < upright[25:].min()


def test_a_phones_heic_is_a_page_turned_once():
    """The file holds 80 by 60 pixels, black on the left, and notes a quarter turn both for itself and in EXIF."""
    upright = drawn(Path(__file__).with_name("lying.heic").read_bytes())
    assert upright.shape == (80, 60)
    assert upright[:15].max() < 50 < upright[25:].min()


def test_a_heic_cut_short_is_refused():
    with pytest.raises(RefusedInput, match="cut short"):
        drawn(Path(__file__).with_name("lying.heic").read_bytes()[:-40])


def test_a_fax_is_stretched_to_square_dots():
    assert drawn(saved([grey(255, (60, 40))], "TIFF", dpi=(200, 100))).shape == (80, 60)


def test_transparency_is_paper_and_sixteen_bits_are_eight():
    assert drawn(saved([Image.new("RGBA", (60, 80), (0, 0, 0, 0))], "PNG")).min() == 255
    assert drawn(saved([Image.fromarray(np.full((80, 60), 0x8000, np.uint16))], "PNG")).max() == 0x80


def test_pictures_are_bound_in_the_order_of_their_numbers():
    pictures = [(f"scan{number}.png", saved([grey(number)], "PNG")) for number in (10, 9, 11)]
    (name, bound), other = with_pictures_bound([("notes.pdf", b"%PDF-"), *pictures])
    assert (name, other) == ("scan9 – scan11.zip", ("notes.pdf", b"%PDF-"))
    assert is_paged(bound)
    assert [drawn(bound, page).max() for page in (1, 2, 3)] == [9, 10, 11]
    assert with_pictures_bound(pictures[::-1]) == [(name, bound)]


def test_a_single_picture_stays_as_it_is():
    files = [("scan.png", saved([grey(9)], "PNG"))]
    assert with_pictures_bound(files) == files


def test_the_picture_for_review_is_set_upright():
    picture = Image.open(io.BytesIO(page_picture(pdf_of(SHEET), 1, turn=90, width=200)))
    assert picture.size == pytest.approx((283, 200), abs=2)
    with pytest.raises(RefusedInput, match="no page 2"):
        page_picture(pdf_of(SHEET), 2)
