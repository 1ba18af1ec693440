"""Files in and out for the commands that take a portfolio table."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from analysis.peers.portfolio_table import PortfolioTable, read_figures
from analysis.text import RefusedInput, Text

BAD_ROWS_SHOWN = 20
_UNREADABLE = Text(
    "“{path}” cannot be read ({why}); check the path.", "„{path}“ nelze číst ({why}); zkontrolujte cestu."
)
_UNWRITABLE = Text(
    "“{path}” cannot be written ({why}); choose another place.", "Do „{path}“ nelze zapsat ({why}); zvolte jiné místo."
)
_SAME_FILE = Text(
    "The output would overwrite the table; name another file.", "Výstup by přepsal tabulku; zvolte jiný soubor."
)


def check_is_no_input(output: Path, *inputs: Path | None) -> None:
    if any(path and path.resolve() == output.resolve() for path in inputs):
        raise RefusedInput(_SAME_FILE)


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise RefusedInput(_UNREADABLE.format(path=path, why=error.strerror)) from error


def read_table(path: Path) -> PortfolioTable:
    """Tells on standard error what could not be used."""
    table = read_figures(read_bytes(path))
    if len(table.bad_rows) == len(table.frame):
        raise RefusedInput(table.bad_rows[0].as_refusal)
    if table.ignored:
        print(f"Ignored columns with unknown names: {', '.join(map(repr, table.ignored))}", file=sys.stderr)
    for row in table.bad_rows[:BAD_ROWS_SHOWN]:
        print(f"Row {row.number}: {row.cause}", file=sys.stderr)
    if len(table.bad_rows) > BAD_ROWS_SHOWN:
        print(f"... and {len(table.bad_rows) - BAD_ROWS_SHOWN} more bad rows.", file=sys.stderr)
    return table


@contextmanager
def written(path: Path) -> Iterator[TextIO]:
    try:
        with path.open("w", encoding="utf-8", newline="") as file:
            yield file
    except OSError as error:
        raise RefusedInput(_UNWRITABLE.format(path=path, why=error.strerror)) from error
