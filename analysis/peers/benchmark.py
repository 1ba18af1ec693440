"""A benchmark: one source's statistics for groups of peers, each group an industry, a size and a year."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum

from analysis.peers import nace
from analysis.text import RefusedInput, Text, counted, joined, number

STATISTICS = ("q1", "median", "q3", "mean", "deviation", "ratio_of_sums")
FIRMS = (("firm", "firms"), ("podnik", "podniky", "podniků"))


class Level(IntEnum):
    """How wide an industry is."""

    CLASS = 0
    GROUP = 1
    DIVISION = 2
    SECTION = 3
    ECONOMY = 4


@dataclass(frozen=True, slots=True)
class Industry:
    """One or more CZ-NACE codes of one edition. No code at all means every activity."""

    edition: int
    codes: tuple[str, ...] = ()

    @classmethod
    def parse(cls, written: str, edition: int) -> "Industry":
        """`10.8`, `01.1 01.2`, `41-43`, a section's letter, or nothing for every activity."""
        codes: set[str] = set()
        for part in re.sub(r"\s*[-–]\s*", "-", written).replace("+", " ").replace(";", " ").upper().split():
            codes.update(_codes(part, edition))
        return cls(edition, tuple(sorted(codes)))

    @classmethod
    def from_key(cls, key: str) -> "Industry":
        edition, *codes = key.split()
        return cls(int(edition), tuple(codes))

    @property
    def key(self) -> str:
        return " ".join((str(self.edition), *self.codes))

    @property
    def section(self) -> nace.NaceSection | None:
        return next((section for section in nace.sections(self.edition) if section.divisions == self.codes), None)

    @property
    def level(self) -> Level:
        if not self.codes:
            return Level.ECONOMY
        shortest = min(map(len, self.codes))
        if shortest == 2:
            return Level.DIVISION if len(self.codes) == 1 else Level.SECTION
        return Level.GROUP if shortest == 3 else Level.CLASS

    @property
    def name(self) -> Text:
        if not self.codes:
            return Text("All activities", "Všechny činnosti")
        if section := self.section:
            return joined((Text.same(section.letter), section.name), " ")
        return nace.label_of([nace.activities(self.edition)[code] for code in self.codes])

    def covers(self, activity: nace.Activity | None) -> bool:
        if not self.codes:
            return True
        return activity is not None and activity.digits_in(self.edition).startswith(self.codes)


def _codes(written: str, edition: int) -> tuple[str, ...]:
    for section in nace.sections(edition):
        if written == section.letter:
            return section.divisions
    first, dash, last = written.partition("-")
    if not dash:
        return (nace.parse(written, edition).digits,)
    low, high = nace.parse(first, edition).digits, nace.parse(last, edition).digits
    if len(low) != len(high) or low > high:
        message = Text(
            "“{codes}” is not a range of codes; write it as 41-43.",
            "„{codes}“ není rozsah kódů; zapište jej jako 41-43.",
        )
        raise RefusedInput(message.format(codes=written))
    return tuple(code for code in nace.activities(edition) if len(code) == len(low) and low <= code <= high)


class SizeMeasure(StrEnum):
    TOTAL_ASSETS = "total_assets"
    EMPLOYEES = "employees"


@dataclass(frozen=True, slots=True)
class Size:
    """Firms from `low` up to but not including `high`: heads, or thousands of CZK."""

    measure: SizeMeasure
    low: float
    high: float | None

    def holds(self, value: float) -> bool:
        return self.low <= value and (self.high is None or value < self.high)

    @property
    def name(self) -> Text:
        if self.measure == SizeMeasure.EMPLOYEES:
            if self.high is None:
                return Text("{n} or more employees", "{n} a více zaměstnanců").format(n=number(self.low))
            words = Text("{low} to {high} employees", "{low} až {high} zaměstnanců")
            return words.format(low=number(self.low), high=number(self.high - 1))
        if self.high is None:
            return Text("assets from CZK {n} million", "aktiva od {n} mil. Kč").format(n=number(self.low / 1000))
        words = Text("assets of CZK {low} to {high} million", "aktiva {low} až {high} mil. Kč")
        return words.format(low=number(self.low / 1000), high=number(self.high / 1000))


@dataclass(frozen=True, slots=True)
class Distribution:
    """One indicator across a group. A source gives what it has; `centiles` are the 5th, 10th ... 95th."""

    count: int | None = None
    q1: float | None = None
    median: float | None = None
    q3: float | None = None
    mean: float | None = None
    deviation: float | None = None
    ratio_of_sums: float | None = None
    centiles: tuple[float, ...] = ()

    @property
    def quartiles(self) -> tuple[float, float, float] | None:
        if self.q1 is None or self.median is None or self.q3 is None:
            return None
        return self.q1, self.median, self.q3

    @property
    def average(self) -> float | None:
        """The one figure that stands for the industry. A mean of ratios comes last, as outliers drag it."""
        return next((value for value in (self.ratio_of_sums, self.median, self.mean) if value is not None), None)


@dataclass(frozen=True, slots=True)
class PeerGroup:
    """`statistics` are keyed by indicator, or `share.<line>` and `growth.<line>`; `zones` by model, then zone."""

    industry: Industry
    size: Size | None
    year: int | None
    count: int | None
    statistics: Mapping[str, Distribution]
    zones: Mapping[str, Mapping[str, float]] = field(default_factory=dict)

    @property
    def key(self) -> str:
        """Tells it from the other groups of its industry."""
        return f"{self.year}-{self.size.low:.0f}-{self.size.high or 0:.0f}" if self.size else str(self.year)

    @property
    def label(self) -> Text:
        year = Text.same(str(self.year)) if self.year else Text("year not stated", "rok neuveden")
        count = counted(self.count, *FIRMS) if self.count else Text("count not stated", "počet neuveden")
        return joined([year, *([self.size.name] if self.size else []), count])

    @property
    def quartiles(self) -> dict[str, tuple[float, float, float]]:
        return {key: found for key, distribution in self.statistics.items() if (found := distribution.quartiles)}

    @property
    def has_quartiles(self) -> bool:
        return any(distribution.quartiles for distribution in self.statistics.values())


@dataclass(frozen=True, slots=True)
class Benchmark:
    """`convention` names the definitions that its figures follow; `graded` are the indicators that count by default."""

    key: str
    name: Text
    source: Text
    country: str
    convention: str
    graded: tuple[str, ...]
    groups: tuple[PeerGroup, ...] = ()
    is_made_up: bool = False
