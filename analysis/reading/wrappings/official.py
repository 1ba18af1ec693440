"""XML from the authorities that has files in it: a data-box message, and the tax portal's receipt and return."""

import base64
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, tostring

from analysis.reading import refusals
from analysis.reading.formats.encodings import decode
from analysis.reading.formats.markup import parse_xml
from analysis.reading.wrappings.enclosures import Enclosure
from analysis.text import RefusedInput

_HEAD = 4096
_RETURNS_ATTACHMENTS = ("ObecnaPriloha", "PredepsanaPriloha")


def _xml_head(data: bytes) -> bytes:
    head = data[:_HEAD].lstrip(b"\xef\xbb\xbf \t\r\n")
    return head if head.startswith(b"<") else b""


def is_data_box_message(data: bytes) -> bool:
    return re.search(rb"xmlns[:\w]*=.https?://isds\.czechpoint\.cz/", _xml_head(data)) is not None


def data_box_files(data: bytes) -> Iterator[Enclosure]:
    for file in parse_xml(decode(data), carries_files=True).iter("dmFile"):
        name = file.get("dmFileDescr") or "dmFile"
        if (encoded := file.find("dmEncodedContent")) is not None:
            yield Enclosure(name, _from_base64(encoded))
        elif (inline := file.find("dmXMLContent/*")) is not None:
            yield Enclosure(name, tostring(inline, encoding="utf-8"))


def is_receipt(data: bytes) -> bool:
    return re.search(rb"<Pisemnost\b.*<Data[\s>]", _xml_head(data), re.DOTALL) is not None


def received_return(data: bytes) -> list[Enclosure]:
    digits = parse_xml(decode(data), carries_files=True).findtext(".//Data") or ""
    try:
        return [Enclosure("", bytes.fromhex("".join(digits.split())))]
    except ValueError as error:
        raise RefusedInput(refusals.DAMAGED) from error


def is_return_with_attachments(data: bytes) -> bool:
    return b"<Pisemnost" in _xml_head(data) and any(tag.encode() in data for tag in _RETURNS_ATTACHMENTS)


def attached_to_return(data: bytes) -> Iterator[Enclosure]:
    for element in parse_xml(decode(data), carries_files=True).iter():
        if element.tag in _RETURNS_ATTACHMENTS:
            yield Enclosure(element.get("jm_souboru") or element.tag, _from_base64(element), incidental=True)


def _from_base64(element: Element) -> bytes:
    try:
        return base64.b64decode(element.text or "")
    except ValueError as error:
        raise RefusedInput(refusals.DAMAGED) from error
