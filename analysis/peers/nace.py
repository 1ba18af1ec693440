"""CZ-NACE, the classification of economic activities, in its editions of 2008 and 2025.

The code list is that of the Czech tax administration (Finanční správa). Its names exist in Czech only, so in
English an activity goes by its code and the name of its division.
"""

import csv
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cache
from importlib.resources import files
from itertools import groupby

from rapidfuzz.fuzz import token_sort_ratio

from analysis.peers.spelling import folded
from analysis.text import RefusedInput, Text

EDITIONS = (2008, 2025)
SAME_NAME = 85  # similarity of names, out of 100, at which a code has kept its meaning between editions
_FIRST_FILED_IN_2026 = date(2025, 9, 30)  # a return is due three months after its period at the earliest
WRITTEN_CODE = re.compile(r"(?:[A-V]\s*)?(\d\d)(?:[.,]?(\d{1,2})(?:\.?(\d{1,2}))?)?", re.ASCII)

# Name, then the letter and the first division in 2008 and in 2025. A section runs up to the next one.
_SECTIONS = (
    (Text("Agriculture, forestry and fishing", "Zemědělství, lesnictví a rybářství"), "A01", "A01"),
    (Text("Mining and quarrying", "Těžba a dobývání"), "B05", "B05"),
    (Text("Manufacturing", "Zpracovatelský průmysl"), "C10", "C10"),
    (Text("Electricity, gas and heat", "Elektřina, plyn a teplo"), "D35", "D35"),
    (Text("Water and waste", "Zásobování vodou, odpady"), "E36", "E36"),
    (Text("Construction", "Stavebnictví"), "F41", "F41"),
    (Text("Wholesale and retail trade", "Velkoobchod a maloobchod"), "G45", "G46"),
    (Text("Transport and storage", "Doprava a skladování"), "H49", "H49"),
    (Text("Accommodation and food services", "Ubytování a stravování"), "I55", "I55"),
    (Text("Information and communication", "Informační a komunikační činnosti"), "J58", None),
    (Text("Publishing and broadcasting", "Vydavatelství a vysílání"), None, "J58"),
    (Text("Telecommunications and computing", "Telekomunikace a informační technologie"), None, "K61"),
    (Text("Finance and insurance", "Peněžnictví a pojišťovnictví"), "K64", "L64"),
    (Text("Real estate", "Činnosti v oblasti nemovitostí"), "L68", "M68"),
    (Text("Professional and technical services", "Profesní, vědecké a technické činnosti"), "M69", "N69"),
    (Text("Administrative and support services", "Administrativní a podpůrné činnosti"), "N77", "O77"),
    (Text("Public administration", "Veřejná správa a obrana"), "O84", "P84"),
    (Text("Education", "Vzdělávání"), "P85", "Q85"),
    (Text("Health and social work", "Zdravotní a sociální péče"), "Q86", "R86"),
    (Text("Arts, sport and recreation", "Kultura, sport a rekreace"), "R90", "S90"),
    (Text("Other services", "Ostatní činnosti"), "S94", "T94"),
    (Text("Households", "Činnosti domácností"), "T97", "U97"),
    (Text("Extraterritorial bodies", "Exteritoriální organizace"), "U99", "V99"),
)


@dataclass(frozen=True, slots=True)
class NaceSection:
    letter: str
    name: Text
    divisions: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Activity:
    """A code without dots or padding zeros, so that every wider code is a prefix of it: 41.20 is `412`."""

    digits: str
    edition: int
    name: str

    @property
    def code(self) -> str:
        return dotted(self.digits)

    @property
    def division(self) -> str:
        return self.digits[:2]

    @property
    def section(self) -> NaceSection:
        return next(section for section in sections(self.edition) if self.division in section.divisions)

    @property
    def label(self) -> Text:
        return label_of([self])

    def digits_in(self, edition: int) -> str:
        """The finest code of that edition known to hold this activity; empty if there is none.

        No official crosswalk is at hand, so below the division a code is trusted only as far as its names agree.
        """
        return self.digits if edition == self.edition else self._carried_over(edition)

    @cache  # noqa: B019 (there are two thousand activities, which live for good)
    def _carried_over(self, edition: int) -> str:
        own, other = activities(self.edition), activities(edition)
        trusted = self.division if self.division in other else ""
        for code in (self.digits[:length] for length in range(3, len(self.digits) + 1)):
            if code not in own:
                continue
            if code not in other or token_sort_ratio(folded(own[code].name), folded(other[code].name)) < SAME_NAME:
                break
            trusted = code
        return trusted

    def __str__(self) -> str:
        return f"{self.code} {self.name}"


def label_of(listed: Sequence[Activity]) -> Text:
    """In English, the division's name stands in brackets after finer codes."""
    english = []
    for (edition, division), within in groupby(listed, lambda each: (each.edition, each.division)):
        names, codes = _english_divisions(), ", ".join(each.code for each in within)
        name = names.get((str(edition), division)) or names["", division]
        english.append(f"{codes} {name}" if codes == division else f"{codes} ({name})")
    return Text("; ".join(english), "; ".join(map(str, listed)))


@cache
def _english_divisions() -> dict[tuple[str, str], str]:
    with (files(__package__) / "data" / "divisions-in-english.csv").open(encoding="utf-8") as table:
        return {(row["edition"], row["division"]): row["name"] for row in csv.DictReader(table)}


def dotted(digits: str) -> str:
    return ".".join(part for part in (digits[:2], digits[2:4], digits[4:]) if part)


@cache
def activities(edition: int) -> dict[str, Activity]:
    with (files(__package__) / "data" / "cz_nace.csv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table) if int(row["edition"]) == edition]
    return {row["digits"]: Activity(row["digits"], edition, row["name"]) for row in rows}


@cache
def sections(edition: int) -> tuple[NaceSection, ...]:
    starts = [(start, name) for name, *by_edition in _SECTIONS if (start := by_edition[EDITIONS.index(edition)])]
    ends = [start[1:] for start, _ in starts[1:]] + ["end"]
    divisions = [digits for digits in activities(edition) if len(digits) == 2]
    return tuple(
        NaceSection(start[0], name, tuple(division for division in divisions if start[1:] <= division < end))
        for (start, name), end in zip(starts, ends, strict=True)
    )


def parse(written: str, edition: int | None = None) -> Activity:
    """`41.20`, `4120`, `412000` and `F 41.2` are one code. With no edition named, 2008 is tried before 2025."""
    if match := WRITTEN_CODE.fullmatch(written.strip().upper()):
        division, finer, finest = (part or "" for part in match.groups())
        digits = division + (finer + finest).rstrip("0")
        for tried in EDITIONS if edition is None else (edition,):
            if found := activities(tried).get(digits):
                return found
    raise RefusedInput(
        Text(
            "“{code}” is not a code of {classification}; write it as 41, 41.2 or 41.20.",
            "„{code}“ není kód {classification}; zapište jej jako 41, 41.2 nebo 41.20.",
        ).format(code=written.strip()[:40], classification=f"CZ-NACE {edition or ''}".strip())
    )


def from_tax_return(written: str, period_end: date | None) -> Activity:
    """The portal keeps six digits as a number, so 01.41 is `14100`. Returns filed since 2026 use the 2025 edition."""
    editions = EDITIONS[::-1] if period_end and period_end >= _FIRST_FILED_IN_2026 else EDITIONS
    for code in (written.zfill(6), written) if len(written) == 5 else (written,):
        for edition in editions:
            with suppress(RefusedInput):
                return parse(code, edition)
    return parse(written)


def with_leading_zero(written: str) -> str:
    """Spreadsheets turn 01.11 into 1.11."""
    return f"0{written}" if re.fullmatch(r"[1-9]([.,][0-9]+)?", written) else written


def search(query: str, edition: int) -> list[Activity]:
    """Activities whose code starts with the query, or whose name has all its words, accents aside.

    English words find divisions, which alone have English names.
    """
    words = folded(query).split()
    digits = "".join(words).replace(".", "")
    if digits.isdecimal():
        return [found for found in activities(edition).values() if found.digits.ljust(6, "0").startswith(digits)]
    return [found for found in activities(edition).values() if all(word in _names_of(found) for word in words)]


def _names_of(activity: Activity) -> str:
    return folded(f"{activity.name} {activity.label.en}" if activity.digits == activity.division else activity.name)
