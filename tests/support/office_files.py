"""Rows of values saved in the formats that offices use."""

import csv
import io
import zipfile
from html import escape

from xlsxwriter import Workbook

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def as_csv(rows, separator=";", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(sheets, number_format=None):
    """`sheets` maps each sheet's name to its rows."""
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True, "default_date_format": "d.m.yyyy"}) as workbook:
        style = workbook.add_format({"num_format": number_format}) if number_format else None
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                for column, value in enumerate(row):
                    sheet.write(number, column, value, style if isinstance(value, int | float) else None)
    return output.getvalue()


def as_ods(sheets, styles="", columns=""):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    tables = "".join(
        f'<table:table table:name="{name}">{columns}{_marked_up(rows, "table:table-row", cell)}</table:table>'
        for name, rows in sheets.items()
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    body = f"<office:automatic-styles>{styles}</office:automatic-styles>"
    body += f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return as_zip(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}>{body}</office:document-content>",
        }
    )


def as_docx(rows):
    """A row of one value is a paragraph; the others are rows of tables."""

    def paragraph(value):
        return f"<w:p><w:r><w:t>{escape(str(value))}</w:t></w:r></w:p>"

    def cell(value):
        return f"<w:tc>{paragraph(value)}</w:tc>"

    return docx_of(
        "".join(
            paragraph(row[0]) if len(row) == 1 else f"<w:tbl>{_marked_up([row], 'w:tr', cell)}</w:tbl>" for row in rows
        )
    )


def docx_of(body):
    return as_zip({"word/document.xml": f'<w:document xmlns:w="{WORD}"><w:body>{body}</w:body></w:document>'})


def as_xhtml(rows):
    table = _marked_up(rows, "tr", lambda value: f"<td>{escape(str(value))}</td>")
    page = f'<html xmlns="http://www.w3.org/1999/xhtml"><body><table>{table}</table></body></html>'
    return f'<?xml version="1.0" encoding="UTF-8"?>{page}'.encode()


def as_zip(files, method=zipfile.ZIP_DEFLATED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return output.getvalue()


def _marked_up(rows, tag, cell):
    return "".join(f"<{tag}>{''.join(map(cell, row))}</{tag}>" for row in rows)
