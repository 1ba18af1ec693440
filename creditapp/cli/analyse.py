"""`creditapp analyse`: one company's files as an analysis, and a loan tested against it."""

import argparse
import json
from collections.abc import Iterable

from analysis.indicators import GROUPS, Quantity, Result
from analysis.peers import nace
from analysis.scoring import MODELS
from analysis.summary import CompanyAnalysis, analyse
from analysis.text import day
from creditapp.cli import read


def add_arguments(parser: argparse.ArgumentParser) -> None:
    read.add_arguments(parser)
    parser.add_argument("--nace", metavar="CODE", help="the main activity, which chooses peers and leading models")


def run(arguments: argparse.Namespace) -> None:
    activity = nace.parse(arguments.nace) if arguments.nace else None
    analysis = analyse(read.read_company(arguments.files), activity)
    if arguments.format == "json":
        print(json.dumps(analysis.to_json(), indent=2))
    else:
        read.print_statements(analysis.statements)
        _print_analysis(analysis)


def _print_analysis(analysis: CompanyAnalysis) -> None:
    ends = [f"{day(period.end)} " for period in analysis.statements.periods]
    for group in GROUPS:
        _print_table(str(group.name), ends, ((each, analysis.evaluation.results(each)) for each in group.members))
    print("\n" + read.table_line("Models", ends))
    for key, model in MODELS.items():
        if any(score.zone for score in analysis.models[key]):
            cells = [
                f"{model.unit.show(each.result.value or 0)} {each.zone} " if each.zone else "n/a "
                for each in analysis.models[key]
            ]
            print(read.table_line(str(model.name), cells))
    risk, comparison = analysis.risk[-1], analysis.peers[-1]
    print(f"\n{risk.summary} {risk.tested_on}")
    if comparison:
        print(f"{comparison.summary} Peers: {comparison.match.description}. {comparison.match.caveat}")


def _print_table(title: str, ends: list[str], rows: Iterable[tuple[Quantity, list[Result]]]) -> None:
    known = [(quantity, results) for quantity, results in rows if any(each.value is not None for each in results)]
    if known:
        print("\n" + read.table_line(title, ends))
    for quantity, results in known:
        print(read.table_line(str(quantity.name), [_cell(quantity, result) for result in results]))


def _cell(quantity: Quantity, result: Result) -> str:
    return f"{'n/a' if result.value is None else quantity.unit.show(result.value)}{'?' if result.doubtful else ' '}"
