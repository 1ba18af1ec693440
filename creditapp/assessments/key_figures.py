"""The figures and trends that sum a company up, alike on pages and in the verdict."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from analysis.indicators import Evaluation, Unit
from analysis.statements import PeriodFigures
from analysis.summary import CompanyAnalysis
from creditapp.ui.charts import Chart, Series, Words
from creditapp.ui.figures import amount_unit, period_label

# Beyond this many thousands, a chart's axis counts in millions.
LARGE_AMOUNT = 100_000
# The lender's figures, so that these tables agree with the cover, the rules and the written assessment.
KEY_FIGURES = (
    *("sales", "operating_ebitda", "sustainable_ebitda", "net_profit", "operating_cash_flow", "total_assets"),
    *("equity", "tangible_net_worth", "total_debt", "available_cash", "working_capital_need"),
)
KEY_RATIOS = (
    *("total_leverage", "interest_cover", "equity_ratio", "debt_ratio", "roa", "roe"),
    *("current_ratio", "quick_ratio", "asset_turnover"),
)
TRENDS = (
    (_("Sales and profit"), ("sales", "operating_ebitda", "net_profit")),
    (_("Financing"), ("equity", "liabilities", "total_debt")),
    (_("Profitability"), ("roa", "roe", "ros")),
    (_("Liquidity"), ("current_ratio", "quick_ratio", "cash_ratio")),
)


def trend_charts(analysis: CompanyAnalysis) -> list[Chart]:
    """Those that have something to show."""
    charts = (trend_chart(analysis.evaluation, analysis.statements.periods, title, keys) for title, keys in TRENDS)
    return [chart for chart in charts if not chart.is_empty]


def trend_chart(evaluation: Evaluation, periods: Sequence[PeriodFigures], title: Words, keys: Sequence[str]) -> Chart:
    unit, currency = evaluation.quantities[keys[0]].unit, periods[-1].currency
    is_amount = unit is Unit.AMOUNT
    # Amounts in an earlier currency do not belong on the same axis.
    rows = [row for row, period in enumerate(periods) if not is_amount or period.currency == currency]
    columns = {key: [evaluation.result(key, row).value for row in rows] for key in keys}
    millions = is_amount and any(abs(value or 0) >= LARGE_AMOUNT for column in columns.values() for value in column)
    series = [
        Series(
            evaluation.quantities[key].name,
            [value / 1000 if value and millions else value for value in column],
            "bar" if is_amount else "line",
        )
        for key, column in columns.items()
        if any(value is not None for value in column)
    ]
    return Chart(
        title,
        amount_unit(currency, millions=millions) if is_amount else unit.label,
        [period_label(periods[row]) for row in rows],
        series,
        decimals=1 if millions else unit.decimals,
        is_percent=unit is Unit.PERCENT,
    )
