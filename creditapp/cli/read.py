"""`creditapp read`: one company's files as statements."""

import argparse
import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from analysis.statements import CATALOGUE, CompanyStatements, PeriodFigures, PeriodKind, Scope, Statement
from analysis.text import day, number
from creditapp.cli.company_files import read_company

_LABEL_WIDTH, _AMOUNT_WIDTH = 64, 15


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="the statements of one company")
    parser.add_argument("--format", choices=("table", "json"), default="table")
    parser.add_argument("--notes", action="store_true", help="also read the notes and the auditor's report")


def run(arguments: argparse.Namespace) -> None:
    # Loading takes longer than reading a small file does, so the notes and the formulas are loaded only if asked for.
    described: dict[str, Any] = {}
    lines: Iterable[str] = ()
    if arguments.notes:
        from creditapp.cli import notes

        statements, found = notes.read_with_notes(arguments.files)
        described, lines = notes.to_json(found), notes.lines_for_people(found)
    else:
        statements = read_company(arguments.files)
    if arguments.format == "json":
        from analysis.indicators import evaluate, frame_of
        from analysis.indicators.figures import every_period_evaluated, statements_json

        evaluated = every_period_evaluated(statements, evaluate(frame_of(statements)))
        print(json.dumps(statements_json(statements, evaluated) | described, indent=2))
    else:
        print_statements(statements)
        print_lines(lines)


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


def print_lines(lines: Iterable[str]) -> None:
    for line in lines:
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
