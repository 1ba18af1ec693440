import csv

import pytest

from analysis.indicators import INDICATORS
from analysis.scoring import MODELS
from benchmarks.made_up_portfolio import portfolio_table
from creditapp.cli import main
from tests.support.portfolio_tables import STRONG, WEAK, table


@pytest.fixture
def score(tmp_path):
    def run(content, *options):
        (tmp_path / "in.csv").write_text(content, encoding="utf-8")
        assert main(["score", str(tmp_path / "in.csv"), "--output", str(tmp_path / "out.csv"), *options]) == 0
        with (tmp_path / "out.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return run


def test_every_row_gets_its_indicators_models_and_grade_in_order(score, capsys):
    later, other, earlier = score(table(f"Pila,,,2024,{WEAK}", f"Žatec,,,,{STRONG}", f"Pila,,,2023,{STRONG}"))
    assert {"company", "year", *INDICATORS, *MODELS, "risk_score", "risk_grade"} <= later.keys()
    assert (other["company"], other["year"], other["roa"], other["current_ratio"]) == ("Žatec", "", "0.255", "6")
    assert (later["year"], later["roe"], later["risk_grade"], later["previous_grade"]) == ("2024", "", "E", "A")
    assert float(later["risk_score"]) > float(earlier["risk_score"])
    printed = capsys.readouterr().out
    assert "Worse grade than the year before: 1" in printed
    assert "not been tested on Czech companies" in printed


def test_a_bad_row_keeps_its_place_and_is_named(score, capsys):
    bad, good = score(table(f"Bad,,,soon,{STRONG}", f"Good,,,2024,{STRONG}"))
    assert (bad["company"], bad["risk_grade"], bad["roa"], good["risk_grade"]) == ("Bad", "", "", "A")
    assert "is not a year" in bad["problem"]
    assert "Row 2: year:" in capsys.readouterr().err


def test_a_name_that_a_spreadsheet_would_run_stays_text(score):
    assert score(table(f"=1+1,,,2024,{STRONG}"))[0]["company"] == "'=1+1"


def test_a_fitted_file_scores_and_a_labelled_table_is_back_tested(score, tmp_path, capsys):
    labelled, card = tmp_path / "labelled.csv", tmp_path / "card.json"
    labelled.write_bytes(portfolio_table(600, 1))
    assert main(["fit", str(labelled), "--output", str(card), "--sample", "our borrowers", "--czech"]) == 0
    assert "Fitted on 420 statements and tested on 180 others" in capsys.readouterr().out
    rows = score(portfolio_table(100, 1, seed=2).decode(), "--scorecard", str(card))
    printed = capsys.readouterr().out
    assert "our borrowers" in printed
    assert "Back-test on 100 rows" in printed
    assert {row["risk_grade"] for row in rows} == set("ABCDE")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("score absent.csv --output out.csv", "cannot be read"),
        ("score in.csv --output in.csv", "overwrite the table"),
        ("score in.csv --output absent/out.csv", "cannot be written"),
        ("score in.csv --output out.csv --scorecard in.csv", "is not a scorecard"),
        ("fit in.csv --output card.json", "add a column “bankrupt”"),
        ("fit in.csv --output in.csv", "overwrite the table"),
    ],
)
def test_what_cannot_be_done_is_refused_in_one_sentence(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.csv").write_text(table(f"Vzor,,,2024,{STRONG}"))
    assert main(arguments.split()) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
