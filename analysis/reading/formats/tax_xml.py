"""The tax portal's return (DPPDP8, DPPDP9) and the register's UcetniZaverka, which number their rows."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from xml.etree.ElementTree import Element

from analysis.reading import limits, refusals, table
from analysis.reading.formats.encodings import decode
from analysis.reading.formats.markup import parse_xml
from analysis.reading.matching.amounts import read_cell
from analysis.statements import (
    LAYOUTS,
    MILLIONS,
    THOUSANDS,
    Amount,
    CellSource,
    Filing,
    FilingColumn,
    FilingRow,
    Finding,
    Layout,
    Period,
    PeriodKind,
    Severity,
    Statement,
)
from analysis.statements.periods import period_length
from analysis.text import RefusedInput, Text

_TWO_COLUMNS = {"kc_sled": FilingColumn(0), "kc_min": FilingColumn(1)}
_ASSET_COLUMNS = {
    "kc_brutto": FilingColumn(0, Amount.GROSS),
    "kc_korekce": FilingColumn(0, Amount.ADJUSTMENT),
    "kc_netto": FilingColumn(0),
    "kc_netto_min": FilingColumn(1),
}
_TABLES = {
    "VetaUA": (Statement.ASSETS, _ASSET_COLUMNS),
    "VetaUD": (Statement.LIABILITIES, _TWO_COLUMNS),
    "VetaUB": (Statement.INCOME, _TWO_COLUMNS),
}
_UNITS = {"T": THOUSANDS, "M": MILLIONS}
_BEFORE_2016 = Text(
    "The XML is for a period before 2016, whose row numbers are not supported; use the statements as a PDF.",
    "XML je za období před rokem 2016, jehož čísla řádků nejsou podporována; použijte výkazy ve formátu PDF.",
)
_BY_FUNCTION = Text(
    "The income statement by function is not read from XML; add it as a PDF or type it in.",
    "Výkaz zisku a ztráty v účelovém členění se z XML nenačítá; přidejte jej jako PDF nebo jej přepište.",
)


def read_tax_xml(data: bytes, name: str) -> Filing:
    root = parse_xml(decode(data))
    about, taxpayer = _attributes(root, "VetaD"), _attributes(root, "VetaP")
    if refusal := refusals.BY_DECREE.get(about.get("uv_vyhl", "")):
        raise RefusedInput(refusal)
    start, end = _day(about.get("zdobd_od")), _day(about.get("d_uv")) or _day(about.get("zdobd_do"))
    layout = _layout(start or end)
    rows = tuple(_rows(root, layout))
    if not any(row.has_amounts for row in rows):
        raise RefusedInput(refusals.IFRS if about.get("uz_dle_mus") == "A" else refusals.NOT_A_STATEMENT)
    kind = PeriodKind.ANNUAL if root.tag == "Pisemnost" else None  # Tax is returned for closed periods only.
    periods = [Period(end, period_length(start, end) if start and end else None, kind=kind, start=start)]
    if any(FilingColumn(1) in row.cells for row in rows):
        periods.append(Period(date.fromordinal(start.toordinal() - 1) if start else None, comparative=True))
    ico = taxpayer.get("rod_c", "")
    by_function = root.find(".//VetaUE") is not None
    return Filing(
        name,
        layout.key,
        tuple(periods),
        rows,
        company_name=taxpayer.get("zkrobchjm", "").strip()[:120] or None,
        ico=ico.zfill(8) if re.fullmatch("[0-9]{1,8}", ico) else None,
        unit=_UNITS.get(about.get("uz_rad", "")),
        currency=about["uv_mena"] if re.fullmatch("[A-Z]{3}", about.get("uv_mena", "")) else "CZK",
        nace=about["c_nace"] if re.fullmatch("[0-9]{2,6}", about.get("c_nace", "")) else None,
        findings=(Finding(Severity.WARNING, _BY_FUNCTION, "income_not_read"),) if by_function else (),
    )


def _attributes(root: Element, tag: str) -> Mapping[str, str]:
    return next((element.attrib for element in root.iter(tag)), {})


def _day(text: str | None) -> date | None:
    parts = re.fullmatch(r"(\d\d?)\. ?(\d\d?)\. ?(\d{4})", (text or "").strip())
    try:
        return date(int(parts[3]), int(parts[2]), int(parts[1])) if parts and int(parts[3]) > 1900 else None
    except ValueError:
        return None


def _layout(start: date | None) -> Layout:
    """A form applies to the periods that began while it was in force."""
    if start and start.year < 2016:
        raise RefusedInput(_BEFORE_2016)
    return LAYOUTS["2016" if start and start.year < 2018 else "2018"]


def _rows(root: Element, layout: Layout) -> Iterator[FilingRow]:
    has_prior = any((element.get("kc_min") or element.get("kc_netto_min") or "").strip("0") for element in root.iter())
    for tag, (statement, columns) in _TABLES.items():
        lines = {str(line.epo_row): line for line in layout.of(statement) if line.epo_row}
        order = {number: index for index, number in enumerate(lines)}
        records = [(element.get("c_radku", "").lstrip("0"), element) for element in root.iter(tag)]
        limits.check_rows(len(records), limits.MOST_STATEMENT_ROWS)
        for number, element in sorted(records, key=lambda record: order.get(record[0], len(order))):
            line, place = lines.pop(number, None), f"{tag} {number[:10]}"
            cells = {
                column: read_cell(table.RawCell(element.get(attribute, ""), place=f"{place} {attribute}"), ".")
                for attribute, column in columns.items()
                if has_prior or column.period == 0
            }
            marker, label = (line.marker, line.label.cs) if line else ("", place)
            yield FilingRow(statement, line.key if line else None, cells, marker, label, CellSource(place=place))
