"""`creditapp analyse` on the demo's statements, against the figures that the theses print."""

import json
from importlib.resources import files

import pytest

from creditapp.cli import main

EKO, LASSELSBERGER = (str(files("creditapp.demo") / "statements" / f"{name}.csv") for name in ("eko", "lasselsberger"))


@pytest.fixture
def analysed(capsys):
    def run(*arguments):
        assert main(["analyse", *arguments, "--format", "json"]) == 0
        return json.loads(capsys.readouterr().out, parse_constant=pytest.fail)

    return run


def test_the_json_has_ratios_structure_value_and_models(analysed):
    first, *_, year_2011, _ = analysed(LASSELSBERGER)["periods"]
    current_ratio = year_2011["indicators"]["current_ratio"]
    assert (round(current_ratio["value"], 2), current_ratio["standing"]) == (0.89, "below")
    assert year_2011["structure"]["total_assets"]["share"] == 1
    assert first["structure"]["total_assets"]["growth"] is None
    assert (first["value"]["category"], first["value"]["risk_free_rate"]["value"]) == ("ZT", pytest.approx(0.0463))
    assert first["models"]["in05"]["zone"] == "distress"
    assert first["indicators"]["revenues_per_employee"]["reason"] == "Not known: Employees."


def test_the_pyramids_lie_between_the_chosen_years_and_add_up_by_every_method(analysed):
    described = analysed(LASSELSBERGER, "--between", "2009", "2012-12-31")
    pyramids, roe = described["pyramids"], [period["indicators"]["roe"]["value"] for period in described["periods"]]
    assert (pyramids["from"], pyramids["to"]) == ("2009-12-31", "2012-12-31")
    leaves = [node["effects"] for node in pyramids["roe"]["nodes"] if not node["parts"]]
    assert len(leaves) == 5
    for method in ("logarithmic", "functional", "successive", "residual"):
        assert sum(effects[method] for effects in leaves) == pytest.approx(roe[4] - roe[1])


def test_inputs_and_adjustments_reach_their_period(analysed):
    options = ["--input", "2018", "hectares", "100", "--input", "2018", "cost_of_equity", "8"]
    described = analysed(EKO, *options, "--adjust", "2018", "dead_stock", "948", "Frozen apples")
    before, last = described["periods"][-2:]
    assert last["indicators"]["sales_per_hectare"]["value"] == pytest.approx(last["figures"]["sales"] / 100)
    assert before["indicators"]["sales_per_hectare"]["value"] is None
    assert last["indicators"]["cost_of_equity"]["value"] == 0.08
    assert last["figures"]["total_assets"] == 189_000
    assert last["indicators_as_filed"]["roa"]["value"] == pytest.approx(last["figures"]["ebit"] / 189_948)
    assert described["adjustments"][0]["reason"] == "Frozen apples"


def test_the_table_for_people_has_every_part(capsys):
    assert main(["analyse", LASSELSBERGER]) == 0
    out = " ".join(capsys.readouterr().out.split())
    for part in ("Share of the parent line", "Du Pont pyramid", "Debt pyramid", "Value category", "IN05", "Weaknesses"):
        assert part in out
    assert "0.89!" in out.partition("Current ratio [1.50 – 2.50]")[2][:40]
    assert "Per hectare" not in out


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--input 1999 hectares 5", "does not name one period"),
        ("--input 2018 acres 5", "cannot be entered"),
        ("--input 2018 hectares nan", "not a number"),
        ("--input 2018 hectares 5,5", "not a number"),
        ("--input 2018 hectares -5", "from 0 to"),
        ("--adjust 2018 magic 5 why", "not a kind of adjustment"),
        ("--adjust 2018 dead_stock 9999999 why", "holds only"),
        ("--between 2016 2030", "does not name one period"),
    ],
)
def test_a_bad_option_is_refused_in_one_sentence(capsys, options, complaint):
    assert main(["analyse", EKO, *options.split()]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert complaint in err
