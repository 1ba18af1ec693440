"""From a filed figure to the lender's, step by step, and the steps that an analyst has overruled."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

import numpy as np

from analysis.indicators import lender, terms
from analysis.indicators.engine.evaluation import Evaluation
from analysis.indicators.engine.quantities import Formula, Quantity
from analysis.indicators.engine.results import Result
from analysis.indicators.engine.rows import Columns
from analysis.indicators.lines import line
from analysis.text import RefusedField, Text, number

LARGEST_AMOUNT = Decimal(10**12)

# By figure, its lines with their signs. The first is where the bridge starts.
_LINES: Mapping[Formula, tuple[tuple[int, Quantity], ...]] = {
    lender.OPERATING_EBITDA: (
        (1, lender.FILED_EBITDA),
        (-1, lender.NON_OPERATING_RESULT),
        (-1, lender.GAIN_ON_FIXED_ASSETS),
        (-1, lender.CAPITALISED_DEVELOPMENT),
    ),
    lender.SUSTAINABLE_EBITDA: (
        (1, lender.OPERATING_EBITDA),
        (-1, lender.EBITDA_ABOVE_MEAN),
        (-1, lender.INTERIM_SHORTFALL),
    ),
    lender.TOTAL_DEBT: (
        (1, lender.BORROWINGS),
        (1, lender.OWED_TO_OWNERS),
        (1, lender.OTHER_LOANS),
        (1, lender.LEASE_DEBT),
        (-1, lender.SUBORDINATED_DEBT),
    ),
    lender.EXCESS_TILL_CASH: ((1, line("cash_in_hand")), (-1, lender.WORKING_TILL_CASH)),
    lender.TANGIBLE_NET_WORTH: (
        (1, terms.EQUITY),
        (-1, lender.INTANGIBLES),
        (-1, lender.OWED_BY_OWNERS),
        (-1, lender.EXCESS_TILL_CASH),
        (1, lender.SUBORDINATED_DEBT),
    ),
    lender.WORKING_CAPITAL_NEED: (
        (1, lender.STOCK_TO_FINANCE),
        (1, lender.CUSTOMER_CREDIT),
        (-1, lender.SUPPLIER_CREDIT),
    ),
}
# A filed figure is corrected in the statements, and a lender's figure through its own steps.
OVERRULABLE: Mapping[str, Quantity] = {
    quantity.key: quantity
    for lines in _LINES.values()
    for _, quantity in lines
    if quantity in lender.LENDER_WORKINGS and quantity is not lender.FILED_EBITDA
}
_MAY_BE_NEGATIVE = (lender.NON_OPERATING_RESULT.key, lender.GAIN_ON_FIXED_ASSETS.key)


@dataclass(frozen=True, slots=True)
class Overrule:
    end: date  # of the period
    step: str  # a key of OVERRULABLE
    amount: Decimal  # in thousands, in place of the step's own value; a flow is for twelve months
    reason: str

    def to_json(self) -> dict[str, object]:
        return {"end": self.end.isoformat(), "step": self.step, "amount": float(self.amount), "reason": self.reason}


@dataclass(frozen=True, slots=True)
class BridgeStep:
    """`result` enters the figure with `sign`. `computed` is what it would be without its overrule."""

    quantity: Quantity
    sign: int
    result: Result
    computed: Result
    overrule: Overrule | None

    @property
    def may_be_overruled(self) -> bool:
        return self.quantity.key in OVERRULABLE

    @property
    def effect(self) -> float | None:
        return None if self.result.value is None else self.sign * self.result.value + 0.0

    def to_json(self) -> dict[str, object]:
        overruled = {"computed": self.computed.value, "overruled": self.overrule.reason} if self.overrule else {}
        about = {"key": self.quantity.key, "name": str(self.quantity.name), "sign": self.sign}
        return {**about, **self.result.to_json(), **overruled}


@dataclass(frozen=True, slots=True)
class Bridge:
    figure: Formula
    steps: tuple[BridgeStep, ...]
    result: Result

    def to_json(self) -> dict[str, object]:
        return {**self.result.to_json(), "steps": [step.to_json() for step in self.steps]}


def overruled(frame: Columns, overrules: Iterable[Overrule]) -> Columns:
    """A value in the frame wins over its formula. Of two overrules of one step, the later holds."""
    columns: dict[str, dict[date, float]] = {}
    for overrule in overrules:
        if overrule.step in OVERRULABLE:
            columns.setdefault(overrule.step, {})[overrule.end] = float(overrule.amount)
    return frame | {key: np.array([by_end.get(end, np.nan) for end in frame["end"]]) for key, by_end in columns.items()}


def bridges_of(evaluation: Evaluation, overrules: Sequence[Overrule], row: int = -1) -> tuple[Bridge, ...]:
    end = evaluation.cells("end")[row]
    by_step = {overrule.step: overrule for overrule in overrules if overrule.end == end}

    def steps(lines: Iterable[tuple[int, Quantity]]) -> Iterator[BridgeStep]:
        for sign, quantity in lines:
            result, overrule = evaluation.result(quantity, row), by_step.get(quantity.key)
            computed = evaluation.result(quantity.expression, row) if isinstance(quantity, Formula) else result
            yield BridgeStep(quantity, sign, result, computed if overrule else result, overrule)

    return tuple(
        Bridge(figure, tuple(steps(lines)), evaluation.result(figure, row)) for figure, lines in _LINES.items()
    )


def check_overrule(evaluation: Evaluation, overrule: Overrule) -> None:
    """Refuses by field. `evaluation` is the company's, with its earlier overrules."""
    if overrule.step not in OVERRULABLE:
        raise RefusedField("step", _NO_SUCH_STEP.format(step=overrule.step, steps=", ".join(OVERRULABLE)))
    ends = evaluation.cells("end")
    if overrule.end not in ends:
        raise RefusedField("end", _NO_PERIOD)
    if not overrule.reason.strip():
        raise RefusedField("reason", _NO_REASON)
    if not overrule.amount.is_finite() or abs(overrule.amount) > LARGEST_AMOUNT:
        raise RefusedField("amount", _TOO_LARGE)
    if overrule.amount < 0 and overrule.step not in _MAY_BE_NEGATIVE:
        raise RefusedField("amount", _NEGATIVE)
    if ceiling := _CEILINGS.get(overrule.step):
        name, expression = ceiling
        most = evaluation.result(expression, ends.index(overrule.end)).value
        if most is not None and float(overrule.amount) > most:
            raise RefusedField("amount", _TOO_MUCH.format(name=name, most=number(most)))


_CEILINGS = {
    lender.WORKING_TILL_CASH.key: (line("cash_in_hand").name, line("cash_in_hand")),
    lender.SUBORDINATED_DEBT.key: (lender.TOTAL_DEBT.name, lender.TOTAL_DEBT + lender.SUBORDINATED_DEBT),
}
_NO_SUCH_STEP = Text(
    "“{step}” is not a step that can be overruled; choose from: {steps}.",
    "„{step}“ není krok, který lze přepsat; vyberte z: {steps}.",
)
_NO_PERIOD = Text("There are no statements for this period.", "Za toto období nejsou k dispozici výkazy.")
_NO_REASON = Text("Give the reason for overruling the step.", "Uveďte důvod, proč krok přepisujete.")
_TOO_LARGE = Text("The amount is too large.", "Částka je příliš vysoká.")
_NEGATIVE = Text("The amount must not be negative.", "Částka nesmí být záporná.")
_TOO_MUCH = Text("{name} is only {most}; enter no more than that.", "{name} činí jen {most}; zadejte nejvýše tolik.")
