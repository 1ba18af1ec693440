"""A Word document as rows: a table's row keeps its cells, and a paragraph is split at its tabs."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from analysis.reading.formats.archives import open_archive, unpack
from analysis.reading.formats.encodings import decode
from analysis.reading.formats.markup import column_span, parse_xml

_SPACING = {"tab": "\t", "br": " ", "p": " ", "noBreakHyphen": "-"}


def read_docx(data: bytes) -> list[list[str]]:
    archive = open_archive(data)
    page_headers = [name for name in archive.namelist() if name.startswith("word/header")][:3]
    parts = (unpack(archive, archive.getinfo(name)) for name in (*page_headers, "word/document.xml"))
    return [row for part in parts for row in _rows(parse_xml(decode(part)))]


def has_pictures(data: bytes) -> bool:
    return any(name.startswith(("word/media/", "word/embeddings/")) for name in open_archive(data).namelist())


def _rows(element: Element) -> Iterator[list[str]]:
    if element.tag == "p":
        yield [part.strip() for part in _text(element).split("\t")]
    elif element.tag == "tr" and element.find(".//tbl") is None:
        yield _cells(element)
    else:
        for child in element:
            yield from _rows(child)


def _cells(row: Element) -> list[str]:
    cells = [""] * _span(row.find("trPr/gridBefore"), absent=0)
    for cell in row.iter("tc"):
        cells += [" ".join(_text(cell).split())] + [""] * (_span(cell.find("tcPr/gridSpan"), absent=1) - 1)
    return cells


def _span(setting: Element | None, absent: int) -> int:
    return absent if setting is None else column_span(next(iter(setting.attrib.values()), None))


def _text(element: Element) -> str:
    if element.tag == "t":
        return element.text or ""
    if element.tag in ("pPr", "del", "Fallback"):
        return ""
    return _SPACING.get(element.tag, "") + "".join(map(_text, element))
