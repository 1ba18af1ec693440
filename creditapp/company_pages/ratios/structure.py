from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext_lazy as _

from analysis.indicators import Quantity, Unit, line
from analysis.indicators.ratios.debt import CASH_FLOWS
from analysis.indicators.ratios.group import Group
from analysis.indicators.ratios.liquidity import FUNDS
from analysis.indicators.ratios.profitability import PROFIT_LEVELS
from analysis.indicators.structure import (
    LineAnalysis,
    cash_flow_sources,
    largest_moves,
    lines_in_use,
    mean_of,
    trend_index,
)
from analysis.statements import Line, Statement
from analysis.summary import CompanyAnalysis
from analysis.text import Text
from creditapp.accounts.permissions import UserRequest
from creditapp.companies.models import Company
from creditapp.company_pages.ratios.rows import ShownFigures
from creditapp.company_pages.tabs import analysis_tab
from creditapp.ui.charts import Chart, Words

HEADLINE = ("total_assets", "equity", "liabilities", "sales", "net_profit")
FILED_FLOWS = Group("filed_flows", CASH_FLOWS.name, members=[*map(line, ("cf_investing", "cf_financing"))])
CHARTS = (
    (
        _("Shares of assets"),
        ("fixed_assets", "inventories", "receivables", "cash_and_bank"),
    ),
    (
        _("Shares of financing"),
        ("equity", "long_term_liabilities", "short_term_liabilities"),
    ),
)


@dataclass(frozen=True, slots=True)
class LineRow:
    line: Line
    measures: tuple[str | None, str | None]  # the keys of the two that are shown, if the line has them
    summary: float | None


@analysis_tab("structure", "company_pages/ratios/structure.html")
def structure(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any]:
    shown = ShownFigures.asked_for(request, analysis)
    evaluation = shown.evaluation
    in_use = {statement: lines for statement in Statement if (lines := lines_in_use(evaluation, statement))}
    statement = next((each for each in in_use if each == request.GET.get("statement")), next(iter(in_use), None))
    # The first period, and one after a gap, has nothing to be compared with.
    compared = [row for row in shown.rows if evaluation.previous_row(row) is not None]
    has_shares = statement is not Statement.CASH_FLOW
    horizontal = bool(compared) and (request.GET.get("analysis") == "horizontal" or not has_shares)
    rows = compared if horizontal else list(shown.rows) if has_shares else []
    sources = cash_flow_sources(evaluation)
    return {
        **shown.context,
        "headline": [_with_change(shown, key) for key in HEADLINE if evaluation.result(key).value is not None],
        "moves": [
            (each, [(moved.line, _change(shown, moved.line.key)) for moved in found])
            for each in in_use
            if each is not Statement.CASH_FLOW and (found := largest_moves(evaluation, each))
        ],
        "profit_levels": PROFIT_LEVELS.known(evaluation),
        "funds": _amounts(FUNDS.known(evaluation)),
        "flows": _amounts(CASH_FLOWS.known(evaluation)),
        "filed_flows": FILED_FLOWS.known(evaluation),
        "flow_sources": sources,
        "has_operating_flow": any(sources),
        "charts": [chart for title, keys in CHARTS if not (chart := _shares_chart(shown, title, keys)).is_empty],
        "statements": list(in_use),
        "statement": statement,
        "horizontal": horizontal,
        "can_switch": bool(compared) and has_shares,
        "rows": rows,
        "headers": [shown.headers[row] for row in rows],
        "lines": [_line_row(shown, each, horizontal) for each in (in_use[statement] if statement else ())],
    }


def _amounts(quantities: list[Quantity]) -> list[Quantity]:
    return [each for each in quantities if each.unit is Unit.AMOUNT]


def _change(shown: ShownFigures, key: str) -> Text | None:
    change = shown.evaluation.result(f"change_of_{key}").value
    return None if change is None else Unit.AMOUNT.show(change, signed=True)


def _with_change(shown: ShownFigures, key: str) -> tuple[Quantity, Text | None, Text | None]:
    growth = shown.evaluation.result(f"growth_of_{key}").value
    in_per_cent = None if growth is None else Unit.PERCENT.show(growth, signed=True)
    return shown.evaluation.quantities[key], _change(shown, key), in_per_cent


def _shares_chart(shown: ShownFigures, title: Words, keys: tuple[str, ...]) -> Chart:
    names = {str(shown.evaluation.quantities[f"share_of_{key}"].name): line(key).name for key in keys}
    chart = shown.chart(title, [f"share_of_{key}" for key in keys])
    return replace(chart, series=[replace(each, name=names[str(each.name)], style="bar") for each in chart.series])


def _line_row(shown: ShownFigures, analysed: LineAnalysis, horizontal: bool) -> LineRow:
    measures, evaluation = analysed.measures, shown.evaluation
    names = ("change", "growth") if horizontal else ("share", "parent_share")
    first, second = (measures[name].key if name in measures else None for name in names)
    if horizontal:
        return LineRow(analysed.line, (first, second), trend_index(evaluation, line(analysed.line.key), 0, shown.last))
    return LineRow(
        analysed.line, (first, second), mean_of(evaluation, measures["share"]) if "share" in measures else None
    )
