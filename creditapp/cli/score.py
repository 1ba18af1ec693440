"""`creditapp score`: every ratio, model and the risk grade for each row of a portfolio table."""

import csv
import json
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd

from analysis.peers.portfolio_table import PortfolioTable
from analysis.peers.scores import score_rows
from analysis.scoring.scorecard import GRADES, Scorecard, shipped_scorecard
from analysis.scoring.scorecard.back_test import back_test
from analysis.scoring.scorecard.fitting import LabelledSample
from analysis.text import RefusedInput, Text, number, percent
from creditapp.cli.portfolio_files import check_is_no_input, read_bytes, read_table, written

ROWS_PER_WRITE = 5_000
# A spreadsheet runs a cell that starts with one of these as a formula.
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")
_NOT_A_SCORECARD = Text(
    "“{path}” is not a scorecard; make one with `creditapp fit`.",
    "„{path}“ není skórovací karta; vytvořte ji příkazem `creditapp fit`.",
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("table", type=Path, help="a portfolio table: CSV, XLSX, XLS or ODS")
    parser.add_argument("--output", type=Path, required=True, help="the CSV file to write")
    parser.add_argument("--scorecard", type=Path, help="a file from `creditapp fit`; by default the shipped scorecard")


def run(arguments: Namespace) -> None:
    check_is_no_input(arguments.output, arguments.table, arguments.scorecard)
    scorecard = _read_scorecard(arguments.scorecard) if arguments.scorecard else shipped_scorecard()
    table = read_table(arguments.table)
    good = table.good_rows
    scored = score_rows(good.assign(company=good["company"].replace("", None)), scorecard)
    _write(arguments.output, table, scored)
    _print_grades(scored, len(table.bad_rows))
    print(scorecard.evidence.words)
    # A table without enough labels is simply not back-tested.
    with suppress(RefusedInput):
        _print_back_test(LabelledSample.of(good), scorecard)


def _read_scorecard(path: Path) -> Scorecard:
    try:
        return Scorecard.from_json(json.loads(read_bytes(path)))
    except (ValueError, KeyError, TypeError) as error:
        raise RefusedInput(_NOT_A_SCORECARD.format(path=path)) from error


def _write(path: Path, table: PortfolioTable, scored: pd.DataFrame) -> None:
    """A row for each row of the table, in order. A bad row has only its `problem`."""
    problems = pd.Series({row.number: str(row.cause) for row in table.bad_rows}, dtype="str")
    with written(path) as file:
        writer = csv.writer(file)
        writer.writerow(["company", "year", *scored.columns, "problem"])
        for start in range(0, len(table.frame), ROWS_PER_WRITE):
            rows = table.frame.iloc[start : start + ROWS_PER_WRITE]
            results = scored.reindex(rows.index)
            columns = [
                rows["company"],
                rows["year"],
                *(results[name] for name in results),
                problems.reindex(rows.index),
            ]
            writer.writerows(zip(*map(_cells, columns), strict=True))


def _cells(column: "pd.Series[float] | pd.Series[str]") -> list[str]:
    if column.dtype != np.float64:
        return [
            f"'{text}" if text.startswith(FORMULA_STARTS) else text for text in map(str, column.fillna("").tolist())
        ]
    # NaN alone differs from itself; adding zero turns −0 into 0.
    return [f"{value:.12g}" if value == value else "" for value in (column.to_numpy() + 0.0).tolist()]


def _print_grades(scored: pd.DataFrame, bad_rows: int) -> None:
    grades, before = scored["risk_grade"], scored["previous_grade"]
    print(f"Rows scored: {number(len(scored))}. Bad rows: {number(bad_rows)}.")
    for grade in (*GRADES, ""):
        print(f"  {grade or 'No grade':<9}{number(int((grades == grade).sum()))!s:>9}")
    print(f"Worse grade than the year before: {number(int(((before != '') & (grades > before)).sum()))}.")


def _print_back_test(sample: LabelledSample, scorecard: Scorecard) -> None:
    test = back_test(sample, scorecard)
    print(f"\nBack-test on {number(test.rows)} rows, {number(test.failed)} failed. AUC (95 % interval), rows scored:")
    for each in test.performances:
        print(f"  {each.name!s:<52}{each.auc.words!s:<22}{number(each.auc.rows)!s:>9}")
    for outcomes in test.outcomes.values():
        rates = (f"{each.grade} {percent(each.failure_rate)}" for each in outcomes if each.failure_rate is not None)
        print("Failure rate by grade:", ", ".join(rates))
