"""The end and the length of a period, from a title or the head of a column."""

import calendar
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from analysis.reading.words import folded
from analysis.statements.periods import period_length
from analysis.text import Text

_MONTHS = (
    "led(?:en|n[au])|jan(?:uary)?",
    "unor[au]?|feb(?:ruary)?",
    "brez(?:en|n[au])|mar(?:ch)?",
    "dub(?:en|n[au])|apr(?:il)?",
    "kvet(?:en|n[au])|may",
    "cerv(?:en|n[au])|june?",
    "cerven(?:ec|c[ei])|july?",
    "srp(?:en|n[au])|aug(?:ust)?",
    "zari|sep(?:t|tember)?",
    "rij(?:en|n[au])|oct(?:ober)?",
    "listopadu?|nov(?:ember)?",
    "prosin(?:ec|c[ei]|cem)|dec(?:ember)?",
)
_MONTH = "|".join(_MONTHS)
_YEAR = r"(?:199\d|20[0-4]\d)"
_DATES = tuple(
    re.compile(pattern)
    for pattern in (
        r"(?<!\d)(?!(?:0?\d|1[012]) ?- ?\d\d? ?[/.])"  # 1-6/2024 is a range of months.
        rf"(?P<d>\d\d?)\s*[.,/-]\s*(?P<m>\d\d?)\s*[.,/ -]\s*(?P<y>{_YEAR})(?!\d)",
        rf"(?<!\d)(?P<y>{_YEAR})[-/](?P<m>\d\d?)[-/](?P<d>\d\d?)(?!\d)",
        rf"(?<!\d)(?P<d>\d\d?)(?:st|nd|rd|th)?[.\s-]*(?P<m>{_MONTH})[.,\s-]*(?P<y>{_YEAR})(?!\d)",
        rf"\b(?P<m>{_MONTH})\.? *(?P<d>\d\d?)(?:st|nd|rd|th)?[, ]+(?P<y>{_YEAR})(?!\d)",
        r"(?<![\d.])(?P<d>[23]\d)[./] ?(?P<m>\d\d?)[./](?P<y>[0-4]\d)(?![\d.])",
        rf"(?<!\d)(?P<d>3[01]) ?(?P<m>0[1-9]|1[0-2]) ?(?P<y>{_YEAR})(?!\d)",
    )
)
_LEADS_TO_END = re.compile(
    r"(ke ?dni|\bk|k ?datu|\bdo|koncici\w*|rozvahovy den|as (at|of)|\bat|end(ed|ing)|\bto)[\s:.]*$"
)
_LEADS_ELSEWHERE = re.compile(
    r"(sestav|vyhotov|tisk|tisten|vytvor|zpracov|schval|podpis|zapis|zapsan|vznik|zaloz|odesl|podan|platn|ucinn|zneni"
    r"|\bdne\b|prepared|printed|signed|approved)[^\t\n\d]{0,30}\t*$"
)
_BETWEEN_DATES = re.compile(r"\s*(-|–|—|az|do|to|until)[\s:]*")
_MONTH_COUNT = re.compile(r"(?<![\d.])(\d\d?)[ -]?(mesic(u|e|ni)|months?)\b")
_MONTH_RANGE = re.compile(rf"(?<![\d.])(\d\d?)(?: ?[./] ?({_YEAR}))? ?(?:-|–|az|do|to) ?(\d\d?) ?[./] ?({_YEAR})")
_NAMED_MONTHS = re.compile(
    rf"(?:obdobi|period|\bza|\bod|from)[\s:]*((?:(?:{_MONTH})(?: {_YEAR})? ?(?:-|–|az|do|to) ?)?(?:{_MONTH}) {_YEAR})"
)
_MONTH_AND_YEAR = re.compile(rf"(?<![\d./])(\d\d?) ?[./] ?({_YEAR})(?!\d)")
_YEAR_AND_MONTH = re.compile(rf"rok\s+mesic.{{0,120}}?(?<!\d)({_YEAR})\s+(\d\d?)\s", re.DOTALL)
_YEAR_THEN_MONTH = re.compile(rf"rok[\s:]*({_YEAR})[\s,]*mesic[\s:]*(\d\d?)\b")
_TIME_OF_PRINTING = re.compile(r",? +(?!2[34]:[05][09]|0?0:00)\d\d?:\d\d")
_TWO_YEARS = re.compile(rf"(?<!\d)({_YEAR}) ?[/–-] ?(?:20)?(\d\d)(?!\d)")
_LONE_YEAR = re.compile(rf"(?<![\d/])(?<!\d[.,] )(?<!\d[.,])({_YEAR})(?![\d/]|[.,]\d| ?sb)")
_TITLE_YEAR = re.compile(
    rf"(?:rok|roku|year|obdobi|rozvaha|ztraty?|vzz|zaverka|^)[ :\t]*({_YEAR})(?![\d/])", re.MULTILINE
)
_PARTS_OF_YEAR = {
    months: re.compile(
        rf"(?<![\w.])(?:(?P<before>\d\d?|i{{1,3}}|iv)\.? ?(?:{name})|(?:{name}) ?(?P<after>\d))"
        rf"[\s./-]+(?P<year>{_YEAR})"
    )
    for months, name in {1: "m|mesic[eu]|months", 3: "q|ctvrtleti|kvartal", 6: "h|pololeti"}.items()
}
_FISCAL_YEAR = Text(
    "The columns are headed by fiscal years without a closing date; 31 December was assumed.",
    "Sloupce jsou nadepsány hospodářskými roky bez rozvahového dne; předpokládá se 31. prosinec.",
)
_YEAR_TO_DATE = Text(
    "A column headed by a quarter or half-year was taken to run from 1 January.",
    "U sloupce nadepsaného čtvrtletím nebo pololetím se předpokládá období od 1. ledna.",
)
_LONGEST_PERIOD = 24
_MOST_YEARS_BETWEEN_COLUMNS = 5


@dataclass(frozen=True, slots=True)
class Dating:
    end: date
    months: int | None = None
    year_only: bool = False
    """No day was printed, so 31 December stands in."""
    assumption: Text | None = None
    """What had to be supposed, where the words allow another period."""
    start: date | None = None


def column_dating(header: str) -> Dating | None:
    text = folded(header)
    if found := _dates(text):
        end = found[-1][0]
        is_opening = (end.day, len(found)) == (1, 1)
        return Dating(end - timedelta(days=1)) if is_opening else _spanning(text, found, end)
    if (years := _TWO_YEARS.search(text)) and (int(years[1]) + 1) % 100 == int(years[2]):
        return Dating(date(int(years[1]) + 1, 12, 31), 12, year_only=True, assumption=_FISCAL_YEAR)
    return _by_part_of_year(text) or _by_month(text) or _by_year(_LONE_YEAR.findall(text))


def title_dating(heading: str) -> Dating | None:
    """The balance date among the dates of a title, where those of printing and signing stand too."""
    text = folded(heading)
    # In a scan, the ruled lines of the table below can cut through a date.
    repaired = text.replace("\t", "")
    return _title_dating(repaired if not _dates(text) and _dates(repaired) else text)


def _title_dating(text: str) -> Dating | None:
    found = [
        (day, match)
        for day, match in _dates(text)
        if not _LEADS_ELSEWHERE.search(_before(text, match)) and not _TIME_OF_PRINTING.match(text, match.end())
    ]
    announced = [day for day, match in found if _LEADS_TO_END.search(_before(text, match))]
    announced += [day for day, _ in found if _spanning(text, found, day).start]
    month_ends = [day for day, _ in found if day == month_end(day.year, day.month)]
    if likeliest := [day for day in announced if day in month_ends] or announced or month_ends:
        end = max(likeliest)
        year_before = date(end.year - 1, 12, 31)
        # With no words to tell them apart, a date in the months after a year's end is that of printing.
        if not announced and end.month < 12 and year_before in likeliest and not _spanning(text, found, end).months:
            end = year_before
        return _spanning(text, found, end)
    boxes = _YEAR_AND_MONTH.search(text + "\n") or _YEAR_THEN_MONTH.search(text)
    if boxes and 1 <= int(boxes[2]) <= 12:
        return Dating(month_end(int(boxes[1]), int(boxes[2])))
    undated = _without_dates(text) if not found else ""
    return _by_months_named(undated) or _by_part_of_year(text) or _by_year(_TITLE_YEAR.findall(text))


def _without_dates(text: str) -> str:
    for _, match in _dates(text):
        text = text[: match.start()] + " " * len(match[0]) + text[match.end() :]
    return text


def _by_months_named(text: str) -> Dating | None:
    """Such as "období 1/2026 - 6/2026", "leden - červen 2026", or "rok 2026, období 1 - 6"."""
    if named := _NAMED_MONTHS.search(text):
        text = "obdobi " + re.sub(rf"\b({_MONTH})\b\.?(?: ?({_YEAR}))?", _as_number, named[1])
    period = re.search(r"(?:obdobi|period|mesice?)(?: od| from)?[\s:]*(\d[^\t\n]*)", text)
    if period is None:
        return None
    span = re.sub(rf"({_YEAR}) ?[/.] ?(\d\d?)(?!\d)", r"\2/\1", period[1]) if re.match(_YEAR, period[1]) else period[1]
    years = _TITLE_YEAR.findall(text)
    if years and (bare := re.match(r"\d\d?(?: ?(?:-|–|az|do) ?\d\d?)?(?= *$|,| [a-z])", span)):
        span = f"{bare[0]}/{years[0]}"
    return _by_month(span)


def _as_number(named: re.Match[str]) -> str:
    month = next(number for number, names in enumerate(_MONTHS, 1) if re.fullmatch(names, named[1]))
    return f"{month}/{named[2]}" if named[2] else str(month)


def are_near_years(years: Iterable[int]) -> bool:
    """Whether they could head the columns of one table."""
    return all(later - earlier <= _MOST_YEARS_BETWEEN_COLUMNS for earlier, later in pairwise(sorted(years)))


def month_end(year: int, month: int) -> date:
    return date(year, month, calendar.monthrange(year, month)[1])


def _before(text: str, match: re.Match[str]) -> str:
    return text[max(match.start() - 50, 0) : match.start()]


def _dates(text: str) -> list[tuple[date, re.Match[str]]]:
    return sorted(_each_date(text), key=lambda found: found[1].start())


def _each_date(text: str) -> Iterator[tuple[date, re.Match[str]]]:
    for match in (match for pattern in _DATES for match in pattern.finditer(text)):
        named = (number for number, names in enumerate(_MONTHS, 1) if re.fullmatch(names, match["m"]))
        year, month, day = int(match["y"]), next(named, None) or int(match["m"]), int(match["d"])
        if month > 12:  # The American order.
            month, day = day, month
        year += 2000 if year < 100 else 0
        if 1 <= month <= 12 and 1 <= day <= month_end(year, month).day:
            yield date(year, month, day), match


def _spanning(text: str, found: list[tuple[date, re.Match[str]]], end: date) -> Dating:
    for (start, first), (day, second) in pairwise(found):
        is_range = _BETWEEN_DATES.fullmatch(text[first.end() : second.start()]) or re.search(
            r"(\b(od|from)|>=)[\s:]*$", _before(text, first)
        )
        if day == end and is_range:
            return _between(start, end)
    if short_range := re.search(rf"(?<![\d.])(\d\d?)\. ?(\d\d?)\.? ?(?:-|–|az|do) ?{end.day}\.", text):
        day_of_month, month = int(short_range[1]), int(short_range[2])
        if 1 <= month <= end.month and 1 <= day_of_month <= 28:
            return _between(date(end.year, month, day_of_month), end)
    counts = {int(count[1]) for count in _MONTH_COUNT.finditer(text)}
    return Dating(end, counts.pop() if len(counts) == 1 and 1 <= max(counts) <= _LONGEST_PERIOD else None)


def _between(start: date, end: date) -> Dating:
    months = period_length(start, end)
    return Dating(end, months, start=start if months else None)


def _by_month(text: str) -> Dating | None:
    if (span := _MONTH_RANGE.search(text)) and all(1 <= int(month) <= 12 for month in span.group(1, 3)):
        end = month_end(int(span[4]), int(span[3]))
        return _between(date(int(span[2] or span[4]), int(span[1]), 1), end)
    if (single := _MONTH_AND_YEAR.search(text)) and 1 <= int(single[1]) <= 12:
        return Dating(month_end(int(single[2]), int(single[1])))
    return None


def _by_part_of_year(text: str) -> Dating | None:
    for months_each, pattern in _PARTS_OF_YEAR.items():
        if found := pattern.search(text):
            count = found["before"] or found["after"]
            months = months_each * (int(count) if count.isdigit() else ["i", "ii", "iii", "iv"].index(count) + 1)
            if 1 <= months <= 12:
                assumption = _YEAR_TO_DATE if months_each > 1 and months > months_each else None
                return Dating(month_end(int(found["year"]), months), months, assumption=assumption)
    return None


def _by_year(years: list[str]) -> Dating | None:
    return Dating(date(int(max(years)), 12, 31), year_only=True) if years else None
