"""All that a period's documents state, as one list."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from django.utils.functional import cached_property

from analysis.notes import Fact, FactKey
from analysis.text import Choice, Text
from creditapp.notes.entries import FactEntry, have_same_value
from creditapp.notes.reports import Report
from creditapp.ui.figures import amount_unit


class Audit(Choice):
    AUDITED = "audited", "Audited", "Auditováno"
    # Neither of these says that there was no audit.
    NO_REPORT = "no_report", "No audit on file", "Audit nedoložen"
    UNKNOWN = "unknown", "Audit not known yet", "Audit zatím nezjištěn"


@dataclass(frozen=True)
class Item:
    key: FactKey
    # One for each document that has something on it.
    entries: Sequence[FactEntry]

    @property
    def is_disputed(self) -> bool:
        stated = [e.fact for e in self.entries if e.fact and e.fact.value is not None and e.stands]
        return any(not have_same_value(fact, stated[0]) for fact in stated)


@dataclass(frozen=True)
class Checklist:
    end: date
    reports: Sequence[Report]

    def item(self, key: FactKey) -> Item:
        return Item(key, [entry for report in self.reports if (entry := report.entries[key]).fact])

    @cached_property
    def items(self) -> list[Item]:
        return [self.item(key) for key in FactKey]

    @property
    def entries(self) -> list[FactEntry]:
        return [entry for item in self.items for entry in item.entries]

    @property
    def open_count(self) -> int:
        return sum(entry.is_open for entry in self.entries)

    @property
    def adverse(self) -> list[Fact]:
        return [fact for entry in self.entries for fact in entry.counted if fact.is_adverse]

    @property
    def not_found(self) -> list[FactKey]:
        return [item.key for item in self.items if not item.entries]

    @property
    def own_reports(self) -> list[Report]:
        return [report for report in self.reports if not report.is_of_group]

    @property
    def is_pending(self) -> bool:
        return any(report.is_pending for report in self.reports)

    @property
    def audit(self) -> Audit:
        opinions = (report.entries[FactKey.AUDIT_OPINION] for report in self.own_reports)
        if any(entry.stands for entry in opinions):
            return Audit.AUDITED
        return Audit.UNKNOWN if self.is_pending else Audit.NO_REPORT

    @cached_property
    def currency(self) -> str:
        filings = (stored for report in self.reports for stored in report.document.filings.all())
        return next((stored.load().currency for stored in filings), "CZK")

    @property
    def unit(self) -> Text:
        return amount_unit(self.currency)


def checklists(reports: Sequence[Report]) -> list[Checklist]:
    """Of reports in the order of their periods. Those without a period are on none."""
    return [Checklist(end, list(same)) for end, same in groupby(reports, lambda report: report.end) if end]


def waiting_checklist(reports: Sequence[Report]) -> Checklist | None:
    """Only the newest facts are asked for: checking those of earlier years is optional."""
    newest = next((each for each in checklists(reports) if each.entries), None)
    return newest if newest and newest.open_count else None


def audit_at(listed: Sequence[Checklist], end: date) -> Audit:
    """A year that is known only from the next one's comparatives has no report."""
    return next((checklist.audit for checklist in listed if checklist.end == end), Audit.NO_REPORT)
