"""Small files that stand for very large ones."""

import io
import zipfile
from itertools import cycle, islice

from analysis.statements import LAYOUTS, Statement
from tests.support.office_files import as_csv, as_xlsx, as_zip


def assets_repeated(rows):
    lines = islice(cycle(LAYOUTS["2018"].of(Statement.ASSETS)), rows)
    return as_csv([line.label.cs, 100, 90] for line in lines)


def with_sheet(rows):
    """An XLSX whose only sheet has these rows, given as XML."""
    workbook = zipfile.ZipFile(io.BytesIO(as_xlsx({"List1": []})))
    parts = {name: workbook.read(name) for name in workbook.namelist()}
    return as_zip(parts | {"xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>"})


def far_off_cell():
    return with_sheet('<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')


def nested_archives(depth):
    return as_zip({"inner.zip": nested_archives(depth - 1)}) if depth else b"a;1"
