import statistics

import pandas as pd
import pytest

from analysis.peers.benchmark import Industry, SizeMeasure
from analysis.peers.building import PeerGroupBuilder

PROFITS = [-30, -5, 0, 4, 9, 15, 22, 40, 41, 90, 400]
ASSETS = [300, 100, 50, 80, 90, 100, 400, 200, 410, 300, 20_000]


def firms(nace="2511", year=2024, **columns):
    figures = {"net_profit": PROFITS, "total_assets": ASSETS, **columns}
    return pd.DataFrame({"company": [f"{nace} {n}" for n in range(11)], "nace": nace, "year": year, **figures})


def built(*frames, edition=2008, measure=SizeMeasure.TOTAL_ASSETS):
    return list(PeerGroupBuilder(pd.concat(frames, ignore_index=True), edition, measure))


def one(groups, codes="25.11", year=2024):
    wanted = (Industry.parse(codes, 2008), None, year)
    return next(group for group in groups if (group.industry, group.size, group.year) == wanted)


def test_ratios_are_computed_for_each_firm_and_then_summarised():
    returns = [profit / assets for profit, assets in zip(PROFITS, ASSETS, strict=True)]
    peers = one(built(firms())).statistics["net_roa"]
    assert peers.quartiles == pytest.approx(statistics.quantiles(returns, method="inclusive"))
    assert peers.centiles == pytest.approx(statistics.quantiles(returns, n=20, method="inclusive"), abs=1e-6)
    assert (peers.count, peers.mean, peers.deviation, peers.ratio_of_sums) == pytest.approx(
        (11, statistics.mean(returns), statistics.pstdev(returns), sum(PROFITS) / sum(ASSETS))
    )


def test_a_long_period_enters_the_ratio_of_sums_as_a_year():
    peers = one(built(firms(months=18))).statistics["net_roa"]
    assert peers.ratio_of_sums == pytest.approx(sum(PROFITS) * 12 / 18 / sum(ASSETS))


def test_a_loss_on_negative_equity_is_no_return_and_too_few_values_are_no_statistic():
    assert one(built(firms(equity=[-10] + [100] * 10))).statistics["roe"].count == 10
    assert "roe" not in one(built(firms(equity=[-10, None] + [100] * 9))).statistics


def test_every_level_and_size_with_enough_firms_is_a_group():
    groups = built(firms("2511"), firms("2562").head(4), firms("412").head(4))
    counts = {(group.industry.name.en.split()[0], group.size and group.size.high): group.count for group in groups}
    assert counts == {
        **{(code, None): count for code, count in {"25.11": 11, "25.1": 11, "25": 15, "C": 15, "All": 19}.items()},
        **{(code, 11_000): count for code, count in {"25.11": 10, "25.1": 10, "25": 14, "C": 14, "All": 18}.items()},
    }


def test_sections_follow_the_edition():
    names = {group.industry.name.en[0] for group in built(firms("62"), edition=2025)}
    assert "K" in names
    assert "J" not in names


def test_structure_growth_and_zones_are_summarised_too():
    earlier = firms(year=2023, total_assets=[assets / 1.25 for assets in ASSETS])
    # Zmijewski's X is below zero at a debt ratio of 10 % and above it at 200 %.
    debts = [assets * (2 if n < 3 else 0.1) for n, assets in enumerate(ASSETS)]
    latest = one(built(earlier, firms(liabilities=debts, current_assets=10, short_term_liabilities=5)))
    assert latest.statistics["growth.total_assets"].median == pytest.approx(0.25)
    assert latest.statistics["share.liabilities"].median == pytest.approx(0.1)
    assert latest.zones["zmijewski"] == pytest.approx({"healthy": 8 / 11, "grey": 0, "distress": 3 / 11}, abs=1e-4)
