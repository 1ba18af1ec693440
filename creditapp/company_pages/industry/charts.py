"""Charts of a company among its peers."""

from django.utils.translation import gettext_lazy as _

from analysis.indicators import Formula, Unit
from analysis.peers.comparison import PeerComparison
from analysis.peers.spider import spider
from analysis.summary import CompanyAnalysis
from creditapp.ui.charts import Band, Chart, Series
from creditapp.ui.figures import amount_unit, period_label

COMPANY = _("Company")
MEDIAN = _("Median")
AVERAGE = _("Industry average")
MIDDLE_HALF = "Q1–Q3"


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


def spider_chart(comparison: PeerComparison) -> Chart | None:
    web = spider(comparison)
    if web is None:
        return None
    names, lengths = zip(*web.rays, strict=True)
    ring = Series(MEDIAN if comparison.match.group.has_quartiles else AVERAGE, [web.ring] * len(names), "dashed")
    title = _("Profile: outward is better")
    return Chart(title, web.unit, names, [Series(COMPANY, lengths), ring], is_spider=True)
