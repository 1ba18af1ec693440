"""Validation of what people enter."""

from collections.abc import Callable
from decimal import Decimal

from analysis.text import RefusedField, Text, number, percent

LARGEST_AMOUNT = Decimal(10**13)


def require(holds: bool, field: str, en: str, cs: str) -> None:
    if not holds:
        raise RefusedField(field, Text(en, cs))


def require_amounts(record: object, *fields: str) -> None:
    """Each field is empty or a sum of money that is not negative."""
    for field in fields:
        amount = getattr(record, field)
        if amount is None:
            continue
        is_number = Decimal(amount).is_finite() and amount <= LARGEST_AMOUNT
        require(is_number, field, "The amount is too large.", "Částka je příliš vysoká.")
        require(amount >= 0, field, "The amount must not be negative.", "Částka nesmí být záporná.")
        require(
            amount * 100 % 1 == 0,
            field,
            "The amount may have at most two decimal places.",
            "Částka smí mít nejvýše dvě desetinná místa.",
        )


def require_shares(record: object, *fields: str, low: float = 0, high: float = 1) -> None:
    """Each field is empty or a fraction within the bounds."""
    for field in fields:
        require_between(field, getattr(record, field), low, high, lambda bound: percent(bound, 0))


def require_between(
    field: str, value: Decimal | int | None, low: float, high: float, show: Callable[[float], Text] = number
) -> None:
    if value is None or (Decimal(value).is_finite() and Decimal(str(low)) <= value <= Decimal(str(high))):
        return
    message = Text("Enter a value from {low} to {high}.", "Zadejte hodnotu od {low} do {high}.")
    raise RefusedField(field, message.format(low=show(low), high=show(high)))
