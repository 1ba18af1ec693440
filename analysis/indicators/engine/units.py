"""What a number measures, which way is better, and where it ought to lie."""

from dataclasses import dataclass
from enum import StrEnum

from analysis.text import NO_BREAK_SPACE, Text, number, percent


class Unit(StrEnum):
    AMOUNT = "amount"  # thousands, as in the statements
    AMOUNT_EACH = "amount_each"  # thousands per worker or hectare
    CROWNS = "crowns"
    PERCENT = "percent"  # held as a fraction
    RATIO = "ratio"
    DAYS = "days"
    YEARS = "years"
    COUNT = "count"
    HECTARES = "hectares"
    POINTS = "points"
    SCORE = "score"

    @property
    def decimals(self) -> int:
        """Decimal places on display; for PERCENT, of the number of per cent."""
        return _DECIMALS.get(self, 2)

    @property
    def label(self) -> Text:
        return _LABELS.get(self, Text.same(""))

    def show(self, value: float, *, signed: bool = False) -> Text:
        if self is Unit.PERCENT:
            return percent(value, self.decimals, signed=signed)
        whole = self in (Unit.POINTS, Unit.COUNT) and float(value).is_integer()
        return number(value, 0 if whole else self.decimals, signed=signed)


_DECIMALS = {Unit.AMOUNT: 0, Unit.DAYS: 0} | dict.fromkeys(
    (Unit.AMOUNT_EACH, Unit.PERCENT, Unit.YEARS, Unit.COUNT, Unit.HECTARES), 1
)
_LABELS = {
    Unit.AMOUNT: Text("thousands", "tis."),
    Unit.AMOUNT_EACH: Text("thousands", "tis."),
    Unit.CROWNS: Text("CZK", "Kč"),
    Unit.PERCENT: Text.same("%"),
    Unit.RATIO: Text.same("×"),
    Unit.DAYS: Text("days", "dny"),
    Unit.YEARS: Text("years", "roky"),
    Unit.HECTARES: Text.same("ha"),
    Unit.POINTS: Text("points", "body"),
}


class Direction(StrEnum):
    """Which way is better, as a creditor sees it."""

    HIGHER = "higher"
    LOWER = "lower"
    NEUTRAL = "neutral"


class RangePosition(StrEnum):
    BELOW = "below"
    WITHIN = "within"
    ABOVE = "above"


@dataclass(frozen=True, slots=True)
class Range:
    """A recommended range. Both ends belong to it."""

    low: float | None = None
    high: float | None = None

    def position(self, value: float, unit: Unit) -> RangePosition:
        """Judged on the value as displayed, so that a printed 1.50 is never flagged as under 1.5."""
        half_step = 0.5 * 10 ** -(unit.decimals + (2 if unit is Unit.PERCENT else 0))
        if self.low is not None and value < self.low - half_step:
            return RangePosition.BELOW
        if self.high is not None and value >= self.high + half_step:
            return RangePosition.ABOVE
        return RangePosition.WITHIN

    def show(self, unit: Unit) -> Text:
        ends = {name: unit.show(end) for name, end in (("low", self.low), ("high", self.high)) if end is not None}
        pattern = "{low} – {high}" if len(ends) == 2 else "≥ {low}" if "low" in ends else "≤ {high}"
        return Text.same(pattern.replace(" ", NO_BREAK_SPACE)).format(**ends)
