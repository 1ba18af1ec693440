"""One company's statements as the frame that the evaluator reads."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal

import numpy as np

from analysis.indicators.adjustments import Adjustment, adjusted
from analysis.indicators.declarations import evaluate
from analysis.indicators.engine.rows import Columns
from analysis.indicators.inputs import EXCHANGE_RATE
from analysis.indicators.terms import OPERATING_ASSETS, OPERATING_LIABILITIES, WORKING_CAPITAL_ADJUSTMENTS
from analysis.statements import CATALOGUE, CompanyStatements, PeriodFigures

Inputs = Mapping[date, Mapping[str, Decimal | float]]
"""Entered figures and parameters, by the end of their period and by key."""


def frame_of(
    statements: CompanyStatements, inputs: Inputs | None = None, adjustments: Iterable[Adjustment] = ()
) -> Columns:
    """A row for each period, oldest first."""
    filed, changes = _frame(statements.periods, inputs or {}), tuple(adjustments)
    if not changes:
        return filed
    frame = _frame(adjusted(statements, changes).periods, inputs or {})
    after, before = (evaluate(each).values(OPERATING_ASSETS - OPERATING_LIABILITIES) for each in (frame, filed))
    return frame | {WORKING_CAPITAL_ADJUSTMENTS.key: after - before}


def _frame(periods: Sequence[PeriodFigures], inputs: Inputs) -> Columns:
    records = [_record(period, inputs.get(period.end, {})) for period in periods]
    keys = list(dict.fromkeys([*CATALOGUE, *(key for record in records for key in record)]))
    numbers = np.array([[record.get(key) for key in keys] for record in records], dtype=np.float64)
    about: Columns = {
        "end": np.array([period.end for period in periods], dtype=object),
        "months": np.array([period.months for period in periods], dtype=np.int64),
        "currency": np.array([period.currency for period in periods], dtype=object),
        "unverified": np.fromiter((period.unverified for period in periods), dtype=object),
    }
    return about | dict(zip(keys, numbers.reshape(len(periods), len(keys)).T, strict=True))


def _record(period: PeriodFigures, entered: Mapping[str, Decimal | float]) -> dict[str, Decimal | float | None]:
    in_crowns = {EXCHANGE_RATE.key: 1.0} if period.currency == "CZK" else {}
    return {**period.figures, **entered, **in_crowns}
