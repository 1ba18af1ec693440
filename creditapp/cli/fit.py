"""`creditapp fit`: fit a scorecard, test it on other companies, and write it as a data file."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from analysis.scoring.scorecard.fitting import LabelledSample, fit
from analysis.text import Text, percent
from creditapp.cli.portfolio_files import check_is_no_input, read_table, written


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("table", type=Path, help="a portfolio table with a `bankrupt` column")
    parser.add_argument("--test", type=Path, help="a table to test on; by default 30 %% of the companies are held back")
    parser.add_argument("--output", type=Path, required=True, help="the scorecard file to write")
    parser.add_argument(
        "--sample", help="who the companies are, as shown beside every grade; by default the file's name"
    )
    parser.add_argument("--sample-cs", help="the same in Czech")
    parser.add_argument("--czech", action="store_true", help="the companies are Czech")


def run(arguments: Namespace) -> None:
    check_is_no_input(arguments.output, arguments.table, arguments.test)
    sample = LabelledSample.of(read_table(arguments.table).good_rows)
    training, test = (
        (sample, LabelledSample.of(read_table(arguments.test).good_rows)) if arguments.test else sample.split()
    )
    name = arguments.sample or arguments.table.name
    scorecard = fit(training, test, Text(name, arguments.sample_cs or name), is_czech=arguments.czech)
    with written(arguments.output) as file:
        json.dump(scorecard.to_json(), file, ensure_ascii=False, indent=1)
        file.write("\n")
    print(scorecard.evidence.words)
    for outcome in scorecard.evidence.outcomes:
        rate = "" if outcome.failure_rate is None else f" ({percent(outcome.failure_rate)})"
        print(f"  {outcome.grade}: {outcome.failed} of {outcome.rows} failed{rate}")
