"""A blank workbook of today's statements, to be filled in and read back."""

import io

from xlsxwriter import Workbook

from analysis.statements import LAYOUTS, Line, Statement
from analysis.text import Text

_PERIODS = 5
_FIRST_AMOUNT = 2
_HEADER_ROW = 6
_TITLE = Text("Financial statements", "Účetní závěrka")
_PARTICULARS = (
    (Text("Company name:", "Obchodní firma:"), Text.same("")),
    (Text.same("IČO:"), Text.same("")),
    (Text("Unit:", "Jednotka:"), Text("in thousands of CZK", "v tisících Kč")),
)
_HOW = Text(
    "Head each yellow column with its year or closing date. Type costs as positive amounts; leave out what is unknown.",
    "Do žlutého záhlaví sloupce napište rok nebo rozvahový den. Náklady pište kladně; co neznáte, nevyplňujte.",
)
_HEADERS = (Text("Marker", "Označení"), Text("Item", "Položka"))


def blank_template(language: str) -> bytes:
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as workbook:
        _write_sheet(workbook, language)
    return output.getvalue()


def _write_sheet(workbook: Workbook, language: str) -> None:
    sheet = workbook.add_worksheet(_TITLE.in_language(language))
    bold = workbook.add_format({"bold": True})
    to_fill = {"bg_color": "#FFF8DC", "border": 1}
    typed_text = workbook.add_format({**to_fill, "num_format": "@"})
    sheet.set_column(0, 0, 16)
    sheet.set_column(1, 1, 80)
    sheet.set_column(_FIRST_AMOUNT, _FIRST_AMOUNT + _PERIODS - 1, 14, workbook.add_format({"num_format": "#,##0"}))
    sheet.write_string(0, 0, _TITLE.in_language(language), workbook.add_format({"bold": True, "font_size": 14}))
    for row, (caption, value) in enumerate(_PARTICULARS, 1):
        sheet.write_string(row, 0, caption.in_language(language), bold)
        sheet.write(row, 1, value.in_language(language), typed_text)
    sheet.write_string(_HEADER_ROW - 2, 0, _HOW.in_language(language), workbook.add_format({"italic": True}))
    sheet.write_row(_HEADER_ROW, 0, [header.in_language(language) for header in _HEADERS], bold)
    period_head = workbook.add_format({**to_fill, "bold": True, "align": "right", "num_format": "@"})
    sheet.write_row(_HEADER_ROW, _FIRST_AMOUNT, [""] * _PERIODS, period_head)
    sheet.freeze_panes(_HEADER_ROW + 1, _FIRST_AMOUNT)
    sheet.fit_to_pages(1, 0)
    row = _HEADER_ROW + 1
    for statement in Statement:
        for line in filter(_is_printed, LAYOUTS["2018"].of(statement)):
            sheet.write_string(row, 0, line.marker)
            style = workbook.add_format({"bold": line.depth <= 1, "indent": max(line.depth - 1, 0)})
            sheet.write_string(row, 1, line.label.in_language(language), style)
            row += 1
        row += 1


def _is_printed(line: Line) -> bool:
    return bool(line.scope)
