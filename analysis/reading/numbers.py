"""Amounts as people print and type them. Text that reads two ways is named as such, never guessed."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from analysis.text import RefusedInput, Text

DecimalMark = Literal[",", "."]

_SPACES = re.compile(r"[\s\u200b\u2060\ufeff'’]+")
_DASHES = str.maketrans(dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\u2015\ufe63\uff0d", "-"))
_CURRENCY = re.compile(r"^(?:kč|czk|eur|€) ?| ?(?:kč|kc|czk|eur|€)$", re.IGNORECASE)
_BLANK = re.compile(r"[-.]*|x+|n/?a", re.IGNORECASE)
_SIGNED = re.compile(r"\( ?-? ?(?P<bracketed>[^()]+?) ?\)|(?P<sign>[-+]?) ?(?P<plain>[^-]+)|(?P<trailing>[^-]+?) ?-")
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+)?e[-+][0-9]{1,2}", re.IGNORECASE)
_WHOLE = r"[0-9]+|[1-9][0-9]{{0,2}}(?:[ {group}][0-9]{{3}})+"
_NOTATIONS: dict[DecimalMark, re.Pattern[str]] = {
    ",": re.compile(rf"({_WHOLE.format(group='.')})(?:,([0-9]+))?"),
    ".": re.compile(rf"({_WHOLE.format(group=',')})(?:\.([0-9]+))?"),
}
# Nearly all amounts are printed so.
_PLAIN = re.compile(r"0|-?[1-9][0-9]{0,2}(?: [0-9]{3}){0,4}")
_LONGEST = 40


class NotANumber(RefusedInput):
    def __init__(self, text: str) -> None:
        message = Text("“{text}” is not a number; correct it.", "„{text}“ není číslo; opravte je.")
        super().__init__(message.format(text=text[:_LONGEST]))


class AmbiguousNumber(RefusedInput):
    def __init__(self, text: str) -> None:
        message = Text(
            "In “{text}” the separator may set off thousands or decimals; write thousands with a space or nothing.",
            "V čísle „{text}“ může oddělovač značit tisíce i desetinná místa; tisíce oddělte mezerou nebo vůbec.",
        )
        super().__init__(message.format(text=text))


def parse_number(text: str, decimal_mark: DecimalMark | None = None) -> Decimal | None:
    """The amount, or None for a blank or a dash. `decimal_mark` settles only what would read two ways (`1.234`)."""
    if is_blank(text):
        return None
    readings = _readings(text)
    if not readings:
        raise NotANumber(text)
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if decimal_mark is None:
        raise AmbiguousNumber(text)
    return readings[decimal_mark]


@lru_cache(maxsize=4096)
def is_number(text: str) -> bool:
    return bool(_readings(text))


@lru_cache(maxsize=4096)
def is_blank(text: str) -> bool:
    return _BLANK.fullmatch(_tidy(text).replace(" ", "")) is not None


def decimal_mark_of(texts: Iterable[str]) -> DecimalMark | None:
    """The decimal mark that these numbers prove, such as by `0,5` or `1.234.567`; None if none or both are proved."""
    proved: set[DecimalMark] = set()
    for text in texts:
        if ("," in text or "." in text) and len(readings := _readings(text)) == 1:
            proved.update(readings)
    return proved.pop() if len(proved) == 1 else None


def _tidy(text: str) -> str:
    return _SPACES.sub(" ", text).translate(_DASHES).strip()


def _readings(text: str) -> dict[DecimalMark, Decimal]:
    if _PLAIN.fullmatch(text):
        return dict.fromkeys(_NOTATIONS, Decimal(text.replace(" ", "")))
    tidy = _CURRENCY.sub("", _tidy(text)).removesuffix(",-")
    if len(tidy) > _LONGEST:
        return {}
    if _SCIENTIFIC.fullmatch(tidy.removeprefix("-")):
        return dict.fromkeys(_NOTATIONS, Decimal(tidy.replace(",", ".")))
    signed = _SIGNED.fullmatch(tidy)
    if signed is None:
        return {}
    negative = signed["plain"] is None or signed["sign"] == "-"
    digits = signed["bracketed"] or signed["plain"] or signed["trailing"]
    readings = {}
    for mark, notation in _NOTATIONS.items():
        if parts := notation.fullmatch(digits):
            size = Decimal(re.sub(r"\D", "", parts[1]) + (f".{parts[2]}" if parts[2] else ""))
            readings[mark] = size.copy_negate() if negative and size else size
    return readings
