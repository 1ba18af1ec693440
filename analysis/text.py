"""Words for people, carried in both languages so that a stored result reads in either."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal
from enum import StrEnum
from typing import Self

NO_BREAK_SPACE = "\u00a0"
MINUS = "\u2212"
ENGLISH_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_HALF_UP = Context(MAX_PREC, ROUND_HALF_UP)

_active_language: Callable[[], str | None] = lambda: "en"  # noqa: E731


def follow_language(active_language: Callable[[], str | None]) -> None:
    """Make `str(text)` speak the language that the host application has active."""
    global _active_language
    _active_language = active_language


@dataclass(frozen=True, slots=True)
class Text:
    en: str
    cs: str

    def __str__(self) -> str:
        return self.en if self.en == self.cs else self.in_language(_active_language() or "en")

    def in_language(self, language: str) -> str:
        return self.cs if language.startswith("cs") else self.en

    def format(self, **values: object) -> "Text":
        """Fill the `{placeholders}`; a value that is a Text goes into each language as its own."""
        english, czech = values, values.copy()
        for name, value in values.items():
            if isinstance(value, Text):
                english[name], czech[name] = value.en, value.cs
        return Text(_filled(self.en, english), _filled(self.cs, czech))

    def to_json(self) -> dict[str, str]:
        return {"en": self.en, "cs": self.cs}

    @classmethod
    def from_json(cls, data: Mapping[str, str]) -> "Text":
        return cls(data["en"], data["cs"])

    @classmethod
    def same(cls, words: str) -> "Text":
        """A name or a quotation, which no language changes."""
        return cls(words, words)


def _filled(pattern: str, values: Mapping[str, object]) -> str:
    """The stop of an abbreviation, as in "s.r.o.", also ends its sentence."""
    filled = pattern.format_map(values)
    if ".." not in filled:
        return filled
    for name, value in values.items():
        if str(value).endswith("."):
            pattern = pattern.replace(f"{{{name}}}.", f"{{{name}}}")
    return pattern.format(**values)


class Choice(StrEnum):
    """A stable key that knows its name in both languages."""

    label: Text

    def __new__(cls, key: str, *label: str) -> Self:
        member = str.__new__(cls, key)
        member._value_ = key
        member.label = Text(*label)
        return member

    @classmethod
    def choices(cls) -> list[tuple[str, Text]]:
        return [(member.value, member.label) for member in cls]


class RefusedInput(Exception):
    """Input that cannot be used. The message is one sentence: the cause and what to do."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


class RefusedField(RefusedInput):
    """Bad input that belongs to one field, so that a form can answer beside it."""

    def __init__(self, field: str, message: Text) -> None:
        super().__init__(message)
        self.field = field


def number(value: float | Decimal, decimals: int = 0, *, signed: bool = False) -> Text:
    """1,234.5 in English and 1 234,5 in Czech, halves rounded away from zero as accountants do."""
    if _is_far_from_half(value, decimals):
        digits = f"{abs(value):,.{decimals}f}"
    else:
        size = Decimal(str(value)).copy_abs()
        digits = f"{_HALF_UP.quantize(size, Decimal(1).scaleb(-decimals)) if size.is_finite() else size:,f}"
    is_zero = not digits.strip("0.,")
    sign = "" if is_zero else MINUS if value < 0 else "+" if signed else ""
    return Text(sign + digits, sign + digits.replace(",", NO_BREAK_SPACE).replace(".", ","))


def _is_far_from_half(value: float | Decimal, decimals: int) -> bool:
    """A float that rounds the same by any rule can be spared the slow, exact way."""
    if type(value) is not float or decimals < 0:
        return False
    steps: float = abs(value) * 10**decimals
    return steps < 1e11 and abs(steps % 1 - 0.5) > 1e-3


def percent(fraction: float | Decimal, decimals: int = 1, *, signed: bool = False) -> Text:
    exact_enough = fraction if _is_far_from_half(fraction, decimals + 2) else Decimal(str(fraction))
    hundredths = number(exact_enough * 100, decimals, signed=signed)
    return Text(f"{hundredths.en}\u00a0%", f"{hundredths.cs}\u00a0%")


def day(value: date) -> Text:
    parts = {
        "en": (str(value.day), ENGLISH_MONTHS[value.month - 1], str(value.year)),
        "cs": (f"{value.day}.", f"{value.month}.", str(value.year)),
    }
    return Text(NO_BREAK_SPACE.join(parts["en"]), NO_BREAK_SPACE.join(parts["cs"]))


def counted(count: int, en: tuple[str, str], cs: tuple[str, str, str]) -> Text:
    """A count with its noun. Czech has a form for one, for two to four, and for the rest."""
    czech = cs[0] if count == 1 else cs[1] if 2 <= count <= 4 else cs[2]
    digits = number(count)
    return Text(f"{digits.en} {en[count != 1]}", f"{digits.cs} {czech}")


def joined(parts: Iterable[Text], separator: str = ", ") -> Text:
    listed = list(parts)
    return Text(separator.join(part.en for part in listed), separator.join(part.cs for part in listed))
