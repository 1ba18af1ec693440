"""`creditapp analyse`: one company's files as an analysis, and a loan tested against it."""

import argparse
import json

from analysis.lending import appraise
from analysis.notes import Notes
from analysis.peers import nace
from analysis.summary import CompanyAnalysis, analyse
from creditapp.cli import analysis_options, loan, notes, read
from creditapp.cli.analysis_tables import print_analysis
from creditapp.cli.company_files import read_company


def add_arguments(parser: argparse.ArgumentParser) -> None:
    read.add_arguments(parser)
    parser.add_argument("--nace", metavar="CODE", help="the main activity, which chooses peers and leading models")
    analysis_options.add_arguments(parser)
    loan.add_arguments(parser)


def run(arguments: argparse.Namespace) -> None:
    request = loan.request_in(arguments)
    analysis, found = _analyse(arguments)
    screened_on = analysis
    if request and not analysis.statements.periods:  # The policy then refers the loan at best.
        screened_on = analyse(
            analysis.statements.stand_in, analysis.activity, analysis.basis.inputs, facts=analysis.basis.facts
        )
    appraisal = appraise(screened_on, request) if request else None
    between = analysis_options.between(arguments, analysis.statements)
    if arguments.format == "json":
        screened = {"loan": loan.to_json(appraisal)} if appraisal else {}
        print(
            json.dumps(
                analysis.to_json(between) | screened | (notes.to_json(found) if arguments.notes else {}), indent=2
            )
        )
    else:
        read.print_statements(analysis.statements)
        if analysis.statements.periods:
            print_analysis(analysis, between)
        read.print_lines(notes.lines_for_people(found))
        if appraisal:
            loan.print_appraisal(appraisal)


def _analyse(arguments: argparse.Namespace) -> tuple[CompanyAnalysis, dict[str, Notes]]:
    activity = nace.parse(arguments.nace) if arguments.nace else None
    statements, found = (
        notes.read_with_notes(arguments.files) if arguments.notes else (read_company(arguments.files), {})
    )
    inputs = analysis_options.inputs(arguments, statements)
    adjustments = analysis_options.adjustments(arguments, statements)
    return analyse(statements, activity, inputs, adjustments, notes.stated_facts(found)), found
