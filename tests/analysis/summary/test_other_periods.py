"""Interims and the group in the JSON of an analysis."""

from analysis.statements import Scope, combine
from analysis.summary import analyse
from tests.analysis.statements.test_dating import H25, MIXED, Y25, YEAR, report

GROUP = report("2025-12-31", Y25, scope=Scope.CONSOLIDATED)


def test_they_are_listed_in_order_unscored_and_leave_the_closed_years_results_alone():
    described = analyse(combine([YEAR, report("2025-06-30", H25, MIXED), GROUP])).to_json()
    periods = described["periods"]
    assert [(each["start"], each["end"], each["kind"], each["scope"]) for each in periods] == [
        ("2025-01-01", "2025-12-31", "annual", "consolidated"),
        ("2023-01-01", "2023-12-31", "annual", "own"),
        ("2024-01-01", "2024-06-30", "interim", "own"),
        ("2024-01-01", "2024-12-31", "annual", "own"),
        ("2025-01-01", "2025-06-30", "interim", "own"),
    ]
    alone = analyse(combine([YEAR])).to_json()["periods"][-1]
    assert [periods[3][key] for key in ("models", "risk", "structure")] == [
        alone[key] for key in ("models", "risk", "structure")
    ]
    for period in (periods[0], periods[-1]):
        assert period.keys() == alone.keys()
        assert {model["score"] for model in period["models"].values()} == {None}
    assert periods[-1]["indicators"]["equity_ratio"]["value"] == 360 / 1100
    assert described["trailing_year"]["figures"]["sales"] == 2200


def test_without_a_closed_year_there_is_no_assessment():
    described = analyse(combine([GROUP])).to_json()
    assert (len(described["periods"]), described["assessment"], described["trailing_year"]) == (1, None, None)
