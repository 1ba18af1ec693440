"""XLSX, XLS and ODS."""

import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

from analysis.reading import limits, refusals
from analysis.text import RefusedInput, Text

Sheet = tuple[str, list[list[str | Decimal]]]
"""A name, and rows of values."""

_SCRIPT = Path(__file__).with_name("workbook_process.py")
_MOST_SECONDS = 30
_TOO_LARGE = Text(
    "The workbook is damaged or spreads over too many cells; copy the tables into a new workbook.",
    "Sešit je poškozený nebo zabírá příliš mnoho buněk; zkopírujte tabulky do nového sešitu.",
)


def read_workbook(data: bytes, most_rows: int) -> list[Sheet]:
    """The visible sheets."""
    command = [sys.executable, "-P", str(_SCRIPT), str(most_rows), str(limits.MOST_GRID_CELLS)]
    try:
        run = subprocess.run(command, input=data, capture_output=True, timeout=_MOST_SECONDS, check=True)
    except subprocess.SubprocessError as error:
        raise RefusedInput(_TOO_LARGE) from error
    answer = json.loads(run.stdout, parse_float=as_shown, parse_int=Decimal, parse_constant=str)
    if "fault" in answer:
        raise RefusedInput(refusals.ENCRYPTED if answer["fault"] == "encrypted" else _TOO_LARGE)
    limits.check_rows(answer["rows"], most_rows)
    limits.check_cells(answer["cells"])
    return [
        (name, [[value if isinstance(value, Decimal) else str(value).strip() for value in row] for row in rows])
        for name, rows in answer["sheets"]
    ]


def as_shown(digits: str) -> Decimal | str:
    """Fifteen digits, as spreadsheets show: the rest is the noise of binary fractions."""
    value = Decimal(f"{float(digits):.15g}")
    return value if value.is_finite() else digits
