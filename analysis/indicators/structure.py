"""Horizontal and vertical analysis: how each line moved, and what part of its whole it is."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from statistics import fmean

from analysis.indicators import terms as t
from analysis.indicators.engine.evaluation import Evaluation
from analysis.indicators.engine.expressions import Expression, annualised
from analysis.indicators.engine.functions import change, growth
from analysis.indicators.engine.quantities import Formula, Quantity
from analysis.indicators.engine.units import Unit
from analysis.indicators.lines import line
from analysis.statements import CATALOGUE, Line, Statement
from analysis.text import Text

ALL_COSTS = Formula(
    "all_costs",
    Text("Costs with income tax", "Náklady včetně daně z příjmů"),
    Unit.AMOUNT,
    t.TOTAL_COSTS + line("income_tax"),
)

MEASURES = {
    "share": Text("Share of the total", "Podíl na celku"),
    "parent_share": Text("Share of the parent line", "Podíl na nadřazené položce"),
    "change": Text("Change in amount", "Absolutní změna"),
    "growth": Text("Change in per cent", "Relativní změna"),
}
_TOTALS: Mapping[Statement, Quantity] = {
    Statement.ASSETS: t.TOTAL_ASSETS,
    Statement.LIABILITIES: line("total_equity_and_liabilities"),
    Statement.INCOME: t.SALES,
}
_GROWTH_NOTE = Text(
    "The base is taken without its sign, so a deepening loss shows as a fall.",
    "Základ se bere v absolutní hodnotě, takže prohloubení ztráty vychází jako pokles.",
)


@dataclass(frozen=True, slots=True)
class LineAnalysis:
    line: Line
    measures: Mapping[str, Formula]  # by the keys of MEASURES; a share is left out where the line has no whole


def _parent(entry: Line) -> Quantity | None:
    """In the income statement a main line is part of all revenues or of all costs, and a result is part of nothing."""
    if entry.statement is Statement.CASH_FLOW or entry.parent is None:
        return None
    if entry.statement is not Statement.INCOME or entry.depth > 1:
        return line(entry.parent)
    if entry.depth == 0 or entry.key == "profit_transfer":
        return None
    return t.REVENUES if entry.sign > 0 else ALL_COSTS


def _analysis(entry: Line) -> LineAnalysis:
    amount = line(entry.key)
    wholes = {"share": _TOTALS.get(entry.statement), "parent_share": _parent(entry)}
    expressions: dict[str, Expression] = {key: amount / whole for key, whole in wholes.items() if whole is not None}
    expressions |= {"change": change(amount), "growth": growth(amount)}
    measures = {
        key: Formula(
            f"{key}_of_{entry.key}",
            Text.same("{measure}: {line}").format(measure=MEASURES[key], line=amount.name),
            Unit.AMOUNT if key == "change" else Unit.PERCENT,
            expression,
            note=_GROWTH_NOTE if key == "growth" else None,
        )
        for key, expression in expressions.items()
    }
    return LineAnalysis(entry, measures)


STRUCTURE: Mapping[str, LineAnalysis] = {key: _analysis(entry) for key, entry in CATALOGUE.items()}


def lines_in_use(evaluation: Evaluation, statement: Statement) -> list[LineAnalysis]:
    """The lines of a statement that are other than zero in some period."""
    return [
        analysis
        for key, analysis in STRUCTURE.items()
        if analysis.line.statement is statement and (abs(evaluation.column(line(key)).values) > 0).any()
    ]


def trend_index(evaluation: Evaluation, quantity: Quantity, first: int, last: int) -> float | None:
    """The last value as a multiple of the first; None unless the first is positive and in the same currency."""
    if not evaluation.same_currency(first, last):
        return None
    start, end = (evaluation.result(annualised(quantity), row).value for row in (first, last))
    return end / start if end is not None and start is not None and start > 0 else None


def mean_of(evaluation: Evaluation, quantity: Quantity) -> float | None:
    """The plain mean over the periods that have a value."""
    values = [result.value for result in evaluation.results(quantity) if result.value is not None]
    return fmean(values) if values else None


class CashFlowSource(StrEnum):
    FILED = "filed"
    DERIVED = "derived"

    @property
    def label(self) -> Text:
        return Text("filed", "vykázané") if self is CashFlowSource.FILED else Text("derived", "odvozené")


def cash_flow_sources(evaluation: Evaluation) -> list[CashFlowSource | None]:
    """For each row, where its operating cash flow comes from."""
    filed, known = (evaluation.column(each).defined for each in (line("cf_operating"), t.OPERATING_CASH_FLOW))
    return [
        CashFlowSource.FILED if is_filed else CashFlowSource.DERIVED if is_known else None
        for is_filed, is_known in zip(filed, known, strict=True)
    ]


def largest_moves(evaluation: Evaluation, statement: Statement, count: int = 3) -> list[LineAnalysis]:
    """The lines that changed most in the last period, of those at the depth of "C.II." or with nothing below them."""
    depth = 1 if statement is Statement.INCOME else 2
    in_use = [each for each in lines_in_use(evaluation, statement) if 1 <= each.line.depth <= depth]
    changes = {each.line.key: evaluation.result(each.measures["change"]).value for each in in_use}
    split = {each.line.parent for each in in_use if changes[each.line.key] is not None}
    moved = [each for each in in_use if changes[each.line.key] and each.line.key not in split]
    return sorted(moved, key=lambda each: -abs(changes[each.line.key] or 0))[:count]
