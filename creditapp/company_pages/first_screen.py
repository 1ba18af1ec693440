"""The overview's two pictures: which way the key figures go, and where the company lies among its peers."""

from dataclasses import dataclass, replace
from typing import Literal

from analysis.indicators import Quantity, Unit, annualised
from analysis.indicators.judgement import Judgement, trend
from analysis.peers.comparison import PeerComparison, PeerPosition
from analysis.peers.grading import WORST_GRADE, better_sign
from analysis.summary import CompanyAnalysis
from analysis.text import Text, percent
from creditapp.ui.figures import figure_text
from creditapp.ui.glyphs import Sparkline, sparkline

TRENDING = ("sales", "operating_ebitda", "net_profit", "equity_ratio", "total_leverage", "current_ratio")
QUARTER = 25
# Keeps the mark off a quartile, where it would seem to belong to either quarter.
INSET = 3
# Amounts have no better direction in general, but sales and earnings do.
_EARNINGS_TONES: dict[str, Literal["good", "watch"]] = {"rising": "good", "falling": "watch"}


@dataclass(frozen=True, slots=True)
class TrendRow:
    quantity: Quantity
    picture: Sparkline
    move: Judgement | None
    change: Text | None


@dataclass(frozen=True, slots=True)
class QuartileBar:
    """Runs from the worst quarter to the best, whichever way the indicator is better. Positions are in per cent."""

    place: PeerPosition
    value: Text
    quartiles: tuple[tuple[int, Text], ...]
    quarter_start: int | None
    mark: int | None
    average: Text | None


def trend_rows(analysis: CompanyAnalysis, rows: range) -> list[TrendRow]:
    """Without the figures that none of these periods gives."""
    evaluation = analysis.evaluation
    known = (key for key in TRENDING if any(evaluation.result(key, row).value is not None for row in rows))
    return [_trend_row(analysis, evaluation.quantities[key], rows) for key in known]


def _trend_row(analysis: CompanyAnalysis, quantity: Quantity, rows: range) -> TrendRow:
    evaluation, last, is_amount = analysis.evaluation, rows[-1], quantity.unit is Unit.AMOUNT
    # A short period must not look like a fall, nor a change of currency like a collapse.
    yearly = annualised(quantity)
    values = {
        row: evaluation.result(yearly, row).value if not is_amount or evaluation.same_currency(row, last) else None
        for row in rows
    }
    picture, earlier = sparkline(list(values.values()), as_columns=is_amount), evaluation.previous_row(last)
    now, before = values[last], None if earlier is None else values.get(earlier)
    if now is None or before is None:
        return TrendRow(quantity, picture, None, None)
    move = trend(evaluation, quantity, last)
    if move and is_amount:
        move = replace(move, tone=_EARNINGS_TONES.get(move.key, move.tone))
    return TrendRow(quantity, picture, move, _change(quantity.unit, before, now))


def _change(unit: Unit, before: float, now: float) -> Text:
    """Growth in per cent means nothing from or to a loss."""
    if unit is Unit.AMOUNT and before > 0 and now >= 0:
        return percent(now / before - 1, 0, signed=True)
    return Text("was {before}", "dříve {before}").format(before=unit.show(before))


def is_redefined(analysis: CompanyAnalysis, row: int, place: PeerPosition) -> bool:
    """Whether the benchmark's definitions give a value other than the one that the other tabs show."""
    return place.result.value not in (None, analysis.evaluation.result(place.indicator, row).value)


def quartile_bars(comparison: PeerComparison) -> list[QuartileBar]:
    """Of a source that has only means, the indicators that are held against them."""
    return [
        bar_of(place)
        for place in (comparison.counted if comparison.match.group.has_quartiles else comparison.plus_minus)
    ]


def bar_of(place: PeerPosition) -> QuartileBar:
    show = place.indicator.unit.show
    worst_first = sorted(place.peers.quartiles or (), reverse=better_sign(place.indicator) < 0)
    start = None if place.grade is None else (WORST_GRADE - place.grade) * QUARTER
    mark = None
    if start is not None and place.percentile:
        mark = round(min(max(place.percentile.middle, start + INSET), start + QUARTER - INSET))
    return QuartileBar(
        place,
        figure_text(place.indicator, place.result),
        tuple((QUARTER * at, show(value)) for at, value in enumerate(worst_first, start=1)),
        start,
        mark,
        None if place.peers.average is None else show(place.peers.average),
    )
