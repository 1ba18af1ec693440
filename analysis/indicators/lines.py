"""The lines of the statements, as quantities to write formulas with."""

from collections import Counter
from collections.abc import Mapping

from analysis.indicators.engine.expressions import Nature
from analysis.indicators.engine.quantities import InputQuantity
from analysis.indicators.engine.units import Unit
from analysis.statements import CATALOGUE, Line, Statement
from analysis.text import Text

_LABEL_COUNTS = Counter(label for entry in CATALOGUE.values() for label in {entry.label.en, entry.label.cs})
_CASH_BALANCES = ("cf_opening_cash", "cf_closing_cash")


def _given(entry: Line) -> InputQuantity:
    is_flow = entry.statement in (Statement.INCOME, Statement.CASH_FLOW) and entry.key not in _CASH_BALANCES
    # The form repeats labels under different parents; outside it they need their marker.
    en, cs = (
        label.removesuffix(" (+/-)") + (f" ({entry.marker})" if _LABEL_COUNTS[label] > 1 and entry.marker else "")
        for label in (entry.label.en, entry.label.cs)
    )
    return InputQuantity(entry.key, Text(en, cs), Unit.AMOUNT, Nature.FLOW if is_flow else Nature.BALANCE)


LINES: Mapping[str, InputQuantity] = {key: _given(entry) for key, entry in CATALOGUE.items()}


def line(key: str) -> InputQuantity:
    return LINES[key]
