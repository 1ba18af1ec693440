"""Excel's XML format of 2003, which accounting programs still export under the name of an XLS."""

from decimal import Decimal
from xml.etree.ElementTree import Element

from analysis.reading import limits
from analysis.reading.formats.encodings import decode
from analysis.reading.formats.markup import parse_xml
from analysis.reading.formats.workbooks import Sheet, as_shown

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"
_MOST_COLUMNS = 256


def read_spreadsheet_xml(data: bytes, most_rows: int) -> list[Sheet]:
    root = parse_xml(decode(data))
    limits.check_rows(sum(1 for _ in root.iter("Row")), most_rows)
    sheets: list[Sheet] = []
    cells = 0
    for sheet in root.iter("Worksheet"):
        rows = []
        for row in sheet.iter("Row"):
            rows.append(_values(row))
            limits.check_cells(cells := cells + len(rows[-1]))
        sheets.append((_attribute(sheet, "Name"), rows))
    return sheets


def _values(row: Element) -> list[str | Decimal]:
    values: list[str | Decimal] = []
    for cell in row.iter("Cell"):
        values += [""] * (_count(cell, "Index") - 1 - len(values))
        values += [_value(cell.find("Data")), *[""] * _count(cell, "MergeAcross")]
        if len(values) > _MOST_COLUMNS:
            break
    return values


def _value(data: Element | None) -> str | Decimal:
    text = "" if data is None else "".join(data.itertext()).strip()
    kind = "" if data is None else _attribute(data, "Type")
    try:
        return as_shown(text) if kind == "Number" else text.partition("T")[0] if kind == "DateTime" else text
    except ValueError:
        return text


def _attribute(element: Element, name: str) -> str:
    return element.get(f"{{{NAMESPACE}}}{name}", element.get(name, ""))


def _count(cell: Element, name: str) -> int:
    text = _attribute(cell, name)[:9]
    return min(int(text), _MOST_COLUMNS) if text.isdecimal() else 0
