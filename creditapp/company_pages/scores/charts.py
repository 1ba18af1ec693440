from django.utils.translation import gettext as _

from analysis.indicators import Unit
from analysis.scoring.scorecard import GRADE_TONES, GRADES
from analysis.summary import CompanyAnalysis
from creditapp.ui.charts import Chart, Series, Zone
from creditapp.ui.figures import period_label


def points_chart(analysis: CompanyAnalysis) -> Chart:
    edges = (None, *analysis.basis.scorecard.cuts, None)
    zones = [
        Zone(grade, GRADE_TONES[grade], low, high) for grade, low, high in zip(GRADES, edges, edges[1:], strict=False)
    ]
    return Chart(
        _("Risk over time"),
        Unit.POINTS.label,
        [period_label(period) for period in analysis.statements.periods],
        [Series(_("Risk points"), [risk.score for risk in analysis.risk])],
        zones,
        decimals=1,
    )
