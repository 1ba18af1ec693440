"""Charts of a company among its peers, of its risk points, and of a back-test."""

from collections.abc import Sequence

from analysis.indicators import Formula, Unit
from analysis.peers.comparison import Comparison
from analysis.peers.spider import spider
from analysis.scoring.scorecard import GRADE_TONES, GRADES
from analysis.scoring.scorecard.back_test import Performance
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.assessments.presentation import amount_unit, period_label
from creditapp.ui.charts import Band, Chart, Series, Zone

COMPANY = Text("Company", "Společnost")
MEDIAN = Text("Median", "Medián")
AVERAGE = Text("Industry average", "Průměr odvětví")
MIDDLE_HALF = Text.same("Q1–Q3")


def band_chart(analysis: CompanyAnalysis, indicator: Formula) -> Chart:
    """The company's line through the quartiles of each year's peers."""
    places = [comparison and comparison.place(indicator.key) for comparison in analysis.peers]
    quartiles = [place.peers.quartiles if place else None for place in places]
    low, median, high = ([each[position] if each else None for each in quartiles] for position in range(3))
    averages = [place.peers.average if place and not place.peers.quartiles else None for place in places]
    own = Series(COMPANY, [place.result.value if place else None for place in places])
    peers = (Series(MEDIAN, median, "dashed"), Series(AVERAGE, averages, "dashed"))
    return Chart(
        indicator.name,
        amount_unit("CZK") if indicator.unit is Unit.AMOUNT else indicator.unit.label,
        [period_label(period) for period in analysis.statements.periods],
        [own, *(series for series in peers if any(value is not None for value in series.values))],
        bands=[Band(MIDDLE_HALF, low, high)] if any(quartiles) else [],
        decimals=indicator.unit.decimals,
        is_percent=indicator.unit is Unit.PERCENT,
    )


def spider_chart(comparison: Comparison) -> Chart | None:
    web = spider(comparison)
    if web is None:
        return None
    names, lengths = zip(*web.rays, strict=True)
    ring = Series(MEDIAN if comparison.match.group.has_quartiles else AVERAGE, [web.ring] * len(names), "dashed")
    title = Text("Profile: outward is better", "Profil: dále od středu je lépe")
    return Chart(title, web.unit, names, [Series(COMPANY, lengths), ring], is_spider=True)


def points_chart(analysis: CompanyAnalysis) -> Chart:
    edges = (None, *analysis.basis.scorecard.cuts, None)
    zones = [
        Zone(Text.same(grade), GRADE_TONES[grade], low, high)
        for grade, low, high in zip(GRADES, edges, edges[1:], strict=False)
    ]
    return Chart(
        Text("Risk over time", "Riziko v čase"),
        Unit.POINTS.label,
        [period_label(period) for period in analysis.statements.periods],
        [Series(Text("Risk points", "Rizikové body"), [risk.score for risk in analysis.risk])],
        zones,
        decimals=1,
    )


def roc_chart(scorecards: Sequence[Performance], model: Performance | None) -> Chart:
    def curve(shown: Performance, is_dashed: bool) -> Series:
        survivors, failures = zip(*shown.roc, strict=True)
        return Series(shown.name, failures, "dashed" if is_dashed else "line", [100 * share for share in survivors])

    curves = [curve(each, False) for each in scorecards] + ([curve(model, True)] if model else [])
    return Chart(
        Text("ROC curve", "Křivka ROC"),
        Text("% of failed companies flagged", "% označených podniků se selháním"),
        [],
        [*curves, Series(Text("Chance", "Náhoda"), [0, 1], "dashed", [0, 100])],
        is_percent=True,
        x_title=Text("% of surviving companies flagged", "% označených podniků bez selhání"),
    )
