"""The unit and the currency that a heading states. Where it states none, none is guessed."""

import re

from analysis.reading.words import folded
from analysis.statements import CROWNS, MILLIONS, THOUSANDS

_MONEY = r"(?:kc|czk|korun\w*|eur\w*|€|usd|gbp)"
_UNITS = {
    THOUSANDS: re.compile(
        rf"t ?[il1] ?s ?[il1] ?c|t.s.c.ch|celych ?t[il1]s|(?<![a-z])v?t[il]s(?:\.|\b|{_MONEY})"
        rf"|thousand|\b(?:ths|thous?|tsd)\b|tausend"
        rf"|\b[tk](?:czk|eur|kc|usd)\b|\b(?:jednotk[ay]|units?):?\s*1[ .,]?000\b(?![ .,]?0)|\bv ?000 ?{_MONEY}"
        rf"|{_MONEY} ?['’‘`´(]? ?000\b|(?:['’‘`´(]|\b(?:v|in) 1[ .,]?)000s? ?{_MONEY}|['’‘`´]000\b|\bczkk\b"
    ),
    MILLIONS: re.compile(
        rf"mill?ion|(?<![a-z])v?mil\.? ?{_MONEY}|\bv mil\.|\bm(?:czk|eur)\b|\b{_MONEY} ?(?:mil|mn?)\b"
    ),
    CROWNS: re.compile(
        rf"\b(?:v|in) ?(?:celych|whole|ceskych|czech|jednotkach)? ?(?:{_MONEY}|crowns)|[(\[] ?{_MONEY} ?[)\]]"
        rf"|jednotk[ay]:?\s*{_MONEY}|v jednotkach|na halere|^{_MONEY}$",
        re.MULTILINE,
    ),
}
_CURRENCIES = {
    "CZK": re.compile(r"kc\b|czk|korun"),
    "EUR": re.compile(r"(?:\b|(?<=ich)|(?<=\b[tkm]))eur(?:o|ech|os)?\b(?! ?[\w&-]+[^\t\n]*(?:s\. ?r\. ?o|a\. ?s))|€"),
    "USD": re.compile(r"\b[tk]?usd\b"),
    "GBP": re.compile(r"\b[tk]?gbp\b"),
}


def unit_of(heading: str) -> int | None:
    text = folded(heading)
    scales = [unit for unit in (THOUSANDS, MILLIONS) if _UNITS[unit].search(text)]
    if scales:
        return scales[0] if len(scales) == 1 else None
    return CROWNS if _UNITS[CROWNS].search(text.replace("\t", "\n")) else None


def currency_of(heading: str) -> str | None:
    """The currency named with the unit; elsewhere "euro" is more often part of a name."""
    blocks = re.split(r"[\t\n]", folded(heading).replace("mena:\t", "mena: "))
    stating = " \n".join(block for block in blocks if unit_of(block) or re.search(r"\bmena\b|currency", block))
    named = {code: found.start() for code, pattern in _CURRENCIES.items() if (found := pattern.search(stating))}
    return min(named, key=lambda code: named[code], default=None)
