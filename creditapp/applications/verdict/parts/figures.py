"""How figures are written in blocks."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal

from analysis.lending import LendingUnit
from analysis.text import Text, number, percent

UNKNOWN = "–"
_SHOWS_HALERE = ContextVar("shows_halere", default=True)


@contextmanager
def whole_crowns() -> Iterator[None]:
    """A committee reads no haléře; a page, from which a contract is written, keeps them."""
    token = _SHOWS_HALERE.set(False)
    try:
        yield
    finally:
        _SHOWS_HALERE.reset(token)


def amount(value: Decimal | float | None, decimals: int = 0) -> str:
    return UNKNOWN if value is None else str(number(value, decimals))


def thousands(crowns: Decimal | None) -> str:
    return amount(None if crowns is None else crowns / 1000)


def money(value: Decimal | None) -> str:
    """With haléře only where there are some."""
    if value is None:
        return UNKNOWN
    return str(
        Text("CZK\u00a0{n}", "{n}\u00a0Kč").format(n=number(value, 2 if value % 1 and _SHOWS_HALERE.get() else 0))
    )


def share(fraction: Decimal | None) -> str:
    """With as many decimals as it was entered with."""
    if fraction is None:
        return UNKNOWN
    return str(percent(fraction, max(0, -int((Decimal(fraction) * 100).normalize().as_tuple().exponent))))


def times(cover: float | None, *limits: Decimal | None) -> str:
    """With more decimals where two would make it look equal to a limit that it misses."""
    if cover is None:
        return UNKNOWN
    return max((str(LendingUnit.TIMES.show_against(cover, limit or Decimal(1))) for limit in (None, *limits)), key=len)
