"""The theses print these companies' ratios but not their statements, so the ratios are what is compared."""

from collections import defaultdict
from datetime import date

import pandas as pd
import pytest

from analysis.indicators import Unit, evaluate
from analysis.peers import nace
from analysis.peers.comparison import compare, match_periods
from analysis.peers.measures import COMPARABLE, USUALLY_GRADED
from analysis.peers.shipped import shipped_benchmarks
from tests.support.cases import records

SUGAR_KEYS = {"Spread": "spread", "ROE": "roe", "re": "cost_of_equity", "ROA": "roa", "L3": "current_ratio"}
SUGAR_KEYS |= {"L2": "quick_ratio", "L1": "cash_ratio", "OCA": "asset_turnover", "ROS": "ros"}


def printed(case):
    by_year = defaultdict(dict)
    for record in records(f"{case}/published.csv"):
        name = record["indicator"].replace("net_working_capital", "working_capital")
        by_year[record["year"]][name] = record["printed"]
    return by_year


def compared(year, activity, ratios, **lines):
    """A column named as a ratio is taken as given."""
    scaled = {key: float(text) / (100 if COMPARABLE[key].unit is Unit.PERCENT else 1) for key, text in ratios.items()}
    evaluation = evaluate(pd.DataFrame([{"end": date(year, 12, 31), "currency": "CZK", **scaled, **lines}]))
    return compare(evaluation, match_periods(evaluation, nace.parse(activity), 40, shipped_benchmarks()))[0]


@pytest.mark.parametrize("year", range(2007, 2012))
@pytest.mark.parametrize("case", ["agrodruzstvo-brazdim", "zod-mirovice"])
def test_the_published_quartile_grades_are_reproduced(case, year):
    published = printed(case)[str(year)]
    comparison = compared(
        year, "01.11", {key: published[key] for key in USUALLY_GRADED if published[key] != "bez úroků"}
    )
    assert (comparison.match.group.year, comparison.match.is_fallback) == (year, False)
    grades = {place.indicator.key: str(place.grade or "-") for place in comparison.counted}
    assert grades == {key: published[f"grade.{key}"] for key in USUALLY_GRADED}
    assert f"{comparison.mean_grade:.2f}" == published["overall_grade"]
    assert comparison.standing.label.en.lower() == published["overall_class"]


@pytest.mark.parametrize("year", range(2012, 2017))
def test_the_published_pluses_and_minuses_are_reproduced(year):
    published = printed("cukrovar-vrbatky")[str(year)]
    # This author defines the quick ratio in her own way, so it is computed from lines.
    quick = {"receivables": float(published["L2"]), "cash": 0, "short_term_liabilities": 1}
    comparison = compared(year, "10.81", {key: published[name] for name, key in SUGAR_KEYS.items()}, **quick)
    signs = {place.indicator.key: "-=+"[place.sign + 1] for place in comparison.plus_minus}
    assert signs == {key: published[f"benchmark sign {name}"] for name, key in SUGAR_KEYS.items()}
