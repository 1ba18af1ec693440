from collections.abc import Sequence

from django.utils.translation import gettext as _

from analysis.scoring.scorecard.back_test import Performance
from creditapp.ui.charts import Chart, Series


def roc_chart(scorecards: Sequence[Performance], model: Performance | None) -> Chart:
    def curve(shown: Performance, is_dashed: bool) -> Series:
        survivors, failures = zip(*shown.roc, strict=True)
        return Series(shown.name, failures, "dashed" if is_dashed else "line", [100 * share for share in survivors])

    curves = [curve(each, False) for each in scorecards] + ([curve(model, True)] if model else [])
    return Chart(
        _("ROC curve"),
        _("% of failed companies flagged"),
        [],
        [*curves, Series(_("Chance"), [0, 1], "dashed", [0, 100])],
        is_percent=True,
        x_title=_("% of surviving companies flagged"),
    )
