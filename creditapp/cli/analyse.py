"""`creditapp analyse`: one company's files as an analysis, and a loan tested against it."""

import argparse
import json

from analysis.peers import nace
from analysis.summary import CompanyAnalysis, analyse
from creditapp.cli import analysis_options, read
from creditapp.cli.analysis_tables import print_analysis


def add_arguments(parser: argparse.ArgumentParser) -> None:
    read.add_arguments(parser)
    parser.add_argument("--nace", metavar="CODE", help="the main activity, which chooses peers and leading models")
    analysis_options.add_arguments(parser)


def run(arguments: argparse.Namespace) -> None:
    analysis = _analyse(arguments)
    between = analysis_options.between(arguments, analysis.statements)
    if arguments.format == "json":
        print(json.dumps(analysis.to_json(between), indent=2))
    else:
        read.print_statements(analysis.statements)
        print_analysis(analysis, between)


def _analyse(arguments: argparse.Namespace) -> CompanyAnalysis:
    activity = nace.parse(arguments.nace) if arguments.nace else None
    statements = read.read_company(arguments.files)
    inputs = analysis_options.inputs(arguments, statements)
    return analyse(statements, activity, inputs, analysis_options.adjustments(arguments, statements))
