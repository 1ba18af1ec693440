from datetime import date

import pandas as pd
import pytest

from analysis.indicators import Reason, ReasonKind, Result, evaluate
from analysis.peers import nace
from analysis.peers.benchmark import Benchmark, Distribution, Industry, PeerGroup, Size, SizeMeasure
from analysis.peers.comparison import PeerPosition, PeerSelection, compare, match_periods, peer_year
from analysis.peers.grading import PeerStanding, Percentile
from analysis.peers.matching import Profile, best_match
from analysis.peers.measures import COMPARABLE
from analysis.peers.shipped import shipped_benchmarks
from analysis.peers.spider import spider
from analysis.text import Text

QUARTILES = Distribution(q1=1, median=2, q3=4)
SMALL, LARGE = Size(SizeMeasure.TOTAL_ASSETS, 0, 11_000), Size(SizeMeasure.TOTAL_ASSETS, 11_000, None)
BAKERY = Profile(nace.parse("10.71"), 2024, total_assets=5_000)
GRADED = ("current_ratio", "asset_turnover", "debt_to_equity", "working_capital")


def group(codes="10.71", year=2024, count=50, size=SMALL, peers=QUARTILES, edition=2008):
    return PeerGroup(Industry.parse(codes, edition), size, year, count, dict.fromkeys(GRADED, peers))


def benchmark(*groups, key="ours", country="CZ", convention="standard"):
    return Benchmark(key, Text.same(key), Text.same("source"), country, convention, GRADED, groups)


def place(key, value, peers=QUARTILES):
    result = Result(None, Reason(value, Text.same(""))) if isinstance(value, ReasonKind) else Result(value)
    return PeerPosition(COMPARABLE[key], result, peers)


def compared(offered, choice=PeerSelection(), **changes):  # noqa: B008
    figures = {"total_assets": 100, "current_assets": 60, "short_term_liabilities": 20, "sales": 150}
    figures |= {"equity": 20, "liabilities": 80, "end": date(2024, 12, 31), "currency": "CZK"}
    evaluation = evaluate(pd.DataFrame([figures | changes]))
    return compare(evaluation, match_periods(evaluation, BAKERY.activity, None, offered, choice), choice.indicators)[0]


@pytest.mark.parametrize(
    ("value", "higher", "lower"), [(0.9, 4, 1), (1, 3, 1), (2, 2, 2), (3, 2, 3), (4, 1, 3), (5, 1, 4)]
)
def test_grades_follow_the_direction_and_a_tie_takes_the_better(value, higher, lower):
    assert (place("current_ratio", value).grade, place("debt_to_equity", value).grade) == (higher, lower)


@pytest.mark.parametrize(
    ("kind", "grade", "sign"), [(ReasonKind.NEGATIVE_EQUITY, 4, -1), (ReasonKind.UNKNOWN, None, None)]
)
def test_negative_equity_is_the_worst_and_unknown_is_left_out(kind, grade, sign):
    assert (place("roe", kind).grade, place("roe", kind).sign) == (grade, sign)


def test_more_interest_does_not_improve_the_grade_of_a_loss():
    weak_peers = Distribution(q1=-5, median=-1, q3=3)
    much, little = place("interest_cover", -0.5, weak_peers), place("interest_cover", -50, weak_peers)
    assert (much.grade, much.sign, much.percentile) == (little.grade, little.sign, little.percentile)
    assert (much.grade, much.sign, much.percentile) == (4, -1, Percentile(0, 56.25))


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("current_ratio", 1.5, "38"),
        ("current_ratio", 9, "> 75"),
        ("debt_to_equity", 3, "38"),
        ("debt_to_equity", 9, "< 25"),
    ],
)
def test_a_percentile_is_interpolated_and_beyond_the_known_points_only_a_range(key, value, words):
    assert place(key, value).percentile.words.en.replace("\u00a0", " ") == words


@pytest.mark.parametrize(
    ("mean", "standing"), [(1.99, "above_average"), (2, "average"), (3, "average"), (3.01, "below_average")]
)
def test_the_mean_grade_falls_into_three_classes(mean, standing):
    assert PeerStanding.of(mean) == standing


def test_the_industry_widens_from_class_to_section_while_peers_are_too_few():
    wider = ["10.71", "10.7", "10", "C"]
    for too_few in range(4):
        groups = [group(codes, count=19 if step < too_few else 20) for step, codes in enumerate(wider)]
        match = best_match(BAKERY, [benchmark(*reversed(groups), group(""))])
        assert (match.group, match.is_fallback) == (groups[too_few], False)
        assert ("widened from 10.71" in match.caveat.en) == (too_few > 0)


@pytest.mark.parametrize(
    ("nearer", "farther"),
    [
        (group(), group(year=2023)),
        (group(), group(size=None)),
        (group(size=None), group(size=LARGE)),
        (group("C"), group(year=2021)),
        (group(year=2023), group(peers=Distribution(mean=2))),
        (group(peers=Distribution(mean=2)), group(year=2015)),
        (group(year=2015), group(year=2016, peers=Distribution(mean=2))),
    ],
)
def test_the_nearer_group_wins(nearer, farther):
    assert best_match(BAKERY, [benchmark(farther, nearer)]).group == nearer


@pytest.mark.parametrize(
    ("offered", "caveat"),
    [
        (benchmark(group(), country="SK"), "foreign (Slovakia)"),
        (benchmark(group(year=2021)), "3 years older"),
        (benchmark(group(year=None)), "not known"),
        (benchmark(group(count=12)), "small (12 firms)"),
        (benchmark(group("")), "all industries"),
    ],
)
def test_a_fallback_is_marked_and_says_why(offered, caveat):
    match = best_match(BAKERY, [offered])
    assert match.is_fallback
    assert caveat in match.caveat.en


def test_another_industry_is_no_match_unless_an_analyst_picks_it():
    offered = [benchmark(group("25"))]
    assert compared(offered) is None
    assert compared(offered, PeerSelection("ours", Industry.parse("25", 2008))).match.is_fallback


def test_peers_of_the_other_edition_serve_and_say_so():
    match = best_match(BAKERY, [benchmark(group("10", edition=2025))])
    assert "CZ-NACE 2025" in match.caveat.en


@pytest.mark.parametrize(("month", "year"), [(3, 2023), (6, 2024), (12, 2024)])
def test_a_financial_year_meets_the_calendar_year_that_it_mostly_lay_in(month, year):
    assert peer_year(2024, month) == year


def test_the_company_is_measured_under_the_benchmarks_convention():
    def turnover(convention):
        offered = [benchmark(group(), convention=convention)]
        return compared(offered, sales=None, product_sales=150, goods_sales=0, sundry_operating_income=50).place(
            "asset_turnover"
        )

    assert (turnover("standard").result.value, turnover("svobodova").result.value) == (1.5, 2)


def test_the_mean_is_over_the_indicators_that_count():
    # A current ratio of 3, a turnover of 1.5, debt of 4 times equity and working capital of 40.
    assert compared([benchmark(group())]).mean_grade == (2 + 3 + 3 + 1) / 4
    assert (
        compared([benchmark(group())], PeerSelection(indicators=("current_ratio", "working_capital"))).mean_grade == 1.5
    )


def test_too_few_known_indicators_give_no_mean():
    comparison = compared([benchmark(group())], short_term_liabilities=None)
    assert (comparison.mean_grade, len(comparison.graded)) == (None, 2)


def test_euros_are_not_set_against_crowns():
    comparison = compared([benchmark(group())], currency="EUR")
    assert (comparison.place("working_capital").grade, comparison.place("current_ratio").grade) == (None, 2)


@pytest.mark.parametrize(
    ("peers", "ring", "rays"),
    [(QUARTILES, 50, [25, 37.5, 62.5, 87.5]), (Distribution(mean=2), 100, [50, 75, 150, 200])],
)
def test_outward_is_better_on_every_ray_of_the_spider(peers, ring, rays):
    web = spider(compared([benchmark(group(peers=peers))]))
    by_name = dict(web.rays)
    order = ("debt_to_equity", "asset_turnover", "current_ratio", "working_capital")
    assert (web.ring, [by_name[COMPARABLE[key].name] for key in order]) == (ring, rays)


@pytest.mark.parametrize("code", ["46.90", "49.41", "56.10", "62.01", "68.20", "25.11", "41.20", "01.11"])
def test_a_recent_table_of_the_division_beats_an_old_one_of_the_section(code):
    match = best_match(Profile(nace.parse(code), 2025, employees=40), shipped_benchmarks())
    assert (match.benchmark.country, match.group.industry.codes, match.group.size.low) == ("SE", (code[:2],), 20)
    assert match.warning.en == "Distant peers (foreign): a rough guide only."


@pytest.mark.parametrize(
    ("known", "fewest"),
    [
        ({"personnel_costs": 3_000, "total_assets": 900_000}, 1),
        ({"personnel_costs": 30_000}, 20),
        ({"total_assets": 900_000}, 20),
    ],
)
def test_without_a_count_of_employees_the_accounts_choose_the_size_class(known, fewest):
    assert best_match(Profile(nace.parse("46.90"), 2024, **known), shipped_benchmarks()).group.size.low == fewest


def test_against_swedish_peers_the_company_is_measured_as_they_were():
    swedish = compared(
        shipped_benchmarks(), operating_result=15, profit_before_tax=10, net_profit=8, personnel_costs=30
    )
    assert [swedish.place(key).result.value for key in ("ros", "roe", "personnel_cost_ratio")] == [0.1, 0.5, 0.2]
    assert not swedish.place("personnel_cost_ratio").counts


def test_the_summary_warns_of_distant_peers_and_only_of_them():
    assert compared([benchmark(group(year=2015))]).summary.en.endswith("Distant peers (of 2015): a rough guide only.")
    assert "Distant" not in compared([benchmark(group())]).summary.en


def test_peers_picked_for_a_company_of_unknown_activity_are_distant():
    match = best_match(Profile(None, 2024, total_assets=5_000), [benchmark(group())], Industry.parse("10.71", 2008))
    assert "activity unknown" in match.warning.en
