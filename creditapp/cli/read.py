"""`creditapp read`: one company's files as statements."""

import argparse
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from analysis.indicators import evaluate, frame_of
from analysis.notes import Notes, find_notes
from analysis.reading import read_file
from analysis.reading.limits import check_file_size
from analysis.reading.pages import with_pictures_bound
from analysis.reading.refusals import NOTES_ONLY
from analysis.reading.wrappings.enclosures import holds_no_statements
from analysis.statements import (
    CATALOGUE,
    CompanyStatements,
    Filing,
    Finding,
    PeriodFigures,
    PeriodKind,
    Scope,
    Severity,
    Statement,
    combine,
)
from analysis.summary.figures import every_period_evaluated, statements_json
from analysis.text import RefusedInput, Text, day, number
from creditapp.cli import notes

_UNOPENED = Text("The file cannot be opened; check its path.", "Soubor nelze otevřít; zkontrolujte cestu k němu.")
_ANOTHER_COMPANY = Text(
    "These notes are another company's, and were left out.",
    "Tato příloha patří jiné společnosti, a byla proto vynechána.",
)
_LABEL_WIDTH, _AMOUNT_WIDTH = 64, 15


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="the statements of one company")
    parser.add_argument("--format", choices=("table", "json"), default="table")
    parser.add_argument("--notes", action="store_true", help="also read the notes and the auditor's report")


def run(arguments: argparse.Namespace) -> None:
    statements, found = read_files(arguments)
    if arguments.format == "json":
        evaluated = every_period_evaluated(statements, evaluate(frame_of(statements)))
        extra = notes.to_json(found) if arguments.notes else {}
        print(json.dumps(statements_json(statements, evaluated) | extra, indent=2))
    else:
        print_statements(statements)
        print_notes(found)


def read_files(arguments: argparse.Namespace) -> tuple[CompanyStatements, dict[str, Notes]]:
    return read_with_notes(arguments.files) if arguments.notes else (read_company(arguments.files), {})


def read_company(paths: Sequence[Path]) -> CompanyStatements:
    files = with_pictures_bound([(path.name, _content(path)) for path in paths])
    return combine([filing for name, data in files for filing in _read(name, data, named=len(paths) > 1)])


def read_with_notes(paths: Sequence[Path]) -> tuple[CompanyStatements, dict[str, Notes]]:
    """A file without statements is refused only if it is no other part of a report either."""
    filings: list[Filing] = []
    documents: list[notes.ReadPages] = []
    for name, data in with_pictures_bound([(path.name, _content(path)) for path in paths]):
        try:
            filings += read_file(data, name)
            documents += notes.pages_in(name, data)
        except RefusedInput as refusal:
            may_be_notes = refusal.message == NOTES_ONLY or holds_no_statements(refusal.message)
            own = list(notes.pages_in(name, data)) if may_be_notes else []
            if not any(found.parts or found.facts for found in (find_notes(pages) for _, pages in own)):
                raise RefusedInput(_about(name, refusal.message) if len(paths) > 1 else refusal.message) from refusal
            documents += own
    statements = combine(filings)
    found = notes.notes_of(documents, filings, statements)
    if not filings and (first := next(iter(found.values()), None)):
        statements = replace(statements, name=first.name, ico=first.ico)
    left_out = [name for name, _ in documents if name not in found and all(filing.name != name for filing in filings)]
    warnings = (Finding(Severity.WARNING, _about(name, _ANOTHER_COMPANY), "file_left_out") for name in left_out)
    return replace(statements, findings=(*statements.findings, *warnings)), found


def _content(path: Path) -> bytes:
    try:
        check_file_size(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise RefusedInput(_about(path.name, _UNOPENED)) from error
    except RefusedInput as refusal:
        raise RefusedInput(_about(path.name, refusal.message)) from refusal


def _read(name: str, data: bytes, *, named: bool) -> list[Filing]:
    try:
        return read_file(data, name)
    except RefusedInput as refusal:
        raise RefusedInput(_about(name, refusal.message) if named else refusal.message) from refusal


def _about(name: str, message: Text) -> Text:
    return Text.same("{name}: {message}").format(name=name, message=message)


def print_statements(statements: CompanyStatements) -> None:
    periods = statements.every_period
    print(printable(statements.name or "Company not named"), f"(IČO {statements.ico})" if statements.ico else "")
    print('Amounts in thousands; "?" marks an unverified figure and "n/a" an unknown one.')
    for statement in Statement:
        if lines := list(_statement_lines(statement, periods)):
            print()
            print(table_line(str(statement.label), [f"{day(period.end)} " for period in periods]))
            print(table_line("", [f"{period.currency}, {period.months} m " for period in periods]))
            if periods != statements.periods:
                print(table_line("", [f"{_standing(period)} " for period in periods]))
            print(*lines, sep="\n")
    if statements.findings:
        print()
    for finding in statements.findings:
        print(f"{finding.severity.value}: {printable(str(finding.message))}")


def print_notes(found: dict[str, Notes]) -> None:
    for line in notes.lines_for_people(found):
        print(printable(line))


def _standing(period: PeriodFigures) -> str:
    is_interim = period.kind is PeriodKind.INTERIM
    if period.scope is Scope.CONSOLIDATED:
        return "group, interim" if is_interim else "group"
    return "unaudited" if is_interim else ""


def table_line(label: str, cells: Sequence[str]) -> str:
    shown = label if len(label) <= _LABEL_WIDTH else label[: _LABEL_WIDTH - 1] + "…"
    return (shown.ljust(_LABEL_WIDTH) + "".join(cell.rjust(_AMOUNT_WIDTH) for cell in cells)).rstrip()


def _statement_lines(statement: Statement, periods: Sequence[PeriodFigures]) -> Iterator[str]:
    for key, line in CATALOGUE.items():
        if line.statement is statement and any(period.figures[key] or key in period.unverified for period in periods):
            yield table_line(f"{line.marker:<12}{line.label}", [_amount(period, key) for period in periods])


def _amount(period: PeriodFigures, key: str) -> str:
    value = period.figures[key]
    return f"{'n/a' if value is None else number(value)}{'?' if key in period.unverified else ' '}"


def printable(text: str) -> str:
    """Without control characters, which a terminal would execute."""
    return "".join(character if character.isprintable() else " " for character in text)
