"""The report's own words on its business, its owners and related parties, for the memo."""

from collections.abc import Iterator
from dataclasses import replace

from analysis.notes.finders.owners import OWNERS
from analysis.notes.prose.flow import Excerpt, joined
from analysis.notes.prose.names import companies_in
from analysis.notes.prose.report import ReportText
from analysis.notes.prose.tables import Table
from analysis.notes.prose.wording import pattern
from analysis.notes.records import Passage, PassageTopic

_BUSINESS = r"predmet~ (?:podnikani|cinnosti)|hlavni~ (?:cinnost|aktivit)|(?:principal|main|core) (?:business )?activit"
_HEADINGS = {
    PassageTopic.BUSINESS: pattern(
        _BUSINESS, r"profil spolecnosti|charakteristika|vyrobni program|company profile|description of"
    ),
    PassageTopic.OWNERS: pattern(OWNERS.pattern, r"ovladajici osob[ay]"),
    PassageTopic.RELATED_PARTIES: pattern(
        r"sprizn|propojen~ osob|(?:osob~|podnik~) ve skupine|related part|intercompany"
    ),
}
_SENTENCES = {
    PassageTopic.BUSINESS: pattern(
        rf"(?:{_BUSINESS})~\b.{{0,30}}(?::|\b(?:je|jsou|is|are)\b)",
        r"(?:spolecnost|firma) se (?:zabyva|zameruje|specializuje)",
    ),
    PassageTopic.OWNERS: pattern(
        r"jedin~ (?:spolecnikem|akcionarem|vlastnikem)|(?:sole|majority) (?:shareholder|owner)|matersk~ spolecnosti je"
    ),
}
_MOST_LETTERS = 1200
_LEAST_LETTERS = 25
_MOST_OF_A_TOPIC = 4


def find(report: ReportText) -> Iterator[Passage]:
    for topic in PassageTopic:
        kept: list[Excerpt] = []
        for excerpt in _on(report, topic):
            is_form = (len(excerpt.text) < _LEAST_LETTERS and "%" not in excerpt.text) or excerpt.text.endswith(":")
            if not is_form and not any(excerpt.plain in other.plain for other in kept):
                kept.append(excerpt)
        yield from (Passage(topic, each.text, each.page, each.box) for each in kept[:_MOST_OF_A_TOPIC])


def _owners_in(table: Table) -> Excerpt | None:
    """Each owner with the share, where a single column is in per cent."""
    listed = []
    for row in table.rows:
        shares = {n.value for column, n in row.amounts.items() if n.is_per_cent or "%" in table.headers[column]}
        names = [name.text for cell in row.texts for name in companies_in(cell.text)]
        names += [cell.text for cell in row.texts if not any(map(str.isdigit, cell.text))]
        if not row.is_total:
            if not names or len(shares) != 1:
                return None
            listed.append(f"{names[0]} ({str(shares.pop()).replace('.', ',')} %)")
    return replace(table.source, text=", ".join(listed)) if listed else None


def _on(report: ReportText, topic: PassageTopic) -> Iterator[Excerpt]:
    if sentence_on_it := _SENTENCES.get(topic):
        yield from (sentence for _, sentence in report.sentences() if sentence_on_it.search(sentence.plain))
    for section in report.own_sections:
        is_on_it = _HEADINGS[topic].search(section.title) or (
            _HEADINGS[topic].search(section.above) and len(section.sentences) > 1
        )
        if topic is PassageTopic.OWNERS and is_on_it and section.tables:
            # A table's heads and addresses do not read as text.
            yield from (_owners_in(table) or table.source for table in section.tables[:1])
        elif section.heading and section.body and is_on_it:
            parts = [section.heading, section.body[0]]
            for part in section.body[1:]:
                if sum(len(each.text) for each in (*parts, part)) > _MOST_LETTERS:
                    break
                parts.append(part)
            yield joined(parts, "\n")
