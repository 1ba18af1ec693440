"""Scans through the real OCR. Small statements keep them quick; benchmarks/scan_accuracy.py reads large ones."""

import io
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFont

from analysis.reading import read_file
from analysis.reading.pages import page_picture, read_pages
from analysis.statements import combine, prove
from tests.analysis.reading.pages.pdfs import BALANCE_SHEET, FIGURES, figures_of, pasted, pdf_of, saved, typed
from tests.generator.company import Company
from tests.generator.printing import print_report
from tests.generator.samples import Sample, mark, mark_figures
from tests.generator.scanner import Scanner
from tests.generator.style import Style

SHEET = pdf_of(typed(BALANCE_SHEET))


def scanned(text=BALANCE_SHEET, **scanner):
    return Scanner(**scanner).pictures(pdf_of(typed(text)))[0]


def area_of(words):
    """The pixels of the first such words of the balance sheet, at 200 dpi."""
    number, line = next((n, line) for n, line in enumerate(BALANCE_SHEET.splitlines()) if words in line)
    left, baseline = 60 + 6 * line.index(words), 842 - 790 + 16 * number
    return tuple(round(edge * 200 / 72) for edge in (left, baseline - 9, left + 6 * len(words), baseline + 2))


@pytest.mark.parametrize(
    ("kind", "scanner"),
    [
        ("JPEG", Scanner(turn=90, skew=4, keystone=0.04, shadow=0.35)),
        ("PNG", Scanner(turn=180, dpi=150, darkness=0.4, noise=4)),
        ("TIFF", Scanner(turn=270, skew=-2, dpi=300, black_and_white=True)),
    ],
)
@pytest.mark.slow
def test_a_crooked_picture_is_read_and_each_figure_points_at_its_place(kind, scanner):
    data = saved(scanner.pictures(SHEET), kind)
    (filing,) = read_file(data, "scan")
    assert figures_of([filing]) == FIGURES
    assert filing.page_turns == {1: 360 - scanner.turn}

    # The same scan of a page with a blot in the place of one figure shows where that figure is.
    blot = saved(replace(scanner, noise=0).pictures(pdf_of("312 709 30 8 re f")), kind)
    picture = np.asarray(Image.open(io.BytesIO(page_picture(blot, 1, filing.page_turns[1]))).convert("L"))
    down, across = np.nonzero(picture < picture.min() + 15)
    left, top, right, bottom = next(cell.source.box for _, cell in filing.cells() if cell.value == 7300)
    assert left < across.mean() / picture.shape[1] < right < left + 0.07
    assert top < down.mean() / picture.shape[0] < bottom < top + 0.025


@pytest.mark.slow
def test_the_picture_is_read_and_not_the_wrong_text_hidden_behind_it():
    pdf = pdf_of(pasted() + typed(BALANCE_SHEET.replace("480", "999"), "3 Tr"), picture=scanned())
    assert figures_of(read_file(pdf, "scan.pdf")) == FIGURES


def test_a_statement_pasted_as_a_picture_into_a_text_report_is_read():
    picture = scanned(dpi=150).crop((0, 0, 1240, 620))
    pdf = pdf_of(typed("Vyrocni zprava"), typed("Ucetni zaverka") + pasted(0, 400, 595, 298), picture=picture)
    (filing,) = read_file(pdf, "report.pdf")
    assert figures_of([filing]) == FIGURES
    assert {row.source.page for row in filing.rows} == {2}


@pytest.mark.parametrize("container", ["TIFF", "ZIP"])
@pytest.mark.slow
def test_a_statement_spread_over_pictures_is_one_filing(container):
    lines = BALANCE_SHEET.splitlines()
    pictures = [scanned("\n".join(part)) for part in (lines[:12], lines[12:])]
    data = io.BytesIO(saved(pictures, "TIFF") if container == "TIFF" else b"")
    if container == "ZIP":
        with zipfile.ZipFile(data, "w") as archive:
            archive.writestr("page 10.jpg", saved(pictures[1:], "JPEG"))
            archive.writestr("page 9.png", saved(pictures[:1], "PNG"))
    (filing,) = read_file(data.getvalue(), "pages")
    assert figures_of([filing]) == FIGURES
    assert {row.source.page for row in filing.rows} == {1, 2}


@pytest.mark.slow
def test_a_minus_too_faint_for_the_first_look_is_found_when_a_sum_breaks():
    picture = scanned(BALANCE_SHEET.replace("-1 520", " 1 520"))
    left, top, _, _ = area_of("-1 520")
    ImageDraw.Draw(picture).rectangle((left - 12, top + 15, left - 3, top + 17), fill=195)
    data = saved([picture], "PNG")
    (filing,) = read_file(data, "scan.png")
    assert figures_of([filing]) == FIGURES
    assert next(cell.source.text for _, cell in filing.cells() if cell.value == -1520).replace(" ", "") == "1520"


@pytest.mark.slow
def test_a_scribbled_out_figure_is_unverified_and_not_made_up():
    picture = scanned()
    left, top, right, bottom = area_of("5 100")
    ImageDraw.Draw(picture).line([(x, (top, bottom)[x // 3 % 2]) for x in range(left, right, 3)], fill=0, width=2)
    (filing,) = read_file(saved([picture], "PNG"), "scan.png")
    unverified = {filing.rows[ref.row].line for ref in prove(filing).unverified}
    assert "current_assets" in unverified
    assert "equity" not in unverified
    assert combine([filing]).periods[-1].figures["current_assets"] is None


@pytest.mark.slow
def test_labels_that_a_slanted_stamp_runs_into_are_still_read():
    picture, stamp = scanned().convert("L"), Image.new("L", (420, 150), 255)
    words = "AUDIT VZOR s.r.o.\nopravneni c. 999\npro ucely identifikace"
    ImageDraw.Draw(stamp).multiline_text((10, 10), words, fill=90, font=ImageFont.load_default(34))
    sheet = Image.new("L", picture.size, 255)
    sheet.paste(stamp.rotate(-10, Image.Resampling.BICUBIC, expand=True, fillcolor=255), (380, 450))
    (filing,) = read_file(saved([ImageChops.multiply(picture, sheet)], "PNG"), "scan.png")
    assert figures_of([filing]) == FIGURES
    assert all(row.line for row in filing.rows)


def test_a_blank_page_has_no_table():
    assert read_pages(saved([scanned("")], "JPEG")).tables == ()


@pytest.mark.slow
def test_statements_are_found_among_prose_and_a_table_of_the_notes_is_left_alone():
    style = Style(scope="M", shading=60, within_report=True, gross_columns=False)
    report = print_report(Company(), 2024, style)
    filings = read_file(Scanner(skew=1.5).scan(report.pdf), "report.pdf")
    assert mark(report, filings)[1] == []
    assert {row.source.page for filing in filings for row in filing.rows} == {2, 3}


@pytest.mark.parametrize("seed", [0, 3, 6])
@pytest.mark.slow
def test_a_seeded_scan_is_read_with_nothing_silently_wrong(seed):
    sample = Sample.seeded(seed)
    report = sample.report()
    filings = read_file(sample.scanner.scan(report.pdf), "scan.pdf")
    counts, faults = mark(report, filings)
    assert counts["silent"] == counts["unread"] == 0, faults
    assert counts["flagged"] + counts["alarms"] <= 0.03 * counts["right"], faults
    assert sample.company.layout != "2018" or mark_figures(sample.company, report, filings) == []
