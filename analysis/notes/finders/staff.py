"""The average number of employees, which § 39 of Decree 500/2002 asks of every company."""

import re
from collections.abc import Iterator
from decimal import Decimal

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.readings import FactReading, Weight, answered_with_nothing, mention
from analysis.notes.prose.amounts import Number
from analysis.notes.prose.claims import Vocabulary, clause_before, is_understood, says_only
from analysis.notes.prose.flow import Excerpt, joined
from analysis.notes.prose.report import ReportText, Section
from analysis.notes.prose.tables import TOTAL, Table
from analysis.notes.prose.wording import blank, has_exception, pattern

_KEY = FactKey.EMPLOYEES
_STAFF = r"(?:zamestnanc|pracovnik|employees|staff|fte|people|persons|headcount)"
_AVERAGE = pattern(
    rf"(?:prum~\.?|prepocten~) (?:[a-z.]+ ){{0,2}}(?:pocet|poctu|stav~)(?: (?!clen|ostatn|ridic|vedouc"
    rf"|agentur)[a-z]+){{0,1}} {_STAFF}~",
    rf"(?:pocet|stav) {_STAFF}~\W*(?:[a-z]+ )?(?:prumer|prepocten)~|average (?:[a-z-]+ ){{0,4}}{_STAFF}",
)
_ON_AVERAGE = pattern(r"v prumeru|prumerne|prumerny (?:[a-z]+ )?stav|on average|an average of")
_COUNT = pattern(rf"(?:pocet|stav|number of) {_STAFF}")
_NOBODY = pattern(
    r"ne(?:ma|mela?|zamestnava~|evid~) (?:[a-z0-9.]+ ){0,4}(?:zamestnance|pracovniky|zamestnancu)\b(?! (?:v zahr"
    r"|se |na ))",
    r"(?:zamestnance|pracovniky) ne(?:ma|mela)\b|(?:has|had) no employees|not (?:have|employ) any (?:employees|staff)",
)
_A_PART = pattern(r"z toho|ridic|vedouc|clen|agentur|delni|thp|ostatni|of which|manage|director")
_WORDS = Vocabulary.of(
    """behem prubehu during prum prumer~ prepocten~ prepoct~ evidencn~ rocni~ pocet poctu zamestnan~ zamestnav~
    pracovn~ pracovnik~ pracoval~ osob~ fyzick~ plny plne uvazk~ uvazek pomer~ hlavnim trvalem kmenov~ vlastnich lidi
    kategori~ cleneni vcetne vedeni average number employees employ employed staff people persons headcount fte ftes
    full time equivalent~ recalculated converted annual registered"""
)
_MOST = 200_000


def find(report: ReportText) -> Iterator[FactReading]:
    yield from (FactReading(_KEY, Decimal(0), source) for source in answered_with_nothing(report, _AVERAGE))
    for section in report.own_sections:
        for sentence in section.sentences:
            yield from _in_sentence(report, sentence)
        if section.heading and not section.tables:
            yield from _in_sentence(report, joined([section.heading, *section.sentences[:1]]), Weight.IMPLIED)
        for table in section.tables:
            yield from _in_table(report, section, table)


def _in_sentence(report: ReportText, sentence: Excerpt, weight: Weight = Weight.STATED) -> Iterator[FactReading]:
    text = sentence.plain
    counts = [number for number in report.numbers(text) if not number.unit and number.value < _MOST]
    if average := _AVERAGE.search(text):
        counts = [number for number in counts if number.start >= average.end()]
        whole = re.sub(r"(?:vcetne|including)(?: [a-z]+){1,3}", blank, text)
        # Heads and full-time equivalents in one sentence.
        is_twofold = "fyzick" in text and "prepoct" in text
        if counts and not is_twofold and says_only(report, sentence, whole, (average.start(), counts[0].end), _WORDS):
            yield FactReading(_KEY, counts[0].value, sentence, weight)
        else:
            yield mention(_KEY, sentence)
    elif _ON_AVERAGE.search(text) and (own := [n for n in counts if _is_averaged(text, n)]):
        is_plain = says_only(report, sentence, text, (own[0].start, own[0].end), _WORDS)
        yield FactReading(_KEY, own[0].value, sentence, Weight.IMPLIED) if is_plain else mention(_KEY, sentence)
    elif nobody := _NOBODY.search(text):
        is_plain = says_only(report, sentence, text, nobody.span(), _WORDS)
        if is_plain and not has_exception(text) and not report.is_past(text):
            yield FactReading(_KEY, Decimal(0), sentence, Weight.IMPLIED)


def _is_averaged(text: str, count: Number) -> bool:
    is_of_staff = re.match(rf" ?(?:\w+ )?{_STAFF}", text[count.end :])
    return bool(
        is_of_staff and _ON_AVERAGE.search(clause_before(text, count.start) + text[count.start :].split(", ")[0])
    )


def _in_table(report: ReportText, section: Section, table: Table) -> Iterator[FactReading]:
    columns = report.current_columns(table)
    is_announced = bool(_AVERAGE.search(f"{table.lead} | {section.title}"))
    is_on_staff = bool(re.search(_STAFF, f"{section.title} {table.header}"))
    is_by_kind = all(row.label.startswith("prum") for row in table.rows[:2]) and re.search(_STAFF, table.source.plain)
    if is_by_kind and len(table.rows) > 1 and not any(_AVERAGE.search(row.label) for row in table.rows):
        after = next((row for row in table.rows if not row.label.startswith("prum")), None)
        has_total = (
            after and TOTAL.fullmatch(after.label.strip(" :")) and len(columns) == 1 and columns[0] in after.amounts
        )
        yield FactReading(_KEY, after.amounts[columns[0]].value if after and has_total else None, table.source)
        return
    for row in table.rows:
        label = row.label
        is_bare = is_on_staff and re.fullmatch(r"prumerny (?:\w+ )?(?:pocet|stav)\W*", label)
        is_average = _AVERAGE.search(label) or (is_announced and _COUNT.search(label)) or is_bare
        if (is_average or _COUNT.match(label)) and not _A_PART.search(label) and not report.is_past(label):
            own = [column for column in columns if column in row.amounts]
            totals = [column for column in own if TOTAL.search(table.headers[column])]
            whole = totals or [column for column in own if not _A_PART.search(table.headers[column])]
            counts = {row.amounts[column].value for column in whole}
            if is_average and len(counts) == 1 and is_understood(report, row.source, label, _WORDS):
                yield FactReading(_KEY, counts.pop(), row.source)
            elif own:
                yield mention(_KEY, row.source)
            return
    rows = [row for row in table.rows if not report.is_past(f"{row.group} {row.label}")]
    for column in columns:
        header = table.headers[column]
        is_alone = is_announced and len(columns) == 1 and "naklad" not in f"{table.lead} {table.source.plain}"
        if (
            _AVERAGE.search(header) or (is_announced and re.search("pocet|number", header)) or is_alone
        ) and not _A_PART.search(header):
            counted = [row for row in rows if column in row.amounts]
            whole_rows = [row for row in counted if row.is_total] or counted
            if len(whole_rows) == 1 or (whole_rows and all("z toho" in row.label for row in whole_rows[1:])):
                yield FactReading(_KEY, whole_rows[0].amounts[column].value, table.source)
            else:
                yield mention(_KEY, table.source)
            return
