"""The latest period's figures, as the rules ask for them and as a sentence prints them."""

import math

from analysis.indicators import Nature, Result, Unit
from analysis.scoring import CompanyModels
from analysis.text import Text, counted, number

_IN_THOUSANDS = Text("{currency}\u00a0{n}\u00a0thousand", "{n}\u00a0tis.\u00a0{currency}")
_IN_MILLIONS = Text("{currency}\u00a0{n}\u00a0million", "{n}\u00a0mil.\u00a0{currency}")


def rounded_money(thousands: float, code: str = "CZK") -> Text:
    size, currency = abs(thousands), Text("CZK", "Kč") if code == "CZK" else code
    if size < 999.5:
        return _IN_THOUSANDS.format(currency=currency, n=number(thousands, int(0 < size < 1)))
    return _IN_MILLIONS.format(currency=currency, n=number(thousands / 1000, int(size < 99_950)))


class LatestFigures:
    """An undefined figure is NaN here, so that no comparison holds for it and no rule fires on it."""

    def __init__(self, models: CompanyModels, row: int = -1) -> None:
        self.models = models
        self.evaluation = models.evaluation
        self.row = range(len(self.evaluation))[row]
        self.earlier_row = self.evaluation.previous_row(self.row)
        self.currency = str(self._about("currency", self.row, "CZK"))
        self.months = int(str(self._about("months", self.row, 12)))

    def _about(self, column: str, row: int, default: object) -> object:
        return self.evaluation.cells(column)[row] or default

    def result(self, key: str) -> Result:
        return self.evaluation.result(key, self.row)

    def knows(self, key: str) -> bool:
        return self.result(key).value is not None

    def __getitem__(self, key: str) -> float:
        return float(self.evaluation.column(key).values[self.row])

    def before(self, key: str) -> float:
        """In the period before, provided that it is in the same currency and, for a flow, of the same length."""
        row = self.earlier_row
        if row is None or self._about("currency", row, "CZK") != self.currency:
            return math.nan
        is_flow = self.evaluation.quantities[key].nature is Nature.FLOW
        if is_flow and self._about("months", row, 12) != self.months:
            return math.nan
        return float(self.evaluation.values(key)[row])

    @property
    def has_unearned_profit(self) -> bool:
        """Without sold assets and capitalised work, most of the EBITDA would be gone."""
        return self["operating_ebitda"] < max(self["filed_ebitda"], 0) / 2

    def growth(self, key: str) -> float:
        return self[key] / self.before(key) - 1 if self.before(key) > 0 else math.nan

    def of_assets(self, amount: float) -> float:
        return amount / self["total_assets"] if self["total_assets"] > 0 else math.nan

    def history(self, key: str) -> list[float]:
        """Latest first, as far back as the periods adjoin and the figure is known."""
        values, known = self.evaluation.values(key), []
        row: int | None = self.row
        while row is not None and not math.isnan(values[row]):
            known.append(float(values[row]))
            row = self.evaluation.previous_row(row)
        return known

    def periods(self, count: int) -> Text:
        """So many years, or periods if any of the latest ones is not a year."""
        if all(self._about("months", self.row - back, 12) == 12 for back in range(count)):
            return counted(count, ("year", "years"), ("rok", "roky", "let"))
        return counted(count, ("period", "periods"), ("období", "období", "období"))

    def money(self, thousands: float) -> Text:
        return rounded_money(thousands, self.currency)

    def shown(self, key: str, value: float | None = None) -> Text:
        """The figure in its unit, or another value in the same unit."""
        unit, value = self.evaluation.quantities[key].unit, self[key] if value is None else value
        if unit is Unit.AMOUNT:
            return self.money(value)
        if unit is Unit.DAYS:
            return counted(round(value), ("day", "days"), ("den", "dny", "dní"))
        if unit is Unit.YEARS:
            return Text("{n} years", "{n} roku").format(n=unit.show(value))
        return unit.show(value)

    def shown_before(self, key: str) -> Text:
        return self.shown(key, self.before(key))
