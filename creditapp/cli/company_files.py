"""The files named on the command line, as one company's statements."""

from collections.abc import Sequence
from pathlib import Path

from analysis.reading import read_file
from analysis.reading.formats.paged import NamedFile, with_pictures_bound
from analysis.reading.limits import check_file_size
from analysis.statements import CompanyStatements, Filing, combine
from analysis.text import RefusedInput, Text

_UNOPENED = Text("The file cannot be opened; check its path.", "Soubor nelze otevřít; zkontrolujte cestu k němu.")


def read_company(paths: Sequence[Path]) -> CompanyStatements:
    files = contents_of(paths)
    return combine([filing for name, data in files for filing in _read(name, data, named=len(paths) > 1)])


def contents_of(paths: Sequence[Path]) -> list[NamedFile]:
    return with_pictures_bound([(path.name, _content(path)) for path in paths])


def _content(path: Path) -> bytes:
    try:
        check_file_size(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise RefusedInput(about(path.name, _UNOPENED)) from error
    except RefusedInput as refusal:
        raise RefusedInput(about(path.name, refusal.message)) from refusal


def _read(name: str, data: bytes, *, named: bool) -> list[Filing]:
    try:
        return read_file(data, name)
    except RefusedInput as refusal:
        raise RefusedInput(about(name, refusal.message) if named else refusal.message) from refusal


def about(name: str, message: Text) -> Text:
    return Text.same("{name}: {message}").format(name=name, message=message)
