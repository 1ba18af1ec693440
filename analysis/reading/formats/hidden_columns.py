"""The columns that a workbook hides, by the name of their sheet. The workbook parser gives the values alone."""

import html
import io
import re
import struct
from collections.abc import Iterator
from pathlib import PurePosixPath

from analysis.reading.formats.archives import open_archive, unpack
from analysis.reading.formats.compound_files import SIGNATURE, open_compound_file, read_stream
from analysis.reading.formats.encodings import decode

_MOST_COLUMNS = 256
_TRUE = ("1", "true")
# BIFF8 records: a sheet's name and position, the end of a sheet, and the look of a run of columns.
_XLS_SHEET, _XLS_END, _XLS_COLUMNS = 0x85, 0x0A, 0x7D
_XLS_CELLS_BEGIN = 0x200

Hidden = dict[str, set[int]]


def hidden_columns(data: bytes) -> Hidden:
    """For XLSX, XLS, ODS and Excel 2003 XML. A column of no width is hidden too."""
    if data.startswith(SIGNATURE):
        return _in_xls(data)
    if not data.startswith(b"PK"):
        return _in_runs(decode(data), "Worksheet", "Column")
    archive = open_archive(data)
    entries = {PurePosixPath(entry.filename).name: entry for entry in archive.infolist()}

    def text_of(name: str) -> str:
        return unpack(archive, entries[name]).decode(errors="replace") if name in entries else ""

    if "workbook.xml" not in entries:
        return _in_runs(text_of("content.xml"), "table", "table-column")
    files = {link.get("id"): link.get("target", "") for link in _tags(text_of("workbook.xml.rels"), "Relationship")}
    sheets = {tag.get("name", ""): files.get(tag.get("id"), "") for tag in _tags(text_of("workbook.xml"), "sheet")}
    by_file = {file: _in_xlsx(text_of(PurePosixPath(file).name)) for file in set(sheets.values())}
    return {name: by_file[file] for name, file in sheets.items()}


def _tags(markup: str, *names: str) -> Iterator[dict[str, str]]:
    """The attributes of each such element, in lower case and without prefixes; its own name is under ""."""
    for tag in re.finditer(rf"<(?:\w+:)?({'|'.join(names)})(\s[^<>]{{0,2000}})?/?>", markup):
        attributes = re.findall(r"""(?<![\w-])([\w-]+)=(["'])(.*?)\2""", tag[2] or "")
        yield {"": tag[1], **{name.lower(): html.unescape(value) for name, _, value in attributes}}


def _number(text: str | None, otherwise: int) -> int:
    return min(int(text), _MOST_COLUMNS) if text and text.isdecimal() and len(text) < 9 else otherwise


def _in_xlsx(sheet: str) -> set[int]:
    return {
        column
        for run in _tags(sheet.partition("sheetData")[0], "col")
        if run.get("hidden") in _TRUE or run.get("width") in ("0", "0.0")
        for column in range(_number(run.get("min"), 1) - 1, _number(run.get("max"), 0))
    }


def _in_runs(markup: str, sheet_tag: str, column_tag: str) -> Hidden:
    """ODS and Excel 2003 XML list a sheet's columns in order, like ones together."""
    hidden: Hidden = {}
    name, column = "", 0
    for tag in _tags(markup, sheet_tag, column_tag):
        if tag[""] == sheet_tag:
            name, column = tag.get("name", ""), 0
            continue
        first = _number(tag.get("index"), column + 1) - 1
        column = first + _number(tag.get("number-columns-repeated"), 1) + _number(tag.get("span"), 0)
        if first < _MOST_COLUMNS and (tag.get("hidden") in _TRUE or tag.get("visibility") == "collapse"):
            hidden.setdefault(name, set()).update(range(first, column))
    return hidden


def _in_xls(data: bytes) -> Hidden:
    with open_compound_file(data) as file:
        book = read_stream(file, ["Workbook"]) if file.exists("Workbook") else b""
    hidden: Hidden = {}
    for kind, body in _records(book, 0):
        if kind == _XLS_SHEET and len(body) > 8 and len(hidden) < _MOST_COLUMNS:
            name = body[8:].decode("utf-16-le" if body[7] & 1 else "latin-1", "replace")
            hidden[name] = set(_hidden_in_xls_sheet(book, int.from_bytes(body[:4], "little")))
    return hidden


def _hidden_in_xls_sheet(book: bytes, start: int) -> Iterator[int]:
    for kind, body in _records(book, start):
        if kind == _XLS_CELLS_BEGIN:
            return
        if kind == _XLS_COLUMNS and len(body) >= 10:
            first, last, width, _, flags = struct.unpack_from("<5H", body)
            yield from range(first, min(last + 1, _MOST_COLUMNS)) if flags & 1 or not width else ()


def _records(book: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    stream = io.BytesIO(book)
    stream.seek(start)
    while len(head := stream.read(4)) == 4:
        kind, length = struct.unpack("<HH", head)
        if kind in (0, _XLS_END):
            return
        yield kind, stream.read(length)
