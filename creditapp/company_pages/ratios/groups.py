from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from analysis.indicators import GROUPS, Formula, Quantity, Unit
from analysis.indicators.judgement import Judgement, standing, trend
from analysis.indicators.ratios.group import Group
from analysis.indicators.ratios.profitability import PROFIT_LEVELS
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.accounts.permissions import UserRequest
from creditapp.companies.models import Company
from creditapp.company_pages.ratios.rows import ShownFigures
from creditapp.company_pages.tabs import analysis_tab
from creditapp.ui.charts import Chart, Zone

# By group, the ratios of one unit that its chart draws.
CHARTED = {
    "profitability": ("roa", "roe", "ros"),
    "liquidity": ("current_ratio", "quick_ratio", "cash_ratio"),
    "working_capital": ("working_capital", "net_cash"),
    "debt": ("debt_ratio",),
    "cover": ("interest_cover",),
    "cash_flow": ("cash_flow", "operating_cash_flow"),
    "activity": ("inventory_days", "receivable_days", "payable_days"),
    "costs": ("material_cost_ratio", "service_cost_ratio", "personnel_cost_ratio"),
    "productivity": ("revenues_per_employee", "personnel_costs_per_employee"),
    "land": ("revenues_per_hectare", "sales_per_hectare", "costs_per_hectare"),
    "subsidies": ("net_roa", "net_roa_without_subsidies"),
    "market": ("earnings_per_share", "book_value_per_share"),
}


@dataclass(frozen=True, slots=True)
class RatioRow:
    quantity: Quantity
    unit: Text | None
    recommended: Text | None
    standings: list[Judgement | None]  # one for each period
    trend: Judgement | None

    @property
    def standing(self) -> Judgement | None:
        return self.standings[-1]


@dataclass(frozen=True, slots=True)
class RatioSection:
    group: Group
    rows: list[RatioRow]
    unknown: list[Quantity]
    chart: Chart | None


@analysis_tab("ratios", "company_pages/ratios/ratios.html")
def ratios(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any]:
    shown = ShownFigures.asked_for(request, analysis)
    sections = [_section(shown, group) for group in GROUPS if group is not PROFIT_LEVELS]
    rows = [row for section in sections for row in section.rows]
    judged = [row for row in rows if row.recommended and row.standing]
    return {
        **shown.context,
        "sections": [section for section in sections if section.rows],
        "absent": [section.group for section in sections if not section.rows],
        "judged": judged,
        "risky": [row for row in judged if row.standing and row.standing.tone in ("watch", "bad")],
        "improved": sum(row.trend is not None and row.trend.key == "improving" for row in rows),
        "worsened": sum(row.trend is not None and row.trend.key == "worsening" for row in rows),
    }


def _section(shown: ShownFigures, group: Group) -> RatioSection:
    known = group.known(shown.evaluation)
    unknown = [each for each in group.members if each not in known]
    return RatioSection(group, [_row(shown, each) for each in known], unknown, _chart(shown, group) if known else None)


def _row(shown: ShownFigures, quantity: Quantity) -> RatioRow:
    recommended = quantity.recommended if isinstance(quantity, Formula) else None
    return RatioRow(
        quantity,
        None if quantity.unit in (Unit.PERCENT, Unit.RATIO) else shown.unit_of(quantity),
        recommended.show(quantity.unit) if recommended else None,
        [standing(quantity, result) for result in shown.evaluation.results(quantity)],
        trend(shown.evaluation, quantity),
    )


def _chart(shown: ShownFigures, group: Group) -> Chart | None:
    """A ratio that is drawn alone is drawn against its recommended range."""
    if group.key not in CHARTED or len(shown.periods) < 2:
        return None
    first, *others = (shown.evaluation.quantities[key] for key in CHARTED[group.key])
    chart = shown.chart(group.name if others else first.name, CHARTED[group.key])
    if not others and isinstance(first, Formula) and first.recommended:
        chart = replace(chart, zones=[Zone(_("Recommended"), "good", first.recommended.low, first.recommended.high)])
    return None if chart.is_empty else chart
