"""Number formats such as `#,##0,`, which show crowns as thousands. The workbook parser gives the values alone."""

import html
import re
from collections.abc import Iterator

from analysis.reading.formats import compound_files
from analysis.reading.formats.archives import open_archive, unpack
from analysis.reading.formats.encodings import decode

_LITERALS = re.compile(r'".{0,50}?"|[\\_].')
_SCALING = re.compile(r"[0#],(?![0#?,]*[0#?])")
_ODS_SCALING = re.compile(r'display-factor="10{3,}"')
# BIFF8: a FORMAT record with its length, number, count of letters and width of a letter; an XF record with its format.
_XLS_FORMAT = re.compile(rb"\x1e\x04(?=(.)\x00(..)(.)\x00([\x00\x01]))", re.DOTALL)
_XLS_CELL_STYLE = re.compile(rb"\xe0\x00\x14\x00..(..)", re.DOTALL)
_XLS_FORMAT_HEAD = 5


def shows_scaled_amounts(data: bytes) -> bool:
    """For XLSX, XLS, ODS and Excel 2003 XML."""
    if data.startswith(compound_files.SIGNATURE):
        return any(map(_scales, _xls_formats(data)))
    if not data.startswith(b"PK"):
        codes = re.findall(r'<(?:\w+:)?NumberFormat (?:\w+:)?Format="([^"]*)"', decode(data))
        return any(_scales(html.unescape(code)) for code in codes)
    archive = open_archive(data)

    def text_of(name: str) -> str:
        return unpack(archive, archive.getinfo(name)).decode(errors="replace") if name in archive.namelist() else ""

    is_scaled_ods = any(_ODS_SCALING.search(text_of(name)) for name in ("styles.xml", "content.xml"))
    return is_scaled_ods or any(map(_scales, _xlsx_formats(text_of("xl/styles.xml"))))


def _scales(code: str) -> bool:
    return _SCALING.search(_LITERALS.sub("", code)) is not None


def _xlsx_formats(styles: str) -> list[str]:
    formats = re.findall(r'<(?:\w+:)?numFmt numFmtId="(\d+)" formatCode="([^"]*)"', styles)
    in_use = set(re.findall(r'numFmtId="(\d+)"', styles.partition("cellXfs")[2].partition("cellXfs")[0]))
    return [html.unescape(code) for number, code in formats if number in in_use]


def _xls_formats(data: bytes) -> Iterator[str]:
    in_use = set(_XLS_CELL_STYLE.findall(data))
    for record in _XLS_FORMAT.finditer(data):
        length, number, letters, is_wide = record[1][0], record[2], record[3][0], record[4][0]
        if number in in_use and length == _XLS_FORMAT_HEAD + letters * (1 + is_wide):
            start = record.end(4)
            yield data[start : start + length - _XLS_FORMAT_HEAD].decode(
                "utf-16-le" if is_wide else "latin-1", "replace"
            )
