"""Tells a file's format from its content, since the register serves XML and DOCX under the name of a PDF."""

import re
from enum import Enum, auto

from analysis.reading import refusals
from analysis.reading.formats import compound_files
from analysis.reading.formats.archives import open_archive, unpack
from analysis.reading.formats.encodings import unicode_encoding
from analysis.reading.formats.paged import is_paged
from analysis.reading.formats.spreadsheet_xml import NAMESPACE
from analysis.text import RefusedInput

_CONTROL_CHARACTERS = re.compile("[\x00-\x08\x0e-\x19]")
_HEAD = 4096


class FileFormat(Enum):
    PAGES = auto()
    WORKBOOK = auto()
    SPREADSHEET_XML = auto()
    DELIMITED = auto()
    DOCX = auto()
    HTML = auto()
    XML = auto()
    ARCHIVE = auto()


def kind_of(data: bytes) -> FileFormat:
    if data.startswith(b"PK") and data[2:4] in (b"\x03\x04", b"\x05\x06"):
        return FileFormat.PAGES if is_paged(data) else _zipped_kind(data)
    if data.startswith(compound_files.SIGNATURE):
        return _compound_kind(data)
    if is_paged(data):
        return FileFormat.PAGES
    head = data[:_HEAD].decode(unicode_encoding(data) or "latin-1", "replace").lstrip("\ufeff \t\r\n")
    if not head and len(data) <= _HEAD:
        raise RefusedInput(refusals.EMPTY)
    if len(_CONTROL_CHARACTERS.findall(head)) > len(head) / 50 or head.startswith("{\\rtf"):
        raise RefusedInput(refusals.UNKNOWN_FORMAT)
    if re.search(r"<(\w+:)?Workbook\s", head) and NAMESPACE in head:
        return FileFormat.SPREADSHEET_XML
    if re.match(r"<[?!\w]", head):
        return (
            FileFormat.HTML
            if re.search(r"<(!doctype html|(\w+:)?html|table|body)\b", head, re.IGNORECASE)
            else FileFormat.XML
        )
    return FileFormat.DELIMITED


def _zipped_kind(data: bytes) -> FileFormat:
    archive = open_archive(data)
    names = set(archive.namelist())
    if "word/document.xml" in names:
        return FileFormat.DOCX
    if {"mimetype", "content.xml"} <= names:
        if b"spreadsheet" not in unpack(archive, archive.getinfo("mimetype")):
            raise RefusedInput(refusals.UNKNOWN_FORMAT)
        return FileFormat.WORKBOOK
    if names & {"xl/workbook.xml", "xl/workbook.bin"}:
        return FileFormat.WORKBOOK
    if "[Content_Types].xml" in names:
        raise RefusedInput(refusals.UNKNOWN_FORMAT)
    return FileFormat.ARCHIVE


def _compound_kind(data: bytes) -> FileFormat:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise RefusedInput(refusals.ENCRYPTED)
    if "WordDocument".encode("utf-16-le") in data:
        raise RefusedInput(refusals.UNKNOWN_FORMAT)
    if not any(name.encode("utf-16-le") in data for name in ("Workbook", "WORKBOOK", "Book", "BOOK")):
        raise RefusedInput(refusals.DAMAGED)
    return FileFormat.WORKBOOK
