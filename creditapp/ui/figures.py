"""How a figure and its period are written, alike on pages and in the verdict."""

from collections.abc import Iterable

from analysis.indicators import Quantity, Result
from analysis.statements import PeriodFigures, PeriodKind, Scope
from analysis.text import Text, day

UNDEFINED = Text.same("–")
APPROXIMATELY = Text.same("≈\u00a0{value}")


def figure_text(quantity: Quantity, result: Result) -> Text:
    if result.value is None:
        return UNDEFINED
    value = quantity.unit.show(result.value)
    return APPROXIMATELY.format(value=value) if result.approximate else value


def period_label(period: PeriodFigures) -> Text:
    """Anything but the company's own closed year says what it is."""
    label = _span(period)
    if period.scope is Scope.CONSOLIDATED:
        label = Text("Group, {period}", "Skupina, {period}").format(period=label)
    if period.kind is PeriodKind.INTERIM:
        label = Text("{period}, unaudited", "{period}, neauditováno").format(period=label)
    return label


def _span(period: PeriodFigures) -> Text:
    """The year alone for a calendar year; otherwise the last day, and the length if it is not twelve months."""
    if period.months != 12:
        return Text("{end} ({months} m.)", "{end} ({months} měs.)").format(end=day(period.end), months=period.months)
    return Text.same(str(period.end.year)) if (period.end.month, period.end.day) == (12, 31) else day(period.end)


def amount_unit(currency: str, *, millions: bool = False) -> Text:
    unit = Text("{en} million", "mil. {cs}") if millions else Text("{en} thousand", "tis. {cs}")
    return unit.format(en=currency, cs="Kč" if currency == "CZK" else currency)


def period_choices(periods: Iterable[PeriodFigures]) -> list[tuple[str, str]]:
    return [(period.end.isoformat(), str(period_label(period))) for period in periods]
