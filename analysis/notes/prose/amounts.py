"""The numbers in a sentence, each with its unit and with the year that it is said of."""

import calendar
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.reading.numbers import parse_number
from analysis.statements import CROWNS, MILLIONS, THOUSANDS
from analysis.text import RefusedInput

_MONTHS = (
    "led(?:en|n)|jan",
    "unor|feb",
    "brez(?:en|n)|mar",
    "dub(?:en|n)|apr",
    "kvet(?:en|n)|may",
    "cerv(?:en(?![ec])|n)|jun",
    "cervene?c|jul",
    "srp(?:en|n)|aug",
    "zari|sep",
    "rij(?:en|n)|oct",
    "listopad|nov",
    "prosine?c|dec",
)
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]{{0,6}}"
_YEAR = r"(?:199\d|20[0-6]\d)"
_DATE = re.compile(
    rf"(?<![\d/])(?:(?P<day>[0-3]?\d)(?:(?: ?[.,/] ?| )(?P<month>[01]?\d)(?: ?[.,/] ?| )"
    rf"|(?:st|nd|rd|th)?\.? ?(?P<name>{_MONTH}),? ?)|\b(?P<first>{_MONTH}) (?P<later_day>[0-3]?\d), ?"
    rf"|(?P<lone_month>[01]?\d) ?/ ?)(?P<year>{_YEAR})(?!\d)"
)
_NUMBER = r"\d{1,3}(?:[ .,]\d{3})+(?!\d)(?:[.,]\d{1,2}(?!\d))?|\d+(?:[.,]\d+)?"
_CURRENCY = r"kc|czk|korun[a-z]*|eur[a-z]{0,3}|€|usd"
_SCALE = r"t?is(?:ic[a-z]*)?|thousands?|ths?|tsd|mil(?:l?ion[a-z]*)?|mio|mld|miliard[a-z]*|billion"
_AMOUNT = re.compile(
    rf"(?:(?<![a-z])(?P<letter_before>[tkm])?(?P<before>{_CURRENCY}) ?"
    rf"|(?<![\d/a-z]))(?P<digits>{_NUMBER})(?: ?[,.] ?-+)?"
    rf"(?: ?(?P<scale>{_SCALE})(?:\.|,(?= ?kc)|(?![a-z])"
    rf"|(?=kc)))?(?: ?(?P<letter>[tkm])?(?P<after>{_CURRENCY})(?![a-z]))?"
)
_NO_AMOUNT = re.compile(
    rf"(?:§|\b(?:c|cislo|bod[eu]?|odst|casti?|str|ico?|note|no|section|uctu|ucet)\b\.?:?) ?\d[\d./]*|\d+/[\d/]+"
    rf"|(?:{_NUMBER})(?: ?(?:-|az|to) ?\d+)? ?(?:%|(?:dn[iuy]|den|mesic|let|rok[uy]?\b|days?|months?|years?\b|x\b))"
    rf"|\b[0-3]?\d\. ?[01]?\d\.(?! ?\d)|^\d[\d.]*[.)] "
)
_WHEN = re.compile(
    rf"(?<![\d/])(?<!\d[.,])(?:{_YEAR} ?/ ?)?(?P<year>{_YEAR})(?![\d/]| ?(?:{_SCALE}|{_CURRENCY}|,-|sb)(?![a-z]))"
    r"|(?P<prior>\b(?:minul|predchoz|predchazej|lonsk|predesl)\w+ (?:ucetni\w* )?(?:rok|roc|obdob)|\bloni\b|\bvloni\b"
    r"|\b(?:prior|previous|last|preceding) (?:financial |accounting )?(?:year|period))"
    r"|(?P<current>\b(?:bezn|sledovan|letosn|aktualn)\w+ (?:ucetni\w* )?(?:rok|roc|obdob)|\bcurrent (?:year|period))"
)
_BOTH_YEARS = re.compile(r"[ ,(]*(?:a|i|ani|and|or|resp\.?)[ ,]+(?:(?:k|ke dni|v roce|roku|za rok|as at|at|in) )? *")
_SAID_AFTER = re.compile(r" ?(?:v roce|za rok|k|ke dni|v|ve|in(?: the)?|as at|at|for) *")
_LARGEST = 10**13
_SCALES = {"t": THOUSANDS, "k": THOUSANDS, "i": THOUSANDS, "m": MILLIONS}


@dataclass(frozen=True, slots=True)
class Number:
    value: Decimal
    unit: int | None
    """None where it is printed bare."""
    currency: str | None
    start: int
    end: int
    is_current: bool = True
    is_per_cent: bool = False


@dataclass(frozen=True, slots=True)
class When:
    year: int
    start: int
    end: int


def dates_in(text: str) -> Iterator[tuple[date, re.Match[str]]]:
    """A month without a day stands for its last."""
    for found in _DATE.finditer(text):
        name = found["name"] or found["first"]
        named = name and next(index for index, month in enumerate(_MONTHS, 1) if re.match(month, name))
        year, month = int(found["year"]), int(named or found["month"] or found["lone_month"])
        if 1 <= month <= 12:
            last = calendar.monthrange(year, month)[1]
            if 1 <= (day := int(found["day"] or found["later_day"] or last)) <= last:
                yield date(year, month, day), found


def years_in(text: str, end: date | None) -> list[When]:
    """Every mention of a time. A date counts to the financial year that it falls in."""
    current = end.year if end else 0
    found = []
    for day, match in dates_in(text):
        is_in_next = end is not None and (day.month, day.day) > (end.month, end.day)
        found.append(When(day.year + is_in_next, *match.span()))
    for match in _WHEN.finditer(_blanked(text, found)):
        year = int(match["year"]) if match["year"] else current - bool(match["prior"])
        found.append(When(year, *match.span()))
    return sorted(found, key=lambda when: when.start)


def is_of_earlier_year(text: str, end: date | None) -> bool:
    """Whether it names earlier times only."""
    years = [when.year for when in years_in(text, end)]
    return bool(years) and max(years) < (end.year if end else 0)


def without_comparatives(text: str, end: date | None) -> str:
    """With spaces in place of the brackets that give last year's figure."""

    def blank(bracket: re.Match[str]) -> str:
        years = years_in(bracket[0], end)
        is_comparative = is_of_earlier_year(bracket[0], end) or (end is None and bool(years))
        return " " * len(bracket[0]) if is_comparative else bracket[0]

    return re.sub(r"\([^()]*(?:\)|$)", blank, text)


def numbers_in(text: str, end: date | None, *, english: bool = False) -> list[Number]:
    """Without dates, years, references, percentages and lengths of time."""
    text = without_comparatives(text, end)
    years = years_in(text, end)
    bare = _NO_AMOUNT.sub(lambda found: " " * len(found[0]), _blanked(text, years))
    current = end.year if end else max((when.year for when in years), default=0)
    past = [when for when in years if when.year <= current]
    numbers: list[Number] = []
    for found in _AMOUNT.finditer(bare):
        if number := _number(found, english):
            year = _year_of(number, numbers, past, bare)
            is_current = year in (None, current) and not _is_compared_with(number, bare)
            numbers.append(Number(number.value, number.unit, number.currency, number.start, number.end, is_current))
    return numbers


def cell_number(text: str, *, english: bool = False) -> Number | None:
    """Where the whole text is one number, perhaps with its unit."""
    signed = re.fullmatch(r"(?P<minus>- ?|\()?\+?(?P<rest>.*?)\)?(?: ?%(?: p\. ?a\.?)?)?[ .*]*", text)
    found = signed and _AMOUNT.fullmatch(signed["rest"])
    number = found and _number(found, english)
    if not signed or not number:
        return None
    value = -number.value if signed["minus"] else number.value
    return Number(value, number.unit, number.currency, 0, len(text), is_per_cent="%" in text)


def _number(found: re.Match[str], english: bool) -> Number | None:
    scale = found["scale"] or found["letter"] or found["letter_before"]
    money = found["after"] or found["before"]
    unit = (1000 * MILLIONS if re.match("mld|milia|bil", scale) else _SCALES[scale[0]]) if scale else money and CROWNS
    digits = found["digits"]
    # English reports of Czech companies set off thousands with either mark.
    is_dot_decimal = english and ((unit or 0) >= MILLIONS or not re.fullmatch(r"\d+\.\d{3}", digits))
    try:
        value = parse_number(digits, "." if is_dot_decimal else ",")
    except RefusedInput:
        return None
    currency = money and ("EUR" if money[0] in "e€" else "USD" if money == "usd" else "CZK")
    return None if value is None or value >= _LARGEST else Number(value, unit or None, currency, *found.span())


def _is_compared_with(number: Number, text: str) -> bool:
    """The first number of "from 14 to 17", and that of "against 14" or "up by 3"."""
    before = text[: number.start]
    is_start = re.search(r"\b(?:ze?|from)(?: puvodnich)? $", before) and re.match(
        r"\D{0,30}\b(?:na|to) (?:[a-z]+ )?\d", text[number.end :]
    )
    return bool(is_start or re.search(r"\b(?:oproti|proti|compared (?:to|with)|o|by)(?: cca| dalsich)? $", before))


def _year_of(number: Number, earlier: list[Number], years: list[When], text: str) -> int | None:
    before = [when for when in years if when.end <= number.start]
    after = next((when for when in years if when.start >= number.end), None)
    # "120 in 2024 and 110 in 2023": a year that has its number already does not take the next as well.
    is_taken = not before or any(other.start >= before[-1].end or other.end <= before[0].start for other in earlier)
    if after and is_taken and _SAID_AFTER.fullmatch(text, number.end, after.start):
        following = _AMOUNT.search(text, after.end)
        if not before or not following or _year_follows(following, years, text):
            return after.year
    if len(before) >= 2 and _BOTH_YEARS.fullmatch(text, before[-2].end, before[-1].start):
        place = sum(other.start >= before[-1].end for other in earlier)
        return before[-2 + place % 2].year
    return before[-1].year if before else None


def _year_follows(number: re.Match[str], years: list[When], text: str) -> bool:
    return any(when.start >= number.end() and _SAID_AFTER.fullmatch(text, number.end(), when.start) for when in years)


def _blanked(text: str, spans: list[When]) -> str:
    for span in spans:
        text = text[: span.start] + " " * (span.end - span.start) + text[span.end :]
    return text
