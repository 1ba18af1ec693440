"""What a person may enter for a period, and within which limits."""

from collections.abc import Mapping
from datetime import date, timedelta
from decimal import Decimal

from dateutil.relativedelta import relativedelta

from analysis.indicators import acceptable, eva, inputs
from analysis.indicators.engine.quantities import Quantity
from analysis.indicators.engine.units import Unit
from analysis.statements import CATALOGUE, PeriodFigures
from analysis.text import RefusedInput, Text, day, number

ENTERABLE: Mapping[str, Quantity] = {
    each.key: each for each in (*inputs.INPUTS, *eva.PARAMETERS, *acceptable.ACCEPTABLE_VALUES)
}
DECIMALS = 6

_ANY_SIZE = ("0", "999999999999")
_LIMITS: Mapping[Quantity, tuple[str, str]] = {
    inputs.EMPLOYEES: ("0", "1000000"),
    inputs.HECTARES: ("0", "1000000"),
    inputs.SHARES: ("1", _ANY_SIZE[1]),
    inputs.EXCHANGE_RATE: ("0.001", "1000"),
    inputs.RISK_FREE_RATE: ("-0.05", "0.3"),
    inputs.TAX_RATE: ("0", "0.6"),
    eva.BUSINESS_PREMIUM_MINIMUM: ("0", "0.1"),
    eva.LOWER_LIQUIDITY_LIMIT: ("0", "10"),
    eva.UPPER_LIQUIDITY_LIMIT: ("0", "10"),
    eva.COST_OF_EQUITY: ("0", "1"),
    **dict.fromkeys(acceptable.ACCEPTABLE_VALUES, ("0.1", "30")),
    acceptable.LOAN_RATE: ("0.001", "0.5"),
}

_PART_OF = {inputs.OVERDUE_PAYABLES.key: "liabilities", inputs.DOUBTFUL_RECEIVABLES.key: "receivables"}

_ABOVE_LINE = Text(
    "{name} at {end}: {value} is more than the whole line “{line}”, {whole}. Amounts are entered in thousands.",
    "{name} k {end}: {value} je více než celá položka „{line}“ ({whole}). Částky se zadávají v tisících.",
)
_NO_SUCH_KEY = Text("“{key}” cannot be entered; choose from: {keys}.", "„{key}“ nelze zadat; vyberte z: {keys}.")
_OUTSIDE = Text("{name}: enter a value from {low} to {high}.", "{name}: zadejte hodnotu od {low} do {high}.")
_TOO_FINE = Text("{name}: enter fewer decimal places.", "{name}: zadejte méně desetinných míst.")
_LIMITS_CROSS = Text(
    "The upper liquidity limit must be above the lower one.", "Horní mez likvidity musí být vyšší než dolní."
)


def typing_factor(key: str) -> int:
    """Rates are held as fractions, and typed in per cent."""
    return 100 if key in ENTERABLE and ENTERABLE[key].unit is Unit.PERCENT else 1


def check_entry(key: str, value: Decimal) -> None:
    if key not in ENTERABLE:
        raise RefusedInput(_NO_SUCH_KEY.format(key=key, keys=", ".join(ENTERABLE)))
    quantity = ENTERABLE[key]
    low, high = map(Decimal, _LIMITS.get(quantity, _ANY_SIZE))
    if not value.is_finite() or not low <= value <= high:
        raise RefusedInput(_OUTSIDE.format(name=quantity.name, low=_typed(quantity, low), high=_typed(quantity, high)))
    if value != round(value, DECIMALS):
        raise RefusedInput(_TOO_FINE.format(name=quantity.name))


def check_entries(values: Mapping[str, Decimal]) -> None:
    """All that is entered for one period or year."""
    for key, value in values.items():
        check_entry(key, value)
    lower, upper = values.get(eva.LOWER_LIQUIDITY_LIMIT.key), values.get(eva.UPPER_LIQUIDITY_LIMIT.key)
    if lower is not None and upper is not None and upper <= lower:
        raise RefusedInput(_LIMITS_CROSS)


def check_against_statements(key: str, value: Decimal, period: PeriodFigures) -> None:
    """A part cannot exceed its line. Where it does, it was mostly typed in crowns."""
    line = _PART_OF.get(key)
    if line and (whole := period.figures.get(line)) is not None and value > max(whole, Decimal(0)):
        names = {"name": ENTERABLE[key].name, "line": CATALOGUE[line].label, "end": day(period.end)}
        raise RefusedInput(_ABOVE_LINE.format(**names, value=number(value), whole=number(whole)))


def parameter_year(key: str, end: date, months: int) -> int:
    """The year whose value applies to a period: the law sets the tax rate by the day on which the period begins."""
    return (end + timedelta(days=1) - relativedelta(months=months)).year if key == inputs.TAX_RATE.key else end.year


def _typed(quantity: Quantity, limit: Decimal) -> Text:
    if quantity.unit is Unit.PERCENT:
        return quantity.unit.show(float(limit))
    return number(limit, -int(limit.as_tuple().exponent))
