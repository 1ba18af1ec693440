"""Run as a script: reads a workbook from standard input and writes its sheets as JSON.

The parser lays each sheet out as a full rectangle and aborts its process when memory runs out, so a small file with
one far-off cell could end a worker. It gets a process of its own, with capped memory.
"""

import contextlib
import datetime
import io
import json
import resource
import sys

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

MOST_MEMORY = 1200 * 2**20


def _as_text(value: object) -> str:
    return f"{value.day}.{value.month}.{value.year}" if isinstance(value, datetime.date) else str(value)


def _read(data: bytes, most_rows: int, most_cells: int) -> dict[str, object]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets, rows, cells = [], 0, 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (-1, -1)
        rows += last_row + 1
        cells += (last_row + 1) * (last_column + 1)
        if rows > most_rows or cells > most_cells:
            break
        sheets.append((about.name, sheet.to_python(skip_empty_area=False)))
    return {"rows": rows, "cells": cells, "sheets": sheets}


def main() -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with contextlib.suppress(ValueError, OSError):  # macOS does not let this limit be set.
        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    try:
        answer = _read(sys.stdin.buffer.read(), int(sys.argv[1]), int(sys.argv[2]))
    except PasswordError:
        answer = {"fault": "encrypted"}
    except CalamineError:
        answer = {"fault": "damaged"}
    sys.stdout.write(json.dumps(answer, default=_as_text))


if __name__ == "__main__":
    main()
