"""Statistics that somebody else computed: a row for each industry, year and indicator."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, replace

from analysis.indicators import Direction, Unit
from analysis.peers.benchmark import STATISTICS, Distribution, Industry, PeerGroup, Size, SizeMeasure
from analysis.peers.measures import COMPARABLE, ITEMS
from analysis.peers.nace import with_leading_zero
from analysis.peers.tables import BadRow, ImportTable, parse_year
from analysis.text import RefusedInput, Text

REQUIRED = ("nace", "year", "indicator")
SYNONYMS = {"cash_flow_to_liabilities": "debt_cover", "net_working_capital": "working_capital", "stdev": "deviation"}
COLUMNS = (*REQUIRED, *STATISTICS, "statistic", "value", "unit", "n", "count", "employees_from", "employees_to")
PER_CENT_UNITS = ("%", "per cent", "percent", "percentage points", "p.p.", "p. b.", "p.b.")
# As a fraction this would be 150 %, which an industry's typical return, margin, share or debt ratio seldom is.
LARGEST_TYPICAL_FRACTION = 1.5
# One such ratio alone does not show that its table is in per cent.
LARGEST_LONE_FRACTION = 5

_UNKNOWN = Text("“{text}” is not known here; see the manual.", "„{text}“ zde není známo; viz příručka.")
_EMPTY = Text("The row gives no indicator, year or figure.", "V řádku chybí ukazatel, rok nebo hodnota.")
_TWICE = Text(
    "An earlier row gives another value for this.", "Jeden z předchozích řádků pro totéž uvádí jinou hodnotu."
)
_DISORDER = Text("The quartiles must rise from q1 to q3.", "Kvartily musí od q1 ke q3 růst.")
_PER_CENT = Text(
    "Row {row} looks like per cent; throughout the table write 5 % as 0.05, or add a column “unit” with %.",
    "Řádek {row} vypadá jako procenta; v celé tabulce zapište 5 % jako 0,05, nebo přidejte sloupec „unit“ se znakem %.",
)
_ODD_ROW = Text(
    "This indicator is above 150 % and looks like per cent; write 5 % as 0.05, or put % in a column “unit”.",
    "Ukazatel přesahuje 150 % a vypadá jako procenta; zapište 5 % jako 0,05, nebo uveďte % ve sloupci „unit“.",
)
_NOT_A_COUNT = Text("A count must be a whole number, not negative.", "Počet musí být celé nezáporné číslo.")

GroupKey = tuple[Industry, Size | None, int]


@dataclass(frozen=True, slots=True)
class ReadyMade:
    groups: tuple[PeerGroup, ...]
    bad_rows: tuple[BadRow, ...]
    ignored: tuple[str, ...]

    @property
    def graded(self) -> tuple[str, ...]:
        """Every indicator given that can be better or worse."""
        given = {key for group in self.groups for key in group.statistics}
        return tuple(key for key, each in COMPARABLE.items() if key in given and each.direction != Direction.NEUTRAL)


def read_ready_made(table: ImportTable, edition: int) -> ReadyMade:
    """Statistics stand in columns of their own names, or one to a row under `statistic` and `value`."""
    industries = table.parsed("nace", lambda text: Industry.parse(with_leading_zero(text), edition))
    indicators, given = table.parsed("indicator", _parse_indicator), _figures(table)
    _reject_per_cents(table, indicators, given)
    rows = zip(
        table.numbers,
        industries,
        _sizes(table),
        table.parsed("year", _parse_years),
        indicators,
        given,
        strict=True,
    )
    found: dict[GroupKey, dict[str, Distribution]] = defaultdict(dict)
    for number, industry, size, years, indicator, figures in rows:
        try:
            if not (years and indicator and figures.keys() - {"count"}):
                raise RefusedInput(_EMPTY)
            if number not in table.causes:
                keys = [(industry or Industry(edition), size, year) for year in years]
                merged = [_merged(found[key].get(indicator, Distribution()), indicator, figures) for key in keys]
                for key, distribution in zip(keys, merged, strict=True):
                    found[key][indicator] = distribution
        except RefusedInput as refusal:
            table.reject(number, refusal.message)
    groups = tuple(
        PeerGroup(*key, max(each.count or 0 for each in statistics.values()) or None, statistics)
        for key, statistics in found.items()
        if statistics
    )
    return ReadyMade(groups, table.bad_rows, table.unknown_columns(COLUMNS))


def _figures(table: ImportTable) -> list[dict[str, float]]:
    columns = {name: table.amounts(name) for name in STATISTICS}
    named = zip(table.parsed("statistic", _parse_statistic), table.amounts("value"), strict=True)
    counts = table.parsed("n" if "n" in table.columns else "count", _parse_count)
    rows = []
    for row, ((statistic, value), unit, count) in enumerate(zip(named, table.texts("unit"), counts, strict=True)):
        given = {name: values[row] for name, values in columns.items()} | ({statistic: value} if statistic else {})
        figures = {
            name: round(x / 100, 12) if unit in PER_CENT_UNITS else x for name, x in given.items() if not math.isnan(x)
        }
        rows.append(figures | ({"count": count} if count else {}))
    return rows


def _sizes(table: ImportTable) -> list[Size | None]:
    ends = zip(table.parsed("employees_from", _parse_count), table.parsed("employees_to", _parse_count), strict=True)
    return [
        None if low is high is None else Size(SizeMeasure.EMPLOYEES, low or 0, None if high is None else high + 1)
        for low, high in ends
    ]


def _merged(earlier: Distribution, indicator: str, figures: dict[str, float]) -> Distribution:
    if any(getattr(earlier, name) not in (None, value) for name, value in figures.items()):
        raise RefusedInput(_TWICE)
    merged = replace(earlier, **figures)  # type: ignore[arg-type]
    quartiles = [value for value in (merged.q1, merged.median, merged.q3) if value is not None]
    if quartiles != sorted(quartiles):
        raise RefusedInput(_DISORDER)
    return merged


def _reject_per_cents(table: ImportTable, indicators: list[str | None], given: list[dict[str, float]]) -> None:
    """Where per cents are the rule, the smaller ones would pass for fractions: the table or indicator goes whole."""
    sizes: dict[str, dict[int, float]] = defaultdict(dict)
    for number, indicator, figures, unit in zip(table.numbers, indicators, given, table.texts("unit"), strict=True):
        if indicator and unit not in PER_CENT_UNITS and (size := _typical_fraction(indicator, figures)) is not None:
            sizes[indicator][number] = size
    every = {number: size for rows in sizes.values() for number, size in rows.items()}
    if _are_per_cents(every):
        raise RefusedInput(_PER_CENT.format(row=min(_too_large(every))))
    for rows in sizes.values():
        for number in rows if _are_per_cents(rows) else _too_large(rows):
            table.reject(number, _ODD_ROW)


def _too_large(sizes: dict[int, float]) -> list[int]:
    return [number for number, size in sizes.items() if size > LARGEST_TYPICAL_FRACTION]


def _are_per_cents(sizes: dict[int, float]) -> bool:
    large = _too_large(sizes)
    is_clear = len(large) > 1 or any(sizes[number] > LARGEST_LONE_FRACTION for number in large)
    return is_clear and 2 * len(large) >= len(sizes)


def _typical_fraction(indicator: str, figures: dict[str, float]) -> float | None:
    """Outliers can drag a mean of growth rates anywhere, so that proves nothing."""
    is_fraction = indicator in ITEMS or COMPARABLE[indicator].unit is Unit.PERCENT
    typical = ("median", "ratio_of_sums") if indicator.startswith("growth.") else ("median", "ratio_of_sums", "mean")
    return next((abs(figures[name]) for name in typical if is_fraction and name in figures), None)


def _parse_years(text: str) -> range:
    """A figure for 2009-2010 stands for both years."""
    first, _, last = text.replace("–", "-").partition("-")
    return range(parse_year(first.strip()), parse_year(last.strip() or first.strip()) + 1)


def _parse_indicator(text: str) -> str:
    key = SYNONYMS.get(text.casefold(), text.casefold())
    if key not in COMPARABLE and key not in ITEMS:
        raise RefusedInput(_UNKNOWN.format(text=text[:40]))
    return key


def _parse_statistic(text: str) -> str:
    name = SYNONYMS.get(text.casefold(), text.casefold())
    if name not in STATISTICS:
        raise RefusedInput(_UNKNOWN.format(text=text[:40]))
    return name


def _parse_count(text: str) -> int:
    digits = "".join(text.split()).removesuffix(".0")
    if re.fullmatch(r"[1-9][0-9]{0,2}([.,][0-9]{3})+", digits):
        digits = re.sub("[.,]", "", digits)
    if not (digits.isascii() and digits.isdecimal() and len(digits) < 9):
        raise RefusedInput(_NOT_A_COUNT)
    return int(digits)
