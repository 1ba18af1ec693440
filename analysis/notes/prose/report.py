"""A whole report as sections, with what holds throughout it: its period, unit, language and company."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from analysis.notes.page_text import PageText
from analysis.notes.prose.amounts import Number, dates_in, is_of_earlier_year, numbers_in, years_in
from analysis.notes.prose.flow import Excerpt, flow_of, joined
from analysis.notes.prose.names import commonest, companies_in
from analysis.notes.prose.sentences import is_heading, paragraphs, sentences
from analysis.notes.prose.tables import Table, with_tables
from analysis.notes.prose.wording import pattern, plain
from analysis.reading.headings.units import unit_of
from analysis.reading.words import letters
from analysis.statements import CROWNS, THOUSANDS, PeriodFigures

_AUDITOR_SPEAKS = pattern(
    r"(?:provedli|overili) jsme|audit jsme|byli jsme (?:poveren|najat|jmenov)|naseho (?:nazoru|vyroku)|nas vyrok",
    r"nasi (?:povinnosti|ulohou|odpovednosti)|nasim cilem je ziskat|nase odpovednost|dukazni~ informac",
    r"auditorsk~ postup",
    # An auditor who practises alone.
    r"(?:provedla?|overila?) jsem|audit jsem|byla? jsem poveren|meho (?:nazoru|vyroku)|muj vyrok|mo(?:u|ji) povinnosti",
    r"upozornuji na|nevyjadruji",
    r"upozornujeme|nevyjadrujeme|zaklad pro (?:\w+ )?(?:vyrok|odmit)|odpovednost auditora|vyrok auditora",
    r"we (?:have audited|were engaged|conducted|draw attention)|our (?:opinion|audit|responsibilit)|audit evidence",
)
_LONGEST_SILENCE = 3
"""Sections of an auditor's report in which the auditor says nothing in the first person."""
_PERIOD_END = pattern(
    r"(?:rozvahov~ (?:den|dni)|koncici~|ke dni|k datu|k|do|ended|ending|as (?:at|of)|balance sheet date)[ :]*$"
)
_DECLARES_UNIT = pattern(
    r"(?:udaje|castky|hodnoty|zaverka|priloze|amounts|figures|statements)\b[^.]{0,70}\b(?:v|in) (?:celych |whole )?"
    r"(?:tis|thousand|kc|korun|czk|tczk)[^\n]{0,20}",
    r"\((?:v|in) [^)\n]{2,30}\)(?:\n|$)",
)
CURRENCIES = {"CZK": pattern(r"t?(?:czk|kc)\b"), "EUR": pattern(r"t?eur\b|€"), "USD": pattern(r"t?usd\b")}
_UNIT_OF_TABLE = re.compile(r"\b(?:v|in) (?:tis\w*\.?|thousands of) ?\w+|\w+ (?:thousand|'000)|\b(?:kc|czk)\b")
_EARLIER = re.compile(r"\W*(?:minul|predchoz|lonsk|prior|previous)\w*\W*")
_OTHER_TIME = pattern(r"minul|predchoz|prior|previous|pocatecni|opening|k 0?1\. ?0?1\.|1 january|plan\b|vyhled|budget")


@dataclass
class Section:
    heading: Excerpt | None = None
    above: str = ""
    """The headings that stand right above its own."""
    sentences: list[Excerpt] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    body: list[Excerpt] = field(default_factory=list)
    """Its paragraphs and tables, in order."""
    is_auditors: bool = False

    @property
    def title(self) -> str:
        return self.heading.plain if self.heading else ""

    @property
    def titles(self) -> str:
        return f"{self.above} {self.title}".strip()


class ReportText:
    def __init__(self, pages: Sequence[PageText], periods: Sequence[PeriodFigures], end: date | None) -> None:
        self.pages = sorted(pages, key=lambda page: page.number)
        self._text = "\n".join(plain(line) for page in self.pages for line in page.text.splitlines())
        self.is_english = len(re.findall(r"\b(?:the|of|and)\b", self._text)) > len(
            re.findall(r"\b(?:v|na|k|ve|za)\b", self._text)
        )
        self.end = end or self._stated_end()
        self.figures = next((period for period in reversed(periods) if period.end == self.end), None)
        self.currency = self.figures.currency if self.figures else "CZK"
        self.sections = self._sections()
        _mark_auditors(self.sections)

    @property
    def own_sections(self) -> list[Section]:
        """Those that the company wrote."""
        return [section for section in self.sections if not section.is_auditors]

    def sentences(self) -> Iterator[tuple[Section, Excerpt]]:
        return ((section, sentence) for section in self.own_sections for sentence in section.sentences)

    def tables(self) -> Iterator[tuple[Section, Table]]:
        return ((section, table) for section in self.own_sections for table in section.tables)

    @cached_property
    def name(self) -> str | None:
        """A report names its own company first, and usually on every page."""
        names = [name for page in self.pages for line in re.split("[\t\n]", page.text) for name in companies_in(line)]
        first = {name.key for name in names[:2]}
        return commonest(name for name in names if name.key in first)

    def is_own_name(self, name: str) -> bool:
        return letters(name) == letters(self.name or "")

    @cached_property
    def unit(self) -> int | None:
        """That which the report declares for all its amounts."""
        declared = {unit_of(found[0]) for found in _DECLARES_UNIT.finditer(self._text)} - {None}
        return declared.pop() if len(declared) == 1 else None

    def figure(self, *keys: str) -> Decimal | None:
        """The sum of these lines of the statements, if any of them is known."""
        known = [value for key in keys if self.figures and (value := self.figures.figures.get(key)) is not None]
        return sum(known, Decimal(0)) if known else None

    def numbers(self, text: str) -> list[Number]:
        """Those that are said of the report's own period."""
        caption = re.search(r"\(v [^()\d]+\)|\(in [^()\d]+\)|\((?:tis|mil|kc|czk|tczk)[^()\d]*\)", text)
        unit = unit_of(caption[0]) if caption else None
        numbers = numbers_in(text, self.end, english=self.is_english)
        return [replace(number, unit=number.unit or unit) for number in numbers if number.is_current]

    def is_past(self, text: str) -> bool:
        return is_of_earlier_year(text, self.end) or bool(_EARLIER.fullmatch(text))

    def is_later(self, text: str) -> bool:
        """Whether it names a time after the period."""
        return self.end is not None and any(when.year > self.end.year for when in years_in(text, self.end))

    def thousands(self, number: Number, unit: int | None = None) -> Decimal | None:
        """None where its unit is unknown or its currency is another."""
        unit = number.unit or unit or self.unit
        if not number.value:
            return Decimal(0)
        if unit is None or number.is_per_cent or number.currency not in (None, self.currency):
            return None
        return number.value * unit / THOUSANDS

    def unit_in(self, section: Section, table: Table, column: int) -> int | None:
        """The nearest statement of the unit counts. Only whole crowns are printed with hellers."""
        near = [table.headers[column], table.header, table.lead, section.title]
        near += [sentence.plain for sentence in reversed(section.sentences) if not re.search(r"\d", sentence.plain)]
        stated = next((unit for text in near if (unit := unit_of(re.sub(r"\d[\d .,]*(?:tis|mil)\S*", "", text)))), None)
        values = [row.amounts[column].value for row in table.rows if column in row.amounts]
        has_hellers = all(value.as_tuple().exponent == -2 for value in values)
        # A spreadsheet's format adds ",00" to thousands as well.
        is_in_crowns = has_hellers and (self.unit is None or any(value % 1 for value in values))
        return stated or (CROWNS if is_in_crowns else self.unit)

    def current_columns(self, table: Table) -> list[int]:
        """Those of this period and in the statements' currency. None of a table that is all last year's."""
        if self._is_in_other_currency(" ".join(_UNIT_OF_TABLE.findall(f"{table.lead} {table.header}"))):
            return []
        if self.is_past(table.header) or (self.is_past(table.lead) and not re.search(r"20\d\d", table.header)):
            return []
        return [
            index
            for index, header in enumerate(table.headers)
            if not self.is_past(header) and not _OTHER_TIME.search(header) and not self._is_in_other_currency(header)
        ]

    def _is_in_other_currency(self, header: str) -> bool:
        named = {code for code, words in CURRENCIES.items() if words.search(header)}
        return bool(named) and self.currency not in named

    def _sections(self) -> list[Section]:
        sections = [Section()]
        for item in paragraphs(with_tables(flow_of(self.pages), english=self.is_english)):
            section = sections[-1]
            if isinstance(item, Table):
                follows_table = bool(section.tables) and section.body[-1] is section.tables[-1].source
                lead = section.sentences[-1].plain if section.sentences else section.title
                section.tables.append(replace(item, lead=section.tables[-1].lead if follows_table else lead))
                section.body.append(item.source)
            elif is_heading(item):
                heading = joined([line.whole for line in item])
                is_peer = _depth(heading.text) and _depth(heading.text) <= _depth(section.title)
                sections.append(Section(heading, "" if section.body or is_peer else section.title))
            else:
                own = list(sentences(item))
                section.sentences += own
                section.body.append(joined(own))
        return sections

    def _stated_end(self) -> date | None:
        ends = Counter(
            day
            for line in self._text.splitlines()
            for day, found in dates_in(line)
            if day.day >= 28 and _PERIOD_END.search(line[: found.start()])
        )
        # Last year's end may be named as often, and a loan's maturity once or twice.
        return max((day for day, count in ends.items() if 2 * count > max(ends.values())), default=None)


def _depth(title: str) -> int:
    """1 for "3. Loans", 2 for "3.1 Banks", and 0 without a number."""
    number = re.match(r"\d[\d. ]*", title)
    return len(re.findall(r"\d+", number[0])) if number else 0


def _mark_auditors(sections: list[Section]) -> None:
    speaking = [
        index
        for index, section in enumerate(sections)
        if any(_AUDITOR_SPEAKS.search(text) for text in (section.title, *(each.plain for each in section.sentences)))
    ]
    for index, following in zip(speaking, [*speaking[1:], len(sections) + _LONGEST_SILENCE + 1], strict=False):
        last = following if following - index <= _LONGEST_SILENCE + 1 else index + 1
        for section in sections[index:last]:
            section.is_auditors = True
