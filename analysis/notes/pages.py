"""A file's pages as words, one page at a time, so that a long scan can be left and taken up again."""

from collections.abc import Container, Iterable, Iterator
from functools import partial
from statistics import median

from analysis.notes.page_text import Line, PageOrigin, PageText, PageWord
from analysis.reading.formats.delimited import read_delimited
from analysis.reading.formats.docx import read_docx
from analysis.reading.formats.kinds import FileFormat, kind_of
from analysis.reading.formats.workbooks import read_workbook
from analysis.reading.pages.geometry.shapes import PrintedPage, Rect, Rules, Word
from analysis.reading.pages.side_by_side import side_by_side
from analysis.reading.pages.sources import Pages, PdfPages, open_pages
from analysis.reading.pages.text_layer import TextLayer, content_of, text_layer
from analysis.reading.table import Box

_DOCX_ROWS = 50
"""A Word file does not record where its pages end, so this many paragraphs count as one."""
_MOST_SHEET_ROWS = 20_000
_WIDEST_SPACE = 1.0


def page_count(data: bytes) -> int:
    """0 for a format that holds no running text, such as a workbook. Raises RefusedInput."""
    kind = kind_of(data)
    if kind is FileFormat.DOCX:
        return len(_docx_pages(data))
    if kind is not FileFormat.PAGES:
        return 0
    with open_pages(data) as pages:
        return pages.count


def read_page_texts(data: bytes, skip: Container[int] = ()) -> Iterator[PageText]:
    """Each page whose number is not in `skip`, in order; a few are read at once. Raises RefusedInput."""
    kind = kind_of(data)
    if kind is FileFormat.DOCX:
        yield from (page for page in _docx_pages(data) if page.number not in skip)
    elif kind is FileFormat.PAGES:
        with open_pages(data) as pages:
            wanted = [number for number in range(1, pages.count + 1) if number not in skip]
            yield from side_by_side(partial(_read, pages), wanted)


def _read(pages: Pages, number: int) -> PageText:
    typed = PageText(number)
    if isinstance(pages, PdfPages):
        with pages.page(number) as page:
            content = content_of(page)
            typed = _typed(text_layer(page), number) if content.text else typed
        if not content.needs_ocr:
            return typed
    from analysis.reading.pages.ocr.whole_page import read_whole_page  # The OCR models stay out of the web process.

    printed, turn = read_whole_page(pages, number)
    scanned = PageText(number, _lines(printed), PageOrigin.SCAN, turn)
    # A photograph beside typed text adds nothing to it, and typed text is exact. A pasted table does add.
    is_all_typed = _digits(scanned) <= 1.05 * _digits(typed) + 5 and len(scanned.text) <= 1.1 * len(typed.text)
    return typed if is_all_typed else scanned


def _digits(page: PageText) -> int:
    return sum(map(str.isdigit, page.text))


def _typed(layer: TextLayer, number: int) -> PageText:
    def locate(rect: Rect) -> Box:
        return rect.left / layer.width, rect.top / layer.height, rect.right / layer.width, rect.bottom / layer.height

    printed = PrintedPage(number, layer.words, Rules((), layer.bars), locate)
    return PageText(number, _lines(printed), PageOrigin.TEXT, layer.turn)


def _lines(page: PrintedPage) -> tuple[Line, ...]:
    rows: list[list[Word]] = []
    levels: list[float] = []
    for word in sorted(page.words, key=lambda word: word.rect.y):
        if rows and word.rect.y - median(levels) < 0.45 * min(word.rect.height, rows[-1][0].rect.height):
            rows[-1].append(word)
            levels.append(word.rect.y)
        else:
            rows.append([word])
            levels = [word.rect.y]
    return tuple(_phrases(sorted(row, key=lambda word: word.rect.left), page) for row in rows)


def _phrases(row: list[Word], page: PrintedPage) -> Line:
    phrases: list[list[PageWord]] = []
    for before, word in zip([None, *row], row, strict=False):
        if before is None or _are_apart(before.rect, word.rect, page.rules):
            phrases.append([])
        left, top, right, bottom = page.locate(word.rect)
        box = round(left, 4), round(top, 4), round(right, 4), round(bottom, 4)
        confidence = word.confidence and round(word.confidence, 2)
        phrases[-1].append(PageWord(word.text, box, confidence))
    return tuple(map(tuple, phrases))


def _are_apart(before: Rect, after: Rect, rules: Rules) -> bool:
    is_wide = after.left - before.right > _WIDEST_SPACE * max(before.height, after.height)
    return is_wide or bool(rules.upright_between(before.right - 1, after.left + 1, after.y))


def sheet_pages(data: bytes) -> list[PageText]:
    """The rows of a workbook or of delimited text, for searching. None of any other format. Raises RefusedInput."""
    kind = kind_of(data)
    if kind is FileFormat.DELIMITED:
        return _in_parts(read_delimited(data, _MOST_SHEET_ROWS))
    sheets = read_workbook(data, _MOST_SHEET_ROWS) if kind is FileFormat.WORKBOOK else []
    return _in_parts([str(cell) for cell in row] for _name, rows in sheets for row in rows)


def _docx_pages(data: bytes) -> list[PageText]:
    return _in_parts(read_docx(data))


def _in_parts(every_row: Iterable[list[str]]) -> list[PageText]:
    rows = [row for row in every_row if any(row)]
    return [
        PageText(number, tuple(map(_docx_line, rows[first : first + _DOCX_ROWS], range(_DOCX_ROWS))), PageOrigin.DOCX)
        for number, first in enumerate(range(0, len(rows), _DOCX_ROWS), 1)
    ]


def _docx_line(cells: list[str], row: int) -> Line:
    width, top = 1 / len(cells), row / _DOCX_ROWS
    boxes = [(column * width, top, (column + 0.9) * width, top + 0.5 / _DOCX_ROWS) for column in range(len(cells))]
    return tuple(
        tuple(PageWord(word, box) for word in cell.split())
        for cell, box in zip(cells, boxes, strict=True)
        if cell.strip()
    )
