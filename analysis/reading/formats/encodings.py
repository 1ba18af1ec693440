"""Bytes to text, in the encodings that Czech offices produce."""

import codecs

from analysis.reading import refusals
from analysis.text import RefusedInput

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("cp1250", "iso8859-2", "cp852", "mac-latin2")
_CZECH = "áčďéěíňóřšťúůýžÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ\u00a0–"
_SAMPLE = 200_000


def unicode_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:1000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 3 and min(even, odd) < len(head) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decode(data: bytes) -> str:
    declared = unicode_encoding(data)
    try:
        return data.decode(declared or "utf-8").lstrip("\ufeff")
    except UnicodeDecodeError as error:
        if declared or error.reason == "unexpected end of data":
            raise RefusedInput(refusals.DAMAGED) from error
    # One stray byte does not make a file of UTF-8 one in a code page.
    sample = data[:_SAMPLE].decode("utf-8", "replace")
    if _czech_letters(data, "utf-8") > 2 * sample.count("\ufffd"):
        return data.decode("utf-8", "replace")
    return data.decode(max(_CODE_PAGES, key=lambda page: _czech_letters(data, page)), "replace")


def _czech_letters(data: bytes, code_page: str) -> int:
    # General detectors confuse these code pages on files that are mostly digits; the language is known here.
    sample = data[:_SAMPLE].decode(code_page, "replace")
    return sum(map(sample.count, _CZECH))
