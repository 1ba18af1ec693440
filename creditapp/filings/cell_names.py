"""How a page and an address name one figure of a filing, such as `12-0-net` or `inventories-1-net`."""

import re

from analysis.statements import Amount, FilingColumn
from creditapp.filings.edits import RowName

NAME = re.compile(rf"(\d{{1,5}}|[a-z][a-z0-9_]*)-(\d{{1,3}})-({'|'.join(Amount)})", re.ASCII)


def cell_name(row: RowName, column: FilingColumn) -> str:
    return f"{row}-{column.period}-{column.amount}"


def named_cell(name: str) -> tuple[RowName, FilingColumn] | None:
    parts = NAME.fullmatch(name)
    if parts is None:
        return None
    return int(parts[1]) if parts[1].isdigit() else parts[1], FilingColumn(int(parts[2]), Amount(parts[3]))
