import json
import subprocess
import sys

import pytest

from creditapp.cli import main
from tests.analysis.reading.sheets import CLEAN


@pytest.fixture
def read(tmp_path, capsys):
    def run(*contents, options=()):
        paths = [tmp_path / f"{number}.csv" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            if content is not None:
                path.write_text(content)
        return main(["read", *map(str, paths), *options]), *capsys.readouterr()

    return run


def test_json_has_the_periods_oldest_first_with_lines_and_terms(read):
    status, output, errors = read(CLEAN, options=["--format", "json"])
    result = json.loads(output)
    assert (status, errors, result["findings"]) == (0, "", [])
    assert (result["company"]["name"], result["company"]["ico"]) == ("Vzor s.r.o.", "12345679")
    assert [(period["end"], period["months"], period["currency"]) for period in result["periods"]] == [
        ("2023-12-31", 12, "CZK"),
        ("2024-12-31", 12, "CZK"),
    ]
    figures = result["periods"][1]["figures"]
    assert (figures["net_profit"], figures["ebit"], figures["materials"]) == (-1200, -1200, None)


def test_the_table_marks_an_unverified_figure_and_says_why(read):
    status, output, _ = read(CLEAN.replace("1700;2000", "1700;2600"))
    assert status == 0
    assert "2,600?" in output
    assert "warning: 0.csv: Current assets" in output


def test_text_from_a_file_cannot_steer_the_terminal(read):
    assert "\x1b" not in read(CLEAN.replace("Vzor", "Vzor\x1b[2J"))[1]


def test_another_companys_file_is_left_out_and_named(read):
    _, output, _ = read(CLEAN, CLEAN.replace("12345679", "87654326"))
    assert "error: 1.csv: Its IČO is 87654326" in output


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        ([""], "The file is empty"),
        ([None], "0.csv: The file cannot be opened"),
        ([CLEAN, "Dobrý den"], "1.csv: The file holds no balance sheet"),
    ],
)
def test_refused_input_exits_with_2_and_one_sentence(read, contents, message):
    status, output, errors = read(*contents)
    assert (status, output, errors.count("\n")) == (2, "", 1)
    assert errors.startswith(message)


def test_a_reader_that_stops_listening_gets_no_traceback(tmp_path):
    (tmp_path / "vzor.csv").write_text(CLEAN)
    command = [sys.executable, "-m", "creditapp", "read", tmp_path / "vzor.csv"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
