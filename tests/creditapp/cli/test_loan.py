import json
from datetime import date
from importlib.resources import files

import pytest

from creditapp.cli import main

SAMPLES = files("creditapp.demo") / "statements"
TERMS = {"--loan": "10000000", "--rate": "6", "--months": "60", "--on": "2019-06-30"}


def command(file, options, *more):
    return ["analyse", str(file), *(f"{name}={value}" for name, value in options.items() if value is not None), *more]


def screened(capsys, file, options, *more):
    assert main(command(file, TERMS | options, "--format", "json", *more)) == 0
    return json.loads(capsys.readouterr().out)["loan"]


def test_eko_gets_conditions_because_no_register_is_checked(capsys):
    loan = screened(capsys, SAMPLES / "eko.csv", {"--nace": "01.24"})
    assert (loan["payment"], loan["recommendation"]) == (193_328.02, "approve_with_conditions")
    # Operating EBITDA over last year's interest, a quarter of the bank loans and twelve payments, in thousands.
    assert loan["cover"] == pytest.approx((17_788 + 7_865 - 509) / (211 + 4_221 / 4 + 12 * 193.32802))
    assert ("register_check", "not checked") in [(rule["key"], rule["figure"]) for rule in loan["rules"]]


def test_line_pays_interest_only_and_is_sized_by_need_and_sales(capsys):
    loan = screened(capsys, SAMPLES / "eko.csv", {"--product": "revolving", "--months": "12"})
    assert (loan["product"], loan["payment"]) == ("revolving", 50_000)
    assert loan["line"]["need"] == (41_184 + 24_228 - 14_717) * 1000
    assert (loan["largest_loan"], loan["largest_loan_limit"]) == (188_949 // 4 * 1000, "line_to_sales")


def test_lasselsberger_is_referred_in_a_table_for_people(capsys):
    assert main(command(SAMPLES / "lasselsberger.csv", TERMS | {"--on": "30. 6. 2013"})) == 0
    printed = capsys.readouterr().out
    assert "Recommendation: Refer" in printed
    # 260,891 over 160,000 of principal, 78,175 of interest and 2,320 of new payments.
    assert "Refer: Debt service cover is 1.08; the policy asks for at least 1.25." in printed


def test_czech_numbers_are_taken_as_typed_and_the_date_is_today(capsys):
    loan = screened(capsys, SAMPLES / "eko.csv", {"--loan": "1 250 000,50", "--rate": "6,5 %", "--on": None})
    assert (loan["amount"], loan["rate"], loan["on"]) == (1_250_000.5, 0.065, date.today().isoformat())
    assert (loan["recommendation"], loan["rules"][0]["key"]) == ("refer", "statement_age")


def test_date_before_all_statements_gives_no_cover_and_says_why(capsys):
    loan = screened(capsys, SAMPLES / "eko.csv", {"--on": "2010-01-01"})
    assert (loan["cover"], loan["largest_loan"], loan["recommendation"]) == (None, None, "refer")
    assert "no statements" in loan["cover_reason"]


@pytest.mark.parametrize(
    ("option", "typed"),
    [
        *(("--loan", typed) for typed in ("-1", "0", "", "ten", "nan", "1e400", "10,000", "10.000", "9" * 15)),
        *(("--rate", typed) for typed in ("-0.1", "101", "inf", "6,5,0")),
        *(("--months", typed) for typed in ("0", "-12", "601", "1.5")),
        *(("--on", typed) for typed in ("2019-02-30", "tomorrow", "9999-12-31", "")),
        ("--product", "mortgage"),
        *((option, None) for option in ("--loan", "--rate", "--months")),
    ],
)
def test_bad_terms_are_refused_in_one_line_that_names_the_option_before_any_file_is_read(capsys, option, typed):
    assert main(command("absent.pdf", TERMS | {option: typed})) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert option in printed.err
