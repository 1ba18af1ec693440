from analysis.indicators import Unit
from analysis.scoring.scorecard import GRADE_TONES, GRADES
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.ui.charts import Chart, Series, Zone
from creditapp.ui.figures import period_label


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
