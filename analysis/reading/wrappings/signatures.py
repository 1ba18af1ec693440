"""The content of a signed file (CMS, RFC 5652): P7M, P7S, and the outside of a ZFO. No signature is verified.

Only the way to the content is walked. A full ASN.1 parser is slow on the thousands of pieces that it comes in.
"""

import base64
import binascii
import re
from typing import NamedTuple

from analysis.reading import refusals
from analysis.reading.wrappings.enclosures import Enclosure
from analysis.text import RefusedInput, Text

_ENVELOPE = re.compile(rb"\x30(?:[\x00-\x80]|[\x81-\x84].{1,4})\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07(.)", re.DOTALL)
_IN_BASE64 = re.compile(rb"\s*(?:-----BEGIN [A-Z0-9 #]+-----\s*)?(M[A-Za-z0-9+/]{23})")
_SIGNED_DATA = b"\x02"
_CONSTRUCTED, _OCTETS, _CONTENT, _END = 0x20, 0x04, 0xA0, 0x00
_MOST_PIECES = 1_000_000
_SIGNATURE_ALONE = Text(
    "The file is only a signature; use the document that it signs.",
    "Soubor je pouze podpis; použijte dokument, ke kterému patří.",
)


class _Element(NamedTuple):
    tag: int
    start: int
    end: int | None
    """None where a mark ends it."""


def is_envelope(data: bytes) -> bool:
    text = _IN_BASE64.match(data[:200])
    return _ENVELOPE.match(base64.b64decode(text[1]) if text else data) is not None


def is_detached(data: bytes) -> bool:
    """A signature that travels beside the file that it signs."""
    try:
        return is_envelope(data) and _content_element(_binary(data)) is None
    except RefusedInput:
        return False


def signed_content(data: bytes) -> list[Enclosure]:
    data = _binary(data)
    content = _content_element(data)
    if content is None:
        raise RefusedInput(_SIGNATURE_ALONE)
    return [Enclosure("", _octets(data, content), signed=True)]


def _binary(data: bytes) -> bytes:
    text = _IN_BASE64.match(data[:200])
    try:
        return base64.b64decode(data[text.start(1) :].partition(b"-----")[0]) if text else data
    except binascii.Error as error:
        raise RefusedInput(refusals.DAMAGED) from error


def _element(data: bytes, at: int) -> _Element:
    if at + 2 > len(data):
        raise RefusedInput(refusals.DAMAGED)
    tag, length, start = data[at], data[at + 1], at + 2
    if length == 0x80 and tag & _CONSTRUCTED:
        return _Element(tag, start, None)
    if length >= 0x80:
        start += length - 0x80
        length = int.from_bytes(data[at + 2 : start])
    if start + length > len(data):
        raise RefusedInput(refusals.DAMAGED)
    return _Element(tag, start, start + length)


def _leaves(data: bytes, outer: _Element) -> tuple[list[_Element], int]:
    """The primitive elements within one, and where it ends."""
    if not outer.tag & _CONSTRUCTED:
        return [outer], outer.end or outer.start
    leaves: list[_Element] = []
    at, unclosed = outer.start, int(outer.end is None)
    for _ in range(_MOST_PIECES):
        if not unclosed and at >= (outer.end or 0):
            return leaves, at
        inner = _element(data, at)
        unclosed += (inner.end is None) - (inner.tag == _END)
        at = inner.start if inner.tag & _CONSTRUCTED or inner.end is None else inner.end
        if not inner.tag & _CONSTRUCTED:
            leaves.append(inner)
    raise RefusedInput(refusals.DAMAGED)


def _content_element(data: bytes) -> _Element | None:
    envelope = _ENVELOPE.match(data)
    if envelope is None or envelope[1] != _SIGNED_DATA:
        raise RefusedInput(refusals.ENCRYPTED)
    at = _element(data, _element(data, envelope.end()).start).start
    for _ in ("version", "digest algorithms"):
        at = _leaves(data, _element(data, at))[1]
    encapsulated = _element(data, at)
    at = _leaves(data, _element(data, encapsulated.start))[1]
    if at == encapsulated.end:
        return None
    content = _element(data, at)
    return content if content.tag == _CONTENT else None


def _octets(data: bytes, content: _Element) -> bytes:
    return b"".join(data[leaf.start : leaf.end] for leaf in _leaves(data, content)[0] if leaf.tag == _OCTETS)
